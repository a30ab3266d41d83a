"""Values that know their text and their LaTeX, and sentences made of them."""

import re
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction

from symbolic_rczcp.algebra.typeset import Typeset
from symbolic_rczcp.reports.parts import tex

_PLACE = re.compile(r"\{([A-Za-z_]\w*)\}")


class Value:
    """Words in two spellings. The LaTeX is made only on request, since it may need SymPy."""

    def __init__(self, text: str, latex: Callable[[], str]) -> None:
        self.text, self.latex = text, latex


class Math(Value):
    r"""A formula. Its LaTeX follows from its text, unless it is given.

    ``latex`` is a string, or a function that gives pieces which a line may end after. With
    ``as_lines``, each piece is a line of a display.

    >>> Math("nu <= 2^(n-1)").latex(), Math("x", r"\mathbf{x}").latex()
    ('$\\nu \\le 2^{n-1}$', '$\\mathbf{x}$')
    """

    def __init__(
        self,
        text: str,
        latex: str | Callable[[], Sequence[str]] | None = None,
        *,
        as_lines: bool = False,
    ) -> None:
        super().__init__(text, lambda: f"${self.formula()}$")
        self._source, self.as_lines = latex, as_lines

    def pieces(self) -> Sequence[str]:
        """The LaTeX in pieces, without dollar signs."""
        if callable(self._source):
            return self._source()
        return [tex.from_plain(self.text) if self._source is None else self._source]

    def formula(self) -> str:
        """The LaTeX in one piece, without dollar signs."""
        return " ".join(self.pieces())


Inline = Value | str | bool | int | Fraction | Typeset | None
"""What a sentence or a cell may hold. A str stays text, a bool is yes or no, None is a dash."""


def value_of(item: Inline) -> Value:
    """Anything that a sentence may hold, as a value."""
    if isinstance(item, Value):
        return item
    if item is None:
        return Value("-", lambda: "--")
    if isinstance(item, bool):
        return value_of("yes" if item else "no")
    if isinstance(item, str):
        return Value(item, lambda: tex.escape(item))
    if isinstance(item, Typeset):
        return Math(str(item), lambda: [item.latex()])
    return Math(str(item))


def _in_math_mode(value: Value) -> str:
    return value.formula() if isinstance(value, Math) else rf"\text{{{value.latex()}}}"


def say(template: str, /, **items: Inline) -> Value:
    r"""A sentence. Formulas stand between dollar signs, spelled as on the terminal.

    Each {place} is filled from ``items``. A user's text goes there, never into the template.

    >>> sentence = say("{who} has $nu = {nu}$ over $Z_{q}$.", who="$5 & up", nu=1, q=12)
    >>> print(sentence.text, sentence.latex(), sep="\n")
    $5 & up has nu = 1 over Z_12.
    \$5 \& up has $\nu = 1$ over $\mathbb{Z}_{12}$.
    """
    values = {place: value_of(item) for place, item in items.items()}

    def words(part: str) -> str:
        pieces = _PLACE.split(part)  # every second piece is the name of a place
        return "".join(values[p].latex() if i % 2 else tex.escape(p) for i, p in enumerate(pieces))

    def formula(part: str) -> str:
        fillings = (_in_math_mode(values[place]) for place in _PLACE.findall(part))
        spelled = tex.from_plain(_PLACE.sub("\0", part))
        return "$" + re.sub("\0", lambda _: next(fillings), spelled) + "$"

    def latex() -> str:
        parts = enumerate(template.split("$"))
        return "".join(formula(part) if i % 2 else words(part) for i, part in parts)

    return Value(_PLACE.sub(lambda m: values[m[1]].text, template.replace("$", "")), latex)


def either(screen: Inline, paper: Inline) -> Value:
    """Words that the terminal has, and those that a paper has in their place."""
    return Value(value_of(screen).text, value_of(paper).latex)


def name(text: str) -> Value:
    """A name that a user chose, which LaTeX sets in a typewriter font."""
    return Value(text, lambda: tex.verbatim(text))


def joined(items: Iterable[Inline], separator: str = ", ", last: str | None = None) -> Value:
    """Items in a row. ``last`` is another separator for the last of them.

    >>> joined([1, 2, 3], last=" and ").text
    '1, 2 and 3'
    """
    values = [value_of(item) for item in items]

    def row(parts: list[str]) -> str:
        if last is None or len(parts) < 2:
            return separator.join(parts)
        return separator.join(parts[:-1]) + last + parts[-1]

    return Value(row([v.text for v in values]), lambda: row([v.latex() for v in values]))


def abridged(items: Sequence[Inline], most: int) -> Value:
    """A list, without its middle if it is long."""
    return joined(items if len(items) <= most else [*items[: most - 2], Math("..."), items[-1]])


def plural(number: int, noun: str) -> str:
    """A number with its noun."""
    return f"{number:,} {noun}" if number == 1 else f"{number:,} {noun}s"


def article(number: int) -> str:
    """The word before a number: a (20, 5)-CZCP, but an (18, 4)-CZCP."""
    lead = f"{number:,}".split(",")[0]
    return "an" if lead[0] == "8" or lead in ("11", "18") else "a"
