"""Submodules of free modules: families of them, and the jobs that hand them to idealdim and to Singular."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, combinations_with_replacement, permutations
from random import Random

from .. import LabError
from .polynomials import Polynomial, System, collect, monomial, names, product, show
from .process import Job
from .programs import idealdim

Texts = Sequence[Sequence[str]]


@dataclass(frozen=True)
class Module:
    """Vectors of one length, with integer coefficients in v1 > v2 > ..., over Q or GF(characteristic)."""

    name: str
    variables: int
    vectors: Sequence[Sequence[Polynomial]]
    characteristic: int = 0

    def over(self, characteristic: int) -> "Module":
        field = f"mod-{characteristic}" if characteristic else "over-Q"
        return replace(self, name=f"{self.name}-{field}", characteristic=characteristic)

    def texts(self) -> Texts:
        return [[show(entry) for entry in vector] for vector in self.vectors]

    def file(self) -> str:
        lines = "".join(f"[{', '.join(vector)}]\n" for vector in self.texts())
        return f"vars: {', '.join(names(self.variables))}\nrank: {len(self.vectors[0])}\n{lines}"

    def job(self, command: str, *flags: str) -> Job:
        """The answer is the JSON object of our command."""
        return idealdim.record_for_text(command, self.characteristic, flags, self.file())

    def singular(self, ordering: str = "dp,C") -> str:
        """Statements that make the ring R, and these vectors as M."""
        return (f"ring R={self.characteristic},({','.join(names(self.variables))}),({ordering}); short=0;\n"
                + singular_module("M", self.texts()))


def singular_module(name: str, vectors: Texts) -> str:
    if not all(re.fullmatch(r"[v0-9+*/^-]+", entry) for vector in vectors for entry in vector):
        raise LabError("a vector has an entry that is no expanded polynomial")
    return f"module {name}={','.join('[' + ','.join(vector) + ']' for vector in vectors) or 0};\n"


def ideal(system: System) -> Module:
    return Module(system.name, system.variables, [[polynomial] for polynomial in system.polynomials])


def homogenized(system: System) -> Module:
    degrees = [max(sum(m) for m in f) for f in system.polynomials]
    forms = [[{(*m, degree - sum(m)): c for m, c in f.items()}] for f, degree in zip(system.polynomials, degrees)]
    return Module(f"homogeneous-{system.name}", system.variables + 1, forms)


def random_polynomial(random: Random, n: int, degrees: Sequence[int], terms: int | None = None) -> Polynomial:
    """With all monomials of these degrees, or with at most `terms` of them. Its coefficients have one digit."""
    every = [factors for degree in degrees for factors in combinations_with_replacement(range(n), degree)]
    chosen = every if terms is None else random.sample(every, min(terms, len(every)))
    return collect((monomial(n, factors), random.choice([-1, 1]) * random.randint(1, 9)) for factors in chosen)


def random_module(count: int, rank: int, n: int, degrees: Sequence[int], seed: int, terms: int | None = None) -> Module:
    """`count` vectors in n variables."""
    name = f"{'sparse' if terms else 'dense'}-{count}x{rank}-n{n}-d{''.join(map(str, degrees))}"
    random = Random(f"{name} {seed}")
    return Module(name, n, [[random_polynomial(random, n, degrees, terms) for _ in range(rank)] for _ in range(count)])


def minors(size: int, rows: int, columns: int, n: int = 0, seed: int = 0) -> Module:
    """Of a matrix of variables or, if n is given, of random linear forms in n variables."""
    name = f"minors-{size}-of-{rows}x{columns}" + (f"-n{n}" if n else "")
    random = Random(f"{name} {seed}")
    variables = n or rows * columns
    matrix = [[random_polynomial(random, n, [1]) if n else {monomial(variables, [i * columns + j]): 1}
               for j in range(columns)] for i in range(rows)]

    def term(chosen_rows: Sequence[int], chosen_columns: Sequence[int]) -> Polynomial:
        result: Polynomial = {monomial(variables, []): (-1) ** sum(a > b for a, b in combinations(chosen_columns, 2))}
        for i, j in zip(chosen_rows, chosen_columns):
            result = product(result, matrix[i][j])
        return result

    return Module(name, variables, [[collect(item for order in permutations(b) for item in term(a, order).items())]
                                    for a in combinations(range(rows), size)
                                    for b in combinations(range(columns), size)])


def _quadrics(name: str, n: int, members: Iterable[Iterable[tuple[int, int, int]]]) -> Module:
    """Each member is a list of terms: a coefficient and two variables."""
    return Module(name, n, [[collect((monomial(n, [i, j]), c) for c, i, j in member)] for member in members])


def pfaffians(size: int) -> Module:
    """The Plücker relations: the Pfaffians of order 4 of a skew matrix of variables."""
    at = {pair: number for number, pair in enumerate(combinations(range(size), 2))}
    members = ([(1, at[a, b], at[c, d]), (-1, at[a, c], at[b, d]), (1, at[a, d], at[b, c])]
               for a, b, c, d in combinations(range(size), 4))
    return _quadrics(f"pfaffians-4-of-{size}", len(at), members)


def veronese(n: int, degree: int) -> Module:
    """Minimal generators of the toric ideal of all monomials of this degree in n variables."""
    points = list(combinations_with_replacement(range(n), degree))
    fibres = defaultdict(list)
    for i, j in combinations_with_replacement(range(len(points)), 2):
        fibres[tuple(sorted(points[i] + points[j]))].append((i, j))
    members = ([(1, *first), (-1, *other)] for first, *others in fibres.values() for other in others)
    return _quadrics(f"veronese-n{n}-d{degree}", len(points), members)


def small_module(seed: int, number: int) -> Module:
    """It depends on nothing but the two arguments. Two in three are homogeneous, with shifts of 0 or 1."""
    random = Random(f"module {seed} {number}")
    homogeneous = number % 3 != 0
    n, terms = random.randint(2, 4 if homogeneous else 3), random.randint(1, 3)
    shifts = [random.randint(0, 1) for _ in range(random.choice([1, 1, 2, 3]))]

    def entry(degree: int) -> Polynomial:
        if len(shifts) > 1 and random.random() < 0.3:
            return {}
        return random_polynomial(random, n, [degree] if homogeneous else range(min(degree, 2) + 1), terms)

    degrees = [random.randint(1, 3 if terms > 1 else 5) for _ in range(random.randint(1, 5 if terms > 1 else 9))]
    vectors = [[entry(degree - shift) for shift in shifts] for degree in degrees]
    vectors += random.choice([[], [], [random.choice(vectors)], [[{}] * len(shifts)]])
    random.shuffle(vectors)
    return Module(f"small-{number}", n, vectors).over(random.choice([0, 0, 2, 3, 32003]))
