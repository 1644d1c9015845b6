"""A long tube of anisotropic plies, solved exactly in three-dimensional elasticity.

Far from its ends the tube has a radial displacement u(r), one axial strain and one twist. In terms
of s = ln r, equilibrium and Hooke's law within a ply are a linear system with constant
coefficients, so a matrix exponential carries the state from one face of the ply to the other.
Unlike the usual solution in powers of r, this has no special case at any angle.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.linalg import expm

from shaftlib._arrays import FloatArray, Values, floats, freeze, plain
from shaftlib.checks import InputError, require_finite, require_positive
from shaftlib.composite import Laminate

# The state: three strains, the radial stress, the temperature change, and ∫σz r dr / r² and
# ∫τ r² dr / r³ from the bore. Stresses are over the ply's transverse modulus, to keep it balanced.
_AXIAL, _HOOP, _SHEAR, _RADIAL_STRESS, _HEAT, _FORCE, _TORQUE = range(7)
_STATE = np.eye(7)
_POINTS = 3  # in each ply: its two faces and its middle


def _ply_equations(laminate: Laminate) -> tuple[FloatArray, FloatArray]:
    """For each ply, the matrices that give the state's rate of change and the six strains."""
    ply, angles = laminate.ply, laminate.angles_deg
    stiffness = ply.stiffness_mpa(angles) / ply.transverse_modulus_mpa
    thermal = ply.expansion_per_k(angles)[:, :, None] * _STATE[_HEAT]
    strain = np.zeros((len(angles), 6, 7))
    strain[:, [0, 1, 5]] = _STATE[[_AXIAL, _HOOP, _SHEAR]]
    from_the_rest = (stiffness @ (strain - thermal))[:, 2]
    strain[:, 2] = (_STATE[_RADIAL_STRESS] - from_the_rest) / stiffness[:, 2, 2, None]
    stress = stiffness @ (strain - thermal)
    rate = np.zeros((len(angles), 7, 7))
    rate[:, _HOOP] = strain[:, 2] - _STATE[_HOOP]
    rate[:, _SHEAR] = _STATE[_SHEAR]
    rate[:, _RADIAL_STRESS] = stress[:, 1] - _STATE[_RADIAL_STRESS]
    rate[:, _FORCE] = stress[:, 0] - 2 * _STATE[_FORCE]
    rate[:, _TORQUE] = stress[:, 5] - 3 * _STATE[_TORQUE]
    return rate, strain


@dataclass(frozen=True)
class LayeredCylinder:
    """A long tube of one laminate, free to stretch and to twist.

    It takes a pressure in its bore, a temperature change, a torque and an axial tension, any of
    which may be arrays. The work grows in proportion to the number of plies.
    """

    laminate: Laminate
    inner_diameter_mm: float

    def __post_init__(self) -> None:
        require_positive(inner_diameter_mm=self.inner_diameter_mm)
        freeze(self, "inner_diameter_mm")
        if self.laminate.angles_deg.ndim != 1 or np.ndim(self.inner_diameter_mm):
            raise InputError("a cylinder takes one laminate and one inner_diameter_mm, not a sweep")
        if self.laminate.wall_mm > 10 * self.inner_diameter_mm:
            raise InputError(
                f"the wall of {self.laminate.wall_mm:g} mm is over ten times the bore of "
                f"{self.inner_diameter_mm:g} mm: check ply_thickness_mm and the diameters"
            )

    @property
    def outer_diameter_mm(self) -> float:
        """The outside, which follows from the layup."""
        return self.inner_diameter_mm + 2 * float(self.laminate.wall_mm)

    @property
    def radii_mm(self) -> FloatArray:
        """Where stresses are given: a row for each ply, with its inner face, middle and outer."""
        thickness = self.laminate.ply_thickness_mm
        outer = self.inner_diameter_mm / 2 + np.cumsum(thickness)
        return floats(np.geomspace(outer - thickness, outer, _POINTS, axis=1))

    @cached_property
    def _unit_strains(self) -> FloatArray:
        """Strains under each unit load, by load, ply, point and component."""
        rate, strain = _ply_equations(self.laminate)
        radii = self.radii_mm
        steps = expm(rate * np.log(radii[:, 1] / radii[:, 0])[:, None, None])
        from_bore = np.empty((len(steps), _POINTS, 7, 7))
        carried = _STATE
        for points, step in zip(from_bore, steps, strict=True):
            points[0] = carried
            for place in range(1, _POINTS):
                points[place] = carried = step @ carried

        modulus, outside = self.laminate.ply.transverse_modulus_mpa, radii[-1, -1]
        at_bore, at_outside = np.zeros((2, 7, 4))
        at_bore[_RADIAL_STRESS, 0] = -1 / modulus
        at_bore[_HEAT, 1] = 1
        at_outside[_TORQUE, 2] = 1e3 / (2 * np.pi * outside**3 * modulus)
        at_outside[_FORCE, 3] = 1 / (2 * np.pi * outside**2 * modulus)
        unknown, known = [_AXIAL, _HOOP, _SHEAR], [_RADIAL_STRESS, _FORCE, _TORQUE]
        at_bore[unknown] = np.linalg.solve(
            carried[np.ix_(known, unknown)], (at_outside - carried @ at_bore)[known]
        )
        return floats(np.moveaxis(strain[:, None] @ from_bore @ at_bore, -1, 0))

    @cached_property
    def _unit_stresses(self) -> FloatArray:
        laminate, heat = self.laminate, floats([0, 1, 0, 0])[:, None, None]
        stress = laminate.ply.stress_mpa(laminate.angles_deg[:, None], self._unit_strains, heat)
        return floats(stress * (laminate.ply_thickness_mm > 0)[:, None, None])

    def bore_growth_mm(
        self,
        pressure_mpa: Values = 0.0,
        temperature_change_k: Values = 0.0,
        torque_nm: Values = 0.0,
        axial_force_n: Values = 0.0,
    ) -> Values:
        """How much the bore's diameter grows."""
        loads = _loads(pressure_mpa, temperature_change_k, torque_nm, axial_force_n)
        return plain(loads @ self._unit_strains[:, 0, 0, 1] * self.inner_diameter_mm)

    def ply_stresses_mpa(
        self,
        pressure_mpa: Values = 0.0,
        temperature_change_k: Values = 0.0,
        torque_nm: Values = 0.0,
        axial_force_n: Values = 0.0,
    ) -> FloatArray:
        """The six stresses in each ply's own axes at `radii_mm`, on the last three axes."""
        loads = _loads(pressure_mpa, temperature_change_k, torque_nm, axial_force_n)
        unit = self._unit_stresses
        return floats(loads @ unit.reshape(4, -1)).reshape(*loads.shape[:-1], *unit.shape[1:])


def _loads(pressure: Values, heat: Values, torque: Values, force: Values) -> FloatArray:
    require_finite(
        pressure_mpa=pressure, temperature_change_k=heat, torque_nm=torque, axial_force_n=force
    )
    loads = np.empty((*np.broadcast(pressure, heat, torque, force).shape, 4))
    loads[..., 0], loads[..., 1], loads[..., 2], loads[..., 3] = pressure, heat, torque, force
    return loads
