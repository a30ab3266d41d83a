"""The members of a family, one record each."""

import csv
import io

from symbolic_rczcp.constructions.enumeration import Member
from symbolic_rczcp.writers import documents
from symbolic_rczcp.writers.text.constructions import flags

CSV_HEADER = "q,N,Z,x,y,parameters\n"


def json_line(member: Member) -> str:
    """A line of JSON Lines."""
    code, pair, Z = member
    record = {"q": pair.q, "N": pair.N, "Z": Z, "x": pair.x, "y": pair.y}
    return "".join(documents.encode(record | documents.parameters(code))) + "\n"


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
