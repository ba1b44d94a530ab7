"""`dim`, with and without `--prove`, on a folder of systems from applications."""

import json
from collections.abc import Iterator, Sequence
from math import lcm
from pathlib import Path

from ... import LabError
from ...tables import Cell, Table
from .. import plots
from ..polynomials import Polynomial, Reader, System
from ..process import Fields, measure
from ..programs import PEERS, idealdim
from ..suite import NothingChosen, Report, Settings, Suite, progress
from ..timings import (NOT_RUN, OURS, count_line, disagreements, finished_row, is_ok, programs_in, run_of, summary,
                       target_line, time_cell, time_ratio)

_PROVING = f"{OURS} --prove"
_FLAGS: dict[str, list[str]] = {OURS: [], _PROVING: ["--prove"]}
_SLOW = 0.1


def _for_peers(name: str, text: str) -> System:
    """The text has the lines `vars:` and perhaps `characteristic:`, comments, and expanded polynomials."""
    lines = [line.partition("#")[0] for line in text.splitlines()]
    header = {key.strip(): value for key, colon, value in (line.partition(":") for line in lines) if colon}
    if "vars" not in header or not header.keys() <= {"vars", "characteristic"}:
        raise LabError("the header must have vars, and nothing else but characteristic")
    variables = [each.strip() for each in header["vars"].split(",")]
    body = " ".join(line for line in lines if ":" not in line)
    members: list[Polynomial] = []
    for member in map(Reader(variables).polynomial, body.split(",")):
        common = lcm(*(c.denominator for c in member.values()))
        members.append({monomial: int(c * common) for monomial, c in member.items()})
    return System(name, len(variables), members, int(header.get("characteristic", 0)))


def _load(folder: Path, settings: Settings) -> list[tuple[str, System, Fields]]:
    path = folder / "answers.json"
    cases = []
    try:
        answers = json.loads(path.read_bytes())["systems"]
        for path in sorted(each for each in folder.glob("*.txt") if settings.wants(each.stem)):
            text = path.read_text()
            cases.append((text, _for_peers(path.stem, text), dict(answers.get(path.stem, {}))))
    except (OSError, ValueError, LookupError, TypeError, AttributeError, LabError) as error:
        raise LabError(f"{path}: {error}") from error
    if not cases:
        raise NothingChosen(f"{folder} has no .txt file that is wanted")
    return cases


def rows(settings: Settings) -> Iterator[Fields]:
    assert settings.applied is not None
    for text, system, known in progress(_load(settings.applied, settings), "applied"):
        runs = {program: idealdim.bounded_dimension(text, flags, settings.time_limit, settings.repeats)
                for program, flags in _FLAGS.items()}
        for name in settings.peers:
            job = PEERS[name].dimension(system.over(system.characteristic or PEERS[name].characteristic))
            skipped = settings.skip_known_timeouts and known.get(f"{name}_seconds", 0) is None
            runs[name] = NOT_RUN if skipped else measure(job, settings.time_limit, settings.repeats)
        yield finished_row(system.name, runs, disagreements(runs, known), variables=system.variables,
                           equations=len(system.polynomials), known={"dimension": known.get("dimension")})


def report(rows: Sequence[Fields], settings: Fields) -> Report:
    title = "The dimension of systems from applications"
    method = (f"Whole processes, one thread, {settings['time_limit']:g} s a system. msolve works modulo one prime, and "
              "is \"not run\" where it was skipped for a recorded time-out.")
    programs = programs_in(rows)
    pairs = [(run_of(row, ours).get("dimension"), row["known"]["dimension"]) for row in rows for ours in _FLAGS]
    counts: list[list[Cell]] = [
        [f"{program} decides", len(rows), sum(is_ok(run_of(row, program)) for row in rows), None, None]
        for program in programs]
    lines = [
        count_line("Our dimension equals the known one", (a == b for a, b in pairs if None not in (a, b))),
        *counts,
        *(target_line(f"Time over {peer}'s where it finishes in over {_SLOW} s",
                      (time_ratio(row, OURS, peer) for row in rows
                       if is_ok(run := run_of(row, peer)) and run["seconds"] > _SLOW), combine)
          for peer in settings["peers"] for combine in ("geometric mean", "largest")),
    ]
    details = Table(["System", "Variables", "Equations", "Dimension", "Argument",
                     *(f"{program} (s)" for program in programs)], title=title, note=method)
    for row in rows:
        ours = run_of(row, OURS)
        details.rows.append([row["case"], row["variables"], row["equations"], idealdim.dimension_cell(ours),
                             ours.get("argument"), *(time_cell(run_of(row, program)) for program in programs)])
    return Report(summary(title, lines, method), details,
                  plots.many_cases(rows, settings, [(OURS, peer) for peer in settings["peers"]], title))


SUITE = Suite("dim on a folder of systems from applications", ["msolve"], 10, rows, report, needs_folder="applied",
              needs_peer=False)
