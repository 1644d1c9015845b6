import copy
import json
import locale
import os
import shutil
import subprocess
import sys
import warnings
from contextlib import chdir
from pathlib import Path

import pytest
from filelock import FileLock
from hypothesis import settings
from hypothesis.internal.conjecture import providers

from shaftlib.handbook._cli import main, start_quickly
from shaftlib.handbook._parallel import ONE_THREAD

settings.register_profile("seeded", derandomize=True, max_examples=40, deadline=None, database=None)
settings.register_profile("thorough", max_examples=600, deadline=None, database=None)
settings.load_profile("seeded")
# Hypothesis also draws on the constants of whichever modules are loaded, which would make the
# seeded examples depend on the order of the tests.
providers._get_local_constants = lambda: providers._local_constants
start_quickly()

ROOT = Path(__file__).parents[1]
# What a child process writes to a pipe in. On Windows that is a code page.
PIPES = os.environ.get("PYTHONIOENCODING", "").partition(":")[0] or locale.getpreferredencoding()
os.environ.update(ONE_THREAD)  # before NumPy loads: the tests already run on every core
# Full Chromium prepares an address bar and a spare process for every window, which takes a third
# of its time here. These flags replace Playwright's own list of features to disable, so they
# repeat the ones that keep the browser off the network and its pages from being held back.
_FEATURES_OFF = (
    "WebUIOmniboxPopup,WebUIOmniboxAimPopup,SpareRendererForSitePerProcess,RenderDocument,"
    "AimEnabled,MediaRouter,NetworkTimeServiceQuerying,OptimizationHints,PreconnectToSearch,"
    "PaintHolding"
)
CHROMIUM_FLAGS = ["--disable-gpu", f"--disable-features={_FEATURES_OFF}"]


def pytest_collection_modifyitems(items):
    """One worker builds the book while the others run slow files. The quick ones fill the end.

    The runner's tests often wait for a process, so they go first, while the build can use the core.
    """
    slow, book = (
        {item.path for item in items if item.get_closest_marker(mark)} for mark in ("slow", "book")
    )
    rank = dict.fromkeys(slow, 1) | dict.fromkeys(book, 2) | dict.fromkeys(sorted(book)[:1], 0)
    items.sort(key=lambda item: (rank.get(item.path, 3), item.path.parent.name != "handbook"))


@pytest.fixture(scope="session")
def _kernel_servers():
    """What `warm_kernels` sets up for one command, kept for all that a worker runs."""
    from shaftlib.handbook._warm_kernels import servers, warm_kernels

    with warm_kernels(count=100):
        kept = servers[:]
        servers.clear()
        yield servers, kept
        servers[:] = kept


@pytest.fixture
def shaftlib(tmp_path, capfd, _kernel_servers):
    """Run the command in the test's own folder and process, with kernels that start warm."""
    servers, kept = _kernel_servers

    def run(*arguments, status=0):
        capfd.readouterr()
        servers[:] = kept
        try:
            with chdir(tmp_path), warnings.catch_warnings(action="default", category=UserWarning):
                code = main([*map(str, arguments)])
        finally:
            servers.clear()
        done = subprocess.CompletedProcess(arguments, code, *capfd.readouterr())
        assert done.returncode == status, done.stdout + done.stderr
        return done

    return run


@pytest.fixture
def shaftlib_process(tmp_path):
    """As `shaftlib`, but just as a shell runs it, which takes two seconds longer."""

    def run(*arguments, status=0):
        command = [sys.executable, "-m", "shaftlib", *map(str, arguments)]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding=PIPES)
        assert done.returncode == status, done.stdout + done.stderr
        return done

    return run


@pytest.fixture
def run_study(shaftlib, tmp_path):
    """Run a study with these parameters into tmp_path/out, and return its results.json."""

    def run(study, *arguments, **parameters):
        pairs = [word for name, value in parameters.items() for word in ("-p", name, value)]
        shaftlib("run", study, *arguments, *pairs, "--out", "out")
        return json.loads((tmp_path / "out" / "results.json").read_text(encoding="utf-8"))

    return run


@pytest.fixture(scope="session")
def results_of():
    """Run a study in this process, without drawing, and return the content of its results.json."""
    from in_process import calculated, job_of

    runs = {}

    def run(study, part_file=None, **inputs):
        job = job_of(study, part_file, inputs)
        if (key := job.fingerprint()) not in runs:
            runs[key] = calculated(job)
        return copy.deepcopy(runs[key])

    return run


@pytest.fixture(scope="session")
def audit_inputs():
    """Change each input of a study in turn, and hold its marks to what the checks then do."""
    from in_process import audit

    return audit


@pytest.fixture(scope="session")
def book(tmp_path_factory):
    """The built pages: those that SHAFTLIB_BOOK names, or else one build for all the workers."""
    if built := os.environ.get("SHAFTLIB_BOOK"):
        return Path(built).resolve()
    own = tmp_path_factory.getbasetemp()
    out = (own.parent if "PYTEST_XDIST_WORKER" in os.environ else own) / "book"
    with FileLock(out.with_suffix(".lock")):
        if not (done := out.with_suffix(".done")).exists():
            build = [sys.executable, "-m", "shaftlib", "build", "--out", out]
            subprocess.run(build, cwd=ROOT, check=True)
            done.touch()
    return out / "_build" / "html"


@pytest.fixture(scope="session")
def browser():
    """The machine's Chromium, whose headless shell is the quickest. CI may not do without it."""
    names = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "chrome")
    path = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, names)), None)
    if path is None:
        outcome = pytest.fail if os.environ.get("CI") else pytest.skip
        outcome("Chromium is not on PATH, and CHROMIUM does not name it")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=path, args=CHROMIUM_FLAGS)
        yield chromium
        chromium.close()
