"""A script that imports what kernels need once, and then forks a new kernel for each request.

It reads one request a line, in JSON, from the socket that is its standard input, and answers with
the kernel's process number. It runs no cell and imports nothing of `shaftlib`, so each kernel
starts as clean as any other, and finds the library where any other would.
"""

import ctypes
import gc
import importlib
import json
import os
import signal
import sys
from contextlib import suppress
from typing import Any

_WANTED = (
    *("ipykernel.kernelapp", "ipykernel.debugger", "matplotlib.pyplot", "pandas", "skfem", "yaml"),
    *("scipy.interpolate", "scipy.optimize", "scipy.sparse.linalg", "scipy.spatial"),
)


def _request_in_a_copy() -> dict[str, Any]:
    """Serve until the socket closes. Only the forked copies return, each with its request."""
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)  # so that a kernel which ends is gone at once
    for line in iter(sys.stdin.buffer.readline, b""):
        if not (kernel := os.fork()):
            signal.signal(signal.SIGCHLD, signal.SIG_DFL)
            return dict(json.loads(line))
        os.write(0, b"%d\n" % kernel)
    os._exit(0)


def _main() -> None:
    # Not `python -P`, with which IPython would leave the kernel's folder off the path as well.
    if not sys.flags.safe_path:
        del sys.path[0]
    os.environ["JPY_PARENT_PID"] = str(os.getpid())  # ipykernel reads it when it is imported
    gc.disable()
    for name in _WANTED:
        with suppress(ImportError):
            importlib.import_module(name)
    gc.freeze()
    gc.enable()
    try:
        request = _request_in_a_copy()
    except ConnectionError:  # the command was killed
        os._exit(0)

    ctypes.CDLL(None).prctl(1, signal.SIGKILL)  # PR_SET_PDEATHSIG: end with the server
    os.setsid()
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.chdir(request["folder"])
    os.environ.update(request["environment"])
    sys.argv[:] = request["arguments"]
    importlib.import_module("numpy.random").seed()  # or every copy would draw the same numbers
    importlib.import_module("ipykernel.kernelapp").launch_new_instance()


if __name__ == "__main__":
    _main()
