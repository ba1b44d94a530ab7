"""`project` and `resultant --subresultants`."""

import json

import pytest

QUARTIC = ["--vars", "x,r,q,p", "-e", "x^4+p*x^2+q*x+r"]


@pytest.mark.parametrize("options, sizes", [
    ([], [3, 5, 1]), (["--test", "difzt"], [3, 5, 1]), (["--operator", "proj"], [8, 25, 1]), (["--levels", "1"], [3]),
    (["--levels", "0"], []), (["--levels", "9"], [3, 5, 1])])
def test_levels(cli, options, sizes):
    levels = json.loads(cli("project", "--json", *options, *QUARTIC).stdout)["levels"]
    assert [(level["eliminated"], len(level["polynomials"])) for level in levels] == list(zip("xrq", sizes))


def test_origins_are_comments_that_read_back_in(cli):
    text = cli("project", "--levels", "1", "--origins", *QUARTIC).stdout
    assert "8*r*p-9*q^2-2*p^3  # p2 divides psc1(p1,der(p1))\n" in text
    again = json.loads(cli("project", "--json", "--levels", "0", "-", stdin=text).stdout)
    assert len(again["input"]["polynomials"]) == 4


def test_a_limit_keeps_the_finished_levels(cli):
    done = cli("project", "--json", "--operator=proj", "--time-limit=1", "--vars=x,s,r,q,p",
               "-e", "x^5+p*x^3+q*x^2+r*x+s")
    record = json.loads(done.stdout)
    assert done.returncode == 3 and record["status"] == "time-limit" and len(record["levels"][0]["polynomials"]) == 17


@pytest.mark.parametrize("option, cause", [
    ("--levels=-1", "whole number"), ("--levels=1.5", "whole number"), ("--test=none", "pfzt-boege"),
    ("--characteristic=7", "rational coefficients")])
def test_bad_options(cli, option, cause):
    done = cli("project", option, *QUARTIC)
    assert done.returncode == 2 and cause in done.stderr and not done.stdout


def test_subresultants(cli):
    def run(text, *options):
        return cli("resultant", "--variable", "x", "--subresultants", *options, "-e", text).stdout

    assert run("x^3+p*x+q, 3*x^2+p") == "4*p^3+27*q^2  # psc0\n6*p  # psc1\n"
    record = json.loads(run("x^2+1, y", "--json"))
    assert (record["resultant"], record["subresultants"]) == ("y^2", [])
