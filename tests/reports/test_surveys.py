"""What count, table, lemma and audit say."""

import json
import re
from fractions import Fraction
from itertools import product
from math import factorial

import pytest

from symbolic_rczcp import HuangCZCP, RootCZCP
from symbolic_rczcp.paper.audit.claim import Claim
from tests.oracle import FLAGS_1, X_1, Y_1, literal_sums, literal_width, reduced, windows
from tests.said import each_form, plain, spelled, tables

BLOCKS = ({1, 4}, {2, 3, 5})


def distinct(codes):
    return len({tuple(row.tolist()) for code in codes for row in (code.pair.x, code.pair.y)})


@pytest.fixture(scope="module")
def counts():
    """At n = 4, nu = 0, q = 2: the sequences counted one by one, and the paper's formulas."""
    orders = [pi for nu, pi in windows(4) if nu == 0]
    roots = [RootCZCP(4, 0, pi, (1, 1), c=c) for pi in orders for c in product((0, 1), repeat=4)]
    huang = HuangCZCP(4, 0).choices()
    true = {"root": distinct(roots), "huang": distinct(huang)}
    return true | {"(14)": 7 * factorial(2) * 2**4, "(15)": factorial(2) * 2**4, "(16)": 2 * 2**4}


@each_form
def test_count_tells_the_true_number_from_the_printed_one(rczcp, counts, form):
    output = rczcp(f"count --n 4 --nu 0 --k 1,1 --confirm --format {form}")
    true, printed = counts["root"], counts["(14)"]
    assert true != printed
    head = f"{true} distinct sequences, in {true // 2} pairs; the "
    assert re.search(rf"{head}[^;.]* gives {printed}\b", plain(output))
    assert f"Building every sequence confirms it: {true}." in plain(output)
    values = {row["equation"][:4]: int(row["value"]) for row in tables(output)[0]}
    assert values == {name: counts[name] for name in ("(14)", "(15)", "(16)")}
    assert "(n-nu-2)!" in plain(output).replace(" ", "")


@each_form
def test_count_says_when_the_enumeration_disagrees(rczcp, monkeypatch, form):
    monkeypatch.setattr("symbolic_rczcp.cli.commands.count.count_by_enumeration", lambda code: 1)
    said = plain(rczcp(f"count --n 4 --confirm --format {form}", status=1))
    assert "Building every sequence DISAGREES: 1." in said


@pytest.mark.parametrize("status", [0, 1])
def test_the_json_of_count_has_the_formula_and_the_enumeration(rczcp, monkeypatch, counts, status):
    if status == 1:
        monkeypatch.setattr("symbolic_rczcp.cli.commands.count.count_by_enumeration", lambda _: 1)
    found = json.loads(rczcp("count --n 4 --nu 0 --k 1,1 --confirm --format json", status=status))
    assert (found["distinct"], found["printed"]) == (counts["root"], counts["(14)"])
    assert found["enumerated"] == (1 if status == 1 else counts["root"])


@each_form
def test_each_column_of_table_i_holds_what_its_head_says(rczcp, counts, form):
    pair = RootCZCP(4, 0, k=(1, 1)).pair
    Z = literal_width(pair.x.tolist(), pair.y.tolist(), 2)
    expected = {"n": 4, "s(n;2)": 7, "q": 2, "nu": 0, "z": Z, "ratio": Fraction(2 * Z, 10)}
    expected |= {"huang": counts["huang"], "das": counts["root"]}
    expected |= {f"eq. {name}": counts[name] for name in ("(14)", "(15)", "(16)")}
    first, second = tables(rczcp(f"table --n 4 --q 2 --format {form}"))[0]
    assert first.pop("N") == "10"
    assert first.pop("k").replace(" ", "") == "(1,1)"
    assert first == {head: str(value) for head, value in expected.items()}
    assert (second["eq. (15)"], second["eq. (16)"]) == ("16", "-")


def test_the_json_tells_the_true_counts_from_the_printed_ones(rczcp, counts):
    row = json.loads(rczcp("table --n 4 --q 2 --format json"))["rows"][0]
    assert (row["distinct"], row["printed"]) == (counts["root"], counts["(14)"])
    assert row["huang"] == {"distinct": counts["huang"], "printed": counts["(15)"]}


def literal_c(x, y):
    """The c of Lemma 2 for Example 1."""
    terms = zip((2, 3), BLOCKS, strict=True)
    return sum(Fraction(2, k) * ((x >> i - 1 & 1) - (y >> i - 1 & 1)) for k, R in terms for i in R)


@each_form
def test_the_lemma_at_each_shift(rczcp, form):
    output = rczcp(f"lemma {FLAGS_1} --format {form}")
    rows = next(rows for rows in tables(output) if rows and "shift" in rows[0])
    for shift, row in zip(range(1, 20), rows, strict=True):
        values = sorted({literal_c(x, x + shift) % 2 for x in range(6, 26 - shift)})
        assert row["c mod 2"] == ", ".join(map(str, values))
        assert row["classes"] == str(len({x ^ (x + shift) for x in range(6, 26 - shift)}))
        assert (row["constant"] == "yes") == (len(values) == 1)
        assert row["0 in zone"] == ("yes" if shift <= 5 or shift >= 15 else "-")
    assert (rows[0]["identity"], rows[0]["by class"], rows[1]["identity"]) == ("no", "yes", "yes")
    assert all(f"{head}: " in plain(output).lower() for head in rows[0])


