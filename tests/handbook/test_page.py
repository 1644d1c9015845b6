import html
import re
from io import BytesIO

import matplotlib.pyplot as plt
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from shaftlib import page
from shaftlib.checks import Check
from shaftlib.handbook._html import markdown_html
from shaftlib.page._markdown import markdown_table
from shaftlib.page._output import _IMAGE_DPI, _png


@given(st.text("ab <>&|*_`$\\[](){}#!:/@~-\n\"'", min_size=1))
def test_any_text_stays_text_in_a_table(text):
    rendered = markdown_html(markdown_table([{"Name": f"x{text}x", "Next": "y"}]))
    cell, following = re.findall(r"<td[^>]*>(.*?)</td>", rendered)
    assert html.unescape(re.sub("</?code>", "", cell)) == f"x{text}x".replace("\n", " ")
    assert ("<" not in re.sub("</?code>", "", cell), following) == (True, "y")


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (1234.56, "1235"),
        (9.99996, "10.00"),
        (-0.012345, "−0.01235"),
        (282108, "282,108"),
        (2e10, "2.00e10"),
        (float("nan"), "none"),
    ],
)
def test_numbers(value, text):
    assert page.number(value) == text


def test_a_near_miss_does_not_read_as_its_limit(capsys):
    page.verdict(
        [Check("Stress", 5, 10, at_most=True), Check("Margin", 0.999996, 1, remedy="Harden.")]
    )
    shown = capsys.readouterr().out
    assert "fails 1 of 2 checks.** Governing check: Margin, which is 0.999996" in shown
    assert "Harden." in shown


@pytest.mark.parametrize(
    "row",
    [
        page.PaperRow("a", 100, 101, "reproduced"),
        page.PaperRow("a", 100, float("nan"), "reproduced"),
        page.PaperRow("a", 100, 100.1, "differs", "why"),
        page.PaperRow("a", 100, 120, "differs"),
        page.PaperRow("a", 100, 100, "not reproducible", "why"),
        page.PaperRow("a", "yes", "no", "reproduced"),
    ],
)
def test_a_row_that_drifts_from_its_status_stops_the_notebook(row):
    with pytest.raises(AssertionError, match="recorded status"):
        page.against_paper([row])


@given(st.lists(st.sampled_from(["<b>", "</mtext>", "&lt;", "&#60;i>", "x", " ", "}", r"\text{"])))
def test_maths_lets_no_html_through(pieces):
    rendered = markdown_html(rf"$\text{{a {''.join(pieces)}}}$ and $\href{{javascript:x}}{{y}}$")
    assert not re.search(r"<[bi]>|href=", rendered)
    assert rendered.count("<mtext") == rendered.count("</mtext>")


@pytest.mark.parametrize("settings", [{}, {"savefig.bbox": "tight"}])
def test_a_figure_has_the_pixels_that_savefig_gives(settings):
    def drawn():
        fig, ax = plt.subplots(layout="constrained")
        ax.plot([0, 1], label="Stress")
        ax.set(aspect="equal", xlabel=r"$\sigma$ [MPa]")
        fig.legend(loc="outside lower center")
        plt.close(fig)
        return fig

    with plt.rc_context(settings):
        drawn().savefig(saved := BytesIO(), format="png", dpi=_IMAGE_DPI)
        shown = _png(fig := drawn())
    assert np.array_equal(plt.imread(BytesIO(shown)), plt.imread(BytesIO(saved.getvalue())))
    assert fig.dpi == drawn().dpi
