"""Members that are listed, as one formula in further digits that number them."""

from dataclasses import replace

from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems.effort import NoProof
from symbolic_rczcp.proving.theorems.expressions import Digit, Expression, Span
from symbolic_rczcp.proving.theorems.forcing.terms import terms_of
from symbolic_rczcp.proving.theorems.statement import Digits, Formula, Theorem
from symbolic_rczcp.proving.theorems.symbolic.facts import Facts


def _step(start: Expression, stop: Expression, times: Expression) -> Expression:
    """start + times (stop - start)."""
    return tree.Added((start, tree.Multiplied((times, tree.Added((stop, tree.Negated(start)))))))


def _are_in_step(members: list[Expression], facts: Facts) -> bool:
    """Whether each member differs from the one before it as the second does from the first."""
    for number, member in enumerate(members[2:], 2):
        rest = tree.Added((member, tree.Negated(_step(members[0], members[1], number))))
        # With a digit as a factor, a constant that is left over counts as a term too.
        if terms_of(tree.Multiplied((Digit("member"), rest)), facts):
            return False
    return True


def _by_bits(members: list[Expression], stem: str) -> Expression:
    if len(members) == 1:
        return members[0]
    half = len(members) // 2
    lower, upper = _by_bits(members[:half], stem), _by_bits(members[half:], stem)
    return _step(lower, upper, Digit(stem, half.bit_length()))


def with_one_formula(facts: Facts) -> Theorem:
    """The same code, from one formula. The digits that number the listed members come first."""
    theorem = facts.theorem
    members, line = [member.value for member in theorem.members], theorem.members[0].line
    if len(members) == 1:
        return theorem
    stem = next(letter for letter in (*"dejrsty", "d''") if letter not in theorem.letters)
    if _are_in_step(members, facts):
        digits = Digits(line, stem, None, len(members))
        formula = _step(members[0], members[1], Digit(stem))
    elif len(members) in (4, 8, 16):
        digits = Digits(line, stem, Span(1, len(members).bit_length() - 1))
        formula = _by_bits(members, stem)
    else:
        raise NoProof("its members are not numbered by digits")
    numbered = (digits, *theorem.member_digits)
    return replace(theorem, members=(Formula(line, "", formula),), member_digits=numbered)
