"""A notebook's cells run as plain Python, for their records alone.

``python -m shaftlib.handbook._calculate`` is a worker that stays warm. It reads one request a
line and answers one a line, both in JSON, and ends when its input does.
"""

import contextlib
import importlib
import io
import json
import os
import signal
import sys
import tempfile
import traceback
import warnings
from functools import lru_cache
from types import CodeType
from typing import Any

from shaftlib.checks import InputError
from shaftlib.handbook._errors import HandbookError
from shaftlib.page._session import gathered

CAN_FORK = sys.platform == "linux"  # on macOS, the system's own libraries do not survive it
Cell = tuple[int, str, bool]  # its number, its source, and whether its records count


@lru_cache(512)
def _compiled(place: int, source: str) -> CodeType:
    return compile(source, f"<cell {place}>", "exec")


def calculate(name: str, cells: list[Cell]) -> list[dict[str, Any]]:
    """Run the cells in a new namespace, and return what they recorded."""
    history = [""]
    namespace = {"__name__": "__main__", "In": history, "display": lambda *_, **__: None}
    kept: list[dict[str, Any]] = []
    with warnings.catch_warnings(), contextlib.redirect_stdout(io.StringIO()):
        for place, source, counts in cells:
            history.append(source)
            gathered.append(kept if counts else [])
            try:
                exec(_compiled(place, source), namespace)
            except InputError:
                raise
            except (Exception, SystemExit) as error:
                message = f"{name} failed in cell {place}: {type(error).__name__}: {error}"
                raise HandbookError(message, traceback.format_exc()) from error
            finally:
                gathered.pop()
    return kept


def _answer(request: dict[str, Any]) -> dict[str, Any]:
    """Run one part where its kernel would run: beside its notebook, or in an empty folder."""
    before = set(sys.modules)
    with tempfile.TemporaryDirectory(prefix="shaftlib-", ignore_cleanup_errors=True) as scratch:
        folder = request["folder"] or scratch
        sys.path.append(folder)
        try:
            with contextlib.chdir(folder):
                reply: dict[str, Any] = {"records": calculate(request["name"], request["cells"])}
        except InputError as error:
            reply = {"refused": str(error)}
        except HandbookError as error:
            reply = {"failed": str(error), "detail": error.detail}
        finally:
            sys.path.remove(folder)
    # A module that lies beside the notebook is the user's own, and may hold state.
    loaded = [name for name in sys.modules if name not in before]
    tops = {name: sys.modules.get(name.partition(".")[0]) for name in loaded}
    for name, top in tops.items():
        where = [*getattr(top, "__path__", ()), getattr(top, "__file__", None) or ""][0]
        if os.path.dirname(where) == folder and top is not sys.modules["shaftlib"]:  # noqa: PTH120
            del sys.modules[name]
    return reply | {"loaded": [name for name in loaded if name in sys.modules]}


def _answer_in_a_copy(request: dict[str, Any]) -> dict[str, Any]:
    """Fork, so that whatever a part changes ends with it, and then load what it had to load."""
    for place, source, _ in request["cells"]:
        _compiled(place, source)
    from_child, to_parent = os.pipe()
    if (child := os.fork()) == 0:
        try:
            if random := sys.modules.get("numpy.random"):
                random.seed()  # or every copy would draw the same numbers
            with open(to_parent, "w", encoding="utf-8") as pipe:  # noqa: PTH123
                json.dump(_answer(request), pipe)
        finally:
            os._exit(0)
    os.close(to_parent)
    with open(from_child, encoding="utf-8") as pipe:  # noqa: PTH123
        text = pipe.read()
    os.waitpid(child, 0)
    try:
        return dict(json.loads(text))
    except ValueError:
        return {"failed": f"{request['name']}: the worker died, perhaps for lack of memory"}


def _end_with_the_command() -> None:
    """Take the part in hand down too, if the command is killed and cannot do so itself."""
    import ctypes

    signal.signal(signal.SIGTERM, lambda *_: os.killpg(0, signal.SIGKILL))
    ctypes.CDLL(None).prctl(1, signal.SIGTERM)  # PR_SET_PDEATHSIG


def _serve() -> None:
    requests, replies = (
        os.fdopen(os.dup(n), mode, encoding="utf-8") for n, mode in enumerate("rw")
    )
    for stream in (0, 1, 2):  # nothing that a notebook reads or prints may touch the two pipes
        os.dup2(os.open(os.devnull, os.O_RDWR), stream)
    if CAN_FORK:
        _end_with_the_command()
    for line in requests:
        request = json.loads(line)
        # A single part needs no copy, and nor does it pay to warm up for it.
        reply = _answer_in_a_copy(request) if CAN_FORK and request["more"] else _answer(request)
        loaded = reply.pop("loaded", [])
        print(json.dumps(reply), file=replies, flush=True)
        for name in loaded if request["more"] else ():
            with contextlib.suppress(Exception):
                importlib.import_module(name)


if __name__ == "__main__":
    _serve()
