"""The replayed examples as tables, with the figures of 1985 beside ours."""

from pathlib import Path
from typing import Any

import pandas
from scipy import stats

from .. import files, tables
from ..results import FAILURES, Result
from ..tables import Cell, Number, Table


def comparable(thesis: Result) -> pandas.DataFrame:
    """The rows, with `our_ms` and `our_cells` as the thesis would print them: running totals where it has those."""
    rows = thesis.rows.copy()
    rows["running_total"] = rows.printed_running_total.eq(True).groupby(rows.example).transform("any")
    totals = rows.groupby(["example", "method"])[["seconds", "cells"]].cumsum(skipna=False)
    rows["our_ms"] = 1000 * totals.seconds.where(rows.running_total, rows.seconds)
    rows["our_cells"] = totals.cells.where(rows.running_total, rows.cells)
    return rows


def rank_correlation(rows: pandas.DataFrame) -> float | None:
    """Spearman's, of our cells and the printed ones, in the `comparable` rows that have both."""
    both = rows.dropna(subset=["our_cells", "printed_cells"])
    if both.our_cells.nunique() < 2 or both.printed_cells.nunique() < 2:
        return None
    return float(stats.spearmanr(both.our_cells, both.printed_cells)[0])


def _whole(value: Any) -> int | None:
    return None if pandas.isna(value) else int(value)


def _real(value: Any) -> float | None:
    return None if pandas.isna(value) else float(value)


def _printed_ms(run: pandas.DataFrame) -> int:
    """The time of all printed steps of one method on one example."""
    return int(run.printed_time_ms.max() if run.running_total.any() else run.printed_time_ms.sum())


def _setting(thesis: Result) -> str:
    return f"Now: {thesis.context['cpu']}, at most {thesis.parameters['time_limit']:g} s a step. 1985: IBM 3081D."


def _total_now(run: pandas.DataFrame) -> Cell:
    failed = run[run.status != "ok"]
    if failed.empty:
        total = 1000 * float(run.seconds.sum())
        return Number(total, f"? {tables.significant(total)}") if run.verdict.iloc[-1] == "?" else total
    return f"{FAILURES[failed.status.iloc[0]]} ({failed.step.iloc[0]})"


def _total_1985(run: pandas.DataFrame) -> Cell:
    printed = run.printed_time_ms.notna()
    if not printed.any():
        return None
    total = _printed_ms(run)
    return total if printed.all() else f">{total:,}"


def main_table(thesis: Result) -> Table:
    """Each example's whole time under each method."""
    table = Table(["Example", "Variables", "Dimension", "Year", *thesis.methods],
                  title="Kredel (1985), chapter J: milliseconds for all steps of each example",
                  note=f"{_setting(thesis)} ?: undecided at the end. (n): the step that failed. "
                       ">: the thesis omits the last step.")
    for example, rows in comparable(thesis).groupby("example", sort=False):
        runs = [rows[rows.method == method] for method in thesis.methods]
        dimension = _whole(rows[rows.step == rows.step.max()].dimension.max())
        table.rows.append([example, len(rows.variables.iloc[0]), dimension, "now", *map(_total_now, runs)])
        then = [_total_1985(run) for run in runs]
        if any(total is not None for total in then):
            table.rows.append([None, None, None, "1985", *then])
    return table


def _agreement_row(name: str, rows: pandas.DataFrame) -> list[Cell]:
    printed = rows[rows.printed_verdict.notna()]
    finished = printed[printed.status == "ok"]
    correlation = rank_correlation(printed)
    return [name, len(printed), int((finished.verdict == finished.printed_verdict).sum()),
            int((finished.verdict != finished.printed_verdict).sum()), len(printed) - len(finished),
            None if correlation is None else Number(correlation, f"{correlation:.3f}")]


def agreement_table(thesis: Result) -> Table:
    """How far the replay agrees with the printed rows."""
    rows = comparable(thesis)
    printed = rows[rows.printed_verdict.notna()]
    return Table(["Method", "Printed rows", "Same verdict", "Other verdict", "Unfinished", "Rank correlation of cells"],
                 [*(_agreement_row(method, part) for method, part in printed.groupby("method", sort=False)),
                  _agreement_row("all", printed)],
                 title="Agreement with the printed rows")


_STEP_COLUMNS = ["Method", "dim", "dim 1985", "Time (ms)", "Time 1985 (ms)", "Cells", "Cells 1985"]


def _step_cells(row: Any) -> list[Cell]:
    return [row.method, row.verdict or FAILURES[row.status], row.printed_verdict, _real(row.our_ms),
            _whole(row.printed_time_ms), _whole(row.our_cells), _whole(row.printed_cells)]


def _example_table(example: str, rows: pandas.DataFrame, remark: str) -> Table:
    """As in the thesis: a block for each polynomial, and in it a line for each method."""
    table = Table(["Step", *_STEP_COLUMNS], title=f"{example}, in {' > '.join(rows.variables.iloc[0])}")
    notes = []
    for step, block in rows.groupby("step"):
        notes.append(f"P{step} = {block.polynomial.iloc[0].replace('+', ' + ').replace('-', ' - ').strip()}.")
        table.rows += [[None if i else f"P{step}", *_step_cells(row)] for i, row in enumerate(block.itertuples())]
    if rows.running_total.any():
        notes.append("Our figures are running totals here, like the printed ones.")
    table.note = " ".join([*notes, remark]).strip()
    return table


def example_tables(thesis: Result) -> list[Table]:
    remarks = thesis.context.get("printed", {}).get("notes", {})
    return [_example_table(example, part, remarks.get(example, ""))
            for example, part in comparable(thesis).groupby("example", sort=False)]


def write_steps(thesis: Result, stem: Path) -> list[Path]:
    """Every row: one table for each example in Markdown and LaTeX, and all in one in CSV."""
    rows = comparable(thesis)
    examples = example_tables(thesis)
    flat = Table(["Example", "Step", "Polynomial", "Status", *_STEP_COLUMNS, "Figures"],
                 [[row.example, row.step, row.polynomial, row.status, *_step_cells(row),
                   "running total" if row.running_total else "this step"] for row in rows.itertuples()])
    heading = f"# The examples of Kredel (1985), chapter J\n\n{tables.markdown_text(_setting(thesis))}\n"
    texts = {".md": "\n".join([heading, *map(tables.to_markdown, examples)]), ".csv": tables.to_csv(flat),
             ".tex": "\n".join(map(tables.to_latex, examples))}
    for suffix, text in texts.items():
        files.write_text(stem.with_suffix(suffix), text)
    return [stem.with_suffix(suffix) for suffix in texts]
