"""The commands `syzygies` and `module`."""

import json

import pytest

TWISTED_CUBIC = "x*z - y^2, x*w - y*z, y*w - z^2"
K2 = "[x^2 - y^2, 0], [y^2 - x*z - z^2, 1]"
K2_BASIS = [["y^2-x*z-z^2", "1"], ["0", "x^2-y^2"], ["x^2-x*z-z^2", "1"]]


def answer(cli, *arguments, stdin=""):
    result = cli(*arguments, "--json", stdin=stdin)
    assert result.returncode == 0, result.stderr
    return json.loads(result.stdout)


def test_syzygies_of_the_twisted_cubic_are_the_rows_of_its_matrix(cli):
    record = answer(cli, "syzygies", "--vars", "x,y,z,w", "-e", TWISTED_CUBIC)
    assert sorted(record["syzygies"]) == [["w", "-z", "y"], ["z", "-y", "x"]]
    assert (record["certainty"], record["minimality"], record["shifts"]) == ("proved", "proved", [[2], [2], [2]])


def test_zero_and_repeated_generators_keep_their_places(cli):
    record = answer(cli, "syzygies", "-e", "x + 1, 0, 2*x + 2")
    assert sorted(record["syzygies"]) == [["0", "1", "0"], ["2", "0", "-1"]]
    assert record["minimality"] is None
    assert answer(cli, "syzygies", "--characteristic", "7", "-e", "x + 1, 2*x + 2")["syzygies"] == [["1", "3"]]


def test_the_plain_output_reads_back_in_and_gives_the_koszul_resolution(cli):
    text, ranks = "characteristic: 7\nx, y, z, w", []
    for _ in range(5):
        ranks.append(len(answer(cli, "syzygies", "-", stdin=text)["syzygies"]))
        text = cli("syzygies", "-", stdin=text).stdout
    assert ranks == [6, 4, 1, 0, 0]


@pytest.mark.parametrize("text", [
    K2, f"[{K2}]", "(x^2 - y^2, 0)\n(y^2 - x*z - z^2, 1)\n",
    "\ufeff# K2\r\nShifts: 0 2\r\nvars: x, y, z\r\n[x² − y², 0];\r\n[y^2 - x z - z^2,\r\n 1];\r\n"])
def test_vectors_are_read_as_people_write_them(cli, text):
    record = answer(cli, "module", "-", stdin=text)
    assert (record["basis"], record["shifts"], record["minimal_indices"]) == (K2_BASIS, [[0], [2]], [0, 1])


def test_a_lone_list_is_a_system_for_syzygies_and_a_vector_for_module(cli):
    assert answer(cli, "syzygies", "-e", "[x, y]")["syzygies"] == [["y", "-x"]]
    assert answer(cli, "module", "-e", "[x, y]")["basis"] == [["x", "y"]]


def test_minimal_generators_are_input_vectors(cli):
    record = answer(cli, "module", "--grading", "1,1; 0,1", "-e", "3*x^2*y, 2*x*y, 0, x*y, y^2")
    assert (record["minimal_generators"], record["minimal_indices"]) == ([["2*x*y"], ["y^2"]], [1, 4])
    assert answer(cli, "module", "-e", "x + 1, x^2 - 1")["minimal_generators"] is None


@pytest.mark.parametrize("command", ["syzygies", "module"])
@pytest.mark.parametrize("flags, text, message", [
    ([], "[x, y]\n[x, y, z]", ":2:1: this vector has length 3, but the rank is 2"),
    ([], "[x, , y], [x, y, z]", ":1:5: an entry is missing"),
    ([], "[x, y], [x, y], z", ":1:17: a vector such as"),
    ([], "shifts: 0, 1/2\n[x, y]", ":1:13: a whole number"),
    (["--shifts", "0,1"], "[x, y]", "generator 1 is not homogeneous"),
    (["--shifts", "0,1,2"], "[x, y]", "2 components, and each needs a shift"),
    (["--grading", "1,-1"], "x, y", "not positive: the degree of y"),
    (["--grading", "1,1,1"], "x, y", "3 numbers for 2 variables"),
])
def test_bad_input_is_named(cli, command, flags, text, message):
    result = cli(command, *flags, "-", stdin=text)
    assert (result.returncode, result.stdout) == (2, "") and message in result.stderr


@pytest.mark.parametrize("command", ["syzygies", "module"])
def test_a_limit_keeps_the_shape(cli, command):
    hard = ", ".join(f"(a + {i}*b - c + d + {i * i}*e + f - g)^5 + a^{i}*b*c + d^{9 - i}*e*g" for i in range(9))
    result = cli(command, "--json", "--time-limit", "0.2", "-e", hard)
    record = json.loads(result.stdout)
    assert (result.returncode, record["status"], record["certainty"]) == (3, "time-limit", None)
    assert set(record) == set(answer(cli, command, "-e", "x"))
