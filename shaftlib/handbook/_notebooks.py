"""Notebooks as documents: read, checked against their pair, and cut to what a use needs."""

import re
from collections.abc import Iterator
from copy import deepcopy
from functools import lru_cache
from pathlib import Path
from typing import Any

import jupytext
from nbformat import NotebookNode

from shaftlib.checks import InputError

PAPER, EXERCISE, SOLUTION = "paper", "exercise", "solution"


@lru_cache(128)  # a notebook is read to compare it with its pair, and again to run it
def _parsed(text: str, suffix: str) -> NotebookNode:
    notebook: NotebookNode = jupytext.reads(text, "ipynb" if suffix == ".ipynb" else "py:percent")
    return notebook


def read_notebook(path: Path) -> NotebookNode:
    """Either file of a pair, without outputs and without the traces of an earlier run."""
    try:
        notebook = _parsed(path.read_text(encoding="utf-8-sig"), path.suffix)
    except Exception as error:  # nbformat, JSON and YAML each raise their own
        raise InputError(f"{path.name} cannot be read as a notebook: {error}") from None
    notebook = without(notebook, "injected-parameters", "papermill-error-cell-tag")
    notebook.metadata.pop("papermill", None)
    notebook.nbformat_minor = 5
    for place, cell in enumerate(notebook.cells):
        cell.id = f"cell-{place}"
        for key in ("lines_to_next_cell", "papermill", "execution"):
            cell.metadata.pop(key, None)
        if cell.cell_type == "code":
            cell.outputs, cell.execution_count = [], None
    return notebook


def tags(cell: NotebookNode) -> list[str]:
    return list(cell.metadata.get("tags", []))


def without(notebook: NotebookNode, *unwanted: str) -> NotebookNode:
    """A copy of a notebook without the cells that carry any of these tags."""
    copy = deepcopy(notebook)
    copy.cells = [cell for cell in copy.cells if not set(unwanted) & set(tags(cell))]
    return copy


def without_book_links(markdown: str) -> str:
    """Text for use outside the book, where a link to another of its pages would be dead."""
    return re.sub(
        r"(?<!\\)\[([^\[\]]+)\]\((?!https?:)[\w./-]+\.(?:md|ipynb)(?:#[\w-]*)?\)", r"\1", markdown
    )


def pair_difference(script: Path) -> str:
    """Where the two files of a pair differ in content, or nothing when they agree."""
    other = script.with_suffix(".ipynb")
    if not (script.is_file() and other.is_file()):
        return f"{script.name} and {other.name} must both exist"
    one, two = (
        [(cell.cell_type, cell.source.strip(), tags(cell)) for cell in read_notebook(path).cells]
        for path in (script, other)
    )
    if one == two:
        return ""
    place = next(
        (i for i, (a, b) in enumerate(zip(one, two, strict=False)) if a != b),
        min(len(one), len(two)),
    )
    return f"{script.name} and {other.name} differ in cell {place + 1}"


def write_text(notebook: NotebookNode, suffix: str) -> str:
    """A notebook as the text of a ``.py`` or ``.ipynb`` file."""
    text: str = jupytext.writes(notebook, "ipynb" if suffix == ".ipynb" else "py:percent")
    return text.rstrip("\n") + "\n"


def recorded(output: NotebookNode) -> dict[str, Any]:
    """What `shaftlib.page` recorded with an output."""
    return dict(output.get("metadata", {}).get("shaftlib", {}))


def records(notebook: NotebookNode, key: str) -> Iterator[Any]:
    """What the outputs of an executed notebook recorded under a key, in order."""
    outputs = (recorded(output) for cell in notebook.cells for output in cell.get("outputs", []))
    return (each[key] for each in outputs if key in each)
