"""The proof by forcing: what it proves, what it must not, and what it writes."""

import json
import shlex
from dataclasses import replace

import pytest

from symbolic_rczcp import InputError, decide, parse_theorem, to_latex
from symbolic_rczcp.proving.theorems.effort import NoProof
from symbolic_rczcp.proving.theorems.forcing import prover
from symbolic_rczcp.proving.theorems.forcing.stops import Stop
from symbolic_rczcp.proving.theorems.sweep.instances import Instances
from symbolic_rczcp.proving.theorems.sweep.samples import draw_samples
from symbolic_rczcp.proving.theorems.sweep.sizes import random_instances
from tests.tex import compiled, in_ieee_document, needs_tex
from tests.theorems.texts import EXAMPLES, example, golay

SETS = sorted(f"sets/{path.stem}" for path in (EXAMPLES / "sets").glob("*.thm"))
TRUE = ["complete-code", *(name for name in SETS if "false" not in name)]
DIGITS = "for p >= 2\nfor q divisible by p\n"
PATH = r"\sum_{k=1}^{m-1} x_{\pi(k)} x_{\pi(k+1)}"


def of_digits(start=DIGITS, weight="", member=r"a x_{\pi(1)}", claim="Golay"):
    return (
        f"{start}for m >= 2\nfor \\pi permuting 1..m\nvariables x_1..x_m in Z_p\n"
        f"members {weight} (q/p) {PATH} + (q/p) ({member}) over a in Z_p\nclaim {claim}"
    )


OTHER_SHAPES = {
    "a unit weight": of_digits("for p prime\nfor q divisible by p\nfor 1 <= w <= p-1\n", "w"),
    "weight 2": of_digits("for p >= 3\nwhere p odd\nfor q divisible by p\n", "2"),
    "periodic": of_digits(claim="periodic = 0 on 1..N-1"),
    "a cycle": golay(
        m="for m >= 3",
        members=r"members f + (q/2) ((x_{\pi(m)} + a) x_{\pi(1)} + b x_{\pi(2)}) over a, b",
    ),
    "from the middle": golay(
        where="for 1 <= t <= m-1",
        members=r"members f + (q/2) (a x_{\pi(t)} + b x_{\pi(t+1)}) over a, b",
    ),
    "a ladder": DIGITS
    + r"""for k >= 1
        for m >= k+1
        variables x_1..x_m in Z_p
        let f = \sum_{i=1}^{m-k} x_i x_{i+k} + \sum_{i=1}^k (d_i x_i + s_i x_{m-k+i})
        members (q/p) f over d_1..d_k in Z_p
        sets over s_1..s_k in Z_p
        claim CCC""",
    "bits and trits": r"""for q divisible by 6
        for m >= 2
        for n >= 2
        variables x_1..x_m in Z_2, y_1..y_n in Z_3
        let f = (q/2) \sum_{i=1}^{m-1} x_i x_{i+1} + (q/3) \sum_{i=1}^{n-1} y_i y_{i+1}
        members f + (q/2) a x_1 + (q/3) b y_n over a in Z_2, b in Z_3
        claim Golay""",
    "some whole pieces": DIGITS
    + r"""for m >= 3
        for 0 <= v <= m-2
        for 1 <= r <= p-1
        variables x_1..x_m in Z_p
        members (q/p) (\sum_{k=1}^{m-2} x_k x_{k+1} + a x_1 + b x_m) over a in Z_p, b in Z_p
        first r p^{m-1} + p^v
        claim Golay""",
}


def is_proved_by_forcing(text):
    """The prover alone: no sweep and no replay come to its aid."""
    try:
        theorem = parse_theorem(text)
        prover.prove(theorem, draw_samples(theorem, None).instances)
    except (NoProof, InputError):
        return False
    return True


@pytest.mark.parametrize("name", [*TRUE, *OTHER_SHAPES])
def test_a_true_theorem_is_proved_and_replayed(name):
    decision = decide(parse_theorem(OTHER_SHAPES.get(name) or example(name)))
    assert (decision.verdict, decision.method) == ("proved", "forcing")
    assert decision.replayed > 0


@pytest.mark.parametrize(
    ("name", "stop"),
    [
        ("double-weight", "x_{pi(1)} cannot force, as (2 q/p) x_{pi(1)} x_{pi(2)} is not of the"),
        ("sixth-path", "no term joins a known digit to x_"),
    ],
)
def test_a_false_one_is_refuted_with_a_command_and_the_place_where_forcing_stops(name, stop, rczcp):
    path = EXAMPLES / "sets" / f"false-{name}.thm"
    result = json.loads(rczcp("theorem --format json", path, status=1))
    assert stop in result["stop"]
    command = shlex.split(result["counterexample"]["command"])[1:]
    assert json.loads(rczcp("", *command, "--format=json", status=1))["claim"]["holds"] is False


MUTANTS = [
    ("sets/both-ends", "AACF = 0 on 1..2^{m-1}-1", "AACF = 0 on 1..2^{m-1}"),
    ("sets/both-ends", "0..2^{m-1}-1, 2^{m-1}+1", "0..2^{m-1}-1, 2^{m-1}"),
    ("sets/both-ends", " + t x_m", ""),
    ("sets/cross-set", r"2^{\pi_1(1)-1}", r"2^{\pi_1(1)-1} + 1"),
    ("sets/cross-set", "d_{k-a+1}", "d_a"),
    ("sets/deleted-vertices", r"\sum_{j=1}^{k} d_j", r"\sum_{j=2}^{k} d_j"),
    ("sets/digits", r"s_a x_{\pi_a(m_a)}", r"s_a x_{\pi_a(1)}"),
    ("sets/digits", "d_1..d_k in Z_p", "d_1..d_k"),
    ("sets/far-zone-code", "AACF = 0 on p^v", "AACF = 0 on p^v - 1"),
    ("sets/short-set", "where \\pi_1(1..v) = 1..v\n", ""),
    ("sets/short-set", "d_0 x_m + ", ""),
    ("sets/short-set", "2^{m-1} + 2^{v}", "2^{m-1} + 2^{v} - 1"),
    ("sets/two-radices", r" + e y_{\sigma(1)}", ""),
    ("sets/two-radices", r"\frac{q}{r} g", r"\frac{q}{p} g"),
    ("sets/zone-code", "Z = 2^{m-v}", "Z = 2^{m-v} + 1"),
    ("complete-code", r"\pi_a(m_a)", r"\pi_a(1)"),
]


