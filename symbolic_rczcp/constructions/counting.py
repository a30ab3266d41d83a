"""How many sequences a family has, beside the numbers that the paper prints."""

from __future__ import annotations

from itertools import islice
from typing import TYPE_CHECKING, NamedTuple

from symbolic_rczcp import limits
from symbolic_rczcp.algebra.typeset import shown_by
from symbolic_rczcp.constructions.construction import Construction
from symbolic_rczcp.errors import excerpt
from symbolic_rczcp.progress import track

if TYPE_CHECKING:
    import sympy

_MOST_SHOWN_BITS = 2_000  # about 600 digits; Python's limit is never below 640


def stirling(n: int, blocks: int = 2) -> int:
    """S(n; r): the ways to split a set of n things into r non-empty blocks.

    >>> stirling(4)
    7
    """
    from sympy.functions.combinatorial.numbers import stirling as sympy_stirling

    return int(sympy_stirling(n, blocks))


def printed_formulas() -> dict[str, sympy.Expr]:
    """Equations (14), (15) and (16) of the paper, as printed, in the symbols n, nu, q and S."""
    import sympy

    n, nu, q, S = sympy.symbols("n nu q S")
    return {
        "root": S * sympy.factorial(n - nu - 2) * q**n,
        "huang": sympy.factorial(n - nu - 2) * 2**n,
        "adhikary": sympy.factorial(n - 2) * q ** (2 * (n - 2)),
    }


def value_at(formula: sympy.Expr, n: int, nu: int, q: int) -> int:
    """One of the counting formulas at given n, nu and q, with S = S(n; 2)."""
    return int(formula.subs({"n": n, "nu": nu, "q": q, "S": stirling(n)}))


def _shown(value: object) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key!r}: {_shown(item)}" for key, item in value.items()) + "}"
    is_huge = isinstance(value, int) and value.bit_length() > _MOST_SHOWN_BITS
    return f"<{excerpt(value)}>" if is_huge else repr(value)


def repr_with_sizes(record: NamedTuple) -> str:
    """The ``repr`` of a record of counts. Python refuses to write out a number that is huge."""
    fields = (f"{name}={_shown(value)}" for name, value in record._asdict().items())
    return f"{type(record).__name__}({', '.join(fields)})"


@shown_by("code", "distinct", "pairs", "expression", "printed")
class Count(NamedTuple):
    """The size of the part of a family that shares n, nu and the alphabet with ``code``."""

    code: Construction
    distinct: int
    """Distinct sequences, first and second together."""
    pairs: int
    """Distinct unordered pairs."""
    expression: sympy.Expr
    """``distinct`` in the symbols n and nu."""
    printed: int | None
    """What the paper's formula for this family gives; None if it has none."""
    formulas: dict[str, int]
    """All three of the paper's formulas at this n, nu and q; empty if the family has no nu."""

    def __repr__(self) -> str:
        return repr_with_sizes(self)


def count(code: Construction) -> Count:
    """Count the part of a family that shares n, nu and the alphabet with ``code``.

    The formulas are proved in proofs/note.tex.

    Parameters
    ----------
    code : Construction
        Any member of the family.

    Returns
    -------
    Count
        The numbers of ``distinct`` sequences and of ``pairs``, and the ``printed`` number.

    Examples
    --------
    >>> from symbolic_rczcp import RootCZCP
    >>> total = count(RootCZCP(n=5, nu=0, k=(1, 1)))
    >>> total.distinct, total.printed
    (384, 2880)
    """
    parameters, expression = code.parameters, code.sequence_count()
    size = code.n, parameters.get("nu", 0), code.q
    distinct = value_at(expression, *size)
    printed = printed_formulas() if "nu" in parameters else {}
    formulas = {name: value_at(formula, *size) for name, formula in printed.items()}
    own = formulas.get(code.family) if len(parameters.get("k", (1, 1))) == 2 else None
    return Count(code, distinct, distinct * code.partners // 2, expression, own, formulas)


def count_by_enumeration(code: Construction) -> int:
    """The distinct sequences, found by building every choice of parameters and comparing.

    Parameters
    ----------
    code : Construction
        Any member of the family. The choices share its n, nu and alphabet.

    Returns
    -------
    int
        The number that ``count(code).distinct`` gives by a formula.

    Examples
    --------
    >>> from symbolic_rczcp import HuangCZCP
    >>> count_by_enumeration(HuangCZCP(n=4, nu=0))
    64
    """
    limit = limits.CONFIRMED_CHOICES
    limit.check(count(code).pairs)
    total = sum(1 for _ in islice(code.choices(), limit.most + 1))
    limit.check(total)
    pairs = (choice.pair for choice in track(code.choices(), "Building every choice", total))
    return len({sequence.tobytes() for pair in pairs for sequence in (pair.x, pair.y)})
