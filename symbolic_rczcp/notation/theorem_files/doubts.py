"""Where a whole file may not say what its author means: what is refused, and what is warned of."""

import re
import unicodedata
from collections.abc import Iterator

from symbolic_rczcp.errors import InputError
from symbolic_rczcp.notation.theorem_files.lines import Line, split_outside_brackets
from symbolic_rczcp.notation.theorem_files.scope import Scope
from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems import spelling
from symbolic_rczcp.proving.theorems.statement import (
    ConditionClause,
    IntegerClause,
    Theorem,
    bound_by,
)

_LETTER_L = re.compile(r"\\ell(?![A-Za-z])|ℓ|\\[A-Za-z]+|[A-Za-z]{4,}|\ball\b|l")
_VARIANTS = dict(zip("ϕϵϑϱϰϖ", "φεθρκπ", strict=True))


def check_letters(lines: list[Line]) -> None:
    """Refuse two letters that look different on paper, and would be read as one."""
    seen: dict[str, str] = {}
    for line in lines:
        found = [("l", m[0]) for m in _LETTER_L.finditer(line.rest) if m[0] in ("l", r"\ell", "ℓ")]
        for character in filter(str.isalpha, line.rest):
            plain = _VARIANTS.get(character) or unicodedata.normalize("NFKC", character)
            is_raised_or_lowered = unicodedata.decomposition(character).startswith("<su")
            if plain not in ("l", "x") and character != "ℤ" and not is_raised_or_lowered:
                found.append((plain, character))
        for plain, written in found:
            written = written.replace("ℓ", r"\ell")
            if seen.setdefault(plain, written) != written:
                raise InputError(
                    f"line {line.number}: are {seen[plain]} and {written} one letter or two? "
                    "Write both alike, or give one of them another letter."
                )


def may_end_in_a_comment(line: Line) -> bool:
    """Whether a line ends in % and a formula. In LaTeX that would be an old value, put aside."""
    *before, last = split_outside_brackets(line.rest, "%")
    return bool(before) and last != "q" and not re.search("[<>=]", last)


def check_coefficients(theorem: Theorem, scope: Scope) -> None:
    """Refuse a free coefficient whose indices are written in two ways."""
    for node in theorem.nodes(theorem.members):
        if not isinstance(node, tree.Coefficient):
            continue
        stem, line = node.stem, theorem.members[0].line
        if stem in scope.called and not node.indices:
            raise InputError(
                f"line {line}: is {stem}(...) a product or an index, beside {stem} alone? "
                f"Write {stem}*(...) or {stem}_{{...}}."
            )
        match node.indices:
            case (int(number),) if number > 9 and stem in scope.run_together:
                raise InputError(
                    f"line {line}: has {stem}_{{{number}}} one index or two? Put a comma between "
                    "any two indices."
                )


def warnings_on(theorem: Theorem) -> Iterator[str]:
    """What has one reading, but is likely a slip."""
    name = spelling.text.name
    built = theorem.digits, theorem.given, theorem.members, theorem.cuts
    claimed = *built, theorem.claims, theorem.width
    zones = tuple(claim.spelled for claim in theorem.claims)
    if theorem.given and tree.Parameter("N") in tree.walk(zones):
        yield "N in a zone is read as the integer of its for line, not as the members' length."
    names = (n for n in theorem.nodes((claimed, theorem.clauses)) if isinstance(n, tree.Named))
    used = {let.name for found in names for let in theorem.lets_of(found)}
    for let in theorem.lets:
        if let.name not in used:
            yield f"line {let.line}: nothing uses {name(let.name)}. Is it misspelled further down?"
    for part in (*theorem.clauses, *theorem.digits, *theorem.members, *theorem.cuts):
        below = {
            let.name: let.line
            for found in tree.walk(part)
            if isinstance(found, tree.Named)
            for let in theorem.lets_of(found)
            if let.line > part.line
        }
        for key, line in below.items():
            yield (
                f"line {part.line}: {name(key)} is used above its let in line {line}, and is read "
                "as that formula. If a free coefficient is meant, use another letter."
            )
    needed = theorem.needs((claimed, theorem.alphabet))
    for clause in reversed(theorem.clauses):
        if bound_by(clause) & needed:
            needed |= theorem.needs(clause)
    conditions = theorem.needs(tuple(c for c in theorem.clauses if isinstance(c, ConditionClause)))
    for clause in theorem.clauses:
        if isinstance(clause, IntegerClause) and clause.name in conditions - needed:
            letter = name(clause.name)
            yield (
                f"line {clause.line}: {letter} stands only in a condition, which is then read as "
                f"holding for some {letter}. If it is meant for all, write one line: "
                f"where ... for all LOW <= {letter} <= HIGH."
            )
    ranges = (node for node in theorem.nodes(claimed) if isinstance(node, tree.Range))
    bound = {key for clause in theorem.clauses for key in bound_by(clause)}
    bound |= {digits.stem for digits in theorem.digits if digits.span is None}
    for letter in sorted({over.letter for over in ranges} & bound):
        yield f"{name(letter)} is also the index of a sum. Inside that sum it is read as the index."
