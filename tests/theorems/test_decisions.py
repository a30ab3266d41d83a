import pickle
from concurrent.futures import ThreadPoolExecutor
from math import factorial

import pytest

from symbolic_rczcp import InputError, decide, limits, parse_theorem, read_theorem
from symbolic_rczcp.proving.theorems import decision
from tests.oracle import literal_failures
from tests.theorems.texts import (
    EXAMPLES,
    IN_ORDER,
    OTHER_FALSE,
    OTHER_TRUE,
    TRUE,
    UNCOVERED,
    example,
    golay,
    in_order,
)


def decided(text, **options):
    return decide(parse_theorem(text), **options)


@pytest.mark.parametrize("name", TRUE)
def test_the_true_examples_are_proved(name):
    result = decide(read_theorem(EXAMPLES / f"{name}.thm"))
    assert (result.verdict, result.counterexample, result.reason) == ("proved", None, None)
    assert min(result.cases, result.instances) > 0


@pytest.mark.parametrize("name", OTHER_TRUE)
def test_other_true_theorems_are_proved(name):
    assert decided(OTHER_TRUE[name]).verdict == "proved"


@pytest.mark.parametrize(
    ("name", "variables"), [("one-wider", 4), ("any-permutation", 4), ("from-13", 13)]
)
def test_the_false_examples_are_refuted_at_their_least_size(name, variables):
    result = decided(example(f"false-{name}"))
    assert (result.verdict, bool(result)) == ("refuted", False)
    assert result.counterexample.variables == variables


@pytest.mark.parametrize("name", OTHER_FALSE)
def test_a_counterexample_fails_by_the_plain_loop_too(name):
    result = decided(OTHER_FALSE[name])
    found, kind = result.counterexample, result.theorem.claim
    code = [[[f.truth_table()[u] for u in found.window] for f in fs] for fs in found.functions]
    assert (found.sum, found.shift, found.sets) in literal_failures(code, found.q, kind, found.Z)


def cut_from(size):
    """Golay pairs with the path cut from some number of variables on."""
    return in_order(f=f"let f = {IN_ORDER} + {IN_ORDER.replace('k=1', f'k={size - 1}')}")


@pytest.mark.parametrize("size", [11, 14, 17])
def test_a_failure_beyond_the_sweep_is_found(size):
    result = decided(cut_from(size))
    assert result.swept < size - 1
    assert result.counterexample.variables == size


def test_a_failure_too_large_to_measure_is_not_proved():
    result = decided(cut_from(41))
    assert (result.verdict, result.holds) == ("checked", False)
    assert result.reason.endswith("it may fail at 41 variables, which is too many to measure")


def test_what_no_prover_covers_is_only_checked():
    result = decided(UNCOVERED)
    assert (result.verdict, result.holds, result.cases) == ("checked", False, 0)
    assert result.reason.startswith("forcing works in each instance that was drawn, but")
    assert result.reason.endswith("the automata do not cover periodic sums")
    assert result.swept >= 2


def test_a_search_past_its_limit_is_only_checked(monkeypatch):
    monkeypatch.setattr(limits, "PROVER_STEPS", limits.Limit(200_000, ""))
    result = decided(example("root"))
    assert result.verdict == "checked"
    assert result.reason.endswith("its search grew past the limit of 200,000 steps")


def test_finitely_many_instances_are_proved_by_the_sweep():
    result = decided(UNCOVERED.replace("m >= 2", "2 <= m <= 3"))
    assert (result.verdict, result.instances, result.cases) == ("proved", 2 + 6, 0)


def test_a_bounded_claim_is_about_its_sizes_alone():
    assert decided(example("false-from-13"), up_to=12).holds
    assert decided(example("false-from-13"), up_to=13).verdict == "refuted"
    result = decided(golay(), up_to=4)
    assert (result.verdict, result.holds) == ("checked", True)
    assert result.instances == sum(factorial(m) for m in (2, 3, 4))


def test_the_sweep_counts_every_admissible_instance(monkeypatch):
    monkeypatch.setattr(decision, "_SECOND_SWEEP", 10**8)
    admissible = sum(
        factorial(nu) * factorial(n - 2 - nu) for n in (4, 5, 6) for nu in range(n - 2)
    )
    assert decided(example("root"), up_to=6).instances == admissible
    assert decided(example("complete-code"), up_to=3).instances == 2 * 2 + 6 * 4


def test_a_sweep_past_its_limit_is_refused():
    with pytest.raises(InputError, match="a sweep up to 30 variables is past the limit"):
        decided(UNCOVERED, up_to=30)


def test_an_executor_gives_the_same_decision():
    with ThreadPoolExecutor(2) as executor:
        for text in (golay(), example("false-one-wider")):
            theorem = parse_theorem(text)
            assert decide(theorem, up_to=4, executor=executor) == decide(theorem, up_to=4)


def test_a_decision_can_be_pickled():
    result = decided(example("false-one-wider"))
    again = pickle.loads(pickle.dumps(result))
    assert again.counterexample == result.counterexample
    assert decide(again.theorem).verdict == "refuted"


def test_decide_says_what_it_takes():
    with pytest.raises(InputError, match=r"read_theorem\(path\)"):
        decide("root.thm")
