"""LQR gains and Kalman filters, checked against your matrices, with python-control's arguments and results.

A matrix is an array, a nested list or a SciPy sparse matrix. A scalar weight is that multiple of the identity, and a
1-D weight a diagonal. A 3-D array is a stack of plants or weights, which is solved on all threads. The sizes tell
whether its first or its last axis counts the plants, or else `stack_axis` does. The results are stacked alike.

Where A is sparse, the gain is found by the fastest way. X is then None if that way never forms it, and an `Operator`
above 2048 states. The poles are None above 200 states.
"""

from quadrix._designs import care, dare, dlqe, dlqr, lqe, lqr
from quadrix._errors import (
    InvalidInputError,
    LimitExceededError,
    NoSolutionError,
    NotConvergedError,
    QuadrixError,
    QuadrixNotice,
)
from quadrix._models import Controller, ReducedModel, dlyap, lqg, lyap, reduce
from quadrix._solve import Operator

__all__ = [
    "Controller",
    "InvalidInputError",
    "LimitExceededError",
    "NoSolutionError",
    "NotConvergedError",
    "Operator",
    "QuadrixError",
    "QuadrixNotice",
    "ReducedModel",
    "care",
    "dare",
    "dlqe",
    "dlqr",
    "dlyap",
    "lqe",
    "lqg",
    "lqr",
    "lyap",
    "reduce",
]
