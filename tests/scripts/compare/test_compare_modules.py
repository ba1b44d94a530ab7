"""The suite `pairs`, and the modules that the suites share."""

import json

import pytest

from idealdim_lab import LabError
from idealdim_lab.compare.__main__ import main
from idealdim_lab.compare.modules import minors, singular_module


def test_minors_have_their_signs():
    assert minors(2, 2, 3).texts() == [["v1*v5-v2*v4"], ["v1*v6-v3*v4"], ["v2*v6-v3*v5"]]


def test_only_polynomials_reach_singular():
    with pytest.raises(LabError):
        singular_module("M", [["v1];quit"]])


def test_both_rules_for_pairs_give_one_basis(tmp_path):
    assert main(["pairs", "--only=homogeneous-cyclic-6-mod-*-grevlex", "--repeats=1", "--out", str(tmp_path)]) == 0
    (row,) = json.loads((tmp_path / "compare" / "pairs.json").read_text())["rows"]
    minimal, classical = row["runs"].values()
    assert row["same"] and 0 < minimal["pairs"] <= classical["pairs"]
