"""What makes a build fail, and that nothing in it goes stale, on a book of one page."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from shaftlib.handbook import main
from shaftlib.handbook._build import _JUPYTER_BOOK
from shaftlib.handbook._notebooks import pair_difference, read_notebook, write_text

ROOT = Path(__file__).parents[2]
PAGE = """# %% [markdown]
# # A page

# %% tags=["parameters"]
from shaftlib import io, materials

print("density", materials.STEEL.density_kg_m3, "hv", io.load_data("standards/hrc_hv.csv").hv[0])
"""


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def write_pair(folder, text):
    (script := folder / "page.py").write_text(text, encoding="utf-8")
    script.with_suffix(".ipynb").write_text(
        write_text(read_notebook(script), ".ipynb"), encoding="utf-8"
    )
    return script


@pytest.fixture
def checkout(tmp_path):
    for name in ("shaftlib", "data", "book/_static"):
        shutil.copytree(ROOT / name, tmp_path / name)
    shutil.copy(ROOT / "_config.yml", tmp_path)
    (tmp_path / "_toc.yml").write_text("format: jb-book\nroot: notebooks/page\n", encoding="utf-8")
    (tmp_path / "notebooks").mkdir()
    write_pair(tmp_path / "notebooks", PAGE)
    return tmp_path


@pytest.mark.parametrize("suffix", [".py", ".ipynb"])
def test_the_pair_check_sees_an_edit_but_not_a_touch(tmp_path, suffix):
    script = write_pair(tmp_path, PAGE)
    os.utime(script.with_suffix(suffix), (2e9, 2e9))
    assert pair_difference(script) == ""
    edit(script.with_suffix(suffix), "hv[0]", "hv[1]")
    assert pair_difference(script) == "page.py and page.ipynb differ in cell 2"


@pytest.mark.slow
def test_a_pair_that_differs_or_a_failing_cell_stops_the_build(shaftlib, checkout):
    edit(checkout / "notebooks" / "page.py", "hv[0]", "hv[1]")
    assert "differ in cell 2" in shaftlib("build", status=1).stderr
    write_pair(checkout / "notebooks", PAGE + "\n# %%\n1 / 0\n")
    assert (
        "notebooks/page failed in cell 3: ZeroDivisionError" in shaftlib("build", status=1).stderr
    )


@pytest.mark.slow
def test_a_changed_constant_and_data_file_are_published_and_an_address_adds_buttons(
    shaftlib, checkout
):
    def published():
        text = (checkout / "_build/html/notebooks/page.html").read_text(encoding="utf-8")
        buttons = re.findall(r'href="(https://(?:mybinder|colab)[^"]*)"', text)
        return re.search(r"density (\S+) hv (\d+)", text).groups(), buttons

    shaftlib("build", "--repository", "git@github.com:owner/book.git")
    assert published() == (
        ("7850.0", "940"),
        [
            "https://mybinder.org/v2/gh/owner/book/launch?urlpath=lab/tree/notebooks/page.ipynb",
            "https://colab.research.google.com/github/owner/book/blob/launch/notebooks/page.ipynb",
        ],
    )
    launched = read_notebook(checkout / "_build/launch/notebooks/page.ipynb")
    assert "git+https://github.com/owner/book" in launched.cells[1].source

    edit(checkout / "shaftlib" / "materials.py", "density_kg_m3=7850", "density_kg_m3=7800.5")
    edit(checkout / "data" / "standards" / "hrc_hv.csv", "68,940", "68,941")
    subprocess.run([sys.executable, "-c", _JUPYTER_BOOK, "build", "."], cwd=checkout, check=True)
    assert published() == (("7800.5", "941"), [])


def test_an_address_that_colab_cannot_open_is_refused(capsys):
    assert main(["build", "--repository", "https://example.org/owner/book"]) == 2
    assert "github.com/OWNER/NAME" in capsys.readouterr().err
