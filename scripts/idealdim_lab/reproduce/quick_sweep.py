"""The last step of scripts/reproduce: the seven conclusions, judged on the quick plan."""

import sys
import tempfile
from dataclasses import replace
from pathlib import Path

from .. import results
from ..findings import folder
from ..sweep import plan as plans, store
from . import Contradiction

_FOLDER = "quick-sweep"
_LEAST_TIME_LIMIT = 1e-6  # That a plan may have.


def _shipped() -> plans.Plan:
    return plans.read(plans.SHIPPED / "quick.toml")


def check(out: Path) -> None:
    """Refuse, before anything runs, to replace what is no quick sweep."""
    folder.check_target(out / _FOLDER, _shipped().name)


def _plan(seed: int, trials: int | None, time_limit: float | None, methods: list[str]) -> plans.Plan:
    """The options may shrink the plan, but not enlarge it: scripts/sweep is for that."""
    plan = _shipped()
    plan = plan.overridden(min(trials or plan.trials, plan.trials), seed)
    limit = max(_LEAST_TIME_LIMIT, min(time_limit or plan.time_limit, plan.time_limit))
    return replace(plan, methods=tuple(methods), time_limit=limit,
                   grids=tuple(replace(grid, time_limit=limit) for grid in plan.grids))


def _raise_any(contradictions: int) -> None:
    if contradictions:
        raise Contradiction("answers contradict each other in the quick sweep; its report says where")


def run(out: Path, seed: int, trials: int | None, time_limit: float | None, workers: int) -> None:
    """With the methods of the thesis.json in `out`. The rows are large, so only their table of instances is kept."""
    from ..sweep import cluster, driver  # Remaking the report needs no Dask.
    thesis = out / folder.THESIS
    plan = _plan(seed, trials, time_limit, results.read(thesis, "thesis").methods)
    with tempfile.TemporaryDirectory(prefix="idealdim-reproduce-") as scratch:
        with store.opened(Path(scratch), plan) as saved:
            print(f"\nThe thesis' seven conclusions, on {saved.planned:,} random instances:", file=sys.stderr)
            driver.run(plan, saved, None, min(workers, cluster.cores()))
        _raise_any(folder.store(Path(scratch), out / _FOLDER, thesis, shrink=True))


def remake(out: Path) -> None:
    """The report, if `out` has a quick sweep."""
    if (out / _FOLDER / folder.INSTANCES).exists():
        thesis = out / folder.THESIS
        _raise_any(folder.publish(out / _FOLDER, thesis if thesis.exists() else None))
