"""Warm workers and kernels: the same results, and no part meets another's state."""

import csv
import json
import sys
from contextlib import suppress
from pathlib import Path

import pytest

pytestmark = pytest.mark.slow
FAMILY = ("--parts", "parts.csv", "--jobs", 1, "--out", "out")


def write(path, text):
    path.write_text(text, encoding="utf-8")


def extend(tmp_path, quick, code):
    write(tmp_path / quick, (tmp_path / quick).read_text(encoding="utf-8") + f"\n# %%\n{code}\n")


def column(tmp_path, name):
    with (tmp_path / "out" / "summary.csv").open(encoding="utf-8-sig", newline="") as file:
        return [row[name] for row in csv.DictReader(file)]


def files(tmp_path):
    return {path.name for path in (tmp_path / "out").rglob("*.*")}


def test_a_later_run_adds_the_reports_and_changes_no_result(shaftlib, quick, tmp_path):
    write(tmp_path / "parts.csv", "part,load_n\nA,2\nB,20\n")
    extend(tmp_path, quick, "print('noise'); import os; os.write(1, b'more noise')")
    shaftlib("run", quick, *FAMILY, "--results-only")
    assert files(tmp_path) == {"results.json", "summary.csv"}
    before = (tmp_path / "out" / "B" / "results.json").read_bytes()
    assert "; 2 unchanged" in shaftlib("run", quick, *FAMILY, "--results-only").stdout
    assert "; 0 unchanged" in shaftlib("run", quick, *FAMILY).stdout
    assert {"report.html", "index.html"} < files(tmp_path)
    assert (tmp_path / "out" / "B" / "results.json").read_bytes() == before


@pytest.mark.parametrize("mode", [[], ["--results-only"]])
def test_no_state_passes_from_part_to_part(shaftlib, quick, tmp_path, mode):
    write(tmp_path / "parts.csv", "part\nA\nB\nC\n")
    write(tmp_path / "mine.py", "seen = []\n")
    code = """import mine, numpy.random, random
from shaftlib.checks import warn
mine.seen.append(part)
page.runs = getattr(page, "runs", 0) + 1
runs = globals().get("runs", 0) + 1
warn("Once for each part.")
page.record(in_module=len(mine.seen), in_library=page.runs, in_notebook=runs)
page.record(by_numpy=numpy.random.rand(), by_python=random.random())"""
    extend(tmp_path, quick, code)
    shaftlib("run", quick, *FAMILY, *mode)
    forks = sys.platform == "linux"  # elsewhere, a notebook that patches a library is not undone
    for name in ("in_module", "in_notebook", "warnings", *["in_library"] * forks):
        assert column(tmp_path, name) == ["1"] * 3
    assert len({*column(tmp_path, "by_numpy"), *column(tmp_path, "by_python")}) == 6


def test_a_part_that_kills_its_worker_costs_only_itself(shaftlib_process, quick, tmp_path):
    write(tmp_path / "parts.csv", "part,load_n\nA,1\nB,2\nC,3\nD,13\nE,7\nF,4\n")
    code = "import os\nif load_n == 2: os._exit(1)\nif load_n == 3 and os.name == 'posix':"
    extend(tmp_path, quick, f"{code} os.killpg(0, 9)")
    errors = shaftlib_process("run", quick, *FAMILY, "--results-only", status=1).stderr
    assert "Traceback" not in errors
    for cause in ("worker died", "load_n is unlucky", "failed in cell 3: ZeroDivisionError"):
        assert cause in errors
    statuses = column(tmp_path, "status")
    assert (statuses[:2], statuses[3:]) == (["passes", ""], ["", "", "passes"])


@pytest.mark.skipif(sys.platform != "linux", reason="only there are kernels forked")
def test_a_kernel_that_dies_or_loses_its_server_costs_only_its_part(
    shaftlib_process, quick, tmp_path
):
    write(tmp_path / "parts.csv", "part,load_n\nA,2\nB,3\nC,4\n")
    code = """import os
with open("processes", "a") as file: print(os.getpid(), os.getppid(), file=file)
if load_n == 2: os._exit(1)
if load_n == 3: os.kill(os.getppid(), 9); time.sleep(60)"""
    extend(tmp_path, quick, code)
    errors = shaftlib_process("run", quick, *FAMILY, status=1).stderr
    assert errors.count("the kernel died") == 2 and "Traceback" not in errors
    assert column(tmp_path, "status") == ["", "", "passes"]
    processes = (tmp_path / "processes").read_text(encoding="utf-8").split()
    assert len(set(processes)) == 5, "three kernels, from two servers"
    for process in processes:
        with suppress(FileNotFoundError):
            assert Path(f"/proc/{process}/cmdline").read_bytes() == b"", "it still runs"


def test_a_notebook_with_magics_gets_a_kernel(shaftlib, quick, tmp_path):
    extend(tmp_path, quick, "%time page.record(timed=1)")
    shaftlib("run", quick, "--results-only", "--out", "out")
    assert files(tmp_path) == {"results.json"}
    assert json.loads((tmp_path / "out" / "results.json").read_bytes())["results"]["timed"] == 1


def test_an_attached_file_is_replaced_but_never_one_of_the_users(shaftlib, quick, tmp_path):
    extend(tmp_path, quick, "page.attach('curve.csv', f'load\\n{load_n}\\n')")
    command = ("run", quick, "--results-only", "--out")
    shaftlib(*command, "out")
    shaftlib(*command, "out", "-p", "load_n", 2)
    assert (tmp_path / "out" / "curve.csv").read_bytes() == b"load\n2.0\n"
    shaftlib(*command, "out", "-p", "load_n", -2, status=2)
    assert files(tmp_path) == {"results.json.stale", "curve.csv.stale"}
    write(tmp_path / "curve.csv", "mine")
    assert "would overwrite curve.csv" in shaftlib(*command, ".", status=2).stderr
    assert (tmp_path / "curve.csv").read_bytes() == b"mine"
