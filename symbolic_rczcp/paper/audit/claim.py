"""One line of the audit."""

from typing import Literal, NamedTuple

from symbolic_rczcp.algebra.typeset import shown_by

Verdict = Literal["holds", "rounded", "limit", "fails", "unchecked"]


@shown_by("where", "claim", "printed", "computed", "verdict")
class Claim(NamedTuple):
    """A statement of the paper, what it prints, what is computed now, and the verdict."""

    where: str
    claim: str
    printed: str
    computed: str
    verdict: Verdict


def tested(where: str, claim: str, printed: object, computed: object, true: bool) -> Claim:
    """A claim that holds or fails by the outcome of a test."""
    return Claim(where, claim, str(printed), str(computed), "holds" if true else "fails")


def compared(where: str, claim: str, printed: object, computed: object) -> Claim:
    """A claim that holds if the printed value is the computed one."""
    return tested(where, claim, printed, computed, printed == computed)
