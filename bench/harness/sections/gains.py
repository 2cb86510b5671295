"""Gains of meshes and networks, where X is not formed."""
from ..models import Model
from ..page import memory, ratio, seconds, small, table
from .structured import BACKWARD, LAPLACE, VARY

# The Newton step in SciPy needs an invertible E.
SINGULAR_E = ("circuit", "flow", "linkage")
WEIGHTS = {"energy": ("--energy",), "identity": ("--Q", "1"), "outputs": ()}


def without_x(runs):
    def row(model):
        result = runs.quadrix(model, command="lqr", judged=model.name not in SINGULAR_E)
        errors = [small(result.get(key)) for key in ("gainError", "newtonStep")]
        return [model.title, model.size, seconds(result), memory(result), *errors]

    plants = [
        Model("plate", 40_000, ("--growth", "0.6")),
        Model("cube", 27_000),
        Model("mesh", 40_000),
        Model("mesh", 40_000, BACKWARD),
        Model("network", 40_000),
        Model("heat", 40_000, VARY),
        Model("reaction", 40_000),
        Model("circuit", 40_000),
        Model("flow", 30_000, ("--growth", "1")),
        Model("linkage", 20_000),
    ]
    header = ["Model", "n", "`lqr`", "Memory", "`gainError`", "Newton step"]
    return table(header, map(row, plants))


def structures(runs):
    def row(model, weight, price="1e-6", judged=True):
        weights = (*WEIGHTS[weight], "--R", price)
        judge = ("structure_step.py", weight, price)
        regulator = runs.quadrix(model, "--second-order", *weights, command="lqr", judged=judged, judge=judge)
        sensed = model._replace(flags=tuple(dict.fromkeys((*model.flags, "--outputs"))))
        estimator = runs.quadrix(sensed, "--second-order", "--W", "1", "--V", "1e-12", command="kalman")
        times = [seconds(regulator), ratio(regulator, runs.quadrix(LAPLACE)), memory(regulator)]
        return [model.title, weight, model.size, *times, small(regulator.get("newtonStep")), seconds(estimator)]

    rows = [
        row(Model("sheet", 20_000), "energy"),
        row(Model("sheet", 20_000), "identity"),
        row(Model("sheet", 20_000, ("--outputs",)), "outputs", "1e-14"),
        row(Model("sheet", 20_000, ("--free",)), "identity"),
        row(Model("floor", 20_000), "energy"),
        row(Model("block", 10_000), "energy"),
        row(Model("beam", 6_000), "energy"),
    ]
    return table(["Model", "Weight", "n", "`lqr`", "Multiple of `laplace`", "Memory", "Newton step", "`kalman`"], rows)
