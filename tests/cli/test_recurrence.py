"""`recurrence` as a command."""

import json
import math

import pytest

FIBONACCI = "f(n+2) = f(n+1) + f(n)"


@pytest.fixture
def ask(cli):
    def run(text, *options):
        done = cli("recurrence", "--json", "-", *options, stdin=text)
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout)

    return run


def test_text_output(cli):
    assert cli("recurrence", "-e", FIBONACCI, "--term", "4", "--initial", "f(0)=3").stdout.splitlines()[1:] == [
        "  f(0), f(1)", "f(4) = 3*f(1)+6"]


@pytest.mark.parametrize("text, options", [
    ("x^2-x-1", ["--initial", "0,1"]), (FIBONACCI, ["--initial", "f(1)=1", "--initial", "f(n)=0"]),
    ("F(n) = F(n-1) + F(n-2), F(0) = 0, F(1) = 1", []), ("a[0]=0; a[1]=1; a[k+1] - a[k-1] = a[k]", []),
    ("a_{n+2} = a_{n+1} + a_n, a_0 = 0, a_{1} = 1", []), ("[f(0) == 0, f(n+2) == f(n+1) + f(n), f(1) == 1]", []),
    ("# Fibonacci\r\nf (n + 2) − f (n + 1) = f (n)  # f(n+9)\r\nf(0) = 0\r\nf(1) = 1\r\n", [])])
def test_fibonacci_in_each_notation(ask, text, options):
    numbers = [0, 1]
    while len(numbers) <= 3000:
        numbers.append(numbers[-1] + numbers[-2])
    terms = ask(text, *options, "--term=3000", "--term=0..40")["terms"]
    assert [int(term["value"]) for term in terms] == [numbers[3000], *numbers[:41]]


def test_a_chain_of_initial_values(ask):
    assert ask(FIBONACCI + ", f(0) = f(1) = 1", "--term=10")["terms"][0]["value"] == "89"


def test_subscripts_with_two_indices(ask):
    found = ask("c_{n+1,k+1} = c_{n,k} + c_{n,k+1}, c_{n,0} = 1", "--initial=c_{*,*}=0", "--term=c_{9,4}")
    assert (found["sequence"], found["terms"][0]["value"]) == ("c", str(math.comb(9, 4)))


def test_far_terms(ask):
    p = 2**61 - 1
    found = ask(f"characteristic: {p}\ng(n+1) = 3g(n), g(0) = 5", "--term=10^100")
    assert found["terms"] == [{"index": [10**100], "form": str(5 * pow(3, 10**100, p) % p),
                               "value": str(5 * pow(3, 10**100, p) % p)}]
    assert ask("(x-1)^3", "--initial=0,1,4", "--term=10^30")["terms"][0]["value"] == str(10**60)


def test_infinitely_many_free_terms(ask):
    pascal = "C(n+1,k+1) = C(n,k) + C(n,k+1)"
    found = ask(pascal, "--initial=C(n,0)=1, C(*,*)=0", "--term=300,120")
    assert (found["free_count"], found["free"], found["free_ranges"]) == (None, None, ["C(0,0..)", "C(1..,0)"])
    assert found["terms"][0]["value"] == str(math.comb(300, 120))
    assert ask(pascal, "--term=2,1")["terms"] == [
        {"index": [2, 1], "form": "C(1,0)+C(0,1)+C(0,0)", "value": None}]
    assert ask("x^2000000000-1")["free_ranges"] == ["w(0..1999999999)"]


@pytest.mark.parametrize("text, options, cause", [
    ("f(n+1) = n f(n)", [], "1:10: only numbers"), ("f(n+1) = g(n)", [], "one sequence"),
    ("f(n+1) = f(n)+1", [], "constant term"), ("f(n+1) = f(n)^2", [], "not linear"),
    ("f(2n) = f(n)", [], "1:3: an index must be"), ("f(i,j) = f(j,i)", [], "same order"),
    ("f(n+1) = f(n) + * 2", [], "1:17:"), ("f(n+1) = f(0)", [], "fixed index"),
    (FIBONACCI, ["--initial=f(2)=3, f(0)=f(1)=1"], "f(2) equal to 2"), (FIBONACCI, ["--term=-1"], "from 0 on"),
    (FIBONACCI, ["--initial=1"], "one for each"), (FIBONACCI, ["--term=1,2"], "f(0)"),
    (FIBONACCI, ["--initial=f(0)=1, f(0)=2"], "two different"),
    (FIBONACCI, ["--term=0..10^9"], "million"),
    ("w(i+1,j) = w(i,j), w(*,*) = 0", [], "1:20: in this text (* would"), ("f(i+1,i) = 0", [], "name of its own"),
    ("f(n−1) = f(n) + * 2", [], "1:17:"), (FIBONACCI, ["--initial==1"], "not one term"),
    ("x-y^2", ["--initial=w(0,*)=1"], "not free"),
    ("x*y-1", ["--initial=w(0,*)=1, w(*,0)=2", "--term=4,4"], "differ at w(0,0)")])
def test_refusals_keep_the_shape(cli, text, options, cause):
    done = cli("recurrence", "--json", "-e", text, *options)
    assert done.returncode == 2 and cause in done.stderr
    good = cli("recurrence", "--json", "-e", "x")
    assert list(json.loads(done.stdout)) == list(json.loads(good.stdout))


@pytest.mark.parametrize("text, options", [
    ("f(n) = f(n-1) + 2*f(n-2)", ["--characteristic", "2"]), ("characteristic: 3\nf(n) = 4f(n-1) - 3f(n-2)", []),
    ("f(n) = f(n-1) + 0*f(n-2)", []), ("f(n) = 2^-1*2*f(n-1) + (3-3)*f(n-2)", []),
    ("f(n) + f(n-2) = f(n-1) + f(n-2)", [])])
def test_a_term_that_drops_out_still_tells_where_its_equation_begins(ask, text, options):
    answer = ask(text, "--term", "9", *options)
    assert (answer["free"], answer["terms"][0]["form"]) == ([[0], [1]], "f(1)")


def test_terms_that_are_not_free_fix_free_ones(ask):
    def forms(text, *options):
        return [term["form"] for term in ask(text, *options)["terms"]]

    assert forms(FIBONACCI + ", f(1) = f(2) = 1", "--term=0", "--term=10") == ["0", "55"]
    assert forms(FIBONACCI, "--initial=f(10)=55, f(7)=13, f(12)=144", "--term=0..2") == ["0", "1", "1"]
    assert forms(FIBONACCI, "--initial=f(10)=55, f(7)=13", "--characteristic=7", "--term=0..2") == ["0", "1", "1"]
    assert forms(FIBONACCI, "--initial=f(3)=2", "--term=1") == ["-1/2*f(0)+1"]
