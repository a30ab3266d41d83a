"""The condition of a where line."""

import re
from itertools import pairwise

from symbolic_rczcp.errors import InputError
from symbolic_rczcp.notation.formulas.bindings import plain_name
from symbolic_rczcp.notation.theorem_files import phrases
from symbolic_rczcp.notation.theorem_files.lines import split_outside_brackets
from symbolic_rczcp.notation.theorem_files.phrases import NAME, Malformed
from symbolic_rczcp.notation.theorem_files.ranges import joined
from symbolic_rczcp.notation.theorem_files.resolving import Resolving
from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems.expressions import Comparison, Condition, Expression, Span
from symbolic_rczcp.proving.theorems.linear import minus, plus

_FOR_ALL = r",?\s*(?:\bfor(?: all| each| every)?\b|\\forall\b|∀)"
_OR = r"\bor\b|\\lor\b|∨"
_AND = r",|\band\b"
_HAS_A_RELATION = re.compile(rf"[<>=]|{phrases.IN}|\b(?:even|odd|prime|divides)\b")


def conditions_of(text: str, resolving: Resolving) -> list[Condition]:
    """The conditions that a text joins by "and"."""
    text = phrases.with_ranges_of_entries(text)
    if first := re.fullmatch(rf"{_FOR_ALL}\s*([^:]+):(.+)", text):
        return _for_all(first[2], first[1], resolving)
    *body, over = split_outside_brackets(text, _FOR_ALL)
    if body:
        return _for_all(" ".join(body[:-1]), over, resolving)
    choices = split_outside_brackets(text, _OR)[::2]
    if len(choices) > 1:
        if len(split_outside_brackets(text, _AND)) > 1:
            raise InputError("does and or or come first? Use brackets, or give each its own line.")
        return [tree.AnyOf(tuple(joined(tree.AllOf, _one(part, resolving)) for part in choices))]
    return [found for part in phrases.conditions(text) for found in _one(part, resolving)]


def _for_all(body: str, over: str, resolving: Resolving) -> list[Condition]:
    sides, relations = phrases.rising(phrases.as_bounds(over.strip()))
    if len(sides) != 3 or not re.fullmatch(NAME, sides[1]):
        raise InputError("give one letter and both its ends, as in: for all 1 <= i <= v")
    letter = plain_name(sides[1])
    if resolving.scope.meaning(letter) is not None or letter in resolving.running:
        raise InputError(f"{letter} has a meaning already. Choose another letter after for all.")
    low = plus(resolving.integer(sides[0]), int(relations[0] == "<"))
    high = plus(resolving.integer(sides[2]), -int(relations[1] == "<"))
    span, parts = Span(low, high), conditions_of(body, resolving.inside(letter))
    # What lacks the letter is meant even where the range is empty.
    outside = [part for part in parts if tree.Running(letter) not in tree.walk(part)]
    inside = [part for part in parts if part not in outside]
    if not inside:
        raise InputError(f"no condition before for all holds {letter}.")
    return [
        *outside,
        _maps_onto(letter, span, inside, resolving) or _throughout(letter, span, inside),
    ]


def _throughout(letter: str, span: Span, parts: list[Condition]) -> Condition:
    return tree.ForAll(tree.Range(letter, span), joined(tree.AllOf, parts))


def _maps_onto(
    letter: str, places: Span, parts: list[Condition], resolving: Resolving
) -> tree.Maps | None:
    """A permutation that maps some places into as many entries maps them onto those."""
    bounds, entries, running = {}, set(), tree.Running(letter)
    for part in parts:
        if not isinstance(part, Comparison) or part.relation not in ("<=", ">="):
            return None
        left, relation, right = part.fields()
        if not isinstance(left, tree.Entry) or left.place != running:
            left, relation, right = right, "<=" if relation == ">=" else ">=", left
        if relation in bounds or running in tree.walk(right):
            return None
        bounds[relation] = right
        entries.add(left)
    entry, *others = entries
    if others or not isinstance(entry, tree.Entry) or entry.place != running:
        return None
    if entry.stem not in resolving.scope.spans or running in tree.walk(entry.index):
        return None
    whole = resolving.span(resolving.scope.spans[entry.stem])
    image = Span(bounds.get(">=", whole.low), bounds.get("<=", whole.high))
    is_as_large = minus(minus(image.high, image.low), minus(places.high, places.low)) == 0
    return tree.Maps(entry.stem, entry.index, places, image) if is_as_large else None


