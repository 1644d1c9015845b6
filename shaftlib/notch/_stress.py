"""The elastic stress everywhere in a filleted shaft, and the hot spot of each shoulder."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Literal, TypeAlias

import numpy as np
from scipy.spatial import KDTree

from shaftlib._arrays import FloatArray, Values, floats, plain
from shaftlib.checks import InputError, require_finite, require_non_negative, require_within
from shaftlib.notch._mesh import build_mesh
from shaftlib.notch._outline import Fillet, FilletedShaft
from shaftlib.notch._solver import R_HOOP, Z_HOOP, ZZ, unit_stresses
from shaftlib.sections import Load
from shaftlib.segments import SteppedShaft

Loading: TypeAlias = Literal["torsion", "bending"]

_REACH = 1.5  # diameters from a fillet, beyond which the stress is that of a plain bar
_QUARTERS = [[0, 3, 5], [3, 1, 4], [5, 4, 2], [3, 4, 5]]  # a six-node triangle as four plain ones


def is_bending(loading: str) -> bool:
    if loading not in ("torsion", "bending"):
        raise InputError(f"loading must be 'torsion' or 'bending', not {loading!r}")
    return loading == "bending"


def _extreme_principals(stress: FloatArray) -> tuple[FloatArray, FloatArray]:
    """The greatest and least principal stress, from the invariants of six components."""
    mean = stress[..., :3].mean(axis=-1)
    a, b, c = np.moveaxis(stress[..., :3] - mean[..., None], -1, 0)
    ab, bc, ac = np.moveaxis(stress[..., 3:], -1, 0)
    size = np.sqrt(((a * a + b * b + c * c) / 2 + ab * ab + bc * bc + ac * ac) / 3)
    third = a * b * c + 2 * ab * bc * ac - a * bc * bc - b * ac * ac - c * ab * ab
    angle = np.arccos(np.clip(third / np.maximum(2 * size**3, 1e-300), -1, 1)) / 3
    return mean + 2 * size * np.cos(angle), mean + 2 * size * np.cos(angle + 2 * np.pi / 3)


def _principal(unit: FloatArray, bending: bool) -> FloatArray:
    """The peak principal stress of one unit load; for bending, in the plane of bending."""
    stress = unit[..., 1, :] * (np.arange(6) < R_HOOP) if bending else unit[..., 0, :]
    return _extreme_principals(stress)[0]


@dataclass(frozen=True, eq=False)
class Patch:
    """The finite elements round a group of fillets that lie close enough to affect each other.

    `nodes_mm` holds (z, radius), and each row of `elements` three corners and three mid-sides.
    """

    nodes_mm: FloatArray
    elements: np.ndarray
    _unit: FloatArray  # by node, load (torsion, bending) and component

    @cached_property
    def _finder(self) -> tuple[np.ndarray, FloatArray, KDTree]:
        triangles = self.elements[:, _QUARTERS].reshape(-1, 3)
        corners = self.nodes_mm[triangles]
        inverse = floats(np.linalg.inv(corners[:, 1:] - corners[:, :1]))
        return triangles, inverse, KDTree(corners.mean(axis=1))

    def _at(self, points: FloatArray) -> FloatArray:
        triangles, inverse, tree = self._finder
        near = tree.query(points, 12)[1]
        offset = points[:, None] - self.nodes_mm[triangles[near, 0]]
        shares = np.einsum("pki,pkij->pkj", offset, inverse[near])
        shares = np.concatenate([1 - shares.sum(axis=-1, keepdims=True), shares], axis=-1)
        best = np.arange(len(points)), shares.min(axis=-1).argmax(axis=1)
        return floats(np.einsum("pc,pcls->pls", shares[best], self._unit[triangles[near[best]]]))


@dataclass(frozen=True)
class HotSpot:
    """The peak of one shoulder under one load. `kt` is its principal stress over the nominal."""

    fillet: Fillet
    kt: float
    position_mm: float
    radius_mm: float


@dataclass(frozen=True, eq=False)
class NotchStress:
    """The result of `solve`: finite elements near the fillets, and the plain bar between them."""

    shape: FilletedShaft
    patches: tuple[Patch, ...]

    def _nominal(self, segment: int | np.ndarray, radius_mm: Values) -> FloatArray:
        """Shear in MPa of a plain bar under 1 N·m. Bending gives twice as much."""
        polar = floats([each.section.polar_moment_mm4 for each in self.shape.shaft.segments])
        return floats(1e3 * radius_mm / polar[segment])

    def _unit(self, position_mm: Values, radius_mm: Values) -> FloatArray:
        require_finite(position_mm=position_mm, radius_mm=radius_mm)
        z, radius = np.broadcast_arrays(floats(position_mm), floats(radius_mm))
        shear = self._nominal(self.shape._segment_at(z), radius)
        unit = np.zeros((*z.shape, 2, 6))
        unit[..., 0, Z_HOOP], unit[..., 1, ZZ] = shear, 2 * shear
        for patch in self.patches:
            within = (z > patch.nodes_mm[:, 0].min()) & (z < patch.nodes_mm[:, 0].max())
            if within.any():
                unit[within] = patch._at(np.column_stack([z[within], radius[within]]))
        return unit

    def hot_spots(self, loading: Loading) -> tuple[HotSpot, ...]:
        """One for each outer shoulder, from left to right."""
        bending, found = is_bending(loading), []
        for each in (f for f in self.shape.fillets if not f.in_bore):
            patch = next(p for p in self.patches if each.position_mm < p.nodes_mm[:, 0].max())
            on_arc = each._arc.distance_mm(patch.nodes_mm) < 1e-5 * each._arc.chord_mm
            peaks = _principal(patch._unit[on_arc], bending)
            nominal = self._nominal(each.segment, each.root_diameter_mm / 2) * (1 + bending)
            z, radius = patch.nodes_mm[on_arc][peaks.argmax()].tolist()
            found.append(HotSpot(each, float(peaks.max() / nominal), z, radius))
        return tuple(found)

    @property
    def kt_torsion(self) -> float:
        """The greatest factor of any shoulder in torsion, or 1 without a shoulder."""
        return max((spot.kt for spot in self.hot_spots("torsion")), default=1.0)

    @property
    def kt_bending(self) -> float:
        """The greatest factor of any shoulder in bending, or 1 without a shoulder."""
        return max((spot.kt for spot in self.hot_spots("bending")), default=1.0)

    def below_hot_spot(self, depth_mm: Values, loading: Loading = "torsion") -> Values:
        """Principal stress below the hot spot of greatest Kt, over the nominal surface stress.

        It is Kt at a depth of 0. The path follows the normal to the fillet, so depth is the true
        distance from the surface, and may reach the wall of the thinner segment. Without a
        shoulder, this is the straight line of the first segment.
        """
        spot = max(self.hot_spots(loading), key=lambda each: each.kt, default=None)
        section = self.shape.shaft.segments[spot.fillet.segment if spot else 0].section
        require_non_negative(depth_mm=depth_mm)
        require_within(0, section.wall_mm * (1 + 1e-9), depth_mm=depth_mm)
        if spot is None:
            return plain(1 - 2 * floats(depth_mm) / section.outer_diameter_mm)
        start = floats([spot.position_mm, spot.radius_mm])
        inward = (start - spot.fillet._centre) / spot.fillet.radius_mm
        z, radius = np.moveaxis(start + floats(depth_mm)[..., None] * inward, -1, 0)
        bending = is_bending(loading)
        nominal = section.shear_stress_mpa(1.0) * (1 + bending)
        return plain(_principal(self._unit(z, radius), bending) / nominal)

    def tresca_stress_mpa(self, load: Load, position_mm: Values, radius_mm: Values) -> Values:
        """Tresca's equivalent stress at points in the metal, at the worst angle round the shaft.

        The torque and the joint's bending moment act along the whole length.
        """
        return plain(self._worst_mpa(load, position_mm, radius_mm)[0])

    def principal_stress_mpa(self, load: Load, position_mm: Values, radius_mm: Values) -> Values:
        """The greatest principal stress at points in the metal, at the worst angle."""
        return plain(self._worst_mpa(load, position_mm, radius_mm)[1])

    def _worst_mpa(
        self, load: Load, position_mm: Values, radius_mm: Values
    ) -> tuple[FloatArray, FloatArray]:
        """Tresca's stress and the greatest pull. A push here is a pull on the far side."""
        unit = self._unit(position_mm, radius_mm)
        twisted = np.abs(load.torque_nm) * unit[..., 0, :]
        tresca = pull = np.zeros(unit.shape[:-2])
        angles = np.radians(np.arange(-90, 91, 10) if load.bending_moment_nm else [0])
        angles = angles.reshape(-1, *[1] * twisted.ndim)
        # A few points take all the angles at once. Many take one at a time, to spare memory.
        for angle in [angles] if tresca.size < 1000 else angles[:, None]:
            share = np.where(np.arange(6) < R_HOOP, np.cos(angle), np.sin(angle))
            stress = twisted + load.bending_moment_nm * share * unit[..., 1, :]
            most, least = _extreme_principals(stress)
            tresca = np.maximum(tresca, (most - least).max(axis=0))
            pull = np.maximum(pull, np.maximum(most, -least).max(axis=0))
        return tresca, pull


