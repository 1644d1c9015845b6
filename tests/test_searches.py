"""The shortcuts that searches and solvers take, against the long way."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.linalg import solveh_banded

from shaftlib._arrays import bisect_rounded
from shaftlib.joint._sleeve import _solve_banded


@given(
    st.floats(0.01, 5), st.floats(0, 40), st.lists(st.floats(0, 50), min_size=1), st.integers(0, 2)
)
def test_a_rounded_search_finds_the_first_step_that_passes(low, span, needed, digits):
    high, scale = low + span, 10**digits

    def passes(values):
        assert np.all((low <= values) & (values <= high))
        return values >= np.array(needed)

    steps = [k / scale for k in range(int(low * scale) + 1, 50 * scale) if k / scale < high]
    expected = [next((step for step in steps if step >= each), high) for each in needed]
    assert np.all(bisect_rounded(passes, low, high, digits) == expected)


@given(st.integers(1, 12), st.integers(1, 40), st.integers(1, 4))
def test_a_band_solved_by_blocks_agrees_with_lapack(width, beyond, cases):
    rng = np.random.default_rng([width, beyond])
    band = rng.uniform(-1, 1, (width + 1, width + beyond))
    band[-1] += 2 * width + 1
    loads = rng.normal(size=(width + beyond, cases))
    expected = solveh_banded(band, loads)
    assert _solve_banded(np.asfortranarray(band), loads) == pytest.approx(expected, abs=1e-13)
