"""`refute` against Singular's std with the equations x^2-x: timed on pigeons, and compared on random axioms."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from random import Random

from ...tables import Table
from .. import plots
from ..polynomials import Polynomial, System, collect, monomial
from ..process import Fields, in_batches, measure
from ..programs import idealdim, singular
from ..suite import NothingChosen, Report, Settings, Suite, progress
from ..timings import OURS, count_line, finished_row, is_ok, ratio_cell, summary, target_line, time_cell, time_ratio

_PEER = "singular"
_SEARCH = f"{OURS} search"
_FIELDS = (0, 2, 32003)
_MOST_RANDOM = 600


def pigeonhole(pigeons: int, characteristic: int) -> System:
    """Each pigeon sits in one of the holes, of which there is one less, and no two share a hole."""
    holes = pigeons - 1
    n = pigeons * holes
    sits = [collect([*((monomial(n, [i * holes + j]), 1) for j in range(holes)), (monomial(n, []), -1)])
            for i in range(pigeons)]
    apart: list[Polynomial] = [{monomial(n, [i * holes + j, k * holes + j]): 1}
                               for j in range(holes) for i, k in combinations(range(pigeons), 2)]
    return System(f"php{pigeons}-p{characteristic}", n, sits + apart, characteristic)


def _random_axioms(seed: int, number: int) -> System:
    random = Random(f"{seed} {number}")
    n = random.randint(3, 12)
    axioms = [collect((monomial(n, random.choices(range(n), k=random.randint(0, 3))), random.choice((1, -1, 1, -1, 2)))
                      for _ in range(random.randint(2, 6))) for _ in range(random.randint(1, n))]
    return System(f"random-{number}", n, axioms, random.choice((3, *_FIELDS)))


def _boolean(system: System) -> System:
    n = system.variables
    squares: list[Polynomial] = [{monomial(n, [v, v]): 1, monomial(n, [v]): -1} for v in range(n)]
    return replace(system, polynomials=[*system.polynomials, *squares])


def _timed_row(system: System, pigeons: int, settings: Settings) -> Fields:
    least = pigeons // 2 + 1  # Half the holes, rounded up, and 1: the lower bound of Razborov (1998).
    jobs = {OURS: idealdim.refutation(system, least), _SEARCH: idealdim.refutation(system),
            _PEER: singular.dimension(_boolean(system))}
    runs = {name: measure(job, settings.time_limit, settings.repeats) for name, job in jobs.items()}
    problems = [f"{name} gives the least degree {runs[name]['least_degree']}, not {least}" for name in (OURS, _SEARCH)
                if is_ok(runs[name]) and runs[name]["least_degree"] != least]
    if runs[_PEER].get("dimension", -1) != -1:
        problems.append("Singular finds a solution")
    return finished_row(system.name, runs, problems, timed=True)


def _random_rows(systems: Sequence[System], limit: float) -> Iterator[Fields]:
    """In degree n+1 the space is the whole ideal, so it lacks one dimension for each solution."""
    answers = in_batches(len(systems), lambda batch: singular.answers(
        [singular.Question(_boolean(systems[i])) for i in batch]), limit)
    for system, theirs in zip(progress(systems, "refute, random"), answers):
        n = system.variables
        runs = {OURS: measure(idealdim.refutation(system, n + 1), limit, 1),
                _SEARCH: measure(idealdim.refutation(system), limit, 1)}
        agrees, problems = None, []
        if all(map(is_ok, [theirs, *runs.values()])):
            solutions = 0 if theirs["dimension"] < 0 else theirs["degree"]
            agrees = (runs[OURS]["space_dimension"] == 2**n - solutions
                      and all(run["refuted"] == (solutions == 0) for run in runs.values()))
            problems = [] if agrees else [f"Singular counts {solutions} solutions"]
        yield finished_row(system.name, runs, problems, timed=False, agrees=agrees)


def rows(settings: Settings) -> Iterator[Fields]:
    timed = [(system, pigeons) for pigeons in (5, 6) for field in _FIELDS
             if settings.wants((system := pigeonhole(pigeons, field)).name)]
    untimed = [system for number in range(min(settings.count, _MOST_RANDOM))
               if settings.wants((system := _random_axioms(settings.seed, number)).name)]
    if not timed and not untimed:
        raise NothingChosen(f"no case matches --only {','.join(settings.only)}")
    for system, pigeons in progress(timed, "refute"):
        yield _timed_row(system, pigeons, settings)
    yield from _random_rows(untimed, settings.time_limit)


def report(rows: Sequence[Fields], settings: Fields) -> Report:
    title = "The polynomial calculus against Singular's std with the equations x^2-x"
    method = (f"Whole processes, one thread, {settings['time_limit']:g} s a run. php6-p2 has 6 pigeons and 5 holes, "
              "over GF(2); p0 is Q. --degree gets the least degree of a refutation.")
    timed = [row for row in rows if row["timed"]]
    lines = [target_line(f"{label}: time over std's", (time_ratio(row, ours, _PEER) for row in timed),
                         combine, at_most=1)
             for label, ours in (("refute --degree", OURS), ("refute, searching", _SEARCH))
             for combine in ("geometric mean", "largest")]
    lines.append(count_line("Random axioms: the verdict and the number of solutions agree",
                            (bool(row["agrees"]) for row in rows if not row["timed"])))
    details = Table(["Case", "--degree (s)", "Search (s)", "std (s)", "Ratio of --degree", "Ratio of search"],
                    title=title, note=method)
    for row in timed:
        details.rows.append([row["case"], *(time_cell(row["runs"][name]) for name in (OURS, _SEARCH, _PEER)),
                             *(ratio_cell(time_ratio(row, name, _PEER)) for name in (OURS, _SEARCH))])
    return Report(summary(title, lines, method), details, plots.by_case(timed, title) if timed else None)


SUITE = Suite("refute against Singular's std with the equations x^2-x", [_PEER], 20, rows, report)
