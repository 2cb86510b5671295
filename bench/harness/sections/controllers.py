"""Controllers, each beside the gain alone."""
from ..models import FINE_RAIL, Model
from ..page import ratio, seconds, table

OUTPUTS = ("--outputs",)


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
