"""Kernels forked from `_kernel_server`, which spares each of them a second or two of imports."""

import json
import os
import signal
import socket
import subprocess
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from jupyter_client.connect import KernelConnectionInfo
from jupyter_client.provisioning.local_provisioner import LocalProvisioner

from shaftlib.handbook._calculate import CAN_FORK

START_SECONDS = 180


class _Forked:
    """As much of `subprocess.Popen` as Jupyter asks of a kernel's process."""

    stdin = stdout = stderr = None

    def __init__(self, pid: int, server: subprocess.Popen[bytes]) -> None:
        self.pid, self._server = pid, server

    def poll(self) -> int | None:
        with suppress(OSError):
            os.kill(self.pid, 0)
            return self._server.poll()  # a kernel does not outlive its server
        return 1

    wait = poll  # Jupyter waits only for a process that has ended

    def send_signal(self, number: int) -> None:
        with suppress(ProcessLookupError):
            os.kill(self.pid, number)

    def kill(self) -> None:
        self.send_signal(signal.SIGKILL)


class Server:
    """Started by the first request, and again by the next one if it has died."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._process: subprocess.Popen[bytes] | None = None

    def fork(self, arguments: list[str], folder: str, environment: dict[str, str]) -> _Forked:
        request = {"arguments": arguments, "folder": folder, "environment": environment}
        with self._lock:
            if self._process is None or self._process.poll() is not None:
                self.close()
                self._socket, theirs = socket.socketpair()
                self._socket.settimeout(START_SECONDS)
                with theirs:
                    self._process = subprocess.Popen(
                        [sys.executable, Path(__file__).with_name("_kernel_server.py")],
                        stdin=theirs.fileno(),
                        cwd=folder,
                        env=environment,
                        start_new_session=True,
                    )
            try:
                self._socket.sendall(f"{json.dumps(request)}\n".encode())
                return _Forked(int(self._socket.recv(64)), self._process)
            except (OSError, ValueError):
                self.close()
                raise RuntimeError("the process that starts kernels has died") from None

    def close(self) -> None:
        if self._process:
            self._socket.close()
            self._process.kill()
            self._process.wait()
            self._process = None


servers: list[Server] = []  # one while `warm_kernels` is in force


class ForkingProvisioner(LocalProvisioner):
    """Takes the command ``python -m MODULE ARGUMENTS``, and has the server fork in its place."""

    async def launch_kernel(self, cmd: list[str], **options: Any) -> KernelConnectionInfo:
        forked = servers[0].fork(cmd[2:], str(options["cwd"]), options["env"])
        self.process, self.pid, self.pgid = forked, forked.pid, forked.pid  # type: ignore[assignment]
        return self.connection_info


@contextmanager
def warm_kernels(count: int) -> Iterator[None]:
    """Fork the kernels that start within this block, unless their `count` is too few to pay."""
    if count < 2 or servers or not CAN_FORK:
        yield
        return
    servers.append(Server())
    try:
        yield
    finally:
        servers.pop().close()
