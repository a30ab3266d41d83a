import copy
from pathlib import Path

import pytest

from symbolic_rczcp import audit
from symbolic_rczcp.paper.audit.printed import PRINTED
from symbolic_rczcp.writers.text.surveys import audit_markdown, audit_summary


@pytest.fixture(scope="module")
def claims():
    return audit()


def verdicts(claims, where):
    return [claim.verdict for claim in claims if claim.where == where]


def test_the_verdicts(claims):
    assert verdicts(claims, "Algorithm 1") == verdicts(claims, "Lemma 1") == ["holds"] * 2
    assert verdicts(claims, "Example 1") == ["holds"] * 5 + ["rounded", "holds"]
    for where in ("Lemma 2", "Appendix, (26)", "Remark 2", "Section IV, (14)", "Section IV, (15)"):
        assert verdicts(claims, where) == ["fails"]
    table = verdicts(claims, "Table I")
    assert (table.count("holds"), table.count("limit"), table.count("unchecked")) == (9, 6, 1)


def test_a_changed_printed_value_changes_its_verdict_and_no_other(claims):
    printed = copy.deepcopy(PRINTED)
    printed["examples"][0]["x"][3] = 1
    printed["examples"][0]["ACCF"][7] = 10
    printed["examples"][1]["g_P"].append((1, (2,)))
    printed["Z"] = ("2^nu", lambda n, nu, p: 2**nu)
    printed["remark 3"]["root"] = 384
    printed["table"][1] = (*printed["table"][1][:7], "3/4")
    after = audit(printed)
    pairs = zip(claims, after, strict=True)
    assert [(new.where, new.verdict) for old, new in pairs if old.verdict != new.verdict] == [
        ("Algorithm 1", "fails"),
        ("Lemma 1", "fails"),
        ("Example 1", "fails"),
        ("Example 1", "fails"),
        ("Example 2", "fails"),
        ("Remark 3", "holds"),
        ("Table I", "fails"),
    ]
    assert "is right" in audit_summary(claims)[0]
    assert "is right" not in audit_summary(after)[0]


def test_the_page_in_the_docs_is_current(claims):
    page = Path(__file__).parents[2] / "docs" / "audit.md"
    assert page.read_text(encoding="utf-8") == audit_markdown(claims) + "\n", "run: make docs"
