"""Runs experiment programs side by side, under one progress bar."""

import re
import subprocess
import sys
import threading
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

from tqdm import tqdm

from . import LabError, programs

_EXIT_CONTRADICTION = 1


@dataclass(frozen=True)
class Job:
    name: str
    program: str
    arguments: Sequence[str]
    weight: float = 1  # Its share of the bar: about the time that it takes.


class _Runner:
    def __init__(self, bar: tqdm) -> None:
        self._bar = bar
        self._lock = threading.Lock()
        self._processes: list[subprocess.Popen[str]] = []
        self._stopped = False

    def run(self, job: Job) -> bool:
        command = [str(programs.find(job.program)), *job.arguments, "--progress"]
        with self._lock:
            if self._stopped:
                return False
            process = subprocess.Popen(command, stderr=subprocess.PIPE, text=True, errors="replace")
            self._processes.append(process)
        with process:
            self._follow(job, process)
        # A contradiction is recorded in the job's file, and the rest of the run helps to find its cause.
        if process.returncode not in (0, _EXIT_CONTRADICTION) and not self._stopped:
            self.stop()
            raise LabError(f"{job.program} failed on {job.name}, with status {process.returncode}")
        return process.returncode == _EXIT_CONTRADICTION

    def _follow(self, job: Job, process: subprocess.Popen[str]) -> None:
        shown = 0.0
        for line in process.stderr or []:
            with self._lock:
                if match := re.fullmatch(r"progress (\d+)/(\d+)\n", line):
                    reached = job.weight * int(match[1]) / int(match[2])
                    self._bar.set_postfix_str(job.name, refresh=False)
                    self._advance(reached - shown)
                    shown = reached
                else:
                    self._bar.write(line.rstrip(), file=sys.stderr)
        with self._lock:
            if process.wait() in (0, _EXIT_CONTRADICTION):
                self._advance(job.weight - shown)

    def _advance(self, amount: float) -> None:
        self._bar.update(min(amount, self._bar.total - self._bar.n))

    def stop(self) -> None:
        with self._lock:
            self._stopped = True
            for process in self._processes:
                process.terminate()


def run(jobs: Sequence[Job], workers: int) -> list[Job]:
    """Run the jobs, heaviest first, and return those in which answers contradicted each other.

    If a job fails in any other way, or the user interrupts, the others are stopped.
    """
    jobs = sorted(jobs, key=lambda job: -job.weight)
    for job in jobs:
        programs.find(job.program)
    bar = tqdm(total=sum(job.weight for job in jobs), smoothing=0, mininterval=0.2 if sys.stderr.isatty() else 10,
               miniters=0, bar_format="{percentage:3.0f}% |{bar:30}| {elapsed}{postfix}")
    runner = _Runner(bar)
    with bar, ThreadPoolExecutor(workers) as pool:
        try:
            return [job for job, contradicted in zip(jobs, pool.map(runner.run, jobs)) if contradicted]
        finally:
            runner.stop()
