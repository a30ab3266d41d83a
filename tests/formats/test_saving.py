"""What is saved states its q, reads back the same, and is never left half written."""

import os

import numpy as np
import pytest
import scipy.io

from symbolic_rczcp import InputError, SequencePair, SequenceSet
from symbolic_rczcp.formats.reader import read_files, read_one_sequence
from symbolic_rczcp.formats.saving import SUFFIXES, save_sequences


def random_sets(K, M, N, q):
    stack = np.random.default_rng([K, M, N, q]).integers(0, q, (K, M, N))
    return [SequenceSet(rows, q) for rows in stack]


def read_back(path, sets, **flags):
    save_sequences(path, sets)
    readings = read_files(path, **flags)
    assert [reading.warnings for reading in readings] == [()] * len(sets)
    return [reading.sequences for reading in readings]


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_pairs_of_any_alphabet_and_length_read_back(tmp_path, suffix):
    pairs = [
        SequencePair([0, 0, 1, 0], [0, 1, 0, 0], 4),  # without its q, this would be binary
        SequencePair([0, 1, 2, 3], [0, 1, 1, 3], 4),  # x looks like an index
        SequencePair([100, 110, 101], [111, 100, 101], 997),  # these look like runs of bits
        SequencePair([0, 0], [0, 0], 6),  # in a .mat file these are ones, but complex ones
        SequencePair([0], [1], 3),
        SequencePair([0, 1], [1, 1], 2),
        *random_sets(1, 2, 70, 6),
    ]
    path = tmp_path / f"saved{suffix}"
    assert read_back(path, pairs) == pairs
    for pair in pairs[:1] if suffix == ".mat" else pairs:  # each .mat file starts a process
        assert read_back(path, [pair]) == [pair]


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_sets_and_codes_read_back(tmp_path, suffix):
    shapes = [(1, 4, 2, 4), (3, 4, 4, 3), (1, 3, 1, 5), (2, 5, 40, 12), (1, 6, 3, 2), (2, 3, 1, 2)]
    for shape in shapes[:3] if suffix == ".mat" else shapes:
        sets = random_sets(*shape)
        assert read_back(tmp_path / f"saved{suffix}", sets, members=shape[1]) == sets


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_one_sequence_reads_back(tmp_path, suffix):
    save_sequences(path := tmp_path / f"saved{suffix}", [SequenceSet([[0, 1, 1, 0]], 4)])
    reading = read_one_sequence(path)
    assert (reading.values.tolist(), reading.q) == ([0, 1, 1, 0], 4)


@pytest.mark.parametrize(("N", "q"), [(1, 2), (3, 2), (3, 4)])
def test_exponents_that_are_all_0_come_back_from_a_mat_file(tmp_path, N, q):
    pair = SequencePair([0] * N, [0] * N, q)
    assert read_back(tmp_path / "zeros.mat", [pair]) == [pair]


def test_a_mat_file_has_complex_rows_and_q(tmp_path):
    save_sequences(tmp_path / "pair.mat", [SequencePair([0, 1, 2], [3, 0, 0], 4)])
    loaded = scipy.io.loadmat(tmp_path / "pair.mat")
    assert [loaded[name].tolist() for name in "xyq"] == [[[1, 1j, -1]], [[-1j, 1, 1]], [[4]]]


def test_a_failure_leaves_the_old_file_and_no_other(tmp_path, monkeypatch):
    def no_space(*_):
        raise OSError(28, "No space left on device")

    (path := tmp_path / "pair.txt").write_text("old")
    monkeypatch.setattr(os, "replace", no_space)
    with pytest.raises(InputError, match="cannot be written: No space"):
        save_sequences(path, random_sets(1, 2, 4, 2))
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("pair.txt", "old")]


def test_a_private_file_stays_private(tmp_path):
    (path := tmp_path / "pair.txt").touch(0o600)
    save_sequences(path, random_sets(1, 2, 4, 2))
    assert path.stat().st_mode & 0o777 == 0o600


def test_an_unknown_suffix_is_refused_with_the_known_ones(tmp_path):
    with pytest.raises(InputError, match=r"must end in one of \.mat, \.m, \.csv"):
        save_sequences(tmp_path / "pair.doc", random_sets(1, 2, 4, 2))
