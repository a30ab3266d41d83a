"""What can be asked of measured or proved sums: whether a claim holds, and how widely."""

from abc import abstractmethod
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass

from symbolic_rczcp.algebra.typeset import Typeset, shown_by
from symbolic_rczcp.sequences import deciding
from symbolic_rczcp.sequences.claims import KINDS, Kind
from symbolic_rczcp.sequences.deciding import Violation as Violation
from symbolic_rczcp.sequences.spelled import check_zones, kind_of


@shown_by("kind", "Z", "holds", "violation")
@dataclass(frozen=True)
class Check:
    """The decision on one claim. In an ``if``, it counts as true exactly when the claim holds.

    Attributes
    ----------
    kind : str
        The name of the claim in the table, such as "golay"; or its zones, spelled out.
    Z : int or None
        Its width; None for a claim without one.
    violation : Violation or None
        Where it fails; None if it holds.

    Examples
    --------
    >>> from symbolic_rczcp import SequencePair, verify
    >>> verify(SequencePair([0, 0, 0], [0, 1, 0], q=2)).check("zcp")
    Check(kind='zcp', Z=2, violation=None)
    """

    kind: str
    Z: int | None
    violation: Violation | None

    @property
    def holds(self) -> bool:
        """Whether the claim is true."""
        return self.violation is None

    def __bool__(self) -> bool:
        return self.holds


def _least_width(kind: Kind, N: int) -> int:
    """The least Z > 0 at which a claim says anything: every pair is a ZCP of width 1."""
    return 1 + bisect_left(range(1, N), True, key=lambda Z: any(z.shifts(N, Z) for z in kind.zones))


class Checkable(Typeset, deciding.Sums):
    """The sums of K sets of M sequences of length N, of which claims can be made."""

    @abstractmethod
    def _evidence(self, place: Violation) -> Violation:
        """The place of a failure, and the sum there."""

    @property
    def K(self) -> int:
        """The number of sets."""
        return self.shape[0]

    @property
    def M(self) -> int:
        """The number of sequences in each set."""
        return self.shape[1]

    @property
    def N(self) -> int:
        """The length of each sequence."""
        return self.shape[2]

    def check(self, kind: str | Kind, Z: int | None = None) -> Check:
        """Decide a claim. Of a code, a claim about one set is made of each of its sets.

        Parameters
        ----------
        kind : str
            A name from docs/definitions.md, such as "golay", "czcp" or "zccs"; or zones spelled
            out, such as "AACF = 0 on 1..Z, N-Z..N-1; between = 0 on 0".
        Z : int, optional
            The claimed width, for a kind that has one. Without it the widest is found, and the
            claim holds if that zone has a shift in it.

        Returns
        -------
        Check
            ``holds``, and the ``violation`` nearest to shift 0 if it does not.

        Examples
        --------
        >>> from symbolic_rczcp import SequencePair, verify
        >>> report = verify(SequencePair([0, 0, 0], [0, 1, 0], q=2))
        >>> report.check("zcp", 2).holds, report.check("golay").violation.shift
        (True, 2)
        >>> report.check("ACCF = 0 on 1").holds
        True
        """
        claim = kind_of(kind)
        if claim.has_width and Z is None:
            Z = max(self.widest(claim), _least_width(claim, self.N))
        width = deciding.checked_width(claim, Z, self.N)
        if not claim.has_width or width <= deciding.largest_width(claim, self.M, self.N):
            check_zones(claim, self.N, width)
        place = deciding.first_place(self, claim, Z)
        violation = None if place is None else self._evidence(place)
        return Check(claim.name, Z if claim.has_width else None, violation)

    def widest(self, kind: str | Kind) -> int:
        """The largest Z for which a claim holds; 0 if it holds for none.

        Parameters
        ----------
        kind : str
            A claim that has a width, as ``check`` takes it.

        Returns
        -------
        int

        Examples
        --------
        >>> from symbolic_rczcp import RootCZCP, verify
        >>> report = verify(RootCZCP(n=5, nu=1))
        >>> report.widest("czcp"), report.widest("zcp")
        (5, 6)
        """
        claim = kind_of(kind)
        Z = deciding.widest(self, claim)
        check_zones(claim, self.N, Z)
        return Z

    def strongest(self) -> list[Check]:
        """The true claims that no other true claim implies, each at its widest.

        Of the claims about a code, it tries only "zccs" and "ccc".

        Returns
        -------
        list of Check
            Those about a code come first. It is empty if no claim holds.

        Examples
        --------
        >>> from symbolic_rczcp import SequencePair, verify
        >>> report = verify(SequencePair([0, 0, 0, 1], [0, 0, 1, 0], q=2))
        >>> [(check.kind, check.Z) for check in report.strongest()]
        [('golay', None), ('czcp', 2)]
        """
        K, M, N = self.shape
        found: list[Check] = []
        code_width = self.widest("zccs") if K > 1 else 0
        if code_width == N and K == M:
            found.append(Check("ccc", None, None))
        elif code_width > 0:
            found.append(Check("zccs", code_width, None))
        widths = {kind: self.widest(kind) for kind in ("czcp", "zcp", "type2")}
        golay = widths["zcp"] == N
        if golay and code_width < N:
            found.append(Check("golay", None, None))
        if widths["czcp"] > 0:
            found.append(Check("czcp", widths["czcp"], None))
        if not golay:
            if deciding.first_place(self, KINDS["periodic"]) is None:
                found.append(Check("periodic", None, None))
            implied = widths["czcp"] + 1  # both AACF zones of a CZCP are one wider in these terms
            if widths["zcp"] > max(implied, code_width):
                found.append(Check("zcp", widths["zcp"], None))
            if widths["type2"] > implied:
                found.append(Check("type2", widths["type2"], None))
        return found

    def summary(self) -> str:
        """The strongest true claims in a few words, such as "golay, czcp with Z = 2"."""
        claims = [c.kind if c.Z is None else f"{c.kind} with Z = {c.Z}" for c in self.strongest()]
        return ", ".join(claims) or "no claim holds"

    def latex(self) -> str:
        return rf"K = {self.K},\ M = {self.M},\ N = {self.N}\colon \text{{{self.summary()}}}"


def check_each(reports: Sequence[Checkable], kind: str | Kind, Z: int | None = None) -> list[Check]:
    """One claim, decided for each of several sets. Without Z, it is the widest that all have."""
    if Z is None and kind_of(kind).has_width:
        Z = min(report.check(kind).Z or 0 for report in reports)
    return [report.check(kind, Z) for report in reports]
