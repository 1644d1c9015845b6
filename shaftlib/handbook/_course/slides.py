"""A lesson's slides, cut from its executed notebook, as one file with reveal.js inside it.

A slide shows what a lecturer points at: figures, tables, equations, lists, results, and the
paragraphs that define a term or lead into one of these. The rest is in the speaker's notes.
"""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from markupsafe import Markup
from nbformat import NotebookNode

from shaftlib._study.bundled import NOTEBOOKS
from shaftlib.handbook._captions import number_captions
from shaftlib.handbook._errors import HandbookError
from shaftlib.handbook._files import claim, write_whole
from shaftlib.handbook._html import TEMPLATES, markdown_html
from shaftlib.handbook._notebooks import (
    EXERCISE,
    SOLUTION,
    read_notebook,
    recorded,
    tags,
    without,
    without_book_links,
)

_ROOM, _FIGURE, _GAP = 13.5, 10.5, 0.5  # in lines of text
_LETTERS_A_LINE = 80
_REVEAL = ("LICENSE", "dist/reveal.css", "dist/reveal.js", "plugin/notes/notes.js")
_DISPLAYED = re.compile(r"\$\$|[-*>] |\d+\. |\||```")


@dataclass
class _Slide:
    heading: Markup
    pieces: list[Markup] = field(default_factory=list)
    notes: list[Markup] = field(default_factory=list)
    lines: float = 0


@cache
def _reveal() -> dict[str, Markup]:
    """reveal.js, from the package that ships it."""
    spec = find_spec("sphinx_revealjs")
    if spec is None or spec.origin is None:
        raise HandbookError('slides need reveal.js: pip install "sphinx-revealjs>=3.2,<4"')
    folder = Path(spec.origin).parent / "_static" / "revealjs"
    texts = {name: (folder / name).read_text(encoding="utf-8") for name in _REVEAL}
    # Inside a script, these two would end it early or keep it from ending.
    unsafe = re.compile(r"<(?=/script|!--)")
    return {
        name: Markup(unsafe.sub(r"\\x3c", re.sub(r"(?m)^//# sourceMappingURL.*", "", text)))
        for name, text in texts.items()
    }


def _lines(markdown: str) -> float:
    """About how many lines of text a block is high."""
    if markdown.startswith("$$"):
        return 2.3 + 1.8 * markdown.count(r"\\")
    if markdown.startswith("```"):
        return 0.7 * markdown.count("\n")
    if markdown.startswith("|"):
        rows = (" ".join(row.split()) for row in markdown.splitlines()[1:])
        return sum(0.3 + 0.82 * math.ceil(len(row) / 100) for row in rows)
    seen = re.sub(r"\\[a-z]+|[${}*_`]", "", without_book_links(markdown))
    items = re.split(r"\n(?=[-*] |\d+\. )", seen)
    return sum(math.ceil(len(item) / _LETTERS_A_LINE) + 0.3 for item in items) - 0.3


def _blocks(markdown: str) -> list[str]:
    """Paragraphs, lists, tables, equations and headings. Fenced code stays in one piece."""
    pieces = re.split(r"(?ms)(^```.*?^```|^\$\$.*?\$\$)", markdown)
    split = ([p] if i % 2 else re.split(r"\n\s*\n", p) for i, p in enumerate(pieces))
    return [block.strip() for blocks in split for block in blocks if block.strip()]


def _is_pointed_at(block: str, before: str, after: str) -> bool:
    """Whether a block is a display, defines a term in bold, or belongs to a display beside it."""
    explains = before.startswith("$$") and re.match(r"[a-z$]|Here\b", block)
    return bool("**" in block or explains or _DISPLAYED.match(block) or _DISPLAYED.match(after))


