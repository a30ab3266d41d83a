"""The claim lines: a kind by its name, with its parameters, or zones spelled out."""

import re
from itertools import pairwise

from symbolic_rczcp.errors import InputError, excerpt
from symbolic_rczcp.notation.theorem_files import phrases
from symbolic_rczcp.notation.theorem_files.lines import Line, split_outside_brackets
from symbolic_rczcp.notation.theorem_files.phrases import Malformed, matched
from symbolic_rczcp.notation.theorem_files.resolving import Resolving
from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems.linear import form_of, minus
from symbolic_rczcp.proving.theorems.statement import Claim, Formula, Zone
from symbolic_rczcp.sequences.claims import KINDS, Kind, kind_named
from symbolic_rczcp.sequences.spelled import sum_named

_NAMES_A_PAIR = re.compile(r"(?i)\bpair$|CP$")


class Claims:
    """Collects the claims of a file. They share one width Z."""

    def __init__(self, resolving: Resolving) -> None:
        self._resolving = resolving
        self.claims: list[Claim] = []
        self.width: Formula | None = None

    def read(self, line: Line) -> None:
        """Resolve one claim line."""
        what, *more = split_outside_brackets(line.rest, r"(?i:\bwith\b)")[::2]
        items = (item for text in more for item in split_outside_brackets(text, r",|\band\b")[::2])
        given = [(m[1], m[2]) for m in (matched(r"([KMNZ])\s*=(.+)", item) for item in items)]
        if "=" in what:
            name, zones = None, self._zones(what, line)
        else:
            found = matched(r"(?i:an?\s+)?(?:\((.*)\)\s*-?\s*)?([^()]+)", what)
            kind, zones = kind_named(found[2]), ()
            name = kind.name
            if found[1] is not None:
                given += _in_a_tuple(kind, phrases.listed(found[1]))
            if kind.has_width and self._resolving.scope.meaning("Z") and "Z" not in dict(given):
                given.append(("Z", "Z"))
        # A letter that stands for itself, as in (N, Z)-ZCP, says nothing unless the file binds it.
        stated = [(a, b) for a, b in given if a != b.strip() or self._resolving.scope.meaning(a)]
        sizes = [Formula(line.number, a, self._resolving.integer(b)) for a, b in stated]
        for width in (size for size in sizes if size.name == "Z"):
            self._set_width(width, name)
        others = tuple(size for size in sizes if size.name != "Z")
        is_of_a_pair = name is not None and _NAMES_A_PAIR.search(what) is not None
        self.claims.append(Claim(line.number, name, zones, is_of_a_pair, others))

    def _set_width(self, width: Formula, name: str | None) -> None:
        if name is not None and not KINDS[name].has_width:
            raise InputError(f"the claim {name} is about every shift, so it takes no Z.")
        if name is None and self._resolving.scope.meaning("Z"):
            raise InputError("Z has a meaning already. Leave out: with Z = ...")
        if self.width is not None and self.width.value != width.value:
            raise InputError(
                f"line {self.width.line} gives another Z. Spell out the zones of one claim, as in: "
                "claim AACF = 0 on 1..2^v"
            )
        self.width = Formula(width.line, tree.WIDTH.stem, width.value)

    def _span(self, item: str) -> tree.Span:
        """One range of shifts, or one shift."""
        if re.fullmatch(r"[0-9]+\s*-\s*\w+(\s*-\s*1)?", item):
            raise InputError(f"is {excerpt(item)} a range or a difference? Write a range with ..")
        if not item:
            raise Malformed
        span = self._resolving.span(phrases.range_ends(item) if ".." in item else (item, item))
        fall = form_of(minus(span.low, span.high))
        slopes = [fall.pop(part, 0) for part in (tree.LENGTH, tree.WIDTH, 1)]
        if not fall and slopes > [0, 0, 0]:  # once N is large, and Z too
            raise InputError(f"the range {excerpt(item)} counts down. Start at its least.")
        return span

    def _zones(self, text: str, line: Line) -> tuple[Zone, ...]:
        zones = []
        self._resolving.scope.has_width = True
        for part in filter(str.strip, text.split(";")):
            found = matched(r"([^=]+)=\s*0\s+(?:on|at)\s+([^=]+)", part)
            spans = list(map(self._span, split_outside_brackets(found[2], r",|\band\b")[::2]))
            for before, span in pairwise(spans if line.has_ellipsis else []):
                may_be_a_step = before.low == before.high and span.low != span.high
                if may_be_a_step and minus(span.low, before.low) != 1:
                    raise InputError(
                        "do these dots go in steps of 1? A zone counts up by 1: write it as 3..N-1."
                    )
            zones += [Zone(line.number, sum_named(found[1]), span) for span in spans]
        self._resolving.scope.has_width = False
        return tuple(zones)


def _in_a_tuple(kind: Kind, items: list[str]) -> list[tuple[str, str]]:
    """The parameters of (N, Z)-ZCP, (M, N, Z)-CZCS or (K, M, N, Z)-ZCCS, with their letters."""
    width = "Z" if kind.has_width else ""
    forms = ["KMN" + width] if kind.of_code else ["MN" + width, "N" + width]
    if kind.name == "zcz":
        forms.append("KNZ")
    for letters in forms:
        if len(letters) == len(items):
            return list(zip(letters, items, strict=True))
    written = " or ".join(f"({', '.join(letters)})" for letters in forms)
    raise InputError(
        f"the parameters of this claim are {written}: K sets of M sequences of length N."
    )
