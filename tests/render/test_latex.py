import re
from pathlib import Path

import pytest
import sympy

import symbolic_rczcp as rc
from symbolic_rczcp import Cyclotomic, InputError, check_lemma, prove, to_latex, verify
from symbolic_rczcp.paper.audit.claim import Claim
from symbolic_rczcp.render import latex
from symbolic_rczcp.reports.parts.blocks import Paragraph
from symbolic_rczcp.reports.parts.moduli import modulus
from symbolic_rczcp.reports.parts.words import name
from tests.oracle import EXAMPLE_1, FLAGS_1, changed, complete_code
from tests.tex import compiled, in_ieee_document, needs_tex

ROOTS = {2: "1,1", 6: "2,3", 30: "3,5"}
LONG = r"\prod_{i=1}^{6}(1+2x_{2i}) + c_{10} x_1 + \prod_{i=1}^{30} x_i"


def merged(fragments):
    """Several fragments, pasted into one paper."""
    heads, bodies = zip(*(fragment.split("\n", 1) for fragment in fragments), strict=True)
    packages = {name for head in heads for name in head.removeprefix("% Packages: ").split(", ")}
    return f"% Packages: {', '.join(sorted(packages))}\n" + "\n".join(bodies)


@needs_tex
@pytest.mark.parametrize(("n", "nu", "q"), [(5, 1, 2), (8, 2, 30)])
def test_each_kind_of_output_fits_a_column(rczcp, saved, tmp_path, n, nu, q):
    size = f"--n {n} --nu {nu} --k {ROOTS[q]}"
    flags = f"{size} --c {','.join(str(i * i + 1) for i in range(n))}"
    saved(rczcp(f"build {flags} --format json"), "pair.json")
    commands = [f"{name} {flags}" for name in ("build", "graph", "plot", "lemma")]
    commands += [f"{name} {flags} --shift 5" for name in ("lemma", "prove")]
    commands += ["verify pair.json --shift 3", "identify pair.json", f"count {size}"]
    commands += [f"table --n {n} --q {q}", f"enumerate {size} --limit 1"]
    commands += [f"build --family {family} --n {n} --q {q}" for family in ("liu", "free")]
    fragments = [rczcp(command, "--format", "latex") for command in commands]
    paper = merged(fragments)
    assert compiled(in_ieee_document(paper), tmp_path)[0] == []
    labels = re.findall(r"\\label\{(.*?)\}", paper)
    assert labels == re.findall(r"\\ref\{(.*?)\}", paper)
    assert len(set(labels)) == len(re.findall(r"\\caption(?!.*continued)", paper))


@needs_tex
@pytest.mark.parametrize(
    ("command", "status"),
    [
        (["anf", LONG, "--q", "30"], 0),
        (["anf", LONG, "--q", "30", "--equals", "x1x2"], 1),
        (["anf", "x1x9 + 7x3", "--q", "30", "--sequence"], 0),
        (["graph", "--f", r"\sum_{i=1}^{19} c_i x_i x_{20} + x_2", "--q", "4"], 0),
        (["prove", "--f", "x1x3 + c_1x1", "--g", "f + x3 + x1x2", "--q", "2", "--z", "2"], 1),
        (["build", "--n", "64", "--shift", str(2**62)], 0),
        (["build", "--n", "200", "--nu", "3", "--shift", str(3**120)], 0),
        (["plot", "--n", "18", "--nu", "3"], 0),
        (["plot", "--family", "liu", "--n", "1"], 0),
        (["verify", "many.txt", "--z", "1"], 1),
        (["audit"], 0),
    ],
    ids=lambda value: str(value)[:24],
)
def test_a_fragment_needs_only_the_packages_it_names(rczcp, saved, tmp_path, command, status):
    saved("+++-+- +-++--\n" * 70, "many.txt")
    fragment = rczcp("", *command, "--format", "latex", status=status)
    assert compiled(in_ieee_document(fragment), tmp_path)[0] == []


@needs_tex
def test_passages_of_many_commands_share_a_paper_with_the_preamble_of_the_manual(
    rczcp, saved, tmp_path
):
    commands = [f"{name} --n {n}" for name in ("plot", "graph", "lemma", "count") for n in (4, 5)]
    commands += ["verify --f x1x2 --g f+x1 --q 2", "verify --f x1x2 --g f+x2 --q 2", "table"]
    commands += ["best --up-to 8", "search --length 6", "training --n 4 --antennas 2"]
    inputs = ""
    for number, command in enumerate(commands):
        saved(rczcp(f"{command} --format latex"), f"passage{number}.tex")
        inputs += f"\\input{{passage{number}}}\n"
    manual = (Path(__file__).parents[2] / "docs" / "latex.md").read_text("utf-8")
    paper = re.search(r"```latex\n(.*?)```", manual, re.DOTALL)[1]
    paper = paper.replace("\\input{passage}\n", inputs)
    compiled(paper, tmp_path)
    faults, text = compiled(paper, tmp_path)  # the second run knows the labels
    assert faults == []
    assert "Fig. 9" in text
    assert not re.search("multiply|undefined", (tmp_path / "test.log").read_text(errors="replace"))


