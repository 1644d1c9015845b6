"""The fatigue view and the pasted traverse, against the studies that their part files run."""

import os
from collections import Counter
from urllib.parse import quote, urlsplit

import numpy as np
import pytest

from shaftlib.checks import Check

DESIGNS = int(os.environ.get("EXPLORER_DESIGNS", 12))
STUDIES = {"static": "hollow_shaft", "fatigue": "fatigue_field"}
TRAVERSE = "Depth (mm), HV\n0.1, 680\n1, 650\n2, 520\n3, 330\n4.5, 290\n6, 285"


def seeded_inputs(rng, view):
    """A plain shaft whose surface stress is of the order of its strength."""
    outer = round(rng.uniform(16, 60), 1)
    inner = round(outer * rng.choice([0, rng.uniform(0.2, 0.7), rng.uniform(0.86, 0.94)]), 1)
    nm_per_mpa = np.pi * (outer**4 - inner**4) / outer / 16e3
    return {
        "view": view,
        "outer_diameter_mm": outer,
        "inner_diameter_mm": inner,
        "joint_angle_deg": rng.choice([0, round(rng.uniform(3, 30))]),
        "surface_hardness_hv": rng.integers(450, 780),
        "core_hardness_hv": rng.integers(200, 420),
        "case_depth_mm": round(rng.uniform(0.01, 0.15) * outer, 2),
        "transition_mm": round(rng.uniform(0.1, 1.5), 2),
        "safety_factor": round(rng.uniform(1, 1.4), 2),
        "torque_nm": round(rng.uniform(250, 800) * nm_per_mpa),
        "mpa_per_hv": round(rng.uniform(2.8, 4.6), 2),
        "hardened_bore": rng.random() < 0.3,
        "torque_amplitude_nm": round(rng.uniform(80, 380) * nm_per_mpa),
        "mean_torque_nm": rng.choice([0, round(rng.uniform(0, 300) * nm_per_mpa)]),
        "required_cycles": round(10 ** rng.uniform(4, 8)),
        "required_turns": round(10 ** rng.uniform(5, 8)),
        "roughness_rz_um": round(rng.uniform(1, 30), 1),
        "process": rng.choice(["induction", "case_hardening"]),
    }


def seeded_traverse(rng, inputs):
    """One or two noisy runs in HV or HRC, which may stop short of the core."""
    wall = (inputs["outer_diameter_mm"] - inputs["inner_diameter_mm"]) / 2
    depth = np.linspace(rng.choice([0.02, 0.1]) * wall, rng.uniform(0.3, 0.98) * wall, 12).round(3)
    left = 1 / (1 + (depth / (rng.uniform(0.15, 0.45) * wall)) ** 5)
    scale, core, fall, noise = [("HV", 280, 400, 8), ("HRC", 26, 33, 0.7)][rng.integers(2)]
    runs = [core + fall * left + rng.normal(0, noise, 12) for _ in range(rng.integers(1, 3))]
    rows = ["\t".join(map(str, row)) for row in zip(depth, *np.round(runs, 1), strict=True)]
    return "\n".join(["\t".join(["Depth (mm)", *[scale] * len(runs)]), *rows])


@pytest.mark.parametrize(
    ("view", "is_pasted"),
    [("static", False), ("static", True), ("fatigue", False), ("fatigue", True)],
)
def test_the_study_gives_the_same_margins_and_verdict(
    explorer, results_of, tmp_path, view, is_pasted
):
    rng, met = np.random.default_rng([len(view), is_pasted]), Counter()
    for place in range(DESIGNS):
        inputs = seeded_inputs(rng, view)
        explorer.reset()
        explorer.enter(inputs)
        if is_pasted:
            explorer.paste(seeded_traverse(rng, inputs))
        shown = explorer.shown
        done = results_of(STUDIES[view], explorer.save(tmp_path / str(place)))
        assert done["borrowed"] == done["unused"] == [], inputs
        results = done["results"]
        assert explorer.margin == pytest.approx(results["min_margin"], rel=1e-3), inputs
        assert explorer.depth_mm == pytest.approx(results["critical_depth_mm"], abs=0.02), inputs
        assert shown["verdict"].lower() == done["status"], (inputs, done["checks"])
        margins = [
            Check("", each["value"], each["limit"], at_most=each["at_most"]).margin
            for each in done["checks"]
        ]
        # A study lists some checks only when they fail, or come near to it.
        for margin in explorer.checks:
            is_listed = pytest.approx(margin, rel=0.01) in [*margins, results["fracture_margin"]]
            assert is_listed or margin >= 1, (inputs, done["checks"])
            met["other checks"] += is_listed
        met.update([shown["verdict"], "deep" if explorer.depth_mm else "surface"])
    assert met["Passes"] >= 2 and met["Fails"] >= 2 and met["deep"] >= 2, met
    assert met["other checks"] >= DESIGNS, met


