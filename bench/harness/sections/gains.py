"""Gains of meshes and networks, where X is not formed."""
from ..models import RAIL, Model
from ..page import memory, ratio, seconds, small, table
from .structured import BACKWARD, LAPLACE, VARY

# The Newton step in SciPy needs an invertible E.
SINGULAR_E = ("circuit", "flow", "linkage")


def without_x(runs):
    def row(model):
        result = runs.quadrix(model, command="lqr", judged=model.name not in SINGULAR_E)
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
        Model("circuit", 40_000),
        Model("flow", 30_000, ("--growth", "1")),
        Model("linkage", 20_000),
    ]
    header = ["Model", "n", "`lqr`", f"Multiple of `care` on `laplace`, n = {LAPLACE.size}", "Memory", "`gainError`", "Newton step"]
    return table(header, map(row, plants))


def against_mmess(runs):
    def row(model):
        gain, whole, theirs = runs.quadrix(model, command="lqr"), runs.quadrix(model), runs.peer("M-M.E.S.S.", model)
        return [model.title, model.size, seconds(theirs), seconds(gain), ratio(theirs, gain), seconds(whole), ratio(theirs, whole)]

    plants = [RAIL, Model("plate", 20_000, ("--outputs",)), Model("cube", 27_000, ("--outputs",)), Model("flow", 30_000, ("--outputs",))]
    return table(["Model", "n", "M-M.E.S.S.", "`lqr`", "Times faster", "`care`", "Times faster"], map(row, plants))


def structures(runs):
    def row(model, *weights):
        regulator = runs.quadrix(model, "--second-order", *weights, command="lqr")
        sensed = model._replace(flags=tuple(dict.fromkeys((*model.flags, "--outputs"))))
        estimator = runs.quadrix(sensed, "--second-order", "--W", "1", "--V", "1e-12", command="kalman")
        times = [seconds(regulator), ratio(regulator, runs.quadrix(LAPLACE)), memory(regulator)]
        return [model.title, f"`{' '.join(weights)}`", model.size, *times, small(regulator.get("gainError")), seconds(estimator)]

    energy, identity = ("--energy", "--R", "1e-6"), ("--Q", "1", "--R", "1e-6")
    rows = [
        row(Model("sheet", 20_000), *energy),
        row(Model("sheet", 20_000), *identity),
        row(Model("sheet", 20_000, ("--outputs",)), "--R", "1e-14"),
        row(Model("sheet", 20_000, ("--free",)), *identity),
        row(Model("sheet", 200_000), *energy),
        row(Model("floor", 20_000), *energy),
        row(Model("block", 10_000), *energy),
        row(Model("beam", 6_000), *energy),
        row(Model("beam", 2_000, ("--euler",)), *energy),
    ]
    multiple = f"Multiple of `care` on `laplace`, n = {LAPLACE.size}"
    return table(["Model", "Weights", "n", "`lqr`", multiple, "Memory", "`gainError`", "`kalman`"], rows)
