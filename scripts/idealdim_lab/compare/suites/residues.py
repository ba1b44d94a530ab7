"""`hilbert`, `reduce` and `quotient` against Singular's hilb, reduce and kbase, on seeded random systems."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate
from math import comb
from random import Random

from ... import LabError
from ...tables import Table
from .. import families
from ..polynomials import Polynomial, Reader, System, collect, monomial, names, product, show
from ..process import Fields, Job, answer, in_batches, run
from ..programs import idealdim, singular
from ..suite import Report, Settings, Suite, progress

_FIELDS = (0, 0, 0, 2, 3, 32003, 2**31 - 1)
_LAST_VALUE = 8
_OUTCOMES = {"agrees": "Agree", "limit": "Our limit", "peer-limit": "Singular's limit", "wrong": "Wrong"}


@dataclass(frozen=True)
class Case:
    system: System
    order: str
    dividends: Sequence[Polynomial]  # The last is a member of the ideal.
    flags: Sequence[str]
    large: bool = False  # Then only the variables' rows of the table are compared: Singular is slow on the others.


def _polynomial(random: Random, variables: int, terms: int, degree: int) -> Polynomial:
    return collect((monomial(variables, random.choices(range(variables), k=random.randint(0, degree))),
                    random.randint(-9, 9)) for _ in range(terms))


def _case(seed: int, number: int) -> Case:
    """One in 46 is large enough for the modular methods."""
    random = Random(f"residues {seed} {number}")
    large = number % 46 == 45
    if large:
        finite = random.random() < 0.5
        quadrics = families.quadrics(4 if finite else 5, 2**128 if finite else 2**64, random.getrandbits(32))
        system = System(f"large-{number}", quadrics.variables, quadrics.polynomials[:4])
        order, field = "grevlex", random.choice([0, 0, 0, 32003])
    else:
        system = families.small_system(seed, number)
        order, field = random.choice(["lex", "deglex", "grevlex"]), random.choice(_FIELDS)
    n = system.variables
    member = collect(term for each in system.polynomials
                     for term in product(_polynomial(random, n, 2, 2), each).items())
    return Case(system.over(field), order, [_polynomial(random, n, 5, 4), member],
                [f"--seed={number}", *(["--prove"] if random.random() < 0.25 else [])], large)


def _in_t(text: str) -> Polynomial:
    return Reader(["t"]).polynomial(text)


def _coefficient(numerator: Sequence[int], poles: int, t: int) -> int:
    """That of t^t in numerator / (1-t)^poles."""
    return sum(c * comb(t - e + poles - 1, poles - 1) for e, c in enumerate(numerator[:t + 1]))


def _hilbert_faults(case: Case, ours: Fields, truth: Fields) -> Iterator[str]:
    n, dimension = case.system.variables, truth["dimension"]
    numerator, cancelled = (truth[key] if dimension >= 0 else [] for key in ("numerator", "cancelled"))
    expected = {"dimension": dimension, "degree": truth["degree"], "graded": truth["graded"],
                "affine": list(accumulate(truth["graded"]))}
    yield from (key for key, value in expected.items() if ours[key] != value)
    if _in_t(ours["numerator"]) != collect(((e,), c) for e, c in enumerate(numerator)):
        yield "numerator"
    top, _, bottom = ours["series"].partition("/")
    if (_in_t(top.strip("()")) != collect(((e,), c) for e, c in enumerate(cancelled))
            or re.sub(r"\)$", ")^1", bottom) != (f"(1-t)^{dimension}" if dimension > 0 else "")):
        yield "series"
    polynomials = {n: _in_t(ours["graded_polynomial"]), n + 1: _in_t(ours["affine_polynomial"])}
    misses = [t for t in range(len(numerator) + n + 2) for poles, polynomial in polynomials.items()
              if sum(c * t**e for (e,), c in polynomial.items()) != _coefficient(numerator, poles, t)]
    if ours["polynomial_from"] != max(misses, default=-1) + 1:
        yield "polynomial"


def _reduce_faults(case: Case, ours: Fields, truth: Fields) -> Iterator[str]:
    system = case.system
    read = Reader(names(system.variables), system.characteristic).polynomial
    if len(ours["reductions"]) != len(case.dividends):
        yield "number of reductions"
    for dividend, found, form in zip(case.dividends, ours["reductions"], truth["forms"]):
        if read(found["normal_form"]) != read(form) or found["member"] != (form == "0"):
            yield "normal form"
        parts = [read(found["remainder"]), *map(product, map(read, found["quotients"]), system.polynomials)]
        if read(show(collect(term for part in parts for term in part.items()))) != read(show(dividend)):
            yield "division"


def _quotient_faults(case: Case, ours: Fields, truth: Fields) -> Iterator[str]:
    monomials = truth["monomials"] if truth["dimension"] == 0 else []
    if sorted(ours["monomials"]) != sorted(monomials):
        yield "basis"
        return
    read = Reader(names(case.system.variables), case.system.characteristic).polynomial
    place = ours["monomials"].index
    entries = [ours["table"][place(a)][place(b)] for a in truth["rows"] for b in monomials]
    if monomials and list(map(read, entries)) != list(map(read, truth["table"])):
        yield "table"


Faults = Callable[[Case, Fields, Fields], Iterator[str]]


def checks(case: Case, truth: Fields) -> Iterator[tuple[str, list[str], Faults]]:
    """For each: the command with its method, the other flags, and what finds its faults."""
    order = f"--order={case.order}"
    yield "hilbert", [f"--up-to={_LAST_VALUE}"], _hilbert_faults
    yield "reduce", [order, *(f"--polynomial={show(each)}" for each in case.dividends)], _reduce_faults
    if truth.get("dimension", 1) <= 0:
        yield "quotient", [order], _quotient_faults
        # The sweep needs a graded order, and takes seconds on a large case.
        method = "pairs" if case.order == "lex" or case.large else "sweep"
        yield f"quotient --method={method}", [order], _quotient_faults


def outcome(case: Case, words: Sequence[str], faults: Faults, truth: Fields, limit: float) -> Fields:
    if truth["status"] != "ok":
        return {"outcome": "peer-limit"}
    job = idealdim.whole_record(words[0], case.system, [*words[1:], *case.flags])
    ours = answer(job, run(job, limit))
    if ours["status"] == "time-limit":
        return {"outcome": "limit"}
    found = [ours["message"]] if ours["status"] != "ok" else [f"wrong {part}" for part in faults(case, ours, truth)]
    if "--prove" in case.flags and ours.get("certainty") == "probable":
        found.append("not proved")
    return {"outcome": "wrong" if found else "agrees", "faults": found, "probable": ours.get("certainty") == "probable"}


def rows(settings: Settings) -> Iterator[Fields]:
    every = {case.system.name: case for case in (_case(settings.seed, number) for number in range(settings.count))}
    cases = [every[system.name] for system in settings.chosen(case.system for case in every.values())]

    def questions(batch: range) -> Job:
        return singular.residue_classes([(singular.Question(cases[i].system, cases[i].order),
                                          list(map(show, cases[i].dividends)), not cases[i].large)
                                         for i in batch], _LAST_VALUE)

    tallies: dict[str, Fields] = {}
    for case, truth in zip(progress(cases, "residues"), in_batches(len(cases), questions, settings.time_limit)):
        system = case.system
        if truth["status"] == "error":
            raise LabError(f"Singular failed on {system.name}: {truth['message']}")
        for check, flags, faults in checks(case, truth):
            row = tallies.setdefault(check, {"check": check, "outcomes": Counter(), "probable": 0, "exceptions": [],
                                             "problems": []})
            result = outcome(case, [*check.split(), *flags], faults, truth, settings.time_limit)
            row["outcomes"][result["outcome"]] += 1
            row["probable"] += result.get("probable", False)
            if result["outcome"] != "agrees":
                arguments = " ".join([*flags, *case.flags, f"--characteristic={system.characteristic}",
                                      f"--vars={system.variable_list()}", "-e", ",".join(system.texts())])
                row["exceptions"].append({"case": system.name, "outcome": result["outcome"], "arguments": arguments})
                row["problems"] += [f"{system.name}: {fault}: {check} {arguments}"
                                    for fault in result.get("faults", [])]
    yield from tallies.values()


def report(rows: Sequence[Fields], settings: Fields) -> Report:
    note = (f"Seed {settings['seed']}, {settings['time_limit']:g} s a run, over Q and four prime fields, in all three "
            "orders. quotient gets the systems with finitely many solutions; of the large ones' tables, only the "
            "variables' rows are compared. Quotients are checked by multiplying out.")
    table = Table(["Command", "Cases", *_OUTCOMES.values(), "Marked probable"], note=note,
                  title="Hilbert functions, normal forms and multiplication tables against Singular")
    details = Table(["Command", "Case", "Outcome", "Arguments"], title="The cases that reached a limit or were wrong")
    for row in rows:
        counts = [row["outcomes"].get(outcome, 0) for outcome in _OUTCOMES]
        table.rows.append([row["check"], sum(counts), *counts, row["probable"]])
        details.rows += [[row["check"], case["case"], _OUTCOMES[case["outcome"]], case["arguments"]]
                         for case in row["exceptions"]]
    return Report(table, details)


SUITE = Suite("hilbert, reduce and quotient against Singular, on random systems", ["singular"], 5, rows, report)
