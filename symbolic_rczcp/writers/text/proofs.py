"""The class test and the appendix lemma as text."""

from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.algebra.monomials import spell
from symbolic_rczcp.algebra.numbering import Numbering
from symbolic_rczcp.paper.lemma import LemmaReport, LemmaShift
from symbolic_rczcp.proving.class_test import Counterexample, Proof
from symbolic_rczcp.sequences.terms import KINDS
from symbolic_rczcp.sequences.zones import SUM_OF
from symbolic_rczcp.writers.text.layout import abridged, article, paragraphs, table, wrapped, yes
from symbolic_rczcp.writers.text.pairs import root_note


def linear_part(proof: Proof, example: Counterexample) -> GBF:
    """The linear part of a counterexample, as a function."""
    return GBF({(i,): c for i, c in enumerate(example.linear, 1)}, proof.q, proof.n)


def next_failure(proof: Proof) -> Counterexample | None:
    """Why the zone is no wider; None if it is as wide as a zone can be."""
    return proof.counterexample(proof.Z + 1) if proof.Z < proof.N // 2 else None


def _counterexample(proof: Proof, example: Counterexample, numbering: Numbering) -> str:
    linear = linear_part(proof, example)
    setting = "every unbound coefficient 0 and " * bool(proof.f.symbols)
    added = (
        f"{spell(linear.terms_in(numbering))} added to both" if linear else "nothing added to the"
    )
    return (
        f"With {setting}{added} functions, {example.condition} fails at shift {example.shift}: "
        f"the {SUM_OF[example.condition]} sum is {example.value}{root_note(example.value)}."
    )


def proof_text(proof: Proof, claim: int | None, numbering: Numbering) -> str:
    """What was proved, for which n, and why no more."""
    opening = None
    if claim is not None:
        example = proof.counterexample(claim)
        outcome = "is false for some" if example else "holds for every"
        opening = f"The claim Z = {claim} {outcome} shared linear part."
        if example:
            opening += "\n" + wrapped(_counterexample(proof, example, numbering))
    cut = f", cut by {proof.trim} at each end," * bool(proof.trim)
    if proof.Z:
        head = f"Proved for n = {proof.n}: Z = {proof.Z} for every shared linear part"
        meaning = (
            f"Add the same linear terms to f and g, with coefficients in Z_{proof.q} or real. "
            f"Their sequences{cut} are then {article(proof.N)} ({proof.N}, {proof.Z})-CZCP. "
            f"The same holds over any alphabet of size {proof.q}m, with f and g multiplied by m. "
            f"Here x{numbering.first} is the {numbering.significance} significant bit. "
            "This says nothing about any other n."
        )
    else:
        head = (
            f"For n = {proof.n}, no zone holds for every shared linear part: Z = 0, N = {proof.N}"
        )
        meaning = "Particular linear parts may still give a CZCP; verify measures one."
    if proof.f.symbols:
        meaning += f" Every value of {abridged(proof.f.symbols, 12)} is covered." * bool(proof.Z)
    wider = next_failure(proof) if claim is None or claim <= proof.Z else None
    limit = wider and f"Z = {proof.Z + 1} does not hold. {_counterexample(proof, wider, numbering)}"
    return paragraphs(opening, head, wrapped(meaning), limit and wrapped(limit))


def laurent_text(proof: Proof, shift: int) -> str:
    """Both sums at one shift, for every linear part at once."""
    sums = [
        wrapped(f"{kind} sum at shift {shift}: {proof.laurent(shift, kind)}", 2) for kind in KINDS
    ]
    note = "z_i is the phase of the linear term on bit i, counted from the least significant."
    return "\n".join([*sums, note])


def _values(shift: LemmaShift) -> str:
    return ", ".join(map(str, shift.values))


def _shift_table(shifts: tuple[LemmaShift, ...]) -> str:
    header = ["shift", "classes", "constant", "identity", "by class", "0 in zone", "c modulo 2"]
    return table(
        header,
        (
            [
                s.shift,
                len(s.classes),
                *map(yes, (s.constant, s.identity, s.holds_by_class, s.vanishes)),
                _values(s),
            ]
            for s in shifts
        ),
    )


def _cases(shift: LemmaShift) -> str:
    header = [
        "bits",
        "c",
        "c in k1, k2",
        "case",
        "printed",
        "AACF",
        "ACCF",
        "identity",
        "positions x",
    ]
    rows = (
        [
            ",".join(map(str, c.members.bits)),
            *(c.c, c.expression, c.case, c.printed, c.members.aacf, c.members.accf),
            yes(c.identity),
            abridged(c.members.positions, 8),
        ]
        for c in shift.classes
    )
    totals = [
        f"{kind} sum: {total}. For the binary pair: {binary}."
        for kind, total, binary in zip(KINDS, shift.sums, shift.binary_sums, strict=True)
    ]
    return paragraphs(table(header, rows), "\n".join(totals))


def identity_failure(shift: LemmaShift) -> int | None:
    """Which sum, 0 or 1, has another modulus than the binary sum, so that no c at all can fit."""
    sides = zip(shift.sums, shift.binary_sums, strict=True)
    return next((i for i, (s, b) in enumerate(sides) if s.squared_modulus() != b * b), None)


def _lemma_verdict(report: LemmaReport) -> str:
    if (first := report.counterexample) is None:
        lines = [
            "Lemma 2 holds as printed for these parameters: c is constant modulo 2 at every shift."
        ]
    else:
        lines = [
            "Lemma 2 does not hold as printed. The smallest counterexample is shift "
            f"{first.shift}, where c is {_values(first)} modulo 2."
        ]
        if (side := identity_failure(first)) is not None:
            lines[0] += (
                f" There the {KINDS[side]} sum has modulus {abs(first.sums[side])}, "
                f"and the binary sum {abs(first.binary_sums[side])}."
            )
    lines.append(
        "It holds on every difference class: c is constant there, and the identity is true."
        if report.holds_by_class
        else "It fails on a difference class too."
    )
    code = report.code
    lines.append(
        f"Every class is 0 inside the zone, so the pair is {article(code.N)} ({code.N}, "
        f"{code.Z})-CZCP as the paper says."
        if report.vanishes_in_zone
        else "Some class is not 0 inside the zone."
    )
    return "\n".join(map(wrapped, lines))


def lemma_text(report: LemmaReport, shift: int | None) -> str:
    """A line a shift, or the cases of one shift; then the verdict on all shifts."""
    key = "identity: q-ary sum = (-1)^c * binary sum, for both sums and one value that c takes."
    if shift is None:
        return paragraphs(_shift_table(report.shifts), key, _lemma_verdict(report))
    found = report.at(shift)
    key += f"\nPositions count from 0 before truncation. w is exp(2 pi i/{report.code.q})."
    return paragraphs(_shift_table((found,)), _cases(found), key, _lemma_verdict(report))
