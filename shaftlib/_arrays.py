"""Array types, and the searches that work on a whole sweep of designs at once."""

from collections.abc import Callable, Iterable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

FloatArray: TypeAlias = NDArray[np.float64]
Values: TypeAlias = float | FloatArray  # one number, or one for each design of a sweep

_GOLDEN = (np.sqrt(5.0) - 1) / 2


def floats(values: Any) -> FloatArray:
    """Numbers of any kind as an array of floats."""
    return np.asarray(values, dtype=np.float64)


def plain(values: Any) -> Values:
    """A Python float for one number, and an array otherwise."""
    array = floats(values)
    return float(array) if array.ndim == 0 else array


def freeze(instance: object, *names: str) -> None:
    """Store checked fields of a frozen dataclass as floats or as read-only copies."""
    for name in names:
        if type(getattr(instance, name)) is float:
            continue
        array = np.array(getattr(instance, name), dtype=np.float64)
        array.flags.writeable = False
        object.__setattr__(instance, name, plain(array))


def stack(rows: Iterable[Values], shape: tuple[int, ...] = ()) -> FloatArray:
    """Rows of unlike shapes, broadcast against each other and `shape`, along a new first axis."""
    return np.stack(np.broadcast_arrays(np.zeros(shape), *rows)[1:]).astype(np.float64)


def bisect(passes: Callable[[FloatArray], Any], low: Values, high: Values) -> FloatArray:
    """Where `passes` turns true between `low` and `high`, approached from the passing side."""
    below, above = floats(low), floats(high)
    for _ in range(40):
        middle = (below + above) / 2
        passed = passes(middle)
        below, above = np.where(passed, below, middle), np.where(passed, middle, above)
    return above


def bisect_rounded(
    passes: Callable[[FloatArray], Any], low: Values, high: Values, digits: int
) -> FloatArray:
    """`bisect`, rounded up to so many decimals but not past `high`, in the few calls that needs."""
    scale = 10.0**digits
    below, above = np.broadcast_arrays(np.floor(scale * floats(low)), np.ceil(scale * floats(high)))
    for _ in range(int(np.ceil(np.log2(np.max(above - below, initial=1))))):
        middle = np.ceil((below + above) / 2)
        passed = passes(np.minimum(middle / scale, high))
        below, above = np.where(passed, below, middle), np.where(passed, middle, above)
    return floats(np.minimum(above / scale, high))


def golden_minimum(
    function: Callable[[FloatArray], Values], low: FloatArray, high: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """Place and value of the minimum in each bracket, to 1e-8 of the bracket's width."""
    best = low + _GOLDEN * (high - low)
    least = floats(function(best))
    near, far = high, low  # the bracket's ends, named by their distance from the best point
    for _ in range(38):
        trial = best + (1 - _GOLDEN) * (far - best)
        value = floats(function(trial))
        better = value < least
        near, far = np.where(better, best, trial), np.where(better, far, near)
        best, least = np.where(better, trial, best), np.where(better, value, least)
    return best, least
