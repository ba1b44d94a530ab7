"""The seven conclusions of Kredel (1985) as measurable claims. docs/conclusions.md gives the reasons.

The thresholds were fixed before any sweep was run. To move one would make the findings worthless.
"""

from collections.abc import Callable
from dataclasses import dataclass

import pandas

from . import estimators, instances
from .estimators import Bounds, Estimate

_MARGIN = 1.1
_AT_TIMES = 0.01
_VERY_SPARSE_TERMS = 3
_NOTABLE_FACTOR = 2
_HARD_SECONDS = 0.001

Sample = Callable[[pandas.DataFrame], Bounds]


@dataclass(frozen=True)
class Statistic:
    """`sample` gives a value for each instance of a table, and `estimator` sums them up."""

    label: str
    sample: Sample
    estimator: Callable[[Bounds, pandas.Series, float], Estimate] = estimators.median

    @property
    def is_ratio(self) -> bool:
        return self.estimator is estimators.median


@dataclass(frozen=True)
class Claim:
    """That `statistic` is above or below `threshold`. `views` are shown beside it and decide nothing."""

    number: int
    thesis: str
    in_short: str  # The statistic, for a finding in one line.
    statistic: Statistic
    above: bool
    threshold: float
    views: list[Statistic]
    since_1985: str
    only_at_times: bool = False  # Then a region without the effect is no counterexample.


def _ratio(numerator: str, denominator: str, unit: str = "seconds") -> Sample:
    return lambda table: instances.cost(table, numerator, unit) / instances.cost(table, denominator, unit)


def _hard(sample: Sample) -> Sample:
    def on_hard(table: pandas.DataFrame) -> Bounds:
        return sample(table).where(instances.slowest(table) >= _HARD_SECONDS)
    return on_hard


def _very_sparse(sample: Sample, wanted: bool = True) -> Sample:
    def chosen(table: pandas.DataFrame) -> Bounds:
        return sample(table).where((table["shape"].eq("sparse") & table.terms.le(_VERY_SPARSE_TERMS)) == wanted)
    return chosen


def _fifth(unit: str = "seconds") -> Sample:
    return lambda table: _ratio("difzt-grad-int", "difzt-grad", unit)(table).at_most(0.2)


def _order_against_integers(unit: str = "seconds") -> Sample:
    def slight(ratio: Bounds) -> pandas.Series:
        return (ratio.low > 1 / _NOTABLE_FACTOR) & (ratio.high < _NOTABLE_FACTOR)

    def sample(table: pandas.DataFrame) -> Bounds:
        order = _ratio("difzt-lex", "difzt-grad", unit)(table)
        integers = _ratio("difzt-grad", "difzt-grad-int", unit)(table)
        return (order / integers).where(~(slight(order) & slight(integers)))
    return sample


def _further_without_factoring(table: pandas.DataFrame) -> Bounds:
    difference = instances.decided(table, "pfzt-nofactor") - instances.decided(table, "pfzt")
    return Bounds(difference, difference)


def _decided_only_by(method: str, other: str) -> Sample:
    def sample(table: pandas.DataFrame) -> Bounds:
        alone = instances.decided(table, method) * (1 - instances.decided(table, other))
        return Bounds(alone, alone)
    return sample


def _earlier_than(method: str) -> Sample:
    def sample(table: pandas.DataFrame) -> Bounds:
        exact, test = instances.exact_step(table), instances.deciding_step(table, method)
        earlier = Bounds(1.0 * (exact.high < test.low), 1.0 * (exact.low < test.high))
        return earlier.where(exact.low.notna() & test.low.notna())
    return sample


def _with_larger_coefficients(sample: Sample, second_size: bool = False) -> Sample:
    """At the instance of each family with the most bits, or the second fewest: its value over that with the fewest."""
    def paired(table: pandas.DataFrame) -> Bounds:
        values, family = sample(table), instances.families(table)
        rank = table.bits.groupby(family).rank()
        smallest = family.map(pandas.Series(table.index[rank == 1], family[rank == 1]))
        base = Bounds(*(ends[smallest].set_axis(table.index) for ends in (values.low, values.high)))
        return (values / base).where((rank > 1) & (rank == (2 if second_size else rank.groupby(family).transform(max))))
    return paired


_HARD = "where some method took 1 ms or more"
_OWN_CODE = "All three Gröbner methods share one implementation, so FLINT's polynomial arithmetic plays no part. "