@needs_tex
def test_an_overfull_box_would_be_seen(tmp_path):
    fragment = "% Packages: amsmath\n\\[" + "x + " * 60 + "x\\]"
    assert compiled(in_ieee_document(fragment), tmp_path)[0]


@needs_tex
def test_a_users_name_stays_text(tmp_path):
    names = ["50%_of_#1 & more", r"\input{a}~^$--<>"]
    passage = latex.render([Paragraph(name(one)) for one in names], standalone=True)
    faults, text = compiled(passage, tmp_path)
    assert not faults
    assert all(one in text for one in names)


@needs_tex
def test_an_accent_is_kept_and_a_letter_that_pdflatex_lacks_shows_its_code(tmp_path):
    passage = latex.render([Paragraph("Gölay 解")], standalone=True)
    assert r"G\"{o}lay" in passage
    assert "[U+89E3]" in compiled(passage, tmp_path)[1]


def test_example_1_is_in_the_papers_notation_but_exact(rczcp):
    passage = rczcp(f"build {FLAGS_1} --format latex")
    assert passage == to_latex(EXAMPLE_1)
    for part in (
        r"\bar{x}_{5}(\bar{x}_{1} \bar{x}_{3} + \bar{x}_{3} \bar{x}_{2})",
        r"\omega_{6}^{[1,4,0,0,2,2,2,5,1,4,2,2,1,1,4,1,0,3,2,2]}",
        r"(40, \mathbf{O}_{1 \times 5}, 8, 0, 8, \mathbf{O}_{1 \times 11})",
        r"4 \sqrt{7}",
        "$(20, 5)$-CZCP",
    ):
        assert part in passage


def test_nothing_from_the_theorem_is_rounded(rczcp):
    passage = rczcp("build --n 64 --nu 3 --shift 1234567890123457 --format latex")
    assert "approx" not in passage
    assert "L = 2^{62} - 2^{3}" in passage
    assert "1234567890123457" in passage.replace(r"\,\allowbreak ", "")


def test_a_tiny_modulus_is_never_written_as_zero():
    tiny = (1 + Cyclotomic.root(14, 30)) ** 16
    assert modulus(tiny).formula().endswith(r"\approx 1.331 \times 10^{-11}")


@needs_tex
def test_values_render_in_notebooks_and_under_sympy(tmp_path):
    code, report = EXAMPLE_1, verify(EXAMPLE_1.pair)
    shown = [code, code.f, code.pair, report, report.accf_sum, report.accf_sum[7]]
    shown += [prove(code), check_lemma(code)]
    assert all(sympy.latex(value) in value._repr_latex_() for value in shown)
    body = "\n\n".join(value._repr_latex_() for value in shown)
    assert (
        "CZCP" in compiled(in_ieee_document(f"% Packages: amsmath, amssymb\n{body}"), tmp_path)[1]
    )


@needs_tex
def test_to_latex_takes_each_kind_of_result(tmp_path):
    code = rc.RootCZCP(4, k=(3, 5))
    report, proof, lemma = verify(code.pair), prove(code), check_lemma(code)
    claims = [Claim("Table I", "the ratio", "≡ 2/3", "7/12", "limit")]
    members = rc.SequenceSet(complete_code(2, 2, 2)[0], 2)
    passages = [
        (code.f, "algebraic normal form"),
        (code.f.graph(), "tikzpicture"),
        (code.pair, r"\mathbf{y} &="),
        (report, "-CZCP"),
        (report.accf_sum, "non-zero values"),
        (report.accf_sum[1], r"\omega"),
        (proof, "The proof covers"),
        (proof.laurent(1, "ACCF"), "z_{1}"),
        (lemma, "Lemma 2"),
        (lemma.at(2), "at shift $2$"),
        (lemma.at(2).classes[0], "the value of $c$ on each class"),
        (proof.classes(1), "the sums on each class"),
        (proof.counterexample(4), "fails at shift $4$"),
        (report.first_failure(4), "fails at shift $4$"),
        (report.check("zcp", 4), "holds"),
        (rc.prove([code.f, code.g, code.f, code.g]), "CZCS"),
        (verify(members), "Golay set"),
        (verify([members, members]), "2 sets"),
        (rc.best(6), "It is optimal."),
        (rc.atlas(6), "Recipe"),
        (rc.search(6, 2, 3), "There is no $(6, 3)$-CZCP"),
        (rc.TrainingMatrix(code.pair, 2), "training matrix"),
        (rc.comparison_table([4], [4])[0], "& $Z$ &"),
        (rc.count(code), "distinct sequences"),
        (rc.count_by_enumeration(rc.HuangCZCP(4, 0)), "$64$"),
        (rc.identify(code.pair), "free linear part"),
        (rc.identify(changed(code.pair)), "Nothing was found"),
        (rc.enumerate_pairs(code, limit=2), r"\mathbf{y} &="),
        (rc.comparison_table([4], [2]), "& $Z$ &"),
        (claims, r"\equiv"),
    ]
    fragments = [to_latex(result) for result, _ in passages]
    for fragment, (_, words) in zip(fragments, passages, strict=True):
        assert words in fragment
    assert compiled(in_ieee_document(merged(fragments)), tmp_path)[0] == []


def test_to_latex_names_what_it_cannot_take():
    with pytest.raises(InputError, match="not dict"):
        to_latex({})
