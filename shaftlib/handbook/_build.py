"""`shaftlib build`: Jupyter Book with warnings as errors. `_sphinx` runs the notebooks for it."""

import importlib.util
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

from shaftlib._study.bundled import NOTEBOOKS
from shaftlib.checks import InputError
from shaftlib.handbook._errors import HandbookError
from shaftlib.handbook._launch import BRANCH, github_address, write_launch_branch

OPTIONS = "SHAFTLIB_BUILD"  # the environment variable that carries options to the extension
_JUPYTER_BOOK = (
    "from shaftlib.handbook._cli import start_quickly; start_quickly(); "
    "from jupyter_book.cli.main import main; main()"
)


def _checkout() -> Path:
    for folder in (Path.cwd(), *Path.cwd().parents, NOTEBOOKS.parent):
        if (folder / "_toc.yml").is_file() and (folder / "notebooks").is_dir():
            return folder
    raise InputError("the book is built in a checkout of the handbook, and this folder is in none")


def build_book(
    only: list[str], out: Path | None, jobs: int | None, pdf: bool, repository: str = ""
) -> Path:
    """Build from nothing, and return the first page or the PDF."""
    root = _checkout()
    if importlib.util.find_spec("jupyter_book") is None:
        raise HandbookError('building the book needs Jupyter Book: pip install -e ".[book]"')
    if pdf and not (shutil.which("xelatex") and shutil.which("latexmk")):
        raise HandbookError("the PDF needs xelatex and latexmk; the README names the packages")
    known = [path.stem for path in (root / "notebooks").rglob("*.py")]
    if unknown := [name for name in only if name not in known]:
        raise InputError(f"there is no notebook {unknown[0]!r}")
    address = repository and github_address(repository)
    build = (out or root).resolve() / "_build"
    product = build / "latex" / "handbook.pdf" if pdf else build / "html" / "index.html"
    for old in (product.parent, build / ".doctrees", build / "jupyter_execute", build / BRANCH):
        shutil.rmtree(old, ignore_errors=True)
    if address:
        write_launch_branch(root, address, build / BRANCH)
    command = [
        *(sys.executable, "-c", _JUPYTER_BOOK, "build"),
        *(str(root), "--path-output", str(build.parent), "--quiet"),
        *(["--builder", "pdflatex"] if pdf else []),
        *([] if only else ["--warningiserror", "--keep-going"]),
    ]
    for_extension = json.dumps({"only": only, "jobs": jobs, "repository": address})
    options = {OPTIONS: for_extension, "LATEXMKOPTS": "-silent"}
    # Run in the checkout, so that its own library is the one imported.
    done = subprocess.run(command, cwd=root, env=os.environ | options, stdout=subprocess.PIPE)
    if done.returncode or not product.is_file():
        raise HandbookError(
            "the book did not build", done.stdout.decode(errors="replace")[-3000:] * pdf
        )
    return product
