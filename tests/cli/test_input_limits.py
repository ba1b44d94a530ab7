"""Each limit on an input, from just inside and just outside, under a cap on memory and time."""

import os

import pytest


def names(stem, count):
    return "+".join(f"{stem}{i}" for i in range(count))


def padded(size):
    """One polynomial, and a comment that fills the file."""
    return "0\n#".ljust(size)


def powers_of_two(last):
    """Coefficients of 3.5 * 2^31 bits, and one more. 1 GB is 4 * 2^31 bits."""
    return ",".join(f"2^{exponent}" for exponent in [2**31 - 1] * 3 + [2**30 - 1, last])


def monomials(count):
    """The square of `count` many terms, each of which has 4,000 variables at 8 bytes."""
    return f"{names('z', 4000).replace('+', '*')}*(1+a)^{count - 1}*(1+b)^{count - 1}"


# The limit's name, the text for a size, a size inside, a size outside, and the cap in MiB.
LIMITS = [
    ("file size", padded, 2**28, 2**28 + 1, 1024),
    ("nesting", lambda n: "(" * n + "x" + ")" * n, 1000, 1001, 256),
    ("nesting", lambda n: "x\n0\n" + "(" * n + "x" + ")" * n, 1000, 1001, 256),
    ("nesting", lambda n: "R = QQ[x]\nI = " + "ideal(" * n + "x" + ")" * n, 1000, 1001, 256),
    ("variable", lambda n: names("x", n), 4096, 4097, 256),
    ("variable", lambda n: f"ring r = 0, x(1..{n}), dp; ideal i = 1;", 4096, 4097, 256),
    ("exponent", lambda n: f"x^{n}", 2**31 - 1, 2**31, 256),
    ("exponent", lambda n: f"x^{2**30}*x^{n}", 2**30 - 1, 2**30, 256),
    ("term", lambda n: "1+" * (n - 1) + "1", 10**7, 10**7 + 1, 1536),
    ("coefficient", powers_of_two, 2**30 - 64, 2**30, 3072),
]


def read_only(cli, tmp_path, text, mebibytes):
    """Reads `text`, and then stops for a variable that it does not have. Returns the message."""
    if os.environ.get("IDEALDIM_SANITIZE") and mebibytes > 256:
        pytest.skip("too large for a sanitized build")
    (tmp_path / "in.txt").write_text(text)
    caps = [] if os.environ.get("IDEALDIM_SANITIZE") else ["--memory-limit", str(mebibytes)]
    done = cli("basis", "in.txt", "--eliminate", "absent", "--time-limit", "100", *caps)
    (tmp_path / "in.txt").unlink()
    assert done.returncode == 2, done.stderr
    return done.stderr


@pytest.mark.parametrize("limit, text, inside, outside, mebibytes", LIMITS, ids=[row[0] for row in LIMITS])
def test_limit(cli, tmp_path, limit, text, inside, outside, mebibytes):
    assert "absent is not a variable" in read_only(cli, tmp_path, text(inside), mebibytes)
    assert f"the {limit} limit" in read_only(cli, tmp_path, text(outside), mebibytes)


@pytest.mark.parametrize("limit, text", [
    ("term", "(a+b+c+d+e+f)^9999"),
    ("term", "char: 32003\n(a+b+c+d+e+f)^9999"),
    ("exponent", "9^9^9^9"),
    ("coefficient", "(x+1)^1000000"),
    ("monomial", monomials(367)),
    ("work", "char: 2147483647\n(x+y)^1000000"),
], ids=lambda value: value[:20])
def test_refused_before_expansion(cli, tmp_path, limit, text):
    assert f"the {limit} limit" in read_only(cli, tmp_path, text, 256)
