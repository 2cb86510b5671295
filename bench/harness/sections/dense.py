"""Small and dense plants."""
from ..models import Model
from ..page import ratio, seconds, table


def against_peers(runs):
    def row(title, ours, peer, theirs):
        return [title, seconds(ours), peer, seconds(theirs), ratio(theirs, ours)]

    warm = runs.java("SmallPlant", 12)
    hipparchus = {"seconds": warm["peerSeconds"]} if "peerSeconds" in warm else warm
    large = Model("dense", 512)
    rows = [
        row("n = 12, warm", warm, "Hipparchus", hipparchus),
        *(row(f"n = {large.size}", runs.quadrix(large), peer, runs.peer(peer, large)) for peer in ("SLICOT", "SciPy")),
    ]
    return table(["Plant", "Quadrix", "Peer", "Its time", "Times faster"], rows)
