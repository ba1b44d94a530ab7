"""The minimal set of critical pairs against the rules of Gebauer and Möller, in `module`."""

from collections.abc import Iterator, Sequence

from ...tables import Table
from .. import families
from ..modules import Module, homogenized, minors, random_module
from ..process import Fields, measure
from ..suite import NothingChosen, Report, Settings, Suite, progress
from ..timings import (OURS, Ratio, count_line, finished_row, is_ok, ratio_cell, summary, target_line, time_cell,
                       time_ratio)

_MINIMAL, _CLASSICAL = f"{OURS} minimal", f"{OURS} gebauer-moeller"
_RULES = (_MINIMAL, _CLASSICAL)


def _cases(seed: int) -> list[tuple[Module, str]]:
    """Each with its term order."""
    modular = [(homogenized(families.cyclic(6)), "grevlex"), (homogenized(families.cyclic(7)), "grevlex"),
               (homogenized(families.cyclic(6)), "lex"), (homogenized(families.katsura(8)), "grevlex"),
               (homogenized(families.katsura(6)), "lex"), (homogenized(families.noon(6)), "grevlex"),
               (homogenized(families.eco(7)), "deglex"), (minors(3, 6, 6), "grevlex"),
               (random_module(6, 1, 8, [4], seed, 2), "grevlex"), (random_module(6, 1, 7, [3], seed, 3), "deglex"),
               (random_module(1000, 1, 10, [8], seed, 1), "grevlex"), (random_module(8, 3, 6, [2], seed, 2), "grevlex")]
    rational = [(homogenized(families.cyclic(6)), "grevlex"), (homogenized(families.katsura(7)), "grevlex"),
                (homogenized(families.noon(6)), "grevlex"), (random_module(6, 2, 5, [2], seed, 3), "grevlex")]
    return [(case.over(p), order) for p, cases in ((32003, modular), (0, rational)) for case, order in cases]


def _run(module: Module, order: str, rule: str, settings: Settings) -> Fields:
    record = measure(module.job("module", "--order", order, "--pairs", rule), settings.time_limit, settings.repeats)
    kept = {key: record[key] for key in ("status", "message", "seconds", "runs", "pairs", "basis") if key in record}
    if is_ok(record):
        kept |= {"reduced": record["pairs"] - record["coprime_pairs"], "elements": len(record["basis"])}
    return kept


def rows(settings: Settings) -> Iterator[Fields]:
    cases = [(module, order) for module, order in _cases(settings.seed) if settings.wants(f"{module.name}-{order}")]
    if not cases:
        raise NothingChosen(f"no case matches --only {','.join(settings.only)}")
    for module, order in progress(cases, "pairs"):
        runs = {name: _run(module, order, name.split()[1], settings) for name in _RULES}
        compared = all(map(is_ok, runs.values()))
        differ = compared and runs[_MINIMAL]["basis"] != runs[_CLASSICAL]["basis"]
        yield finished_row(f"{module.name}-{order}", runs, ["the bases differ"] * differ, same=compared and not differ)


def _ratio(row: Fields, field: str) -> Ratio | None:
    minimal, classical = (row["runs"][name].get(field) for name in _RULES)
    return Ratio(minimal / classical) if minimal and classical else None


def report(rows: Sequence[Fields], settings: Fields) -> Report:
    title = "Minimal critical pairs against Gebauer and Möller (GM)"
    method = ("Whole processes of idealdim module, which differ only in --pairs. A pair that is kept is also reduced, "
              "unless the rank is 1 and its leading terms are coprime.")
    lines = [count_line("Both give the same basis", (row["same"] for row in rows)),
             *(target_line(f"Pairs {what}, minimal over GM", (_ratio(row, field) for row in rows), combine)
               for what, field in (("kept", "pairs"), ("reduced", "reduced"))
               for combine in ("geometric mean", "smallest")),
             target_line("Time, minimal over GM", (time_ratio(row, *_RULES) for row in rows))]
    details = Table(["Case", "Basis", "Kept, minimal", "Kept, GM", "Reduced, minimal", "Reduced, GM", "Minimal (s)",
                     "GM (s)", "Ratio of times"], title=title, note=method)
    for row in rows:
        runs = [row["runs"][name] for name in _RULES]
        details.rows.append([row["case"], runs[0].get("elements"),
                             *(run.get(field) for field in ("pairs", "reduced") for run in runs),
                             *map(time_cell, runs), ratio_cell(time_ratio(row, *_RULES))])
    return Report(summary(title, lines, method), details)


SUITE = Suite("minimal critical pairs against Gebauer and Möller", [], 20, rows, report, needs_peer=False)
