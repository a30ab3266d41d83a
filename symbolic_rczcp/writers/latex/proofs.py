"""Passages on the class test and on the appendix lemma."""

from collections.abc import Sequence

from symbolic_rczcp.algebra.cyclotomic import Cyclotomic
from symbolic_rczcp.algebra.numbering import STANDARD, Numbering
from symbolic_rczcp.paper.lemma import LemmaReport, LemmaShift
from symbolic_rczcp.proving.class_test import Counterexample, Proof
from symbolic_rczcp.sequences.terms import KINDS
from symbolic_rczcp.sequences.zones import SUM_OF
from symbolic_rczcp.writers.latex import values
from symbolic_rczcp.writers.latex.breaking import display
from symbolic_rczcp.writers.latex.constructions import settings
from symbolic_rczcp.writers.latex.document import paragraph, table
from symbolic_rczcp.writers.latex.functions import bit_order
from symbolic_rczcp.writers.latex.pairs import LETTER, condition
from symbolic_rczcp.writers.text.layout import article, shift_ranges, yes
from symbolic_rczcp.writers.text.proofs import identity_failure, linear_part, next_failure


def _counterexample(proof: Proof, example: Counterexample, numbering: Numbering) -> str:
    linear = " ".join(values.function(linear_part(proof, example), numbering))
    return (
        rf"with {'every unbound coefficient $0$ and ' * bool(proof.f.symbols)}$\ell = {linear}$, "
        rf"the {SUM_OF[example.condition]} sum at $\tau = {example.shift}$ is "
        f"${values.inline(example.value)}$, which breaks {condition(example.condition)}."
    )


def _laurent_term(share: Cyclotomic, difference: Sequence[int]) -> list[str]:
    """A class's share times its phases, with a sign in front; one piece if that is short."""
    phases = [f"z_{{{i}}}" + "^{-1}" * (d < 0) for i, d in enumerate(difference, 1) if d]
    terms = values.polynomial(share.coefficients, share.q)
    if terms[1:]:
        return values.kept_together([*values.enclosed(terms, "+ ("), *phases])
    size = terms[0].removeprefix("-")
    start = f"{'+' if size == terms[0] else '-'} {'' if size == '1' and phases else size}"
    return values.kept_together([start, *phases])


def _laurent(proof: Proof, shift: int) -> list[str]:
    equations = []
    for kind in KINDS:
        classes = (c for c in proof.classes(shift) if c.share(kind))
        pieces = [piece for c in classes for piece in _laurent_term(c.share(kind), c.difference)]
        first, *rest = pieces or ["0"]
        equations.append((f"{LETTER[kind]}({shift})", [first.removeprefix("+ "), *rest]))
    sentence = (
        r"If $z_i$ is the phase that $\ell$ gives bit $i$, counted from the least significant, "
        "the AACF and ACCF sums are"
    )
    return [sentence, display(equations)]


def proof_passage(
    proof: Proof,
    claim: int | None = None,
    numbering: Numbering = STANDARD,
    shift: int | None = None,
) -> str:
    """The statement that was proved, and why no wider one holds."""
    forms = [(name, values.function(h, numbering)) for name, h in (("f", proof.f), ("g", proof.g))]
    cut = f", less ${proof.trim}$ entries at each end," * bool(proof.trim)
    parts = [rf"For $n = {proof.n}$, consider over $\mathbb{{Z}}_{{{proof.q}}}$", display(forms)]
    parts.append(bit_order(numbering))
    if proof.Z:
        parts.append(
            r"For every linear function $\ell$, even with real coefficients, the sequences of "
            rf"$f + \ell$ and $g + \ell${cut} form {article(proof.N)} "
            f"$({proof.N}, {proof.Z})$-CZCP: "
            "each sum in $C_1$ and $C_2$ vanishes on every difference class, as exact computation "
            r"shows. The same therefore holds for $mf + \ell$ and $mg + \ell$ over any "
            rf"$\mathbb{{Z}}_{{{proof.q}m}}$. This is a proof for this $n$ only."
        )
    else:
        parts.append(
            rf"No zone holds for the sequences of $f + \ell$ and $g + \ell${cut} for every linear "
            r"function $\ell$."
        )
    if claim is not None and (example := proof.counterexample(claim)):
        parts.append(
            f"The claimed width $Z = {claim}$ fails: {_counterexample(proof, example, numbering)}"
        )
    elif example := next_failure(proof):
        parts.append(
            f"The width $Z = {proof.Z + 1}$ fails: {_counterexample(proof, example, numbering)}"
        )
    if shift is not None:
        parts += _laurent(proof, shift)
    rows = [
        [kind, shift_ranges(~nonzero).replace("-", "--").replace("...", r"\ldots")]
        for kind, nonzero in zip(KINDS, proof.support, strict=True)
    ]
    caption = f"Where each sum vanishes for every linear part, at $n = {proof.n}$"
    return f"{paragraph(*parts)}\n{table(caption, 'lX', ['Sum', 'Zero at'], rows)}"


