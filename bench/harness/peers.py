"""The other solvers: whether each is installed, and how it runs at its best."""
import functools
import os
import shutil
import subprocess
import sys
from pathlib import Path

SCRIPTS = Path(__file__).resolve().parent.parent / "peers"
NAMES = ("hm-toolbox", "M-M.E.S.S.", "SLICOT", "SciPy")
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
    if peer == "M-M.E.S.S.":
        return has_copy("MMESS", "mess_path.m") and succeeds(*OCTAVE, "--eval", "1;")
    if peer == "hm-toolbox" and not has_copy("HM_TOOLBOX", "@hodlr"):
        return False
    return succeeds(*OCTAVE, "--eval", "pkg load control")


def has_copy(variable, landmark):
    return variable in os.environ and Path(os.environ[variable], landmark).exists()


def scipy_script(name, *arguments):
    """The command and its environment."""
    return [python_with_scipy(), SCRIPTS / name, *arguments], {}


def invocation(peer, model, path, call=None):
    """The command and its environment. Octave makes the call, or else solves the model's own equation."""
    environment = {"BENCH_MODEL": str(path)}
    if peer == "SLICOT":
        return [*OCTAVE, "--path", SCRIPTS, "--eval", call or f"run_slicot(@{model.command})"], environment
    environment.update(OPENBLAS_NUM_THREADS="1", BENCH_BLOCK="256" if model.name == "spring" else "128")
    return [*OCTAVE, "--path", SCRIPTS, "--eval", call or ("run_hm_toolbox" if peer == "hm-toolbox" else "run_mmess")], environment
