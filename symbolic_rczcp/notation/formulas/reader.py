"""``parse_gbf``: a formula, with the values of its names, becomes a function."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from collections.abc import Set as AbstractSet
from numbers import Integral
from typing import Any

from symbolic_rczcp import limits
from symbolic_rczcp.algebra import digits
from symbolic_rczcp.algebra.digits import Radix
from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.algebra.monomials import Monomial, from_binomials, symbols_of
from symbolic_rczcp.algebra.numbering import Numbering
from symbolic_rczcp.errors import InputError, excerpt, integer, integers
from symbolic_rczcp.notation.formulas.bindings import Bindings, Wording, plain_name, symbol_name
from symbolic_rczcp.notation.formulas.expansion import Expansion
from symbolic_rczcp.notation.formulas.heads import in_variables_x
from symbolic_rczcp.notation.formulas.sparse import Arithmetic, constant
from symbolic_rczcp.source import json_values

Let = Mapping[str, int | str | Iterable[int]]

_OWN_PASSAGE = re.compile(r"% Packages:.*?\\begin\{align\*\}(.*?)\\end\{align\*\}", re.DOTALL)
_SET = re.compile(r"\s*\\?[{(\[]?((?:\s*[0-9]{1,9}\s*,)+\s*[0-9]{0,9}\s*)\\?[})\]]?\s*")
_EMPTY_SET = re.compile(r"\s*(\\?\{\s*\\?\}|∅|\\emptyset|\\varnothing)\s*")


def _factor_in_json(factor: Any) -> str:
    if isinstance(factor, list):
        index, k = integers(factor, "a binomial", 0)
        return f"binom(x{index}, {k})"
    return f"x{integer(factor, 'each entry of a term', 0)}"


def _from_json(text: str, q: int, radix: Radix) -> str:
    """The formula in the JSON that ``rczcp anf`` writes."""
    document = json_values(text)[0]
    try:
        if document.get("q", q) != q:
            raise InputError(f"the JSON has q = {excerpt(document['q'])}, but q = {q} was given.")
        stated = integers(document.get("radix", ()), "radix")
        if stated and stated != digits.radices_of(radix, len(stated)):
            listed = excerpt(",".join(map(str, stated)))
            raise InputError(f"the JSON has the radices {listed}. Give the same radices.")
        terms = [
            "*".join([f"({coefficient})", *map(_factor_in_json, variables)])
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


def _formula_in(text: str, q: int, radix: Radix) -> str:
    if not isinstance(text, str):
        raise InputError(f"a formula is text, not a {type(text).__name__}.")
    limits.FORMULA_LENGTH.check(len(text))
    if re.match(r'\s*\{\s*"', text):
        return _from_json(text, q, radix)
    passage = _OWN_PASSAGE.match(text)
    return passage[1] if passage else text


def _bind_lists(let: Let, names: Bindings, zero_based: bool) -> dict[str, str]:
    """Bind the sets and lists of ``let``. Return its numbers and formulas, as text by name."""
    formulas: dict[str, str] = {}
    ordered: dict[str, tuple[int, ...]] = {}
    for name, value in let.items():
        if plain_name(name) in ("n", "q", "pi"):
            raise InputError(f"give {name} with {getattr(names.wording, plain_name(name))}.")
        key = names.claim(name)
        if key in formulas:
            raise InputError(f"{key} is given a value twice.")
        names.spelled_in_digits.add(key)
        is_set = isinstance(value, AbstractSet) or (isinstance(value, str) and "{" in value)
        if isinstance(value, str) and _EMPTY_SET.fullmatch(value):
            value = []
        if isinstance(value, str) and (listed := _SET.fullmatch(value[:100_000])):
            value = [int(entry) for entry in re.findall("[0-9]+", listed[1])]
        if isinstance(value, Integral | str | GBF):
            formulas[key] = str(value)
            if re.fullmatch("(pi|sigma|tau|rho)_.+", key) and re.fullmatch(
                "[0-9]{1,9}", str(value)
            ):
                ordered[key] = (int(str(value)),)  # a block of one entry
            continue
        entries = integers(value, name)
        names.sets[key] = sorted(set(entries))
        # With no x_0, a list that holds 0 is no permutation: its first place would be a guess.
        is_permutation = len(set(entries)) == len(entries) and (zero_based or 0 not in entries)
        if is_permutation and not is_set:
            ordered[key] = entries
    # The blocks pi_1, pi_2, ... count their places alike: from 0 if one of them holds 0.
    from_zero = {key.split("_")[0] for key, entries in ordered.items() if 0 in entries}
    for key, entries in ordered.items():
        names.bind_list(key, entries, 0 if key.split("_")[0] in from_zero else 1)
    return formulas


def _arithmetic(radix: Radix, numbering: Numbering) -> Arithmetic:
    if isinstance(radix, int):
        return Arithmetic(None if radix == 2 else lambda label: radix)
    by_label = {numbering.label(i, len(radix)): p for i, p in enumerate(radix, 1)}
    return Arithmetic(None if digits.are_bits(radix) else by_label.__getitem__)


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
    radix: Radix = 2,
    first_is: Sequence[str] = (),
    wording: Wording | None = None,
) -> list[GBF]:
    """Several formulas in the same variables. The later ones may call the first by ``first_is``."""
    q, numbering = integer(q, "q", 2), Numbering(zero_based, msb_first)
    radix = digits.checked_radix(radix)
    n, ring = digits.stated_n(radix, n), _arithmetic(radix, numbering)
    names = Bindings(
        None if pi is None else integers(pi, "pi"),
        None if c is None else integers(c, "c"),
        wording=wording or Wording(),
    )
    names.values["q"] = constant(q)
    if n is not None:
        limits.VARIABLES.check(n)
        names.values["n"] = constant(n)
    expansions: list[Expansion] = []

    def expansion(text: str) -> Expansion:
        expansions.append(Expansion(text, q, n, numbering, names, ring))
        return expansions[-1]

    if not isinstance(let, Mapping | None):
        raise InputError('let maps names to values, as in let={"k_1": 2}.')
    named = _bind_lists(let or {}, names, zero_based)
    formulas = [_formula_in(text, q, radix) for text in (*texts, *named.values())]
    formulas = in_variables_x(formulas, numbering.first)
    for key, text in zip(named, formulas[len(texts) :], strict=True):
        names.values[key] = expansion(text).value()

    left_free = set(ring.symbols)
    if early := left_free & set(named):
        raise InputError(f"{min(early)} is used before it has a value. Bind it earlier.")

    results = []
    for text in formulas[: len(texts)]:
        results.append(expansion(text).result())
        if captured := left_free & expansions[-1].finished:
            raise InputError(
                f"{min(captured)} is the index of a sum, so the value of a name cannot hold it. "
                "Write that value into the formula."
            )
        for name in set(first_is) - set(ring.symbols):
            names.values.setdefault(name, results[0])
    if n is None:
        n = max((label + 1 - numbering.first for e in expansions for label in e.labels), default=0)
    factors: dict[int, int | str] = {key: symbol_name(name) for name, key in ring.symbols.items()}
    factors |= {numbering.label(i, n): i for i in range(1, n + 1)}

    def renamed(monomial: tuple[int, ...]) -> Monomial:
        own = [factors[factor] for factor in monomial]
        if not ring.has_digits:
            return tuple(own)
        orders = Counter(factor for factor in own if isinstance(factor, int))
        return *from_binomials(orders.items()), *symbols_of(tuple(own))

    return [
        GBF({renamed(m): v for m, v in terms.items() if v % q}, q, n, radix) for terms in results
    ]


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
    radix: Radix = 2,
) -> GBF:
    r"""The function over Z_q that a formula in plain text, LaTeX or Unicode defines.

    Parameters
    ----------
    text : str
        The formula. It is parsed, and never run as code.
    q : int
        The size of the alphabet.
    n : int, optional
        The number of variables. By default, the highest variable gives it.
    pi : list of int, optional
        The permutation pi(1), pi(2), ... It starts at pi(0) if it holds 0.
    c : list of int, optional
        The coefficients c_0, c_1, ...
    let : dict, optional
        A number, a formula, a set or an ordered list for each other name.
    zero_based : bool
        The formula's variables are x_0..x_{n-1}.
    msb_first : bool
        The formula's first variable is the most significant bit of a position.
    radix : int or list of int
        The variables are digits of this radix. A list has one for each, least significant first.

    Returns
    -------
    GBF
        The function in x_1..x_n, renumbered if need be so that it has the formula's sequence.
        A coefficient without a value stays a symbol.

    Examples
    --------
    >>> print(parse_gbf(r"\frac{q}{2} \sum_{i=1}^{n-1} x_i x_{i+1} + c_1 \bar{x}_1", q=4, n=3))
    2*x1*x2 + 2*x2*x3 + 3*c_1*x1 + c_1
    >>> parse_gbf("x1^2 + x2", q=3, radix=[3, 2]).truth_table().tolist()
    [0, 1, 1, 1, 2, 2]
    """
    (f,) = parse_gbfs(
        [text], q, n, pi=pi, c=c, let=let, zero_based=zero_based, msb_first=msb_first, radix=radix
    )
    return f
