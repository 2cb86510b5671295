"""Joins the Matrix Market files of a plant with outputs into one MAT file, which Octave reads too."""
import sys
from pathlib import Path

from scipy import io

io.savemat(sys.argv[2], {name: io.mmread(Path(sys.argv[1], f"{name}.mtx")) for name in "ABCE"})
