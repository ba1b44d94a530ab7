"""The suite `cliffs` and the mid-sized systems of `random`, with a stand-in for Singular."""

import json
import os

import pytest

from idealdim_lab.compare.__main__ import main
from idealdim_lab.compare.mid_sized import FIELDS, KINDS, mid_sized_system


def compare(folder, suite, cases, *arguments):
    status = main([suite, f"--only={cases}", "--repeats=1", "--peers=singular", "--out", str(folder), *arguments])
    return status, json.loads((folder / "compare" / f"{suite}.json").read_text())["rows"]


@pytest.fixture
def singular_says(tmp_path, monkeypatch):
    def install(answer):
        (tmp_path / "Singular").write_text(f"#!/bin/sh\necho '{answer}'\n")
        (tmp_path / "Singular").chmod(0o755)

    monkeypatch.setenv("PATH", str(tmp_path) + os.pathsep + os.environ["PATH"])
    return install


def test_cases_that_need_no_peer_have_their_known_answers(tmp_path):
    status, rows = compare(tmp_path, "cliffs", "roots-0,roots-2,chain-500")
    assert status == 0
    assert [row["runs"]["idealdim"]["status"] for row in rows] == ["ok"] * 3


def test_another_dimension_fails_the_run(tmp_path, singular_says):
    singular_says("9")
    status, rows = compare(tmp_path, "cliffs", "high-degree-1-dim")
    assert (status, rows[0]["problems"]) == (1, ["high-degree-1-dim: the dimensions differ"])


def test_mid_sized_systems_give_each_kind_over_each_sort_of_field():
    systems = [mid_sized_system(1, number) for number in range(len(KINDS) * len(FIELDS))]
    assert {(system.name.split("-")[1], system.characteristic.bit_length()) for system in systems} == {
        (kind, bits) for kind in KINDS for bits in (0, 2, 15, 31, 62)}


def test_mid_sized_systems_fail_every_check_against_a_wrong_oracle(tmp_path, singular_says):
    singular_says("9;1;v1^99")
    status, rows = compare(tmp_path, "random", "mid-*", "--count=4")
    assert (status, [row["outcomes"] for row in rows]) == (1, [{"wrong": 1}] * 3)
