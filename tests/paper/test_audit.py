import copy
from pathlib import Path

import pytest

from symbolic_rczcp import audit
from symbolic_rczcp.paper.audit import counts
from symbolic_rczcp.paper.audit.printed import PRINTED
from symbolic_rczcp.render import markdown, text
from symbolic_rczcp.reports.audit import PAGE_HEAD, blocks


@pytest.fixture(scope="module")
def claims():
    return audit()


def verdicts(claims, where):
    return [claim.verdict for claim in claims if claim.where == where]


def test_the_verdicts(claims):
    assert verdicts(claims, "Algorithm 1") == verdicts(claims, "Lemma 1") == ["holds"] * 2
    assert verdicts(claims, "Example 1") == ["holds"] * 5 + ["rounded", "holds"]
    for where in ("Lemma 2", "Appendix, (26)", "Section IV, (14)", "Section IV, (15)"):
        assert verdicts(claims, where) == ["fails"]
    table = verdicts(claims, "Table I")
    assert (table.count("holds"), table.count("limit"), table.count("unchecked")) == (9, 6, 1)


def test_the_paper_is_quoted_as_printed_and_each_count_names_its_roots(claims):
    assert all("≡ 2/3" in claim.printed for claim in claims if claim.verdict == "limit")
    (count,) = [claim for claim in claims if claim.computed == "896"]
    assert "k = (2, 3)" in count.claim
    (truncation,) = [claim for claim in claims if claim.where == "Section II"]
    assert truncation[2:] == ("(0111)", "(0111)", "holds")


def test_the_proof_for_all_sizes_is_cited(claims):
    (cited,) = [claim for claim in claims if "for all sizes" in claim.computed]
    assert (cited.where, cited.verdict) == ("Algorithm 1", "holds")
    assert "rczcp theorem examples/theorems/root.thm" in cited.computed


def test_remark_2_holds_for_the_papers_roots_and_fails_for_equal_ones(claims):
    own, equal = [claim for claim in claims if claim.where == "Remark 2"]
    assert "own roots (n = 4, k = (2, 3))" in own.claim
    assert own[2:] == ("14", "14", "holds")
    assert "equal roots (n = 4, k = (3, 3))" in equal.claim
    assert equal[2:] == ("7", "1", "fails")


def test_the_inequality_is_judged_by_the_true_counts(claims, monkeypatch):
    (claim,) = [claim for claim in claims if claim.where == "Section IV, (14) and (15)"]
    # The note's theorem: 2! * 2^5 sequences, times 2^4 - 2 if the roots differ by more than a sign.
    assert claim.computed == (
        "64 for k = (1, 1), 896 for k = (2, 4), 896 for k = (2, 3); Lemma 1 gives 64"
    )
    assert claim.verdict == "holds"
    monkeypatch.setattr(counts, "count_by_enumeration", lambda code: 10 - code.q)
    assert counts._inequality().verdict == "fails"


def test_a_changed_printed_value_changes_its_verdict_and_no_other(claims):
    printed = copy.deepcopy(PRINTED)
    printed["truncation"]["truncated"] = "0011"
    printed["widest ratio"] = "≡ 3/4"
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
        ("Section III-A", "fails"),
        ("Section II", "fails"),
        ("Example 1", "fails"),
        ("Example 1", "fails"),
        ("Example 2", "fails"),
        ("Remark 3", "holds"),
        ("Table I", "fails"),
    ]
    assert "is right" in text.render(blocks(claims))
    assert "is right" not in text.render(blocks(after))


def test_the_page_in_the_docs_is_current(claims):
    page = Path(__file__).parents[2] / "docs" / "audit.md"
    current = PAGE_HEAD + markdown.render(blocks(claims)) + "\n"
    assert page.read_text(encoding="utf-8") == current, "run: make docs"
