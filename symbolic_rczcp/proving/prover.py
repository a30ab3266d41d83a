"""``prove``: the class test where it applies, and the slower test by characters elsewhere."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from math import prod
from typing import Any, overload

from symbolic_rczcp import limits
from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.algebra.monomials import symbols_of, variables_of
from symbolic_rczcp.constructions.construction import Construction
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.proving.cases import Functions, check_cases, without_symbols
from symbolic_rczcp.proving.class_test import Proof, class_support
from symbolic_rczcp.proving.set_proof import SetProof
from symbolic_rczcp.sequences.pair import SequencePair
from symbolic_rczcp.sequences.sets import in_same_variables, kept_positions


def _free_only_in_linear_part(f: GBF, g: GBF, *, constants: bool) -> bool:
    """Whether each symbol stands on a linear term that f and g share, or else on a constant."""
    degrees = (len(variables_of(m)) for m in f.terms if symbols_of(m))
    unshared = (m for m in (f - g).terms if symbols_of(m))
    return all(degree <= 1 for degree in degrees) and all(
        constants and not variables_of(m) for m in unshared
    )


def _listed(items: Any) -> list[Any]:
    return list(items) if isinstance(items, Iterable) and not isinstance(items, str) else []


def _as_code(f: Any, g: Any) -> list[list[GBF]]:
    """The arguments of ``prove`` as K sets of M functions in the same variables."""
    items = _listed(f) if g is None else [f, g]
    is_code = g is None and not any(isinstance(item, GBF) for item in items)
    sets = [_listed(item) for item in items] if is_code else [items]
    flat = [function for members in sets for function in members]
    if not flat or not all(isinstance(function, GBF) for function in flat):
        raise InputError(
            "prove takes two GBFs and a trim, a list of GBFs (a set), a list of such lists "
            "(a code), or a construction alone. After a list, name the trim: trim=3."
        )
    M = len(sets[0])
    for number, members in enumerate(sets, 1):
        if len(members) != M:
            raise InputError(f"set {number} has {len(members)} functions and set 1 has {M}.")
    limits.SETS.check(len(sets))
    limits.MEMBERS.check(M)
    flat = in_same_variables(flat)
    return [flat[start : start + M] for start in range(0, len(flat), M)]


@overload
def prove(f: Construction) -> Proof: ...
@overload
def prove(
    f: GBF | Construction | Sequence[GBF] | Functions,
    g: GBF | None = None,
    trim: int = 0,
    first: int | None = None,
) -> SetProof: ...
def prove(f: Any, g: Any = None, trim: int = 0, first: int | None = None) -> SetProof:
    """Find what holds for all free coefficients, and for every linear part that is added to all.

    Parameters
    ----------
    f : GBF, Construction, list of GBF or list of lists of GBF
        The first function of a pair; or a construction, a set or a code.
    g : GBF, optional
        The second function of a pair.
    trim : int
        How many entries are cut from each end. A construction has its own.
    first : int, optional
        How many entries are kept of what the trim leaves.

    Returns
    -------
    SetProof
        Its ``check`` decides any claim. For a pair of functions of bits, without ``first``, whose
        free coefficients all stand on shared linear terms, it is a ``Proof``, which also has the
        difference classes.

    Examples
    --------
    >>> from symbolic_rczcp import RootCZCP, parse_gbf
    >>> prove(RootCZCP(n=5, nu=1))
    <Proof: n = 5, N = 20, Z = 5 for every shared linear part>
    >>> f = parse_gbf("a x1x2", q=4)
    >>> four = [f + parse_gbf(h, q=4) for h in ("0", "2x1", "2x2", "2x1 + 2x2")]
    >>> prove(four, first=3).check("golay").holds
    True
    """
    if isinstance(f, Construction) and g is None and not trim:
        limits.PROOF_VARIABLES.check(f.n)
        return prove(f.f, f.g, f.L, first)
    code = _as_code(f, g)
    f, g = code[0][0], code[0][-1]
    limits.PROOF_VARIABLES.check(f.n)
    limits.ALPHABET.check(f.q)
    limits.PROOF_POINTS.check(prod(f.radices))
    kept = kept_positions(prod(f.radices), trim, first)
    is_pair = len(code) == 1 and len(code[0]) == 2 and f.is_boolean  # the class test is for bits
    all_shared = is_pair and _free_only_in_linear_part(f, g, constants=False)
    if not all_shared:
        check_cases(code, len(kept))
    if not (is_pair and _free_only_in_linear_part(f, g, constants=True)):
        return SetProof(code, trim, first, {})
    plain = without_symbols(f), without_symbols(g)
    support = class_support(*plain, kept)
    if not all_shared:  # a constant on one member changes the ACCF sum alone
        return SetProof(code, trim, first, {"AACF": support.aacf})
    if first is not None:
        return SetProof(code, trim, first, {"AACF": support.aacf, "ACCF": support.accf})
    return Proof(f, g, trim, support.widest(), SequencePair.from_functions(*plain, trim), support)
