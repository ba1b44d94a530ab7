"""The suite `refute`, with a stand-in for Singular."""

import os

import pytest

from idealdim_lab.compare.__main__ import main


@pytest.mark.parametrize("case, answer, status", [
    ("php5-p0", "-1", 0), ("php5-p0", "0", 1), ("random-0", "0;5000;v1", 1)])
def test_another_answer_fails_the_run(tmp_path, monkeypatch, case, answer, status):
    (tmp_path / "Singular").write_text(f"#!/bin/sh\necho '{answer}'\n")
    (tmp_path / "Singular").chmod(0o755)
    monkeypatch.setenv("PATH", f"{tmp_path}{os.pathsep}{os.environ['PATH']}")
    assert main(["refute", f"--only={case}", "--count=1", "--repeats=1", "--out", str(tmp_path)]) == status
