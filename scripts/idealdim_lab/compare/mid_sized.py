"""Seeded systems that are too large for the first exact attempt, and take Singular some hundredths of a second."""

from math import prod
from random import Random

from .families import up_to_degree
from .polynomials import Polynomial, System, collect, monomial, product

KINDS = ("dense", "sparse", "homogeneous", "overdetermined", "positive", "falling")
# Q, and primes of 2, 15, 31 and 62 bits. Each has a range for the product of the degrees, by Singular's speed in it.
FIELDS = (((0,), 32, 48), ((2, 3), 128, 216), ((32003,), 96, 144), ((2**31 - 1,), 96, 144), ((2**62 - 57,), 48, 72))
_SCALES = {"positive": 0.6, "falling": 1.2}


def _degrees(random: Random, fewest: int, least: float, most: float) -> list[int]:
    while True:
        degrees = random.choices([2, 3, 4], [6, 3, 1], k=random.randint(fewest, 8))
        if least <= prod(degrees) <= most:
            return degrees


def _polynomial(random: Random, characteristic: int, n: int, terms: list[list[int]]) -> Polynomial:
    return collect((monomial(n, factors), random.randrange(characteristic) if characteristic else random.randint(-9, 9))
                   for factors in terms)


def _sparse(random: Random, characteristic: int, degrees: list[int]) -> list[Polynomial]:
    """Each has a constant term, and about n others of which most have the full degree."""
    n = len(degrees)
    return [{monomial(n, random.choices(range(n), k=k)): random.randrange(1, characteristic or 10)
             for k in [*[degree] * n, degree - 1, 1, 0]} for degree in degrees]


def _through_a_point(random: Random, n: int, members: list[Polynomial]) -> list[Polynomial]:
    point = [random.randint(-2, 2) for _ in range(n)]
    values = [sum(c * prod(map(pow, point, m)) for m, c in member.items()) for member in members]
    return [collect([*member.items(), ((0,) * n, -value)]) for member, value in zip(members, values)]


def _members(random: Random, kind: str, characteristic: int, degrees: list[int]) -> tuple[int, list[Polynomial]]:
    n = len(degrees) + {"homogeneous": 1, "positive": random.randint(1, 2)}.get(kind, 0)
    if kind == "sparse":
        return n, _sparse(random, characteristic, degrees)
    supports = [up_to_degree(n, d) for d in degrees + ([2] if kind == "overdetermined" else [])]
    if kind == "homogeneous":
        supports = [[term for term in terms if len(term) == len(terms[0])] for terms in supports]
    if kind == "falling":  # Without the last variable, the top-degree forms have syzygies that the members lack.
        supports = [[term for term in terms if len(term) < len(terms[0]) or n - 1 not in term] for terms in supports]
    members = [_polynomial(random, characteristic, n, terms) for terms in supports]
    if kind == "falling":
        multiple = product(members[1], _polynomial(random, characteristic, n, up_to_degree(n, 1)))
        members[0] = collect([*members[0].items(), *multiple.items()])
    if kind == "overdetermined" and random.random() < 0.7:
        members = _through_a_point(random, n, members)
    return n, members


def mid_sized_system(seed: int, number: int) -> System:
    """It depends on nothing but the two arguments. Any 30 numbers in a row give each kind over each sort of field."""
    random = Random(f"mid-sized {seed} {number}")
    kind = KINDS[number % len(KINDS)]
    characteristics, least, most = FIELDS[number % len(FIELDS)]
    characteristic, scale = random.choice(characteristics), _SCALES.get(kind, 1)
    degrees = _degrees(random, 4 if kind == "positive" else 5, scale * least, scale * most)
    n, members = _members(random, kind, characteristic, degrees)
    return System(f"mid-{kind}-{number}", n, members, characteristic)
