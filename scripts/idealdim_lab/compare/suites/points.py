"""`points` on 100 to 300 points in three variables over Q, against intersecting their ideals in Singular."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache, partial
from random import Random

from ...tables import Table
from .. import plots
from ..point_sets import INTERPOLATION, INTERSECTIONS, PointSet
from ..polynomials import System
from ..process import Fields, Job, measure
from ..programs import PRIME, idealdim, singular
from ..suite import Report, Settings, Suite, progress
from ..timings import (OURS, compare_bases, count_line, finished_row, ratio_cell, run_of, summary, target_line,
                       time_cell, time_ratio)

_COORDINATES: dict[str, Callable[[Random], Fraction]] = {
    "small": lambda random: Fraction(random.randint(-9, 9)),
    "larger": lambda random: Fraction(random.randint(-1000, 1000)),
    "fractions": lambda random: Fraction(random.randint(-20, 20), random.randint(1, 9)),
}
_SIZES = (100, 200, 300)
_TRIAL_SIZE = 40
_PATIENCE = 5  # Our runs may take this many time limits, since a ratio that is bounded on both sides says nothing.
_INTERPOLATION = "singular interpolation"
_MODULAR = "singular-mod-p"
_COEFFICIENT = re.compile(r"(?<=[+-])(\d+)(?:/(\d+))?", re.ASCII)


def _point_set(kind: str, size: int, seed: int) -> PointSet:
    random = Random(f"{seed} {kind} {size}")
    points: set[tuple[Fraction, ...]] = set()
    while len(points) < size:
        points.add(tuple(_COORDINATES[kind](random) for _ in range(3)))
    return PointSet(System(f"{kind}-{size}", 3, []), random.sample(sorted(points), size))


@lru_cache(maxsize=256)
def _residue(digits: str) -> int:
    """In pieces, since Python's conversion takes quadratic time."""
    value = 0
    for at in range(0, len(digits), 300):
        piece = digits[at:at + 300]
        value = (value * pow(10, len(piece), PRIME) + int(piece)) % PRIME
    return value


def image(text: str) -> str:
    """A text with monic polynomials, with their coefficients modulo the prime."""
    return _COEFFICIENT.sub(lambda found: str(_residue(found[1]) * pow(_residue(found[2] or "1"), -1, PRIME)), text)


def _modulo_prime(job: Job) -> Job:
    return replace(job, read=lambda output: job.read(image(output)))


def _singular(case: PointSet, method: str) -> Job:
    return _modulo_prime(singular.job(case.script(method), partial(singular.read_basis, case.space.over(PRIME))))


def _fastest_intersection(kind: str, settings: Settings) -> str:
    trial = _point_set(kind, _TRIAL_SIZE, settings.seed)
    runs = {name: measure(_singular(trial, method), settings.time_limit, 1) for name, method in INTERSECTIONS.items()}
    return min(runs, key=lambda name: (runs[name]["status"] != "ok", runs[name]["seconds"]))


def rows(settings: Settings) -> Iterator[Fields]:
    cases = {case.space.name: case for kind in _COORDINATES for size in _SIZES
             for case in [_point_set(kind, size, settings.seed)]}
    methods: dict[str, str] = {}
    for space in progress(settings.chosen(case.space for case in cases.values()), "points"):
        case, kind = cases[space.name], space.name.split("-")[0]
        methods[kind] = methods.get(kind) or _fastest_intersection(kind, settings)
        ours = idealdim.relations(space, case.arguments(), case.text())
        jobs = {OURS: _modulo_prime(replace(ours, read=partial(idealdim.read_basis, space.over(PRIME)))),
                "singular": _singular(case, INTERSECTIONS[methods[kind]]),
                _MODULAR: _singular(replace(case, space=space.over(PRIME)), INTERSECTIONS["by halves"])}
        if len(case.points) == _SIZES[0]:
            jobs[_INTERPOLATION] = _singular(case, INTERPOLATION)
        runs = {OURS: measure(jobs.pop(OURS), _PATIENCE * settings.time_limit, settings.repeats)}
        runs |= {name: measure(job, settings.time_limit, 1) for name, job in jobs.items()}
        equal, problems = compare_bases(runs)
        yield finished_row(space.name, runs, problems, same_basis=equal, intersection=methods[kind])


def report(rows: Sequence[Fields], settings: Fields) -> Report:
    title = "The ideal of points in three variables over Q"
    method = ("Whole processes that write the reduced basis, one thread, grevlex. A run of Singular may take "
              f"{settings['time_limit']:g} s, and one of ours {_PATIENCE * settings['time_limit']:g} s. "
              "Coordinates are integers up to 9 or 1000 in size, or fractions up to 20 over up to 9. Singular "
              f"intersects at once, in turn or by halves, whichever is fastest on {_TRIAL_SIZE} such points. Bases "
              f"are compared modulo {PRIME}, where Singular also computes one.")
    lines = [count_line("Equal to Singular's basis modulo a prime", (_MODULAR in row["same_basis"] for row in rows)),
             target_line("intersect: its time over ours", (time_ratio(row, "singular", OURS) for row in rows),
                         at_least=10),
             target_line(f"interpolation, on {_SIZES[0]} points: its time over ours",
                         (time_ratio(row, _INTERPOLATION, OURS) for row in rows if _INTERPOLATION in row["runs"]))]
    details = Table(["Case", "idealdim (s)", "intersect (s)", "interpolation (s)", "Intersected", "Ratio"],
                    title=title, note=method)
    for row in rows:
        times = (time_cell(run_of(row, program)) for program in (OURS, "singular", _INTERPOLATION))
        details.rows.append([row["case"], *times, row["intersection"], ratio_cell(time_ratio(row, "singular", OURS))])
    return Report(summary(title, lines, method), details, plots.by_case(rows, title))


SUITE = Suite("points over Q against intersecting their ideals in Singular", ["singular"], 8, rows, report)
