"""Expanded polynomials in v1, v2, ...: the one form in which systems go to the programs and bases come back.

Every input is parsed and written afresh, so no name or text from a file can reach a peer's interpreter.
"""

import hashlib
import re
import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from operator import add

from .. import LabError

Monomial = tuple[int, ...]
Coefficient = int | Fraction
Polynomial = dict[Monomial, Coefficient]
Basis = frozenset[frozenset[tuple[Monomial, Coefficient]]]

_TERM = re.compile(r"([+-]?)(?:(\d+)(?:/(\d+))?(?:\*(?=[^\W\d])|(?=[+-]|$)))?([^+-]*)")
_POWER = re.compile(r"(\w+)(?:\^(\d+))?")

sys.set_int_max_str_digits(0)  # Bases over Q pass Python's default of 4,300 digits.


def names(variables: int) -> list[str]:
    return [f"v{i + 1}" for i in range(variables)]


def _tidy(polynomial: Polynomial, characteristic: int) -> Polynomial:
    if not characteristic:
        return {monomial: c for monomial, c in polynomial.items() if c}
    return {monomial: c % characteristic for monomial, c in polynomial.items() if c % characteristic}


class Reader:
    """Reads sums of terms such as -3/2*x^2*y. Over GF(p), coefficients are brought into [1, p)."""

    def __init__(self, variables: Sequence[str], characteristic: int = 0) -> None:
        self._places = {name: place for place, name in enumerate(variables)}
        if len(self._places) != len(variables):
            raise LabError("a variable is listed twice")
        self._characteristic = characteristic
        self._monomials: dict[str, Monomial] = {"": (0,) * len(variables)}

    def _monomial(self, text: str) -> Monomial:
        exponents = [0] * len(self._places)
        for factor in text.split("*"):
            power = _POWER.fullmatch(factor)
            if not power or power[1] not in self._places:
                raise LabError(f"{factor[:40]!r} is no power of a listed variable (polynomials must be expanded)")
            exponents[self._places[power[1]]] += int(power[2] or 1)
        monomial = self._monomials[text] = tuple(exponents)
        return monomial

    def polynomial(self, text: str) -> Polynomial:
        pieces = text.split()
        if not pieces or any(a[-1].isalnum() and b[0].isalnum() for a, b in zip(pieces, pieces[1:])):
            raise LabError(f"a term or an operator is missing in {text[:40]!r}")
        result: Polynomial = {}
        # The last match is the empty one at the end of the text.
        for sign, numerator, denominator, powers in _TERM.findall("".join(pieces))[:-1]:
            if not (numerator or powers):
                raise LabError(f"a sign has no term in {text[:40]!r}")
            coefficient: Coefficient = int(sign + (numerator or "1"))
            if denominator:
                if self._characteristic or not int(denominator):
                    raise LabError(f"cannot divide by {denominator[:40]} here")
                coefficient = Fraction(coefficient, int(denominator))
            monomial = self._monomials.get(powers) or self._monomial(powers)
            result[monomial] = result[monomial] + coefficient if monomial in result else coefficient
        return _tidy(result, self._characteristic)


def show(polynomial: Polynomial) -> str:
    """Such as "v1^2-3*v2+1", which every program reads."""
    terms = []
    for monomial, coefficient in polynomial.items():
        factors = [f"v{i + 1}" + (f"^{e}" if e > 1 else "") for i, e in enumerate(monomial) if e]
        if abs(coefficient) != 1 or not factors:
            factors.insert(0, str(abs(coefficient)))
        terms.append(("-" if coefficient < 0 else "+") + "*".join(factors))
    return "".join(terms).removeprefix("+") or "0"


def monomial(variables: int, factors: Iterable[int]) -> Monomial:
    """The product of the variables with these numbers, which count from 0 and may repeat."""
    exponents = [0] * variables
    for factor in factors:
        exponents[factor] += 1
    return tuple(exponents)


def collect(terms: Iterable[tuple[Monomial, Coefficient]]) -> Polynomial:
    result: Polynomial = {}
    for exponents, coefficient in terms:
        result[exponents] = result.get(exponents, 0) + coefficient
    return _tidy(result, 0)


def product(a: Polynomial, b: Polynomial) -> Polynomial:
    return collect((tuple(map(add, m, n)), c * d) for m, c in a.items() for n, d in b.items())


def grevlex_leader(polynomial: Polynomial) -> Monomial:
    degree = max(sum(m) for m in polynomial)
    return min((m for m in polynomial if sum(m) == degree), key=lambda m: m[::-1])


@dataclass(frozen=True)
class System:
    """Polynomials with integer coefficients in v1 > v2 > ..., over Q or GF(characteristic)."""

    name: str
    variables: int
    polynomials: Sequence[Polynomial]
    characteristic: int = 0

    @staticmethod
    def parse(name: str, variables: Sequence[str], polynomials: Iterable[str]) -> "System":
        reader = Reader(variables)
        parsed = [reader.polynomial(text) for text in polynomials]
        if not variables or not parsed:
            raise LabError("a system needs a variable and a polynomial")
        if any(isinstance(c, Fraction) for polynomial in parsed for c in polynomial.values()):
            raise LabError("coefficients must be integers")
        return System(name, len(variables), parsed)

    def over(self, characteristic: int) -> "System":
        return replace(self, characteristic=characteristic)

    def variable_list(self) -> str:
        return ",".join(names(self.variables))

    def texts(self) -> list[str]:
        return [show(polynomial) for polynomial in self.polynomials]

    def reduced_texts(self) -> list[str]:
        """The members that are not zero in the field, with coefficients below the characteristic."""
        images = (_tidy(polynomial, self.characteristic) for polynomial in self.polynomials)
        return [show(image) for image in images if image]

    def read(self, texts: Iterable[str]) -> list[Polynomial]:
        """The non-zero ones among polynomials that a program printed for this system."""
        reader = Reader(names(self.variables), self.characteristic)
        return [polynomial for polynomial in map(reader.polynomial, texts) if polynomial]


def as_basis(polynomials: Sequence[Polynomial]) -> Basis:
    """A form in which bases are equal whatever the order of their members and terms. Nothing is rescaled."""
    basis = frozenset(frozenset(polynomial.items()) for polynomial in polynomials)
    if len(basis) != len(polynomials):
        raise LabError("the basis has a member twice")
    return basis


def as_digests(texts: Iterable[str]) -> frozenset[bytes]:
    """Stands in for `as_basis` on millions of terms modulo a prime. The programs must list terms in one sequence."""
    def digest(text: str) -> bytes:
        plain = f"+{text.strip()}+".replace("^1*", "*").replace("^1+", "+").replace("+1*", "+")
        return hashlib.sha256(plain.encode()).digest()

    return frozenset(map(digest, texts))
