"""``read_theorem``: a theorem file, a clause a line, becomes a ``Theorem``.

One pass declares the names. A second resolves the formulas, each of them once.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from symbolic_rczcp import limits, source
from symbolic_rczcp.errors import InputError, excerpt
from symbolic_rczcp.notation.theorem_files import doubts
from symbolic_rczcp.notation.theorem_files.clauses import Clauses
from symbolic_rczcp.notation.theorem_files.declarations import Declarations
from symbolic_rczcp.notation.theorem_files.given import GivenLines, with_an_alphabet
from symbolic_rczcp.notation.theorem_files.lines import Line, clause_lines
from symbolic_rczcp.notation.theorem_files.phrases import Malformed, in_plain_forms
from symbolic_rczcp.proving.theorems.statement import Theorem

_FORMS = {
    "for": r"for q even, for 0 <= v <= m-2, or for \pi permuting 1..m",
    "where": r"where \pi(1..v) = 1..v, where \pi(1) = m, or where v < m",
    "variables": "variables x_1..x_m",
    "given": "given a, b: Golay pair of length K, or given u, v: CZCP of length L with Z = W",
    "let": "let f = FORMULA",
    "members": "members F, G, or members F over a, b",
    "sets": "sets over p_1..p_k",
    "trim": "trim L",
    "first": "first N",
    "claim": "claim Golay, or claim CZCP with Z = 2^{m-1}",
}
_ODD_CHARACTER = re.compile(r"[^\w\s\\(){}\[\]<>=+*/^.,'!%|∈:-]")


@contextmanager
def _reading(line: Line) -> Iterator[None]:
    """Give the line with any error in the block."""
    try:
        yield
    except Malformed:
        odd = _ODD_CHARACTER.search(line.rest)
        what = "this clause" if odd is None else f"the character {odd[0]} (U+{ord(odd[0]):04X})"
        message = f"{what} is not understood. Write the line as {_FORMS[line.word]}."
        raise InputError(f"line {line.number}: {message}") from None
    except RecursionError:
        raise InputError(f"line {line.number}: a formula is nested too deeply.") from None
    except InputError as error:
        message = re.sub(r"^column [0-9]+: ", "", str(error))
        raise InputError(f"line {line.number}: {message}") from None


def _check_words(lines: list[Line]) -> None:
    """Refuse a line that starts no clause, and a clause that is missing or stands twice."""
    seen: dict[str, int] = {}
    has_pairs = any(line.word == "given" for line in lines)
    repeatable = ["for", "where", "let", "claim", *(["given", "members"] if has_pairs else [])]
    for line in lines:
        with _reading(line):
            if line.word not in _FORMS:
                words = ", ".join(_FORMS)
                raise InputError(
                    f"{excerpt(line.word)!r} starts no clause. The clauses are {words}."
                )
            if has_pairs and line.word in ("variables", "sets"):
                raise InputError(
                    f"a file with given pairs has no {line.word} line. Build each member from the "
                    "pairs, and give each set its own members line."
                )
            if line.word in seen and line.word not in repeatable:
                raise InputError(
                    f"this repeats line {seen[line.word]}, which gives the {line.word}."
                )
        seen[line.word] = line.number
    for word in ("given" if has_pairs else "variables", "members", "claim"):
        if word not in seen:
            raise InputError(f"a clause is missing. Add a line such as: {_FORMS[word]}")


def _plain_lines(line: Line) -> list[Line]:
    with _reading(line):
        if line.word not in ("where", "let", "members") and doubts.may_end_in_a_comment(line):
            raise InputError("is this % a remainder or a comment? Write mod(a, b), or use #.")
        return in_plain_forms(line)


def parse_theorem(text: str) -> Theorem:
    r"""The theorem that the text of a theorem file states.

    Parameters
    ----------
    text : str
        A clause a line, as docs/theorems.md describes. It is parsed, and never run as code.

    Returns
    -------
    Theorem
        What ``decide`` takes.

    Examples
    --------
    >>> parse_theorem("for q = 2\nvariables x_1..x_1\nmembers 0, x_1\nclaim Golay")
    <Theorem '': golay>
    """
    limits.THEOREM_LENGTH.check(len(text))
    title, lines = clause_lines(text)
    _check_words(lines)
    doubts.check_letters(lines)
    lines = with_an_alphabet([plain for line in lines for plain in _plain_lines(line)])
    declared = Declarations()
    declared.warnings += [
        f"line {line.number}: its last % is read as a remainder. For a comment, use #."
        for line in lines
        if doubts.may_end_in_a_comment(line)
    ]
    given, of_sequences = GivenLines(declared, lines), set()
    for line in lines:
        with _reading(line):
            if given.takes(line):
                of_sequences.add(line)
            else:
                declared.read(line)
    clauses = Clauses(declared)
    # A let may use only those above it. All other lines may use any.
    for key, (line, formula) in declared.lets.items():
        with _reading(line):
            clauses.read_let(line, key, formula)
    for line in lines:
        with _reading(line):
            (given if line in of_sequences else clauses).read(line)
    return clauses.theorem(title, text, given)


def read_theorem(path: source.Path) -> Theorem:
    """The theorem that a file states.

    Parameters
    ----------
    path : str or path
        A theorem file, as docs/theorems.md describes it. "-" is standard input.

    Returns
    -------
    Theorem
        What ``decide`` takes.

    Examples
    --------
    >>> read_theorem("examples/theorems/golay.thm").claim
    'golay'
    """
    with source.about(path):
        return parse_theorem(source.decode(source.read_bytes(path)))
