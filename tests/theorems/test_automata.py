from itertools import islice
from random import Random

import pytest

from symbolic_rczcp import InputError, limits, parse_theorem
from symbolic_rczcp.proving.theorems.automata import class_sums
from symbolic_rczcp.proving.theorems.automata.prover import Prover
from symbolic_rczcp.proving.theorems.automata.zone_words import Words
from symbolic_rczcp.proving.theorems.sweep.building import build
from symbolic_rczcp.proving.theorems.sweep.checking import probe
from symbolic_rczcp.proving.theorems.sweep.instances import Instances
from symbolic_rczcp.proving.theorems.sweep.sizes import Sweep, random_instances
from tests.theorems import literal
from tests.theorems.mutations import mutant
from tests.theorems.texts import OTHER_FALSE, OTHER_TRUE, TRUE, example

TEXTS = {name: example(name) for name in [*TRUE, "false-any-permutation"]} | OTHER_TRUE


def compared(text, fine=False, same_characters=True):
    """Compare every instance in up to 4 variables, and two in 5. Count the sums that are not 0."""
    theorem = parse_theorem(text)
    cases = list(Prover(theorem).planned({}, fine))
    small = [i for size in range(5) for i in islice(filter(None, Instances(theorem, size)), 12)]
    instances = [*small, *islice(random_instances(theorem, 5), 2)]
    assert instances
    return sum(literal.compare(cases, i, fine, same_characters) for i in instances)


@pytest.mark.parametrize("name", [name for name in TEXTS if name != "two blocks"])
def test_the_automata_give_the_literal_sum_of_each_class(name):
    assert compared(TEXTS[name]) > 0


@pytest.mark.parametrize("name", ["root", "two-more"])
def test_so_do_those_of_the_finer_cases(name):
    assert compared(TEXTS[name], fine=True) > 0


@pytest.mark.parametrize("name", ["true for q = 2 alone", "a constant in a czcp", "zccs"])
def test_so_do_those_of_false_theorems(name):
    assert compared(OTHER_FALSE[name], same_characters=False) > 0


def test_the_comparison_would_show_a_wrong_window(monkeypatch):
    monkeypatch.setattr(class_sums, "_rank", lambda edge, bit, so_far: 0)
    with pytest.raises(AssertionError):
        compared(example("root"))


def test_the_comparison_would_show_a_zone_that_is_left_out(monkeypatch):
    monkeypatch.setattr(Words, "accepts", lambda words, number: False)
    with pytest.raises(AssertionError):
        compared(example("golay"))


def verdicts(text):
    """What the sweep and the prover say of a theorem, each on its own."""
    try:
        theorem = parse_theorem(text)
    except InputError:
        return "error", "error"
    sweep, prover = Sweep(theorem, None), Prover(theorem)
    try:
        sweep.run_within(4_000_000, largest=6)
        larger = (i for size in (7, 8, 9) for i in islice(random_instances(theorem, size), 1))
        swept = (
            "false"
            if sweep.counterexample or any(probe(theorem, build(theorem, i)) for i in larger)
            else "true"
        )
    except InputError:
        swept = "error"
    try:
        prover.run()
    except InputError:
        return swept, "error"
    if prover.counterexample is not None:
        assert prover.counterexample.variables > sweep.size, text
        return swept, "false"
    return swept, "open" if prover.reason else "true"


@pytest.mark.parametrize("name", TRUE)
def test_the_prover_and_the_sweep_agree_on_mutants(name, monkeypatch):
    monkeypatch.setattr(limits, "PROVER_STEPS", limits.Limit(5_000_000, ""))
    random, seen = Random(name), set()
    for _ in range(6 if name == "root" else 12):
        text = mutant(example(name), random)
        swept, proved = verdicts(text)
        assert proved != "true" or swept == "true", text
        seen.add(proved)
    assert "false" in seen


@pytest.mark.parametrize("size", [10, 12, 15])
@pytest.mark.parametrize("name", ["golay", "perfect"])
def test_a_mutant_that_first_fails_beyond_the_sweep_is_refuted(name, size):
    late = rf" + \frac{{q}}{{2}} \sum_{{k={size - 1}}}^{{m-1}} x_{{\pi(k)}} x_{{\pi(k+1)}} + c_0"
    assert verdicts(example(name).replace(" + c_0", late)) == ("true", "false")
