"""Input just past a limit is refused with the name and the value of that limit."""

import shlex

import pytest
from click.testing import CliRunner

from symbolic_rczcp import limits
from symbolic_rczcp.cli.main import main

# Each command reads, if it reads at all, M sequences of length N.
REFUSALS = [
    ("LENGTH", "best --length 16777218", 0, 0),
    ("ALPHABET", "verify - --q 100002", 2, 4),
    ("TABLE", "best --length 1000000 --q 1000", 0, 0),
    ("SIDELOBES", "verify - --q 10000 --power", 2, 600),
    ("SYMBOLIC_LENGTH", "verify - --method symbolic", 2, 2**17 + 2),
    ("MEMBERS", "verify - --members all", 4098, 2),
    ("SETS", "verify - --members 2 --claim zccs", 2050, 2),
    ("ENTRIES", "verify --f x24 --f x1 --f x2 --q 2", 0, 0),
    ("TRANSFORMED", "verify - --members all --q 10000", 18, 4096),
    ("CODE_TABLE", "verify - --members 2 --claim zccs", 512, 1026),
    ("SYMBOLIC_SUMS", "verify - --members 2 --claim zccs --method symbolic", 64, 1026),
    ("SYMBOLIC_TERMS", "verify - --members all --method symbolic", 4, 100_000),
    ("VARIABLES", "anf x2001 --q 2", 0, 0),
    ("SYMBOLS", r"anf '\sum_{i=1}^{2002} c_i x_1' --q 2", 0, 0),
    ("TRUTH_TABLE_VARIABLES", "anf x25 --q 2 --sequence", 0, 0),
    ("FIGURE_VARIABLES", "graph --n 41 --format latex", 0, 0),
    ("SUM_RANGE", r"anf '\sum_{i=1}^{200001} x_1' --q 2", 0, 0),
    ("NUMBER_BITS", "anf '2^{5000} x_1' --q 3", 0, 0),
    ("ANTENNAS", "training - --antennas 1025", 2, 4),
    ("TRAINING_SLOTS", "training --best 16384 --antennas 1024", 0, 0),
    ("TRAINING_ENTRIES", "training --best 1024 --antennas 1024 -o t.mat", 0, 0),
    ("SHEET_COLUMNS", "training --best 1024 --antennas 16 -o t.xlsx", 0, 0),
    ("ATLAS_LENGTH", "best --up-to 2049", 0, 0),
    ("SEARCH_LENGTH", "search --length 1026", 0, 0),
    ("SEARCH_ALPHABET", "search --length 10 --q 1002", 0, 0),
    ("PROOF_VARIABLES", "prove --n 16", 0, 0),
    ("PROOF_POINTS", "prove --f x10 --g x1 --q 3 --radix 3 --first 9", 0, 0),
    ("PROOF_TABLE", "prove --f x1x15 --g x1 --q 1000", 0, 0),
    ("PROOF_TERMS", "prove --f 'c_1 x1x15' --f x1 --f x2 --q 4 --claim golay", 0, 0),
    ("PROOF_CASES", "prove --f 'c_1 c_2 c_3 c_4 c_5 x1x2' --g x1 --q 30", 0, 0),
    ("LEMMA_VARIABLES", "lemma --n 13", 0, 0),
    ("LEMMA_TABLE", "lemma --n 12 --q 60", 0, 0),
    ("CONFIRMED_CHOICES", "count --n 12 --confirm", 0, 0),
    ("SAVED_PAIRS", "enumerate --n 9 --nu 0 -o pairs.npz", 0, 0),
    ("SAVED_LENGTH", "enumerate --n 20 --limit 100 -o pairs.npz", 0, 0),
]


@pytest.mark.parametrize(("name", "command", "M", "N"), REFUSALS, ids=[r[0] for r in REFUSALS])
def test_a_refusal_names_its_limit_and_writes_nothing(name, command, M, N, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    limit = getattr(limits, name)
    result = CliRunner().invoke(main, shlex.split(command), input=("+" * N + "\n") * M)
    assert (result.exit_code, result.stdout, list(tmp_path.iterdir())) == (2, "", [])
    assert limit.what in result.stderr
    assert f"past the limit of {limit.most:,}." in result.stderr