@lru_cache(maxsize=32)  # the parts of a family often share their outline
def _patch(shape: FilletedShaft, first: int, last: int, poisson: float, refinement: float) -> Patch:
    """Solve the segments from `first` to `last`, with the outer two cut or extended to fit."""
    segments = list(shape.shaft.segments[first : last + 1])
    edges = shape.shaft.edges_mm
    for end, place, step in ((0, first, edges[first + 1]), (-1, last, edges[last])):
        lengths = [
            f.length_mm for f in shape.fillets if (f.segment, f.position_mm) == (place, step)
        ]
        reach = _REACH * float(segments[end].section.outer_diameter_mm)
        segments[end] = replace(segments[end], length_mm=max(lengths, default=0) + reach)
    radii = floats(shape.fillet_radius_mm)[first:last].tolist()
    mesh = build_mesh(FilletedShaft(SteppedShaft(segments), radii), refinement)
    nodes = mesh.doflocs.T + floats([edges[first + 1] - segments[0].length_mm, 0])
    elements, unit = mesh.dofs.element_dofs.T, np.stack(unit_stresses(mesh, poisson), axis=1)
    for shared in (nodes, elements, unit):
        shared.flags.writeable = False
    return Patch(nodes, elements, unit)


def solve(shape: FilletedShaft, poisson_ratio: float = 0.3, refinement: float = 1.0) -> NotchStress:
    """The elastic stress of a shaft in torsion and in bending, by finite elements.

    Fillets within three diameters of each other share one mesh, so a groove or a collar is solved
    as such. The shaft is taken to carry on beyond its ends. `refinement` divides the size of every
    element: 1 gives Kt to about 0.2 %.
    """
    require_within(0, 0.49, poisson_ratio=poisson_ratio)
    require_within(0.1, 8, refinement=refinement)
    edges, groups = shape.shaft.edges_mm, list[list[int]]()
    for joint in sorted({each.segment - each.runs_right for each in shape.fillets}):
        diameter = shape.shaft.segments[joint].section.outer_diameter_mm
        taken = sum(f.length_mm for f in shape.fillets if f.segment == joint)
        if groups and edges[joint + 1] - edges[groups[-1][1]] < 2 * _REACH * diameter + taken:
            groups[-1][1] = joint + 1
        else:
            groups.append([joint, joint + 1])
    patches = (_patch(shape, *group, float(poisson_ratio), float(refinement)) for group in groups)
    return NotchStress(shape, tuple(patches))
