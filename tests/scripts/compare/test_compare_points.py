"""The suites `points` and `relations`, with a stand-in for Singular."""

import json
import os

import pytest

from idealdim_lab.compare.__main__ import main
from idealdim_lab.compare.polynomials import System
from idealdim_lab.compare.programs import PRIME
from idealdim_lab.compare.suites.points import image


def test_long_coefficients_are_brought_into_the_prime_field():
    big = 7**1000
    (read,) = System("line", 2, [], PRIME).read([image(f"v1^2-{big}/3*v2+{big}")])
    assert read == {(2, 0): 1, (0, 1): -big * pow(3, -1, PRIME) % PRIME, (0, 0): big % PRIME}


@pytest.mark.parametrize("arguments", [["points", "--only=small-100"], ["relations", "--count=7"]])
def test_another_basis_fails_the_run(tmp_path, monkeypatch, arguments):
    (tmp_path / "Singular").write_text("#!/bin/sh\necho v1^99\n")
    (tmp_path / "Singular").chmod(0o755)
    monkeypatch.setenv("PATH", f"{tmp_path}{os.pathsep}{os.environ['PATH']}")
    assert main([*arguments, "--repeats=1", "--out", str(tmp_path)]) == 1
    rows = json.loads((tmp_path / "compare" / f"{arguments[0]}.json").read_text())["rows"]
    assert all("bases" in row["problems"][0] for row in rows)
