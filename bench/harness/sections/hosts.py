"""What threads, kernels and Java's options change."""
from ..models import Model
from ..page import ratio, seconds, table
from .structured import LAPLACE

# The time of two threads varies by a fifth from run to run.
REPEATS = 5


def settings(runs):
    def median(model, *flags):
        results = [runs.quadrix(model, *flags, repeat=repeat) for repeat in range(REPEATS)]
        return sorted(results, key=lambda result: result.get("seconds", float("inf")))[REPEATS // 2]

    def row(setting, model, result, usual):
        return [setting, model.size, seconds(result), seconds(usual), ratio(result, usual)]

    shared, portable = Model("laplace", 16384), Model("laplace", 8192)
    embedded = runs.java("FirstSolve", runs.scaled(LAPLACE.size), options=())
    rows = [
        row("`--threads 1`, median of five", shared, median(shared, "--threads", "1"), median(shared)),
        row("`--kernel java`", portable, runs.quadrix(portable, "--kernel", "java"), runs.quadrix(portable)),
        row("The first solve in a JVM with default options", LAPLACE, embedded, runs.quadrix(LAPLACE)),
    ]
    tiny = runs.quadrix(Model("dense", 2))
    whole = seconds({"seconds": tiny["wall"]} if "wall" in tiny else tiny)
    header = ["`laplace` with", "n", "Time", "`./quadrix care`", "Ratio"]
    return f"{table(header, rows)}\n\nThe whole process of `./quadrix care` on a 2×2 plant takes {whole}."