CLAIMS = [
    Claim(
        1, "The resultant test is not much slower without Böge's cut.", "Time without the cut over time with it",
        Statistic("the median of the time ratio pfzt / pfzt-boege", _ratio("pfzt", "pfzt-boege")), False, 2,
        [Statistic(f"The same {_HARD}", _hard(_ratio("pfzt", "pfzt-boege"))),
         Statistic("The same in list cells", _ratio("pfzt", "pfzt-boege", "cells"))],
        "Both methods call the same routines of FLINT, so its speed largely cancels. Both also reuse resultants "
        "within a step, which the program of 1985 did not."),
    Claim(
        2, "Gröbner bases pay off whenever the polynomials are very sparse.", "Time of resultants over lex bases",
        Statistic("the median of the time ratio pfzt / difzt-lex on sparse instances of at most 3 terms",
                  _very_sparse(_ratio("pfzt", "difzt-lex"))), True, _MARGIN,
        [Statistic(f"The same {_HARD}", _hard(_very_sparse(_ratio("pfzt", "difzt-lex")))),
         Statistic("The same for pfzt-boege / difzt-grad-int", _very_sparse(_ratio("pfzt-boege", "difzt-grad-int"))),
         Statistic("pfzt / difzt-lex on all other instances", _very_sparse(_ratio("pfzt", "difzt-lex"), False))],
        "Much of this ratio may be due to the libraries. Resultants and factors come from FLINT, with 40 years of "
        "better algorithms but a fixed cost for each call, which tells on tiny inputs. The bases come from "
        "Buchberger's algorithm, with later pair criteria."),
    Claim(
        3, "Integer arithmetic sometimes needs only 20% of the time of rational arithmetic.", "Share of instances",
        Statistic("the share of instances where difzt-grad-int takes at most 20% of the time of difzt-grad", _fifth(),
                  estimators.share), True, _AT_TIMES,
        [Statistic(f"The same {_HARD}", _hard(_fifth()), estimators.share),
         Statistic("The same in list cells", _fifth("cells"), estimators.share),
         Statistic("The median of difzt-grad-int / difzt-grad", _ratio("difzt-grad-int", "difzt-grad"))],
        _OWN_CODE + "The size of the saving does depend on what a gcd costs beside a product in FLINT and GMP.",
        only_at_times=True),
    Claim(
        4, "The graded order instead of lex is the largest saving.", "Its saving over that of integers",
        Statistic("the median of the order's saving (difzt-lex / difzt-grad) over the integers' saving (difzt-grad / "
                  "difzt-grad-int), where either may be a factor of 2", _order_against_integers()), True, _MARGIN,
        [Statistic("The same in list cells", _order_against_integers("cells")),
         Statistic("The median of difzt-lex / difzt-grad on all instances", _ratio("difzt-lex", "difzt-grad")),
         Statistic(f"The median of difzt-lex / difzt-grad {_HARD}", _hard(_ratio("difzt-lex", "difzt-grad")))],
        _OWN_CODE + "Lex bases have the largest coefficients, so they gain most from GMP's fast arithmetic. They are "
        "also the most sensitive to the choice of pairs, which the thesis leaves open."),
    Claim(
        5, "Resultants without factoring get no further than with it.", "Net share decided only without factoring",
        Statistic("the share of instances that pfzt-nofactor decides within the limits, less the share that pfzt "
                  "decides", _further_without_factoring, estimators.net_share), False, _AT_TIMES,
        [Statistic("Decided by pfzt-nofactor and not by pfzt", _decided_only_by("pfzt-nofactor", "pfzt"),
                   estimators.share),
         Statistic("Decided by pfzt and not by pfzt-nofactor", _decided_only_by("pfzt", "pfzt-nofactor"),
                   estimators.share),
         Statistic("The median of the time ratio pfzt-nofactor / pfzt", _ratio("pfzt-nofactor", "pfzt"))],
        "Which verdict a test reaches is mathematics. Whether it does so in time is not: factoring has gained much "
        "since 1985, which favours pfzt."),
    Claim(
        6, "Gröbner bases can decide dimension ≤ 0 at an earlier step than resultants.", "Share of instances",
        Statistic("the share of instances where a Gröbner method decides at a step where pfzt says “?”",
                  _earlier_than("pfzt"), estimators.share), True, _AT_TIMES,
        [Statistic(f"The same for {method}", _earlier_than(method), estimators.share)
         for method in ("pfzt-boege", "pfzt-nofactor")],
        "The step of a verdict depends on no library and no machine. Only the number of time-outs does.",
        only_at_times=True),
    Claim(
        7, "Large coefficients slow the resultant methods more than the Gröbner methods.", "Ratio of the slowdowns",
        Statistic("the median of the slowdown of pfzt over that of difzt-grad-int, from the smallest to the largest "
                  "coefficients on the same monomials", _with_larger_coefficients(_ratio("pfzt", "difzt-grad-int"))),
        True, _MARGIN,
        [*(Statistic(f"The same against {method}", _with_larger_coefficients(_ratio("pfzt", method)))
           for method in ("difzt-grad", "difzt-lex")),
         Statistic("The same from the smallest to the second smallest coefficients",
                   _with_larger_coefficients(_ratio("pfzt", "difzt-grad-int"), second_size=True)),
         Statistic("The same in list cells", _with_larger_coefficients(_ratio("pfzt", "difzt-grad-int", "cells")))],
        "This may owe most to the libraries and the machine. The thesis' large coefficients filled a 29-bit digit of "
        "SAC-2, whereas FLINT keeps 62 bits in a word, and its resultants and factoring are not those of 1985."),
]
