"""Programs and pickles of each release still work. It wrote the expected values itself."""

import importlib.util
import pickle
from functools import cache

import pytest

import symbolic_rczcp as rc
from tests.release import describing
from tests.release.describing import RELEASES, each, recorded, written

computed = cache(describing.program_results)
PASSAGES = {"GBF", "Report", "RootCZCP", "Proof", "LemmaReport", "Count", "SetReport", "CodeReport"}
PASSAGES |= {"SetProof", "BestPair", "SearchResult", "TrainingMatrix"}


@cache
def unpickled(release):
    return pickle.loads((written(release) / "results.pickle").read_bytes())


def assert_as_recorded(value, release, name):
    described = describing.described(value, recorded(release, "classes"))
    assert described == recorded(release, "results")[name]


@pytest.mark.parametrize(("release", "name"), each("results"))
def test_the_program_gives_the_same_result(release, name):
    assert_as_recorded(computed(release)[name], release, name)


@pytest.mark.parametrize(("release", "name"), each("results"))
def test_a_pickle_opens_whole(release, name):
    old, new = unpickled(release)[name], computed(release)[name]
    assert_as_recorded(old, release, name)
    assert type(old) is type(new)
    kind = type(old).__name__
    if kind in ("Theorem", "Decision"):  # no release promised that two readings are equal
        assert_as_recorded(pickle.loads(pickle.dumps(old)), release, name)
    elif kind in recorded(release, "classes"):
        assert pickle.loads(pickle.dumps(old)) == old
        if kind not in describing.LOOSE_ATTRIBUTES:
            assert old == new
            assert repr(old) == repr(new)


@pytest.mark.parametrize(("release", "name"), [r for r in each("results") if r[1] in PASSAGES])
def test_an_unpickled_result_has_the_passage_of_a_new_one(release, name):
    assert rc.to_latex(unpickled(release)[name]) == rc.to_latex(computed(release)[name])


def test_an_unpickled_theorem_is_decided_and_an_unpickled_decision_has_a_passage():
    old = unpickled("a3c7b72")
    assert rc.decide(old["Theorem"]).verdict == "proved"
    assert rc.decide(old["Theorem with a width"]).verdict == "refuted"
    assert "Golay" in rc.to_latex(old["Decision"])
    assert "CZCP" in rc.to_latex(old["Decision that refutes"])


def broken_calls(old, new):
    """The parameters for which a call that the ``old`` signature allows would fail or change."""
    names = [name for name, _, _ in old]
    broken = [
        name
        for name, kind, default in new
        if name not in names and default is None and not kind.startswith("VAR")
    ]
    for place, (name, kind, default) in enumerate(old):
        candidates = new if kind == "KEYWORD_ONLY" else new[place : place + 1]
        if not any(
            now == name and kind_now in (kind, "POSITIONAL_OR_KEYWORD") and default in (None, value)
            for now, kind_now, value in candidates
        ):
            broken.append(name)
    return broken


@pytest.mark.parametrize(
    ("function", "broken"),
    [
        (lambda a, b=1, more=0, c=2, *, last=0: None, []),
        (lambda renamed, b=1, *, c=2: None, ["renamed", "a"]),
        (lambda a, between=0, b=1, *, c=2: None, ["b"]),
        (lambda a, *, b=1, c=3: None, ["b", "c"]),
    ],
)
def test_a_break_in_a_signature_is_noticed(function, broken):
    old = describing.parameters(lambda a, b=1, *, c=2: None)
    assert broken_calls(old, describing.parameters(function)) == broken


@pytest.mark.parametrize(("release", "name"), each("signatures"))
def test_a_public_name_takes_the_same_calls(release, name):
    assert name in rc.__all__
    old = recorded(release, "signatures")[name]
    assert old is None or broken_calls(old, describing.parameters(getattr(rc, name))) == []


@pytest.mark.parametrize(("release", "kind"), each("classes"))
def test_each_method_takes_the_same_calls(release, kind):
    value = describing.one_of_each_class(computed(release))[kind]
    for name, old in recorded(release, "classes")[kind]["methods"].items():
        assert broken_calls(old, describing.parameters(getattr(value, name))) == [], name


@pytest.mark.parametrize("release", RELEASES)
def test_the_subclass_of_the_manual_is_a_construction(release):
    spec = importlib.util.spec_from_file_location("golay", written(release) / "golay.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    code = module.GolayPath(n=4, q=4)
    assert isinstance(code, rc.Construction)
    assert (code.N, code.L, code.ratio, code.parameters) == (16, 0, 1, {"n": 4, "q": 4})
    assert rc.verify(code.pair).Z == rc.prove(code).Z == 8
    assert "plain Golay path" in " ".join(rc.to_latex(code).split())
