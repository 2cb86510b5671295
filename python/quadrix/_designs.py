"""The designs, with the arguments of their namesakes in python-control."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from quadrix._errors import InvalidInputError
from quadrix._shapes import is_sparse, real, shaped
from quadrix._solve import Design, solve

Triple = tuple[Any, Any, Any]


def lqr(*args: Any, integral_action: Any = None, E: Any = None, stack_axis: int | None = None,
        method: str | None = None) -> Triple:
    """K, X, poles = lqr(A, B, Q, R[, N]) or lqr(sys, Q, R[, N]).

    u = -K x minimizes the integral of x'Qx + u'Ru + 2x'Nu for E dx/dt = Ax + Bu. A discrete system gets `dlqr`.
    `integral_action` is a matrix C: the integrals of Cx are appended to the state, and Q and K cover them too.
    `method` names one of python-control's libraries, and changes nothing.
    """
    return _regulator(args, False, integral_action, E, stack_axis)


def dlqr(*args: Any, integral_action: Any = None, E: Any = None, stack_axis: int | None = None,
         method: str | None = None) -> Triple:
    """K, X, poles = dlqr(A, B, Q, R[, N]) or dlqr(sys, Q, R[, N]): `lqr` for E x[k+1] = Ax[k] + Bu[k]."""
    return _regulator(args, True, integral_action, E, stack_axis)


def lqe(*args: Any, E: Any = None, stack_axis: int | None = None, method: str | None = None) -> Triple:
    """L, X, poles = lqe(A, G, C, W, V[, N]) or lqe(sys, W, V[, N]), where G is the system's B.

    The Kalman filter E dz/dt = Az + L(y - Cz) of E dx/dt = Ax + Gw with y = Cx + v. W, V and N are the intensities of
    w and v and their cross term, and X is the covariance of the error. A discrete system gets `dlqe`.
    """
    return _estimator(args, False, E, stack_axis)


def dlqe(*args: Any, E: Any = None, stack_axis: int | None = None, method: str | None = None) -> Triple:
    """L, X, poles = dlqe(A, G, C, W, V[, N]) or dlqe(sys, W, V[, N]): `lqe` in discrete time.

    L is the gain of the predictor E z[k+1] = Az[k] + L(y[k] - Cz[k]), and X the covariance of its error.
    """
    return _estimator(args, True, E, stack_axis)


def care(A: Any, B: Any, Q: Any, R: Any = None, S: Any = None, E: Any = None, stabilizing: bool = True,
         method: str | None = None, *, stack_axis: int | None = None) -> Triple:
    """X, poles, K for A'XE + E'XA - (E'XB + S) inv(R) (B'XE + S') + Q = 0. R and E default to the identity."""
    return _riccati({"A": A, "B": B, "Q": Q, "R": R, "S": S, "E": E}, False, stabilizing, stack_axis)


def dare(A: Any, B: Any, Q: Any, R: Any = None, S: Any = None, E: Any = None, stabilizing: bool = True,
         method: str | None = None, *, stack_axis: int | None = None) -> Triple:
    """X, poles, K for A'XA - E'XE - (A'XB + S) inv(R + B'XB) (B'XA + S') + Q = 0, with the defaults of `care`."""
    return _riccati({"A": A, "B": B, "Q": Q, "R": R, "S": S, "E": E}, True, stabilizing, stack_axis)


def _regulator(args: Sequence[Any], discrete: bool, integrated: Any, mass: Any, axis: int | None) -> Design:
    matrices, discrete, names = _arguments(args, "AB", "ABQRS", discrete)
    if integrated is not None:
        if mass is not None:
            raise InvalidInputError("integral_action takes no E. Append the integrals to the plant yourself.")
        matrices["A"], matrices["B"] = _with_integrals(matrices["A"], matrices["B"], integrated, discrete)
        names = []
    return solve("lqr", discrete, shaped({**matrices, "E": mass}, axis), names)


def _estimator(args: Sequence[Any], discrete: bool, mass: Any, axis: int | None) -> Design:
    matrices, discrete, names = _arguments(args, "ABC", "AGCWVN", discrete)
    return solve("lqe", discrete, shaped({**matrices, "E": mass}, axis), names)


def _riccati(matrices: dict[str, Any], discrete: bool, stabilizing: bool, axis: int | None) -> Triple:
    if not stabilizing:
        raise InvalidInputError("Quadrix finds only the stabilizing solution.")
    _require(matrices, "ABQ")
    if matrices["R"] is None:
        matrices["R"] = 1.0
    design = solve("riccati", discrete, shaped(matrices, axis))
    return design.solution, design.poles, design.gain


def _arguments(args: Sequence[Any], fields: str, roles: str, discrete: bool) -> tuple[dict[str, Any], bool, list[str]]:
    """The matrices by their roles, of which the last is optional, with the time and the names of the states.

    A system gives the first roles from these fields.
    """
    names: list[str] = []
    if args and hasattr(args[0], "dt"):
        system = args[0]
        if not all(hasattr(system, field) for field in fields):
            raise InvalidInputError(f"The design needs states, but a {type(system).__name__} has none.")
        # python-control leaves the time open with dt = None, by which SciPy means continuous time.
        if discrete and not system.dt and not (system.dt is None and hasattr(system, "isdtime")):
            raise InvalidInputError("The system is continuous. For a discrete gain, sample it first.")
        discrete = discrete or bool(system.dt)
        names = [str(name) for name in getattr(system, "state_labels", [])]
        args = [*(getattr(system, field) for field in fields), *args[1:]]
    if len(args) > len(roles):
        raise InvalidInputError(f"There are too many arguments: the last one is the cross term {roles[-1]}.")
    matrices = dict(zip(roles, args))
    _require(matrices, roles[:-1])
    return matrices, discrete, names


def _require(matrices: dict[str, Any], roles: str) -> None:
    for role in roles:
        if matrices.get(role) is None:
            raise InvalidInputError(f"{role} is missing.")


def _with_integrals(a: Any, b: Any, integrated: Any, discrete: bool) -> tuple[Any, Any]:
    """Appends the states q with dq/dt = Cx, or with q[k+1] = q[k] + Cx[k]."""
    plant = shaped({"A": a, "B": b, "C": real("integral_action", integrated)}, None)
    if plant.stack_axis is not None or any(map(is_sparse, plant.matrices.values())):
        raise InvalidInputError("integral_action is for one dense plant. Append the integrals to the plant yourself.")
    a, b, c = plant.matrices.values()
    added = len(c)
    return (np.block([[a, np.zeros((len(a), added))], [c, np.eye(added) * discrete]]),
            np.vstack([b, np.zeros((added, b.shape[1]))]))
