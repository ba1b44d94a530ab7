"""The grevlex basis modulo a prime of 31 bits against msolve and giac, on the classical families."""

from collections.abc import Iterator, Sequence

from ...tables import Table
from .. import families, plots
from ..polynomials import System
from ..process import Fields, measure
from ..programs import PEERS, PRIME, idealdim
from ..suite import Report, Settings, Suite, progress
from ..timings import (NOT_RUN, OURS, compare_bases, count_line, finished_row, is_ok, memory_cell, memory_ratio,
                       programs_in, ratio_cell, run_of, summary, target_line, time_cell, time_ratio)

_TWO_THREADS = f"{OURS} --threads 2"
_LONG = 1.0  # Seconds on one thread, from which a second thread should pay.


def _systems(seed: int) -> list[System]:
    sizes = (10, 11, 12)
    return [families.cyclic(7), families.cyclic(8), families.eco(12), families.noon(8), families.reimer(7),
            *map(families.katsura, sizes), *(families.quadrics(n, PRIME, seed) for n in sizes)]


def rows(settings: Settings) -> Iterator[Fields]:
    limit, repeats = settings.time_limit, settings.repeats
    for system in progress(settings.chosen(system.over(PRIME) for system in _systems(settings.seed)), "kernel"):
        runs = {OURS: measure(idealdim.basis(system), limit, repeats, memory=True)}
        runs[_TWO_THREADS] = (measure(idealdim.basis(system, threads=2), limit, repeats, memory=True)
                              if is_ok(runs[OURS]) else NOT_RUN)
        for name in settings.peers:
            runs[name] = measure(PEERS[name].basis(system), limit, repeats, memory=True)
        equal, problems = compare_bases(runs)
        yield finished_row(system.name, runs, problems, same_basis=equal)


def report(rows: Sequence[Fields], settings: Fields) -> Report:
    title = f"The grevlex basis modulo {PRIME}"
    method = "Whole processes that write the whole basis, on one thread unless stated. msolve runs with -g 2 -l 44."
    programs = programs_in(rows)
    long = [row for row in rows if row["runs"][OURS]["seconds"] > _LONG]
    memory = [memory_ratio(row, OURS, "msolve") for row in rows]
    lines = [
        *(count_line(f"Our basis equals that of {program}, where it finished",
                     (program in row["same_basis"] for row in rows if is_ok(run_of(row, program))))
          for program in programs if program != OURS),
        target_line("Time over msolve's", (time_ratio(row, OURS, "msolve") for row in rows), at_most=0.8),
        target_line("Time over giac's", (time_ratio(row, OURS, "giac") for row in rows), at_most=0.25),
        target_line("Memory over msolve's", memory),
        target_line("Memory over msolve's", memory, "largest", at_most=1.5),
        *(target_line(f"Gain from two threads on cases over {_LONG:g} s",
                      (time_ratio(row, OURS, _TWO_THREADS) for row in long), combine, at_least=1.5)
          for combine in ("geometric mean", "smallest")),
    ]
    details = Table(["System", *(f"{program} (s)" for program in programs), "Ratio to msolve", "Ratio to giac",
                     "idealdim (MiB)", "msolve (MiB)"], title=title, note=method)
    for row in rows:
        details.rows.append([row["case"], *(time_cell(run_of(row, program)) for program in programs),
                             *(ratio_cell(time_ratio(row, OURS, peer)) for peer in ("msolve", "giac")),
                             *(memory_cell(run_of(row, program)) for program in (OURS, "msolve"))])
    return Report(summary(title, lines, method), details, plots.by_case(rows, title))


SUITE = Suite("basis modulo a prime against msolve and giac", ["msolve", "giac"], 120, rows, report)
