"""The suite `solve` reads msolve's boxes, and notices when they are not ours."""

import pytest

from idealdim_lab.compare.polynomials import System
from idealdim_lab.compare.process import measure
from idealdim_lab.compare.programs import idealdim, msolve
from idealdim_lab.compare.suites.solve import disagreements

SYSTEM = System.parse("two", ["x", "y"], ["x^2-2", "2*y-1"])
NEGATIVE = "[[-3 / 2, -11 / 2^3], [1 / 2, 1 / 2]]"


@pytest.mark.parametrize("boxes, degree, complaint", [
    (f"{NEGATIVE}, [[1, 2], [1 / 2, 1 / 2]]", 2, None),
    (f"{NEGATIVE}, [[1, 2], [1 / 2, 1 / 2]]", 3, "3 solutions with multiplicity"),
    (f"{NEGATIVE}, [[1, 11 / 2^3], [1 / 2, 1 / 2]]", 2, "do not meet"),
    (NEGATIVE, 2, "1 by msolve")])
def test_boxes_are_compared(boxes, degree, complaint):
    ours = measure(idealdim.solutions([SYSTEM], ["--real"]), 60, 1)
    theirs = {"status": "ok"} | msolve.real_solutions(SYSTEM).read(f"[0, [1,\n[{boxes}]\n]]:\n")
    assert [complaint in text for text in disagreements(ours, theirs, degree)] == ([True] if complaint else [])
