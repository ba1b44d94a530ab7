"""msolve over a prime field, on one thread, with its fastest linear algebra."""

from .. import staircase
from ..polynomials import Polynomial, System, as_basis, grevlex_leader
from ..process import Job


def _input(system: System) -> dict[str, str]:
    # Its reader takes neither a zero polynomial nor a coefficient beyond a machine word.
    body = ",\n".join(system.reduced_texts())
    return {"system.ms": f"{system.variable_list()}\n{system.characteristic}\n{body}\n"}


def _command(print_level: int) -> list[str]:
    return ["msolve", "-g", str(print_level), "-l", "44", "-t", "1", "-f", "system.ms"]


def _read(system: System, output: str) -> list[Polynomial]:
    return system.read(output[output.index("[") + 1:output.rindex("]")].split(","))


def dimension(system: System) -> Job:
    return Job(_command(1), _input(system), lambda output: {
        "dimension": staircase.dimension(map(grevlex_leader, _read(system, output)), system.variables)})


def basis(system: System) -> Job:
    return Job(_command(2), _input(system), lambda output: {"basis": as_basis(_read(system, output))})
