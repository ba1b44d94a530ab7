"""idealdim convert. The suite `formats` of scripts/compare hands its output to the peers."""

import json

import pytest

SYSTEM = "vars: x, dim, α\nx^2 + dim^2 = 1/3\nα = 0.5 x\n"


@pytest.mark.parametrize("target", ["text", "json", "singular", "macaulay2"])
def test_reads_back_without_a_suffix(cli, target):
    written = cli("convert", "-", "--to", target, stdin=SYSTEM)
    assert (written.returncode, written.stderr) == (0, "")
    assert cli("convert", "-", stdin=written.stdout).stdout == "vars: x, dim, α\nx^2+dim^2-1/3,\n-1/2*x+α\n"


def test_msolve_is_told_other_names(cli):
    done = cli("convert", "-", "--to", "msolve", stdin=SYSTEM)
    assert done.stdout == "x,dim,alpha\n0\nx^2+dim^2-1/3,\n-1/2*x+alpha\n"
    assert "α as alpha" in done.stderr


def test_json_is_json(cli):
    assert json.loads(cli("convert", "-e", "x-8", "--characteristic", "7", "--to", "json").stdout) == {
        "schema": 1, "variables": ["x"], "characteristic": 7, "polynomials": ["x+6"]}


@pytest.mark.parametrize("command", ["convert", "basis"])
def test_records_read_back(cli, command):
    record = cli(command, "-e", "x-8", "--characteristic", "7", "--json").stdout
    assert cli("convert", "-", stdin=record).stdout == "vars: x\ncharacteristic: 7\nx+6\n"


@pytest.mark.parametrize("target, system, cause", [
    ("msolve", "x^65536-1", "below 2^16"),
    ("msolve", "char: 2147483659\nx", "below 2^31"),
    ("singular", "char: 2147483659\nx", "below 2^31"),
    ("maple", "x", "must be one of"),
])
def test_refusals(cli, target, system, cause):
    done = cli("convert", "-", "--to", target, stdin=system)
    assert (done.returncode, done.stdout) == (2, "") and cause in done.stderr