@each_form
def test_the_verdict_on_the_lemma(rczcp, form):
    false = plain(rczcp(f"lemma {FLAGS_1} --format {form}"))
    assert literal_sums(X_1, Y_1, 6)[1][1] == (0, -12)
    assert "Lemma 2 of Das, Banerjee and Liu does not hold as printed." in false
    values = sorted({literal_c(x, x + 1) % 2 for x in range(6, 25)})
    assert f"shift 1, where c modulo 2 takes the values {', '.join(map(str, values))}." in false
    assert "the ACCF sum has modulus 12, but the binary sum has modulus 4" in false
    assert "On every difference class, c is constant and the identity is true." in false
    assert f"is true: the pair is a (20, {literal_width(X_1, Y_1, 6)})-CZCP" in false
    true = plain(rczcp(f"lemma --n 5 --k 1,1 --format {form}"))
    assert "Lemma 2 of Das, Banerjee and Liu holds as printed" in true
    assert "counterexample" not in true


@pytest.mark.parametrize(("flags", "holds"), [(FLAGS_1, False), ("--n 5 --k 1,1", True)])
def test_the_json_of_the_lemma_has_the_same_verdicts(rczcp, flags, holds):
    found = json.loads(rczcp(f"lemma {flags} --format json"))
    assert (found["holds_as_printed"], found["holds_by_class"]) == (holds, True)
    assert found["shifts"][0]["constant"] == holds


@each_form
def test_a_lemma_that_failed_on_a_class_would_say_so(rczcp, monkeypatch, form):
    for verdict in ("holds_by_class", "vanishes_in_zone"):
        monkeypatch.setattr(f"symbolic_rczcp.paper.lemma.LemmaReport.{verdict}", False)
    said = plain(rczcp(f"lemma --n 4 --format {form}"))
    assert "The lemma fails on a difference class too. Some class is not 0 in the zone." in said
    assert "as claimed" not in said


@each_form
def test_the_classes_of_one_shift(rczcp, form):
    output = rczcp(f"lemma {FLAGS_1} --shift 1 --format {form}")
    constants, shares = (rows for rows in tables(output) if rows and "bits" in rows[0])
    assert shares[2]["positions"] == "11, 19"
    assert constants[2]["c"] == str(literal_c(11, 12))
    assert constants[2]["printed"] == str(Fraction(2 * 2, 2) + Fraction(2 * 3, 3))
    for kind, partners in (("aacf", (X_1, Y_1)), ("accf", (Y_1, X_1))):
        couples = zip((X_1, Y_1), partners, strict=True)
        powers = [(u[x - 6] - v[x - 5]) % 6 for u, v in couples for x in (11, 19)]
        assert shares[2][kind] == spelled(reduced([powers.count(e) for e in range(6)], 6))


@each_form
def test_the_lemma_defines_a_difference_class_before_it_uses_one(rczcp, form):
    said = plain(rczcp(f"lemma {FLAGS_1} --format {form}"))
    assert said[said.index("class") :].startswith("class is the set of")


@pytest.mark.parametrize(
    "command", ["table", "count --n 4", "lemma --n 4", "lemma --n 4 --shift 1"]
)
def test_each_column_has_a_name_of_its_own_and_a_key(rczcp, command):
    found = re.findall(r"^(\S+  .*)\n(?:.+\n)+\n((?:.+\n)+)", rczcp(command), re.MULTILINE)
    assert len(found) == (3 if "--shift" in command else 1)
    for first_line, key in found:
        heads = re.split("  +", first_line)
        assert len(set(heads)) == len(heads)
        assert re.findall(r"^(\S.*?): ", key, re.MULTILINE) == heads


@pytest.mark.parametrize("form", ["text", "latex", "markdown"])
@pytest.mark.parametrize("verdict", ["holds", "fails"])
def test_the_audit_gives_each_value_its_column(rczcp, monkeypatch, form, verdict):
    claims = [
        Claim("Algorithm 1", "the width", "5", "5; proved: rczcp theorem a.thm", verdict),
        Claim("Table I", "the count", "224", "64", "fails"),
    ]
    monkeypatch.setattr("symbolic_rczcp.cli.commands.audit.audit", lambda: claims)
    output = rczcp(f"audit --format {form}")
    assert ("is right, and holds more widely" in plain(output)) == (verdict == "holds")
    assert ("holds (1), fails (1)." if verdict == "holds" else "fails (2).") in plain(output)
    document = json.loads(rczcp("audit --format json"))
    assert document["claims"] == [claim._asdict() for claim in claims]
    assert (".thm" in output) == (form != "latex")
    if form == "markdown":
        assert "| where | claim | printed | computed | verdict |" in output
        assert "| Table I | the count | 224 | 64 | fails |" in output
    else:
        assert tables(output)[0][1] == claims[1]._asdict()
