"""planted.txt holds seeded systems with planted components, and the dimensions that Singular finds for them.

Run with scripts/python, this file writes it.
"""

import shutil
import subprocess
from pathlib import Path
from random import Random

import pytest

PLANTED = Path(__file__).with_name("planted.txt")
FIELDS = [0, 0, 0, 0, 0, 2, 3, 32003, 2147483647, 0]
KINDS = ["smooth", "larger", "double", "point", "consequence", "chain", "private"]


def system(number):
    random = Random(f"planted {number}")
    kind = KINDS[number % len(KINDS)]
    names = [f"x{i}" for i in range(6 if kind == "chain" else random.randint(3, 5))]
    count = random.randint(2, min(len(names), 3))

    def polynomial(terms, degree, among=names):
        values = ["-3", "-2", "-1", "1", "2", "5"]
        parts = ["*".join([random.choice(values), *random.choices(among, k=random.randint(1, degree))])
                 for _ in range(terms)]
        return "(" + "+".join([*parts, str(random.randint(-3, 3))]).replace("+-", "-") + ")"

    def through(component):
        return "+".join(f"{member}*{polynomial(1, 1)}" for member in component)

    if kind == "smooth":
        equations = [polynomial(3, 2) for _ in range(count)]
    elif kind == "larger":  # It has fewer equations than the system, and the Jacobian loses rank on it.
        component = [polynomial(2, 2) for _ in range(count - 1)]
        equations = [through(component) for _ in range(count)]
    elif kind == "double":
        component = [polynomial(2, 1) + "^2", *(polynomial(2, 1) for _ in range(random.randint(0, count - 1)))]
        equations = [through(component) for _ in range(count)]
    elif kind == "point":
        component = [f"({name}-{random.randint(0, 3)})" for name in names]
        equations = [through(random.sample(component, 2)) for _ in range(len(names) + random.randint(0, 1))]
    elif kind == "consequence":  # With a constant added, it leaves no solution.
        equations = [polynomial(2, 2) for _ in range(count)]
        equations.append(through(equations[:2]) + random.choice(["", "", "+1"]))
    elif kind == "chain":
        equations = [f"{names[i]}-{names[i - 1]}*{polynomial(1, 1, names[:i])}" for i in range(2, len(names))]
        equations += [through([names[-1]]) + "-1" for _ in range(random.randint(1, 3))]
    else:
        shared = polynomial(1, 1)
        equations = [f"k{i}*{random.choice([shared, *names])}+{through([shared])}" for i in range(count)]
        names = names + [f"k{i}" for i in range(count)]
    return f"{FIELDS[number % len(FIELDS)]};{','.join(names)};{','.join(equations)}"


def lines():
    systems = [system(number) for number in range(500)]
    script = "".join("ring R={},({}),dp; dim(std(ideal({}))); kill R;\n".format(*each.split(";")) for each in systems)
    output = subprocess.run(["Singular", "--quiet", "--no-rc"], input=script + "quit;", text=True, check=True,
                            capture_output=True, timeout=600).stdout
    return [f"{int(dimension)};{each}" for dimension, each in zip(output.split(), systems, strict=True)]


def test_the_stored_systems_are_the_seeded_ones():
    assert [line.partition(";")[2] for line in PLANTED.read_text().splitlines()] == list(map(system, range(500)))


@pytest.mark.skipif(not shutil.which("Singular"), reason="needs Singular")
def test_the_stored_dimensions_are_singulars():
    assert PLANTED.read_text().splitlines() == lines()


if __name__ == "__main__":
    PLANTED.write_text("\n".join(lines()) + "\n")
