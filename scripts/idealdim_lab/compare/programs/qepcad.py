"""QEPCAD B's projection phase. What it calls Collins' operator is Proj* under a test by resultants."""

import re

from ..polynomials import System, as_basis, names
from ..process import Fields, Job

_CELLS = 60_000_000  # Its memory is fixed at the start, and by default too small for these problems.


def projection(system: System) -> Job:
    """The answer has the factors of all levels as `basis`, and the time that QEPCAD gives for the phase."""
    atoms = " \\/ ".join(f"{text.replace('*', ' ')} > 0" for text in system.texts())
    script = (f"[projection]\n({','.join(reversed(names(system.variables)))})\n{system.variables}\n[{atoms}].\ngo\n"
              f"proj-operator ({','.join('c' * (system.variables - 1))})\ngo\nd-proj-factors\nd-stat\nquit\n")

    def read(output: str) -> Fields:
        milliseconds = re.findall(r"^PROJECT\b.* (\d+)$", output, re.MULTILINE)[0]
        # A factor's entry lists its origins and then the factor, each after an equals sign.
        entries = re.findall(r"\b[AP]_\d+,\d+ *=.*?(?=\n\n)", output, re.DOTALL)
        factors = [re.sub(r"(?<=\w)\s+(?=\w)", "*", entry.rpartition("=")[2]) for entry in entries]
        return {"basis": as_basis(system.read(factors)), "inner_seconds": int(milliseconds) / 1000}

    return Job(["sh", "-c", f"exec qepcad -noecho +N{_CELLS} < script"], {"script": script}, read)
