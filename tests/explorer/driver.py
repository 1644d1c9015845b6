"""The explorer as a reader works it, and the library's answer for the same design."""

from urllib.parse import unquote

from shaftlib import field, page
from shaftlib.sections import Load, RoundSection

DESKTOP = {"viewport": {"width": 1400, "height": 900}}
PHONE = {"viewport": {"width": 390, "height": 740}, "is_mobile": True, "has_touch": True}

MAIN = (
    "outer_diameter_mm",
    "inner_diameter_mm",
    "torque_nm",
    "joint_angle_deg",
    "surface_hardness_hv",
    "core_hardness_hv",
    "case_depth_mm",
)
FOLDED = ("transition_mm", "mpa_per_hv", "safety_factor")
LI = {
    name: getattr(page.paper_inputs("hollow_shaft"), name)
    for name in (*MAIN, *FOLDED, "hardened_bore")
}

_SLIDE = """values => Object.entries(values).forEach(([name, value]) => {
    const input = document.getElementById(`ex-${name}`);
    if (input.type === "checkbox") return input.checked === value || input.click();
    input.value = value;
    input.dispatchEvent(new Event("input", {bubbles: true}));
})"""
_ENTER = """texts => Object.entries(texts).forEach(([name, text]) => {
    if (name === "view") return document.querySelector(`.ex-views [value=${text}]`).click();
    const box = document.querySelector(`[data-input=${name}] :is(input, select)`);
    if (box.type === "checkbox") box.checked = text === "True";
    else box.value = text;
    box.dispatchEvent(new Event("change"));
})"""
_OFFERED = """() => {
    const files = [];
    HTMLAnchorElement.prototype.click = function () { files.push([this.download, this.href]); };
    document.querySelectorAll(".ex-download, .ex-table-file:not([hidden])").forEach(b => b.click());
    delete HTMLAnchorElement.prototype.click;
    return files;
}"""
_DESIGN = """() => Object.fromEntries([
    ...[...document.querySelectorAll("#ex [data-input]:not([hidden])")].map(row => {
        const box = row.querySelector("input, select");
        const value = {text: Number(box.value), checkbox: box.checked}[box.type] ?? box.value;
        return [row.dataset.input, value];
    }),
])"""
_SHOWN = """() => Object.fromEntries([...document.querySelectorAll("[data-shows]")].map(
    each => [each.dataset.shows, each.textContent]))"""


def in_library(design):
    """A design as the library's shaft and load."""
    profile = ("surface_hardness_hv", "core_hardness_hv", "case_depth_mm", "transition_mm")
    shaft = field.HardenedSection(
        RoundSection(design["outer_diameter_mm"], design["inner_diameter_mm"]),
        field.ThreeSegmentProfile(*(design[name] for name in profile)),
        field.ProportionalStrength(design["mpa_per_hv"]),
        design["hardened_bore"],
    )
    return shaft, Load(design["torque_nm"], design["joint_angle_deg"], design["safety_factor"])


class Explorer:
    def __init__(self, browser_page):
        self.page = browser_page

    def slider(self, name):
        return self.page.locator(f"#ex-{name}")

    def slide(self, **values):
        """Set sliders in turn, each with the event that a drag would send."""
        self.page.evaluate(_SLIDE, values)

    def slide_through(self, designs):
        """Slide to each design in turn, and give (design, shown) as the page then has them."""
        script = f"all => all.map(each => (({_SLIDE})(each), [({_DESIGN})(), ({_SHOWN})()]))"
        return self.page.evaluate(script, designs)

    def type(self, name, text):
        box = self.page.locator(f"#ex-{name}-typed")
        box.fill(str(text))
        box.press("Enter")

    def press(self, label):
        self.page.get_by_role("button", name=label).click()

    def reset(self):
        """Press the first preset, without the wait for a pointer to get there."""
        self.page.evaluate("document.querySelector('.ex-presets button').click()")

    def unfold(self):
        self.page.locator("summary").get_by_text("More inputs").click()

    def enter(self, inputs):
        """Give inputs as they would be typed or chosen, in one call."""
        self.page.evaluate(_ENTER, {name: str(value) for name, value in inputs.items()})

    def save(self, folder):
        """As `download`, without the browser's slow handling of files."""
        folder.mkdir()
        for name, address in self.page.evaluate(_OFFERED):
            (folder / name).write_text(unquote(address.partition(",")[2]), encoding="utf-8")
        return folder / "shaft.yaml"

    def paste(self, text):
        self.page.locator(".ex-paste").evaluate("details => details.open = true")
        self.page.locator("#ex-traverse").fill(text)

    def download(self, folder):
        """Save the part file and any table that it needs, and give the part file's path."""
        buttons = self.page.locator("#ex").get_by_role("button", name="Download").all()
        paths = []
        for button in buttons:
            with self.page.expect_download() as event:
                button.click()
            paths.append(folder / event.value.suggested_filename)
            event.value.save_as(paths[-1])
        return paths[0]

    @property
    def checks(self):
        """The margins of the other checks."""
        cells = self.page.locator(".ex-checks td").all_text_contents()
        return [float(cell.removeprefix("Fails: ")) for cell in cells]

    def note(self, name):
        return self.page.locator(f"#ex-{name}-note").inner_text()

    @property
    def design(self):
        """The inputs as they stand in their boxes."""
        return self.page.evaluate(_DESIGN)

    @property
    def shown(self):
        """Each result as the text that the reader sees."""
        return self.page.evaluate(_SHOWN)

    @property
    def margin(self):
        return float(self.shown["critical-margin"])

    @property
    def depth_mm(self):
        return float(self.shown["critical-depth"])
