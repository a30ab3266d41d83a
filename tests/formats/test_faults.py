"""The files of ``faults/``, each of which was once misread or refused."""

import json
from pathlib import Path

import pytest
from click.testing import CliRunner

from symbolic_rczcp.cli.main import main

READ = {
    "binary_literal.v": (2, 8, 4),
    "binary_literal.v --hex": (2, 8, 4),
    "hex_bytes.h --hex": (2, 16, 8),
    "re_im.h --layout re-im": (4, 4, 0),
    "octave_complex_nonneg.txt": (4, 4, 0),
    "numbered_lines.txt --q 4": (4, 4, 0),
    "series_a.csv series_b.csv --header": (2, 4, 2),
    "pandas_rows_index.csv --index": (2, 4, 2),
    "pandas_header01.csv --header": (2, 4, 2),
    "block_comment.h": (2, 4, 2),
    "capital_q.json --q 4": (4, 4, 0),
    "computed.m --names a,b": (2, 8, 4),
    "note.npz": (2, 4, 2),
    "percent_in_string.m": (2, 4, 2),
    "c_names.h --names Ga,Gb": (2, 4, 2),
    "c_float.h": (2, 4, 2),
    "cpp_vector.cc": (2, 4, 2),
    "verilog_hex.v": (2, 8, 4),
    "define_hex.h --hex": (2, 8, 4),
    "pandas_default.json": (2, 4, 2),
    "pandas_split.json": (2, 4, 2),
    "series_idx_a.csv series_idx_b.csv": (2, 4, 2),
    "octave_complex.txt": (4, 3, 1),
    "octave_scalar_q.txt": (4, 3, 1),
    "sage_vector.sage": (2, 4, 2),
    "dict_by_length.py.txt": (2, 4, 2),
    "sentence.txt": (2, 4, 2),
    "one_and_minus.txt": (2, 4, 2),
    "signs_and_i.txt": (4, 3, 1),
    "pd.xlsx": (2, 8, 4),
    "v73.mat": (2, 8, 4),
    "real_transpose.m": (2, 4, 2),
    "scaled.txt": (2, 4, 2),
}
WARNED = {
    "re_im.json": "--layout re-im",
    "re_im.h": "--layout re-im",
    "series_a.csv series_b.csv": "--header",
    "pandas_rows_index.csv": "--index",
    "pandas_header01.csv": "--header",
    "set_of_four.txt": "--members 4",
    "one_seq.mat": "k_list only counts",
    "computed.m": "computes x (line 3) and y (line 4)",
    "sparse.mat": "passed over: x and y",
}
REFUSED = {
    "python_mod.py.txt --q 4": "% 2 is more than a list",
    "capital_q.json": '"Q = 4"',
    "huge_q.mat": "131,072, past the limit",
    "strings.npy": "y has 3 entries and x has 4",
    "two_forms.m": "two forms of one sequence",
    "define_hex.h": "--hex",
    "hex_bytes.h": "--hex",
}
FUNCTIONS = {
    "sage_hex.txt --hex --reversed --zero-based": [[[0], 1], [[1, 2], 1]],
    "truth_table.csv --names f": [[[1], 1]],
    "truth_table.csv": [[[1], 1]],
    "truth_table.csv --msb-first": [[[1], 1]],
    "true_false.txt --q 2": [[[1], 1], [[2], 1]],
}


@pytest.fixture
def run(monkeypatch):
    monkeypatch.chdir(Path(__file__).parent / "faults")
    return lambda words: CliRunner().invoke(main, f"{words} --format json".split())


@pytest.mark.parametrize("words", READ)
def test_read_with_no_warning(run, words):
    document = json.loads(run(f"verify {words}").stdout)
    assert [(pair["q"], pair["N"], pair["Z"]) for pair in document["pairs"]] == [READ[words]]
    assert document["warnings"] == []


@pytest.mark.parametrize("words", WARNED)
def test_read_by_a_convention_with_a_warning(run, words):
    result = run(f"verify {words}")
    assert WARNED[words] in result.stderr
    assert WARNED[words] in " ".join(json.loads(result.stdout)["warnings"])


@pytest.mark.parametrize("words", REFUSED)
def test_refused_with_the_cause(run, words):
    result = run(f"verify {words}")
    assert result.exit_code == 2
    assert REFUSED[words] in " ".join(result.stderr.split())


@pytest.mark.parametrize("words", FUNCTIONS)
def test_the_function_of_a_sequence(run, words):
    terms = json.loads(run(f"anf --from-sequence {words}").stdout)["terms"]
    assert sorted(terms) == sorted(FUNCTIONS[words])
