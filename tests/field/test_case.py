"""A part's hardness from its drawing or its traverse, and the quick paths through the searches."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from shaftlib import field, io, steel
from shaftlib.checks import InputError, ShaftWarning
from shaftlib.sections import Load, RoundSection

LAW = steel.ProportionalStrength(3)
NOTE = {"surface": "600-700 HV", "core": "230-300 HV", "case_depth_mm": "3-4", "limit": "400 HV"}
DEPTHS = [0, 2, 3, 3.5, 4, 5, 15]
READINGS = [650, 640, 560, 420, 270, 240, 235]


def measured(depth=DEPTHS, hardness=READINGS, note=None, limit_hv=550):
    return field.hardness_case(note, [field.HardnessRun(depth, hardness)], limit_hv)


@pytest.mark.parametrize("name", ["hollow_shaft", "solid_shaft", "fatigue_field"])
@pytest.mark.filterwarnings("ignore::shaftlib.checks.ShaftWarning")
def test_the_assumed_shape_lies_under_the_traverse_that_it_states(name):
    runs = io.read_hardness(io.data_path(f"examples/{name}_traverse.csv")).data
    real = field.Traverse(runs, 500)
    depth = np.linspace(0, 10, 500)
    note = {
        "surface": f"{real.hardness_hv(0.0)} HV",
        "core": f"{real.hardness_hv(depth).min()} HV",
        "case_depth_mm": real.case_depth_mm,
        "limit": "500 HV",
    }
    assumed = field.hardness_case(note).profile
    assert (assumed.hardness_hv(depth) <= real.hardness_hv(depth) + 1e-9).all()


def test_the_advised_depth_passes_when_the_drawing_states_it():
    def shaft(depth):
        return field.hardness_case(NOTE | {"case_depth_mm": depth}).section(RoundSection(30), LAW)

    load = Load(3000)
    required = field.required_case_depth_mm(shaft(3), load)
    assert required > 3
    assert field.critical_point(shaft(required), load).margin == pytest.approx(1, abs=1e-9)


@pytest.mark.parametrize(
    ("change", "failed"),
    [
        ({}, []),
        ({"surface": "660 HV"}, ["Least measured surface hardness"]),
        ({"surface": "600-640 HV"}, ["Greatest measured surface hardness"]),
        ({"case_depth_mm": 3.6}, ["Least measured case depth at 400 HV"]),
        ({"case_depth_mm": "2-3"}, ["Greatest measured case depth at 400 HV"]),
        ({"surface": "700 HV", "limit": "680 HV"}, None),
        ({"core": "240 HV"}, ["Least measured core hardness"]),
        ({"core": "200-220 HV"}, ["Greatest measured core hardness"]),
    ],
)
def test_a_traverse_is_checked_against_each_end_of_each_range(change, failed):
    checks = measured(note=NOTE | change).conformity()
    failed_names = [check.name for check in checks if not check.passed]
    soft = ["Least measured surface hardness", "Least measured case depth at 680 HV"]
    assert failed_names == (soft if failed is None else failed)


def test_the_guards_on_a_traverse():
    halfway = measured(limit_hv=700)
    assert (halfway.profile.limit_hv, halfway.missed_limit_hv) == (442.5, 700)
    assert not measured([0, 10], [300, 300]).has_case
    with pytest.warns(ShaftWarning, match="rises again"):
        measured([0, 1, 2, 3, 4], [650, 400, 640, 300, 290])
    with pytest.raises(InputError, match="hardening or hardness_file"):
        field.hardness_case()


def test_only_a_short_traverse_is_put_over_soft_steel():
    whole, short = measured(), measured(DEPTHS[:4], READINGS[:4])
    assert whole.softest_profile(whole.section(RoundSection(60), LAW)) is None
    assert short.softest_profile(short.section(RoundSection(30, 23), LAW)) is None
    assert short.softest_profile(short.section(RoundSection(30), LAW)).hardness_hv(4) == 130


def test_a_case_at_the_bore_never_overrules_a_reading():
    case = measured([0, 1, 2, 4, 6], [650, 640, 300, 290, 280])
    shaft = case.section(RoundSection(40, 20), LAW, hardened_bore=True)
    assert shaft.hardness_hv(np.array([6, 10])) == pytest.approx([280, 650])
    assert not case.section(RoundSection(40, 27), LAW, hardened_bore=True).hardened_bore


@settings(max_examples=15)
@given(st.floats(2000, 3200), st.booleans(), st.booleans(), st.sampled_from([0, 0.3]))
def test_the_quick_searches_agree_with_the_general_ones(torque, modelled, both, case_sd):
    profile = field.ThreeSegmentProfile(650, 240, 2, 0.6) if modelled else measured().profile
    quick = field.HardenedSection(RoundSection(30, 12), profile, LAW, both)
    general = replace(quick, strength_law=lambda hv: 3 * hv)
    load, scatter = Load(torque, 10), field.Scatter(0.05, 0.04, case_sd)
    found = [
        (
            field.critical_point(each, load).margin,
            field.failure_probability(each, load, scatter, samples=500, by_depth=False).probability,
        )
        for each in (quick, general)
    ]
    assert found[0] == pytest.approx(found[1], rel=1e-12)
    torques = torque * np.linspace(1, 0.5, 20)  # so many are halved one step at a time
    swept = field.required_case_depth_mm(quick, Load(torques, 10))
    assert field.required_case_depth_mm(quick, load) == pytest.approx(swept[0], abs=1e-9)
    few = field.required_case_depth_mm(quick, Load(torques[::4], 10))
    assert few == pytest.approx(swept[::4], abs=1e-9)
