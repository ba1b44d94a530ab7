"""Every method and every order against Singular's std, on small seeded random systems; `auto` on mid-sized ones."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from random import Random

from ... import LabError
from ...tables import Table
from .. import families
from ..mid_sized import mid_sized_system
from ..polynomials import System, names
from ..process import Fields, answer, in_batches, run
from ..programs import idealdim, singular
from ..programs.singular import Question
from ..suite import Report, Settings, Suite, progress

_PRIMES = (2, 3, 32003)
_ORDERS = ("lex", "deglex", "grevlex")
_GRADED_METHODS = ("difzt-grad", "difzt-grad-int")
_AUTO_FLAGS: tuple[list[str], ...] = ([], ["--degree"], ["--prove"], ["--degree", "--prove"])
_SMALL_FOR_EACH_MID_SIZED = 4
_OUTCOMES = {"agrees": "Agree", "undecided": "Say ?", "limit": "Our limit", "peer-limit": "Singular's limit",
             "wrong": "Wrong"}


def fault(ours: Fields, truth: Fields, flags: Sequence[str]) -> str | None:
    """What is wrong with an answer of `dim` under these flags."""
    dimension, verdict = truth["dimension"], ours["verdict"]
    allowed = {"-1": dimension == -1, "0": dimension == 0, ">=1": dimension >= 1, "<=0": dimension <= 0, "?": True}
    exact = "--method" not in flags or any(flag.startswith(("difzt", "elimination")) for flag in flags)
    if not allowed.get(verdict) or (exact and verdict in ("<=0", "?")):
        return f"the verdict is {verdict}, but the dimension is {dimension}"
    for figure, required in (("dimension", exact), ("degree", "--degree" in flags)):
        if ours[figure] != truth[figure] and (required or ours[figure] is not None):
            return f"the {figure} is {ours[figure]}, not {truth[figure]}"
    if "--prove" in flags and ours["certainty"] != "proved":
        return "the answer is not proved"
    return None


class _Tally:
    """The outcomes of one check. Every case that neither agrees nor says ? is kept with its input."""

    def __init__(self, check: str) -> None:
        self.row: Fields = {"check": check, "outcomes": Counter(), "exceptions": [], "problems": []}

    def add(self, system: System, flags: Sequence[str], ours: Fields, truth: Fields, wrong: str | None) -> None:
        wrong = ours.get("message") or wrong
        outcome = ("wrong" if wrong else "peer-limit" if truth["status"] != "ok" else "limit" if ours["status"] != "ok"
                   else "undecided" if ours.get("verdict") == "?" else "agrees")
        self.row["outcomes"][outcome] += 1
        if outcome not in ("agrees", "undecided"):
            self.row["exceptions"].append({
                "case": system.name, "outcome": outcome, "flags": list(flags), "variables": names(system.variables),
                "characteristic": system.characteristic, "polynomials": system.texts()})
        if wrong:
            self.row["problems"].append(f"{system.name} {_field(system.characteristic)} [{' '.join(flags)}]: {wrong}; "
                                        f"vars: {system.variable_list()}; {', '.join(system.texts())}")


def _field(characteristic: int) -> str:
    return f"over GF({characteristic})" if characteristic else "over Q"


def _ask_singular(questions: Sequence[Question], limit: float) -> list[Fields]:
    truths = list(in_batches(len(questions), lambda batch: singular.answers([questions[i] for i in batch]), limit))
    for question, truth in zip(questions, truths):
        if truth["status"] == "error":
            raise LabError(f"Singular failed on {question.system.name}: {truth['message']}")
    return truths


def _check_dimensions(systems: Sequence[System], truths: Sequence[Fields], flags: list[str], limit: float,
                      prefix: str = "") -> Fields:
    tally = _Tally(prefix + " ".join(["dim", *flags, _field(systems[0].characteristic)]))
    answers = in_batches(len(systems), lambda batch: idealdim.dimensions([systems[i] for i in batch], flags), limit)
    for system, truth, ours in zip(progress(systems, tally.row["check"]), truths, answers):
        comparable = ours["status"] == truth["status"] == "ok"
        tally.add(system, flags, ours, truth, fault(ours, truth, flags) if comparable else None)
    return tally.row | {"dimensions": Counter(str(truth["dimension"]) for truth in truths if truth["status"] == "ok")}


def _check_bases(check: str, questions: Sequence[Question], truths: Sequence[Fields], limit: float) -> Fields:
    tally = _Tally(check)
    for question, truth in zip(progress(questions, check), truths):
        flags = ["--order", question.order]
        if question.eliminate:
            flags += ["--eliminate", ",".join(f"v{i + 1}" for i in question.eliminate)]
        job = idealdim.basis(question.system, flags)
        ours = answer(job, run(job, limit))
        differs = (ours["status"] == truth["status"] == "ok"
                   and ours["basis"] != singular.read_basis(question.system, truth["members"])["basis"])
        tally.add(question.system, flags, ours, truth, "the basis is not Singular's" if differs else None)
    return tally.row


def _dimension_flags(characteristic: int, chosen: Sequence[str]) -> Iterator[list[str]]:
    offered = idealdim.methods()
    if unknown := [method for method in chosen if method not in offered]:
        raise LabError(f"there is no method {unknown[0]!r}: choose from {', '.join(offered)}")
    for method in dict.fromkeys(chosen) or (["auto"] if characteristic else offered):
        if method == "auto":
            yield from _AUTO_FLAGS
        else:
            yield ["--method", method, *(["--degree"] if method in _GRADED_METHODS else [])]


def _basis_questions(systems: Sequence[System]) -> Iterable[tuple[str, list[Question]]]:
    for order in _ORDERS:
        yield f"basis --order {order} over Q", [Question(system, order) for system in systems]
    eliminations, modular = [], []
    for system in systems:
        random = Random(system.name)
        order = random.choice(_ORDERS)
        if system.variables > 1 and random.random() < 0.5:
            gone = random.sample(range(system.variables), random.randint(1, system.variables - 1))
            eliminations.append(Question(system, order, tuple(sorted(gone))))
        else:
            modular.append(Question(system.over(random.choice(_PRIMES)), order))
    yield "basis --eliminate over Q, in any order", eliminations
    yield "basis over the three prime fields, in any order", modular


def _small_rows(systems: Sequence[System], settings: Settings) -> Iterator[Fields]:
    limit = settings.time_limit
    for characteristic in (0, *_PRIMES):
        checks = list(_dimension_flags(characteristic, settings.methods))
        images = [system.over(characteristic) for system in systems]
        truths = _ask_singular([Question(image) for image in images], limit)
        for flags in checks:
            yield _check_dimensions(images, truths, flags, limit)
    if not settings.methods:
        for check, questions in _basis_questions(systems):
            yield _check_bases(check, questions, _ask_singular(questions, limit), limit)


def _mid_sized_rows(systems: Sequence[System], limit: float) -> Iterator[Fields]:
    for characteristic in sorted({system.characteristic for system in systems}):
        own = [system for system in systems if system.characteristic == characteristic]
        questions = [Question(system) for system in own]
        truths = _ask_singular(questions, limit)
        for flags in (flags for flags in _AUTO_FLAGS if "--prove" not in flags):
            yield _check_dimensions(own, truths, flags, limit, "mid-sized: ")
        yield _check_bases(f"mid-sized: basis {_field(characteristic)}", questions, truths, limit)


def rows(settings: Settings) -> Iterator[Fields]:
    larger = 0 if settings.methods else settings.count // _SMALL_FOR_EACH_MID_SIZED
    systems = settings.chosen([*(families.small_system(settings.seed, number) for number in range(settings.count)),
                               *(mid_sized_system(settings.seed, number) for number in range(larger))])
    if small := [system for system in systems if not system.name.startswith("mid-")]:
        yield from _small_rows(small, settings)
    yield from _mid_sized_rows(systems[len(small):], settings.time_limit)


def report(rows: Sequence[Fields], settings: Fields) -> Report:
    spread = sorted(rows[0]["dimensions"].items(), key=lambda item: int(item[0]))
    note = (f"Seed {settings['seed']}, {settings['time_limit']:g} s a case. The systems of the first check, by their "
            "dimension: "
            + ", ".join(f"{count} of dimension {dimension}" for dimension, count in spread) + ".")
    table = Table(["Check", "Cases", *_OUTCOMES.values()], title="Random systems against Singular", note=note)
    details = Table(["Check", "Case", "Outcome", "Flags", "Polynomials"],
                    title="The random cases that reached a limit or were wrong")
    for row in rows:
        counts = [row["outcomes"].get(outcome, 0) for outcome in _OUTCOMES]
        table.rows.append([row["check"], sum(counts), *counts])
        details.rows += [[row["check"], case["case"], _OUTCOMES[case["outcome"]], " ".join(case["flags"]),
                          ", ".join(case["polynomials"])] for case in row["exceptions"]]
    return Report(table, details)


SUITE = Suite("every method and order against Singular, on random systems", ["singular"], 2, rows, report)
