"""One instance of a theorem: which is chosen, what it holds, and what is refused."""

import json
from itertools import permutations, product

import pytest

from symbolic_rczcp import InputError, SequencePair, instance_of, parse_theorem, read_theorem
from tests.oracle import literal_failures, literal_width
from tests.theorems.texts import EXAMPLES, example, golay

FILES = sorted(str(path.relative_to(EXAMPLES))[:-4] for path in EXAMPLES.rglob("*.thm"))
ROOT_VALUES = "--let pi=1,3,2 --let nu=1 --let c_2=1 --q 4"


def instance(name, **values):
    return instance_of(read_theorem(EXAMPLES / f"{name}.thm"), **values)


def rows_of(found):
    return [members.rows.tolist() for members in found.sets]


def root_pair():
    """The pair of ROOT_VALUES, from the formula in root.thm."""
    a, b = [], []
    for x5, _, x3, x2, x1 in product((0, 1), repeat=5):
        low = (1 - x1) * (1 - x3) + (1 - x3) * (1 - x2)
        f = 2 * ((1 - x5) * low + x5 * (x1 * x3 + x3 * x2) + x5 * x1) + x2
        a.append(f % 4)
        b.append((f + 2 * x5) % 4)
    return [a[6:-6], b[6:-6]]


@pytest.fixture
def run(rczcp):
    def on_file(command, name, flags="", **settings):
        return rczcp(command, EXAMPLES / f"{name}.thm", *flags.split(), **settings)

    return on_file


@pytest.mark.parametrize("name", [name for name in FILES if "false" not in name])
def test_the_least_instance_of_a_true_theorem_meets_the_definitions(name):
    found = instance(name)
    assert found.check.holds
    if found.theorem.kind is not None:
        assert not literal_failures(rows_of(found), found.q, found.theorem.claim, found.check.Z)


def test_the_sequences_are_those_of_the_formula():
    found = instance("root", pi=[1, 3, 2], nu=1, c_2=1, q=4)
    assert rows_of(found) == [root_pair()]
    assert (found.Z, found.chosen) == (literal_width(*root_pair(), 4), ("n",))


def test_sets_and_members_run_over_their_digits():
    found = instance("sets/digits", p=3, q=6, **{"c_{1,2}": 1})
    code = [[[(2 * (d + s) * x + x * x) % 6 for x in range(3)] for d in range(3)] for s in range(3)]
    assert rows_of(found) == code


def test_a_given_pair_is_used_as_it_is_given():
    found = instance("given/perfect", a=SequencePair([0, 0, 2], [0, 1, 0], 4))
    assert rows_of(found) == [[[0, 0, 2, 0, 1, 0], [0, 0, 2, 2, 3, 2]]]
    assert found == instance("given/perfect", a=[0, 0, 2], b=[0, 1, 0], q=4)


@pytest.mark.parametrize(
    ("name", "values", "q", "parameters"),
    [
        ("root", {}, 2, {"n": 4, "nu": 0, "pi": [1, 2]}),
        ("root", {"nu": 3}, 2, {"n": 6, "nu": 3, "pi": [1, 2, 3, 4]}),
        ("perfect", {"m": 14}, 2, {"m": 14, "b": 0, "pi": [14, *range(1, 14)]}),
        ("sets/two-radices", {"q": 15, "r": 5}, 15, {"p": 3, "m": 1, "n": 1}),
        ("complete-code", {"pi_2": [1]}, 2, {"m": 2, "k": 2, "pi_1": [2]}),
        ("complete-code", {"m_2": 3, "k": 3}, 2, {"m": 5, "pi_2": [2, 3, 4], "pi_3": [5]}),
        ("given/perfect", {"K": 3}, 4, {"K": 3}),
        ("given/turyn", {"W": 5}, 2, {"L": 12, "K": 1}),
    ],
)
def test_what_is_not_given_is_as_small_as_it_can_be(name, values, q, parameters):
    found = instance(name, **values)
    assert found.q == q
    assert parameters.items() <= found.parameters.items()


