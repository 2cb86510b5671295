"""Reading a large file, against SciPy."""
import subprocess

from .. import peers
from ..page import ratio, seconds, table
from ..runs import JAVA_OPTIONS, WORK

ENTRIES = 10**7
REPEATS = 3


def matrix_market(runs):
    if not peers.is_installed("SciPy"):
        return "SciPy is not installed."

    def best(measure):
        return min(map(measure, range(REPEATS)), key=lambda result: result.get("seconds", float("inf")))

    def row(pattern):
        path, entries = WORK / "models" / f"{pattern}.mtx", runs.scaled(ENTRIES)
        subprocess.run(peers.scipy_script("matrix_market.py", path, pattern, str(entries))[0], check=True)
        # With native kernels, the launcher leaves out the optimizing compiler.
        options = (*JAVA_OPTIONS, "-XX:TieredStopAtLevel=1")
        ours = best(lambda repeat: runs.java("ReadFile", path, repeat, options=options))
        reading = peers.scipy_script("matrix_market.py", path)
        theirs = best(lambda repeat: runs.once(f"mmread {pattern} #{repeat}", lambda: reading))
        path.unlink()
        in_columns = {"seconds": theirs["inColumns"]} if "inColumns" in theirs else theirs
        return [pattern, entries, seconds(ours), seconds(theirs), ratio(ours, theirs), seconds(in_columns)]

    header = ["Pattern", "Entries", "Quadrix", "`mmread`", "Ratio", "`mmread` and `tocsc`"]
    return table(header, [row("banded"), row("random")])
