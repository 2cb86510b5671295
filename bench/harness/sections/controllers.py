"""Lyapunov equations, reduced models and controllers."""
from ..models import FINE_RAIL, Model
from ..page import ratio, seconds, table

OUTPUTS = ("--outputs",)
ORDER = 20


def lyapunov(runs):
    def row(title, model, peer):
        ours, theirs = runs.quadrix(model, command="lyap"), runs.peer(peer, model, f"run_lyap('{peer}')")
        return [title, model.size, seconds(ours), peer, seconds(theirs), ratio(theirs, ours)]

    rows = [
        row("Dense and stable", Model("dense", 512, ("--stable",)), "SLICOT"),
        row("Dense and unstable", Model("dense", 512), "SLICOT"),
        row("`laplace`", Model("laplace", 32_768), "hm-toolbox"),
    ]
    return table(["Model", "n", "`lyap`", "Peer", "Its time", "Times faster"], rows)


def reduction(runs):
    def row(model):
        ours = runs.quadrix(model, "--order", str(ORDER), command="reduce")
        theirs = runs.peer("M-M.E.S.S.", model, f"run_reduce({ORDER})")
        return [model.title, model.size, seconds(ours), seconds(theirs), ratio(theirs, ours)]

    plants = [FINE_RAIL, Model("plate", 9_000, OUTPUTS), Model("plate", 90_000, OUTPUTS)]
    return table(["Model", "n", f"`reduce --order {ORDER}`", "M-M.E.S.S.", "Times faster"], map(row, plants))


def whole_loops(runs):
    def cost(result):
        return f"{result['costRatio']:.6f}" if result.get("costRatio") else result.get("failure", "not shown stable")

    def row(model, price="1", weights=(), variance="1", shared=()):
        noises = ("--G", f"{runs.path(model.shrunk(runs.shrink))}:B", "--V", variance)
        gain, controller, verdict = runs.closed_loop(model, price, weights, noises, *shared)
        times = [seconds(controller), ratio(controller, gain)]
        return [model.title, model.size, *times, controller.get("order", "–"), cost(controller), cost(verdict)]

    rows = [
        row(FINE_RAIL, variance="1e-6"),
        row(Model("plate", 20_000, ("--growth", "0.6", *OUTPUTS))),
        row(Model("flow", 20_000, ("--growth", "1", *OUTPUTS))),
        row(Model("sheet", 20_000, OUTPUTS), "1e-8", ("--energy",), "1e-18", ("--second-order",)),
    ]
    return table(["Model", "n", "`lqg`", "Multiple of `lqr`", "Order", "`costRatio`", "That of SciPy, on a stable loop"], rows)
