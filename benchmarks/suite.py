"""`make test`, with the build of the book that some tests read."""

import os
import subprocess
import time
from pathlib import Path

from benchmarks._measure import Figure


def measure() -> list[Figure]:
    start = time.perf_counter()
    done = subprocess.run(
        ["make", "test", "UP_TO_DATE="],
        cwd=Path(__file__).parents[1],
        env={name: value for name, value in os.environ.items() if name != "SHAFTLIB_BOOK"},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout[-3000:]
    assert "Chromium is not on PATH" not in done.stdout, "the browser tests were skipped"
    return [
        Figure("`make test`, which builds the book", time.perf_counter() - start, "s", 360, True)
    ]
