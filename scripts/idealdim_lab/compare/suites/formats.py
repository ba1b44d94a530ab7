"""The peers read what `convert` writes, and must find the same dimension. A corpus must be read as Python reads it."""

import json
import re
from collections.abc import Iterator, Sequence

from ... import programs
from ...tables import Table
from .. import families, staircase, symbolicdata
from ..polynomials import Reader, System, grevlex_leader
from ..process import Fields, Job, measure
from ..programs import macaulay2, singular
from ..suite import NothingChosen, Report, Settings, Suite, progress
from ..timings import NOT_RUN, OURS, count_line, finished_row, programs_in, run_of, summary

_AWKWARD = {
    "fractions": "x^2 + y^2 = 1/3, -x*y = 0.25, 123456789012345678901234567890/7*z = x",
    "keywords": "vars: ring, ideal, dim, std, if, QQ, pi, end, quot1, atan2, o1\n"
                "ring*ideal - dim, std^2 - if, QQ*pi - end, quot1*atan2 - o1, o1 - 1",
    "our-names": "vars: R, I, R0, v\nR*I - 1, R0 - v^2",
    "indices": "vars: x, x_1, x1, x[1], x(1), x[1,2], x_{1,2}, x12\nx*x_1 - x1, x[1]*x(1) - 1, x[1,2] - x_{1,2}*x12",
    "letters": "vars: α, alpha, é, x', _a\nα - alpha^2, é*x' - 1, _a^2",
    "short-monomials": "vars: x, x2, e, y\n2*e^3 - x2, x^2 - x2, x*y - 1",
    "one-variable": "x^2 - 2",
    "zero-ideal": "vars: x, y\n0",
    "zero-members": "vars: x, y, z\n0, x*y, 0",
    "constant": "vars: x\n-1/2",
    "no-variable": "0",
    "two-elements": "characteristic: 2\nx + y, x - y",
    "word-prime": "characteristic: 2147483647\nx - y/3, 3*x - y",
    "high-degree": "vars: a, b, c, d, e, f, g, h\na^40000 - b, c*d",
}
_MSOLVE_LEADERS = ["msolve", "-g", "1", "-f", "system.ms"]


def _ours(*arguments: str) -> list[str]:
    return [str(programs.find("idealdim")), *arguments]


def _question(peer: str, written: str) -> Job:
    """The peer's dimension of what we wrote, with nothing changed in it."""
    def number(output: str) -> Fields:
        return {"dimension": int(output)}

    def from_leaders(output: str) -> Fields:
        names = written.split("\n")[0].split(",")
        leaders = re.findall(r"^\[(.*)\]", output, re.MULTILINE | re.DOTALL)[0].split(",")
        monomials = map(grevlex_leader, map(Reader(names).polynomial, leaders))
        return {"dimension": staircase.dimension(monomials, len(names))}

    if peer == "msolve":
        return Job(_MSOLVE_LEADERS, {"system.ms": written}, from_leaders)
    if peer == "singular":
        return singular.job(written + "dim(std(I));\n", number)
    return macaulay2.job(written + "print dim I\n", number)


def _converted(case: str, text: str, settings: Settings) -> Fields:
    def once(job: Job) -> Fields:
        return measure(job, settings.time_limit, 1)

    files = {"system.txt": text}
    runs = {OURS: once(Job(_ours("dim", "--json", "system.txt"), files,
                           lambda output: {"dimension": json.loads(output)["dimension"]}))}
    problems = []
    for peer in settings.peers:
        written = once(Job(_ours("convert", "--to", peer, "system.txt"), files, lambda output: {"text": output}))
        runs[peer] = once(_question(peer, written["text"])) if "text" in written else NOT_RUN
        if "dimension" not in runs[peer] or runs[peer]["dimension"] != runs[OURS].get("dimension"):
            cause = written.get("message") or runs[peer].get("message") or runs[peer].get("dimension", "no answer")
            problems.append(f"{peer} does not find our dimension {runs[OURS].get('dimension')}: {cause}")
    return finished_row(case, runs, problems, check="written")


def _read(system: System, settings: Settings) -> Fields:
    def same(output: str) -> Fields:
        record = json.loads(output)
        return {"same": System.parse(system.name, record["variables"], record["polynomials"]) == system}

    assert settings.corpus is not None
    path = next(path for path in settings.corpus.glob("*.[xX][mM][lL]") if path.stem == system.name)
    run = measure(Job(_ours("convert", "--to", "json", str(path.resolve())), {}, same), settings.time_limit, 1)
    return finished_row(system.name, {OURS: run}, [] if run.get("same") else ["it is read otherwise"], check="read")


def rows(settings: Settings) -> Iterator[Fields]:
    cases = dict(_AWKWARD)
    for number in range(12, 18):
        system = families.small_system(settings.seed, number)
        cases[system.name] = f"vars: {system.variable_list()}\n" + ",\n".join(system.texts())
    chosen = [case for case in cases if settings.wants(case)]
    for case in progress(chosen, "formats"):
        yield _converted(case, cases[case], settings)
    try:
        corpus = symbolicdata.load(settings) if settings.corpus else []
    except NothingChosen:
        corpus = []
    if not chosen and not corpus:
        raise NothingChosen(f"no case matches --only {','.join(settings.only)}")
    for system, _ in progress(corpus, "formats"):
        yield _read(system, settings)


def report(rows: Sequence[Fields], settings: Fields) -> Report:
    title = "The peers' formats"
    method = "Each peer gets the output of convert unchanged, and is asked for the dimension."
    written = [row for row in rows if row["check"] == "written"]
    programs_run = programs_in(written)
    lines = [count_line(f"{peer} accepts the file and finds our dimension",
                        (run_of(row, peer).get("dimension", "none") == run_of(row, OURS).get("dimension")
                         for row in written)) for peer in programs_run if peer != OURS]
    lines.append(count_line("A corpus file is read as by Python's XML parser",
                            (not row["problems"] for row in rows if row["check"] == "read")))
    details = Table(["System", *programs_run], title=title, note=method)
    for row in written:
        runs = (run_of(row, program) for program in programs_run)
        details.rows.append([row["case"], *(run.get("dimension", run["status"]) for run in runs)])
    return Report(summary(title, lines, method), details)


SUITE = Suite("convert's output in Singular, Macaulay2 and msolve", ["singular", "macaulay2", "msolve"], 60, rows,
              report)
