"""What `rczcp training` says, saves and draws."""

import json
import re
from pathlib import Path

import numpy as np
import openpyxl
import pytest
import scipy.io

from symbolic_rczcp import SequencePair, TrainingMatrix, plot_training, to_latex
from tests.tex import compiled, in_ieee_document, needs_tex

EXAMPLE_1 = "training --n 5 --nu 1 --pi 1,3,2 --k 2,3 --partition 1,4/2,3,5 --c 4,2,3,0,5"
SMALL = "q = 4\nx = [0, 1]\ny = [2, 3]\n"
SMALL_MATRIX = [[1, 1j, 0, 0, -1, -1j, 0, 0], [0, 0, 1, 1j, 0, 0, -1, -1j]]
TWO_PAIRS = "+++-\n++-+\n++++\n+++-\n"


@pytest.mark.parametrize("format", ["text", "latex"])
@pytest.mark.parametrize(
    ("paths", "sentence"),
    [
        (6, "With 6 paths, the least-squares error is exactly the least possible one."),
        (8, "is about 1.02083 times the least possible one; that ratio is a floating-point"),
        (21, "With 21 paths, the channel cannot be estimated at all"),
    ],
)
def test_what_it_says(rczcp, format, paths, sentence):
    said = rczcp(f"{EXAMPLE_1} --antennas 4 --paths {paths} --format {format}")
    said = " ".join(said.replace("$", "").split())
    assert "is optimal for up to 6 paths with 4 antennas" in said
    assert sentence in said
    assert "estimated at all for up to 20 paths" in said


def test_the_json(rczcp, saved):
    def result(flags):
        return json.loads(rczcp(f"{EXAMPLE_1} --antennas 2 --format json {flags}"))

    assert (result("")["optimal_paths"], result("")["mse_ratio"]) == (6, None)
    keys = "optimal", "estimable", "mse_ratio"
    assert [[result(f"--paths {paths}")[key] for key in keys] for paths in (6, 7, 21)] == [
        [True, True, 1.0],
        [False, True, pytest.approx(1.0119, abs=1e-5)],
        [False, False, None],
    ]
    small = json.loads(rczcp("training --antennas 2 --format json", saved(SMALL)))
    assert small["matrix"] == [
        [0, 1, None, None, 2, 3, None, None],
        [None, None, 0, 1, None, None, 2, 3],
    ]


@pytest.mark.parametrize(
    ("flags", "N", "optimal_paths"),
    [
        ("--best 24 --antennas 4", 24, 12),
        ("--best 7 --antennas 2 --paths 5", 7, 1),  # no binary pair of odd length has a zone
        ("--paths 12 --antennas 4", 24, 12),
        ("--paths 4 --antennas 2", 8, 5),  # the best binary pair of length 6 has Z = 2
        ("--paths 4 --antennas 2 --q 4", 6, 4),
        ("--paths 4 --antennas 1", 2, 4),
        ("--paths 1 --antennas 3", 1, 1),
    ],
)
def test_the_best_pair_and_the_shortest(rczcp, flags, N, optimal_paths):
    result = json.loads(rczcp(f"training {flags} --format json"))
    assert (result["N"], result["optimal_paths"]) == (N, optimal_paths)


def test_a_set_has_member_m_in_block_mt_plus_t(rczcp, saved):
    four = saved("+++-\n++-+\n+-++\n+---\n")
    result = json.loads(rczcp("training --members 4 --antennas 3 --format json", four))
    assert result["matrix"][1][4 * (2 * 3 + 1) :][:5] == [0, 1, 0, 0, None]
    assert (result["M"], len(result["matrix"][0])) == (4, 48)


def _sheet(path):
    return [[complex(cell) for cell in row] for row in openpyxl.load_workbook(path)["T"].values]


@pytest.mark.parametrize(
    ("name", "load"),
    [
        ("t.mat", lambda path: scipy.io.loadmat(path)["T"]),
        ("t.npz", lambda path: np.load(path)["T"]),
        ("t.npy", np.load),
        ("t.csv", lambda path: np.loadtxt(path, complex, delimiter=",")),
        ("t.xlsx", _sheet),
    ],
)
def test_the_saved_matrix(rczcp, saved, name, load):
    rczcp("training --antennas 2 -o", name, saved(SMALL))
    assert np.array_equal(load(name), SMALL_MATRIX)


def test_the_script_builds_the_matrix(rczcp, saved):
    rczcp("training --antennas 2 -o t.m", saved(SMALL))
    script = " ".join(Path("t.m").read_text().split())
    assert "members = exp(2i*pi/4*[0 1; 2 3]);" in script
    assert "T = [T, kron(eye(2), members(m, :))];" in script


