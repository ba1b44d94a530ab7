"""The suites `resultants` and `projection`."""

import json
import os

import pytest

from idealdim_lab.compare.__main__ import main
from idealdim_lab.compare.polynomials import System
from idealdim_lab.compare.suites.resultants import is_resultant


def test_the_check_at_a_point_sees_a_wrong_sign():
    system = System.parse("pair", ["x", "y"], ["x-y", "x^3-1"])
    right, wrong = system.read(["v2^3-1", "1-v2^3"])
    assert is_resultant(right, system) and not is_resultant(wrong, system) and not is_resultant({}, system)


def test_resultants_agree_with_flint(tmp_path):
    assert main(["resultants", "--only=dense-r3-d4-b8,sparse-r8-t6-*", "--repeats=1", "--out", str(tmp_path)]) == 0
    rows = json.loads((tmp_path / "compare" / "resultants.json").read_text())["rows"]
    assert [(row["checked"], row["runs"]["flint"]["status"]) for row in rows] == [(True, "ok")] * 2


@pytest.mark.parametrize("discriminant, status", [("4 v4 v2 - v3^2", 0), ("4 v4 v2 + v3^2", 1)])
def test_projection_compares_the_factors(tmp_path, monkeypatch, discriminant, status):
    factors = ["v4", "v3", "v2", discriminant, "v4 v1^2 + v3 v1 + v2"]
    entries = "".join(f"P_1,{i:<3}= fac(J_1,1)\n       = {factor}\n\n" for i, factor in enumerate(factors, 98))
    (tmp_path / "qepcad").write_text(f"#!/bin/sh\necho '{entries}PROJECT  100  200  300'\n")
    (tmp_path / "qepcad").chmod(0o755)
    monkeypatch.setenv("PATH", f"{tmp_path}{os.pathsep}{os.environ['PATH']}")
    assert main(["projection", "--only=general-quadratic", "--repeats=1", "--out", str(tmp_path)]) == status
    (row,) = json.loads((tmp_path / "compare" / "projection.json").read_text())["rows"]
    assert row["runs"]["qepcad"]["inner_seconds"] == 0.3
