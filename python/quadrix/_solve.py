"""Hands a problem to Java, waits for it, and takes the results back."""

import warnings
from collections.abc import Sequence
from typing import Any, NamedTuple

import jpype
import numpy as np

from quadrix._errors import InvalidInputError, QuadrixNotice
from quadrix._java import bridge, translated, undisturbed
from quadrix._shapes import Array, Shaped, is_sparse, real

# Such a plant is solved in less time than Ctrl-C takes to press, so it needs no thread of its own.
_QUICK_STATES = 128


class Operator:
    """A large matrix that stays compressed in Java. `X @ v` multiplies it by a vector or by columns.

    scipy.sparse.linalg.aslinearoperator takes it.
    """

    dtype = np.dtype(np.float64)
    __array_ufunc__ = None

    def __init__(self, matrix: Any) -> None:
        self._matrix = matrix
        self.shape = (int(matrix.rows()), int(matrix.columns()))

    @property
    def T(self) -> "Operator":
        """The transpose."""
        return Operator(self._matrix.transpose())

    def matvec(self, vectors: Any) -> Array:
        """The product with a vector, or with the columns of a 2-D array."""
        right = real("The vector", vectors.toarray() if is_sparse(vectors) else vectors)
        if right.ndim not in (1, 2) or len(right) != self.shape[1]:
            raise InvalidInputError(f"The vector has the shape {right.shape}, but needs {self.shape[1]} rows.")
        product = bridge("Results").times(self._matrix, right.size // len(right), _doubles(right.T))
        return np.array(product).reshape((self.shape[0], *right.shape[1:]), order="F")

    def __matmul__(self, vectors: Any) -> Array:
        return self.matvec(vectors)

    def __rmatmul__(self, rows: Any) -> Array:
        return self.T.matvec(rows.T if is_sparse(rows) else np.transpose(rows)).T

    def __repr__(self) -> str:
        return f"<quadrix.Operator {self.shape[0]}x{self.shape[1]}>"


class Design(NamedTuple):
    """Each is an array for a dense plant. The package's own text says what a large sparse one gets."""

    gain: Any
    solution: Any
    poles: Any


def solve(kind: str, discrete: bool, given: Shaped, state_names: Sequence[str] = ()) -> Design:
    """Solves a problem of a kind that org.quadrix.python.Problem knows."""
    problem = bridge("Problem")(kind, discrete)
    states = given.sizes["x"]
    try:
        for name, matrix in given.matrices.items():
            pass_matrix(problem, name, matrix, given.shape(name))
        if state_names:
            problem.stateNames(jpype.JArray(jpype.JString)(list(state_names)))
        quick = given.count == 1 and states <= _QUICK_STATES
        results = undisturbed(problem.solve) if quick else result_of(problem.start())
        filled = not is_sparse(given.matrices["A"])
        gain_shape = (states, given.sizes["y"]) if kind == "lqe" else (given.sizes["u"], states)
        poles = results.poles()
        design = Design(
            _matrices(results.gains(filled), results.gain, gain_shape, given),
            _matrices(results.solutions(filled), results.solution, (states, states), given),
            None if poles is None else _stacked(np.array(poles).view(np.complex128).reshape(-1, states), given),
        )
    except jpype.JException as failure:
        raise translated(failure, state_names) from None
    for notice in str(results.notices()).splitlines():
        warnings.warn(notice, QuadrixNotice, stacklevel=4)
    return design


def pass_matrix(problem: Any, name: str, matrix: Any, shape: tuple[int, int]) -> None:
    if matrix.shape[-2:] != shape:
        problem.multiples(name, shape[0], _doubles(matrix.toarray() if is_sparse(matrix) else matrix))
    elif is_sparse(matrix):
        entries = matrix.tocoo()
        indices = [jpype.JArray(jpype.JInt)(axis.astype(np.int32)) for axis in (entries.row, entries.col)]
        problem.sparse(name, *shape, *indices, _doubles(entries.data))
    else:
        problem.dense(name, *shape, len(matrix) if matrix.ndim == 3 else 1, _doubles(matrix.swapaxes(-1, -2)))


def _doubles(values: Array) -> Any:
    return jpype.JArray(jpype.JDouble)(np.ascontiguousarray(values).ravel())


def result_of(running: Any) -> Any:
    try:
        while (results := undisturbed(running.poll)) is None:
            pass
        return results
    finally:
        running.cancel()


def _matrices(entries: Any, structured: Any, shape: tuple[int, int], given: Shaped) -> Any:
    if entries is not None:
        return _stacked(np.array(entries).reshape(-1, shape[1], shape[0]).swapaxes(1, 2), given)
    operators = [None if matrix is None else Operator(matrix) for matrix in map(structured, range(given.count))]
    return operators[0] if given.stack_axis is None else operators


def _stacked(pages: Any, given: Shaped) -> Any:
    if given.stack_axis is None:
        return pages[0]
    return pages if given.stack_axis == 0 else np.moveaxis(pages, 0, -1)
