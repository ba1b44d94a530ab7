"""The further methods of the thesis, and normalize, as a user runs them."""

import json

import pytest


@pytest.mark.parametrize("method, verdict", [("kronecker", "<=0"), ("pfzt-schmidt", "<=0"), ("elimination", "0")])
def test_a_method_answers_and_counts_cells(cli, method, verdict):
    record = json.loads(cli("dim", "--json", "--method", method, "-e", "x^2 + y^2 = 1, x*y = 2").stdout)
    assert (record["verdict"], record["certainty"]) == (verdict, "proved")
    assert record["cells"] > 0


def test_elimination_names_the_free_variables(cli):
    record = json.loads(cli("dim", "--json", "--method", "elimination", "-e", "x*z, y*z").stdout)
    assert (record["dimension"], record["free_variables"]) == (2, ["x", "y"])


def test_normalize_in_json(cli):
    record = json.loads(cli("normalize", "--json", "--variable", "y", "-e", "0, x*y - 1, x").stdout)
    assert [record[key] for key in ("status", "variable", "substitution", "polynomials", "normalized")] == [
        "ok", "y", ["x+y", "y"], ["0", "x*y+y^2-1", "x+y"], 1]


def test_the_output_of_normalize_reads_back_in(cli):
    text = cli("normalize", "--characteristic", "7", "-e", "x*y - 1, y^2 - 2").stdout
    record = json.loads(cli("normalize", "--json", "-", stdin=text).stdout)
    assert (record["characteristic"], record["substitution"]) == (7, ["x", "y"])
    assert record["polynomials"] == text.splitlines()[-2:]


@pytest.mark.parametrize("arguments, cause", [
    (["--variable", "t", "-e", "x*y"], "not a variable"),
    (["--characteristic", "2", "-e", "x^2*y + x*y^2"], "GF(2) is too small"),
    (["-e", "1"], "no variable"),
])
def test_normalize_names_the_cause_of_a_refusal(cli, arguments, cause):
    done = cli("normalize", *arguments)
    assert done.returncode == 2
    assert cause in done.stderr
