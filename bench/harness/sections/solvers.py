"""Each solver by name, beside the choice of `auto`."""
from ..models import Model
from ..page import ratio, seconds, table
from .structured import VARY

PLANTS = {"laplace": (), "chain": VARY, "building": (), "platoon": VARY, "dqbd": ()}
SIZES = (128, 600, 2048)
COLUMNS = ("auto", "dac", "sda", "cr", "dense")
SOLVERS = {"care": ("auto", "dac", "sda", "dense"), "uqme": ("auto", "dac", "cr", "dense")}

# A solver that needs more seconds at these sizes is far from the fastest.
LIMIT = 4


def by_size(runs):
    rows = []
    for name, flags in PLANTS.items():
        for size in SIZES:
            model = Model(name, size + (name == "platoon"), flags)
            results = {solver: run(runs, solver, model) for solver in SOLVERS[model.command]}
            timed = {solver: result for solver, result in results.items() if "seconds" in result}
            named = [result for solver, result in timed.items() if solver != "auto"]
            best = min(named, key=lambda result: result["seconds"], default={})
            times = [seconds(results[solver]) if solver in results else "–" for solver in COLUMNS]
            rows.append([model.title, model.size, *times, ratio(results["auto"], best)])
    header = ["Model", "n", *(f"`{solver}`" for solver in COLUMNS), "`auto` over the best"]
    return table(header, rows)


def run(runs, solver, model):
    return runs.quadrix(model) if solver == "auto" else runs.quadrix(model, "--solver", solver, limit=LIMIT)
