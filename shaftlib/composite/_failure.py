"""Tsai and Wu's criterion in three dimensions."""

from functools import lru_cache

import numpy as np

from shaftlib._arrays import FloatArray, Values, floats, plain
from shaftlib.checks import InputError, require_finite
from shaftlib.composite._ply import Ply


@lru_cache(16)  # searches ask by the thousand
def _coefficients(ply: Ply) -> tuple[FloatArray, FloatArray]:
    """a_i and a_ij. a_44 = 2 (a_22 − a_23) makes the criterion alike about the fibre."""
    tension = floats([ply.fibre_tension_mpa, *[ply.transverse_tension_mpa] * 2])
    compression = floats([ply.fibre_compression_mpa, *[ply.transverse_compression_mpa] * 2])
    normal = 1 / (tension * compression)
    quadratic = np.diag([*normal, 3 * normal[1], *[ply.shear_strength_mpa**-2] * 2])
    quadratic[:3, :3] = np.sqrt(np.outer(normal, normal)) * (1.5 * np.eye(3) - 0.5)
    return np.append(1 / tension - 1 / compression, np.zeros(3)), quadratic


def _checked(name: str, stress_mpa: FloatArray) -> FloatArray:
    require_finite(**{name: stress_mpa})
    if np.shape(stress_mpa)[-1:] != (6,):
        raise InputError(f"{name} needs six components on its last axis: 1, 2, 3, 23, 13, 12")
    return floats(stress_mpa)


def tsai_wu_index(ply: Ply, stress_mpa: FloatArray) -> Values:
    """The failure index of stresses in the ply's axes. The ply fails at 1.

    The index is not in proportion to load and may be negative, so judge a margin by
    `strength_ratio`. The interaction terms are a_ij = −√(a_ii a_jj) / 2, and the strengths through
    the thickness are taken as those across the fibre.
    """
    linear, quadratic = _coefficients(ply)
    stress = _checked("stress_mpa", stress_mpa)
    return plain(np.sum((linear + stress @ quadratic) * stress, axis=-1))


def strength_ratio(ply: Ply, stress_mpa: FloatArray, held_mpa: FloatArray | None = None) -> Values:
    """The factor on `stress_mpa` that brings the Tsai-Wu index to 1.

    `held_mpa` is a further stress that does not grow with it. The ratio is 0 where that alone
    fails the ply, and infinite where no factor does.
    """
    linear, quadratic = _coefficients(ply)
    stress = _checked("stress_mpa", stress_mpa)
    held = np.zeros(6) if held_mpa is None else _checked("held_mpa", held_mpa)
    room = np.maximum(1 - tsai_wu_index(ply, held), 0)
    a = np.maximum(np.sum(stress @ quadratic * stress, axis=-1), 0)
    b = np.sum((linear + 2 * held @ quadratic) * stress, axis=-1)
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        return plain(np.where(room > 0, 2 * room / np.abs(b + np.sqrt(b * b + 4 * a * room)), 0))
