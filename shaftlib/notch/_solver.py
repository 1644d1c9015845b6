"""Torsion and bending of a body of revolution, by quadratic finite elements on its long section.

Torsion moves each point round the axis by V(z, r). Bending is the first Fourier harmonic: the
radial, hoop and axial displacements are U cos θ, (S − U) sin θ and W cos θ. With S in place of the
hoop displacement, the condition on the axis is simply S = W = 0.

Every strain is a sum of ∂f/∂z, ∂f/∂r and f/r over these fields f. So the integrals of the
products of those three terms, taken once, make both stiffness matrices.
"""

from collections.abc import Callable
from itertools import combinations_with_replacement
from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu
from skfem import Basis, BilinearForm, ElementTriP2, MeshTri2

from shaftlib._arrays import FloatArray, floats

ZZ, RR, HOOP, RZ, R_HOOP, Z_HOOP = range(6)  # the order of strains and stresses
_BY_Z, _BY_R, _OVER_R = range(3)
_U, _S, _W = range(3)

# Each table is indexed by term, strain and field.
_TORSION = np.zeros((3, 6, 1))
_TORSION[_BY_R, R_HOOP], _TORSION[_OVER_R, R_HOOP], _TORSION[_BY_Z, Z_HOOP] = 1, -1, 1
_BENDING = np.zeros((3, 6, 3))
_BENDING[_BY_Z, ZZ, _W] = _BENDING[_BY_R, RR, _U] = _BENDING[_OVER_R, HOOP, _S] = 1
_BENDING[_BY_Z, RZ, _U] = _BENDING[_BY_R, RZ, _W] = 1
_BENDING[_BY_R, R_HOOP], _BENDING[_OVER_R, R_HOOP] = (-1, 1, 0), (0, -1, 0)
_BENDING[_BY_Z, Z_HOOP], _BENDING[_OVER_R, Z_HOOP] = (-1, 1, 0), (0, 0, -1)


def _term(field: Any, radius: Any, which: int) -> Any:
    return field / radius if which == _OVER_R else field.grad[which]


def _product(i: int, j: int) -> Callable[..., Any]:
    return lambda u, v, w: _term(v, w.x[1], i) * _term(u, w.x[1], j) * w.x[1]


def _end_load(mesh: MeshTri2) -> FloatArray:
    """Nodal forces of a traction in proportion to radius on the right end, for ∫ t r² dr = 1."""
    z, radius = mesh.doflocs
    facets = mesh.boundary_facets()
    facets = facets[(z[mesh.facets[:, facets]] >= z.max() * (1 - 1e-12)).all(axis=0)]
    nodes = np.vstack([mesh.facets[:, facets], mesh.nvertices + facets])
    first, last = radius[nodes[:2]]
    load = np.zeros(len(z))
    for x, weight in zip(*np.polynomial.legendre.leggauss(3), strict=True):
        shapes = floats([x * (x - 1) / 2, x * (x + 1) / 2, 1 - x**2])
        at = (first + last + x * (last - first)) / 2
        np.add.at(load, nodes, np.outer(shapes, weight * np.abs(last - first) * at**2))
    return floats(load / (load @ radius))


def _terms_at_nodes(at_nodes: Basis, field: FloatArray) -> FloatArray:
    """The three terms of one field at each node, averaged over the elements that meet there."""
    nodes, radius = at_nodes.element_dofs.T.ravel(), at_nodes.mesh.doflocs[1]
    by_z, by_r = (
        np.bincount(nodes, slope.ravel()) / np.bincount(nodes)
        for slope in at_nodes.interpolate(field).grad
    )
    over_r = np.divide(field, radius, out=by_r.copy(), where=radius > 1e-9 * radius.max())
    return floats([by_z, by_r, over_r])


def unit_stresses(mesh: MeshTri2, poisson_ratio: float) -> tuple[FloatArray, FloatArray]:
    """Stresses in MPa at each node for 1 N·m of torque, and their amplitudes for 1 N·m of bending.

    The left end is a plane of symmetry and the right end carries the beam's own linear stress, so
    a plain bar is solved exactly. Stress does not depend on the modulus, which is taken as G = 1.
    """
    element = ElementTriP2()
    basis = Basis(mesh, element, intorder=4)
    at_nodes = Basis(mesh, element, quadrature=(element.doflocs.T, np.ones(6)))
    integrals = {}
    for i, j in combinations_with_replacement(range(3), 2):
        integrals[i, j] = BilinearForm(_product(i, j)).assemble(basis)
        integrals[j, i] = integrals[i, j].T.tocsr()
    elastic = np.diag([2.0, 2, 2, 1, 1, 1])
    elastic[:3, :3] += 2 * poisson_ratio / (1 - 2 * poisson_ratio)

    def combined(weights: FloatArray) -> Any:
        return sum(weights[terms] * matrix for terms, matrix in integrals.items() if weights[terms])

    def stresses(strains: FloatArray, load: FloatArray, held: np.ndarray) -> FloatArray:
        weights = np.einsum("isf,st,jtg->fgij", strains, elastic, strains)
        stiffness = sparse.block_array([[combined(each) for each in row] for row in weights])
        free = np.flatnonzero(~held)
        matrix = sparse.csr_array(stiffness)[free][:, free].tocsc()
        factors = splu(
            matrix, "MMD_AT_PLUS_A", 0.0, relax=4, panel_size=4, options={"SymmetricMode": True}
        )
        fields = np.zeros(load.size)
        fields[free] = factors.solve(load.ravel()[free])
        terms = [_terms_at_nodes(at_nodes, field) for field in fields.reshape(load.shape)]
        return floats(np.einsum("tsf,ftn->ns", strains, floats(terms)) @ elastic)

    z, radius = mesh.doflocs
    on_axis, on_left = radius <= 1e-9 * radius.max(), z <= 1e-12 * z.max()
    anchor = np.arange(len(z)) == np.argmax(on_left)  # stops the body sliding sideways
    load = 1e3 / np.pi * _end_load(mesh)
    return (
        stresses(_TORSION, load[None] / 2, on_axis | on_left),
        stresses(
            _BENDING, np.outer([0, 0, 1], load), np.array([anchor, on_axis, on_axis | on_left])
        ),
    )
