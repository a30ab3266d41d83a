"""The quadratic form of a path: building it, finding it in a sequence, and writing it."""

from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise

from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.algebra.monomials import spell


def path_function(path: Sequence[int], linear: Sequence[int], q: int) -> GBF:
    """(q/2) (x_p1 x_p2 + x_p2 x_p3 + ...) + c_1 x_1 + ... + c_n x_n + c_0; linear is c_0..c_n.

    >>> print(path_function([2, 1, 3], [1, 0, 0, 3], q=4))
    2*x1*x2 + 2*x1*x3 + 3*x3 + 1
    """
    terms: dict[tuple[int, ...], int] = dict.fromkeys(pairwise(path), q // 2)
    terms |= {(i,) if i else (): c for i, c in enumerate(linear)}
    return GBF(terms, q, len(linear) - 1)


def trace(
    start: int, others: Iterable[int], joined: Callable[[int, int], bool]
) -> list[int] | None:
    """A walk from ``start`` that takes in each of ``others`` once; None if it gets stuck."""
    path, left = [start], set(others)
    while left:
        step = next((vertex for vertex in left if joined(path[-1], vertex)), None)
        if step is None:
            return None
        path.append(step)
        left.remove(step)
    return path


def bracket(before: str, products: Iterable[Sequence[int]], *, bar: bool = False) -> list[str]:
    r"""LaTeX pieces for ``before`` times a sum of products of variables.

    >>> bracket("2", [(1, 2), (2, 3)])
    ['2(x_{1} x_{2}', '+ x_{2} x_{3})']
    """
    letter = r"\bar{x}" if bar else "x"
    terms = [" ".join(f"{letter}_{{{i}}}" for i in product) for product in products]
    pieces = terms[:1] + [f"+ {term}" for term in terms[1:]]
    if before.strip("+ ") and len(pieces) > 1:
        return [f"{before}({pieces[0]}", *pieces[1:-1], f"{pieces[-1]})"]
    return [f"{before} {pieces[0]}".strip(), *pieces[1:]] if pieces else []


def affine(c: Sequence[int]) -> list[str]:
    """LaTeX pieces for + c_1 x_1 + ... + c_0."""
    order = [*range(1, len(c)), 0]
    return [f"+ {spell({(i,) if i else (): c[i]}, latex=True)}" for i in order if c[i]]


def times(factor: int) -> str:
    """A factor as it is written in front of a term."""
    return "" if factor == 1 else str(factor)
