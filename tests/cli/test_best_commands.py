"""What best and search say, and how build and identify point to them."""

import json

import pytest

from symbolic_rczcp import atlas, best, plot_atlas, read_pairs, search, to_latex
from symbolic_rczcp.formats.saving import SUFFIXES
from tests.oracle import X_1, Y_1, literal_width
from tests.said import each_form, plain, tables
from tests.tex import compiled, in_ieee_document, needs_tex


def document(rczcp, words, status=0):
    return json.loads(rczcp(f"{words} --format json", status=status))


@each_form
@pytest.mark.parametrize(
    ("words", "sentence"),
    [
        ("--length 56", "Turyn product of a (28, 13) pair and a Golay pair of length 2."),
        ("--length 56", "It has the parameters of a pair by Zhang et al."),
        ("--length 100", "Fan et al. also give pairs of this length."),
        ("--length 72", "Turyn product of an (18, 7) pair"),
        ("--length 22", "It is optimal. An exhaustive search found none with Z = 10."),
        ("--length 100", "Whether a wider pair exists is not known."),
        ("--length 134", "The (64, 32) pair is the concatenation of a Golay pair of length 32."),
        ("--length 7", "For a binary pair of odd length"),
        ("--length 8 --q 3", "-1 is no root of unity of the odd order q = 3."),
        ("--length 7 --q 14", "No step gives a zone at this odd length."),
        ("--z 11", "(24, 11)-CZCP"),
    ],
)
def test_best_says(rczcp, form, words, sentence):
    assert sentence in plain(rczcp(f"best {words} --format {form}"))


def test_the_json_of_best_holds_the_pair_that_it_describes(rczcp):
    (entry,) = document(rczcp, "best --length 60 --q 6")["pairs"]
    assert (entry["N"], entry["q"], entry["Z"], entry["optimal"]) == (60, 6, 25, None)
    assert literal_width(entry["x"], entry["y"], 6) == 25
    assert entry["in_print"] == {"Z": 25, "authors": "Zhang et al. (arXiv 2109.04934)"}
    assert entry["recipe"].startswith("Turyn product of a ")


@each_form
def test_the_atlas_has_a_row_for_each_even_length(rczcp, form):
    (rows,) = tables(rczcp(f"best --up-to 25 --format {form}"))
    assert [row["N"] for row in rows] == [str(N) for N in range(2, 25, 2)]
    assert [rows[-1][key] for key in ("z", "das et al.", "ratio", "optimal")] == [
        "11",
        "7",
        "11/12",
        "yes",
    ]
    assert rows[-2]["das et al."] == "-"


def test_the_json_and_the_plot_of_the_atlas(rczcp, tmp_path):
    entries = document(rczcp, "best --up-to 24 --q 6")["pairs"]
    assert {e["N"]: e["paper_Z"] for e in entries if e["paper_Z"]} == {
        10: 2,
        12: 3,
        18: 4,
        20: 5,
        24: 7,
    }
    lines = {line.get_label(): line.get_xydata().tolist() for line in plot_atlas(atlas(60)).lines}
    assert [48, 23] in lines["optimal"]
    assert [60, 25] in lines["best known"]
    assert [48, 15] in lines["Das, Banerjee and Liu"]
    rczcp("best --up-to 24 -o atlas.png")
    assert (tmp_path / "atlas.png").read_bytes().startswith(b"\x89PNG")
    rczcp("best --up-to 24 -o atlas.tex")
    assert "(24,11)" in (tmp_path / "atlas.tex").read_text()


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_the_saved_pairs_are_read_back(rczcp, suffix):
    for words, pairs in [
        ("best --length 22 --q 6", [best(22, 6).pair]),
        ("search --length 7 --q 4", [search(7, 4).pair]),
        ("best --up-to 10 --q 4", [found.pair for found in atlas(10, 4)]),
    ]:
        rczcp(f"{words} -o out{suffix}")
        assert list(read_pairs(f"out{suffix}")) == pairs


