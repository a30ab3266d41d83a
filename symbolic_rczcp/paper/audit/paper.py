"""The whole audit."""

from collections.abc import Iterable
from typing import Any

from symbolic_rczcp.paper.audit import appendix, counts, examples, theorems
from symbolic_rczcp.paper.audit.claim import Claim
from symbolic_rczcp.paper.audit.printed import PRINTED
from symbolic_rczcp.progress import track


def audit(printed: dict[str, Any] = PRINTED) -> list[Claim]:
    """Recompute every checkable statement of the paper, and compare it with ``printed``.

    Parameters
    ----------
    printed : dict, optional
        What the paper prints, in the form of ``symbolic_rczcp.paper.audit.printed.PRINTED``.
        Give other values to audit a revised text. A key that is left out keeps its value.

    Returns
    -------
    list of Claim
        Each has ``where``, ``claim``, ``printed``, ``computed`` and ``verdict``. The verdict is
        "holds", "rounded", "limit", "fails" or "unchecked".

    Examples
    --------
    >>> [claim.verdict for claim in audit() if claim.where == "Remark 2"]
    ['holds', 'fails']
    """
    printed = PRINTED | printed
    parts = (theorems, examples, appendix, counts)
    return [
        claim for part in track(parts, "Auditing", len(parts)) for claim in part.claims(printed)
    ]


def construction_holds(claims: Iterable[Claim]) -> bool:
    """Whether every claim about Algorithm 1 itself holds."""
    return all(claim.verdict == "holds" for claim in claims if claim.where == "Algorithm 1")
