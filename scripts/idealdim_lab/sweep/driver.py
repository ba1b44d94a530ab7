"""Hands the missing instances to Dask, a few for each worker at a time, and saves each as it comes back."""

import asyncio
import itertools
import sys
import time
import uuid
from typing import Any

import cloudpickle
from distributed import Client, KilledWorker
from tqdm import tqdm

from .. import LabError, programs
from . import cluster, task
from .instances import PROGRAM, Instance, arguments
from .plan import Plan
from .store import Store

# Enough that no worker waits for the driver.
PENDING_PER_THREAD = 4
_SECONDS_BETWEEN_COUNTS = 2
_SUBMISSIONS = 3

cloudpickle.register_pickle_by_value(task)


class _Driver:
    def __init__(self, client: Client, plan: Plan, store: Store, bar: tqdm) -> None:
        self._client = client
        self._plan = plan
        self._store = store
        self._bar = bar
        self._program = str(programs.find(PROGRAM))
        self._sweep = uuid.uuid4().hex[:12]  # Dask must never take one run's task for another's.
        self._numbers = itertools.count()
        self._missing = store.missing()
        self._lanes: set[asyncio.Task[None]] = set()

    async def run(self) -> None:
        """Each lane has one instance pending. There are more lanes as more workers join."""
        threads = None
        try:
            while self._store.saved < self._store.planned:
                before, threads = threads, await self._count_threads()
                if threads == 0 and before != 0:
                    self._say("The cluster has no worker. Waiting for one.")
                wanted = min(PENDING_PER_THREAD * max(threads, 1), self._store.planned - self._store.saved)
                self._lanes |= {asyncio.create_task(self._lane()) for _ in range(wanted - len(self._lanes))}
                ended, self._lanes = await asyncio.wait(self._lanes, timeout=_SECONDS_BETWEEN_COUNTS,
                                                        return_when=asyncio.FIRST_EXCEPTION)
                for outcome in await asyncio.gather(*ended, return_exceptions=True):
                    if outcome:
                        raise self._lost() if isinstance(outcome, asyncio.CancelledError) else outcome
        finally:
            for lane in self._lanes:
                lane.cancel()
            await asyncio.gather(*self._lanes, return_exceptions=True)

    def _lost(self) -> LabError:
        return LabError("the scheduler is lost, or it cancelled the work")

    async def _count_threads(self) -> int:
        if self._client.status != "running":
            raise self._lost()
        try:
            return sum((await self._client.nthreads()).values())
        except OSError as error:
            raise self._lost() from error

    async def _lane(self) -> None:
        for instance in self._missing:
            self._save(instance, await self._compute(instance))

    def _submit(self, instance: Instance) -> Any:
        return self._client.submit(task.run, self._program, arguments(self._plan, instance), instance.labels(),
                                   self._sweep, key=f"instance-{next(self._numbers)}-{self._sweep}")

    async def _compute(self, instance: Instance) -> dict[str, Any]:
        """Dask itself moves a lost worker's tasks elsewhere, but gives up on one that has seen a few such losses."""
        for _ in range(_SUBMISSIONS):
            try:
                return await self._submit(instance)
            except KilledWorker:
                continue
            except Exception as error:
                if self._client.status != "running":
                    raise self._lost() from error
                raise LabError(f"Dask could not run {instance.name}: {error!r}") from error
        raise LabError(f"every worker that was given {instance.name} died")

    def _save(self, instance: Instance, result: dict[str, Any]) -> None:
        if "failure" in result:
            raise LabError(f"{instance.name}: {result['failure']}")
        if self._store.builds and result["build"] not in self._store.builds:
            self._say(f"warning: the rows now come from several builds: '{result['build']}' joins "
                      f"'{min(self._store.builds)}'. Each row names its own.")
        self._store.add(instance, result["lines"], result["build"])
        for warning in result["warnings"]:
            self._say(warning)
        self._bar.update()

    def _say(self, text: str) -> None:
        self._bar.write(text, file=sys.stderr)


async def _run(plan: Plan, store: Store, scheduler: str | None, workers: int, quiet: bool) -> float:
    async with cluster.connected(scheduler, workers) as client:
        start = time.perf_counter()
        with tqdm(total=store.planned, initial=store.saved, unit=" instances", smoothing=0, disable=quiet,
                  mininterval=0.5 if sys.stderr.isatty() else 10) as bar:
            await _Driver(client, plan, store, bar).run()
        return time.perf_counter() - start


def run(plan: Plan, store: Store, scheduler: str | None, workers: int | None, quiet: bool = False) -> float:
    """Fill `store`, and return the seconds that it took once the cluster was up."""
    return asyncio.run(_run(plan, store, scheduler, workers or cluster.cores(), quiet))
