"""Brings a call's matrices to the sizes that they share, and finds the axis of a stack."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from quadrix._errors import InvalidInputError

Array = NDArray[np.float64]

# What the rows and the columns count: states x, inputs u, noises w and outputs y.
_AXES = {"A": "xx", "B": "xu", "G": "xw", "C": "yx", "E": "xx", "Q": "xx", "R": "uu", "S": "xu",
         "W": "ww", "V": "yy", "N": "wy", "D": "yu", "I": "yy"}
_WEIGHTS = "QRWVI"


@dataclass
class Shaped:
    """Matrices that fit each other. A stack has its plants along the first axis, and a 1x1 weight fits any order."""

    matrices: dict[str, Any]
    sizes: dict[str, int]
    count: int
    stack_axis: int | None

    def shape(self, name: str) -> tuple[int, int]:
        """The size that this matrix has in the equation."""
        return self.sizes[_AXES[name][0]], self.sizes[_AXES[name][1]]


def is_sparse(matrix: Any) -> bool:
    """Whether this is a sparse matrix or array of SciPy, which need not be installed."""
    return hasattr(matrix, "tocoo")


def real(name: str, value: Any) -> Any:
    """A sparse matrix as it is, and anything else as an array of doubles."""
    try:
        matrix = value if is_sparse(value) else np.asarray(value)
        if matrix.dtype.kind == "c":
            raise InvalidInputError(f"{name} is complex. If its imaginary part is only rounding, pass its real part.")
        if matrix.dtype.kind not in "biufO" or isinstance(value, np.ma.MaskedArray) and np.any(value.mask):
            raise TypeError("it holds text, times or masked entries")
        return matrix.astype(np.float64, copy=False)
    except InvalidInputError:
        raise
    except (TypeError, ValueError) as failure:
        raise InvalidInputError(f"{name} is no matrix of numbers: {failure}") from failure


def shaped(given: Mapping[str, Any], stack_axis: int | None) -> Shaped:
    """Checks the matrices, of which the plant's come first. One that is None is left out."""
    matrices = {name: real(name, value) for name, value in given.items() if value is not None}
    if stack_axis not in (None, 0, 2, -1):
        raise InvalidInputError(f"stack_axis is {stack_axis}, but a stack runs along the first axis or the last.")
    if all(matrix.ndim != 3 for matrix in matrices.values()):
        return _fitted(matrices, None)
    if stack_axis is not None:
        return _fitted(matrices, stack_axis)
    readings, causes = [], []
    for axis in (0, -1):
        try:
            readings.append(_fitted(matrices, axis))
        except InvalidInputError as misfit:
            causes.append(f"With the plants along axis {axis}: {misfit}")
    if not readings:
        raise InvalidInputError(" ".join(causes))
    if len(readings) > 1 and max(reading.count for reading in readings) > 1:
        raise InvalidInputError("The sizes fit plants along the first axis and along the last. "
                                "Say which, with stack_axis=0 or stack_axis=-1.")
    return readings[0]


def _fitted(matrices: Mapping[str, Any], axis: int | None) -> Shaped:
    result = Shaped({}, {}, 1, axis)
    stacked = ""
    for name, matrix in matrices.items():
        if matrix.ndim > 3 or 0 in matrix.shape:
            raise InvalidInputError(f"{name} has the shape {matrix.shape}, which is no matrix and no stack of them.")
        if matrix.ndim == 3:
            matrix = matrix if axis == 0 else matrix.transpose(2, 0, 1)
            if stacked and len(matrix) != result.count:
                raise InvalidInputError(f"{stacked} has {result.count} matrices, but {name} has {len(matrix)}.")
            stacked, result.count = name, len(matrix)
        elif matrix.ndim < 2:
            matrix = _from_vector(name, matrix.toarray() if is_sparse(matrix) else matrix, result.sizes)
        result.matrices[name] = matrix
        shape = matrix.shape[-2:]
        if name in _WEIGHTS and shape == (1, 1):
            continue
        needed = tuple(result.sizes.setdefault(letter, size) for letter, size in zip(_AXES[name], shape))
        if needed != shape:
            raise InvalidInputError(f"{name} is {shape[0]}x{shape[1]}, but must be {needed[0]}x{needed[1]}.")
    return result


def _from_vector(name: str, vector: Array, sizes: Mapping[str, int]) -> Array:
    """A vector is a weight's diagonal. Any other is a column if it has as many entries as the matrix has rows."""
    if name in _WEIGHTS:
        return np.diag(vector.ravel())
    return vector.reshape((-1, 1) if sizes.get(_AXES[name][0]) == vector.size else (1, -1))
