"""What can be asked of measured or proved sums: whether a claim holds, and how widely."""

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass

from symbolic_rczcp.algebra.typeset import Typeset
from symbolic_rczcp.sequences import deciding
from symbolic_rczcp.sequences.claims import KINDS, Kind, kind_named
from symbolic_rczcp.sequences.deciding import Violation as Violation


@dataclass(frozen=True)
class Check:
    """The decision on one claim. In an ``if``, it counts as true exactly when the claim holds.

    Attributes
    ----------
    kind : str
        The name of the claim in the table, such as "golay".
    Z : int or None
        Its width; None for a kind that is about every shift.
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


def least_width(kind: Kind) -> int:
    """The least Z at which a kind of claim says anything: every pair is a ZCP of width 1."""
    return 1 if any(zone.shifts(N=2, Z=1) for zone in kind.zones) else 2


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

    def check(self, kind: str, Z: int | None = None) -> Check:
        """Decide a claim. Of a code, a claim about one set is made of each of its sets.

        Parameters
        ----------
        kind : str
            "golay", "zcp", "type2", "czcp", "periodic", "zccs" or "ccc", or another name of one.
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
        """
        claim = kind_named(kind)
        if claim.has_width and Z is None:
            Z = max(self.widest(kind), min(least_width(claim), self.N))
        place = deciding.first_place(self, claim, Z)
        violation = None if place is None else self._evidence(place)
        return Check(claim.name, Z if claim.has_width else None, violation)

    def widest(self, kind: str) -> int:
        """The largest Z for which a claim holds.

        Parameters
        ----------
        kind : str
            "zcp", "type2", "czcp" or "zccs", or another name of one.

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
        return deciding.widest(self, kind_named(kind))

    def strongest(self) -> list[Check]:
        """The true claims that no other true claim implies, each at its widest.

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


def check_each(reports: Sequence[Checkable], kind: str, Z: int | None = None) -> list[Check]:
    """One claim, decided for each of several sets. Without Z, it is the widest that all have."""
    if Z is None and kind_named(kind).has_width:
        Z = min(report.check(kind).Z or 0 for report in reports)
    return [report.check(kind, Z) for report in reports]
