"""Dense and sparse resultants against FLINT's fmpz_mpoly_resultant and Singular's resultant."""

import itertools
import math
import random
from collections.abc import Iterator, Sequence

from ...tables import Table
from .. import plots
from ..polynomials import Monomial, Polynomial, System, collect, monomial
from ..process import Fields, measure
from ..programs import idealdim, singular
from ..suite import Report, Settings, Suite, progress
from ..timings import (OURS, Ratio, compare_bases, count_line, finished_row, is_ok, ratio_cell, run_of, summary,
                       target_line, time_cell, time_ratio)

_FLINT = "flint"
_DENSE = [(2, degree) for degree in (10, 15, 25, 40)] + [(3, degree) for degree in (4, 6, 8)]  # Variables, degree.
_BITS = (8, 64)
# Variables, terms, degree in the first variable, and degree in the others.
_SPARSE = [(2, 3, 60, 60), (2, 5, 20, 40), (3, 3, 20, 20), (3, 5, 8, 12), (4, 4, 10, 10), (4, 8, 5, 4), (6, 5, 6, 5),
           (6, 12, 3, 3), (8, 6, 4, 4), (8, 40, 2, 3), (12, 8, 4, 2), (12, 60, 1, 4)]
_PRIME = 2**61 - 1


def _coefficient(source: random.Random, bits: int) -> int:
    return source.choice((-1, 1)) * source.randrange(1, 2**bits)


def dense_polynomial(source: random.Random, variables: int, degree: int, bits: int) -> Polynomial:
    """Every monomial up to this total degree occurs."""
    return {exponents: _coefficient(source, bits)
            for exponents in itertools.product(range(degree, -1, -1), repeat=variables) if sum(exponents) <= degree}


def _sparse_polynomial(source: random.Random, variables: int, terms: int, degree: int, others: int) -> Polynomial:
    def rest() -> Monomial:
        return monomial(variables - 1, source.choices(range(variables - 1), k=source.randint(0, others)))

    powers = [degree, 0, *(source.randint(0, degree) for _ in range(terms - 2))]
    return collect(((power, *rest()), _coefficient(source, 8)) for power in powers)


def _systems(seed: int) -> Iterator[System]:
    for (variables, degree), bits in itertools.product(_DENSE, _BITS):
        source = random.Random(f"{seed} {(name := f'dense-r{variables}-d{degree}-b{bits}')}")
        yield System(name, variables, [dense_polynomial(source, variables, degree, bits) for _ in range(2)])
    for shape in _SPARSE:
        source = random.Random(f"{seed} {(name := 'sparse-r{}-t{}-d{}-e{}'.format(*shape))}")
        yield System(name, shape[0], [_sparse_polynomial(source, *shape) for _ in range(2)])


def _specialised(polynomial: Polynomial, point: Sequence[int]) -> list[int]:
    """The coefficients in the first variable, highest first, with the others at `point`, modulo the prime."""
    coefficients = [0] * (1 + max((exponents[0] for exponents in polynomial), default=0))
    for (first, *rest), coefficient in polynomial.items():
        value = int(coefficient) * math.prod(pow(x, e, _PRIME) for x, e in zip(point, rest))
        coefficients[-1 - first] = (coefficients[-1 - first] + value) % _PRIME
    return coefficients


def _determinant(matrix: list[list[int]]) -> int:
    result = 1
    while matrix:
        place = next((i for i, row in enumerate(matrix) if row[0]), None)
        if place is None:
            return 0
        pivot, *rest = matrix.pop(place)
        result = (-1) ** place * result * pivot % _PRIME
        factors = (row[0] * pow(pivot, -1, _PRIME) % _PRIME for row in matrix)
        matrix = [[(x - factor * y) % _PRIME for x, y in zip(row[1:], rest)] for row, factor in zip(matrix, factors)]
    return result


def is_resultant(candidate: Polynomial, system: System) -> bool:
    """Whether it equals Sylvester's determinant at a random point. This check needs no peer to finish."""
    point = random.Random(system.name).sample(range(_PRIME), system.variables - 1)
    a, b = (_specialised(polynomial, point) for polynomial in system.polynomials)
    matrix = [[0] * shift + row + [0] * (len(other) - 2 - shift)
              for row, other in ((a, b), (b, a)) for shift in range(len(other) - 1)]
    return _specialised(candidate, point) == [_determinant(matrix)]


def rows(settings: Settings) -> Iterator[Fields]:
    for system in progress(settings.chosen(_systems(settings.seed)), "resultants"):
        dense = system.name.startswith("dense")
        jobs = {route: idealdim.timed_resultant(system, route) for route in (OURS, _FLINT)}
        if dense and "singular" in settings.peers:
            jobs["singular"] = singular.resultant(system)
        runs = {name: measure(job, settings.time_limit, min(2, settings.repeats)) for name, job in jobs.items()}
        _, problems = compare_bases(runs)
        checked = is_ok(runs[OURS]) and is_resultant(dict(next(iter(runs[OURS]["basis"]), ())), system)
        if is_ok(runs[OURS]) and not checked:
            problems.append("our resultant differs from Sylvester's determinant at a point")
        yield finished_row(system.name, runs, problems, dense=dense, checked=checked)


def _to_best_peer(row: Fields) -> Ratio | None:
    ratios = [ratio for peer in (_FLINT, "singular") if (ratio := time_ratio(row, OURS, peer))]
    return max(ratios, key=lambda ratio: ratio.value) if ratios else None


def report(rows: Sequence[Fields], settings: Fields) -> Report:
    title = "Resultants against FLINT and Singular"
    method = (f"Processor time of the computation alone, one thread, {settings['time_limit']:g} s a run. In a name, "
              "r is the variables, d the degree, b the bits, t the terms and e the degree in the other variables.")
    dense = [_to_best_peer(row) for row in rows if row["dense"]]
    sparse = [_to_best_peer(row) for row in rows if not row["dense"]]
    lines = [count_line("Equal to Sylvester's determinant at a point", (row["checked"] for row in rows)),
             target_line("Dense: time over the faster peer's", dense, at_most=0.2),
             target_line("Dense: time over the faster peer's", dense, "largest"),
             target_line("Sparse: time over FLINT's", sparse),
             target_line("Sparse: time over FLINT's", sparse, "largest", at_most=1.2)]
    details = Table(["Case", "idealdim (s)", "FLINT (s)", "Singular (s)", "Ratio"], title=title, note=method)
    for row in rows:
        times = (time_cell(run_of(row, program), "inner_seconds") for program in (OURS, _FLINT, "singular"))
        details.rows.append([row["case"], *times, ratio_cell(_to_best_peer(row))])
    return Report(summary(title, lines, method), details, plots.by_case(rows, title))


SUITE = Suite("dense and sparse resultants against FLINT and Singular", ["singular"], 3, rows, report, needs_peer=False)
