"""Reading a large file, against SciPy."""
import subprocess

from .. import peers
from ..page import ratio, seconds, table
from ..runs import JAVA_OPTIONS, WORK

ENTRIES = 10**7


def matrix_market(runs):
    if not peers.is_installed("SciPy"):
        return "SciPy is not installed."

    def row(pattern):
        path, entries = WORK / "models" / f"{pattern}.mtx", runs.scaled(ENTRIES)
        subprocess.run(peers.scipy_script("matrix_market.py", path, pattern, str(entries))[0], check=True)
        # With native kernels, the launcher leaves out the optimizing compiler.
        options = (*JAVA_OPTIONS, "-XX:TieredStopAtLevel=1")
        ours = runs.java("ReadFile", path, options=options)
        reading = peers.scipy_script("matrix_market.py", path)
        theirs = runs.once(f"mmread {pattern}", lambda: reading)
        path.unlink()
        in_columns = {"seconds": theirs["inColumns"]} if "inColumns" in theirs else theirs
        return [pattern, entries, seconds(ours), seconds(theirs), ratio(ours, theirs), seconds(in_columns)]

    header = ["Pattern", "Entries", "Quadrix", "`mmread`", "Ratio", "`mmread` and `tocsc`"]
    return table(header, [row("banded"), row("random")])
