"""Each job beside its peer. BENCH_PYTHON names a Python that has the wheel, SciPy, python-control and Slycot."""
import os
import subprocess

from .. import peers
from ..models import FINE_RAIL, RAIL, Model
from ..page import ratio, seconds, table
from ..runs import JAVA_OPTIONS, WORK
from .structured import VARY

OUTPUTS = ("--outputs",)
ORDER = 20
ENTRIES = 10**7


def against_peers(runs):
    # The long runs of hm-toolbox come last, so that a short budget costs the fewest rows.
    jobs = [row for part in (gains, dense, from_python, reading, banded) for row in part(runs)]
    rows = [[job, size, seconds(ours), f"{peer}, {seconds(theirs)}", ratio(theirs, ours)] for job, size, ours, peer, theirs in jobs]
    return table(["Job", "n", "Quadrix", "Peer", "Times faster"], rows)


def beside(runs, command, model, peer, *flags, call=None):
    ours = runs.quadrix(model, *flags, command=command)
    return f"`{command}` on {model.title}", model.size, ours, peer, runs.peer(peer, model, call)


def gains(runs):
    for model in (RAIL, Model("plate", 20_000, OUTPUTS), Model("cube", 27_000, OUTPUTS), Model("flow", 30_000, OUTPUTS)):
        yield beside(runs, "lqr", model, "M-M.E.S.S.")
    for model in (FINE_RAIL, Model("plate", 90_000, OUTPUTS)):
        yield beside(runs, "reduce", model, "M-M.E.S.S.", "--order", str(ORDER), call=f"run_reduce({ORDER})")


def dense(runs):
    for flags in ((), ("--discrete",)):
        for small in (Model("dense", size, flags) for size in (4, 12)):
            ours = runs.java("SmallPlant", small.command, runs.path(small.shrunk(runs.shrink)))
            yield f"`{small.command}`, warm", small.size, ours, "SLICOT", runs.peer("SLICOT", small)
        large = Model("dense", 512, flags)
        yield beside(runs, large.command, large, "SLICOT")
    for flags in (("--stable",), ()):
        yield beside(runs, "lyap", Model("dense", 512, flags), "SLICOT", call="run_lyap('SLICOT')")


def from_python(runs):
    for job, states, plants in (("`lqr` from Python, warm", runs.scaled(100), 1), ("The same on 2000 plants", 4, 2000)):
        ours = theirs = {"failure": "not installed"}
        if "BENCH_PYTHON" in os.environ:
            command = [os.environ["BENCH_PYTHON"], peers.SCRIPTS / "run_python.py", states, plants]
            ours = runs.once(f"Python {states} {plants}", lambda: (command, {}), repeated=False)
            theirs = {"seconds": ours["peerSeconds"]} if "peerSeconds" in ours else ours
        yield job, states, ours, "python-control", theirs


def reading(runs):
    if peers.is_installed("SciPy"):
        path = WORK / "models" / "random.mtx"
        subprocess.run(peers.scipy_script("matrix_market.py", path, "random", str(runs.scaled(ENTRIES)))[0], check=True)
        # With native kernels, the launcher leaves out the optimizing compiler.
        ours = runs.java("ReadFile", path, options=(*JAVA_OPTIONS, "-XX:TieredStopAtLevel=1"))
        theirs = runs.once("mmread", lambda: peers.scipy_script("matrix_market.py", path))
        path.unlink()
        in_columns = {"seconds": theirs["inColumns"]} if "inColumns" in theirs else theirs
        yield "Reading 10⁷ entries of Matrix Market", 10**6, ours, "SciPy", in_columns


def banded(runs):
    laplace = Model("laplace", 32768)
    yield beside(runs, "lyap", laplace, "hm-toolbox", call="run_lyap('hm-toolbox')")
    # On the chain of the usual seed, hm-toolbox stops with an error in a Lyapunov solver.
    for model in (Model("chain", 32768, (*VARY, "--seed", "2")), laplace, Model("spring", 8192, VARY), Model("dqbd", 8192)):
        yield beside(runs, model.command, model, "hm-toolbox")
