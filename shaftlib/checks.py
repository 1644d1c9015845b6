"""Design checks, and the refusal of impossible input."""

import math
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from shaftlib._arrays import Values, floats

__all__ = [
    "Check",
    "InputError",
    "ShaftWarning",
    "require_finite",
    "require_non_negative",
    "require_positive",
    "require_within",
    "warn",
]


class InputError(ValueError):
    """An input that no model here can use. The message names the input and the cause."""


class ShaftWarning(UserWarning):
    """A result that needs care: an extrapolation, or a model used outside its range."""


def warn(message: str) -> None:
    """Raise a `ShaftWarning`. A study lists these in its report and in `results.json`."""
    warnings.warn(message, ShaftWarning, stacklevel=3)


@dataclass(frozen=True)
class Check:
    """One requirement on a design: `value` must reach `limit`, or with `at_most` stay within it.

    A value of NaN stands for a quantity that does not exist, and fails. `remedy` says what to
    change when the check fails.
    """

    name: str
    value: float
    limit: float
    unit: str = ""
    at_most: bool = False
    remedy: str = ""

    def __post_init__(self) -> None:
        object.__setattr__(self, "value", float(self.value))
        object.__setattr__(self, "limit", float(self.limit))

    @property
    def passed(self) -> bool:
        """Whether the requirement is met."""
        return self.value <= self.limit if self.at_most else self.value >= self.limit

    @property
    def margin(self) -> float:
        """What is available over what is needed. The check with the least margin governs."""
        has, needs = (self.limit, self.value) if self.at_most else (self.value, self.limit)
        if needs > 0 and has >= 0:
            return has / needs
        return np.inf if self.passed else 0.0


def _require(rule: str, holds: Callable[[Values], Any], named: dict[str, Any]) -> None:
    for name, given in named.items():
        # Searches check single numbers by the thousand, and NumPy is slow for those.
        if isinstance(given, float) and math.isfinite(given) and holds(float(given)) is True:
            continue
        try:
            values = floats(given)
        except (TypeError, ValueError):
            raise InputError(f"{name} must be a number, not {given!r}") from None
        good = np.isfinite(values) & holds(values)
        if np.count_nonzero(good) < good.size:  # which is quicker than `all`
            culprit = np.broadcast_to(values, good.shape)[~good][0]
            raise InputError(f"{name} must be {rule}, not {culprit:g}")


def require_finite(**named: Any) -> None:
    """Refuse NaN, infinity and anything that is not a number, by its keyword's name."""
    _require("a finite number", lambda values: True, named)


def require_positive(**named: Any) -> None:
    """Refuse a value that is not above zero, by its keyword's name."""
    _require("above 0", lambda values: values > 0, named)


def require_non_negative(**named: Any) -> None:
    """Refuse a value below zero, by its keyword's name."""
    _require("0 or more", lambda values: values >= 0, named)


def require_within(low: Values, high: Values, /, **named: Any) -> None:
    """Refuse a value outside `low` to `high`, both included, by its keyword's name."""
    single = all(isinstance(each, int | float) or not np.ndim(each) for each in (low, high))
    rule = f"from {low:g} to {high:g}" if single else "within the limits of its design"
    _require(rule, lambda values: (values >= low) & (values <= high), named)
