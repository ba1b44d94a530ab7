"""`points` and `implicitize` against intersection and elimination in Singular, on small seeded random input."""

from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from random import Random

from ... import LabError
from ...tables import Table
from ..point_sets import Map, PointSet
from ..polynomials import Polynomial, System, collect, monomial
from ..process import Fields, answer, in_batches, run
from ..programs import idealdim, singular
from ..suite import NothingChosen, Report, Settings, Suite, progress

_FIELDS = (0, 0, 0, 0, 2, 3, 32003, 2**31 - 1)
_ORDERS = ("lex", "deglex", "grevlex")
_MAPS = ("polynomials", "forms", "quotients")
_KINDS = ("affine", "projective", "affine-hermite", "projective-hermite", *_MAPS)
_OUTCOMES = {"agrees": "Agree", "limit": "Our limit", "peer-limit": "Singular's limit", "wrong": "Wrong"}


def _point_set(name: str, kind: str, random: Random) -> PointSet:
    """Small bounds give repeated points and special positions."""
    projective, hermite = "projective" in kind, "hermite" in kind
    space = System(name, random.randint(1, 3) + projective, [], random.choice(_FIELDS))
    bound, denominators = random.choice([1, 2, 9, 1000]), random.choice([[1], [1, 5, 7]])
    points = [[Fraction(random.randint(-bound, bound), random.choice(denominators)) for _ in range(space.variables)]
              for _ in range(random.randint(1, 4 if hermite else 12))]
    for point in points if projective else []:
        point[random.randrange(space.variables)] = Fraction(random.choice([1, -1, 5]))
    orders = [random.randint(1, 3 if i == 0 else 2) for i in range(len(points) * hermite)]
    return PointSet(space, points, orders, projective, random.choice(_ORDERS))


def _map(name: str, kind: str, random: Random) -> Map:
    parameters = random.randint(1, 2) + (kind == "forms")
    space = System(name, parameters + random.choice([0, 1, 1, 1, 2]), [], random.choice(_FIELDS))
    degree = random.randint(2, 4) if parameters == 1 + (kind == "forms") else 2

    def polynomial(least: int, most: int) -> Polynomial:
        return collect((monomial(parameters, random.choices(range(parameters), k=random.randint(least, most))),
                        random.randint(-9, 9)) for _ in range(random.randint(1, 3)))

    one: Polynomial = {monomial(parameters, []): 1}
    divisors = [one]
    if kind == "quotients":
        divisors += [polynomial(1, 3 - parameters) | one, {monomial(parameters, [0]): 1}]
    return Map(space, parameters, [polynomial(degree * (kind == "forms"), degree) for _ in range(space.variables)],
               [random.choice(divisors) for _ in range(space.variables)], random.choice(_ORDERS))


def _case(name: str, kind: str, seed: int) -> PointSet | Map:
    random = Random(f"{seed} {name}")
    return _map(name, kind, random) if kind in _MAPS else _point_set(name, kind, random)


def _check(kind: str, cases: Sequence[PointSet | Map], limit: float) -> Fields:
    row: Fields = {"check": f"{cases[0].arguments()[0]}: {kind}", "outcomes": Counter(), "exceptions": [],
                   "problems": []}
    truths = in_batches(len(cases), lambda batch: singular.job("".join(cases[i].script() for i in batch),
                                                               lambda line: {"members": line}), limit)
    for case, truth in zip(progress(cases, kind), truths):
        if truth["status"] == "error":
            raise LabError(f"Singular failed on {case.space.name}: {truth['message']}")
        job = idealdim.relations(case.space, case.arguments(), case.text())
        ours = answer(job, run(job, limit))
        outcome = ("wrong" if ours["status"] == "error" else "peer-limit" if truth["status"] != "ok"
                   else "limit" if ours["status"] != "ok"
                   else "agrees" if ours["basis"] == singular.read_basis(case.space, truth["members"])["basis"]
                   else "wrong")
        row["outcomes"][outcome] += 1
        given = " ".join([*case.arguments(), f"--characteristic {case.space.characteristic}", repr(case.text())])
        if outcome != "agrees":
            row["exceptions"].append({"case": case.space.name, "outcome": outcome, "input": given})
        if outcome == "wrong":
            row["problems"].append(f"{case.space.name}: {ours.get('message', 'the bases differ')}; {given}")
    return row


def rows(settings: Settings) -> Iterator[Fields]:
    chosen = {kind: [name for number in range(first, settings.count, len(_KINDS))
                     if settings.wants(name := f"{kind}-{number}")] for first, kind in enumerate(_KINDS)}
    if not any(chosen.values()):
        raise NothingChosen(f"no case matches --only {','.join(settings.only)}")
    for kind, names in chosen.items():
        if names:
            yield _check(kind, [_case(name, kind, settings.seed) for name in names], settings.time_limit)


def report(rows: Sequence[Fields], settings: Fields) -> Report:
    note = (f"Seed {settings['seed']}, {settings['time_limit']:g} s a case. The reduced bases must be equal. Each case "
            "has one of the three orders, and is over Q or one of four prime fields.")
    table = Table(["Check", "Cases", *_OUTCOMES.values()], title="Points and parametrisations against Singular",
                  note=note)
    details = Table(["Case", "Outcome", "Input"], title="The cases that reached a limit or were wrong")
    for row in rows:
        counts = [row["outcomes"].get(outcome, 0) for outcome in _OUTCOMES]
        table.rows.append([row["check"], sum(counts), *counts])
        details.rows += [[case["case"], _OUTCOMES[case["outcome"]], case["input"]] for case in row["exceptions"]]
    return Report(table, details)


SUITE = Suite("points and implicitize against Singular, on small random input", ["singular"], 2, rows, report)
