"""Results as JSON. docs/commands.md lists the keys."""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from symbolic_rczcp.algebra.cyclotomic import Cyclotomic
from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.algebra.monomials import collected
from symbolic_rczcp.algebra.numbering import STANDARD, Numbering
from symbolic_rczcp.progress import track
from symbolic_rczcp.sequences.sums import CorrelationSum
from symbolic_rczcp.sequences.terms import KINDS, working
from symbolic_rczcp.writers.text.functions import edge_list

if TYPE_CHECKING:
    import networkx as nx

    from symbolic_rczcp.constructions.construction import Construction
    from symbolic_rczcp.constructions.counting import Count
    from symbolic_rczcp.paper.lemma import LemmaShift
    from symbolic_rczcp.paper.table import TableRow
    from symbolic_rczcp.proving.class_test import Counterexample
    from symbolic_rczcp.sequences.pair import SequencePair
    from symbolic_rczcp.sequences.report import Report

Document = dict[str, Any]

FORMAT_VERSION = 1
_NUMBERS_A_CHUNK = 2**17


def _plain(value: object) -> object:
    """What JSON has in place of the package's values. Fractions and expressions are strings."""
    if isinstance(value, Cyclotomic):
        return value.coefficients
    return value.tolist() if isinstance(value, np.ndarray) else str(value)


_dumps = json.JSONEncoder(default=_plain).encode


def _sum_chunks(sums: CorrelationSum) -> Iterator[str]:
    shifts, width = sums.support, sums.table.shape[1]
    entry = '"%d": [' + ", ".join(["%d"] * width) + "]"
    starts = range(0, len(shifts), max(_NUMBERS_A_CHUNK // width, 1))
    yield "{"
    for start in track(starts, "Writing sums", len(starts)):
        part = shifts[start : start + starts.step]
        numbers = np.column_stack([part, sums.table[part]]).ravel().tolist()
        yield ", " * bool(start) + ", ".join([entry] * len(part)) % tuple(numbers)
    yield "}"


def _chunks(value: Any) -> Iterator[str]:
    if isinstance(value, CorrelationSum):
        yield from _sum_chunks(value)
    elif isinstance(value, dict):
        yield "{"
        for place, (key, item) in enumerate(value.items()):
            yield f"{', ' * bool(place)}{_dumps(key)}: "
            yield from _chunks(item)
        yield "}"
    elif isinstance(value, Iterator):
        yield "["
        for place, item in enumerate(value):
            yield ",\n" if place else "\n"
            yield from _chunks(item)
        yield "\n]"
    else:
        yield _dumps(value)


def encode(document: Document) -> Iterator[str]:
    """A document's text, in pieces. An iterator in it becomes a list with an item a line."""
    return _chunks({"format_version": FORMAT_VERSION, **document})


def function(f: GBF, numbering: Numbering = STANDARD) -> Document:
    """A normal form."""
    terms = list(collected(f.terms_in(numbering)).items())
    document = {"q": f.q, "n": f.n, "degree": f.degree, "terms": terms, "symbols": f.symbols}
    return document | ({"first_variable": 0} if numbering.zero_based else {})


def comparison(f: GBF, g: GBF, numbering: Numbering) -> Document:
    """Whether two functions are equal, and if not, where they differ."""
    if (witness := (f - g).witness()) is None:
        return {"equal": True}
    return {
        "equal": False,
        "witness": numbering.arrange(witness[0]),
        "witness_symbols": witness[1],
        "difference": function(f - g, numbering)["terms"],
    }


def graph(graph: nx.Graph) -> Document:
    """A quadratic form."""
    linear = [c for _, c in sorted(graph.nodes(data="linear"))]
    return {"n": len(graph), **graph.graph, "edges": edge_list(graph), "linear": linear}


def _workings(pair: SequencePair, shift: int) -> Document:
    document: Document = {"shift": shift}
    for kind in KINDS:
        step = working(pair, kind, shift)
        quotient, divisor = step.division or (None, None)
        document[kind.lower()] = {
            "terms": step.terms,
            "polynomial": step.polynomial,
            "quotient": quotient,
            "divisor": divisor,
            "sum": step.remainder,
        }
    return document


def report(found: Report, claim: int | None = None, shift: int | None = None) -> Document:
    """One entry of ``pairs``."""
    keys = ("q", "N", "Z", "ratio", "perfect", "golay", "zcp_width")
    document = {key: getattr(found, key) for key in keys}
    if claim is not None:
        failure = found.first_failure(claim)
        document["claim"] = {"Z": claim, "holds": failure is None}
        if failure:
            document["claim"] |= {
                "shift": failure.shift,
                "condition": failure.condition,
                "sum": failure.value,
            }
    if shift is not None:
        document["working"] = _workings(found.pair, shift)
    sums = {"aacf_sum": found.aacf_sum, "accf_sum": found.accf_sum}
    return document | {"x": found.pair.x, "y": found.pair.y} | sums


def parameters(code: Construction) -> Document:
    """What names a member of a family."""
    return {"family": code.family, "parameters": code.parameters}


def construction(code: Construction, found: Report | None, shift: int | None) -> Document:
    """One entry of the ``pairs`` of build. Without a report, the figures are the theorem's."""
    document = parameters(code) | {"measured": found is not None, "L": code.L, "claimed_Z": code.Z}
    document |= {"f": function(code.f), "g": function(code.g)}
    if found:
        return document | report(found, shift=shift)
    document |= {"q": code.q, "N": code.N, "Z": code.Z, "ratio": code.ratio}
    if shift is not None:
        sums = {"aacf": code.aacf_sum(shift), "accf": code.accf_sum(shift)}
        document["theorem"] = {"shift": shift, **sums}
    return document


def counterexample(example: Counterexample, numbering: Numbering) -> Document:
    """A linear part that breaks a claim."""
    return {
        "shift": example.shift,
        "condition": example.condition,
        "linear": numbering.arrange(example.linear),
        "sum": example.value,
    }


def lemma_shift(found: LemmaShift) -> Document:
    """One entry of the ``shifts`` of lemma."""
    keys = ("shift", "constant", "values", "identity", "holds_by_class", "vanishes")
    classes = [
        {"bits": c.members.bits, **c.members._asdict()}
        | {key: getattr(c, key) for key in ("c", "case", "printed", "identity")}
        | {"expression": c.expression}
        for c in found.classes
    ]
    sums = dict(zip(("aacf_sum", "accf_sum"), found.sums, strict=True))
    return {key: getattr(found, key) for key in keys} | sums | {"classes": classes}


def count(total: Count) -> Document:
    """The size of a family."""
    return {
        key: getattr(total, key)
        for key in ("distinct", "printed", "pairs", "expression", "formulas")
    }


def table(rows: Sequence[TableRow]) -> Document:
    """Table I."""
    return {
        "rows": (
            {key: getattr(row.code, key) for key in ("n", "q", "nu", "k", "N", "Z", "ratio")}
            | {"stirling": row.stirling, "distinct": row.root.distinct, "printed": row.root.printed}
            | {
                "huang": row.huang
                and {"distinct": row.huang.distinct, "printed": row.huang.printed}
            }
            | {"adhikary_as_printed": row.adhikary}
            for row in rows
        )
    }