def test_the_downloads_of_the_fatigue_view_run_together(explorer, results_of, tmp_path):
    explorer.press("Fatigue")
    explorer.press("Tang, improved")
    done = results_of("fatigue_field", explorer.download(tmp_path))
    assert done["status"] == explorer.shown["verdict"].lower() == "passes"
    assert any("predicted, not measured" in each for each in done["warnings"] + done["notes"])
    life = explorer.shown["advice"].partition("about ")[2].partition(" cycles")[0]
    assert int(life.replace("\u202f", "")) == pytest.approx(
        done["results"]["life_cycles"], rel=0.05
    )


@pytest.mark.parametrize(
    "text",
    [
        "0.1\t680\n1\t650\n2\t520\n3\t330\n4.5\t290\n6\t285\n",
        "Tiefe [mm];HV1\r\n0,1;680\r\n1;650\r\n2;520\r\n3;330\r\n4,5;290\r\n6;285",
        "Depth (µm), HV\n100\t680\n1000\t650\n2000\t520\n3000\t330\n4500\t290\n6000\t285",
        "# Shaft 7\ndepth (mm) HV\n0,1 680\n1 650\n\n2 520\n3 330\n4,5 290\n6 285",
        "Depth,HV,HV\n0.1,680,700\n1,650,\n2,520,900\n3,330,331\n4.5,290,290\n6,285,290",
    ],
)
def test_other_layouts_give_the_same_margin(explorer, text):
    explorer.paste(TRAVERSE)
    expected = explorer.shown
    assert "The case depth is 1.77 mm to 550 HV" in expected["read"]
    assert "case_depth_mm" not in explorer.design
    explorer.paste(text)
    assert explorer.shown["margin"] == expected["margin"], explorer.shown["doubt"]


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("0.1, 58\n1, 55\n2, 30", "If these are HRC"),
        ("Depth, HRC\n0.1, 680\n1, 650\n2, 300", "outside 10 to 70 HRC"),
        ("Depth, HRA\n0.1, 80\n1, 78\n2, 65", "HV or HRC, not “HRA”"),
        ("HV, Depth\n680, 0.1\n650, 1\n300, 2", "must be the depth"),
        ("Depth, HV, HV max\n0.1, 680, 700\n1, 650, 700\n2, 300, 400", "not “HV max”"),
        ("1\t0.1\t680\n2\t1\t650\n3\t2\t300", "more than 2 values"),
        ("1, 680\n2, 650\n3, 300", "may number the indents"),
        ("100, 680\n1000, 650\n2000, 300", "past the axis"),
        ("0.1, 680\n1, 650\n2, 300\n0.1, 690", "must rise"),
        ("0.1, 680\n1, 650", "three readings"),
        ("0.1, 680\n1, <b>650</b>\n2, 300", "“1 <b>650</b>” is not a depth and a hardness"),
    ],
)
def test_a_doubtful_traverse_gets_no_verdict(explorer, text, reason):
    before = explorer.shown
    explorer.paste(text)
    explorer.slide(torque_nm=1000)
    assert explorer.shown["verdict"] == "Unclear" and reason in explorer.shown["doubt"]
    assert explorer.page.locator(".ex-download").is_hidden()
    assert explorer.page.input_value("#ex-traverse") == text
    explorer.slide(torque_nm=3700)
    explorer.press("Clear")
    assert explorer.shown == before


def test_a_link_holds_the_view_and_the_traverse(explorer, open_explorer):
    explorer.press("Fatigue")
    explorer.paste(TRAVERSE)
    explorer.page.select_option("#ex-process", "induction")
    explorer.page.wait_for_function("location.search.includes('process=induction')")
    again = open_explorer(f"?{urlsplit(explorer.page.url).query}")
    assert (again.design, again.shown) == (explorer.design, explorer.shown)
    assert again.page.locator("#ex-traverse").is_visible()


def test_a_link_with_a_broken_traverse_gets_no_verdict(open_explorer):
    explorer = open_explorer(f"?traverse={quote(TRAVERSE[:27])}")
    assert explorer.shown["verdict"] == "Unclear"