@pytest.mark.parametrize(
    ("condition", "holds"),
    [
        (r"\pi(1) > \pi(m) + 2", lambda m, pi: pi[0] > pi[-1] + 2),
        (r"\pi(1) + \pi(2) = 9", lambda m, pi: pi[0] + pi[1] == 9),
        (r"m odd and \pi(2) = m", lambda m, pi: m % 2 == 1 and pi[1] == m),
        (r"\pi(1) = 5 or \pi(m) = m - 3", lambda m, pi: pi[0] == 5 or pi[-1] == m - 3),
        (
            r"m > 4 and \pi(i) != i for all 1 <= i <= m",
            lambda m, pi: m > 4 and all(e != i for i, e in enumerate(pi, 1)),
        ),
    ],
)
def test_the_instance_is_the_first_of_a_full_list(condition, holds):
    listed = ((m, list(pi)) for m in range(2, 7) for pi in permutations(range(1, m + 1)))
    m, pi = next(values for values in listed if holds(*values))
    theorem = parse_theorem(golay(where=f"where {condition}"))
    assert instance_of(theorem).parameters == {"m": m, "pi": pi}


def test_coefficients_are_reduced_and_may_come_as_a_list():
    found = instance("golay", c=[1, 6, 3], w=-1, q=4)
    assert found.coefficients == {"c_0": 1, "c_1": 2, "c_2": 3, "w": 3}
    assert rows_of(found) == [[[1, 3, 0, 0], [0, 0, 3, 1]]]


@pytest.mark.parametrize(
    ("name", "flags", "words"),
    [
        ("golay", "--let m=1", "line 3: no instance with m = 1 was found that meets 'for m >= 2'."),
        ("golay", "--q 3", "line 2: no instance with q = 3"),
        ("golay", "--let pi=1,1,2", r"meets 'for \pi permuting 1..m'."),
        ("golay", "--let pi=1,3,2 --let m=4", "line 4: no instance"),
        ("golay", "--let m=40", "line 5: no instance with m = 40 was found within the limit"),
        ("golay", "--let m=2,3", "line 3: m is one integer"),
        ("golay", "--let m=x", "needs an integer"),
        ("golay", "--let m=3 --let m=4", "once for each name"),
        ("golay", "--let z=3", "nothing is called z"),
        ("golay", "--let c_9=1", "there is no c_9. The free coefficients are c_0, c_1, c_2, w."),
        ("golay", "--let c=1,1", "c needs one number for each of c_0, c_1, c_2, not 2."),
        ("golay", "--let c=1,1,1 --let c_1=0", "c_1 is given twice"),
        ("golay", "--let f=1", "line 6: f is a formula"),
        ("golay", "--let x_1=1", "line 5: x_1 runs over all its values"),
        ("golay", "--n 4", "--n has no meaning with a theorem file"),
        ("root", "--let nu=1 --let pi=2,1,3", "line 6: no instance"),
        ("root", "--let nu=30", "within the limit of 24 variables"),
        ("complete-code", "--let pi_1=3,1 --let pi_2=1,4", "line 5: no instance"),
        ("complete-code", "--let pi_3=1 --let k=2", "line 5: no instance"),
        ("complete-code", "--let pi=1,2", "line 5: give each block by itself"),
        ("sets/digits", "--let p=3 --q 4", "line 3: no instance"),
        ("sets/digits", "--let p=3 --let m=20", "past the limit"),
        ("given/perfect", "--let K=3 --q 2", "Only the known pairs were tried"),
        ("given/perfect", "--let a=0,0 --let b=0,0 --q 2", "line 3: no instance"),
        ("given/perfect", "--let a=0,0", "line 3: give a a whole pair"),
        ("given/insertion", "--let a=0,0 --let b=1,0 --q 2", "line 5: no instance"),
        ("given/turyn", "--let a=0,0,2 --let b=0,1,0 --q 4", "line 6: no instance"),
    ],
)
def test_a_forbidden_value_is_an_error_that_names_its_cause(run, name, flags, words):
    assert words in run("build", name, flags, status=2)


@pytest.mark.parametrize("command", ["verify", "graph", "plot -o x.tex", "training --antennas 2"])
def test_every_command_refuses_a_forbidden_value(run, command):
    assert "line 3: no instance with m = 1" in run(command, "golay", "--let m=1", status=2)


def test_a_path_is_no_theorem():
    with pytest.raises(InputError, match="read_theorem"):
        instance_of("golay.thm")


