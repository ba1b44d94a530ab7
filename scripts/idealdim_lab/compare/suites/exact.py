"""`basis` over Q and `dim --prove` against Singular's std, on the systems of a corpus that std finishes."""

from collections.abc import Iterator, Sequence

from ...tables import Cell, Table
from .. import plots, symbolicdata
from ..polynomials import System
from ..process import Fields, measure
from ..programs import idealdim, singular
from ..suite import Report, Settings, Suite, progress
from ..timings import (NOT_RUN, OURS, compare_bases, count_line, disagreements, finished_row, is_ok, ratio_cell, run_of,
                       summary, target_line, time_cell, time_ratio)

_PROOF = f"{OURS} dim --prove"
_STD_BASIS = "singular"
_STD_DIMENSION = "singular dim"
_PAIRS = [(OURS, _STD_BASIS), (_PROOF, _STD_DIMENSION)]
_SLOW = 1.0  # Seconds.


def _runs(system: System, settings: Settings) -> dict[str, Fields]:
    """The dimension needs no reduced basis and prints none, so Singular gets a cheaper job for it."""
    limit, repeats = settings.time_limit, settings.repeats
    runs = {_STD_DIMENSION: measure(singular.dimension(system), limit, repeats)}
    if is_ok(runs[_STD_DIMENSION]):
        runs[_PROOF] = measure(idealdim.dimensions([system], ["--prove"]), limit, repeats)
        runs[_STD_BASIS] = measure(singular.basis(system), limit, repeats)
        if is_ok(runs[_STD_BASIS]):
            runs[OURS] = measure(idealdim.basis(system), limit, repeats)
    return runs


def rows(settings: Settings) -> Iterator[Fields]:
    for system, known in progress(symbolicdata.load(settings), "exact"):
        runs = dict.fromkeys((program for pair in _PAIRS for program in pair), NOT_RUN)
        if not symbolicdata.is_skipped(settings, known, "singular"):
            runs |= _runs(system, settings)
        equal, problems = compare_bases(runs)
        problems += disagreements(runs, known)
        if is_ok(runs[_PROOF]) and runs[_PROOF]["certainty"] != "proved":
            problems.append("dim --prove gives an answer that is not proved")
        yield finished_row(system.name, runs, problems, same_basis=equal)


def report(rows: Sequence[Fields], settings: Fields) -> Report:
    title = "Exact answers over Q against Singular's std"
    method = (f"Whole processes, one thread, grevlex, {settings['time_limit']:g} s a run. idealdim and singular write "
              "the reduced basis. We run only where Singular finishes.")
    with_basis = [row for row in rows if is_ok(run_of(row, _STD_BASIS))]
    slow = [row for row in with_basis if row["runs"][_STD_BASIS]["seconds"] > _SLOW]
    with_dimension = [row for row in rows if is_ok(run_of(row, _STD_DIMENSION))]
    skipped = sum(run_of(row, _STD_DIMENSION)["status"] == "not-run" for row in rows)
    lines: list[list[Cell]] = [
        ["std gives the reduced basis", len(rows), len(with_basis), None, f"{skipped} not run" if skipped else None],
        count_line("Our basis equals it", (_STD_BASIS in row["same_basis"] for row in with_basis)),
        target_line("basis: time over std's", (time_ratio(row, *_PAIRS[0]) for row in with_basis)),
        *(target_line(f"basis: std's time over ours where std takes over {_SLOW:g} s",
                      (time_ratio(row, _STD_BASIS, OURS) for row in slow), combine, at_least=3)
          for combine in ("geometric mean", "smallest")),
        count_line("dim --prove proves what std decides",
                   (row["runs"][_PROOF].get("certainty") == "proved" for row in with_dimension)),
        target_line("dim --prove: time over std's", (time_ratio(row, *_PAIRS[1]) for row in with_dimension), at_most=1),
    ]
    details = Table(["System", "basis (s)", "std, reduced (s)", "Ratio of basis", "dim --prove (s)", "std, dim (s)",
                     "Ratio of dim"], title=title, note=method)
    for row in rows:
        details.rows.append([row["case"], *(cell for ours, peer in _PAIRS for cell in (
            time_cell(run_of(row, ours)), time_cell(run_of(row, peer)), ratio_cell(time_ratio(row, ours, peer))))])
    return Report(summary(title, lines, method), details, plots.many_cases(rows, settings, _PAIRS, title))


SUITE = Suite("basis over Q and dim --prove against Singular's std, on a corpus", ["singular"], 10, rows, report,
              needs_folder="corpus")
