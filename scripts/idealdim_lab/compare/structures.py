"""Large systems with much structure, whose dimensions are theorems."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, combinations_with_replacement, permutations, product
from random import Random


@dataclass(frozen=True)
class Structure:
    name: str
    dimension: int
    variables: Sequence[str]
    equations: Sequence[str]
    parameters: Sequence[str] = ()

    def text(self) -> str:
        parameters = f"parameters: {','.join(self.parameters)}\n" if self.parameters else ""
        return f"vars: {','.join(self.variables)}\n{parameters}" + ",\n".join(self.equations) + "\n"


def _entries(letter: str, n: int) -> list[str]:
    return [f"{letter}{i}_{j}" for i, j in product(range(n), repeat=2)]


def _dot(pairs: Iterable[tuple[str, str]]) -> str:
    return "(" + "+".join(f"{a}*{b}" for a, b in pairs) + ")"


def _product(a: str, b: str, n: int, i: int, j: int) -> str:
    return _dot((f"{a}{i}_{k}", f"{b}{k}_{j}") for k in range(n))


def orthogonal(n: int) -> Structure:
    """All entries of X^T X = 1, so with repeats. The group's Lie algebra is that of the skew matrices."""
    equations = [_dot((f"x{k}_{i}", f"x{k}_{j}") for k in range(n)) + f"-{int(i == j)}"
                 for i, j in product(range(n), repeat=2)]
    return Structure(f"orthogonal-{n}", n * (n - 1) // 2, _entries("x", n), equations)


def rotations(n: int) -> Structure:
    """With X X^T = 1 and det X = 1 too, which leave one of the two components."""
    group = orthogonal(n)
    rows = [_dot((f"x{i}_{k}", f"x{j}_{k}") for k in range(n)) + f"-{int(i == j)}"
            for i, j in combinations_with_replacement(range(n), 2)]
    terms = ["+-"[sum(a > b for a, b in combinations(order, 2)) % 2] + "*".join(f"x{i}_{order[i]}" for i in range(n))
             for order in permutations(range(n))]
    return replace(group, name=f"rotations-{n}", equations=[*group.equations, *rows, "-1" + "".join(terms)])


def symplectic(n: int) -> Structure:
    """For even n. The group's Lie algebra is that of the symmetric matrices."""
    half = n // 2

    def form(i: int, j: int) -> str:
        return _dot((f"x{k}_{i}", f"x{k + half}_{j}") for k in range(half))

    equations = [f"{form(i, j)}-{form(j, i)}-{int(j == i + half)}" for i, j in combinations(range(n), 2)]
    return Structure(f"symplectic-{n}", n * (n + 1) // 2, _entries("x", n), equations)


def rank_one(n: int) -> Structure:
    """The cone over the Segre variety."""
    equations = [f"x{i}_{k}*x{j}_{m}-x{i}_{m}*x{j}_{k}"
                 for (i, j), (k, m) in product(combinations(range(n), 2), repeat=2)]
    return Structure(f"rank-one-{n}", 2 * n - 1, _entries("x", n), equations)


def square_zero(n: int) -> Structure:
    """Those of rank r are one orbit, of dimension 2r(n-r)."""
    equations = [_product("x", "x", n, i, j) for i, j in product(range(n), repeat=2)]
    return Structure(f"square-zero-{n}", n * n // 2, _entries("x", n), equations)


def commuting(n: int) -> Structure:
    """Motzkin and Taussky (1955)."""
    equations = [f"{_product('x', 'y', n, i, j)}-{_product('y', 'x', n, i, j)}" for i, j in product(range(n), repeat=2)]
    return Structure(f"commuting-{n}", n * n + n, _entries("x", n) + _entries("y", n), equations)


def _joints(count: int) -> list[str]:
    return [f"{axis}{i}" for i in range(count) for axis in "xy"]


def _bar(i: int, j: int, square: str) -> str:
    return f"(x{i}-x{j})^2+(y{i}-y{j})^2-{square}"


def chain_by_joints(bars: int, seed: int) -> Structure:
    """A closed plane chain with one joint pinned. Each bar has a circle of directions, and closing takes two."""
    random = Random(f"chain {bars} {seed}")
    equations = [_bar(i, (i + 1) % bars, str(random.randint(10, 99) ** 2)) for i in range(bars)]
    return Structure(f"chain-joints-{bars}", bars - 2, _joints(bars), ["x0", "y0", *equations])


def chain_by_angles(bars: int, seed: int) -> Structure:
    """The same, with the cosine and sine of each bar's direction."""
    random = Random(f"chain {bars} {seed}")
    lengths = [str(random.randint(10, 99)) for _ in range(bars)]
    closing = [_dot((length, f"{axis}{i}") for i, length in enumerate(lengths)) for axis in "xy"]
    return Structure(f"chain-angles-{bars}", bars - 2, _joints(bars),
                     [*(f"x{i}^2+y{i}^2-1" for i in range(bars)), *closing])


def _minimally_rigid(joints: int, random: Random) -> list[tuple[int, int]]:
    """Each new joint splits a bar (Henneberg 1911), so that the framework cannot be solved joint by joint."""
    bars = [(0, 1), (0, 2), (1, 2)]
    for new in range(3, joints):
        ends = bars.pop(random.randrange(len(bars)))
        bars += [(old, new) for old in (*ends, random.choice([k for k in range(new) if k not in ends]))]
    return bars


def framework(joints: int, seed: int, general: bool) -> Structure:
    """With its motions pinned, it has finitely many positions for general lengths (Laman 1970).

    If the lengths are numbers, they are those of a random position, so there is a solution.
    """
    random = Random(f"framework {joints} {seed}")
    bars = _minimally_rigid(joints, random)
    places = [(random.randrange(1000), random.randrange(1000)) for _ in range(joints)]
    lengths = [f"l{i}_{j}" for i, j in bars] if general else []
    squares = [f"{length}^2" for length in lengths] or [
        str(sum((a - b) ** 2 for a, b in zip(places[i], places[j]))) for i, j in bars]
    equations = ["x0", "y0", "y1", *(_bar(i, j, square) for (i, j), square in zip(bars, squares))]
    kind = "general" if general else "numbers"
    return Structure(f"framework-{kind}-{joints}", 0, _joints(joints), equations, lengths)
