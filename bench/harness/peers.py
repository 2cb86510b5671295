"""The other solvers: whether each is installed, what it takes, and how it runs at its best."""
import functools
import os
import shutil
import subprocess
import sys
from pathlib import Path

SCRIPTS = Path(__file__).resolve().parent.parent / "peers"
NAMES = ("hm-toolbox", "SLICOT", "SciPy")
OCTAVE = ("octave", "--no-gui", "--no-window-system", "--norc", "--quiet")


def succeeds(*command):
    return bool(shutil.which(command[0])) and subprocess.run(command, capture_output=True).returncode == 0


@functools.cache
def python_with_scipy():
    return next((python for python in (sys.executable, "/usr/bin/python3") if succeeds(python, "-c", "import scipy")), None)


@functools.cache
def is_installed(peer):
    if peer == "SciPy":
        return python_with_scipy() is not None
    if peer == "hm-toolbox" and not Path(os.environ.get("HM_TOOLBOX", ""), "@hodlr").is_dir():
        return False
    return succeeds(*OCTAVE, "--eval", "pkg load control")


def applies(peer, model):
    """hm-toolbox takes no mass matrix and needs a thin B; the dense peers solve Riccati equations only."""
    if peer == "hm-toolbox":
        return model.name in ("laplace", "chain", "dqbd", "spring")
    return model.command == "care"


def invocation(peer, model, path):
    """The command and its environment."""
    if peer == "SciPy":
        return [python_with_scipy(), SCRIPTS / "run_scipy.py", path], {}
    environment = {"BENCH_MODEL": str(path)}
    if peer == "SLICOT":
        return [*OCTAVE, "--path", SCRIPTS, "--eval", "run_slicot"], environment
    environment.update(OPENBLAS_NUM_THREADS="1", BENCH_BLOCK="256" if model.name == "spring" else "128")
    return [*OCTAVE, "--path", SCRIPTS, "--eval", "run_hm_toolbox"], environment
