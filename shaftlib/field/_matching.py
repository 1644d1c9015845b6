"""Matching the strength field to the ideal one by the choice of case depth and core."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from shaftlib._arrays import FloatArray, Values, bisect, floats, plain
from shaftlib.field._shaft import HardenedSection, critical_point
from shaftlib.sections import Load

_FEW = 16  # designs, up to which a search spends its time on NumPy's calls and not on the sums


def _bisect_ahead(
    passes: Callable[[Values], ArrayLike], low: FloatArray, high: FloatArray, ahead: int
) -> FloatArray:
    """`bisect` for a few designs. Each call tries all points that `ahead` halvings could visit."""

    def at(rows: Any, place: Any) -> Any:
        return np.take_along_axis(rows, place[None], axis=0)[0]

    for _ in range(40 // ahead):
        points = np.linspace(low, high, 2**ahead + 1)
        passed, below = np.asarray(passes(points)), np.zeros(low.shape, dtype=int)
        for step in 2 ** np.arange(ahead)[::-1]:
            below = np.where(at(passed, below + step), below, below + step)
        low, high = at(points, below), at(points, below + 1)
    return high


def required_case_depth_mm(shaft: HardenedSection, load: Load) -> Values:
    """The least case depth with a margin of 1 at every depth, or NaN when no depth can pass.

    The profile keeps its shape and slides. The answer is in the profile's own measure of case
    depth, at its `limit_hv`, and is 0 when the section passes with no case in that measure.
    """

    def passes(case_depth_mm: Values) -> ArrayLike:
        return floats(critical_point(shaft.with_case_depth(case_depth_mm), load).margin) >= 1

    present = shaft.profile.case_depth_mm
    passes_now = passes(present)
    # Searching on one side of the present depth keeps the answer true to the present verdict,
    # even for a traverse whose scatter makes the margin rise and fall.
    low = np.where(passes_now, 0.0, present)
    high = np.where(passes_now, present, present + shaft.section.wall_mm)
    if low.size > _FEW:
        found = bisect(passes, low, high)
    else:
        found = _bisect_ahead(passes, low, high, 8 if low.size == 1 else 4)
    least = np.where(passes(low), low, found)
    if not low.ndim and passes_now:
        return plain(least)
    # However deep the bore's case, it does not cure a soft skin on the outer surface.
    outer_case = replace(shaft, hardened_bore=False).with_case_depth(high)
    possible = np.logical_or(passes_now, floats(critical_point(outer_case, load).margin) >= 1)
    return plain(np.where(possible, least, np.nan))


def margin_window(
    shaft: HardenedSection, load: Load, case_depth_mm: ArrayLike, core_hardness_hv: ArrayLike
) -> FloatArray:
    """The least margin of one design for each core hardness (rows) and case depth (columns)."""
    rows = []
    for core in floats(core_hardness_hv):
        variant = replace(shaft, profile=shaft.profile.with_core_hardness(core))
        rows.append(critical_point(variant.with_case_depth(floats(case_depth_mm)), load).margin)
    return floats(rows)
