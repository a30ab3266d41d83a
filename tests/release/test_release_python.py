"""Programs and pickles of release 27bd5bb still work. It wrote the expected values itself."""

import importlib.util
import json
import pickle
from pathlib import Path

import pytest

import symbolic_rczcp as rc
from tests.release import describing, program

WRITTEN = Path(__file__).parent / "written"
CLASSES, RESULTS, SIGNATURES = (
    json.loads((WRITTEN / f"{name}.json").read_text())
    for name in ("classes", "results", "signatures")
)


@pytest.fixture(scope="module")
def computed():
    return program.results(WRITTEN.parent / "inputs")


@pytest.fixture(scope="module")
def unpickled():
    return pickle.loads((WRITTEN / "results.pickle").read_bytes())


@pytest.mark.parametrize("name", RESULTS)
def test_the_program_gives_the_same_result(name, computed):
    assert describing.described(computed[name], CLASSES) == RESULTS[name]


@pytest.mark.parametrize("name", RESULTS)
def test_a_pickle_opens_whole(name, unpickled, computed):
    old, new = unpickled[name], computed[name]
    assert describing.described(old, CLASSES) == RESULTS[name]
    assert type(old) is type(new)
    if type(old).__name__ in CLASSES:
        assert old == new
        assert repr(old) == repr(new)
        assert pickle.loads(pickle.dumps(old)) == new


@pytest.mark.parametrize("name", ["GBF", "Report", "RootCZCP", "Proof", "LemmaReport", "Count"])
def test_an_unpickled_result_has_the_passage_of_a_new_one(name, unpickled, computed):
    assert rc.to_latex(unpickled[name]) == rc.to_latex(computed[name])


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


@pytest.mark.parametrize("name", SIGNATURES)
def test_a_public_name_takes_the_same_calls(name):
    assert name in rc.__all__
    assert broken_calls(SIGNATURES[name], describing.parameters(getattr(rc, name))) == []


@pytest.mark.parametrize("kind", [kind for kind in CLASSES if CLASSES[kind]["methods"]])
def test_each_method_takes_the_same_calls(kind, computed):
    values = [*computed.values(), computed["Proof"].support]
    value = next(value for value in values if type(value).__name__ == kind)
    for name, old in CLASSES[kind]["methods"].items():
        assert broken_calls(old, describing.parameters(getattr(value, name))) == [], name


def test_the_subclass_of_the_manual_is_a_construction():
    spec = importlib.util.spec_from_file_location("golay", WRITTEN / "golay.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    code = module.GolayPath(n=4, q=4)
    assert isinstance(code, rc.Construction)
    assert (code.N, code.L, code.ratio, code.parameters) == (16, 0, 1, {"n": 4, "q": 4})
    assert rc.verify(code.pair).Z == rc.prove(code).Z == 8
    assert "plain Golay path" in " ".join(rc.to_latex(code).split())
