"""What the inputs accept, and what the page then says."""

import pytest
from explorer.driver import LI


def test_a_screen_reader_gets_names_units_and_the_verdict(explorer):
    slider = explorer.page.get_by_role("slider", name="Torque", exact=True)
    slider.press("End")
    assert slider.get_attribute("aria-valuetext") == "8000 N·m"
    spoken = f"Fails. The least margin is {explorer.shown['margin']}"
    explorer.page.get_by_role("status").filter(has_text=spoken).wait_for(state="attached")
    assert explorer.page.locator(".ex-presets [aria-pressed=true]").count() == 0


@pytest.mark.parametrize(
    ("lower", "upper", "gap"),
    [
        ("inner_diameter_mm", "outer_diameter_mm", 0.2),
        ("core_hardness_hv", "surface_hardness_hv", 0),
    ],
)
def test_bore_and_core_stop_at_their_limit_and_give_way_to_it(explorer, lower, upper, gap):
    explorer.slider(upper).press("Home")
    assert explorer.design[lower] == pytest.approx(explorer.design[upper] - gap)
    assert "so it is set to" in explorer.note(lower)
    explorer.slide(**{upper: LI[upper]})
    assert explorer.design == LI and not explorer.note(lower)

    explorer.slider(lower).press("End")
    assert explorer.design == pytest.approx(LI | {lower: LI[upper] - gap})
    assert float(explorer.slider(lower).input_value()) == explorer.design[lower]
    assert "so it is set to" in explorer.note(lower)


def test_typed_numbers(explorer):
    explorer.type("outer_diameter_mm", "30,5")
    explorer.type("torque_nm", "20 000")
    assert explorer.design == LI | {"outer_diameter_mm": 30.5, "torque_nm": 20000}
    assert explorer.slider("torque_nm").input_value() == "20000"
    explorer.type("torque_nm", "<b>9</b>")
    assert "not “<b>9</b>”. It stays 20000 N·m." in explorer.note("torque_nm")
    assert explorer.design["torque_nm"] == 20000


def test_a_thin_wall_fails_by_buckling(open_explorer):
    explorer = open_explorer("?outer_diameter_mm=60&inner_diameter_mm=58&torque_nm=3000")
    assert explorer.margin > 1
    assert (explorer.shown["verdict"], explorer.shown["place"]) == ("Fails", "buckling")


def test_a_paper_s_strength_factor_on_another_section_brings_a_caution(explorer):
    assert not explorer.shown["caution"]
    explorer.slide(outer_diameter_mm=40)
    assert "4.63 MPa/HV" in explorer.shown["caution"]
    explorer.slide(mpa_per_hv=3.2)
    assert not explorer.shown["caution"]
