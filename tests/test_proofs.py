import shutil

import pytest

from proofs import check_counts, check_steps, make_tables
from tests.tex import compiled, needs_tex


@pytest.mark.parametrize(("n", "cases"), [(4, 3), (5, 10), (6, 40)])
def test_each_step_of_the_proof_holds_term_by_term(n, cases):
    checked = [check_steps.check(case) for case in check_steps.cases(n)]
    assert len(checked) == cases
    assert min(checked) > 0


def test_the_steps_fail_for_a_permutation_that_is_not_admissible():
    with pytest.raises(check_steps.StepFailed):
        check_steps.check(check_steps.Case(5, 1, (3, 1, 2)))


def test_the_counts_of_the_note_hold_and_a_wrong_formula_would_show(monkeypatch):
    assert check_counts.mismatches(4) == []
    monkeypatch.setattr(check_counts, "factorial", lambda n: 1)
    assert check_counts.mismatches(4)


def test_the_tables_of_the_note_are_current():
    for name, content in make_tables.tables().items():
        assert (make_tables.FOLDER / name).read_text() == content, "run: make proofs"


@needs_tex
def test_the_note_compiles(tmp_path):
    shutil.copytree(make_tables.FOLDER, tmp_path / "tables")
    faults, text = compiled((make_tables.FOLDER.parent / "note.tex").read_text(), tmp_path)
    assert not faults
    assert "The class test" in text


@needs_tex
@pytest.mark.parametrize("method", ["automata", "identities"])
def test_the_note_on_a_method_compiles(tmp_path, method):
    faults, text = compiled((make_tables.FOLDER.parent / f"{method}.tex").read_text(), tmp_path)
    assert not faults
    assert "what is trusted" in text
