"""Files whose numbers may mean something else get a warning, and their plain twins get none."""

import gzip

import pytest

from symbolic_rczcp import InputError, SequencePair
from symbolic_rczcp.formats.reader import read_files


@pytest.mark.parametrize(
    ("doubtful", "plain", "warning"),
    [
        ("M = 4\n0 0 1\n0 1 0", "M = 2\n0 0 1\n0 1 0", "If M = 4 is the size of the alphabet, give --q 4"),
        ("clc\nM = 4;\na = [0 0 1];\nb = [0 1 0];", "clc\nM = 4;\na = [1 1 -1];\nb = [1 -1 1];", "--q 4"),
        ('{"M": 4, "a": [0, 0, 1], "b": [0, 1, 0]}', '{"M": 4, "q": 2, "a": [0, 0, 1], "b": [0, 1, 0]}', "--q 4"),
        ("1 0 1 0 0 1\n1 0 0 1 1 0", "1 0 1 0 0 1\n1 0 0 1 1 1", "real and imaginary parts take turns"),
        ("q = 4\n1 0 1 0 0 1\n1 0 0 1 1 0", "q = 2\n1 0 1 0 0 1\n1 0 0 1 1 0", "parts take turns"),
        ("n,x,y\n0,1,1\n1,1,1\n3,1,-1\n4,-1,1", "n,x,y\n0,1,1\n1,1,1\n2,1,-1\n3,-1,1", "a missing line"),
        ("pair,x,y\nA,1,1\nA,1,-1\nB,1,1\nB,-1,1", "pair,x,y\nA,1,1\nA,1,-1\nA,1,1\nA,-1,1", "the column pair"),
        ("N,x,y\n4,101,110", "N,x,y\n4,0101,0110", "states the length 4, but 3 entries"),
    ],
)  # fmt: skip
def test_only_the_doubtful_file_gets_a_warning(saved, doubtful, plain, warning):
    assert warning in read_files(saved(doubtful))[0].warnings[0]
    assert read_files(saved(plain))[0].warnings == ()


def test_a_refusal_of_interleaved_parts_names_the_cause(saved):
    with pytest.raises(InputError, match="parts take turns"):
        read_files(saved("1 0 1 0 -1 0\n1 0 0 1 1 0"))


def test_an_imaginary_part_is_joined_to_a_real_vector_of_its_name(saved):
    text = '{"x": [1, 1, -1], "x_imag": [0, 0, 0], "y": [1, 0, 1], "y_imag": [0, 1, 0]}'
    assert read_files(saved(text))[0].pair == SequencePair([0, 0, 2], [0, 1, 0], 4)


@pytest.mark.parametrize("content", [b"Octave-1-L\0\1", b"\x89HDF\r\n\x1a\n\0", gzip.compress(b"#", mtime=0)], ids=["binary", "hdf5", "zip"])  # fmt: skip
@pytest.mark.parametrize("name", ["pair.mat", "pair.bin"])
def test_what_else_octave_saves_is_refused_with_the_way_out(saved, content, name):
    with pytest.raises(InputError, match=rf"{name} is .*save -v7"):
        read_files(saved(content, name))
