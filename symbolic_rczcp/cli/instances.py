"""From a theorem file and --let to one instance, for each command that takes sequences."""

from pathlib import Path
from typing import Any

import click

from symbolic_rczcp import source
from symbolic_rczcp.algebra.forcing_sets import forcing_set
from symbolic_rczcp.algebra.numbering import Numbering
from symbolic_rczcp.algebra.quadratic_form import term_without_a_graph
from symbolic_rczcp.cli import files, members
from symbolic_rczcp.cli.flags import Values, allow_only, given, integer_list
from symbolic_rczcp.cli.output import Output, note, write
from symbolic_rczcp.cli.saving import save_sequences
from symbolic_rczcp.errors import InputError, excerpt
from symbolic_rczcp.notation.formulas.bindings import plain_name
from symbolic_rczcp.notation.theorem_files.reader import read_theorem
from symbolic_rczcp.proving.theorems.exploring.example import Example, instance_of
from symbolic_rczcp.proving.theorems.statement import Theorem
from symbolic_rczcp.render import text
from symbolic_rczcp.reports import example as report
from symbolic_rczcp.reports import measurement
from symbolic_rczcp.reports.graph import FunctionGraph
from symbolic_rczcp.reports.parts.blocks import Block, Document
from symbolic_rczcp.reports.theorem_letters import letters_of
from symbolic_rczcp.sequences import sidelobes
from symbolic_rczcp.sequences.claims import Kind
from symbolic_rczcp.sequences.report import verify
from symbolic_rczcp.sequences.set_report import CodeReport
from symbolic_rczcp.sequences.sets import SequenceSet
from symbolic_rczcp.sequences.terms import checked_shift


def _pair(path: str, values: Values) -> SequenceSet:
    found = files.readings((path,), given(values, ("q",)))
    if len(found) > 1:
        raise InputError(f"{path} holds {len(found)} pairs, and --let takes a file with one.")
    return found[0].sequences


def _bindings(theorem: Theorem, values: Values) -> dict[str, Any]:
    """The values of --let and --q. A given pair goes by its first name, or by both."""
    found = given(values, ("q",))
    pairs = {key: p.names[0] for p in theorem.given for key in (p.names[0], ",".join(p.names))}
    for binding in values["let"]:
        written, equals, value = binding.partition("=")
        name = plain_name(written)
        if not equals or not name or pairs.get(name, name) in found:
            raise InputError(
                f"--let takes NAME=VALUE, once for each name, not {excerpt(binding)!r}."
            )
        try:
            numbers = integer_list(value)
        except click.BadParameter:
            if name not in pairs:
                raise InputError(
                    f"--let {excerpt(binding)} needs an integer, or a list such as 1,3,2."
                ) from None
            found[pairs[name]] = _pair(value, values)
        else:
            found[name] = numbers[0] if len(numbers) == 1 else numbers
    return found


def example(paths: tuple[str, ...], values: Values) -> Example:
    """The instance of a theorem file that --let and --q pick."""
    if len(paths) > 1:
        raise InputError("give a theorem file alone. A given pair comes with --let a,b=FILE.")
    allow_only(values, ("q", "let"), "with a theorem file. Give a value with --let NAME=VALUE")
    theorem = read_theorem(paths[0])
    bindings = _bindings(theorem, values)
    for warning in theorem.warnings:
        note(f"warning: {warning}")
    with source.about(paths[0]):
        return instance_of(theorem, **bindings)


def claimed(found: Example, claim: str | None, z: int | None) -> tuple[Kind | None, int | None]:
    """The claim and its width: the theorem's own, but for what --claim and --z give."""
    own = found.kind
    if claim is None and z is None:
        return own, found.Z if own is not None and own.has_width else None
    kind = members.claimed_kind(claim, z, {"members": "all"})
    kind = own if claim is None and own is not None and own.has_width else kind
    assert kind is not None
    K, M, N = found.built.shape
    members.check_claim(kind, z, K, [(M, N)])
    return kind, z


def announced(found: Example, output: Output, path: Path | None = None) -> Document:
    """Say which instance it is, and give the keys that say so in JSON.

    It goes to standard error unless the output is text, so that a passage can be pasted as it is.
    """
    words = text.render([report.choice(found)])
    if output.format == "text" and path is None:
        write([words, "\n\n"])
    elif output.format != "json":
        note(words)
    return report.document(found)


def graph(found: Example) -> FunctionGraph:
    """The graph of the first member's function."""
    f, built = found.functions[0][0], found.built
    if term_without_a_graph(f.terms):
        raise InputError(
            f"with {built.values.instance}, the first function is not quadratic, so it has no "
            "graph. `rczcp build` shows the function."
        )
    own = list(built.variables)
    numbering = Numbering(zero_based=own[:1] == ["x_0"])
    first = 0 if numbering.zero_based else 1
    if own != [f"x_{first + place}" for place in range(len(own))]:
        note(f"In the graph, x{first} and the next variables stand for {', '.join(own)}.")
    name = letters_of(found.theorem).member_keys[0]
    return FunctionGraph(forcing_set(f), numbering, name, is_cut=built.shape[2] < built.positions)


def named_sets(found: Example) -> list[tuple[str, SequenceSet]]:
    """Each set, with what a table or a figure calls it."""
    if len(found.sets) > 1:
        return [(f"set {number}", members) for number, members in enumerate(found.sets, 1)]
    noun = "pair" if found.is_a_pair else "set"
    return [(f"the {noun} of length {found.sets[0].N}", found.sets[0])]


def measure(
    found: Example,
    output: Output,
    path: Path | None,
    *,
    claim: str | None = None,
    z: int | None = None,
    shift: int | None,
    method: str,
    power: bool = False,
    with_functions: bool = False,
) -> None:
    """Decide a claim about an instance, save it and show it. ``build`` adds its functions."""
    kind, z = claimed(found, claim, z)
    if shift is not None:
        checked_shift(shift, found.sets[0].N)
    if power:
        sidelobes.check_size(found.sets[0].N, found.q)
    whole = found.report if method == "fft" else verify(found.sequences, method)
    check = None if kind is None else whole.check(kind, z)
    code, reports = (whole, whole.sets) if isinstance(whole, CodeReport) else (None, (whole,))
    checks = [] if check is None else [check]
    as_sets, names = not found.is_a_pair, report.pair_called(found)
    measured = measurement.Measurement(reports, code, checks, [], as_sets, "", power, names)
    save_sequences(path, found.sets)

    if output.format == "latex" and found.chosen:
        announced(found, output)

    def blocks() -> list[Block]:
        if output.format != "latex":
            built = report.on_screen(found) if with_functions else []
            return [report.choice(found), *built, *measurement.blocks(measured, shift, 0, None)]
        asks_more = shift is not None or power
        more = measurement.blocks(measured, shift, 0, None) if asks_more else []
        return [report.stated(found, check), *more]

    def document() -> Document:
        top = report.document(found) | measurement.document(measured, shift)
        if with_functions:
            key = "pairs" if found.is_a_pair else "sets"
            top[key] = iter([report.entry(found, k) | one for k, one in enumerate(top[key])])
        return top

    output.show(blocks, document, holds=all(checks))
