"""Each step that stands between a false statement and the verdict "proved"."""

from dataclasses import replace

import pytest

from symbolic_rczcp import InputError, decide, parse_theorem, to_latex
from symbolic_rczcp.proving.theorems import decision
from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems.automata import budget
from symbolic_rczcp.proving.theorems.automata import prover as automata
from symbolic_rczcp.proving.theorems.automata.cells.cuts import Cuts
from symbolic_rczcp.proving.theorems.effort import NoProof, OutOfTime
from symbolic_rczcp.proving.theorems.statement import ConditionClause
from symbolic_rczcp.proving.theorems.sweep.measuring import Refuted
from symbolic_rczcp.proving.theorems.symbolic.cases import Case
from symbolic_rczcp.proving.theorems.symbolic.definedness import facts_of
from symbolic_rczcp.proving.theorems.symbolic.divisibility import Divisibility
from symbolic_rczcp.proving.theorems.symbolic.paths import Interval
from symbolic_rczcp.proving.theorems.symbolic.polynomials import Polynomial
from tests.said import each_form, plain
from tests.theorems.guarded import OF_THE_AUTOMATA, OF_THE_FACTS, TWICE, M, ordered, permuted
from tests.theorems.texts import IN_ORDER, example, golay

LONG = "for m >= 30"
"""No instance can be measured."""


def decided(text, **options):
    return decide(parse_theorem(text), **options)


def reason_of(prove, *arguments):
    with pytest.raises(NoProof) as caught:
        prove(*arguments)
    return str(caught.value)


@pytest.mark.parametrize("name", OF_THE_AUTOMATA)
def test_the_automata_stop_at_their_guard(name):
    theorem = parse_theorem(OF_THE_AUTOMATA[name])
    assert name.partition(";")[0] in reason_of(automata.prove, theorem, None)


@pytest.mark.parametrize("name", OF_THE_FACTS)
def test_no_facts_are_given_of_what_may_make_no_sense(name):
    assert name.partition(";")[0] in reason_of(facts_of, parse_theorem(OF_THE_FACTS[name]))


GUARDED = {text: name for name, text in [*OF_THE_FACTS.items(), *OF_THE_AUTOMATA.items()]}


@pytest.mark.parametrize("text", GUARDED, ids=GUARDED.values())
def test_each_guarded_statement_fails_in_a_large_instance(text):
    try:
        assert decided(text).counterexample.variables >= 12
    except InputError as error:
        assert error.instance.integers  # noqa: PT017


def test_a_number_too_large_to_work_with_stops_the_automata():
    theorem = parse_theorem(ordered("((3^{60})^{60} + 1) x_1 x_2"))
    assert "a number is too large" in reason_of(automata.prove, theorem, None)


@pytest.mark.parametrize(
    ("early", "reason"),
    [
        (tree.Entry("pi", None, 1), "a permutation is used before its clause"),
        (tree.Digit("x", 1), "a bound holds a variable"),
    ],
)
def test_the_automata_stop_at_a_tree_that_no_file_gives(early, reason):
    theorem = parse_theorem(permuted())
    clause = ConditionClause(
        1, tree.Comparison(tree.Added((early, tree.Entry("pi", None, 1))), "=", 2)
    )
    theorem = replace(theorem, clauses=(clause, *theorem.clauses))
    assert reason in reason_of(automata.prove, theorem, None)


def test_a_line_is_not_cut_outside_its_variables():
    cuts = Cuts(Case({}), Interval(Polynomial.of(1), Polynomial.of(12)), None)
    assert cuts.cut("index", Polynomial.of(5)) == 1
    for place in (0, 14):
        assert reason_of(cuts.cut, "index", Polynomial.of(place)) == (
            "its places cannot be put in order"
        )


def test_a_weight_without_a_value_is_not_dropped():
    numbers = Divisibility(facts_of(parse_theorem(ordered())))
    assert reason_of(numbers.modulo_q, tree.Divided(1, 0)) == "a number may have no value"


def test_a_power_of_0_is_not_dropped_since_its_exponent_may_be_0():
    result = decided(ordered("(q/2) 0^{mod(m, 17) + mod(m + 1, 19)} x_1 x_3"))  # 1 at m = 170
    assert result.verdict == "checked"