def test_pairs_are_compared(rczcp, saved):
    two = saved(TWO_PAIRS, "two.txt")
    result = json.loads(rczcp("training --antennas 2 --format json", two))
    assert [entry["optimal_paths"] for entry in (result, *result["compared"])] == [3, 1]
    assert "up to 1 path with" in rczcp("training --antennas 2 --pair 2", two)
    table = rczcp(f"{EXAMPLE_1} --antennas 2 --paths 7 --compare", saved(SMALL, "small.txt"))
    assert re.search(r"length 20 +20 +6 +20 +1.0119\nsmall +2 +1 +2 +no estimate\n", table)


def test_the_figure_has_a_curve_for_each_pair_and_the_bound(rczcp, saved):
    pytest.importorskip("matplotlib")
    golay = TrainingMatrix(SequencePair([0, 0, 0, 1], [0, 0, 1, 0], q=2), 2)
    poor = TrainingMatrix(SequencePair([0, 0, 0], [0, 0, 1], q=2), 2)
    ax = plot_training({"_$a$": golay, "poor": poor})
    labels = [text.get_text() for text in ax.get_legend().get_texts()]
    assert labels == ["_$a$", "poor", "lower bound"]
    assert ax.lines[0].get_xydata()[:3].tolist() == [[1, 1], [2, 1], [3, 1]]
    assert list(ax.lines[1].get_ydata()) == [poor.mse_ratio(paths) for paths in (1, 2, 3)]
    rczcp("training --antennas 2 -o error.png", saved(TWO_PAIRS))
    assert Path("error.png").read_bytes().startswith(b"\x89PNG")


def test_the_block_form():
    latex = to_latex(TrainingMatrix(SequencePair([0, 0], [0, 1], q=2), 2))
    assert r"x & 0 & y & 0 \\ 0 & x & 0 & y" in re.sub(r"\\mathbf\{(.)\}", r"\1", latex)


@needs_tex
def test_passages_and_the_figure_fit_a_column(rczcp, saved, tmp_path):
    odd = saved(TWO_PAIRS, "a_%$.txt")
    rczcp(f"{EXAMPLE_1} --antennas 2 --paths 8 -o error.tex --compare", odd)
    figure = Path("error.tex").read_text()
    assert "(6,1) (7,1.0119) (8,1.02083)}" in figure
    passages = [
        rczcp(f"{EXAMPLE_1} --antennas 5 --paths 8 --format latex --compare", odd),
        rczcp("training --n 10 --antennas 64 --format latex"),
        rczcp("training --members 4 --antennas 64 --format latex", odd),
    ]
    everything = "\n".join(["% Packages: amsmath, booktabs, tabularx, pgfplots", figure, *passages])
    faults, text = compiled(in_ieee_document(everything), tmp_path)
    assert faults == []
    assert "lower bound" in text


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--n 5 --antennas 0", "--antennas must be at least 1, but it is 0"),
        ("--n 5 --antennas 2 --paths -3", "--paths must be at least 1, but it is -3"),
        ("--best 0 --antennas 2", "--best must be at least 1"),
        ("--n 5 --antennas 1000000000", "past the limit of 1,024"),
        ("--n 5 --antennas 400 -o t.xlsx", "Save the matrix as .csv"),
        ("--n 5 --antennas 2 -o t.doc", "must end in one of .mat"),
        ("--best 8 --n 5 --antennas 2", "--n has no meaning with --best"),
        ("--paths 1000000000 --antennas 2", "past the limit"),
        ("--best 16000000 --antennas 64", "past the limit of 8,388,608"),
        ("--paths 5 --antennas 2 --q 3", "Take an even q"),
        ("--n 5 --antennas 2 --pair 1", "without a file"),
        ("--antennas 2", "or a file, or --best, or --paths"),
        ("two.txt --antennas 2 -o t.mat", "Pick one with --pair"),
        ("two.txt --antennas 2 --pair 3", "the file has only 2"),
        ("two.txt --antennas 2 --best 8", "not both"),
    ],
)
def test_bad_input_saves_nothing(rczcp, saved, flags, message):
    saved(TWO_PAIRS, "two.txt")
    assert message in rczcp(f"training {flags}", status=2)
    assert not list(Path().glob("t.*"))


def test_an_error_just_above_the_least_is_not_shown_as_one(rczcp):
    said = " ".join(rczcp("training --best 256 --antennas 8 --paths 130").split())
    assert "optimal for up to 129 paths" in said
    assert re.search(r"about 1\.00000+[1-9]", said)