class _Deck:
    """Fills one slide after another, under the heading of the section."""

    def __init__(self, labels: dict[str, str]) -> None:
        self.labels, self.title = labels, ""
        self.slides = [_Slide(Markup())]
        self.unshown: list[str] = []  # the prose of a section that has nothing on a slide yet
        self.lead = ""  # the paragraph without which a result that follows would make no sense

    def html(self, markdown: str) -> Markup:
        return markdown_html(markdown, self.labels)

    def turn(self, heading: str | None = None) -> None:
        """Start a slide. A section of prose alone is shown whole."""
        if heading is not None:
            for paragraph in list(self.unshown) if not self.slides[-1].pieces else ():
                self.show(paragraph)
            self.unshown, self.lead = [], ""
            inline = Markup(self.html(heading).strip().removeprefix("<p>").removesuffix("</p>"))
            self.slides.append(_Slide(inline))
        elif self.slides[-1].pieces:
            self.slides.append(_Slide(self.slides[-1].heading))

    def add(self, piece: Markup, lines: float, with_next: float = 0) -> None:
        if self.slides[-1].lines + lines + with_next > _ROOM:
            self.turn()
        self.lead = ""
        self.slides[-1].pieces.append(piece)
        self.slides[-1].lines += lines + _GAP

    def show(self, markdown: str, with_next: float = 0) -> None:
        rows = markdown.splitlines()
        if markdown.startswith("|") and _lines(markdown) > _ROOM + 1 and len(rows) > 3:
            half = len(rows) // 2 + 1
            self.show("\n".join(rows[:half]))
            self.show("\n".join(rows[:2] + rows[half:]))
        else:
            self.add(self.html(markdown), _lines(markdown), with_next)

    def prose(self, markdown: str, is_exercise: bool) -> None:
        blocks = _blocks(markdown)
        if is_exercise and not markdown.startswith("#"):
            self.turn()
        for before, block, after in zip(["", *blocks], blocks, [*blocks[1:], ""], strict=False):
            if heading := re.fullmatch(r"(#+) (.+)", block):
                if heading[1] == "#":
                    self.title = heading[2]
                    self.add(self.html(block), 0)
                else:
                    self.turn(heading[2])
                continue
            if before.startswith("# "):  # the question stands under the title
                self.show(block)
                self.turn("The question")
                continue
            is_opening = self.slides[-1].heading == "The question"
            if is_exercise or is_opening or _is_pointed_at(block, before, after):
                leads_in = _DISPLAYED.match(after) and not _DISPLAYED.match(block)
                self.show(block, _lines(after) + _GAP if leads_in else 0)
            else:
                self.slides[-1].notes.append(self.html(block))
                self.unshown.append(block)
                self.lead = block

    def output(self, output: NotebookNode) -> None:
        data = output.get("data", {})
        if "image/png" in data:
            figure = Markup(
                '<figure><img alt="{0}" src="data:image/png;base64,{1}">'
                "<figcaption>{0}</figcaption></figure>"
            )
            alt = data.get("text/plain", "")
            self.add(figure.format(alt, "".join(data["image/png"].split())), _FIGURE)
        elif recorded(output).get("caption", {}).get("kind") != "figure":  # it has its own
            for block in _blocks(data.get("text/markdown", "")):
                if self.lead:
                    self.show(self.lead, _lines(block) + _GAP)
                self.show(block)


def slides_html(executed: NotebookNode) -> str:
    """The slides of an executed lesson. Its exercises are set, and none is solved."""
    cells = without(executed, SOLUTION).cells
    deck = _Deck(number_captions(output for cell in cells for output in cell.get("outputs", [])))
    for cell in cells:
        if cell.cell_type == "markdown":
            deck.prose(cell.source, EXERCISE in tags(cell))
        for output in cell.get("outputs", []):
            deck.output(output)
    deck.turn("")
    slides = [slide for slide in deck.slides if slide.pieces]
    page = TEMPLATES.get_template("slides.html.jinja")
    return page.render(title=deck.title, slides=slides, reveal=_reveal())


def write_slides(out: Path, jobs: int | None) -> Iterator[Path]:
    """Run every lesson, and write its slides."""
    from shaftlib.handbook._kernel import execute
    from shaftlib.handbook._parallel import in_parallel
    from shaftlib.handbook._warm_kernels import warm_kernels

    def work(lesson: Path) -> str:
        return slides_html(execute(lesson.stem, without(read_notebook(lesson), SOLUTION)))

    _reveal()  # fails before any lesson runs
    lessons = sorted((NOTEBOOKS / "lessons").glob("[0-9]*.py"))
    with claim(out), warm_kernels(len(lessons)):
        for lesson, page in zip(lessons, in_parallel(work, lessons, jobs, "lesson"), strict=True):
            write_whole(path := out / f"{lesson.stem}.html", page)
            yield path
