"""Run steps 1 to 5 of the main proof in note.tex, term by term. Usage: check_steps.py [LARGEST_N]

A set of bits is an integer mask. Nothing here uses the package, so this is a second opinion.
"""

import sys
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise, permutations


class StepFailed(Exception):
    """A statement of the proof is false in some case."""


def require(true: bool, statement: str, *case: object) -> None:
    if not true:
        raise StepFailed(f"{statement}: {case}")


def mask(bits: Iterable[int]) -> int:
    return sum(1 << i - 1 for i in bits)


@dataclass
class Case:
    """One (n, nu, pi), in the note's notation."""

    n: int
    nu: int
    pi: tuple[int, ...]

    def __post_init__(self) -> None:
        n, nu = self.n, self.nu
        self.path = (*self.pi, n)
        self.H = mask(range(nu + 1, n - 1))
        self.L = 2 ** (n - 2) - 2**nu
        self.window = range(self.L, 2**n - self.L)
        edges = [mask(edge) for edge in pairwise(self.path)]
        self.Q = [sum(x & edge == edge for edge in edges) for x in range(2**n)]

    def p(self, j: int) -> int:
        return mask([self.path[j - 1]])

    def sign(self, x: int, y: int) -> int:
        return (-1) ** (self.Q[x] + self.Q[y])

    def added(self, x: int, y: int) -> tuple[int, int]:
        """What a term adds to A and to C, from the definitions, with no linear part."""
        ax, ay = (-1) ** self.Q[x], (-1) ** self.Q[y]
        bx, by = ax * (-1) ** (x >> self.n - 1), ay * (-1) ** (y >> self.n - 1)
        return ax * ay + bx * by, ax * by + bx * ay

    def step(self, x: int, y: int) -> int:
        """The step that deals with a term, by the blocks that its two indices lie in."""
        blocks = x >> self.n - 2, y >> self.n - 2
        return {(1, 1): 2, (2, 2): 2, (0, 0): 3, (3, 3): 3, (0, 1): 4, (2, 3): 4}.get(blocks, 1)

    def flip(self, step: int, D: int) -> int | None:
        """The set F of a step; None for the terms that remain."""
        n, nu, m = self.n, self.nu, self.n - 2
        j = max((j for j in range(1, (m if step == 2 else nu) + 1) if D & self.p(j)), default=None)
        if step == 2:
            return mask([n - 1, n]) if j == m else self.p(j + 1)
        if step == 3 and j is not None:
            return self.H | mask([n - 1, n]) if j == nu else self.p(j + 1)
        if D & self.p(nu + 1) or j == nu:
            return self.H & ~D | mask([n])
        return None if j is None else self.p(j + 1)


def check_pairing(case: Case, x: int, y: int, F: int) -> None:
    """Steps 2 to 4 for one term."""
    u, v = x ^ F, y ^ F
    require(u in case.window and v in case.window, "the flip stays in the window", case, x, y)
    require((v - u, u ^ v) == (y - x, x ^ y), "the flip stays in the class", case, x, y)
    require(case.step(u, v) == case.step(x, y), "the flip stays in its step", case, x, y)
    require(case.flip(case.step(u, v), u ^ v) == F, "the flip is its own inverse", case, x, y)
    require(case.sign(u, v) == -case.sign(x, y), "the flip turns the sign", case, x, y)


def check_remainder(case: Case, remaining: dict[int, list[tuple[int, int]]]) -> None:
    """Step 5."""
    first = case.p(case.nu + 1)
    T = {2**case.nu + S for S in range(case.H + 1) if S & ~case.H == 0 and S & first}
    require(set(remaining) == T, "terms remain at the shifts in T and no others", case)
    Z = 2 ** (case.pi[case.nu] - 1) + 2**case.nu - 1
    require(min(T) == Z + 1 and 2 * max(T) < len(case.window), "the width is Z", case)
    for tau, terms in remaining.items():
        kinds = Counter((x ^ y, case.sign(x, y)) for x, y in terms)
        total = sum(case.added(x, y)[0] for x, y in terms)
        require(
            total == 2 ** (case.nu + 2) * case.sign(case.L, case.L + tau),
            "the closed form",
            case,
            tau,
        )
        require(list(kinds.values()) == [2 ** (case.nu + 1)], "they are equal terms", case, tau)
        require((case.L, case.L + tau) in terms, "one of them has x = L", case, tau)


def check(case: Case) -> int:
    """Check every term of a case, and return how many there are."""
    remaining, differences, terms = defaultdict(list), {}, 0
    for x in case.window:
        for y in range(x + 1, case.window.stop):
            terms += 1
            falling = differences.setdefault((y - x, x ^ y), x & ~y)
            require(falling == x & ~y, "D and tau fix each x_i - y_i", case, x, y)
            step, (A, C) = case.step(x, y), case.added(x, y)
            if step == 1:
                require(A == C == 0, "a term of step 1 adds nothing", case, x, y)
            else:
                require(2 * case.sign(x, y) == A, "another term adds twice its sign", case, x, y)
                require(2 * (y - x) < len(case.window), "its shift is below N/2", case, x, y)
            if step > 1 and (F := case.flip(step, x ^ y)) is not None:
                check_pairing(case, x, y, F)
            elif step > 1:
                remaining[y - x].append((x, y))
    check_remainder(case, remaining)
    return terms


def cases(n: int) -> list[Case]:
    """Every admissible (nu, pi)."""
    return [
        Case(n, nu, pi)
        for nu in range(n - 2)
        for pi in permutations(range(1, n - 1))
        if sorted(pi[:nu]) == list(range(1, nu + 1))
    ]


if __name__ == "__main__":
    for n in range(4, max(int(sys.argv[1]), 4) + 1 if sys.argv[1:] else 9):
        print(f"n = {n}: {len(cases(n))} cases, {sum(map(check, cases(n))):,} terms, all as stated")
