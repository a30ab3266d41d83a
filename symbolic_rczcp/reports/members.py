"""The members of a family, one record each."""

import csv
import io

from symbolic_rczcp.constructions.enumeration import Member
from symbolic_rczcp.reports import sequences
from symbolic_rczcp.reports.construction import flags, parameters
from symbolic_rczcp.reports.parts.blocks import Block, Document
from symbolic_rczcp.reports.parts.passages import passage

CSV_HEADER = "q,N,Z,x,y,parameters\n"


def document(member: Member) -> Document:
    """A line of JSON Lines."""
    code, pair, Z = member
    return {"q": pair.q, "N": pair.N, "Z": Z, "x": pair.x, "y": pair.y} | parameters(code)


@passage.register
def blocks(member: Member) -> list[Block]:
    """The two sequences."""
    return [sequences.display(member.pair)]


def _spaced(member: Member) -> list[str]:
    return [" ".join(map(str, row.tolist())) for row in (member.pair.x, member.pair.y)]


def csv_line(member: Member) -> str:
    """A line under ``CSV_HEADER``. No cell starts with a sign, which would make it a formula."""
    code, pair, Z = member
    line = io.StringIO()
    cells = [pair.q, pair.N, Z, *_spaced(member), f"rczcp build {flags(code)}"]
    csv.writer(line, lineterminator="\n").writerow(cells)
    return line.getvalue()


def text_line(member: Member) -> str:
    """A pair a line."""
    return f"{' | '.join(_spaced(member))}  # q = {member.pair.q}, Z = {member.Z}\n"
