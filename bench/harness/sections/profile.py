"""Where the time of a solve goes, and what share of the machine's rate of matrix products it reaches."""
from ..models import Model
from ..page import figure, seconds, table
from .structured import VARY

MODELS = [Model("laplace", 32768), Model("chain", 32768, VARY), Model("dqbd", 32768), Model("dense", 512)]
KINDS = {"products": "Products", "qr": "QR", "lu": "LU and solves", "spectral": "SVD, eigen, Schur"}


def shares(runs):
    rows, rates = [], []
    for model in MODELS:
        result = runs.java("Profile", model.name, runs.scaled(model.size))
        if "failure" in result:
            rows.append([model.title, model.size, result["failure"], *["–"] * (len(KINDS) + 3)])
            continue
        rates.append(result["dgemmRate"])
        shares = [result[kind] / result["seconds"] for kind in KINDS]
        rate = result["flops"] / result["seconds"]
        percents = [f"{100 * share:.0f}%" for share in (*shares, 1 - sum(shares))]
        reached = f"{100 * rate / result['dgemmRate']:.0f}%"
        rows.append([model.title, model.size, seconds(result), *percents, figure(rate / 1e9), reached])
    header = ["Model", "n", "One thread", *KINDS.values(), "Java", "GFLOP/s", "Of dgemm"]
    peak = f"\n\nOne thread multiplies matrices of order 1024 at {figure(max(rates) / 1e9)} GFLOP/s." if rates else ""
    return table(header, rows) + peak
