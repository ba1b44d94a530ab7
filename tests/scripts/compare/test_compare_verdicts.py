"""Which answers count as wrong, and which targets as met."""

import pytest

from idealdim_lab.compare.suites.random import fault
from idealdim_lab.compare.timings import NOT_RUN, compare_bases, count_line, target_line, time_ratio

PFZT = ["--method", "pfzt"]


@pytest.mark.parametrize("flags, verdict, dimension, degree, certainty, wrong", [
    ([], ">=1", 2, None, "probable", False),
    ([], ">=1", 1, None, "proved", True),
    ([], ">=1", None, None, "proved", True),
    ([], "0", 2, None, "proved", True),
    ([], "?", 2, None, "proved", True),
    ([], ">=1", 2, 4, "proved", True),
    (["--degree"], ">=1", 2, 3, "proved", False),
    (["--degree"], ">=1", 2, None, "proved", True),
    (["--prove"], ">=1", 2, 3, "probable", True),
    (PFZT, "?", None, None, "proved", False),
    (PFZT, "<=0", None, None, "proved", True),
    (["--method", "elimination"], ">=1", None, None, "proved", True),
    (["--method", "difzt-lex"], "?", None, None, "proved", True),
])
def test_answers_on_a_surface_of_degree_3(flags, verdict, dimension, degree, certainty, wrong):
    ours = {"verdict": verdict, "dimension": dimension, "degree": degree, "certainty": certainty}
    assert bool(fault(ours, {"dimension": 2, "degree": 3}, flags)) == wrong


def ok(seconds, **more):
    return {"status": "ok", "seconds": seconds, **more}


STOPPED = {"status": "time-limit", "seconds": 10}


@pytest.mark.parametrize("pairs, shown, outcome", [
    ([(ok(1), ok(8)), (ok(2), ok(1))], "0.500", "met"),
    ([(ok(2), ok(4, inner_seconds=1))], "2.00", "missed"),
    ([(ok(1), STOPPED)], "<= 0.100", "met"),
    ([(STOPPED, ok(5)), (ok(1), ok(8))], ">= 0.500", "open"),
    ([(ok(1), ok(2)), (ok(1), NOT_RUN)], "0.500", "open"),
])
def test_a_limit_or_a_gap_never_makes_a_target_met(pairs, shown, outcome):
    ratios = [time_ratio({"runs": {"us": ours, "peer": peer}}, "us", "peer") for ours, peer in pairs]
    line = target_line("Time", ratios, at_most=1)
    assert (line[2].text, line[4]) == (shown, outcome)


def test_no_case_is_no_success():
    assert count_line("Agree", [])[4] == target_line("Time", [], at_most=1)[4] == "not measured"


def test_each_differing_basis_is_named():
    equal, problems = compare_bases({"idealdim": ok(1, basis=frozenset("ab")), "a": ok(1, basis=frozenset("ab")),
                                     "b": ok(1, basis=frozenset("a")), "c": STOPPED})
    assert equal == ["a"]
    assert problems == ["b and idealdim share 1 members of their bases of 1 and 2"]