def _math_list(items: Sequence[object], most: int = 64) -> str:
    shown = items if len(items) <= most else [*items[: most - 2], r"\ldots", items[-1]]
    return ", ".join(f"${item}$" for item in shown)


def shifts_table(report: LemmaReport) -> str:
    """The lemma at each shift."""
    header = [r"$\tau$", "Classes", r"$c \bmod 2$", "Identity", "By class", "$0$ in zone"]
    rows = (
        [
            *(f"${s.shift}$", f"${len(s.classes)}$", _math_list(s.values)),
            *(
                yes(verdict).replace("-", "--")
                for verdict in (s.identity, s.holds_by_class, s.vanishes)
            ),
        ]
        for s in report.shifts
    )
    return table("The values of $c$ at each shift", "rrXccc", header, rows)


def cases_tables(shift: LemmaShift) -> str:
    """The classes of one shift: first c, then the shares of the sums."""
    import sympy

    bits = [_math_list(c.members.bits) for c in shift.classes]
    constants = (
        [
            D,
            f"${sympy.latex(c.expression, fold_short_frac=True)}$",
            f"${c.c}$",
            c.case,
            f"${c.printed}$",
        ]
        for D, c in zip(bits, shift.classes, strict=True)
    )
    shares = (
        [
            D,
            _math_list(c.members.positions, 8),
            *(f"${values.inline(c.members.share(k))}$" for k in KINDS),
        ]
        for D, c in zip(bits, shift.classes, strict=True)
    )
    at = rf"at $\tau = {shift.shift}$"
    header = ["Bits $D$", "$c$", "Value", "Case", "Printed"]
    first = table(f"The constant $c$ on each class {at}", "Xlrcr", header, constants)
    header = ["Bits $D$", "Positions $x$", "AACF", "ACCF"]
    columns = "XXrr" if len(shift.sums[0].coefficients) <= 2 else "XXXX"
    return f"{first}\n{table(f'The share of each class in the sums {at}', columns, header, shares)}"


def lemma_passage(report: LemmaReport, shift: int | None = None) -> str:
    """The verdict on the lemma, with the table of all shifts or the cases of one."""
    parts = [
        f"Take {settings(report.code)}. For $y = x + \\tau$, let",
        r"\[ c = \frac{2}{k_1} \sum_{i \in R_{k_1}} (x_i - y_i) + \frac{2}{k_2} "
        r"\sum_{j \in R_{k_2}} (x_j - y_j). \]",
        r"The \emph{identity} says that each $q$-ary sum is $\omega_2^c$ times the binary sum.",
    ]
    if (first := report.counterexample) is None:
        parts.append("Here $c$ is constant modulo $2$ at every shift, and the identity holds.")
    else:
        parts.append(
            rf"At $\tau = {first.shift}$, $c$ takes the values "
            rf"{_math_list(first.values)} modulo $2$."
        )
        if (side := identity_failure(first)) is not None:
            parts.append(
                f"There the {KINDS[side]} sum has modulus "
                f"${' '.join(values.modulus(first.sums[side]))}$ "
                f"and the binary sum ${abs(first.binary_sums[side])}$, so no "
                "constant gives the identity."
            )
    if report.holds_by_class:
        parts.append("On every difference class, $c$ is constant and the identity holds.")
    if report.vanishes_in_zone:
        parts.append("Every class vanishes inside the zone, so $C_1$ and $C_2$ hold.")
    tables = shifts_table(report) if shift is None else cases_tables(report.at(shift))
    return f"{paragraph(*parts)}\n{tables}"
