"""Large structured equations: their times, growth and updates."""
from ..models import Model
from ..page import memory, ratio, seconds, small, table

VARY = ("--vary",)
BACKWARD = ("--backward-euler", "0.01")
FORWARD = ("--forward-euler", "0.1")
LAPLACE = Model("laplace", 20_000)


def models(runs):
    def row(model):
        result = runs.quadrix(model)
        residual = small(result.get("residualOverX"))
        return [f"`{model.command}`", model.title, seconds(result), memory(result), result.get("rank", "–"), residual]

    varied = [Model(name, 20_000, VARY) for name in ("chain", "heat")] + [Model("platoon", 20_001, VARY)]
    others = [Model(name, 20_000) for name in ("reaction", "ring", "building", "tree", "transport")]
    sampled = [Model("heat", 20_000, VARY + BACKWARD), Model("chain", 20_000, VARY + FORWARD)]
    plants = [LAPLACE, *varied, *others, *sampled, Model("dqbd", 20_000), Model("spring", 20_000, VARY), Model("tandem", 20_000)]
    return table(["Command", "Model", "Time", "Memory", "Rank", "‖Res‖/‖X‖"], map(row, plants))


def updates(runs):
    def row(name, change, words):
        result = runs.java("Update", name, runs.scaled(32768), change)
        fresh = {"seconds": result["freshSeconds"]} if "freshSeconds" in result else result
        title = "`chain --vary`" if name == "chain" else f"`{name}`"
        return [title, words, seconds(result), seconds(fresh)]

    rows = [row("laplace", "entry", "One diagonal entry of A"), row("chain", "weight", "One input's weight")]
    return table(["Model", "Change", "Update", "Solve of the unchanged plant"], rows)


def growth(runs):
    def row(command, model, *flags):
        small_one = runs.quadrix(model._replace(size=model.size // 10), *flags, command=command)
        result = runs.quadrix(model, *flags, command=command)
        return [f"`{command}`", model.title, model.size, seconds(result), memory(result), ratio(result, small_one)]

    rows = [
        row("lqr", Model("plate", 10**6)),
        row("lqr", Model("flow", 300_000, ("--growth", "1"))),
        row("lqr", Model("sheet", 200_000), "--second-order", "--energy", "--R", "1e-6"),
        row("uqme", Model("dqbd", 200_000)),
        row("care", Model("chain", 200_000, VARY)),
    ]
    return table(["Command", "Model", "n", "Time", "Memory", "Multiple of a tenth the size"], rows)
