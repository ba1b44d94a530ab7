"""`dim` on large families whose dimensions are theorems."""

from collections.abc import Iterator, Sequence

from ...tables import Cell, Table
from .. import plots, structures
from ..process import Fields
from ..programs import idealdim
from ..suite import NothingChosen, Report, Settings, Suite, progress
from ..timings import OURS, count_line, disagreements, finished_row, is_ok, run_of, summary, time_cell

_SECONDS_FOR_A_BOUND = 3.0
_AIMS = {"dimension": "We decide", "lower": f"We prove the right lower bound within {_SECONDS_FOR_A_BOUND:g} s"}


def _cases(seed: int) -> list[tuple[structures.Structure, str | None]]:
    """Each with what it is to give. Those without an aim show where the methods end."""
    forms = (structures.chain_by_joints, structures.chain_by_angles)
    decided = [*map(structures.orthogonal, (5, 8, 10)), structures.rotations(6), *map(structures.symplectic, (6, 8)),
               *(make(bars, seed) for make in forms for bars in (20, 30)),
               structures.framework(100, seed, general=True)]
    beyond = [structures.rank_one(10), *map(structures.square_zero, (5, 6)), *map(structures.commuting, (4, 5))]
    return [*((case, "dimension") for case in decided), (structures.framework(50, seed, general=False), "lower"),
            *((case, None) for case in beyond)]


def rows(settings: Settings) -> Iterator[Fields]:
    cases = [(case, aim) for case, aim in _cases(settings.seed) if settings.wants(case.name)]
    if not cases:
        raise NothingChosen(f"no case matches --only {','.join(settings.only)}")
    for case, aim in progress(cases, "structured"):
        limit = min(settings.time_limit, _SECONDS_FOR_A_BOUND) if aim == "lower" else settings.time_limit
        runs = {OURS: idealdim.bounded_dimension(case.text(), [], limit, settings.repeats)}
        known = {"dimension": case.dimension}
        yield finished_row(case.name, runs, disagreements(runs, known), variables=len(case.variables),
                           equations=len(case.equations), known=known, aim=aim)


def _reaches_its_aim(row: Fields) -> bool:
    ours = run_of(row, OURS)
    if is_ok(ours):
        return bool(ours["dimension"] == row["known"]["dimension"])
    return bool(row["aim"] == "lower" and (ours.get("bounds") or {}).get("lower") == row["known"]["dimension"])


def report(rows: Sequence[Fields], settings: Fields) -> Report:
    title = "The dimension of large structured systems"
    method = f"Whole processes over Q, one thread, {settings['time_limit']:g} s a system."
    lines = [count_line(label, (_reaches_its_aim(row) for row in rows if row["aim"] == aim))
             for aim, label in _AIMS.items()]
    beyond = [row for row in rows if row["aim"] is None]
    last: list[Cell] = ["Of the varieties of matrices, we decide", len(beyond), sum(map(_reaches_its_aim, beyond))]
    details = Table(["System", "Variables", "Equations", "Theorem", "Dimension", "Certainty", "Argument", "Seconds"],
                    title=title, note=method)
    for row in rows:
        ours = run_of(row, OURS)
        details.rows.append([row["case"], row["variables"], row["equations"], row["known"]["dimension"],
                             idealdim.dimension_cell(ours), ours.get("certainty"), ours.get("argument"),
                             time_cell(ours)])
    return Report(summary(title, [*lines, [*last, None, None]], method), details, plots.by_case(rows, title))


SUITE = Suite("dim on large families whose dimensions are theorems", [], 10, rows, report, needs_peer=False)
