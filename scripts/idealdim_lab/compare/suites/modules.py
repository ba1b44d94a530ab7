"""`module` and `syzygies` against Singular, on small seeded random modules over four fields."""

from collections.abc import Iterator, Sequence

from ... import LabError
from ...tables import Table
from ..modules import Module, singular_module, small_module
from ..process import Fields, Job, answer, in_batches, run
from ..programs import singular
from ..suite import Report, Settings, Suite, progress
from ..timings import count_line, is_ok

_CHECKS = ("The reduced basis is that of std", "The syzygies generate the module that syz gives",
           "The minimal generators are as many as Singular's", "The syzygies are as many as Singular's minimal ones",
           "The minimal pairs are as many as the minimal syzygies of the leading terms")
_ORDERS = ((["--order", "grevlex"], "dp,c"), (["--order", "lex"], "lp,c"), (["--order", "deglex"], "Dp,c"),
           (["--position-first"], "c,dp"), (["--order", "lex", "--position-first"], "c,lp"),
           (["--order", "deglex", "--position-first"], "c,Dp"))
_PROCEDURES = """option(redSB); option(redTail);
proc same(module A, module B) { return(size(reduce(A,std(B),1))+size(reduce(B,std(A),1))==0); }
proc equal(module A, module B) {
  int i; int j; int found;
  for (i=1; i<=ncols(A); i++) { for (j=1; j<=ncols(B); j++) { if (A[i]!=0 and A[i]==B[j]) { found++; } } }
  return(found==size(A) and found==size(B));
}
proc needed(module A) {
  int i; vector v;
  for (i=1; i<=ncols(A); i++) { v=A[i]; A[i]=0; if (reduce(v,std(A),1)!=0) { A[i]=v; } }
  return(size(A));
}
"""  # Among homogeneous generators, those that are left when none can be dropped are minimal.


def _statements(module: Module, ordering: str, basis: Fields, syzygies: Fields) -> str:
    """They print one digit for each check that applies: 1 if it passes."""
    checks = ["equal(G,B)", "same(S,O)"]
    if basis["grading"]:
        checks += [f"needed(M)=={len(basis['minimal_generators'])}", f"needed(S)=={len(syzygies['syzygies'])}",
                   f"needed(syz(lead(G)))*(size(G)>0)=={basis['pairs']}"]
    return (module.singular(ordering) + singular_module("B", basis["basis"]) + "module G=simplify(std(M),3);\n"
            + singular_module("O", syzygies["syzygies"]) + "module S=syz(M);\n"
            + "+".join(f"string({check})" for check in checks) + "; kill R;\n")


def rows(settings: Settings) -> Iterator[Fields]:
    asked: list[tuple[Module, list[str], str]] = []
    problems = []
    for number in progress(range(max(1, settings.count // 4)), "modules"):
        module = small_module(settings.seed, number)
        flags, ordering = _ORDERS[number % len(_ORDERS)]
        basis, syzygies = (answer(job, run(job, settings.time_limit))
                           for job in (module.job("module", *flags), module.job("syzygies")))
        if is_ok(basis) and is_ok(syzygies):
            asked.append((module, flags, _statements(module, ordering, basis, syzygies)))
        else:
            problems.append(f"{module.name}: {basis['status']} and {syzygies['status']} on {module.file()!r}")

    def batch(numbers: range) -> Job:
        script = _PROCEDURES + "".join(asked[number][2] for number in numbers)
        return singular.job(script, lambda line: {"passes": [bool(int(digit)) for digit in line]})

    passes: list[list[bool]] = []
    for (module, flags, _), result in zip(asked, in_batches(len(asked), batch, settings.time_limit, 50)):
        if result["status"] == "error":
            raise LabError(f"Singular failed on {module.name}: {result['message']}")
        passes.append(result.get("passes", []))
        problems += [f"{module.name} {' '.join(flags)} fails \"{check}\": {module.file()!r}"
                     for check, passed in zip(_CHECKS, passes[-1]) if not passed]
    yield {"check": "Singular's check of our answers finishes", "cases": max(1, settings.count // 4),
           "passed": sum(map(bool, passes)), "problems": problems}
    for place, check in enumerate(_CHECKS):
        outcomes = [each[place] for each in passes if place < len(each)]
        yield {"check": check, "cases": len(outcomes), "passed": sum(outcomes)}


def report(rows: Sequence[Fields], settings: Fields) -> Report:
    title = "Modules and syzygies against Singular"
    note = (f"Seed {settings['seed']}. Ranks 1 to 3 over Q, GF(2), GF(3) and GF(32003), in five orders, with zero and "
            "repeated vectors. The counts are compared where the input is homogeneous.")
    lines = [count_line(row["check"], (i < row["passed"] for i in range(row["cases"]))) for row in rows]
    lines[0][-2:] = [None, None]  # A stall of Singular's misses no target of ours.
    details = Table(["Check", "Cases", "Passed"], [[row["check"], row["cases"], row["passed"]] for row in rows], title)
    return Report(Table(["Check", "Cases", "Passed", "Target", "Outcome"], list(lines), title, note), details)


SUITE = Suite("module and syzygies against Singular, on a quarter of --count random modules", ["singular"], 10, rows,
              report)
