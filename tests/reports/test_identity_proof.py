"""The written proof by identities. Its identities were worked out by hand."""

import re
from functools import cache

import pytest

from symbolic_rczcp import decide, parse_theorem
from symbolic_rczcp.render import latex, text
from symbolic_rczcp.reports.identity_proof import written
from tests.said import plain
from tests.tex import compiled, needs_tex
from tests.theorems.given_texts import EXAMPLES, GOLAY, TRUE, given


@cache
def proof_of(theorem):
    return written(decide(parse_theorem(theorem)).argument)


def words(theorem):
    return plain(text.render(proof_of(theorem)))


@pytest.mark.parametrize(
    "sentence",
    [
        "Take sigma = +/- 1 with y = sigma x on the first W entries, and so y = -sigma x on the",
        "the exponents of e lie in [0, L - W - 1], and those of f in [W, L - 1].",
        "e e* + f f* = (x x* + y y*)/2 = L + E for some E whose exponents k have "
        "W + 1 <= |k| <= L - W - 1.",
        "At each position, one of c and d is 0 and the other is +/- 1.",
        "take e, f and E at z^K, which multiplies the exponents by K: those of e lie in",
        "u = e c + f c + sigma z^{L K-K} e* d - sigma z^{L K-K} f* d",
        "R = 2 e e* c c* + 2 f f* c c* + 2 e e* d d* + 2 f f* d d* = 2 L K + 2 K E",
        "of E have Z < W K + K <= |k| <= L K - W K - K < N - Z.",
        "of each term have 0 <= |k| <= L K - W K - 1 < N - Z.",
        "So the ACCF sum is 0 for N - Z <= |tau| <= N - 1.",
        "Indeed, let p and r be their sum and difference.",
    ],
)
def test_the_proof_of_turyns_product_has_each_step(sentence):
    assert sentence in words(given("turyn"))


@pytest.mark.parametrize(
    ("name", "sentence"),
    [
        ("insertion", "= 4 K + 4 - 4 z^{-2 K} d - 4 z^{2 K} d*"),
        ("insertion", "have Z < K + 1 <= |k| <= 2 K - W < N - Z."),
        ("insertion", "As a = b on the first W entries, the exponents of c lie in [0, K - 1], and"),
        ("perfect", "The ACCF sum is R^+ = u v* + v u*. Multiply out: R^+ = 2 a a* - 2 b b*"),
        ("mates", "By symmetry, take i < j. Multiply out: R(1, 2) = 0"),
        ("periodic", "The periodic sum is P = (1 + z^N + z^(-N)) (a a* + b b*)."),
        ("orthogonal at shift 0", "Let B = a a* - K; its exponents k have 1 <= |k| <= K - 1."),
        (
            "a golay pair that agrees",
            "then they are opposite (equal) on n entries at the other end",
        ),
        (
            "between the multiples of a stride",
            "in steps of 2, up to their sign, and none of these is in a zone.",
        ),
        ("any root in the middle", "Each of u and v is one root of unity."),
    ],
)
def test_other_proofs_say_what_they_use(name, sentence):
    assert sentence in words(TRUE[name])


def test_a_proof_states_no_lemma_that_it_does_not_use():
    assert "one end" not in words(given("perfect")) + words(given("insertion"))


def test_a_proof_takes_no_letter_of_the_file():
    theorem = GOLAY.replace("a, b", "z, p") + "members z || p, z || -p\nclaim Golay"
    assert "a = z + w^K p" in words(theorem)
    assert "the polynomial x = x_0 + ... + x_(n-1) w^(n-1)" in words(theorem)


def test_a_proof_that_is_longer_than_a_column_is_not_printed():
    assert re.fullmatch(
        r"The proof has \d+ terms, and is too long .*", words(TRUE["five doublings"])
    )


@needs_tex
def test_each_proof_fits_a_column(tmp_path):
    names = [*EXAMPLES, "a zccs", "a code of four", "turyn with longer ends", "periodic"]
    boxes = "".join(
        rf"\setbox0\vbox{{\hsize\columnwidth {latex.body(proof_of(TRUE[name]))}}}"
        r"\ifdim\ht0>\textheight too long\else fits\fi\par "
        for name in names
    )
    before, after = latex.frame(["amsmath", "amssymb"], standalone=True)
    faults, page = compiled(before + boxes + after, tmp_path)
    assert (faults, page.count("fits"), boxes.count(r"\begin{proof}")) == ([], *[len(names)] * 2)
