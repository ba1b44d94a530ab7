"""The polynomial text that goes to the programs, the generated systems, and the dimension of a leading ideal."""

import itertools
import random
from fractions import Fraction

import pytest

from idealdim_lab import LabError
from idealdim_lab.compare import families, process, staircase
from idealdim_lab.compare.polynomials import Reader, System, as_basis, grevlex_leader
from idealdim_lab.compare.programs import PRIME, idealdim


def test_reads_signs_fractions_and_repeated_terms():
    read = Reader(["x", "y"]).polynomial
    assert read("-x^2 + 1/2*x*y^1\n- 3 + y*y*x + x*y^2") == {
        (2, 0): -1, (1, 1): Fraction(1, 2), (0, 0): -3, (1, 2): 2}
    assert read("0") == read("x-x") == {}
    assert read("9" * 5000) == {(0, 0): 10**5000 - 1}
    assert Reader(["x"], 7).polynomial("-x^2+14*x+9") == {(2,): 6, (0,): 2}


@pytest.mark.parametrize("text", ["", "x+", "x--y", "2x", "2 3", "x y", "x^", "x^-1", "2*", "1/0", "1.5*x", "(x+y)^2",
                                  "z", "x/2", "x;quit"])
def test_refuses_what_is_no_sum_of_terms(text):
    with pytest.raises(LabError):
        Reader(["x", "y"]).polynomial(text)


def test_written_systems_read_back():
    for number in range(300):
        system = families.small_system(7, number)
        assert system.read(system.texts()) == [member for member in system.polynomials if member]


def test_names_from_a_file_do_not_reach_a_peer():
    system = System.parse("s", ["quit", "e"], ["quit*e-7", "5*e"]).over(5)
    assert system.texts() == ["v1*v2-7", "5*v2"]
    assert system.reduced_texts() == ["v1*v2+3"]


def test_bases_differ_by_any_coefficient_but_not_by_order():
    def basis(*texts):
        return as_basis([Reader(["x", "y"]).polynomial(text) for text in texts])

    assert basis("x-1", "y+2/4") == basis("1/2+y", "-1+x")
    assert basis("x-1") != basis("x-2")
    assert basis("x-1") != basis("2*x-2")
    with pytest.raises(LabError):
        basis("x", "x")


def test_the_leader_is_that_of_grevlex():
    assert grevlex_leader(Reader(["x", "y", "z"]).polynomial("x^2+x*z^2+y^3")) == (0, 3, 0)


def test_dimension_of_a_monomial_ideal_equals_its_definition():
    chance = random.Random(1)
    for _ in range(500):
        n = chance.randint(1, 7)
        leaders = [tuple(chance.choice([0, 0, 1, 2]) for _ in range(n)) for _ in range(chance.randint(0, 9))]
        free = [sum(chosen) for chosen in itertools.product([0, 1], repeat=n)
                if all(any(e and not c for e, c in zip(leader, chosen)) for leader in leaders)]
        assert staircase.dimension(leaders, n) == max(free, default=-1)


def test_dimension_of_a_cycle_in_100_variables():
    edges = [tuple(int(j in (i, (i + 1) % 100)) for j in range(100)) for i in range(100)]
    assert staircase.dimension(edges, 100) == 50


@pytest.mark.parametrize("system, solutions", [
    (families.cyclic(5), 70), (families.eco(6), 16), (families.noon(3), 21), (families.reimer(4), 36),
    (families.katsura(5), 16), (families.quadrics(4, PRIME, 1), 16)], ids=lambda value: getattr(value, "name", ""))
def test_families_have_their_known_numbers_of_solutions(system, solutions):
    answer = process.measure(idealdim.dimensions([system.over(PRIME)], ["--degree"]), 60, 1)
    assert (answer["dimension"], answer["degree"]) == (0, solutions)


def test_small_systems_are_seeded_and_cover_every_shape_and_size():
    systems = [families.small_system(1, number) for number in range(30)]
    assert systems == [families.small_system(1, number) for number in range(30)]
    assert systems != [families.small_system(2, number) for number in range(30)]
    assert {(s.name.split("-")[0], s.variables) for s in systems} == set(itertools.product(families.SHAPES,
                                                                                           range(1, 7)))
