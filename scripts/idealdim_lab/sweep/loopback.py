"""`dask scheduler` and `dask worker` as a user would start them, but on loopback: for measurements and tests."""

import json
import os
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from .. import LabError

LOOPBACK = "127.0.0.1"


class Processes:
    """A scheduler at `address`, and its workers. Their logs go to dask.log in `folder`."""

    def __init__(self, folder: Path, stack: ExitStack) -> None:
        self._folder = folder
        self._stack = stack
        self._log = stack.enter_context(open(folder / "dask.log", "ab"))
        self.scheduler = self._start({}, "scheduler", "--port", "0", "--scheduler-file", "scheduler.json")
        self.address = self._await_address()

    def add_worker(self, **environment: str) -> subprocess.Popen[bytes]:
        """With no nanny, so that it is one process and stays dead."""
        return self._start(environment, "worker", self.address, "--nthreads", "1", "--no-nanny",
                           "--local-directory", str(self._folder))

    def _start(self, environment: dict[str, str], *arguments: str) -> subprocess.Popen[bytes]:
        inherited = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
        process = self._stack.enter_context(subprocess.Popen(
            [sys.executable, "-m", "dask", *arguments, "--host", LOOPBACK, "--no-dashboard",
             "--dashboard-address", f"{LOOPBACK}:0"],
            cwd=self._folder, env=inherited | environment, stdout=self._log, stderr=self._log))
        self._stack.callback(process.kill)
        return process

    def _await_address(self) -> str:
        while self.scheduler.poll() is None:
            with suppress(FileNotFoundError, json.JSONDecodeError):
                return json.loads((self._folder / "scheduler.json").read_bytes())["address"]
            time.sleep(0.05)
        raise LabError(f"dask scheduler did not start: {(self._folder / 'dask.log').read_text()}")


@contextmanager
def started(folder: Path) -> Iterator[Processes]:
    """All processes end with the block."""
    with ExitStack() as stack:
        yield Processes(folder.resolve(), stack)
