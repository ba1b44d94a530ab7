"""The default `dim` over Q against every peer, on a corpus with known answers."""

from collections.abc import Iterator, Sequence

from ...tables import Cell, Table
from .. import plots, symbolicdata
from ..process import Fields, measure
from ..programs import PEERS, idealdim
from ..suite import Report, Settings, Suite, progress
from ..timings import (NOT_RUN, OURS, Ratio, count_line, disagreements, finished_row, is_ok, programs_in, ratio_cell,
                       run_of, summary, target_line, time_cell, time_ratio)

_RIVAL = "msolve"
_SLOW = 0.1  # Seconds: below this, msolve's time is mostly its start-up.


def rows(settings: Settings) -> Iterator[Fields]:
    for system, known in progress(symbolicdata.load(settings), "corpus"):
        runs = {OURS: measure(idealdim.dimensions([system]), settings.time_limit, settings.repeats)}
        for name in settings.peers:
            job = PEERS[name].dimension(system.over(PEERS[name].characteristic))
            skipped = symbolicdata.is_skipped(settings, known, name)
            runs[name] = NOT_RUN if skipped else measure(job, settings.time_limit, settings.repeats)
        yield finished_row(system.name, runs, disagreements(runs, known), variables=system.variables,
                           equations=len(system.polynomials),
                           known={key: known.get(key) for key in ("dimension", "degree", "certainty", "by")})


def _answer_lines(rows: Sequence[Fields], peers: Sequence[str]) -> list[list[Cell]]:
    def decided(among: Iterator[Fields]) -> Iterator[bool]:
        return (is_ok(row["runs"][OURS]) for row in among)

    def agrees(figure: str) -> Iterator[bool]:
        pairs = ((row["runs"][OURS].get(figure), row["known"][figure]) for row in rows)
        return (ours == known for ours, known in pairs if None not in (ours, known))

    lines = [
        count_line("Our dimension equals the known one", agrees("dimension")),
        count_line("Our degree, where we give one, equals the known one", agrees("degree")),
        count_line("We decide what a peer decides",
                   decided(row for row in rows if any(is_ok(run_of(row, peer)) for peer in peers))),
        count_line("We decide what is known by slicing",
                   decided(row for row in rows if row["known"]["by"] == "slicing")),
        count_line("We decide", decided(iter(rows))),
        ["We prove", len(rows), sum(row["runs"][OURS].get("certainty") == "proved" for row in rows), None, None],
    ]
    for peer in peers:
        statuses = [run_of(row, peer)["status"] for row in rows]
        remarks = [f"{statuses.count(status)} {words}" for status, words in
                   (("not-run", "not run"), ("error", "failed")) if status in statuses]
        lines.append([f"{peer} decides", len(rows), statuses.count("ok"), None, ", ".join(remarks)])
    return lines


def _speed_lines(rows: Sequence[Fields], peers: Sequence[str]) -> list[list[Cell]]:
    def over(peer: str, among: Sequence[Fields]) -> list[Ratio | None]:
        return [time_ratio(row, OURS, peer) for row in among]

    slow = [row for row in rows if is_ok(run := run_of(row, _RIVAL)) and run["seconds"] > _SLOW]
    square = [row for row in slow if row["equations"] >= row["variables"]]
    label = f"Time over {_RIVAL}'s where it finishes in over {_SLOW} s"
    return [
        target_line(label, over(_RIVAL, slow), at_most=0.1),
        target_line(label, over(_RIVAL, slow), "largest", at_most=5),
        target_line("The same with no fewer equations than variables", over(_RIVAL, square), at_most=1),
        *(target_line(f"Time over {peer}'s wherever it finishes",
                      over(peer, [row for row in rows if is_ok(run_of(row, peer))])) for peer in peers),
    ]


def report(rows: Sequence[Fields], settings: Fields) -> Report:
    title = "The dimension over Q on the corpus"
    method = (f"Whole processes, one thread, {settings['time_limit']:g} s a system. All peers but singular work modulo "
              "one prime. A peer is \"not run\" where it was skipped for a recorded time-out.")
    programs = programs_in(rows)
    peers = [program for program in programs if program != OURS]
    details = Table(["System", "Variables", "Equations", "Dimension", "Degree", "Certainty", "Known dimension",
                     *(f"{program} (s)" for program in programs), f"Ratio to {_RIVAL}"], title=title, note=method)
    for row in rows:
        ours = row["runs"][OURS]
        details.rows.append([row["case"], row["variables"], row["equations"], ours.get("dimension"), ours.get("degree"),
                             ours.get("certainty"), row["known"]["dimension"],
                             *(time_cell(run_of(row, program)) for program in programs),
                             ratio_cell(time_ratio(row, OURS, _RIVAL))])
    return Report(summary(title, _answer_lines(rows, peers) + _speed_lines(rows, peers), method), details,
                  plots.many_cases(rows, settings, [(OURS, peer) for peer in peers[:1]], title))


SUITE = Suite("dim over Q against every peer, on a corpus", list(PEERS), 10, rows, report, needs_folder="corpus",
              needs_peer=False)
