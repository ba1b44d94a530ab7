"""Seeded families on which one option, or one kind of sparsity, could cost far more than its neighbour."""

from collections.abc import Sequence
from functools import reduce
from math import prod
from random import Random

from .families import up_to_degree
from .polynomials import Polynomial, System, collect, monomial, product

_FAR = 1000003  # Roots with this denominator lie close together.


def _sum(*summands: Polynomial) -> Polynomial:
    return collect(term for summand in summands for term in summand.items())


def to_eliminate(seed: int, number: int) -> tuple[System, int]:
    """A system, and how many variables to eliminate from it. That leaves the whole space, a hypersurface or points."""
    random = Random(f"eliminate {seed} {number}")
    shapes = [(7, 4, 4, 2), (6, 3, 3, 3), (6, 4, 3, 2), (5, 3, 2, 2), (5, 5, 3, 2), (5, 5, 4, 2)]
    n, count, eliminated, degree = shapes[number % len(shapes)]
    members: list[Polynomial] = [{monomial(n, factors): random.choice([-1, 1]) * random.randint(1, 9)
                                  for factors in random.sample(up_to_degree(n, degree), 7)} for _ in range(count)]
    return System(f"eliminate-{number}", n, members), eliminated


def _mixed_coordinates(random: Random, n: int) -> list[Polynomial]:
    """Linear forms with the determinant 1."""
    forms: list[Polynomial] = [{monomial(n, [i]): 1} for i in range(n)]
    for _ in range(3 * n):
        i, j = random.sample(range(n), 2)
        forms[i] = _sum(forms[i], product(forms[j], {monomial(n, []): random.choice([-2, -1, 1, 2])}))
    return forms


def _with_roots(random: Random, form: Polynomial, factors: Sequence[tuple[int, int]]) -> Polynomial:
    """A product of coprime polynomials in `form`, each of a degree 1 or 2 and to a power."""
    one = (0,) * len(next(iter(form)))
    constants = random.sample([2, 3, 5, 7, -1, -2], len(factors))
    bases = [_sum(product(form, form if degree == 2 else {one: _FAR}), {one: -constant})
             for (degree, _), constant in zip(factors, constants)]
    return reduce(product, [base for base, (_, power) in zip(bases, factors) for _ in range(power)])


def with_known_roots(seed: int, number: int) -> tuple[System, int, int]:
    """A system with close roots, its number of distinct ones, and that with multiplicity. They are simple for every
    third number. Each equation is in one of some mixed coordinates, and then gets a multiple of the one before it."""
    random = Random(f"roots {seed} {number}")
    n = 3 + number % 2
    shapes = ([[(1, 1), (1, 1), (2, 1)], [(1, 1), (1, 1), (1, 1)], [(1, 1), (1, 1)]] if number % 3 == 0
              else [[(1, 2), (1, 2)], [(2, 2)], [(1, 3)], [(1, 1), (1, 1), (2, 1)], [(1, 1), (2, 2)]])
    chosen = random.choices(shapes, k=n)
    members = [_with_roots(random, form, shape) for form, shape in zip(_mixed_coordinates(random, n), chosen)]
    members[1:] = [_sum(member, product(before, {monomial(n, random.choices(range(n), k=random.randint(0, 1))): 1}))
                   for before, member in zip(members, members[1:])]
    return (System(f"roots-{number}", n, members), prod(sum(degree for degree, _ in shape) for shape in chosen),
            prod(sum(degree * power for degree, power in shape) for shape in chosen))


def high_degree(seed: int, number: int) -> System:
    """Binomials with exponents up to 60 modulo 3, or members of two or three terms with exponents up to 9 modulo a
    prime of 31 bits. There is one variable more than there are equations."""
    random = Random(f"high degree {seed} {number}")
    n, most_terms, largest, prime = [(7, 2, 60, 3), (6, 3, 9, 2**31 - 1)][number % 2]

    def term() -> list[int]:
        return [v for v in random.sample(range(n), random.randint(1, 2)) for _ in range(random.randint(1, largest))]

    members: list[Polynomial] = [
        {monomial(n, term()): random.choice([-2, -1, 1, 2]) for _ in range(random.randint(2, most_terms))}
        for _ in range(n - 1)]
    return System(f"high-degree-{number}", n, members, prime)


def chain_texts(count: int) -> list[str]:
    """As texts, since a `System` holds every exponent of every term."""
    return [f"v{i}*v{i + 1}-1" for i in range(1, count + 1)]
