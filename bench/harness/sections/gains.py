"""Gains of meshes and networks, where X is not formed."""
from ..models import RAIL, Model
from ..page import memory, ratio, seconds, small, table
from .structured import BACKWARD, LAPLACE, VARY


def without_x(runs):
    def row(model):
        result = runs.quadrix(model, command="lqr", judged=True)
        errors = [small(result.get(key)) for key in ("gainError", "newtonStep")]
        return [model.title, model.size, seconds(result), ratio(result, runs.quadrix(LAPLACE)), memory(result), *errors]

    plants = [
        Model("plate", 20_000),
        Model("plate", 40_000, ("--growth", "0.6")),
        Model("cube", 27_000),
        Model("mesh", 40_000),
        Model("mesh", 40_000, BACKWARD),
        Model("network", 40_000),
        Model("tree", 40_000),
        Model("heat", 40_000, VARY),
        Model("reaction", 40_000),
    ]
    header = ["Model", "n", "`lqr`", f"Multiple of `care` on `laplace`, n = {LAPLACE.size}", "Memory", "`gainError`", "Newton step"]
    return table(header, map(row, plants))


def against_mmess(runs):
    def row(model):
        gain, whole, theirs = runs.quadrix(model, command="lqr"), runs.quadrix(model), runs.peer("M-M.E.S.S.", model)
        return [model.title, model.size, seconds(theirs), seconds(gain), ratio(theirs, gain), seconds(whole), ratio(theirs, whole)]

    plants = [RAIL, Model("plate", 20_000, ("--outputs",)), Model("cube", 27_000, ("--outputs",))]
    return table(["Model", "n", "M-M.E.S.S.", "`lqr`", "Times faster", "`care`", "Times faster"], map(row, plants))
