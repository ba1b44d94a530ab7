"""`project` against QEPCAD's projection phase, on the problems of idealdim-projection and on random ones."""

import json
import random
from collections.abc import Iterator, Sequence

from ...programs import ROOT
from ...tables import Table
from .. import plots
from ..polynomials import System
from ..process import Fields, measure
from ..programs import idealdim, qepcad
from ..suite import Report, Settings, Suite, progress
from ..timings import (OURS, count_line, finished_row, is_ok, ratio_cell, run_of, summary, target_line, time_cell,
                       time_ratio)
from .resultants import dense_polynomial

_PEER = "qepcad"
_SLOW = 0.1  # Seconds.
_RANDOM_SHAPES = [(2, 6, 6), (2, 3, 12), (3, 4, 2), (3, 2, 3), (3, 1, 5), (4, 2, 2)]  # Variables, polynomials, degree.


def _cases(seed: int) -> Iterator[tuple[System, list[int]]]:
    """Each with the known sizes of its first levels."""
    for problem in json.loads((ROOT / "experiments" / "data" / "projection.json").read_text())["problems"]:
        yield (System.parse(problem["name"], problem["variables"], problem["polynomials"]),
               [level["proj_star_basis_size"] for level in problem["levels"]])
    for variables, count, degree in _RANDOM_SHAPES:
        name = f"dense-r{variables}-n{count}-d{degree}"
        source = random.Random(f"{seed} {name}")
        yield System(name, variables, [dense_polynomial(source, variables, degree, 4) for _ in range(count)]), []


def rows(settings: Settings) -> Iterator[Fields]:
    cases = list(_cases(settings.seed))
    known = {system.name: sizes for system, sizes in cases}
    for system in progress(settings.chosen(system for system, _ in cases), "projection"):
        runs = {OURS: measure(idealdim.projection(system), settings.time_limit, settings.repeats),
                _PEER: measure(qepcad.projection(system), settings.time_limit, 1)}
        ours, theirs, sizes = runs[OURS].get("basis"), runs[_PEER].get("basis"), known[system.name]
        problems = []
        if ours is not None and runs[OURS]["sizes"][:len(sizes)] != sizes:
            problems.append(f"the levels have the sizes {runs[OURS]['sizes']}, and should begin with {sizes}")
        both = ours is not None and theirs is not None
        if ours is not None and theirs is not None and ours - theirs:
            problems.append(f"{len(ours - theirs)} of our {len(ours)} factors are not among QEPCAD's")
        yield finished_row(system.name, runs, problems, same_factors=ours == theirs if both else None)


def report(rows: Sequence[Fields], settings: Fields) -> Report:
    title = "The projection against QEPCAD's"
    method = (f"All levels of Proj*, one thread, {settings['time_limit']:g} s a run. Our time is the whole process; "
              "QEPCAD's is what it reports for its projection phase. Its test is not exact, so it may keep more.")
    slow = [row for row in rows if (run := run_of(row, _PEER))["status"] == "time-limit"
            or run.get("inner_seconds", 0) > _SLOW]
    lines = [count_line("The same factors, where both finish",
                        (row["same_factors"] for row in rows if row["same_factors"] is not None)),
             count_line("We finish", (is_ok(run_of(row, OURS)) for row in rows)),
             *(target_line(f"QEPCAD's time over ours where it takes over {_SLOW:g} s",
                           (time_ratio(row, _PEER, OURS) for row in slow), combine, at_least=1)
               for combine in ("geometric mean", "smallest"))]
    details = Table(["Problem", "Polynomials by level", "idealdim (s)", "QEPCAD (s)", "Ratio"],
                    title=title, note=method)
    for row in rows:
        details.rows.append([row["case"], ", ".join(map(str, run_of(row, OURS).get("sizes", []))),
                             time_cell(run_of(row, OURS)), time_cell(run_of(row, _PEER), "inner_seconds"),
                             ratio_cell(time_ratio(row, _PEER, OURS)) if row in slow else None])
    return Report(summary(title, lines, method), details, plots.by_case(slow, title) if slow else None)


SUITE = Suite("project against QEPCAD's projection phase", [_PEER], 10, rows, report)
