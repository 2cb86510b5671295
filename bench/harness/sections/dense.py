"""Small and dense plants."""
from ..models import Model
from ..page import ratio, seconds, table

TIMES = {"continuous": (), "discrete": ("--discrete",)}


def against_peers(runs):
    def row(title, ours, peer, theirs):
        return [title, seconds(ours), peer, seconds(theirs), ratio(theirs, ours)]

    def warm(solver, model):
        return runs.java("SmallPlant", solver, runs.path(model.shrunk(runs.shrink)))

    rows = []
    for time, flags in TIMES.items():
        for small in (Model("dense", size, flags) for size in (4, 12)):
            title = f"n = {small.size}, {time}, warm"
            rows.append(row(title, warm(small.command, small), "SLICOT's bare routine", runs.peer("SLICOT", small)))
        large = Model("dense", 512, flags)
        rows.append(row(f"n = {large.size}, {time}", runs.quadrix(large), "SLICOT", runs.peer("SLICOT", large)))
    small, large = Model("dense", 12), Model("dense", 512)
    rows.append(row("n = 12, continuous, warm", warm("care", small), "Hipparchus", warm("Hipparchus", small)))
    rows.append(row("n = 512, continuous", runs.quadrix(large), "SciPy", runs.peer("SciPy", large)))
    return table(["Plant", "Quadrix", "Peer", "Its time", "Times faster"], rows)
