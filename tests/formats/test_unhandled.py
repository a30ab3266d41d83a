"""A kind of sequence that is not measured yet is refused by its name."""

import io

import numpy as np
import pytest

from symbolic_rczcp import InputError, read_pairs
from symbolic_rczcp.formats.reader import read_files


def npy(array):
    stream = io.BytesIO()
    np.save(stream, array)
    return stream.getvalue()


@pytest.mark.parametrize(
    ("content", "flags", "kind"),
    [
        ("u = [-1 0 -1];\nv = [-1 1 1];", {}, "Ternary"),
        ("1 1 -1\n1 0 1", {}, "Ternary"),
        ("++-\n+0+", {}, "Ternary"),
        ("+0+\n++-", {}, "Ternary"),
        ("+ + -\n+ 0 +", {}, "Ternary"),
        ("a = (+,+,-)\nb = (+,0,+)", {}, "Ternary"),
        ("x,y\n1,1\n1,0\n-1,1", {}, "Ternary"),
        ('{"x": "++-", "y": "+0+"}', {}, "Ternary"),
        ('{"x": [1, 1, -1], "y": [1, 0, 1]}', {}, "Ternary"),
        ("a = [1 0 0 -1]\nb = [1 0 0 1]", {}, "Ternary"),
        (npy([[1, 1, -1], [1, 0, 1]]), {}, "Ternary"),
        ("1 j 0 -1\n1 0 -j 1", {}, "such as ternary"),
        ("a = [3+1i, 1-1i];\nb = [3+1i, -1+1i];", {}, "QAM"),
        ("a = [1+1i, 1-3i]/sqrt(10);\nb = [3+3i, -1+1i]/sqrt(10);", {}, "QAM"),
        ("0.9487+0.3162i 0.3162-0.3162i\n0.9487+0.3162i -0.3162+0.3162i", {}, "QAM"),
        ("3 2+1i 1\n3 -1+2i -1", {}, "QAM"),
        ("3+3i 5-7i\n7+3i -5+3i", {}, "QAM"),
        (npy(np.array([[7 + 1j, 1 - 5j, 3 + 3j], [1 + 1j, 5 + 5j, 1 - 1j]]) / 42**0.5), {}, "QAM"),
        ("1 3 -1 -3\n3 -1 1 1", {}, "Multilevel"),
        ("-+-\n-++\n--\n--", {"members": 4}, "unequal lengths"),
        ("A = [1 1]\nB = [1 -1]\nC = [1]\nD = [1]", {"members": 4}, "unequal lengths"),
        ('{"sets": [[[1, 1, -1], [1, 1, 1], [1, -1], [1, 1]]]}', {"members": 4}, "unequal lengths"),
        ("a,b\n1,1\n1,-1\n1,1\n-1,", {}, "unequal lengths"),
        ("U = [1 1 1; 1 -1 1; 1 1 -1]\nV = [1 1 1; 1 1 1; 1 -1 -1]", {}, "two-dimensional"),
        ("U = [1 1 1 1; 1 -1 1 1; 1 1 -1 1]\nV = [1 1 1 1; 1 1 1 1; 1 -1 -1 1]", {}, "two-dim"),
        (npy(np.ones((3, 4, 2))), {}, "two-dimensional"),
    ],
    ids=lambda value: ascii(value)[:30],
)
def test_the_refusal_names_the_kind(saved, content, flags, kind):
    with pytest.raises(InputError, match=f"{kind}.*not handled yet"):
        read_files(saved(content), **flags)


@pytest.mark.parametrize("entry", ["11", "0.99", "3", "2i"])
def test_a_typing_error_gets_no_such_name(saved, entry):
    with pytest.raises(InputError, match=r"its modulus is not 1\.$"):
        read_files(saved(f"1 {entry} -1 1\n1 1 1 -1"))


def test_a_matrix_in_each_of_two_files(saved):
    with pytest.raises(InputError, match="two-dimensional"):
        read_files(saved("1 1 1\n1 -1 1", "u.txt"), saved("1 1 -1\n1 1 1", "v.txt"))


@pytest.mark.parametrize(
    "text", ["U = [1 1 1 1; 1 -1 -1 1];\nV = [1 1 -1 -1; 1 -1 1 -1];", "++++\n+--+\n\n++--\n+-+-"]
)
def test_two_matrices_of_one_shape_bring_a_warning_unless_they_are_called_sets(saved, text):
    assert "may be a two-dimensional pair" in read_files(saved(text))[0].warnings[0]
    assert read_files(saved(text), members=2)[0].warnings == ()


def test_a_list_of_rows_of_unequal_lengths_is_not_called_a_matrix(saved):
    with pytest.raises(InputError, match="unequal lengths"):
        read_pairs(saved("S = [[1, 1, -1], [1, -1, 1], [1, 1], [1, -1]]", "base.py"))