def test_build_says_what_was_chosen_and_saves_the_pair(run, rczcp):
    said = " ".join(run("build", "root", f"{ROOT_VALUES} -o pair.mat").split())
    assert said.startswith("The claim Z = 5 holds for f and g.")
    assert "n = 5, nu = 1, pi = (1, 3, 2), c_2 = 1 and every other free coefficient 0." in said
    assert "Chosen as small as the file allows: n." in said
    assert "f = 2 x_1 x_3 + 2 x_2 x_3 + 2 x_2 x_5 + 2 x_1 + 3 x_2 g =" in said
    (pair,) = json.loads(rczcp("verify pair.mat --format json"))["pairs"]
    assert [pair["x"], pair["y"]] == root_pair()


def test_the_json_has_the_usual_keys_and_the_instance(run):
    found = json.loads(run("build", "root", f"{ROOT_VALUES} --format json"))
    (pair,) = found["pairs"]
    assert [pair["x"], pair["y"]] == root_pair()
    assert (pair["Z"], pair["claimed_Z"], pair["f"]["degree"]) == (5, 5, 2)
    assert found["instance"]["parameters"] == {"n": 5, "nu": 1, "pi": [1, 3, 2]}
    assert (found["instance"]["chosen"], found["instance"]["coefficients"]["c_2"]) == (["n"], 1)


def test_a_saved_code_is_read_back(run, rczcp):
    run("build", "complete-code", "--let m=3 --let k=2 -o code.mat")
    assert "code holds" in rczcp("verify code.mat --members 4 --claim ccc")


def test_a_false_instance_exits_1(run):
    assert "The claim Z = 2 is false" in run("verify", "false-one-wider", status=1)
    assert "is false" in run("build", "given/false-binary-only", "--let K=3", status=1)
    assert "The claim Z = 6 is false" in run("verify", "root", f"{ROOT_VALUES} --z 6", status=1)


def test_a_draft_gets_the_widest_zone_of_its_instance(rczcp, saved):
    draft = saved(example("root").partition(" with Z")[0], "draft.thm")
    said = " ".join(rczcp(f"verify {ROOT_VALUES}", draft).split())
    assert "Z = 5 holds" in said
    assert "The file gives no Z" in said


def test_a_given_pair_comes_from_a_file(run, saved):
    saved("0 0 0 1\n0 0 1 0\n")
    (pair,) = json.loads(run("verify", "given/perfect", "--let a,b=pair.txt --format json"))[
        "pairs"
    ]
    assert (pair["x"], pair["y"]) == ([0, 0, 0, 1, 0, 0, 1, 0], [0, 0, 0, 1, 1, 1, 0, 1])


@pytest.mark.parametrize(
    ("name", "flags", "edges"),
    [
        ("golay", "--let pi=2,1,3 --q 4", [[1, 2, 2], [1, 3, 2]]),
        ("sets/digits", "--let p=3 --let pi_1=1,3,2", [[1, 3, 1], [2, 3, 1]]),
        ("given/perfect", "--let a=0,0 --let b=0,1 --q 2", [[1, 2, 1]]),
    ],
)
def test_the_graph_is_that_of_the_first_member(run, name, flags, edges):
    assert json.loads(run("graph", name, f"{flags} --format json"))["edges"] == edges


def test_an_instance_without_a_graph_is_refused(run):
    assert "not quadratic" in run("graph", "two-more", "--let m=5", status=2)
    assert "needs a power of 2" in run("graph", "given/perfect", "--let K=10", status=2)


def test_the_plot_shades_the_zones_of_the_theorem(run):
    found = json.loads(run("plot", "root", f"{ROOT_VALUES} --format json"))
    assert (found["aacf"]["zones"], found["accf"]["zones"]) == ([[1, 5], [15, 19]], [[15, 19]])
    code = json.loads(run("plot", "complete-code", "--format json"))
    assert (code["K"], code["between"]["stems"]) == (2, [])


def test_training_takes_the_pair_or_each_set(run):
    assert "optimal for up to 6 paths" in run("training", "root", f"{ROOT_VALUES} --antennas 2")
    assert "Pick one" in run("training", "complete-code", "--antennas 2 -o x.mat", status=2)
