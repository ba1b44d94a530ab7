"""The grevlex basis modulo a prime of 31 bits against msolve and giac, on the classical families."""

from collections.abc import Iterator, Sequence

from ...tables import Table
from .. import families, plots
from ..polynomials import System
from ..process import Fields, Job, measure
from ..programs import PEERS, PRIME, idealdim, msolve
from ..suite import Report, Settings, Suite, progress
from ..timings import (NOT_RUN, OURS, compare_bases, count_line, finished_row, is_ok, memory_cell, memory_ratio,
                       programs_in, ratio_cell, run_of, summary, target_line, time_cell, time_ratio)

_TWO_THREADS = f"{OURS} --threads 2"


def _small(seed: int) -> list[System]:
    sizes = (10, 11, 12)
    return [families.cyclic(7), families.cyclic(8), families.eco(12), families.noon(8), families.reimer(7),
            *map(families.katsura, sizes), *(families.quadrics(n, PRIME, seed) for n in sizes)]


def _large(seed: int) -> list[System]:
    return [families.cyclic(9), families.katsura(13), families.noon(9), families.reimer(8), families.eco(14),
            families.quadrics(13, PRIME, seed)]


def rows(settings: Settings) -> Iterator[Fields]:
    def measured(job: Job) -> Fields:
        return measure(job, settings.time_limit, settings.repeats, memory=True)

    large = _large(settings.seed)
    for system in progress(settings.chosen(each.over(PRIME) for each in _small(settings.seed) + large), "kernel"):
        is_large = any(system.name == each.name for each in large)
        one, two = (idealdim.large_basis(system, threads) if is_large else idealdim.basis(system, threads=threads)
                    for threads in (1, 2))
        runs = {OURS: measured(one)}
        runs[_TWO_THREADS] = measured(two) if is_ok(runs[OURS]) else NOT_RUN
        for name in settings.peers:
            if not is_large:
                runs[name] = measured(PEERS[name].basis(system))
            else:
                runs[name] = measured(msolve.large_basis(system)) if name == "msolve" else NOT_RUN
        equal, problems = compare_bases(runs)
        yield finished_row(system.name, runs, problems, same_basis=equal, large=is_large)


def report(rows: Sequence[Fields], settings: Fields) -> Report:
    title = f"The grevlex basis modulo {PRIME}"
    method = ("Whole processes that write the whole basis, on one thread unless stated. msolve runs with -g 2 -l 44. "
              "giac runs on the small cases only.")
    programs = programs_in(rows)
    large = [row for row in rows if row.get("large")]
    small = [row for row in rows if not row.get("large")]
    memory = [memory_ratio(row, OURS, "msolve") for row in rows]
    lines = [
        *(count_line(f"Our basis equals that of {program}, where it finished",
                     (program in row["same_basis"] for row in rows if is_ok(run_of(row, program))))
          for program in programs if program != OURS),
        target_line("Small cases: time over msolve's", (time_ratio(row, OURS, "msolve") for row in small),
                    at_most=0.34),
        target_line("Small cases: time over giac's", (time_ratio(row, OURS, "giac") for row in small), at_most=0.25),
        *(target_line("Large cases: time over msolve's", (time_ratio(row, OURS, "msolve") for row in large), combine,
                      at_most=target) for combine, target in (("geometric mean", 0.2), ("largest", 0.4))),
        target_line("Memory over msolve's", memory),
        target_line("Memory over msolve's", memory, "largest", at_most=1.5),
        *(target_line("Large cases: gain from two threads",
                      (time_ratio(row, OURS, _TWO_THREADS) for row in large), combine, at_least=1.7)
          for combine in ("geometric mean", "smallest")),
    ]
    details = Table(["System", *(f"{program} (s)" for program in programs), "Ratio to msolve", "Ratio to giac",
                     "idealdim (MiB)", "msolve (MiB)"], title=title, note=method)
    for row in rows:
        details.rows.append([row["case"], *(time_cell(run_of(row, program)) for program in programs),
                             *(ratio_cell(time_ratio(row, OURS, peer)) for peer in ("msolve", "giac")),
                             *(memory_cell(run_of(row, program)) for program in (OURS, "msolve"))])
    return Report(summary(title, lines, method), details, plots.by_case(rows, title))


SUITE = Suite("basis modulo a prime against msolve and giac", ["msolve", "giac"], 400, rows, report)