def with_the_next(members):
    """Four sequences of length 2, whose ACCF sum is 0 at one of the shifts 1 and -1."""
    formulas = ", ".join(f"(q/2) * ({member})" for member in members)
    return ordered(f="", members=f"members {formulas}", more="first 2", claim="claim ACCF = 0 on 1")


ONE_SIDED = {
    ("between", -1): ordered(
        f=r"let f = \frac{q}{2} \sum_{k=2}^{m-1} x_k x_{k+1}",
        members="members f + (q/2) (d x_2 + (1-p) b x_1 + p a x_1 + p b) over a, b, d",
        more="sets over p",
        claim="claim ZCCS with Z = 2",
    ),
    ("ACCF", -1): with_the_next(["0", "0", "x_1", "1 + x_1"]),
    ("ACCF", 1): with_the_next(["1 + x_1", "x_1", "0", "0"]),
}


@pytest.mark.parametrize(("sum", "shift"), ONE_SIDED)
def test_the_automata_see_a_failure_at_one_sign_of_a_shift(sum, shift):
    with pytest.raises(Refuted) as caught:
        automata.prove(parse_theorem(ONE_SIDED[sum, shift]), None)
    assert (caught.value.counterexample.sum, caught.value.counterexample.shift) == (sum, shift)


def test_a_class_that_does_not_cancel_is_no_proof_though_nothing_is_measured(monkeypatch):
    monkeypatch.setattr(automata.Prover, "_measure", lambda prover, instance: False)
    theorem = parse_theorem(ordered(members=TWICE))
    assert "does not cancel by itself" in reason_of(automata.prove, theorem, None)


def test_a_failure_too_large_to_measure_is_no_proof():
    theorem = parse_theorem(ordered(m=LONG, members=TWICE))
    assert "it may fail at 30 variables" in reason_of(automata.prove, theorem, None)


def out_of_time(*arguments):
    raise OutOfTime


def test_a_search_that_is_cut_short_is_no_proof(monkeypatch):
    theorem = parse_theorem(ordered(members=TWICE))
    monkeypatch.setattr(budget.limits, "PROVER_STEPS", budget.limits.Limit(10, ""))
    assert "past the limit of 10 steps" in reason_of(automata.prove, theorem, None)
    monkeypatch.setattr(budget.Budget, "spend", out_of_time)
    assert reason_of(automata.prove, theorem, None) == "its search ran out of time"


MISREAD = {
    "the instance falls into no case": (
        ordered(m=LONG + "\nfor 1 <= v <= 1", members="members f, f + (q/2) x_v"),
        ordered(m=LONG + "\nfor 1 <= v <= 2", members="members f, f + (q/2) x_v"),
    ),
    "the prover's functions are not those of the plain expansion": (
        ordered(m=LONG),
        ordered("x_1 x_3", m=LONG),
    ),
    "the prover's window is not that of the plain expansion": (
        ordered(m=LONG),
        ordered(m=LONG, more="first 2^m - 1"),
    ),
    "a variable has no colour": (
        permuted(
            m=LONG,
            where=r"where \pi(1..m-1) = 1..m-1",
            claim="claim ZCP with Z = 2^{m-1}",
            more="first 2^{m-1}",
        ),
        permuted(m=LONG, claim="claim ZCP with Z = 2^{m-1}", more="first 2^{m-1}"),
    ),
    "the automata leave out a class of the shift": (
        ordered(m=LONG, members="members 0, (q/2) x_1", f="", claim="claim ZCP with Z = 2"),
        ordered(m=LONG, members="members 0, (q/2) x_1", f="", claim="claim ZCP with Z = 3"),
    ),
}


@pytest.mark.parametrize("fault", MISREAD)
def test_a_prover_that_reads_a_true_statement_for_a_false_one_fails_its_replay(monkeypatch, fault):
    true, false = map(parse_theorem, MISREAD[fault])
    proof = replace(automata.prove(true, None), theorem=false)
    monkeypatch.setattr(automata, "prove", lambda *arguments: proof)
    result = decide(false, certificate=True)
    assert (result.verdict, result.holds, result.certificate) == ("checked", False, None)
    assert "the replay of its proof failed at m = 3" in result.reason
    assert fault in result.reason


@each_form
def test_so_does_one_whose_automata_are_wrong(monkeypatch, rczcp, form):
    monkeypatch.setattr(Cuts, "is_unmoved", lambda cuts, interval: True)
    text = OF_THE_AUTOMATA["a sum joins neighbours by index"].replace(M, LONG)
    assert automata.prove(parse_theorem(text), None).cases > 0
    said = plain(rczcp(f"theorem - --format {form}", stdin=text, status=3))
    assert "Checked, but not proved: even the smallest instances are too large" in said
    assert "does not add up to 0" in said
    assert "Proved" not in said


