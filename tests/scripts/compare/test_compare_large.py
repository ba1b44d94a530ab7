"""The suites `applied` and `structured`, and `dim` on the smaller members of their families."""

import json
from dataclasses import replace

import pytest

from idealdim_lab import LabError
from idealdim_lab.compare import structures
from idealdim_lab.compare.programs import idealdim
from idealdim_lab.compare.suite import Settings
from idealdim_lab.compare.suites import applied, structured
from idealdim_lab.compare.timings import disagreements


def ask(text, *flags):
    return idealdim.bounded_dimension(text, ["--seed", "1", *flags], 100, 1)


@pytest.mark.parametrize("case", [
    structures.orthogonal(6), structures.rotations(5), structures.symplectic(6), structures.chain_by_joints(14, 1),
    structures.chain_by_angles(14, 1), structures.framework(30, 1, general=True), structures.rank_one(5),
    structures.square_zero(4), structures.commuting(3), structures.framework(6, 1, general=False),
], ids=lambda case: case.name)
def test_a_family_has_the_dimension_of_its_theorem(case):
    assert ask(case.text())["dimension"] == case.dimension


@pytest.mark.parametrize("flags, certainty", [([], "probable"), (["--prove"], "proved"),
                                              (["--prove", "--characteristic", "32003"], "proved")])
def test_the_argument_is_named(flags, certainty):
    found = ask(structures.orthogonal(6).text(), *flags)
    assert (found["dimension"], found["certainty"]) == (15, certainty)
    assert found["argument"].endswith("at most by the Jacobian criterion")


def test_an_overbraced_framework_has_no_position():
    rigid = structures.framework(30, 1, general=True)
    braced = replace(rigid, equations=[*rigid.equations, "(x3-x29)^2+(y3-y29)^2-m^2"],
                     parameters=[*rigid.parameters, "m"])
    found = ask(braced.text())
    assert (found["dimension"], found["certainty"]) == (-1, "probable")


def test_a_rank_outlasts_a_basis_that_overflows():
    found = ask("parameters: a, b\nx^2000000000*y+z^2000000000*x-a, y^2000000000*x+z^2000000000*y^2+x-b")
    assert (found["dimension"], found["certainty"]) == (1, "proved")


def test_a_seed_repeats_the_argument():
    text = structures.orthogonal(5).text()
    assert len({ask(text)["argument"] for _ in range(3)}) == 1


def test_bounds_that_exclude_the_known_dimension_are_a_problem():
    runs = {"idealdim": {"status": "time-limit", "bounds": {"lower": 2, "upper": 3, "likely_upper": 2}}}
    assert [len(list(disagreements(runs, {"dimension": known}))) for known in (1, 2, 3, 4, None)] == [1, 0, 0, 1, 0]


def test_the_structured_suite_reports_its_aims():
    rows = list(structured.rows(Settings([], 100, 1, only=["orthogonal-5"])))
    assert structured.report(rows, {"time_limit": 100}).summary.rows[0] == ["We decide", 1, 1, "all", "met"]


def test_the_applied_suite_checks_the_known_answers(tmp_path):
    (tmp_path / "circle.txt").write_text("vars: x, y\n# source: none\nx^2+y^2-1/4\n")
    (tmp_path / "lines.txt").write_text("vars: x, y\ncharacteristic: 7\nx-y,\nx+y\n")
    (tmp_path / "answers.json").write_text(json.dumps({"systems": {"circle": {"dimension": 1},
                                                                   "lines": {"dimension": 1}}}))
    settings = Settings([], 100, 1, applied=tmp_path)
    rows = list(applied.rows(settings))
    assert [len(row["problems"]) for row in rows] == [0, 1]
    assert applied.report(rows, {"time_limit": 100, "peers": []}).summary.rows[0][1:] == [4, 2, "all", "missed"]
    (tmp_path / "bad.txt").write_text("x+y\n")
    with pytest.raises(LabError, match="bad.txt: the header must have vars"):
        list(applied.rows(settings))