def _one(text: str, resolving: Resolving) -> list[Condition]:
    """A condition without "and" or "or", or any in brackets."""
    integer = resolving.integer
    is_one_group = text.startswith("(") and len(split_outside_brackets(text, r"[^\s()]")) == 1
    if is_one_group and _HAS_A_RELATION.search(text):
        return conditions_of(text[1:-1].strip(), resolving)
    if found := re.fullmatch(r"(.+?)\s+(?:is\s+)?(?:an?\s+)?(even|odd|prime|odd prime)", text):
        value, parity = integer(found[1]), tree.Remainder(integer(found[1]), 2)
        return [
            tree.Prime(value) if word == "prime" else Comparison(parity, "=", int(word == "odd"))
            for word in found[2].split()
        ]
    if found := re.fullmatch(r"\\?gcd\s*\((.+)\)\s*=\s*1", text):
        if len(items := phrases.listed(found[1])) != 2:
            raise Malformed
        return [tree.Coprime(*map(integer, items))]
    if found := re.fullmatch(r"(.+?)\s*(?:\bdivides\b|\\mid\b|\|)\s*(.+)", text):
        return [Comparison(tree.Remainder(integer(found[2]), integer(found[1])), "=", 0)]
    if len(parts := split_outside_brackets(text, rf"\bnot in\b|\\notin\b|∉|{phrases.IN}")) == 3:
        member = _member(integer(parts[0]), parts[2], resolving)
        if "not" in parts[1] or parts[1] == "∉":
            return [tree.Not(member)]
        return list(member.conditions) if isinstance(member, tree.AllOf) else [member]
    sides, relations = phrases.chain(text)
    if relations == ["="] and (maps := _maps(sides[0], sides[1], resolving)):
        return [maps]
    pairs = pairwise(map(integer, sides))
    return [Comparison(a, r, b) for (a, b), r in zip(pairs, relations, strict=True)]


def _member(value: Expression, members: str, resolving: Resolving) -> Condition:
    if ".." in members and "," not in members and not members.startswith(("{", "\\{")):
        low, high = resolving.span(phrases.rising_ends(members)).fields()
        return tree.AllOf((Comparison(value, ">=", low), Comparison(value, "<=", high)))
    if ".." in members and not members.startswith(("{", "\\{")):
        members = f"{{{members}}}"
    resolver = resolving.resolver(members)
    written, *modulus = resolver.parsed().children
    if any(modulus):
        raise InputError(r"is this a congruence? Write mod(m, 4) \in \{1, 3\}.")
    return resolver.member_of(value, written)


def _maps(left: str, right: str, resolving: Resolving) -> tree.Maps | None:
    """The condition that a permutation maps places onto entries, if these sides are one."""
    found = re.fullmatch(rf"({NAME})\s*\(([^()]*)\)", left)
    if found is None or not _is_permutation(plain_name(found[1]), resolving):
        if ".." in left + right:
            raise InputError("a range in a condition needs a permutation of an earlier line.")
        return None
    entry = resolving.integer(f"{found[1]}(1)")
    assert isinstance(entry, tree.Entry), "it is a permutation or a block"
    sides = (phrases.range_ends(s) if ".." in s else (s, s) for s in (found[2], right))
    return tree.Maps(entry.stem, entry.index, *map(resolving.span, sides))


def _is_permutation(key: str, resolving: Resolving) -> bool:
    stem, underscore, _ = key.partition("_")
    is_block = bool(underscore) and stem in resolving.scope.block_sizes
    return is_block or resolving.scope.meaning(key) == "permutation"
