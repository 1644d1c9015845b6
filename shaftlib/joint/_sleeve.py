"""Axisymmetric finite elements for a layered sleeve, with twist as well as stretch.

The sleeve is a rectangle in r and z whose material changes only with r. So its stiffness on
nine-node elements is a sum of Kronecker products of radial and axial matrices, and is banded.
Stiffness is integrated ply by ply, however many plies an element spans.
"""

from dataclasses import dataclass
from itertools import pairwise, product

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.linalg import cholesky_banded, solve_triangular

from shaftlib._arrays import FloatArray, floats
from shaftlib.composite import Laminate

AXIAL, HOOP, RADIAL = range(3)  # the displacements of a node
_GAUSS, _WEIGHTS = np.polynomial.legendre.leggauss(3)


@dataclass(frozen=True, eq=False)
class Line:
    """Quadratic elements along a line: shape functions and their slopes at the Gauss points."""

    nodes: FloatArray
    points: FloatArray
    weights: FloatArray
    shapes: FloatArray
    slopes: FloatArray


def line(edges: FloatArray, breaks: FloatArray | None = None) -> Line:
    """Elements between `edges`, integrated in pieces that also end at `breaks`."""
    cells = edges if breaks is None else np.union1d(edges, breaks)
    half = np.diff(cells)[:, None] / 2
    points = (cells[:-1, None] + half * (1 + _GAUSS)).ravel()
    element = _interval(edges, points)
    size = np.diff(edges)[element]
    x = (points - edges[element]) / size
    shapes, slopes = np.zeros((2, len(points), 2 * len(edges) - 1))
    where = np.arange(len(points)), 2 * element + np.arange(3)[:, None]
    shapes[where] = (1 - x) * (1 - 2 * x), 4 * x * (1 - x), x * (2 * x - 1)
    slopes[where] = floats([4 * x - 3, 4 - 8 * x, 4 * x - 1]) / size
    nodes = np.interp(np.arange(shapes.shape[1]) / 2, np.arange(len(edges)), edges)
    return Line(nodes, points, (half * _WEIGHTS).ravel(), shapes, slopes)


def _interval(edges: FloatArray, points: FloatArray) -> NDArray[np.intp]:
    return np.clip(np.searchsorted(edges, points) - 1, 0, len(edges) - 2)


def _solve_banded(band: FloatArray, loads: FloatArray) -> FloatArray:
    """As SciPy's `solveh_banded`, but by square blocks, which is quicker for many load cases.

    Both arrays are overwritten.
    """
    factor = cholesky_banded(band, overwrite_ab=True, check_finite=False).ravel(order="F")
    width, size = len(band) - 1, len(loads)
    # The factor seen as a full matrix, whose entries outside the band are to be ignored.
    steps = factor.itemsize, width * factor.itemsize
    upper = np.lib.stride_tricks.as_strided(factor[width:], (size, size), steps, writeable=False)
    blocks = [slice(start, start + width) for start in range(0, size, width)]
    links = [np.tril(upper[this, following]) for this, following in pairwise(blocks)]
    for place, block in enumerate(blocks):
        if place:
            loads[block] -= links[place - 1].T @ loads[blocks[place - 1]]
        loads[block] = solve_triangular(upper[block, block], loads[block], "T", check_finite=False)
    for place, block in reversed(list(enumerate(blocks))):
        if place < len(links):
            loads[block] -= links[place] @ loads[blocks[place + 1]]
        loads[block] = solve_triangular(upper[block, block], loads[block], check_finite=False)
    return loads


class Sleeve:
    """A laminate between the first and last of `radii`, held axially over one end face."""

    def __init__(
        self, laminate: Laminate, radii: FloatArray, axial_edges: FloatArray, held_end: int
    ) -> None:
        faces = radii[0] + np.cumsum([0, *laminate.ply_thickness_mm])
        self.ply, self.held_end = laminate.ply, held_end
        self.across, self.along = line(radii, faces[1:-1]), line(axial_edges)
        self.plies = _interval(faces, self.across.points)
        self.angles = laminate.angles_deg[self.plies]
        self.shape = len(self.along.nodes), len(self.across.nodes), 3

        # Strains z, θ, r, θr, zr, zθ: from a section's displacements, and from their slope in z.
        shapes, slopes = self.across.shapes, self.across.slopes
        over_r = shapes / self.across.points[:, None]
        own, from_slope = strain = np.zeros((2, len(shapes), 6, *self.shape[1:]))
        own[:, 1, :, RADIAL], own[:, 2, :, RADIAL] = over_r, slopes
        own[:, 3, :, HOOP], own[:, 4, :, AXIAL] = slopes - over_r, slopes
        from_slope[:, 0, :, AXIAL] = from_slope[:, 4, :, RADIAL] = shapes
        from_slope[:, 5, :, HOOP] = shapes
        self.strain = strain.reshape(2, len(shapes), 6, -1)

    def _stiffness(self) -> sparse.coo_array:
        volume = 2 * np.pi * self.across.points * self.across.weights
        stress = self.ply.stiffness_mpa(self.angles) * volume[:, None, None] @ self.strain
        axial = self.along.shapes, self.along.slopes
        terms = [
            sparse.kron(
                sparse.csr_array(axial[i].T * self.along.weights @ axial[j]),
                sparse.csr_array(np.tensordot(self.strain[i], stress[j], axes=([0, 1], [0, 1]))),
                format="csr",
            )
            for i, j in product(range(2), repeat=2)
        ]
        return sparse.triu(sum(terms[1:], terms[0]), format="coo")

    def displacements(self, forces: FloatArray) -> FloatArray:
        """Solve for nodal forces of the sleeve's `shape`, with a last axis for the load cases."""
        held = np.zeros(self.shape, dtype=bool)
        held[self.held_end, :, AXIAL] = held[self.held_end, -1, HOOP] = True
        held[:, 0, HOOP:] |= self.across.nodes[0] == 0  # the axis of a solid head stays put
        free = ~held.ravel()
        matrix = self._stiffness()
        rows, columns = matrix.coords
        width = int(np.max(columns - rows))
        band = np.zeros((width + 1, free.size), order="F")
        band[width + rows - columns, columns] = matrix.data * (free[rows] & free[columns])
        band[width, ~free] = 1
        loads = forces.reshape(free.size, -1) * free[:, None]
        return _solve_banded(band, loads).reshape(forces.shape)

    def stresses_mpa(self, displacements: FloatArray) -> FloatArray:
        """Stresses in the plies' axes, by axial Gauss point, radial Gauss point and component."""
        sections = displacements.reshape(self.shape[0], -1)
        strain = np.tensordot(self.along.shapes @ sections, self.strain[0], axes=(1, 2))
        strain += np.tensordot(self.along.slopes @ sections, self.strain[1], axes=(1, 2))
        return self.ply.stress_mpa(self.angles, strain)
