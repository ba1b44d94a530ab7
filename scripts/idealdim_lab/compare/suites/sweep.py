"""How a sweep scales: its throughput with one worker and two, and what each task costs Dask."""

import json
import os
import tempfile
import time
from collections.abc import Iterator, Sequence
from pathlib import Path

from ...sweep import loopback, plan as plans, store
from ...sweep.plan import Plan
from ...tables import Table
from ..process import Fields
from ..suite import NothingChosen, Report, Settings, Suite, progress
from ..timings import SUMMARY_COLUMNS, Ratio, count_line, target_line

_WORKERS = (1, 2, 2, 1)  # A drift in the machine's speed touches both alike.
_LEAST_WORK = {"methods": "difzt-grad", "max_steps": 1, "min_time": 0, "count_cells": False,
               "grids": {"variables": 1, "terms": 2}}
_WARM_UP_TASKS = 200


def _sweep(plan: Plan, workers: int, scheduler: str | None = None) -> tuple[Fields, dict[str, object]]:
    """The figures of one sweep, and the answer of each step that had one. On a `scheduler`, one instance is a task."""
    from ...sweep import driver  # No other suite needs Dask.
    with tempfile.TemporaryDirectory() as folder:
        start = time.perf_counter()
        with store.opened(Path(folder), plan) as saved:
            seconds = driver.run(plan, saved, scheduler, workers, quiet=True,
                                 most_a_task=1 if scheduler else driver.MOST_INSTANCES_A_TASK)
        figures = {"workers": workers, "instances": saved.saved, "seconds": seconds,
                   "set_up_seconds": time.perf_counter() - start - seconds}
        if scheduler:
            return figures, {}
        with open(Path(folder, store.ROWS), "rb") as lines:
            return figures, {f"{row['example']}, {row['method']}, step {row['step']}": [row["verdict"], row["cells"]]
                             for row in map(json.loads, lines) if row["status"] == "ok"}


def _throughput(settings: Settings) -> Iterator[Fields]:
    """The quick plan, with as many trials as one worker runs in about the time limit."""
    quick = plans.read(plans.SHIPPED / "quick.toml")
    pilot, _ = _sweep(quick.overridden(1, settings.seed % 2**64), 1)
    plan = quick.overridden(max(1, round(settings.time_limit / pilot["seconds"])), settings.seed % 2**64)
    first: dict[str, object] = {}
    for workers in progress(_WORKERS, "sweep"):
        figures, answers = _sweep(plan, workers)
        first = first or answers
        problems = [f"{step} differs between two runs" for step in answers.keys() & first.keys()
                    if answers[step] != first[step]]
        yield {"case": "throughput", "trials": plan.trials, **figures, "problems": problems}


def _overhead(settings: Settings) -> Fields:
    """Instances of next to no work, on a scheduler and two workers that have Dask's default settings."""
    import psutil
    plan = plans.from_content(_LEAST_WORK)
    with tempfile.TemporaryDirectory() as folder, loopback.started(Path(folder)) as dask:
        roles = {"driver": [os.getpid()], "scheduler": [dask.scheduler.pid],
                 "workers": [dask.add_worker().pid, dask.add_worker().pid]}

        def usage(role: str) -> list[float]:
            """CPU seconds, those of the programs that it ran, and resident bytes."""
            each = [(process.cpu_times(), process.memory_info().rss) for process in map(psutil.Process, roles[role])]
            return [sum(cpu.user + cpu.system for cpu, _ in each),
                    sum(cpu.children_user + cpu.children_system for cpu, _ in each), sum(size for _, size in each)]

        _sweep(plan.overridden(min(_WARM_UP_TASKS, settings.count), None), 2, dask.address)
        before = {role: usage(role) for role in roles}
        figures, _ = _sweep(plan.overridden(settings.count, None), 2, dask.address)
        used = {role: [now - then for now, then in zip(usage(role), before[role])] for role in roles}
    return {"case": "overhead", **figures,
            "cpu_seconds": {role: used[role][0] for role in roles} | {"program": used["workers"][1]},
            "grown_bytes": {role: used[role][2] for role in roles}}


def rows(settings: Settings) -> Iterator[Fields]:
    if not (settings.wants("throughput") or settings.wants("overhead")):
        raise NothingChosen(f"no case matches --only {','.join(settings.only)}")
    if settings.wants("overhead"):
        yield _overhead(settings)
    if settings.wants("throughput"):
        yield from _throughput(settings)


def _rate(runs: Sequence[Fields], workers: int) -> float:
    chosen = [run for run in runs if run["workers"] == workers]
    return sum(run["instances"] for run in chosen) / sum(run["seconds"] for run in chosen)


def report(rows: Sequence[Fields], settings: Fields) -> Report:
    title = "The cost of a sweep"
    note = ("Throughput is that of the quick plan on the local cluster, from when the cluster is up until the last row "
            "is saved. Overhead is CPU time, for instances of next to no work on a separate scheduler and two workers.")
    summary = Table(SUMMARY_COLUMNS, title=title, note=note)
    if runs := [row for row in rows if row["case"] == "throughput"]:
        summary.rows += [[f"Instances a second, {name}", runs[0]["instances"], _rate(runs, workers), None, None]
                         for workers, name in ((1, "one worker"), (2, "two workers"))]
        gain = target_line("", [Ratio(_rate(runs, 2) / _rate(runs, 1))], at_least=1.7)
        summary.rows += [["Two workers over one", runs[0]["instances"], *gain[2:]],
                         count_line("Runs with the same answers and cells", (not run["problems"] for run in runs))]
    for row in (row for row in rows if row["case"] == "overhead"):
        tasks, cpu = row["instances"], row["cpu_seconds"]
        summary.rows += [[f"CPU for a task, {role} (ms)", tasks, 1000 * cpu[role] / tasks, None, None] for role in cpu]
        summary.rows += [[f"Tasks a second that would saturate the {role}", tasks, tasks / cpu[role], None, None]
                         for role in ("scheduler", "driver") if cpu[role] > 0]
        summary.rows += [[f"Growth of memory, {role} (MiB)", tasks, grown / 2**20, None, None]
                         for role, grown in row["grown_bytes"].items()]
    details = Table(["Case", "Workers", "Instances", "Seconds", "Start and stop (s)"],
                    [[row[field] for field in ("case", "workers", "instances", "seconds", "set_up_seconds")]
                     for row in rows], title, note)
    return Report(summary, details)


SUITE = Suite("throughput of scripts/sweep with one worker and two, and its overhead", [], 15, rows, report,
              needs_peer=False)
