"""The book's Sphinx extension.

It reruns every notebook with papermill before each build, and hands Sphinx the executed copy in
place of the source. Nothing is cached, so no change can leave a stale number; and the source
stays untouched, so a page's download is a clean notebook.
"""

import json
import os
import re
import sys
from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode
from sphinx.application import Sphinx
from sphinx.config import Config

from shaftlib._study.bundled import study_names
from shaftlib.checks import InputError
from shaftlib.handbook._build import OPTIONS
from shaftlib.handbook._course.slides import slides_html
from shaftlib.handbook._errors import HandbookError
from shaftlib.handbook._generated import GENERATORS, verification_notebooks
from shaftlib.handbook._job import Study
from shaftlib.handbook._kernel import execute
from shaftlib.handbook._launch import BRANCH, BUTTONS
from shaftlib.handbook._notebooks import pair_difference, read_notebook, records
from shaftlib.handbook._parallel import in_parallel
from shaftlib.handbook._print import flatten_front_page, lay_out
from shaftlib.handbook._publish import for_publication
from shaftlib.handbook._warm_kernels import warm_kernels

_executed: dict[str, NotebookNode] = {}  # by document name


def _options() -> dict[str, Any]:
    return dict(json.loads(os.environ.get(OPTIONS, "{}")))


def _rerun(root: Path) -> dict[str, NotebookNode]:
    only = _options().get("only")
    files = (path for end in ("py", "ipynb") for path in (root / "notebooks").rglob(f"*.{end}"))
    scripts = {p.with_suffix(".py") for p in files if ".ipynb_checkpoints" not in p.parts}
    chosen = sorted((p for p in scripts if not only or p.stem in only), key=str)
    if differences := [text for text in map(pair_difference, chosen) if text]:
        raise HandbookError(
            f"{'; '.join(differences)}. Run jupytext --sync on the file that you edited"
        )
    chosen.sort(key=lambda path: -path.stat().st_size)  # so that a short one finishes last
    sources = {p.relative_to(root).with_suffix("").as_posix(): read_notebook(p) for p in chosen}
    sources |= {} if only else verification_notebooks(root)

    def work(name: str) -> NotebookNode:
        try:
            return execute(name, sources[name], folder=root)
        except InputError as error:
            raise HandbookError(f"{name} refused its input: {error}") from None

    with warm_kernels(len(sources)):
        done = in_parallel(work, list(sources), _options().get("jobs"), "notebook")
        return dict(zip(sources, done, strict=True))


def _run_notebooks(app: Sphinx) -> None:
    try:
        _executed.update(_rerun(Path(app.srcdir)))
    except (HandbookError, InputError) as error:
        sys.exit(f"{getattr(error, 'detail', '')}\nerror: {error}")


def _substitute(app: Sphinx, name: str, source: list[str]) -> None:
    if name in _executed:
        source[0] = for_publication(_executed[name], name, app.builder.format == "latex")
    elif not _options().get("only"):
        source[0] = re.sub(
            r"(?m)^<!-- generated: ([\w-]+) -->$",
            lambda match: GENERATORS[match[1]](_executed),
            source[0],
        )
    elif name.startswith("notebooks/"):
        stub = nbformat.v4.new_markdown_cell(f"# {name} (not in this preview)")
        source[0] = nbformat.writes(nbformat.v4.new_notebook(cells=[stub]))


def _drop_live_code(
    app: Sphinx, page: str, template: str, context: dict[str, Any], *_: Any
) -> None:
    """Jupyter Book always adds Thebe, whose set-up runs twice, throws, and points to a CDN."""
    for files in (context.get("script_files", []), context.get("css_files", [])):
        files[:] = [f for f in files if "thebe" not in f"{f.filename}{f.attributes}".lower()]


def _add_launch_buttons(app: Sphinx, config: Config) -> None:
    if address := _options().get("repository"):
        config.html_theme_options |= {
            "repository_url": address,
            "repository_branch": BRANCH,
            "launch_buttons": config.html_theme_options["launch_buttons"] | BUTTONS,
        }


def _publish_files(app: Sphinx, error: Exception | None) -> None:
    """Write the studies' schemas, the lessons' slides, and each page's downloads beside it."""
    files = {f"schemas/{name}.json": Study.named(name).schema() for name in study_names()}
    for page, notebook in _executed.items():
        files |= {f"{page}/{each['name']}": each["text"] for each in records(notebook, "download")}
        if page.startswith("notebooks/lessons/"):
            files[f"slides/{Path(page).name}.html"] = slides_html(notebook)
    for name, text in files.items() if app.builder.format == "html" and not error else ():
        (path := Path(app.outdir) / name).parent.mkdir(exist_ok=True)
        path.write_bytes(text.encode())


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("config-inited", _add_launch_buttons)
    app.connect("builder-inited", _run_notebooks)
    app.connect("env-get-outdated", lambda app, env, *_: list(env.found_docs))
    app.connect("source-read", _substitute)
    app.connect("html-page-context", _drop_live_code, priority=900)
    app.connect("doctree-read", flatten_front_page)
    app.connect("doctree-resolved", lay_out)
    app.connect("build-finished", _publish_files)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