@each_form
@pytest.mark.parametrize(
    ("words", "status", "sentence"),
    [
        ("--length 9 --q 4", 0, "It is optimal. An exhaustive search found none with Z = 4."),
        ("--length 9 --q 4 --z 3", 0, "Wider pairs were not looked for."),
        ("--length 9 --q 4 --z 4", 1, "There is no (9, 4)-CZCP over Z_4."),
        ("--length 9 --q 4 --z 5", 1, "By definition no zone is wider than N/2."),
        ("--length 9 --z 1", 1, "For a binary pair of odd length"),
        ("--length 3 --q 6", 0, "Every such pair has Z = 0. An exhaustive search found none"),
    ],
)
def test_search_says(rczcp, form, words, status, sentence):
    said = plain(rczcp(f"search {words} --format {form}", status=status))
    assert sentence in said


def test_the_json_of_search_is_the_same_with_two_jobs(rczcp, tmp_path):
    found = document(rczcp, "search --length 11 --q 6 --jobs 2 --checkpoint state.json")
    assert found == document(rczcp, "search --length 11 --q 6")
    (entry,) = found["pairs"]
    assert (found["optimal"], entry["Z"], literal_width(entry["x"], entry["y"], 6)) == (True, 4, 4)
    none = document(rczcp, "search --length 11 --q 6 --z 5 -o none.mat", status=1)
    assert (none["pairs"], none["optimal"]) == ([], None)
    assert [path.name for path in tmp_path.iterdir()] == ["state.json"]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("best", "just one of --length, --z and --up-to"),
        ("best --length 8 --z 2", "just one of"),
        ("best --length 8 -o pair.png", "only --up-to draws"),
        ("best --length 1000000000", "past the limit"),
        ("search --length 100", "years on one core. Add --force"),
        ("search --length 8 -o missing/pair.mat", "there is no folder missing"),
        ("search --length 8 -o a.json --checkpoint a.json", "both name a.json"),
        ("build --length 26", "rczcp best --length 26 --q 2"),
    ],
)
def test_refusals(rczcp, words, message):
    assert message in rczcp(words, status=2)


def test_build_points_to_best_only_where_that_is_wider(rczcp):
    assert "with Z = 11: rczcp best --length 24 --q 6" in plain(rczcp("build --length 24 --q 6"))
    assert document(rczcp, "build --length 24 --q 6")["best"]["Z"] == 11
    assert "best" not in rczcp("build --length 32 --q 6")


@each_form
def test_identify_compares_with_the_best_and_names_a_phase(rczcp, saved, form):
    def said(x, y, q, status):
        path = saved(f"x = {list(x)}\ny = {list(y)}\n")
        return plain(rczcp(f"identify --q {q} --format {form}", path, status=status))

    x, y = ([(e + 1) % 6 for e in row] for row in (X_1, Y_1))
    output = said(x, y, 6, status=0)
    assert "With 2 added to every exponent, it is from Algorithm 1 of" in output
    assert "It has Z = 5, but the optimal pair of length 20 over Z_6 has Z = 10." in output
    assert "Z = 9, and no pair of length 22 over" in said(*best(22).pair.rows.tolist(), 2, 1)
    assert "Z = 25, and no wider pair of length 60" in said(*best(60).pair.rows.tolist(), 2, 1)
    x, y = (map(int, row) for row in ("522044520000045354124", "522044520300012021451"))
    assert "Z = 8. The widest pair of length 21 over Z_6 that this" in said(x, y, 6, status=1)


@needs_tex
def test_the_latex_fits_a_column(rczcp, tmp_path):
    results = [best(134, 6), search(9, 4), search(9, 4, Z=4)]
    table_and_plot = rczcp("best --up-to 140 --format latex")
    fragment = table_and_plot + to_latex(results)
    packages = {
        p for t in (table_and_plot, to_latex(results)) for p in t.split("\n")[0][12:].split(",")
    }
    header = "% Packages: " + ",".join(sorted(p.strip() for p in packages))
    faults, text = compiled(in_ieee_document(f"{header}\n{fragment}"), tmp_path)
    assert faults == []
    assert "widest known zones of binary pairs" in " ".join(text.split())


def test_a_width_in_print_that_is_not_reached_is_said_to_be_from_an_abstract(rczcp):
    said = " ".join(rczcp("best --length 280").split())
    assert "abstract by Zhang et al. (arXiv 2109.04934) gives Z = 135; no step here" in said
