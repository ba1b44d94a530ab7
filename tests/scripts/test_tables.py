import csv
import io

import pytest

from idealdim_lab import LabError, files, programs, tables
from idealdim_lab.tables import Number, Table


@pytest.mark.parametrize("value, text", [(0.001234, "0.00123"), (1.2, "1.20"), (9.996, "10.0"), (12345.6, "12,346"),
                                         (0.0, "0"), (-0.5, "-0.500")])
def test_three_digits_without_an_exponent(value, text):
    assert tables.significant(value) == text


def test_csv_keeps_numbers_raw_and_formulas_as_text():
    table = Table(["=head"], [[cell] for cell in ["=1+1", "-x+1", "@a", " +b", "-1", 'a,"b"\nc', 0.123456789, -3,
                                                  Number(1.25, "1.3 s")]])
    assert [row[0] for row in csv.reader(io.StringIO(tables.to_csv(table)))] == [
        "'=head", "'=1+1", "'-x+1", "'@a", "' +b", "-1", 'a,"b"\nc', "0.123456789", "-3", "1.25"]


def test_markdown_keeps_text_in_its_cell():
    lines = tables.to_markdown(Table(["a", "b"], [["<b>|x*y*z\n[l](u)", 1500]])).splitlines()
    assert lines[2] == r"| \<b>\|x\*y\*z \[l\](u) | 1,500 |"
    assert lines[1].endswith("-: |") and len(lines) == 3


def test_latex_runs_no_command_from_a_cell():
    latex = tables.to_latex(Table(["a"], [[r"\input{x} & 5% x_1^2"], ["[1]"], ["<=0"]], title="#1"))
    assert r"\textbackslash{}input\{x\} \& 5\% x\_1\textasciicircum{}2 \\" in latex
    assert "\n{[}1{]}" in latex and r"$\le$0" in latex and r"\caption{\#1.}" in latex


def test_a_failed_write_keeps_the_old_file(tmp_path):
    path = tmp_path / "new" / "a.txt"
    files.write_text(path, "old")
    with pytest.raises(RuntimeError), files.replacing(path) as scratch:
        scratch.write_text("half")
        raise RuntimeError
    assert path.read_text() == "old" and list(path.parent.iterdir()) == [path]


def test_a_missing_program_is_named(tmp_path, monkeypatch):
    monkeypatch.setenv("IDEALDIM_BIN", str(tmp_path))
    with pytest.raises(LabError, match="no program .*idealdim-grow: run scripts/build"):
        programs.find("idealdim-grow")
