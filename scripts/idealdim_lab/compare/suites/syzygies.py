"""`syzygies` against Singular's syz: the time, and whether both give one module."""

from collections.abc import Iterator, Sequence

from ...tables import Cell, Table
from .. import families, plots
from ..modules import Module, Texts, homogenized, ideal, minors, pfaffians, random_module, singular_module, veronese
from ..process import Fields, Job, answer, measure, run
from ..programs import singular
from ..suite import NothingChosen, Report, Settings, Suite, progress
from ..timings import (OURS, count_line, finished_row, is_ok, ratio_cell, summary, target_line, time_cell, time_ratio)

_PRIME = 32003
_PEER = "singular"
_SHORTEST = 0.1  # Seconds: the target holds for cases that take syz from this to the time limit.


def _cases(seed: int) -> list[Module]:
    modular = [ideal(families.katsura(7)), ideal(families.eco(7)), homogenized(families.katsura(7)),
               minors(3, 5, 6), minors(3, 4, 5, 7, seed), random_module(10, 1, 8, [2], seed),
               random_module(8, 1, 6, [3], seed), random_module(9, 1, 7, [1, 2], seed),
               random_module(9, 3, 7, [1], seed), random_module(6, 2, 4, [0, 1, 2], seed),
               random_module(7, 1, 7, [3], seed, 3), random_module(500, 1, 8, [7], seed, 1), pfaffians(10)]
    rational = [ideal(families.katsura(6)), ideal(families.eco(6)), minors(2, 6, 6), minors(3, 4, 4, 6, seed),
                random_module(8, 1, 6, [2], seed), random_module(7, 1, 5, [0, 1, 2], seed),
                random_module(5, 1, 3, [1, 2, 3], seed), random_module(7, 3, 5, [1], seed),
                random_module(6, 2, 4, [2], seed), random_module(7, 1, 5, [1, 2, 3], seed, 3), veronese(2, 25)]
    return [*(case.over(_PRIME) for case in modular), *(case.over(0) for case in rational)]


def _timed(module: Module) -> Job:
    def read(output: str) -> Fields:
        ticks, count = map(int, output.split())
        return {"inner_seconds": ticks / 1e6, "generators": count}

    return singular.job(module.singular() + "int start=rtimer; module S=syz(M); rtimer-start; size(S);\n", read)


def _check(module: Module, ours: Texts, is_homogeneous: bool) -> Job:
    """Ours must be syzygies, and must generate Singular's. Over Q, the latter is checked modulo a prime."""
    script = module.singular() + singular_module("O", ours) + "size(module(matrix(M)*matrix(O,ncols(M),ncols(O))));\n"
    if not module.characteristic:
        script += module.over(_PRIME).singular().replace("ring R", "ring P") + "module O=imap(R,O);\n"
    script += "module S=syz(M);\n"
    if is_homogeneous:  # A basis up to the top degree of S is enough, and a smaller one could only fail the check.
        degrees = [max(sum(m) for entry in vector for m in entry) for vector in module.vectors]
        script += (f'attrib(O,"isHomog",intvec({",".join(map(str, degrees))}));\n'
                   "int top; for (int k=1; k<=ncols(S); k++) { if (deg(S[k])>top) { top=deg(S[k]); } }\n"
                   f"degBound=top+{max(degrees)};\n")
    script += "size(reduce(S,std(O),1));\n"

    def read(output: str) -> Fields:
        wrong, missing = map(int, output.split())
        return {"faults": [f"{wrong} vectors are no syzygies"] * (wrong > 0)
                + [f"{missing} of Singular's syzygies are not generated"] * (missing > 0)}

    return singular.job(script, read)


def rows(settings: Settings) -> Iterator[Fields]:
    cases = [case for case in _cases(settings.seed) if settings.wants(case.name)]
    if not cases:
        raise NothingChosen(f"no case matches --only {','.join(settings.only)}")
    for case in progress(cases, "syzygies"):
        record = measure(case.job("syzygies"), settings.time_limit, settings.repeats)
        ours = {key: record[key] for key in ("status", "message", "seconds", "runs") if key in record}
        check: Fields = {"status": "not-run"}
        if is_ok(record):
            ours["generators"] = len(record["syzygies"])
            job = _check(case, record["syzygies"], record["minimality"] is not None)
            check = answer(job, run(job, settings.time_limit))
        problems = [f"the check failed: {check['message']}"] if check["status"] == "error" else check.get("faults", [])
        runs = {OURS: ours, _PEER: measure(_timed(case), settings.time_limit, settings.repeats)}
        yield finished_row(case.name, runs, problems, checked=is_ok(check))


def report(rows: Sequence[Fields], settings: Fields) -> Report:
    title = "Syzygies against Singular's syz"
    method = ("One thread. Our time is the whole process, which writes all syzygies; Singular's is the call of syz "
              "alone. Singular checks that ours are syzygies, and that they generate its own (over Q, modulo "
              f"{_PRIME}). For homogeneous input ours are minimal, and Singular's need not be.")
    timed = [row for row in rows if row["runs"][_PEER].get("inner_seconds", 0) >= _SHORTEST]
    label = f"Time over syz's where it takes {_SHORTEST:g} to {settings['time_limit']:g} s"
    checked = [row for row in rows if row["checked"]]
    lines: list[list[Cell]] = [
        ["Singular's check of our answer finishes", len(rows), len(checked), None, None],
        count_line("It finds the same module", (not row["problems"] for row in checked)),
        target_line(label, (time_ratio(row, OURS, _PEER) for row in timed), at_most=1.5),
        target_line(label, (time_ratio(row, OURS, _PEER) for row in timed), "largest"),
        *(target_line(f"The same {name}", (time_ratio(row, OURS, _PEER) for row in timed if mark in row["case"]))
          for name, mark in ((f"modulo {_PRIME}", "-mod-"), ("over Q", "-over-Q")))]
    details = Table(["Case", "idealdim (s)", "syz (s)", "Ratio", "Our generators", "Singular's"], title=title,
                    note=f"{method} dense-AxB-nN-dD stands for A vectors of length B in N variables, with terms of the "
                         "degrees D.")
    for row in rows:
        ours, peer = row["runs"][OURS], row["runs"][_PEER]
        details.rows.append([row["case"], time_cell(ours), time_cell(peer, "inner_seconds"),
                             ratio_cell(time_ratio(row, OURS, _PEER)), ours.get("generators"), peer.get("generators")])
    return Report(summary(title, lines, method), details, plots.by_case(rows, title))


SUITE = Suite("syzygies against Singular's syz", [_PEER], 10, rows, report)
