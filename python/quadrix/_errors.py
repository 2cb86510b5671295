"""The failures and the warning that a solve can give."""


class QuadrixError(Exception):
    """A solve that gave no result. In a stack, `place` is the index of the plant that failed."""

    place: int | None = None


class InvalidInputError(QuadrixError, ValueError):
    """A wrong shape, entry or argument."""


class NoSolutionError(QuadrixError, ArithmeticError):
    """There is no stabilizing solution.

    `reason` is a word such as "not-stabilizable". Where one mode is at fault, `mode` is its eigenvalue, and `states`
    are the indices of the states that carry it, the largest part first. `state_names` are their labels in a system.
    """

    reason: str = ""
    mode: complex | None = None
    states: tuple[int, ...] = ()
    state_names: tuple[str, ...] = ()


class NotConvergedError(QuadrixError, ArithmeticError):
    """The method stalled, or its result failed the check. A solution may still exist."""


class LimitExceededError(QuadrixError, MemoryError):
    """The problem does not fit in Java's memory."""


class QuadrixNotice(UserWarning):
    """A remark that comes with a valid answer."""
