"""The Python package. BENCH_PYTHON names a Python that has the wheel, SciPy, python-control and Slycot."""
import os

from ..models import Model
from ..page import ratio, seconds, table
from ..peers import SCRIPTS


def against_control(runs):
    def measure(*arguments, repeated=False):
        if "BENCH_PYTHON" not in os.environ:
            return {"failure": "not installed"}
        command = [os.environ["BENCH_PYTHON"], SCRIPTS / "run_python.py", *arguments]
        return runs.once(" ".join(["Python", *map(str, arguments)]), lambda: (command, {}), repeated=repeated)

    def part(result, key):
        return {"seconds": result[key]} if key in result else result

    def row(title, ours, peer, theirs):
        return [title, seconds(ours), peer, seconds(theirs), ratio(theirs, ours)]

    rows = []
    for title, states, plants in (("One plant", runs.scaled(100), 1), ("A stack of 2000", 4, 2000)):
        result = measure(states, plants)
        for state, key in (("warm", "seconds"), ("second call", "secondCall")):
            rows.append(row(f"{title}, n = {states}, {state}", part(result, key), "python-control", part(result, "peerSeconds")))
    plate = Model("plate", 100_000)
    large = plate.shrunk(runs.shrink)
    command = part(runs.quadrix(plate, command="lqr"), "wall")
    rows.append(row(f"{large.title}, n = {large.size}, first call", measure(runs.path(large), repeated=True), "The process of `./quadrix lqr`", command))
    return table(["`lqr` from Python", "Quadrix", "Peer", "Its time", "Times faster"], rows)
