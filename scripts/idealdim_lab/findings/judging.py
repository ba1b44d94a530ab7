"""From a claim and the table of instances to a finding, by the rules of docs/conclusions.md."""

import itertools
import math
from dataclasses import dataclass
from typing import Any

import pandas

from .. import tables
from . import estimators, instances
from .claims import CLAIMS, Claim, Statistic
from .estimators import Bounds, Estimate

_ERROR = 0.05  # That any interval of any claim misses.
# Half of it is for the overall intervals and half for the regions, and each interval has two tails.
OVERALL_TAIL = _ERROR / 2 / len(CLAIMS) / 2
_VIEW_TAIL = 0.025

SUPPORTS, REFUTES, OPEN = "supports", "refutes", "open"


@dataclass(frozen=True)
class Region:
    """The instances with one level of a parameter, and of one shape unless that is None."""

    shape: str | None
    parameter: str
    level: Any

    def holds(self, table: pandas.DataFrame) -> pandas.Series:
        return table[self.parameter].eq(self.level) & (self.shape is None or table["shape"].eq(self.shape))

    @property
    def label(self) -> str:
        return describe([self])


@dataclass(frozen=True)
class Finding:
    claim: Claim
    values: Bounds
    overall: Estimate
    regions: dict[Region, Estimate]
    views: list[tuple[Statistic, Estimate]]

    def side(self, estimate: Estimate) -> str:
        above, below = estimate.low > self.claim.threshold, estimate.high < self.claim.threshold
        return OPEN if above == below else SUPPORTS if above == self.claim.above else REFUTES

    def where(self, side: str) -> list[Region]:
        return [region for region, estimate in self.regions.items() if self.side(estimate) == side]

    @property
    def word(self) -> str:
        overall = self.side(self.overall)
        if overall == SUPPORTS and self.claim.only_at_times:
            return "holds"
        if all(overall == side or self.where(side) for side in (SUPPORTS, REFUTES)):
            return "mixed"
        return {SUPPORTS: "holds", REFUTES: "fails", OPEN: "undecided"}[overall]


def describe(regions: list[Region]) -> str:
    """Such as "sparse, 2 or 3 variables; degree 1"."""
    parts = []
    for (shape, parameter), alike in itertools.groupby(regions, lambda region: (region.shape, region.parameter)):
        *others, last = (str(region.level) for region in alike)
        levels = f"{', '.join(others)} or {last}" if others else last
        unit = parameter.removesuffix("s") if levels == "1" else parameter
        words = f"degree {levels}" if parameter == "degree" else f"{levels} {unit}"
        parts.append(f"{shape}, {words}" if shape else words)
    return "; ".join(parts)


def shown(statistic: Statistic, value: float | None) -> str:
    """A ratio to three digits, or a share in per cent."""
    if value is None:
        return "unknown"
    if not statistic.is_ratio:
        return f"{100 * value:z.{2 if abs(value) < 0.1 else 1}f}%".replace("-", "−")
    return tables.significant(value) if math.isfinite(value) else "∞"


def claimed(claim: Claim) -> str:
    """Such as "above 1%"."""
    threshold = f"{claim.threshold:g}" if claim.statistic.is_ratio else f"{claim.threshold:.0%}"
    return f"{'above' if claim.above else 'below'} {threshold}"


def _regions(table: pandas.DataFrame) -> list[Region]:
    by_shape = [Region(shape, parameter, level) for parameter in ("variables", "terms")
                for shape in instances.levels(table, "shape")
                for level in instances.levels(table[table["shape"] == shape], parameter)]
    return by_shape + [Region(None, parameter, level) for parameter in ("degree", "bits")
                       for level in instances.levels(table, parameter)]


def judge(claim: Claim, table: pandas.DataFrame) -> Finding:
    families = instances.families(table)
    values, estimator = claim.statistic.sample(table), claim.statistic.estimator
    relevant = table[values.low.notna()]
    regions = [region for region in _regions(relevant) if not region.holds(relevant).all()]
    views = [(view, view.estimator(view.sample(table), families, _VIEW_TAIL)) for view in claim.views]
    return Finding(claim, values, estimator(values, families, OVERALL_TAIL),
                   {region: estimator(values.where(region.holds(table)), families, OVERALL_TAIL / len(regions))
                    for region in regions},
                   [(view, estimate) for view, estimate in views if estimate.instances > estimate.censored])


def _qualification(finding: Finding) -> str:
    """Where a mixed finding departs from the whole, or why it is undecided."""
    overall = finding.overall
    if finding.word == "mixed":
        return " ".join(f"It {verb} for {describe(finding.where(side))}." for side, verb in
                        ((SUPPORTS, "holds"), (REFUTES, "fails")) if side != finding.side(overall))
    if finding.word != "undecided":
        return ""
    if overall.families < estimators.FEWEST_FAMILIES:
        return "There are too few instances for an interval."
    return f"The interval includes the threshold; {overall.censored:,} of {overall.instances:,} instances are censored."


def sentence(finding: Finding) -> str:
    """What was found, in one line."""
    claim, overall = finding.claim, finding.overall
    if not overall.instances:
        return "No instance bears on it."
    value, low, high = (shown(claim.statistic, figure) for figure in (overall.value, overall.low, overall.high))
    return f"{claim.in_short}: {value} ({low} to {high}), claimed {claimed(claim)}. {_qualification(finding)}".strip()
