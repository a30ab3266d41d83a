"""The file that states a step of ``best`` gives the same sequences as its function."""

import pytest

from symbolic_rczcp import (
    SequencePair,
    best,
    block_product,
    concatenation,
    golay_pair,
    insertion,
    instance_of,
    join,
    padded_zcp,
    parse_theorem,
    turyn_product,
)
from symbolic_rczcp.constructions import steps
from tests.theorems.given_texts import given
from tests.theorems.texts import EXAMPLES


def turned(pair):
    """The pair as the functions first turn it: it starts equal, and with its longer end."""
    x, y, q = pair.x, pair.y, pair.q
    y = (y + x[0] - y[0]) % q
    head, tail = steps.ends(SequencePair(x, y, q))
    return (
        SequencePair(x, y, q) if head >= tail else SequencePair(x[::-1], (y[::-1] + q // 2) % q, q)
    )


CZCPS = [turned(best(N, q).pair) for N, q in [(6, 2), (12, 2), (7, 4), (9, 6)]]
BINARY = [turned(golay_pair(K)) for K in (2, 4, 10)]
GOLAYS = [*BINARY, *(turned(golay_pair(K, 4)) for K in (3, 5, 6))]
STEPS = {
    "concatenation": (concatenation, [{"u": pair} for pair in CZCPS]),
    "perfect": (concatenation, [{"a": pair} for pair in GOLAYS]),
    "turyn": (turyn_product, [{"x": x, "a": a} for x in CZCPS for a in BINARY]),
    "block-product": (block_product, [{"x": x, "a": a} for x in BINARY for a in GOLAYS]),
    "insertion": (insertion, [{"a": pair} for pair in GOLAYS]),
    "padding": (padded_zcp, [{"a": pair} for pair in GOLAYS]),
    "join": (join, [{"a": a, "u": u} for a in CZCPS for u in CZCPS]),
}


@pytest.mark.parametrize("name", STEPS)
def test_the_file_and_the_function_give_the_same_pair(name):
    (function, choices), theorem = STEPS[name], parse_theorem(given(name))
    for pairs in choices:
        made = function(*pairs.values())
        members = instance_of(theorem, q=made.q, **pairs).sequences
        assert members.rows.tolist() == made.rows.tolist()


def test_make_proofs_proves_each_file():
    assert f"STEPS := {' '.join(STEPS)}\n" in (EXAMPLES.parents[1] / "Makefile").read_text()


def test_each_step_has_a_file_or_is_named_in_the_manual():
    public = {name for name, f in vars(steps).items() if "Examples" in (f.__doc__ or "")}
    public = {name for name in public if getattr(steps, name).__module__ == steps.__name__}
    assert public - {function.__name__ for function, _ in STEPS.values()} == {"linear_phase"}
    assert "`linear_phase` cannot be stated" in (EXAMPLES.parents[1] / "docs/given.md").read_text()
