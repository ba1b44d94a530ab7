"""The two forms of Buchberger's algorithm (1965) against each other, as methods of `quotient`."""

import hashlib
import json
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...tables import Table
from .. import families
from ..polynomials import System
from ..process import Fields, Job, measure
from ..programs import idealdim
from ..suite import Report, Settings, Suite, progress
from ..timings import OURS, count_line, finished_row, is_ok, ratio_cell, summary, target_line, time_cell, time_ratio

_METHODS = _SWEEP, _PAIRS, _AUTO = [f"{OURS} {method}" for method in ("sweep", "pairs", "auto")]
_PRIME = 32003


def _systems() -> list[System]:
    thesis = [System.parse("thesis-example-1", ["x3", "x2", "x1"], ["x1^2-2*x2+x1", "x1*x3-x3", "x3^2-2*x3+x2"]),
              System.parse("thesis-9.9", ["x3", "x2", "x1"], ["2*x3^2-x1^2-x2^2", "x1*x3-2*x3+x1*x2", "x1^2-x2"])]
    rational = [*thesis, *map(families.katsura, (3, 4, 5)), *map(families.noon, (3, 4)), *map(families.eco, (5, 6)),
                families.reimer(3), families.reimer(4), families.cyclic(5)]
    return [*rational, *(replace(system, name=f"{system.name}-mod-{_PRIME}", characteristic=_PRIME)
                         for system in rational[len(thesis):])]


def _job(system: System, program: str, *flags: str) -> Job:
    def read(output: str) -> Fields:
        record = json.loads(output)
        ring = json.dumps([record["monomials"], record["table"]])
        return {"monomials": len(record["monomials"]), "digest": hashlib.sha256(ring.encode()).hexdigest(),
                "inner_seconds": record["seconds"]}

    return replace(idealdim.whole_record("quotient", system, ["--method", program.split()[1], *flags]), read=read)


def rows(settings: Settings) -> Iterator[Fields]:
    limit = settings.time_limit
    for system in progress(settings.chosen(_systems()), "forms"):
        runs = {name: measure(_job(system, name, "--no-table"), limit, settings.repeats) for name in _METHODS}
        whole = [measure(_job(system, name), 2 * limit, 1) for name in _METHODS if is_ok(runs[name])]
        tables = [run.get("digest") for run in whole if run["status"] != "time-limit"]
        problems = ["the methods give different tables"] if len(set(tables)) > 1 or None in tables else []
        yield finished_row(system.name, runs, problems, variables=system.variables, tables_compared=len(tables))


def report(rows: Sequence[Fields], settings: Fields) -> Report:
    title = "Buchberger's first form against his second"
    method = (f"quotient --no-table in grevlex, one thread, {settings['time_limit']:g} s a run, without the program's "
              "start-up. The first form is the sweep over all monomials, and the second treats pairs. The tables are "
              "compared in untimed runs.")
    ratios = [time_ratio(row, _SWEEP, _PAIRS) for row in rows]
    lines = [
        count_line("The finished methods give one table",
                   (not row["problems"] for row in rows if row["tables_compared"] > 1)),
        *(target_line("First form's time over the second's", ratios, combine)
          for combine in ("geometric mean", "smallest", "largest")),
        target_line("Second form's time over auto's", (time_ratio(row, _PAIRS, _AUTO) for row in rows)),
    ]
    details = Table(["System", "Variables", "Monomials", "First form (s)", "Second form (s)", "auto (s)",
                     "First over second"], title=title, note=method)
    for row, ratio in zip(rows, ratios):
        details.rows.append([row["case"], row["variables"], row["runs"][_AUTO].get("monomials"),
                             *(time_cell(row["runs"][name], "inner_seconds") for name in _METHODS), ratio_cell(ratio)])
    return Report(summary(title, lines, method), details)


SUITE = Suite("quotient: Buchberger's sweep over monomials against his pairs", [], 5, rows, report, needs_peer=False)
