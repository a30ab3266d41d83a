"""``parse_gbf``: a formula, with the values of its names, becomes a function."""

import re
from collections.abc import Iterable, Mapping, Sequence
from numbers import Integral

from symbolic_rczcp import limits
from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.algebra.monomials import Monomial
from symbolic_rczcp.algebra.numbering import Numbering
from symbolic_rczcp.errors import InputError, excerpt, integer, integers
from symbolic_rczcp.notation.bindings import Bindings, plain_name
from symbolic_rczcp.notation.expansion import Expansion
from symbolic_rczcp.notation.sparse import Arithmetic, constant
from symbolic_rczcp.source import json_values

Let = Mapping[str, int | str | Iterable[int]]

_OWN_PASSAGE = re.compile(r"% Packages:.*?\\begin\{align\*\}(.*?)\\end\{align\*\}", re.DOTALL)
_SET = re.compile(r"\s*\\?[{(\[]?((?:\s*[0-9]{1,9}\s*,)+\s*[0-9]{0,9}\s*)\\?[})\]]?\s*")


def _from_json(text: str, q: int) -> str:
    """The formula in the JSON that ``rczcp anf`` writes."""
    document = json_values(text)[0]
    try:
        if document.get("q", q) != q:
            raise InputError(f"the JSON has q = {excerpt(document['q'])}, but q = {q} was given.")
        terms = [
            "*".join([f"({coefficient})", *(f"x{i}" for i in integers(variables, "a term", 0))])
            for variables, coefficient in document["terms"]
        ]
        if n := integer(document.get("n", 0), "n", 0):
            terms.append(f"0*x{n - 1 + document.get('first_variable', 1)}")
    except InputError:
        raise
    except (KeyError, TypeError, ValueError):
        raise InputError(
            'a function in JSON has "terms", such as [[[1, 3], 3], [[], 4]].'
        ) from None
    return " + ".join(terms) or "0"


def _formula_in(text: str, q: int) -> str:
    if not isinstance(text, str):
        raise InputError(f"a formula is text, not a {type(text).__name__}.")
    limits.FORMULA_LENGTH.check(len(text))
    if re.match(r'\s*\{\s*"', text):
        return _from_json(text, q)
    passage = _OWN_PASSAGE.match(text)
    return passage[1] if passage else text


def parse_gbfs(
    texts: Sequence[str],
    q: int,
    n: int | None = None,
    *,
    pi: Iterable[int] | None = None,
    c: Iterable[int] | None = None,
    let: Let | None = None,
    zero_based: bool = False,
    msb_first: bool = False,
    first_is: Sequence[str] = (),
) -> list[GBF]:
    """Several formulas in the same variables. The later ones may call the first by ``first_is``."""
    q, numbering, ring = integer(q, "q", 2), Numbering(zero_based, msb_first), Arithmetic()
    names = Bindings(
        None if pi is None else integers(pi, "pi"), None if c is None else integers(c, "c")
    )
    names.values["q"] = constant(q)
    if n is not None:
        limits.VARIABLES.check(n := integer(n, "n", 0))
        names.values["n"] = constant(n)
    expansions: list[Expansion] = []

    def expansion(text: str) -> Expansion:
        expansions.append(Expansion(_formula_in(text, q), q, n, numbering, names, ring))
        return expansions[-1]

    if not isinstance(let, Mapping | None):
        raise InputError('let maps names to values, as in let={"k_1": 2}.')
    for name, value in (let or {}).items():
        if plain_name(name) in ("n", "q", "pi"):
            raise InputError(f"give {name} with --{plain_name(name)}, not with --let.")
        key = names.claim(name)
        if isinstance(value, str) and (listed := _SET.fullmatch(value[:100_000])):
            value = [int(digits) for digits in re.findall("[0-9]+", listed[1])]
        if isinstance(value, Integral | str | GBF):
            names.values[key] = expansion(str(value)).result()
        else:
            names.sets[key] = sorted(set(integers(value, name)))

    results = []
    for text in texts:
        results.append(expansion(text).result())
        for name in set(first_is) - set(ring.symbols):
            names.values.setdefault(name, results[0])
    if n is None:
        n = max((label + 1 - numbering.first for e in expansions for label in e.labels), default=0)
    factors: dict[int, int | str] = {key: name for name, key in ring.symbols.items()}
    factors |= {numbering.label(i, n): i for i in range(1, n + 1)}

    def renamed(monomial: tuple[int, ...]) -> Monomial:
        return tuple([factors[factor] for factor in monomial])

    return [GBF({renamed(m): v for m, v in terms.items() if v % q}, q, n) for terms in results]


def parse_gbf(
    text: str,
    q: int,
    n: int | None = None,
    *,
    pi: Iterable[int] | None = None,
    c: Iterable[int] | None = None,
    let: Let | None = None,
    zero_based: bool = False,
    msb_first: bool = False,
) -> GBF:
    r"""The function over Z_q that a formula in plain text, LaTeX or Unicode defines.

    ``n`` defaults to the highest variable. ``c`` is c_0, c_1, ...; ``let`` binds other names to
    numbers, sets or formulas. A coefficient without a value stays a symbol. With ``zero_based``
    or ``msb_first`` the variables are renumbered, so the result has the paper's sequence.

    >>> print(parse_gbf(r"\frac{q}{2} \sum_{i=1}^{n-1} x_i x_{i+1} + c_1 \bar{x}_1", q=4, n=3))
    2*x1*x2 + 2*x2*x3 + 3*c_1*x1 + c_1
    """
    (f,) = parse_gbfs([text], q, n, pi=pi, c=c, let=let, zero_based=zero_based, msb_first=msb_first)
    return f
