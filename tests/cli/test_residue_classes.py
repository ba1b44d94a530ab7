"""`reduce`, `quotient` and `hilbert` as commands."""

import json
import math

import pytest

KATSURA = ("a+2b+2c+2d+2e+2f+2g-1, a^2+2b^2+2c^2+2d^2+2e^2+2f^2+2g^2-a, 2a b+2b c+2c d+2d e+2e f+2f g-b,"
           "b^2+2a c+2b d+2c e+2d f+2e g-c, 2b c+2a d+2b e+2c f+2d g-d, c^2+2b d+2a e+2b f+2c g-e,"
           "2c d+2b e+2a f+2b g-f").replace("2e", "2*e")


@pytest.fixture
def ask(cli):
    def run(command, text, *options):
        done = cli(command, "--json", "-", *options, stdin=text)
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout)

    return run


def test_what_rests_on_a_modular_basis_is_probable(ask):
    for command, *options in [["hilbert"], ["reduce", "--polynomial=g^3"], ["quotient", "--no-table"], ["recurrence"]]:
        likely, proved = ask(command, KATSURA, *options), ask(command, KATSURA, *options, "--prove")
        assert (likely["certainty"], proved["certainty"]) == ("probable", "proved")
        assert all(likely.get(key) == proved.get(key) for key in ("affine", "reductions", "monomials", "free"))
    assert ask("hilbert", KATSURA)["degree"] == 2**6
    assert ask("reduce", KATSURA, "--polynomial=a+2b+2c+2d+2*e+2f+2g-1")["certainty"] == "proved"


def test_hilbert_keeps_big_numbers_exact(ask):
    names = ",".join(f"x{i}" for i in range(60))
    assert ask("hilbert", "0", "--vars", names, "--up-to=200")["affine"][200] == math.comb(260, 60)
    found = ask("hilbert", "x^2000000000, y^2000000000, z^2000000000")
    assert found["degree"] == int(found["affine_polynomial"]) == 8 * 10**27
    assert found["series"] == "(1-3*t^2000000000+3*t^4000000000-t^6000000000)/(1-t)^3"


@pytest.mark.parametrize("text, monomials, table", [("0", ["1"], [["1"]]), ("3", [], []), ("x, x-1", [], []),
                                                    ("x^2, 0, x^2", ["1", "x"], [["1", "x"], ["x", "0"]])])
@pytest.mark.parametrize("method", ["auto", "sweep", "pairs"])
def test_the_smallest_rings(ask, text, monomials, table, method):
    found = ask("quotient", text, "--method", method)
    assert (found["monomials"], found["table"]) == (monomials, table)


def test_text_output(cli):
    assert cli("quotient", "-e", "x^2 = 2").stdout.splitlines()[1:] == ["monomials: 1, x", "x * x = 2"]
    assert "  series: (1+t)/(1-t)\n" in cli("hilbert", "-e", "x*y").stdout
    assert cli("reduce", "-e", "2x-2", "--polynomial", "x^2").stdout.splitlines()[1:] == [
        "polynomial: x^2", "  quotient 1: 1/2*x+1/2", "  remainder: 1", "  normal form: 1", "  in the ideal: no"]


def test_reduce_takes_a_file_and_high_powers(ask, tmp_path):
    (tmp_path / "powers.txt").write_text("x^2147483647\nx^3 = 1\n")
    found = ask("reduce", "x^2+x+1", "--polynomials", "powers.txt", "--find", "normal-form")["reductions"]
    assert [(each["quotients"], each["normal_form"]) for each in found] == [(None, "x"), (None, "0")]
    (only,) = ask("reduce", "x, x+y", "--polynomial=y", "--find=division")["reductions"]
    assert (only["remainder"], only["member"]) == ("y", None)


@pytest.mark.parametrize("command, text, options, cause", [
    ("quotient", "x*y", [], "infinitely many solutions (dimension 1)"),
    ("quotient", "x*y-z", ["--method=sweep"], "infinitely many solutions (dimension 2)"),
    ("quotient", "x", ["--method=sweep", "--order=lex"], "deglex or grevlex"),
    ("quotient", "x^2000000000", [], "2000000000 monomials"), ("quotient", "x^5000", [], "ask for no table"),
    ("hilbert", "x", ["--up-to=99999999999"], "10^7 at most"), ("reduce", "x", [], "needs --polynomial"),
    ("reduce", "x", ["--polynomial=x+y"], "1:3: y is not declared"), ("reduce", "2", ["--polynomial=y"], "has none")])
def test_refusals_keep_the_shape(cli, command, text, options, cause):
    done = cli(command, "--json", "-e", text, *options)
    assert done.returncode == 2 and cause in done.stderr
    good = cli(command, "--json", "-e", "x", *["--polynomial=x"] * (command == "reduce"))
    assert list(json.loads(done.stdout)) == list(json.loads(good.stdout))
