"""Finite elements of a yoke's ear under the load of its bearing cup."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np
from scipy.sparse.linalg import splu
from skfem import Basis, ElementTriP2, ElementVector, FacetBasis, LinearForm
from skfem.models.elasticity import linear_elasticity

from shaftlib._arrays import FloatArray, floats
from shaftlib.checks import Check, require_positive, require_within
from shaftlib.hooke import HookeJoint
from shaftlib.tubes._ear_mesh import EarOutline
from shaftlib.tubes._yoke import YokeEar

_ALLOWANCE = 1.02  # for the thickness and the mesh; three dimensions gave up to 1 % more
_POISSON = 0.3  # the stresses of a plane body hardly depend on it
_NODES = floats([[0, 1, 0, 0.5, 0.5, 0], [0, 0, 1, 0, 0.5, 0.5]])


@dataclass(frozen=True, eq=False)
class EarStress:
    """The von Mises stress at each node of an ear, the worst of the directions of load in a turn.

    `nodes_mm` has x round the shaft and y along it, from the hub's face. `elements` has six nodes
    to a row, corners first. The stresses include an allowance of 2 % for thickness and mesh.
    """

    ear: YokeEar
    fillet_mm: float
    torque_nm: float
    nodes_mm: FloatArray
    elements: Any
    von_mises_mpa: FloatArray

    @property
    def _at_bore(self) -> Any:
        x, y = self.nodes_mm.T
        return np.hypot(x, y - self.ear.reach_mm) < (3 * self.ear.bore_mm + self.ear.width_mm) / 8

    @property
    def bore_peak_mpa(self) -> float:
        """The highest stress round the bore."""
        return float(self.von_mises_mpa[self._at_bore].max())

    @property
    def root_peak_mpa(self) -> float:
        """The highest stress away from the bore, which is in a fillet unless the ear is slim."""
        return float(self.von_mises_mpa[~self._at_bore].max())

    @property
    def peak_mpa(self) -> float:
        """The highest stress."""
        return float(self.von_mises_mpa.max())

    def checks(self, strength_mpa: float) -> list[Check]:
        """The peak and the three nominal stresses against a yield strength."""
        require_positive(strength_mpa=strength_mpa)
        ear, torque = self.ear, self.torque_nm
        stouter = "Make the ears thicker, or set them further apart."
        local = (
            "widen the ear" if self.bore_peak_mpa > self.root_peak_mpa else "enlarge its fillets"
        )
        return [
            Check(name, float(stress), strength, "MPa", at_most=True, remedy=remedy)
            for name, stress, strength, remedy in (
                ("Yoke ear at its peak", self.peak_mpa, strength_mpa, f"{stouter} Or {local}."),
                ("Yoke ear in bending", ear.bending_stress_mpa(torque), strength_mpa, stouter),
                ("Yoke ear in shear", ear.shear_stress_mpa(torque), strength_mpa / 3**0.5, stouter),
                ("Yoke ear in bearing", ear.bearing_stress_mpa(torque), strength_mpa, stouter),
            )
        ]

    def least_ear(self, strength_mpa: float) -> YokeEar | None:
        """The thinnest ear of this outline that passes, to 0.1 mm. None if two would overlap."""
        margin = min(check.margin for check in self.checks(strength_mpa))
        thickness = float(np.ceil(10 * self.ear.thickness_mm / margin) / 10)
        return replace(self.ear, thickness_mm=thickness) if thickness < self.ear.span_mm else None


def _cup_load(basis: FacetBasis, outline: EarOutline, angle: float) -> FloatArray:
    """A unit force, as a pressure that falls with the cosine over half of the bore."""

    def pressure(v: Any, w: Any) -> Any:
        outward = np.array([w.x[0], w.x[1] - outline.reach_mm]) / (outline.bore_mm / 2)
        share = np.maximum(outward[0] * np.cos(angle) + outward[1] * np.sin(angle), 0)
        return 4 / (np.pi * outline.bore_mm) * share * (outward[0] * v[0] + outward[1] * v[1])

    return floats(LinearForm(pressure).assemble(basis))


@lru_cache(maxsize=16)
def _unit_stress(
    outline: EarOutline, angle_deg: float, refinement: float
) -> tuple[FloatArray, Any, FloatArray]:
    """Nodes, elements and stress, for a force of 1 N on each mm of thickness."""
    mesh, element = outline.mesh(refinement), ElementVector(ElementTriP2())
    basis = Basis(mesh, element, intorder=3)
    lame, shear = _POISSON / (1 - _POISSON**2), 1 / (2 + 2 * _POISSON)
    stiffness = linear_elasticity(lame, shear).assemble(basis)
    edges = mesh.boundary_facets()
    middles = mesh.doflocs.T[mesh.nvertices + edges]
    slack = 1e-4 * outline.width_mm
    bore = FacetBasis(mesh, element, facets=edges[outline.from_bore_mm(middles) < slack])
    free = basis.complement_dofs(
        basis.get_dofs(edges[middles[:, 1] < slack - outline.hub_depth_mm])
    )
    solver = splu(
        stiffness[free][:, free].tocsc(),
        "MMD_AT_PLUS_A",
        0,
        relax=4,
        panel_size=4,
        options={"SymmetricMode": True},
    )

    at_nodes = Basis(mesh, element, quadrature=(_NODES, np.ones(6)))
    elements = mesh.dofs.element_dofs.T
    sharing, worst = np.bincount(elements.ravel()), floats(0)
    for angle in np.radians(np.unique([-angle_deg, 0, angle_deg])):
        moved = basis.zeros()
        moved[free] = solver.solve(_cup_load(bore, outline, angle)[free])
        (xx, xy), (yx, yy) = at_nodes.interpolate(moved).grad
        normal = lame * (xx + yy)
        sx, sy, txy = (
            np.bincount(elements.ravel(), each.ravel()) / sharing
            for each in (normal + 2 * shear * xx, normal + 2 * shear * yy, shear * (xy + yx))
        )
        worst = np.maximum(worst, np.sqrt(sx**2 - sx * sy + sy**2 + 3 * txy**2))
    nodes = mesh.doflocs.T
    nodes.flags.writeable = elements.flags.writeable = False
    return nodes, elements, worst


def solve_ear(
    ear: YokeEar,
    fillet_mm: float,
    torque_nm: float,
    joint_angle_deg: float = 0.0,
    refinement: float = 1.0,
) -> EarStress:
    """An ear in plane stress, standing on a hub of its own thickness, under its cup's pressure.

    A joint at an angle raises the force to T / (span × cos β), and swings it by up to β towards
    and away from the hub. A `refinement` of 2 halves the size of every element.
    """
    require_positive(yoke_fillet_mm=fillet_mm)
    require_within(0.25, 4, refinement=refinement)
    torque = float(HookeJoint(joint_angle_deg).peak_torque_nm(torque_nm))
    outline = EarOutline(ear.width_mm, ear.bore_mm, ear.reach_mm, fillet_mm)
    nodes, elements, unit = _unit_stress(outline, joint_angle_deg, refinement)
    scale = _ALLOWANCE * ear.force_n(torque) / ear.thickness_mm
    return EarStress(ear, fillet_mm, torque, nodes, elements, scale * unit)