class Credulous:
    """A proof of anything, whose replay finds no fault."""

    method, cases, states, argument = "automata", 1, 1, None

    def replay(self, instance):
        pass


@pytest.fixture
def credulous(monkeypatch):
    monkeypatch.setattr(decision._Run, "_provers", lambda run: {"automata": Credulous})


@pytest.mark.usefixtures("credulous")
class TestWithAProverThatProvesAnything:
    def test_a_statement_too_long_to_measure_passes(self):
        assert decided(ordered(m=LONG, members=TWICE)).verdict == "proved"

    def test_the_samples_are_measured(self, monkeypatch):
        monkeypatch.setattr(decision, "_FIRST_SWEEP", 0)
        monkeypatch.setattr(decision, "_MEASURED_IN_A_REPLAY", 2**15)
        assert decided(ordered(members=TWICE)).counterexample.variables == 12

    def test_a_constant_that_no_sample_passes_leaves_it_checked(self):
        result = decided(ordered(r"(q/2) \sum_{k=400}^{m-1} x_k x_{k+1}", m=LONG))
        assert result.verdict == "checked"
        assert "cannot be replayed: its constant 400 is past the limit of 300" in result.reason

    def test_so_does_a_replay_that_runs_out_of_time(self, monkeypatch):
        monkeypatch.setattr(Credulous, "replay", out_of_time)
        result = decided(ordered(m=LONG, members=TWICE))
        assert result.verdict == "checked"
        assert result.reason == "its proof could not be finished and replayed within the limits"

    def test_a_statement_about_nothing_is_refused(self):
        with pytest.raises(InputError, match="no instance meets these bounds and conditions"):
            decided(ordered(where="where m even\nwhere m odd", members=TWICE))

    def test_a_yes_up_to_a_size_is_not_called_proved(self):
        result = decided(permuted(r"(q/2) \sum_{k=20}^{m-1} x_k x_{k+1}"), up_to=15)
        assert (result.verdict, result.holds, result.cases) == ("checked", True, 1)


def test_a_sweep_with_a_gap_proves_nothing(monkeypatch):
    monkeypatch.setattr(decision, "_SECOND_SWEEP", 10**10)
    text = ordered(
        q="for q = 2",
        m="for m = 12\nfor t >= 0",
        f=f"let f = {IN_ORDER}",
        members=r"members f, f + x_1 + \lfloor t/5000 \rfloor x_2",
        more="first 8",
    )
    result = decided(text)
    assert (result.verdict, result.swept, len(result.gaps)) == ("checked", 12, 1)
    assert decided(text.replace("t >= 0", "t = 5000")).verdict == "refuted"


def test_nor_does_one_that_stops_before_the_last_size():
    result = decided(ordered(m="for 29 <= m <= 30", members=TWICE))
    assert (result.verdict, result.gaps) == ("checked", ())


@each_form
def test_a_counterexample_is_called_the_least_only_after_a_full_sweep(rczcp, form):
    def said(text):
        return plain(rczcp(f"theorem - --format {form}", stdin=text, status=1))

    least, found = (
        "No counterexample has fewer",
        "It is the smallest counterexample that was found.",
    )
    for text, right, wrong in [
        (example("false-one-wider"), least, found),
        (example("false-from-13"), found, least),
        (
            ordered(r"(q/2) \sum_{k=3}^{m-1} x_k x_{k+1} + mod(t, 3)", m="for m >= 2\nfor t >= 0"),
            found,
            least,
        ),
    ]:
        assert right in said(text)
        assert wrong not in said(text)


@pytest.mark.parametrize(
    ("bounds", "printed"),
    [
        ("0 <= v <= m", r"0 \le v \le m$"),
        ("0 < v < m", r"1 \le v \le m - 1$"),
        ("0 <= v < m", r"0 \le v \le m - 1$"),
        ("v > 2", r"v \ge 3$"),
    ],
)
def test_a_strict_bound_is_not_printed_as_a_weak_one(bounds, printed):
    assert printed in to_latex(parse_theorem(golay(m=f"{M}\nfor {bounds}", more="trim v - v")))