@pytest.mark.parametrize(("name", "old", "new"), MUTANTS)
def test_the_prover_alone_proves_no_false_variant(name, old, new):
    assert old in example(name)
    assert not is_proved_by_forcing(example(name).replace(old, new))


def plus_term(term, claim="claim Golay"):
    return golay(members=rf"members f + (q/2) a x_{{\pi(1)}} + {term} over a", claim=claim)


CZCP = r"claim CZCP with Z = 2^{\pi(1)-1}"
LATE = r"\lfloor m/40 \rfloor"
FALSE_FAR_OUT = {
    "a weight that is no unit": (
        of_digits("for 2 <= p <= 2000\nwhere p prime\nfor q divisible by p\n", "2003"),
        ("2003", "1009"),
    ),
    "one more edge": (plus_term(r"\sum_{k=40}^m e_k x_k"), ("e_k x_k", "e_k x_k x_1")),
    "a short path": (golay(), ("^{m-1}", r"^{\min(m-1, 39)}")),
    "a wider zone": (plus_term("0", CZCP), (CZCP, f"{CZCP} + {LATE}")),
    "a digit that is not free": (golay(more="first 2^m"), ("first 2^m", f"first 2^m - {LATE}")),
    "a digit that does not exist": (plus_term(r"\sum_{k=40}^m e_k x_k"), ("e_k x_k", "x_{k+1}")),
    "a constant between neighbours": (plus_term(r"a \sum_{k=40}^m e_k"), ("claim Golay", CZCP)),
    "a fraction": (plus_term(f"{LATE} q x_1"), (" q x_1", " (q/3) x_1")),
    "two equal sets": (
        example("sets/digits").replace(
            "+ s_a x_{\\pi_a(m_a)})", r") + (q/p) \sum_{b=1}^{k} s_b x_{\pi_b(m_b)}"
        ),
        ("{b=1}^{k}", r"{b=1}^{\min(k, 39)}"),
    ),
}


def proof_from_small_guides(text):
    theorem = parse_theorem(text)
    small = [next(filter(None, Instances(theorem, size))) for size in (2, 3, 5)]
    small += [found for size in (3, 5) for found in random_instances(theorem, size)]
    return prover.prove(theorem, [i for i in small if i.integers.get("p", 2) < 10])


@pytest.mark.parametrize("name", FALSE_FAR_OUT)
def test_the_steps_are_checked_for_all_sizes_and_not_only_in_the_guides(name):
    """The two statements have the same small instances, so only the solver tells them apart."""
    true, (old, new) = FALSE_FAR_OUT[name]
    assert proof_from_small_guides(true).rounds
    with pytest.raises(NoProof) as refusal:
        proof_from_small_guides(true.replace(old, new))
    assert not isinstance(refusal.value, Stop)


def test_a_proof_with_a_step_left_out_fails_its_replay():
    theorem = parse_theorem(example("sets/digits"))
    instances = draw_samples(theorem, None).instances
    proof = prover.prove(theorem, instances)
    (first, *others) = proof.rounds
    for steps in (first.block.steps[1:], first.block.steps[:-1]):
        shorter = replace(first, block=replace(first.block, steps=steps))
        with pytest.raises(NoProof):
            list(map(replace(proof, rounds=(shorter, *others)).replay, instances))


def test_the_written_proof_has_the_steps_in_the_files_letters(rczcp):
    said = " ".join(rczcp("theorem", EXAMPLES / "sets/short-set.thm").split())
    for words in (
        "d_0 forces x_m",
        "For a = 1..k, d_a forces x_{pi_a(1)}",
        "The positions form a first piece of 2^{m-1} and a last piece of 2^v, which the known x_m",
        "so is x_{pi_a(b)} (as pi_1(1..v) = 1..v), which forces it",
        "the two positions are equal, so no summand is left for tau != 0.",
    ):
        assert words in said


def test_the_written_proof_follows_a_renamed_file(rczcp):
    text = example("sets/zone-code").replace("\\pi", "\\sigma").replace("s_", "t_")
    said = " ".join(rczcp("theorem -", stdin=text).split())
    assert "d_a forces x_{sigma_a(1)}" in said
    assert "x_{pi" not in said
    assert "no summand is left for 1 <= |tau| <= 2^{m-v} - 1 = Z - 1." in said


@needs_tex
@pytest.mark.parametrize("name", ["sets/digits", "sets/short-set", "sets/two-radices"])
def test_a_written_proof_fits_a_column(name, tmp_path):
    passage = to_latex(decide(parse_theorem(example(name))))
    start, end = passage.index(r"\begin{proof}"), passage.index(r"\end{proof}") + 11
    boxed = (
        rf"{passage[:start]}\setbox0\vbox{{{passage[start:end]}}}"
        rf"\ifdim\ht0>\textheight Too long.\else It fits.\fi{passage[end:]}"
    )
    faults, text = compiled(in_ieee_document(boxed), tmp_path)
    assert not faults
    assert "It fits." in text
