"""Lyapunov equations, reduced models and LQG controllers."""

import operator
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import jpype
import numpy as np

from quadrix._errors import InvalidInputError, QuadrixNotice
from quadrix._java import bridge, translated
from quadrix._shapes import Array, is_sparse, real, shaped
from quadrix._solve import Operator, pass_matrix, result_of

# A compressed X of a higher order stays an operator, as that of a Riccati equation does.
_LARGEST_FILLED = 2048


@dataclass(frozen=True)
class ReducedModel:
    """A small plant, with the Hankel values of the large one and a bound on the difference of their responses."""

    A: Array
    B: Array
    C: Array
    D: Array
    dt: float
    hsv: Array
    error_bound: float


@dataclass(frozen=True)
class Controller:
    """dz/dt = Az + By + Br r and u = Cz + Dy + Dr r, with z[k+1] on the left unless dt is 0."""

    A: Array
    B: Array
    C: Array
    D: Array
    Br: Array
    Dr: Array
    dt: float
    cost_ratio: float
    sensitivity_peak: float
    gain_margin: float
    phase_margin: float


def lyap(A: Any, Q: Any = None, C: Any = None, E: Any = None, method: str | None = None, *, B: Any = None) -> Any:
    """X for AXE' + EXA' + Q = 0. B stands for Q = BB', which is never formed. Sylvester's C is not taken."""
    return _lyapunov({"A": A, "B": B, "Q": Q, "E": E}, C, 0.0)


def dlyap(A: Any, Q: Any = None, C: Any = None, E: Any = None, method: str | None = None, *, B: Any = None) -> Any:
    """X for AXA' - EXE' + Q = 0, with the arguments of `lyap`."""
    return _lyapunov({"A": A, "B": B, "Q": Q, "E": E}, C, 1.0)


def reduce(plant: Any, order: int | None = None, *, error: float | None = None, E: Any = None,
           dt: float | None = None) -> ReducedModel:
    """The balanced truncation of a system, or of (A, B, C) or (A, B, C, D) with the period dt.

    It has this order, or else the least whose bound is within `error` (1e-6) times the largest Hankel value. Of a plant
    that is not stable, the values and the bound are those of its coprime factors, as a warning says.
    """
    if order is not None and error is not None:
        raise InvalidInputError("Give the order or the error, not both.")
    matrices, period = _plant(plant, dt)
    share = 1e-6 if error is None else float(error)
    found = _run({**matrices, "E": E}, period, lambda models: models.reduce(_order(order), share))
    return ReducedModel(**{**found, "hsv": found["hsv"].ravel(), "dt": period})


def lqg(plant: Any, Q: Any, R: Any, W: Any, V: Any, *, order: int | None = None, sample: float | None = None,
        tustin: bool = False, integrate_cost: bool = False, integral: Any = None, G: Any = None, S: Any = None,
        N: Any = None, E: Any = None, dt: float | None = None) -> Controller:
    """The controller that feeds the regulator of Q, R and S from the Kalman filter of W, V and N.

    The plant is as in `reduce`, and the noise enters through G, or else on every state. Up to 50 states the controller
    is exact. Beyond that it has this order, or else the least that costs at most 1% more. `sample` is the period of a
    hold, and `integral` the weight on the integrals of r - y.
    """
    matrices, period = _plant(plant, dt)
    if tustin and sample is None:
        raise InvalidInputError("tustin is a rule for sampling, so it needs a period in sample.")
    given = {**matrices, "G": G, "E": E, "Q": Q, "R": R, "S": S, "W": W, "V": V, "N": N, "I": integral}
    for name in "QRWV":
        if given[name] is None:
            raise InvalidInputError(f"{name} is missing.")
    found = _run(given, period, lambda models: models.lqg(
        _order(order), None if sample is None else jpype.JDouble(sample), bool(tustin), bool(integrate_cost)))
    return Controller(**found, dt=period if sample is None else float(sample))


def _order(order: int | None) -> Any:
    return None if order is None else jpype.JInt(operator.index(order))


def _lyapunov(matrices: dict[str, Any], sylvester: Any, period: float) -> Any:
    if sylvester is not None:
        raise InvalidInputError("Quadrix solves no Sylvester equation, so it takes no C.")
    if matrices["A"] is None or (matrices["Q"] is None) == (matrices["B"] is None):
        raise InvalidInputError("Give A, and either Q or B.")
    return _run(matrices, period, lambda models: models.lyap())["X"]


def _plant(plant: Any, dt: float | None) -> tuple[dict[str, Any], float]:
    """The matrices and the period, which is 1 for a discrete system that has none."""
    if all(hasattr(plant, field) for field in ("A", "B", "C", "D", "dt")):
        if dt is not None:
            raise InvalidInputError("A system has its own dt.")
        plant, dt = (plant.A, plant.B, plant.C, plant.D), plant.dt
    if not isinstance(plant, (tuple, list)) or len(plant) not in (3, 4) or any(part is None for part in plant[:3]):
        raise InvalidInputError("The plant must be a state-space system, or (A, B, C) or (A, B, C, D).")
    matrices = dict(zip("ABCD", plant))
    if matrices.get("D") is not None and abs(real("D", matrices["D"])).sum() == 0:
        del matrices["D"]
    return matrices, float(dt or 0)


def _run(matrices: dict[str, Any], period: float, start: Callable[[Any], Any]) -> dict[str, Any]:
    given = shaped(matrices, None)
    if given.stack_axis is not None:
        raise InvalidInputError("This function takes one plant, and no stack.")
    given.sizes.setdefault("w", given.sizes["x"])
    problem = bridge("Problem")("", period != 0)
    try:
        for name, matrix in given.matrices.items():
            scalar = matrix.shape == (1, 1)
            pass_matrix(problem, name, matrix, given.shape(name) if scalar else matrix.shape)
        found = result_of(start(bridge("Models")(problem, period)))
        results: dict[str, Any] = {str(name): float(value) for name, value in found.numbers().items()}
        for name, matrix in found.matrices().items():
            shape = (int(matrix.rows()), int(matrix.columns()))
            large = name == "X" and shape[0] > _LARGEST_FILLED and is_sparse(given.matrices["A"])
            results[str(name)] = (
                Operator(matrix) if large else np.array(matrix.toDense().toColumnMajor()).reshape(shape, order="F"))
    except jpype.JException as failure:
        raise translated(failure, ()) from None
    for notice in found.notices():
        warnings.warn(str(notice), QuadrixNotice, stacklevel=3)
    return results
