"""Round cross-sections, their elastic stresses, and the load that a driveline puts on them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from shaftlib._arrays import Values, floats, freeze, plain
from shaftlib.checks import (
    InputError,
    require_finite,
    require_non_negative,
    require_positive,
    require_within,
)

__all__ = ["Load", "RoundSection"]


@dataclass(frozen=True)
class Load:
    """A torque carried through a joint at an angle. The torque's sign makes no difference."""

    torque_nm: Values
    joint_angle_deg: Values = 0.0
    safety_factor: Values = 1.0

    def __post_init__(self) -> None:
        require_finite(torque_nm=self.torque_nm)
        if np.any(floats(self.torque_nm) == 0):
            raise InputError("torque_nm must not be 0: an unloaded shaft has no margin to check")
        require_within(0, 90, joint_angle_deg=self.joint_angle_deg)
        require_positive(safety_factor=self.safety_factor)
        freeze(self, "torque_nm", "joint_angle_deg", "safety_factor")

    @property
    def bending_moment_nm(self) -> Values:
        """The secondary bending moment that the joint adds, T tan(angle / 2)."""
        return plain(np.abs(self.torque_nm) * np.tan(np.radians(self.joint_angle_deg) / 2))


def _is_one_section(outer: Values, inner: Values) -> bool:
    single = isinstance(outer, int | float) and isinstance(inner, int | float)
    return single and bool(0 <= inner < outer < np.inf)


@dataclass(frozen=True)
class RoundSection:
    """A solid or hollow circular cross-section. Stresses are magnitudes."""

    outer_diameter_mm: Values
    inner_diameter_mm: Values = 0.0

    def __post_init__(self) -> None:
        if _is_one_section(self.outer_diameter_mm, self.inner_diameter_mm):  # spare it the arrays
            vars(self).update({name: float(value) for name, value in vars(self).items()})
            return
        require_positive(outer_diameter_mm=self.outer_diameter_mm)
        require_non_negative(inner_diameter_mm=self.inner_diameter_mm)
        freeze(self, "outer_diameter_mm", "inner_diameter_mm")
        outer, inner = np.broadcast_arrays(self.outer_diameter_mm, self.inner_diameter_mm)
        if (bad := inner >= outer).any():
            raise InputError(
                f"inner_diameter_mm ({inner[bad][0]:g}) must be below outer_diameter_mm "
                f"({outer[bad][0]:g}): the section has no wall"
            )

    @classmethod
    def _stacked(cls, sections: Sequence[Self]) -> Self:
        """Single sections as one sweep. They have been checked already."""
        stacked = object.__new__(cls)
        for name in ("outer_diameter_mm", "inner_diameter_mm"):
            vars(stacked)[name] = floats([getattr(each, name) for each in sections])
        return stacked

    @property
    def wall_mm(self) -> Values:
        """The greatest depth: the wall of a tube, or the radius of a bar."""
        return (self.outer_diameter_mm - self.inner_diameter_mm) / 2

    @property
    def area_mm2(self) -> Values:
        """Area of the cross-section."""
        return np.pi / 4 * (self.outer_diameter_mm**2 - self.inner_diameter_mm**2)

    @property
    def second_moment_mm4(self) -> Values:
        """Second moment of area about a diameter."""
        # NumPy squares an array many times faster than it takes a fourth power.
        return np.pi / 64 * ((self.outer_diameter_mm**2) ** 2 - (self.inner_diameter_mm**2) ** 2)

    @property
    def polar_moment_mm4(self) -> Values:
        """Polar second moment of area."""
        return 2 * self.second_moment_mm4

    def shear_stress_mpa(self, torque_nm: Values, depth_mm: Values = 0.0) -> Values:
        """Elastic torsional shear at a depth below the outer surface."""
        require_finite(torque_nm=torque_nm)
        slack = 1e-9 * self.outer_diameter_mm  # a computed depth may overshoot by a rounding error
        require_within(0, self.wall_mm + slack, depth_mm=depth_mm)
        radius = np.maximum(self.outer_diameter_mm / 2 - floats(depth_mm), 0)
        return plain(1e3 * np.abs(torque_nm) / self.polar_moment_mm4 * radius)

    def bending_stress_mpa(self, bending_moment_nm: Values, depth_mm: Values = 0.0) -> Values:
        """Elastic bending stress at a depth, in the plane of bending."""
        require_finite(bending_moment_nm=bending_moment_nm)
        return 2 * self.shear_stress_mpa(bending_moment_nm, depth_mm)

    def tresca_stress_mpa(self, load: Load, depth_mm: Values = 0.0) -> Values:
        """Tresca's equivalent stress, √(σ² + 4τ²), without the safety factor."""
        return self.bending_stress_mpa(np.hypot(load.bending_moment_nm, load.torque_nm), depth_mm)

    def von_mises_stress_mpa(self, load: Load, depth_mm: Values = 0.0) -> Values:
        """Von Mises' equivalent stress, √(σ² + 3τ²), without the safety factor."""
        moment = np.hypot(load.bending_moment_nm, np.sqrt(0.75) * load.torque_nm)
        return self.bending_stress_mpa(moment, depth_mm)
