"""The suite `residues` finds each kind of wrong answer."""

import pytest

from idealdim_lab.compare.polynomials import System
from idealdim_lab.compare.suites.residues import Case, checks, outcome

# An example of Buchberger (1965), with the basis x1^2-x2, x1*x2-x2, x2^2-x2. Here v1 is x2, and v2 is x1.
SYSTEM = System.parse("B3", ["x2", "x1"], ["x1^2*x2-x1^2", "x1*x2^2-x2"])
CASE = Case(SYSTEM, "grevlex", SYSTEM.read(["v2^3+v2", "v1*v2-v1"]), [])
TRUTH = {"status": "ok", "dimension": 0, "degree": 3, "graded": [1, 2, 0, 0, 0, 0, 0, 0, 0], "numerator": [1, 0, -3, 2],
         "cancelled": [1, 2], "forms": ["v1+v2", "0"], "monomials": ["v1", "v2", "1"], "rows": ["v1", "v2", "1"],
         "table": ["v1", "v1", "v1", "v1", "v1", "v2", "v1", "v2", "1"]}


@pytest.mark.parametrize("change, faults", [
    ({}, []), ({"degree": 4}, ["degree"]), ({"graded": [1, 2, 1, 0, 0, 0, 0, 0, 0]}, ["affine", "graded"]),
    ({"numerator": [1, 0, -2, 0, 1]}, ["numerator", "polynomial"]), ({"cancelled": [1, 3]}, ["series"]),
    ({"forms": ["v1", "0"]}, ["normal form"]), ({"monomials": ["v2^2", "v2", "1"]}, ["basis"]),
    ({"table": ["v2", *TRUTH["table"][1:]]}, ["table"])])
def test_only_what_differs_is_wrong(change, faults):
    truth = TRUTH | change
    found = {fault for check, flags, finder in checks(CASE, truth)
             for fault in outcome(CASE, [*check.split(), *flags], finder, truth, 60)["faults"]}
    assert found == {f"wrong {fault}" for fault in faults}
