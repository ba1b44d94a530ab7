"""The option --methods of the random suite."""

import json
import shutil

import pytest

from idealdim_lab.compare.__main__ import main

pytestmark = pytest.mark.skipif(not shutil.which("Singular"), reason="needs Singular")


def test_only_the_chosen_method_runs_over_every_field(tmp_path):
    assert main(["random", "--methods", "elimination", "--count", "5", "--out", str(tmp_path)]) == 0
    rows = json.loads((tmp_path / "compare" / "random.json").read_text())["rows"]
    assert [row["check"] for row in rows] == [
        f"dim --method elimination over {field}" for field in ("Q", "GF(2)", "GF(3)", "GF(32003)")]


def test_an_unknown_method_is_refused(tmp_path, capsys):
    assert main(["random", "--methods", "sylvester", "--count", "5", "--out", str(tmp_path)]) == 2
    assert "no method 'sylvester'" in capsys.readouterr().err
