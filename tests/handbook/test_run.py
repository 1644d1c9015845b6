import hashlib
import json
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import nbformat
import pytest

from shaftlib.handbook import _warm_kernels, main
from shaftlib.handbook._notebooks import pair_difference

pytestmark = pytest.mark.slow
HOSTILE = '<b>x</b> "$a$" =1+1 | `c` [l](http://x) \\ ../\nsecond line'


def test_a_failing_part_with_a_short_traverse_and_an_awkward_name(run_study, tmp_path, browser):
    (tmp_path / "lab.csv").write_text(
        "Depth (µm);HV1\n100;700\n600;650\n1000;500\n", encoding="utf-8"
    )
    (tmp_path / "jominy.csv").write_text(
        "Distance,HRC\n1.5,52\n5,50\n9,44\n15,35\n25,29\n40,26\n", encoding="utf-8"
    )
    results = run_study(
        "hollow_shaft", part=HOSTILE, outer_diameter_mm="25,6", inner_diameter_mm=0,
        torque_nm=-3000,
        joint_angle_deg=0, mpa_per_hv=3, hardness_file="lab.csv", end_quench_file="jominy.csv",
    )  # fmt: skip
    assert results["results"]["surface_stress_mpa"] == pytest.approx(2 * 910.7, abs=0.1)
    assert results["results"]["min_margin"] == pytest.approx(
        1500 / (1821.4 * 11.8 / 12.8), rel=1e-4
    )
    assert results["results"]["critical_depth_mm"] == 1
    assert results["passed"] is False
    assert results["parameters"]["part"] == HOSTILE
    assert ["extrapolation" in warning for warning in results["warnings"]] == [True]

    page = browser.new_page()
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    page.goto((tmp_path / "out" / "report.html").as_uri())
    assert [url for url in requests if not url.startswith("data:")] == [page.url]
    assert page.text_content("h1") == HOSTILE
    assert page.locator("b, a, script, pre").count() == 0
    assert "The part fails" in page.inner_text(".verdict")
    text = page.inner_text("body")
    assert hashlib.sha256((tmp_path / "lab.csv").read_bytes()).hexdigest() in text
    assert not re.search(r"Against the paper|25CrMo4|Exercises|Model profile|\\frac", text)
    assert page.locator("math[display=block]").count() == 7
    page.emulate_media(media="print")
    page.set_viewport_size({"width": 657, "height": 900})  # A4 within its margins
    assert page.evaluate("document.documentElement.scrollWidth") <= 657
    page.close()


@pytest.mark.parametrize(
    ("parameters", "expected"),
    [
        ({"safety_factor": 1.2}, {"required_case_depth_mm": None, "min_margin": 0.855}),
        ({"other_sections": "[[30, 25]]"}, {"critical_outer_diameter_mm": 30}),
        (
            {"core_hardness_hv": 538, "process_factors": "[0.9]"},
            {"critical_depth_mm": 0, "min_margin": 0.925},
        ),
    ],
)
def test_other_hollow_shafts(results_of, parameters, expected):
    results = results_of("hollow_shaft", **parameters)
    assert results["parameters"]["part"] == "Unnamed part"
    assert {name: results["results"][name] for name in expected} == pytest.approx(
        expected, abs=1e-3
    )


def test_a_thin_wall_and_a_torque_in_the_wrong_unit_are_flagged(results_of):
    thin = {"outer_diameter_mm": 100, "inner_diameter_mm": 99}
    assert "uckl" in results_of("hollow_shaft", **thin)["governing_check"]
    assert "hardly loads" in " ".join(results_of("hollow_shaft", **thin, torque_nm=3.7)["warnings"])


def test_exit_status_and_old_results(shaftlib, shaftlib_process, run_study, quick, tmp_path):
    assert run_study(quick, load_n=20)["results"]["missing"] is None
    shaftlib("run", quick, "-p", "load_n", 20, "--strict", "--out", "out", status=3)
    for load, status, cause in (
        (13, 2, "error: load_n is unlucky\n"),
        (7, 1, "quick.py failed in cell"),
    ):
        done = shaftlib_process("run", quick, "-p", "load_n", load, "--out", "out", status=status)
        assert cause in done.stderr
        assert status == 1 or done.stderr == cause
        assert {path.suffix for path in (tmp_path / "out").iterdir()} == {".stale"}
    run_study(quick)
    names = {path.name for path in (tmp_path / "out").iterdir()}
    assert names == {"results.json", "report.html", "executed.ipynb"}
    shaftlib("run", quick, "-p", "load_n", -1, "--out", "out", status=2)
    assert not (tmp_path / "out" / "results.json").exists()


def test_an_edit_to_the_other_file_of_a_pair_is_flagged(shaftlib, run_study, quick, tmp_path):
    shaftlib("new", quick, "mine")
    script = tmp_path / "mine.py"
    script.write_text(
        script.read_text(encoding="utf-8").replace("load_n: float = 1.0", "load_n: float = 20.0"),
        encoding="utf-8",
    )
    [warning] = run_study("mine.ipynb")["warnings"]
    assert "differ in cell 2. This run used mine.ipynb" in warning


