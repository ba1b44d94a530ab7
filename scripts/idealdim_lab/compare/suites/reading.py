"""The time to read one large polynomial, at two sizes and against msolve."""

import json
from collections.abc import Iterator, Sequence
from random import Random

from ... import programs
from ...tables import Table
from ..process import Fields, Job, measure
from ..suite import NothingChosen, Report, Settings, Suite, progress
from ..timings import (OURS, finished_row, memory_cell, programs_in, ratio_cell, run_of, summary, target_line,
                       time_cell, time_ratio)

_PRIME = 65521
_SIZES = (10**5, 10**6)
_AS_TEXT = f"{OURS}, plain text"


def _polynomial(terms: int, seed: int) -> str:
    """Distinct monomials in 8 variables, with exponents below 8, in random order."""
    random = Random(f"reading {terms} {seed}")
    factors = [["", f"*v{i}", *(f"*v{i}^{exponent}" for exponent in range(2, 8))] for i in range(8)]
    return "+".join(str(random.randrange(1, _PRIME)) + "".join(factors[i][code >> 3 * i & 7] for i in range(8))
                    for code in random.sample(range(8**8), terms))


def _ours(text: str) -> Job:
    return Job([str(programs.find("idealdim")), "dim", "--json", "--threads", "1", "system"], {"system": text},
               lambda output: {"unit": json.loads(output)["dimension"] == -1})


def rows(settings: Settings) -> Iterator[Fields]:
    sizes = [terms for terms in _SIZES if settings.wants(f"terms-{terms}")]
    if not sizes:
        raise NothingChosen(f"no case matches --only {','.join(settings.only)}")
    for terms in progress(sizes, "reading"):
        body = _polynomial(terms, settings.seed) + ",\n1\n"
        file = ",".join(f"v{i}" for i in range(8)) + f"\n{_PRIME}\n{body}"
        jobs = {OURS: _ours(file), _AS_TEXT: _ours(body)}
        if "msolve" in settings.peers:
            jobs["msolve"] = Job(["msolve", "-g", "1", "-t", "1", "-f", "system"], {"system": file},
                                 lambda output: {"unit": "[1]" in output})
        runs = {name: measure(job, settings.time_limit, settings.repeats, memory=True) for name, job in jobs.items()}
        problems = [f"{name} does not find the unit ideal" for name, run in runs.items() if run.get("unit") is False]
        yield finished_row(f"terms-{terms}", runs, problems, terms=terms, bytes=len(file))


def report(rows: Sequence[Fields], settings: Fields) -> Report:
    title = "Reading a large polynomial"
    method = (f"Whole processes, on one msolve file modulo {_PRIME}: a polynomial with its terms in random order, and "
              "the constant 1, which leaves nothing to compute. The plain text is over Q and declares no variables.")
    lines = [target_line("Time over msolve's", (time_ratio(row, OURS, "msolve") for row in rows), "largest", at_most=1)]
    if len(rows) == len(_SIZES):
        for program in (OURS, _AS_TEXT):
            pair = {"runs": {"small": run_of(rows[0], program), "large": run_of(rows[1], program)}}
            lines.append(target_line(f"10^6 terms over 10^5 ({program})", [time_ratio(pair, "large", "small")],
                                     "largest", at_most=15))
    names = programs_in(rows)
    details = Table(["Terms", "Bytes", *(f"{name} (s)" for name in names), "Ratio to msolve", "idealdim (MiB)"],
                    title=title, note=method)
    for row in rows:
        details.rows.append([row["terms"], row["bytes"], *(time_cell(run_of(row, name)) for name in names),
                             ratio_cell(time_ratio(row, OURS, "msolve")), memory_cell(run_of(row, OURS))])
    return Report(summary(title, lines, method), details)


SUITE = Suite("reading 10^5 and 10^6 terms against msolve", ["msolve"], 30, rows, report, needs_peer=False)
