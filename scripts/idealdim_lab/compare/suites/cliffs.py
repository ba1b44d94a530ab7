"""Options, primes and shapes that must not cost much more than their neighbours."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from ...tables import Table
from .. import awkward, families
from ..polynomials import Basis, System, names
from ..process import Fields, Job, measure
from ..programs import PRIME, idealdim, msolve, singular
from ..suite import NothingChosen, Report, Settings, Suite, progress
from ..timings import (NOT_RUN, OURS, Ratio, compare_bases, finished_row, is_ok, ratio_cell, run_of, summary,
                       target_line, time_cell, time_ratio)

# Each row sets the run OURS against one of these.
_GREVLEX = f"{OURS} in grevlex"
_PARTS = f"{OURS} solve and basis --prove"
_NARROW = f"{OURS} with 31 bits"
_SHORT_CHAIN = f"{OURS} on chain-500"
# By the start of a case's name: the figure, the run below the line, and the target.
_TARGETS = {
    "eliminate": ("basis --eliminate: lex over grevlex", _GREVLEX, 10),
    "roots": ("solve --prove over its two parts", _PARTS, 5),
    "high-degree": ("Sparse systems of high degree: our time over Singular's", "singular", 1.5),
    "wide": ("basis: a prime of 62 bits over one of 31", _NARROW, 5),
    "chain-500": ("The chain of 500: our time over msolve's", "msolve", 1),
    "chain-4000": ("The chain of 4,000 over that of 500", _SHORT_CHAIN, 100),
}
_WIDE_PRIME = 2**62 - 57
_LIKE_SIZE = 3  # The most that a lex basis may have of `_words`, over those in grevlex.
_EASY = 1.0  # Seconds for the neighbour, on random systems that take anything from no time to hours.


def _timed(job: Job, settings: Settings) -> Fields:
    return measure(job, settings.time_limit, settings.repeats)


def _words(basis: Basis) -> int:
    """One for each term, and one for each further 64 bits of its coefficient."""
    return sum(1 + (c.numerator * c.denominator).bit_length() // 64 for member in basis for _, c in member)


def _elimination(system: System, eliminated: int, flags: Sequence[str], name: str, settings: Settings) -> Fields:
    flags = [*flags, "--eliminate", ",".join(names(eliminated))]
    graded = measure(idealdim.basis(system, flags), _EASY, settings.repeats)
    ours = _timed(idealdim.basis(system, [*flags, "--order", "lex"]), settings) if is_ok(graded) else NOT_RUN
    runs = {OURS: ours, _GREVLEX: graded}
    if not all(map(is_ok, runs.values())):
        return finished_row(name, runs, [], counts=is_ok(graded))
    lex, grevlex = ([{m for m, _ in member} for member in run["basis"]] for run in runs.values())
    # A principal ideal has the same generator in every order, up to a factor.
    differ = min(len(lex), len(grevlex)) <= 1 and lex != grevlex
    return finished_row(name, runs, ["the two orders give different ideals"] if differ else [],
                        counts=_words(ours["basis"]) <= _LIKE_SIZE * _words(graded["basis"]))


def _roots(system: System, distinct: int, with_multiplicity: int, name: str, settings: Settings) -> Fields:
    proof = _timed(idealdim.solutions([system], ["--prove"]), settings)
    plain = _timed(idealdim.solutions([system], []), settings)
    basis = _timed(idealdim.basis(system, ["--prove"]), settings)
    problems = [f"solve counts {run['distinct']} and {run['with_multiplicity']} solutions" for run in (proof, plain)
                if is_ok(run) and (run["distinct"], run["with_multiplicity"]) != (distinct, with_multiplicity)]
    if is_ok(proof) and proof["certainty"] != "proved":
        problems.append("solve --prove gives an answer that is not proved")
    parts = (basis if is_ok(plain) else plain) | {"seconds": plain["seconds"] + basis["seconds"]}
    return finished_row(name, {run: {key: found[key] for key in ("status", "message", "seconds") if key in found}
                               for run, found in ((OURS, proof), (_PARTS, parts))}, problems)


def _high_degree(system: System, flags: Sequence[str], name: str, settings: Settings) -> Fields:
    job = singular.dimension_and_degree(system) if flags else singular.dimension(system)
    theirs = measure(job, _EASY, settings.repeats) if "singular" in settings.peers else NOT_RUN
    ours = _timed(idealdim.dimensions([system], flags), settings) if is_ok(theirs) else NOT_RUN
    problems = [f"the {key}s differ" for key in ("dimension", "degree")
                if is_ok(ours) and theirs.get(key) is not None and ours[key] != theirs[key]]
    return finished_row(name, {OURS: ours, "singular": theirs}, problems, counts=is_ok(theirs))


def _wide_prime(system: System, name: str, settings: Settings) -> Fields:
    runs = {run: _timed(idealdim.basis(system.over(prime)), settings)
            for run, prime in ((OURS, _WIDE_PRIME), (_NARROW, PRIME))}
    differ = len({len(run["basis"]) for run in runs.values() if is_ok(run)}) > 1
    return finished_row(name, runs, ["the two bases differ in size"] if differ else [])


def _chain(count: int, settings: Settings) -> tuple[Fields, list[str]]:
    """All variables but the last two equal one of those, so the basis has as many members as the system."""
    text = f"vars: {','.join(names(count + 1))}\n" + ",\n".join(awkward.chain_texts(count)) + "\n"
    run = _timed(idealdim.record_for_text("basis", PRIME, [], text), settings)
    wrong = is_ok(run) and len(run["basis"]) != count
    return ({key: run[key] for key in ("status", "message", "seconds") if key in run},
            [f"the basis has {len(run['basis'])} members"] if wrong else [])


def _short_chain(name: str, settings: Settings) -> Fields:
    system = System.parse(name, names(501), awkward.chain_texts(500)).over(PRIME)
    runs = {OURS: _timed(idealdim.basis(system), settings),
            "msolve": _timed(msolve.basis(system), settings) if "msolve" in settings.peers else NOT_RUN}
    return finished_row(name, runs, compare_bases(runs)[1])


def _long_chain(name: str, settings: Settings) -> Fields:
    (long, problems), (short, others) = _chain(4000, settings), _chain(500, settings)
    return finished_row(name, {OURS: long, _SHORT_CHAIN: short}, problems + others)


def _cases(seed: int) -> Iterator[tuple[str, Callable[[str, Settings], Fields]]]:
    for number in range(12):
        system, eliminated = awkward.to_eliminate(seed, number)
        yield f"{system.name}-q", partial(_elimination, system, eliminated, [])
        yield f"{system.name}-p", partial(_elimination, system.over(32003), eliminated, [])
        yield f"{system.name}-prove", partial(_elimination, system, eliminated, ["--prove"])
    for number in range(12):
        system, distinct, with_multiplicity = awkward.with_known_roots(seed, number)
        yield system.name, partial(_roots, system, distinct, with_multiplicity)
    for number in range(24):
        system = awkward.high_degree(seed, number)
        yield f"{system.name}-dim", partial(_high_degree, system, [])
        yield f"{system.name}-degree", partial(_high_degree, system, ["--degree"])
    for system in (families.katsura(10), families.cyclic(7), families.eco(11), families.noon(7),
                   families.quadrics(9, PRIME, seed)):
        yield f"wide-{system.name}", partial(_wide_prime, system)
    yield "chain-500", _short_chain
    yield "chain-4000", _long_chain


def rows(settings: Settings) -> Iterator[Fields]:
    cases = [(name, row) for name, row in _cases(settings.seed) if settings.wants(name)]
    if not cases:
        raise NothingChosen(f"no case matches --only {','.join(settings.only)}")
    for name, row in progress(cases, "cliffs"):
        yield row(name, settings)


def report(rows: Sequence[Fields], settings: Fields) -> Report:
    title = "Options, primes and shapes against their neighbours"
    method = (f"Whole processes, one thread, {settings['time_limit']:g} s a run. An elimination counts if grevlex "
              f"needs under {_EASY:g} s and the lex basis is at most {_LIKE_SIZE} times as large, and a system of "
              f"high degree if Singular needs under {_EASY:g} s.")
    lines = []
    details = Table(["Case", "idealdim (s)", "Against", "Its time (s)", "Ratio"], title=title, note=method)
    for kind, (label, below, target) in _TARGETS.items():
        ratios: list[Ratio | None] = []
        for row in (row for row in rows if row["case"].startswith(kind)):
            ratio = time_ratio(row, OURS, below)
            ratios += [ratio] if row.get("counts", True) else []
            details.rows.append([row["case"], time_cell(run_of(row, OURS)), below, time_cell(run_of(row, below)),
                                 ratio_cell(ratio)])
        lines += [target_line(label, ratios)] if len(ratios) > 1 else []
        lines.append(target_line(label, ratios, "largest", at_most=target))
    return Report(summary(title, lines, method), details)


SUITE = Suite("options, primes and shapes that must not cost much more than their neighbours", ["singular", "msolve"],
              30, rows, report, needs_peer=False)