def test_a_copy_runs_everywhere(shaftlib, run_study, tmp_path):
    shaftlib("new", "hollow_shaft", "designs/my shaft")
    folder = tmp_path / "designs"
    assert pair_difference(folder / "my shaft.py") == ""
    text = (folder / "my shaft.py").read_text(encoding="utf-8")
    assert not re.search(r'Against the paper|"solution"|\[printed|\]\(\.\./', text)

    results = run_study("designs/my shaft.ipynb", "-f", "designs/my shaft_example.yaml")
    assert results["parameters"]["outer_diameter_mm"] == 34
    nbformat.validate(nbformat.read(tmp_path / "out" / "executed.ipynb", 4))

    def papermill(*pair):
        start = (
            "import shaftlib.handbook._cli as c; c.start_quickly(); import papermill.__main__ as p"
        )
        command = [
            sys.executable,
            "-c",
            f"{start}; p.papermill()",
            "my shaft.ipynb",
            "done.ipynb",
            "-p",
            *pair,
        ]
        path = os.pathsep.join([os.path.dirname(sys.executable), os.environ["PATH"]])  # noqa: PTH120
        return subprocess.run(
            command, cwd=folder, capture_output=True, text=True, env=os.environ | {"PATH": path}
        )

    assert papermill("hardened_bore", "false").returncode == 0
    assert '"hardened_bore": false' in (folder / "done.ipynb").read_text(encoding="utf-8")
    assert "Did you mean torque_nm" in papermill("torqe_nm", "1").stderr


@pytest.mark.parametrize("name", ["mine", "random", "numpy", "a:b", "con", "NUL", "Com1.v2"])
def test_new_never_overwrites_or_hides_a_module(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine.ipynb").write_text("my work", encoding="utf-8")
    assert main(["new", "hollow_shaft", name]) == 2
    assert [path.read_text(encoding="utf-8") for path in tmp_path.iterdir()] == ["my work"]


@pytest.mark.parametrize("family", [[], ["--parts", "parts.csv"]], ids=["one", "family"])
def test_the_users_own_kernels_and_profile_play_no_part(
    shaftlib_process, quick, tmp_path, monkeypatch, family
):
    (tmp_path / "parts.csv").write_text("part\nA\nB\n", encoding="utf-8")
    (spec := tmp_path / "kernels" / "python3").mkdir(parents=True)
    (spec / "kernel.json").write_text(
        json.dumps({"argv": ["false"], "display_name": "", "language": "python"}), encoding="utf-8"
    )
    (startup := tmp_path / "profile_default" / "startup").mkdir(parents=True)
    (startup / "0.py").write_text("import os; os._exit(1)", encoding="utf-8")
    for name in ("JUPYTER_PATH", "IPYTHONDIR"):
        monkeypatch.setenv(name, str(tmp_path))
    assert (
        "warning"
        not in shaftlib_process("run", quick, *family, "--final", "--out", "out").stderr.lower()
    )


def test_a_long_chinese_scratch_folder_and_a_windows_pipe(quick, tmp_path):
    with tempfile.TemporaryDirectory() as short:
        (scratch := Path(short) / ("临时文件夹" * 7)).mkdir()
        done = subprocess.run(
            [sys.executable, "-m", "shaftlib", "run", quick, "-p", "part", "轴 ≥", "--out", "out"],
            cwd=tmp_path,
            env=os.environ | {"TMPDIR": str(scratch), "PYTHONIOENCODING": "cp1252"},
            capture_output=True,
        )
    assert done.stdout.startswith(b"'? ?' passes"), done.stderr


@pytest.mark.skipif(os.name != "posix", reason="needs a shell script")
@pytest.mark.parametrize("forks", [True, False])
def test_a_kernel_that_dies_while_starting_costs_one_part(
    quick, tmp_path, monkeypatch, capsys, forks
):
    monkeypatch.setattr(_warm_kernels, "CAN_FORK", forks and _warm_kernels.CAN_FORK)
    (python := tmp_path / "python").write_text(
        f'#!/bin/sh\nmkdir "{tmp_path}/once" 2>/dev/null && exit 1\nexec "{sys.executable}" "$@"\n',
        encoding="utf-8",
    )
    python.chmod(0o755)
    monkeypatch.setattr(sys, "executable", str(python))
    monkeypatch.chdir(tmp_path)
    (tmp_path / "parts.csv").write_text("part\nA\nB\n", encoding="utf-8")
    assert main(["run", quick, "--parts", "parts.csv", "--jobs", "1", "--out", "out"]) == 1
    shown = capsys.readouterr()
    assert "1 pass, 0 fail, 1 not run" in shown.out and "did not start" in shown.err
