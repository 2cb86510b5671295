"""Where the time of a solve goes, and what share of the machine's rate of matrix products it reaches."""
from .models import Model
from .page import figure, seconds, table

MODELS = [Model(name, 32768) for name in ("laplace", "chain", "heat", "dqbd", "spring")] + [Model("dense", 512)]
KINDS = {"products": "Products", "qr": "QR", "lu": "LU and solves", "spectral": "SVD, eigen, Schur"}


def measure(runs, options):
    rows, rates = [], []
    for model in (model.shrunk(options.shrink) for model in MODELS):
        result = runs.java(options.target_limit, "Profile", model.name, model.size)
        if "failure" in result:
            rows.append([f"`{model.name}`", model.size, result["failure"], *["–"] * (len(KINDS) + 3)])
            continue
        rates.append(result["dgemmRate"])
        shares = [result[kind] / result["seconds"] for kind in KINDS]
        rate = result["flops"] / result["seconds"]
        percents = [f"{100 * share:.0f}%" for share in (*shares, 1 - sum(shares))]
        reached = f"{100 * rate / result['dgemmRate']:.0f}%"
        rows.append([f"`{model.name}`", model.size, seconds(result), *percents, figure(rate / 1e9), reached])
    header = ["Model", "n", "One thread", *KINDS.values(), "Java", "GFLOP/s", "Of dgemm"]
    peak = f"\n\nOne thread multiplies matrices of order 1024 at {figure(max(rates) / 1e9)} GFLOP/s." if rates else ""
    return table(header, rows) + peak
