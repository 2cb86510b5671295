"""Every model at every size, with each solver and peer that applies."""
from . import peers
from .models import Model
from .page import memory, seconds, small, table

MODELS = ("laplace", "chain", "heat", "dqbd", "spring", "reaction", "platoon", "ring")
SIZES = [1024, 2048, 4096, 8192, 16384, 32768]
OWN = {"care": ("auto", "dac", "sda", "dense"), "uqme": ("auto", "dac", "cr", "dense")}

# In falling importance. Within a tier, small sizes come first.
TIERS = (("auto",), ("hm-toolbox", "sda", "cr"), ("dac",), ("dense", "SLICOT", "SciPy"))
CUBIC = TIERS[-1]


def applies(solver, model):
    if solver in peers.NAMES:
        return peers.applies(solver, model) and peers.is_installed(solver)
    return solver in OWN[model.command]


def is_hopeless(solver, earlier, size, limit):
    """Whether the run at the last size shows that this one cannot end in time."""
    if not earlier:
        return False
    last = max(earlier)
    if "failure" in earlier[last]:
        return "limit" in earlier[last]
    return earlier[last]["seconds"] * (size / last) ** (3 if solver in CUBIC else 1) > limit


def measure(runs, options):
    """The results by model, solver and size."""
    results = {name: {} for name in options.models}
    for tier in TIERS:
        for size in sorted(options.sizes):
            for name in options.models:
                model = Model(name, size - 1 if name == "platoon" and size % 2 == 0 else size)
                for solver in tier:
                    if applies(solver, model) and solver in (options.solvers or tier):
                        series = results[name].setdefault(solver, {})
                        hopeless = is_hopeless(solver, series, model.size, options.limit)
                        result = run(runs, solver, model, options.limit, hopeless)
                        if result.get("failure") != "not run":
                            series[model.size] = result
    return {name: {solver: series for solver, series in solvers.items() if series} for name, solvers in results.items()}


def run(runs, solver, model, limit, hopeless):
    """A hopeless run gets no time, but an earlier result of it, as from the targets, still counts."""
    limit = 0 if hopeless else limit
    if solver in peers.NAMES:
        return runs.peer(solver, model, limit)
    return runs.quadrix(model, limit, *(() if solver == "auto" else ("--solver", solver)))


def cell(result, key):
    if result is None:
        return "–"
    if "failure" in result:
        return result["failure"]
    rank = f" · {result['rank']}" if result.get("rank") else ""
    return f"**{seconds(result)}** · {small(result[key])}{rank} · {memory(result)}"


def tables(results):
    parts = []
    for name, solvers in results.items():
        if solvers:
            riccati = Model(name, 0).command == "care"
            key, measure_name = ("residualOverX", "‖Res‖/‖X‖") if riccati else ("residualNorm", "‖Res‖")
            sizes = sorted({size for series in solvers.values() for size in series})
            header = ["n", *(solver if solver in peers.NAMES else f"`{solver}`" for solver in solvers)]
            rows = [[size, *(cell(series.get(size), key) for series in solvers.values())] for size in sizes]
            parts.append(f"### `{name}`\n\nTime · {measure_name} · rank · peak memory.\n\n{table(header, rows)}")
    return "\n\n".join(["![Time against n for each model and solver](performance.svg)", *parts])
