"""Notebooks executed by papermill, in kernels of this very environment."""

import asyncio
import logging
import os
import re
import sys
import tempfile
import threading
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import papermill
from jupyter_client.kernelspec import KernelSpec
from jupyter_client.manager import AsyncKernelManager
from nbclient.exceptions import DeadKernelError
from nbformat import NotebookNode
from papermill.exceptions import PapermillExecutionError
from zmq import ZMQError

from shaftlib.checks import InputError
from shaftlib.handbook._errors import HandbookError
from shaftlib.handbook._parallel import ONE_THREAD, killers
from shaftlib.handbook._warm_kernels import START_SECONDS, ForkingProvisioner, servers

_LONGEST_SOCKET_PATH_BYTES = 90
_thread = threading.local()

logging.getLogger("papermill").setLevel(logging.ERROR)


class _OwnKernel(AsyncKernelManager):
    """A kernel that is this Python, whatever kernels and IPython profiles the user has."""

    def __init__(self, **traits: Any) -> None:
        scratch = _thread.scratch  # papermill makes the manager, and passes it nothing of ours
        super().__init__(connection_file=str(Path(scratch) / "kernel.json"), **traits)
        killers[threading.get_ident()] = self.kill
        if os.name == "posix" and len(os.fsencode(scratch)) < _LONGEST_SOCKET_PATH_BYTES:
            # Kernels that start together can race for a TCP port. Socket files cannot collide.
            self.transport, self.ip = "ipc", str(Path(scratch) / "socket")
        self._own_spec = KernelSpec(
            argv=[
                *(sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"),
                "--HistoryManager.enabled=False",
                "--log-level=ERROR",
                # A kernel lives for one run, and frequent collection takes a tenth of its time.
                "--IPKernelApp.exec_lines=__import__('gc').set_threshold(100_000)",
            ],
            env={"IPYTHONDIR": scratch, "MPLBACKEND": "module://matplotlib_inline.backend_inline"}
            | {"PYDEVD_DISABLE_FILE_VALIDATION": "1"}  # or the unused debugger prints a warning
            | ONE_THREAD,
            language="python",
        )
        if servers:
            self.provisioner = ForkingProvisioner(kernel_spec=self._own_spec, parent=self)

    @property
    def kernel_spec(self) -> KernelSpec:
        return self._own_spec

    def kill(self) -> None:
        with suppress(AttributeError, OSError):  # it has not started yet, or has already ended
            self.provisioner.process.kill()  # type: ignore[union-attr]


def _failure(name: str, notebook: NotebookNode, error: PapermillExecutionError) -> Exception:
    if error.ename == InputError.__name__:
        return InputError(error.evalue)
    sources = [cell.source for cell in notebook.cells]
    place = sources.index(error.source) + 1 if error.source in sources else error.cell_index
    trace = re.sub(r"\x1b\[[\d;]*m", "", "\n".join(error.traceback))
    return HandbookError(f"{name} failed in cell {place}: {error.ename}: {error.evalue}", trace)


def _close_event_loop() -> None:
    """Jupyter opens an event loop in each thread that runs a notebook, and never closes it."""
    with suppress(RuntimeError):  # there is none, or it is the caller's and still runs
        asyncio.get_event_loop().close()
        asyncio.set_event_loop(None)


def execute(
    name: str,
    notebook: NotebookNode,
    parameters: Mapping[str, Any] | None = None,
    folder: Path | None = None,
) -> NotebookNode:
    """Run a notebook in a fresh kernel, in `folder` or in an empty one, and return the copy."""
    with tempfile.TemporaryDirectory(prefix="shaftlib-", ignore_cleanup_errors=True) as scratch:
        _thread.scratch = scratch
        try:
            executed: NotebookNode = papermill.execute_notebook(
                notebook,
                None,
                parameters=dict(parameters or {}),
                kernel_name="python3",
                language="python",
                progress_bar=False,
                request_save_on_cell_execute=False,
                start_timeout=START_SECONDS,
                kernel_manager_class=_OwnKernel,
                shutdown_kernel="immediate",
                resources={"metadata": {"path": str(folder or scratch)}},
            )
            return executed
        except PapermillExecutionError as error:
            raise _failure(name, notebook, error) from None
        except DeadKernelError:
            raise HandbookError(f"{name}: the kernel died, perhaps for lack of memory") from None
        except (RuntimeError, TimeoutError, ZMQError) as error:
            raise HandbookError(f"{name}: the kernel did not start: {error}") from None
        finally:
            killers.pop(threading.get_ident(), None)
            _close_event_loop()
