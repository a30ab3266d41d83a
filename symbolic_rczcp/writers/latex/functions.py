"""Passages about functions."""

from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.algebra.numbering import STANDARD, Numbering
from symbolic_rczcp.algebra.typeset import symbol_latex
from symbolic_rczcp.writers.latex import values
from symbolic_rczcp.writers.latex.breaking import display
from symbolic_rczcp.writers.latex.document import paragraph, table
from symbolic_rczcp.writers.text.functions import values_at


def bit_order(numbering: Numbering) -> str:
    """The sentence without which a function does not fix its sequence."""
    return (
        f"Here $x_{numbering.first}$ is the {numbering.significance} significant bit of an index."
    )


def normal_form(f: GBF, numbering: Numbering = STANDARD, sequence: bool = False) -> str:
    """A function's normal form, and on request its sequence."""
    parts = [
        rf"Over $\mathbb{{Z}}_{{{f.q}}}$, the function has degree ${f.degree}$ "
        r"and the algebraic normal form",
        display([("f", values.function(f, numbering))]),
    ]
    if f.symbols:
        names = ", ".join(f"${symbol_latex(name)}$" for name in f.symbols)
        parts.append(f"It depends on the coefficient{'s' * bool(f.symbols[1:])} {names}.")
    if sequence:
        entries = values.enclosed([f"{value}," for value in f.truth_table().tolist()])
        parts += ["Its sequence is", display([(r"\mathbf{f}", entries)]), bit_order(numbering)]
    return paragraph(*parts)


def comparison(f: GBF, g: GBF, numbering: Numbering = STANDARD) -> str:
    """Whether two functions are equal; if not, their difference and a point that shows it."""
    over = rf"over $\mathbb{{Z}}_{{{f.q}}}$"
    if (witness := (f - g).witness()) is None:
        sentence = f"The two formulas define the same function {over}, with the normal form"
        return paragraph(sentence, display([("f", values.function(f, numbering))]))
    bits, symbols = witness
    forms = [
        (name, values.function(h, numbering)) for name, h in (("f", f), ("g", g), ("f - g", f - g))
    ]
    point = [f"${values.listed(numbering.arrange(bits))}$"]
    names = dict.fromkeys(f.symbols + g.symbols)
    point += [f"${symbol_latex(name)} = {symbols.get(name, 0)}$" for name in names]
    row = [", ".join(point), *(f"${values_at(h, bits, symbols)}$" for h in (f, g))]
    header = [rf"$(x_{numbering.first}, \ldots, x_{{{numbering.first + f.n - 1}}})$", "$f$", "$g$"]
    text = paragraph(
        f"The two formulas define different functions {over}:",
        display(forms),
        "The table gives a point at which they differ.",
    )
    return f"{text}\n{table('A point at which $f$ and $g$ differ', 'Xrr', header, [row])}"
