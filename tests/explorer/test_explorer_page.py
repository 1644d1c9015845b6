"""The explorer in the built book: keyboard and mouse, the layout and the themes."""

import numpy as np
import pytest
from explorer.driver import FOLDED, MAIN, PHONE
from matplotlib.colors import to_hex

from shaftlib.plots import style

pytestmark = pytest.mark.book


@pytest.fixture
def address(book):
    return (book / "book" / "explorer.html").as_uri()


def colour(explorer, selector, property_name):
    """A colour as the browser paints it, as red, green and blue from 0 to 1."""
    text = explorer.page.locator(selector).first.evaluate(
        "(element, name) => getComputedStyle(element)[name]", property_name
    )
    return np.array(text.removeprefix("rgb(").removesuffix(")").split(","), dtype=float) / 255


def contrast(*colours):
    """The contrast ratio of WCAG 2."""
    linear = [np.where(c <= 0.04045, c / 12.92, ((c + 0.055) / 1.055) ** 2.4) for c in colours]
    dark, light = sorted(each @ [0.2126, 0.7152, 0.0722] + 0.05 for each in linear)
    return light / dark


def test_the_keyboard_reaches_and_works_every_control(explorer):
    keys = explorer.page.keyboard

    def tab_to(locator):
        keys.press("Tab")
        assert locator.evaluate("e => e === document.activeElement")
        assert locator.evaluate("e => getComputedStyle(e).outlineStyle") == "solid"

    def work(name):
        before = explorer.design[name], explorer.page.inner_html(".ex-stage")
        tab_to(explorer.page.locator(f"#ex-{name}-typed"))
        tab_to(explorer.slider(name))
        keys.press("ArrowRight")
        assert explorer.design[name] > before[0]
        assert explorer.page.inner_html(".ex-stage") != before[1]

    explorer.page.get_by_role("button", name="Li, hollow").focus()
    for route in ("original", "improved"):
        tab_to(explorer.page.get_by_role("button", name=f"Tang, {route}"))
    keys.press("Enter")
    assert explorer.design["inner_diameter_mm"] == 0
    for name in MAIN:
        work(name)
    for summary in explorer.page.locator("#ex summary").all():
        tab_to(summary)
    keys.press("Enter")
    for name in FOLDED:
        work(name)
    tab_to(explorer.page.get_by_label("Hardened bore"))
    keys.press("Space")
    assert explorer.design["hardened_bore"]
    for label in ("Copy link", "Download part file"):
        tab_to(explorer.page.get_by_role("button", name=label))


def test_a_drag_moves_the_results_at_once_and_the_slider_holds_still(explorer):
    slider, mouse = explorer.slider("torque_nm"), explorer.page.mouse
    box, margins = slider.bounding_box(), []
    slider.hover()
    mouse.down()
    for share in (0.3, 0.6, 0.9):
        mouse.move(box["x"] + share * box["width"], box["y"] + box["height"] / 2)
        margins.append(explorer.margin)
    assert margins[0] > 1 > margins[1] > margins[2]
    assert slider.bounding_box() == box


@pytest.mark.parametrize(
    ("width", "view"), [(320, "fatigue"), (390, "static"), (700, "fatigue"), (1024, "static")]
)
def test_nothing_scrolls_sideways_or_is_cut_off(open_explorer, width, view):
    size = {"viewport": {"width": width, "height": 740}}
    explorer = open_explorer(f"?preset=tang_original&{'w' * 99}=1&view={view}", **PHONE | size)
    explorer.unfold()
    assert explorer.page.evaluate("document.documentElement.scrollWidth") <= width
    assert explorer.page.locator(".ex-table").evaluate("e => e.scrollWidth <= e.clientWidth")
    assert not explorer.page.locator(".ex-chart").evaluate(
        """chart => [...chart.querySelectorAll("text")].filter(text => {
            const box = text.getBBox();
            return box.x < 0 || box.x + box.width > chart.clientWidth;
        }).map(text => text.textContent)"""
    )


def test_the_chart_is_redrawn_to_fit_when_the_window_changes(open_explorer):
    page = open_explorer(**PHONE).page
    page.set_viewport_size({"width": 740, "height": 390})
    page.wait_for_function(
        """() => {
            const chart = document.querySelector(".ex-chart");
            const [drawn, box] = [chart.viewBox.baseVal, chart.getBoundingClientRect()];
            return Math.hypot(drawn.width - box.width, drawn.height - box.height) < 0.1;
        }""",
        timeout=5000,
    )


def test_on_a_phone_the_chart_and_the_slider_in_use_are_both_in_sight(open_explorer):
    explorer = open_explorer(**PHONE, reduced_motion="reduce")
    in_sight = """e => {
        const box = e.getBoundingClientRect();
        return [box.top + 2, box.bottom - 2].every(
            y => e.contains(document.elementFromPoint(box.left + box.width / 2, y)));
    }"""
    for name in reversed(MAIN):
        explorer.slider(name).focus()
        for each in (explorer.slider(name), explorer.page.locator(".ex-stage")):
            explorer.page.wait_for_function(in_sight, arg=each.element_handle(), timeout=5000)
    explorer.slider("case_depth_mm").tap()
    assert explorer.design["case_depth_mm"] == pytest.approx(4, abs=0.2)


def test_colours_are_the_handbook_s(explorer):
    for name in ("STRESS", "STRENGTH", "MARGIN"):
        drawn = colour(explorer, f".ex-chart .ex-{name.lower()}", "stroke")
        assert to_hex(drawn) == to_hex(getattr(style, name))
    key = explorer.page.locator(".ex-key-bar").evaluate(
        "bar => bar.style.backgroundImage.match(/\\d+/g).map(Number)"
    )
    expected = style.MARGIN_MAP(np.linspace(0, 1, 5))[:, :3]
    assert np.reshape(key, (5, 3)) / 255 == pytest.approx(expected, abs=0.01)


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_both_themes_are_legible(open_explorer, theme):
    explorer = open_explorer(color_scheme=theme)
    assert explorer.page.locator("html").get_attribute("data-theme") == theme
    paper = colour(explorer, ".ex-stage", "backgroundColor")
    assert (paper.mean() < 0.5) == (theme == "dark")
    for mark in ("stress", "ideal", "strength", "margin", "critical", "axis"):
        assert contrast(colour(explorer, f".ex-chart .ex-{mark}", "stroke"), paper) >= 3, mark
    assert contrast(colour(explorer, ".ex-tick", "fill"), paper) >= 4.5
    for preset in ("Li, hollow", "Tang, original"):
        explorer.press(preset)
        for words in (".ex-verdict strong", "#ex label", "#ex [type=text]", ".ex-origin"):
            assert contrast(colour(explorer, words, "color"), paper) >= 4.5, words


def test_it_works_offline_from_the_book_s_own_files(open_explorer, book):
    explorer, asked = open_explorer(), []
    explorer.page.on("request", lambda request: asked.append(request.url))
    explorer.page.reload()
    explorer.slide(torque_nm=5000)
    assert explorer.shown["verdict"] == "Fails"
    assert asked and all(url.startswith(book.as_uri()) for url in asked)


def test_no_other_page_loads_it(book):
    pages = [
        p for p in book.rglob("*.html") if "_static/explorer/" in p.read_text(encoding="utf-8")
    ]
    assert pages == [book / "book" / "explorer.html"]


def test_without_javascript_the_page_says_so(open_explorer):
    page = open_explorer(java_script_enabled=False).page
    assert page.locator("#ex").is_hidden()
    assert "needs JavaScript" in page.inner_text("article")
