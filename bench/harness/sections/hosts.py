"""What threads, kernels, a report and Java's options change."""
from ..models import Model
from ..page import ratio, seconds, table
from ..runs import WORK
from .structured import LAPLACE


def settings(runs):
    def row(setting, model, *flags, command="lqr", shared=(), key="seconds"):
        result, usual = (runs.quadrix(model, *shared, *extra, command=command) for extra in (flags, ()))
        return [setting, f"`{command}` on {model.title}", model.size, ratio(result, usual, key)]

    alone = ("--threads", "1")
    embedded = runs.java("FirstSolve", runs.scaled(LAPLACE.size), options=())
    rows = [
        row("One thread", Model("mesh", 200_000), *alone),
        row("One thread", Model("sheet", 60_000), *alone, shared=("--second-order", "--energy", "--R", "1e-6")),
        row("`--kernel java`", Model("laplace", 8192), "--kernel", "java", command="care"),
        row("`--report`, the whole process", Model("mesh", 40_000), "--report", str(WORK / "report.html"), key="wall"),
        ["A JVM with default options", "`care` on `laplace`", LAPLACE.size, ratio(embedded, runs.quadrix(LAPLACE))],
    ]
    tiny = runs.quadrix(Model("dense", 2))
    whole = seconds({"seconds": tiny["wall"]} if "wall" in tiny else tiny)
    return f"{table(['With', 'Job', 'n', 'Times as long'], rows)}\n\nThe whole process on a 2×2 plant takes {whole}."
