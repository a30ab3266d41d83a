"""The whole audit."""

from collections.abc import Iterable
from typing import Any

from symbolic_rczcp.paper.audit import appendix, counts, examples, theorems
from symbolic_rczcp.paper.audit.claim import Claim
from symbolic_rczcp.paper.audit.printed import PRINTED
from symbolic_rczcp.progress import track


def audit(printed: dict[str, Any] = PRINTED) -> list[Claim]:
    """Recompute every checkable statement of the paper, and compare it with ``printed``."""
    parts = (theorems, examples, appendix, counts)
    return [
        claim for part in track(parts, "Auditing", len(parts)) for claim in part.claims(printed)
    ]


def construction_holds(claims: Iterable[Claim]) -> bool:
    """Whether every claim about Algorithm 1 itself holds."""
    return all(claim.verdict == "holds" for claim in claims if claim.where == "Algorithm 1")
