"""Large structured equations: their times, accuracy, growth and updates."""
from ..models import Model
from ..page import memory, ratio, seconds, small, table

VARY = ("--vary",)
BACKWARD = ("--backward-euler", "0.01")
FORWARD = ("--forward-euler", "0.1")
LAPLACE = Model("laplace", 20_000)


def against_hm_toolbox(runs):
    def row(model):
        ours, theirs = runs.quadrix(model), runs.peer("hm-toolbox", model)
        residuals = [small(result.get("residualOverX")) for result in (ours, theirs)]
        return [model.title, model.size, seconds(ours), seconds(theirs), ratio(theirs, ours), *residuals]

    header = ["Model", "n", "Quadrix", "hm-toolbox", "Times faster", "‖Res‖/‖X‖, Quadrix", "‖Res‖/‖X‖, hm-toolbox"]
    # On the chain of the usual seed, hm-toolbox stops with an error in a Lyapunov solver.
    chain = Model("chain", 32768, (*VARY, "--seed", "2"))
    plants = [chain, Model("spring", 8192, VARY), Model("laplace", 32768), Model("dqbd", 8192)]
    return table(header, map(row, plants))


def models(runs):
    def row(model):
        result = runs.quadrix(model)
        multiple = ratio(result, runs.quadrix(LAPLACE))
        return [model.title, seconds(result), multiple, result.get("solver", "–"), result.get("rank", "–"), memory(result)]

    varied = [Model(name, 20_000, VARY) for name in ("chain", "heat")] + [Model("platoon", 20_001, VARY)]
    others = [Model(name, 20_000) for name in ("reaction", "ring", "building", "tree", "transport", "wave", "dqbd")]
    plants = [LAPLACE, *varied, *others, Model("spring", 20_000, VARY), Model("tandem", 20_000)]
    return table(["Model", "Time", "Multiple of `laplace`", "Solver", "Rank", "Memory"], map(row, plants))


def accuracy(runs):
    def row(model):
        result = runs.quadrix(model, heap="1g")
        constant = result.get("residualOverQ", result.get("residualOverC"))
        return [model.title, small(result.get("residualOverX")), small(constant), seconds(result), memory(result)]

    plants = [Model(name, 32768) for name in ("laplace", "chain", "heat", "dqbd", "spring")]
    return table(["Model", "‖Res‖/‖X‖", "‖Res‖/‖Q‖ or ‖Res‖/‖C‖", "Time", "Memory"], map(row, plants))


def discrete(runs):
    def row(plant, rule):
        model = plant._replace(flags=plant.flags + rule)
        stiff = "--backward-euler" in rule
        result, continuous = runs.quadrix(model, judged=stiff), runs.quadrix(plant)
        measures = [small(result.get(key)) for key in ("residualOverQ", "newtonStep")]
        return [model.title, seconds(result), seconds(continuous), ratio(result, continuous), *measures]

    heat = Model("heat", 20_000, VARY)
    rows = [
        row(heat, BACKWARD),
        row(heat, (*BACKWARD, "--delay", "6")),
        row(Model("reaction", 20_000), BACKWARD),
        row(Model("chain", 20_000, VARY), FORWARD),
        row(Model("platoon", 20_001, VARY), FORWARD),
    ]
    return table(["Model", "`dare`", "`care`, not sampled", "Ratio", "‖Res‖/‖Q‖", "Newton step"], rows)


def updates(runs):
    def row(name, change, words):
        result = runs.java("Update", name, runs.scaled(32768), change)
        fresh = {"seconds": result["freshSeconds"]} if "freshSeconds" in result else result
        title = "`chain --vary`" if name == "chain" else f"`{name}`"
        return [title, words, seconds(result), seconds(fresh), ratio(fresh, result), small(result.get("residualOverX"))]

    changes = {"entry": "One diagonal entry of A", "weight": "One input's weight"}
    rows = [row(name, change, words) for name in ("laplace", "chain") for change, words in changes.items()]
    return table(["Model", "Change", "Update", "Solve of the unchanged plant", "Times faster", "‖Res‖/‖X‖"], rows)


def growth(runs):
    def rows(name, flags, sizes, command=None):
        plants = [Model(name, size, flags) for size in sizes]
        results = [runs.quadrix(model, command=command) for model in plants]
        for model, result in zip(plants, results):
            multiples = [ratio(result, results[0], key) for key in ("seconds", "bytes")]
            yield [f"`{command or model.command}`", model.title, model.size, seconds(result), memory(result), *multiples]

    return table(
        ["Command", "Model", "n", "Time", "Memory", "Growth in time", "Growth in memory"],
        [
            *rows("chain", VARY, (20_000, 200_000, 2**20)),
            *rows("heat", VARY + BACKWARD, (10_000, 100_000)),
            *rows("chain", VARY + FORWARD, (10_000, 100_000)),
            *rows("dqbd", (), (20_000, 200_000)),
            *rows("plate", (), (20_000, 200_000, 10**6), "lqr"),
        ],
    )
