"""The suite `forms`."""

import json

from idealdim_lab.compare.__main__ import main


def test_both_forms_are_timed_and_agree(tmp_path):
    assert main(["forms", "--only=thesis-*", "--repeats=1", "--out", str(tmp_path)]) == 0
    rows = json.loads((tmp_path / "compare" / "forms.json").read_text())["rows"]
    assert [(row["runs"]["idealdim sweep"]["monomials"], row["tables_compared"]) for row in rows] == [(4, 3), (6, 3)]
    assert "First over second" in (tmp_path / "compare" / "forms-cases.md").read_text()
