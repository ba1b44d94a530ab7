"""Summaries of the grown sets. A case, which is one method on one set, costs infinitely much if it is unfinished:
dropping it would flatter the slower method."""

import math
import statistics
from collections.abc import Iterable, Sequence

import pandas

from ..results import FINITE, Result
from ..tables import Cell, Table

_OUTCOMES = {"decided": "Decided", "step-cap": "Step cap", "time-limit": "Time-outs",
             "memory-limit": "Out of memory", "crashed": "Crashed"}


def median(costs: Iterable[float]) -> float:
    """The lower median, which is finite as long as half of the cases finished. NaN if nothing was counted."""
    known = [cost for cost in costs if not math.isnan(cost)]
    return float(statistics.median_low(known)) if known else math.nan


def labels(series: Sequence[Result]) -> list[str]:
    """A name for each file: its shape and number of variables, or its own name if another file shares those."""
    usual = [f"{one.parameters['shape']}, {one.parameters['variables']} variables" for one in series]
    return [label if usual.count(label) == 1 else one.name for label, one in zip(usual, series)]


def methods(series: Sequence[Result]) -> list[str]:
    return list(dict.fromkeys(method for one in series for method in one.methods))


def cases(series: Result) -> pandas.DataFrame:
    """A row for each case: its `outcome`, and the `step`, `seconds` and `cells` that it took to say dimension <= 0."""
    by_case = series.rows.sort_values("step", kind="stable").groupby(["example", "method"], sort=False)
    last = by_case.tail(1)
    decided = last.verdict.isin(FINITE)
    costs = by_case[["seconds", "cells"]].cumsum(skipna=False).loc[last.index].assign(step=last.step.astype(float))
    outcome = last.status.replace("ok", "step-cap").mask(decided, "decided")
    return costs.where(decided, math.inf, axis=0).assign(outcome=outcome, example=last.example, method=last.method)


def step_costs(result: Result, column: str) -> pandas.DataFrame:
    """`column` as `cost`, for each step that a method took or was kept from, and whether it was `reached`.

    After a failure, the steps that some other method took on that set count as unfinished too.
    """
    rows = result.rows
    last_step = rows.groupby("example").step.max()
    taken = [(row.example, row.method, row.step, getattr(row, column) if row.status == "ok" else math.inf, True)
             for row in rows[rows.status != "not-reached"].itertuples()]
    missed = [(row.example, row.method, step, math.inf, False)
              for row in rows[~rows.status.isin(["ok", "not-reached"])].itertuples()
              for step in range(row.step + 1, last_step[row.example] + 1)]
    return pandas.DataFrame(taken + missed, columns=["example", "method", "step", "cost", "reached"])


def _shown(value: float, whole: bool = False) -> Cell:
    if not math.isfinite(value):
        return None if math.isnan(value) else "unfinished"
    return int(value) if whole else value


def _description(label: str, series: Result) -> str:
    given = series.parameters
    return (f"{label}: {'-'.join(map(str, given['terms']))} terms, exponents <= {given['degree']}, "
            f"{given['bits']} bits, {given['max_steps']} steps, {given['time_limit']:g} s a step, "
            f"seed {series.context.get('seed')}")


def table(series: Sequence[Result]) -> Table:
    """How each method fared in each series."""
    result = Table(
        ["Sets", "Method", "Trials", *_OUTCOMES.values(), "Step", "Time (ms)", "Cells"],
        title="Random sets, grown until a method says dimension <= 0",
        note="Step, time and cells are medians over all trials, up to that verdict; they are unfinished where fewer "
             f"than half reached it. {'; '.join(map(_description, labels(series), series))}.")
    for label, one in zip(labels(series), series):
        every = cases(one)
        for method in one.methods:
            own = every[every.method == method]
            result.rows.append([label, method, len(own), *(int((own.outcome == kind).sum()) for kind in _OUTCOMES),
                                _shown(median(own.step), whole=True), _shown(1000 * median(own.seconds)),
                                _shown(median(own.cells), whole=True) if own.cells.notna().all() else None])
    return result
