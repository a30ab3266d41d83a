from dataclasses import dataclass
from functools import cached_property

from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.constructions.construction import Construction


@dataclass(frozen=True)
class GolayPath(Construction):
    family = "golay"
    title = "the plain Golay path"

    n: int
    q: int = 2

    @cached_property
    def f(self) -> GBF:
        return GBF({(i, i + 1): self.q // 2 for i in range(1, self.n)}, self.q, self.n)

    @cached_property
    def g(self) -> GBF:
        return self.f + GBF({(self.n,): self.q // 2}, self.q)

    @property
    def Z(self) -> int:
        return self.N // 2
