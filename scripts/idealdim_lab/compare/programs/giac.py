"""giac's gbasis over a prime field, on one thread. It has no way to ask for the leading monomials alone."""

from collections.abc import Callable

from .. import staircase
from ..polynomials import Polynomial, System, as_basis, grevlex_leader
from ..process import Fields, Job


def _job(system: System, answer: Callable[[list[Polynomial]], Fields]) -> Job:
    script = f"""threads:=1:;
G:=gbasis([{",".join(system.reduced_texts())}] % {system.characteristic},[{system.variable_list()}],revlex):;
out:=fopen("basis"):;
fprint(out,G):;
fclose(out):;
"""

    def read(output: str) -> Fields:
        members = output[output.index("[") + 1:output.rindex("]")]
        return answer(system.read(members.split(",") if members else []))

    return Job(["giac", "system.giac"], {"system.giac": script}, read, answer_file="basis")


def dimension(system: System) -> Job:
    return _job(system, lambda found: {"dimension": staircase.dimension(map(grevlex_leader, found), system.variables)})


def basis(system: System) -> Job:
    return _job(system, lambda found: {"basis": as_basis(found)})
