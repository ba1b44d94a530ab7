"""Tables of points and parametrisations, with the questions that idealdim and Singular are asked about them."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations

from .polynomials import Polynomial, System, names, show
from .programs.singular import reducing_ring

Point = Sequence[Fraction]

# Each leaves in G the intersection of the ideals in the list L. `interpolation` is Singular's own Buchberger-Möller.
INTERSECTIONS = {
    "at once": "ideal G=std(intersect(L[1..size(L)]));\n",
    "in turn": "ideal G=1; for (int i=1; i<=size(L); i++) { G=intersect(G,L[i]); } G=std(G); kill i;\n",
    "by halves": ("while (size(L)>1) { L=L+list(std(intersect(L[1],L[2]))); L=delete(delete(L,1),1); }\n"
                  "ideal G=std(L[1]);\n"),
}
INTERPOLATION = "intvec v=1:size(L); ideal G=interpolation(L,v);\n"
_ANSWER = "string(simplify(G,1));\n"


@dataclass(frozen=True)
class PointSet:
    space: System  # Its name, variables and field.
    points: Sequence[Point]
    orders: Sequence[int] = ()  # Of vanishing, if any are given.
    projective: bool = False
    order: str = "grevlex"

    def arguments(self) -> list[str]:
        return ["points", "--order", self.order, "--vars", self.space.variable_list(),
                *["--projective"] * self.projective, *["--hermite"] * bool(self.orders)]

    def text(self) -> str:
        return "".join(",".join(map(str, [*point, *self.orders[i:i + 1]])) + "\n"
                       for i, point in enumerate(self.points))

    def _ideal(self, point: Point) -> str:
        pairs = [(name, f"(number({value.numerator})/{value.denominator})")
                 for name, value in zip(names(self.space.variables), point)]
        if self.projective:
            return "ideal(" + ",".join(f"{b}*{x}-{a}*{y}" for (x, a), (y, b) in combinations(pairs, 2)) + ")"
        return "ideal(" + ",".join(f"{x}-{a}" for x, a in pairs) + ")"

    def script(self, method: str = INTERSECTIONS["in turn"]) -> str:
        """Prints the reduced basis on one line, as `Map.script` does."""
        ideals = [self._ideal(point) + (f"^{self.orders[i]}" if self.orders else "")
                  for i, point in enumerate(self.points)]
        return reducing_ring(self.space, self.order) + f"list L={','.join(ideals)};\n" + method + _ANSWER + "kill R;\n"


@dataclass(frozen=True)
class Map:
    """The coordinates v1, v2, ... of `space`, as quotients of polynomials in t1, t2, ..."""

    space: System
    parameters: int
    numerators: Sequence[Polynomial]
    denominators: Sequence[Polynomial]
    order: str = "grevlex"

    def _quotients(self) -> list[tuple[str, str, str]]:
        return [(name, show(above).replace("v", "t"), show(below).replace("v", "t"))
                for name, above, below in zip(names(self.space.variables), self.numerators, self.denominators)]

    def arguments(self) -> list[str]:
        return ["implicitize", "--order", self.order]

    def text(self) -> str:
        return ",\n".join(f"{name} = ({above})/({below})" for name, above, below in self._quotients()) + "\n"

    def script(self) -> str:
        gone = [f"t{i}" for i in range(self.parameters + 1)]  # t0 is the inverse of all denominators.
        graph = [f"({below})*{name}-({above})" for name, above, below in self._quotients()]
        graph.append("*".join(f"({below})" for _, _, below in self._quotients()) + "*t0-1")
        return (f"ring S={self.space.characteristic},({','.join(gone)},{self.space.variable_list()}),dp;\n"
                f"ideal E=eliminate(ideal({','.join(graph)}),{'*'.join(gone)});\n"
                + reducing_ring(self.space, self.order) + "ideal G=std(imap(S,E));\n" + _ANSWER + "kill R; kill S;\n")
