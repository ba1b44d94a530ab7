"""`points` and `implicitize`."""

import json
import random

import pytest


def test_k7_from_a_spreadsheet(cli, tmp_path):
    (tmp_path / "k7.csv").write_text("x;y;\r\n0;0;\r\n0;-1,0;\r\n1;0;\r\n1;1;\r\n-1;1;\r\n;;\r\n", encoding="utf-16")
    record = json.loads(cli("points", "--json", "k7.csv").stdout)
    assert record["basis"] == ["x^2+x*y-1/2*y^2-x-1/2*y", "y^3-y", "x*y^2-x*y"]
    assert (record["variables"], record["points"], record["certainty"]) == (["x", "y"], 5, "proved")


def test_k10_from_a_plain_file(cli, tmp_path):
    (tmp_path / "k10.txt").write_text("s^3\ns^2*t\ns*t^2\nt^3\n")
    record = json.loads(cli("implicitize", "--json", "k10.txt").stdout)
    assert record["basis"] == ["y3^2-y2*y4", "y2*y3-y1*y4", "y2^2-y1*y3"]
    assert (record["variables"], record["parameters"]) == (["y1", "y2", "y3", "y4"], ["s", "t"])


@pytest.mark.parametrize("arguments, text, dimension, degree", [
    (["points", "--hermite", "--characteristic=2"], "0,0,3\n1,1,1", 0, 7),
    (["points", "--projective", "--order=lex"], "1,0,0\n0,1,0\n0,0,1\n1,1,1", 1, 4),
    (["points", "--projective"], "5", 1, 1),
    (["implicitize"], "x = t, y = t^2, z = t^3", 1, 3),
    (["implicitize"], "s, t", 2, 1)])
def test_the_output_reads_back_in(cli, arguments, text, dimension, degree):
    record = json.loads(cli("dim", "--json", "--degree", "-", stdin=cli(*arguments, "-", stdin=text).stdout).stdout)
    assert (record["dimension"], record["degree"]) == (dimension, degree)


def test_equations_of_a_graph_draw_a_warning(cli):
    assert "write x = t^2" in cli("implicitize", "-e", "x-t^2, y-t^3").stderr
    assert not cli("implicitize", "-e", "s+t, s*t").stderr


def many_points():
    source = random.Random(1)
    return "".join(f"{source.getrandbits(60)},{source.getrandbits(60)}\n" for _ in range(1000))


@pytest.mark.parametrize("command, good, bad, hard", [
    ("points", "1,2", "1,2\n3,?", many_points()),
    ("implicitize", "t, t^2", "t,\nt^?", "(s+t+u)^9+s, (s-t+1)^8+u, (s*t-u)^7+t, (s+2*u)^9+t")], ids=["points", "map"])
def test_every_outcome_has_one_shape(cli, command, good, bad, hard):
    runs = [cli(command, "--json", *limit, "-", stdin=text)
            for text, limit in ((good, []), (bad, []), (hard, ["--time-limit=0.2"]))]
    answered, refused, stopped = (json.loads(run.stdout) for run in runs)
    assert [run.returncode for run in runs] == [0, 2, 3]
    assert list(answered) == list(refused) == list(stopped)
    assert refused["error"].startswith("<stdin>:2:3:") and stopped["basis"] is None
