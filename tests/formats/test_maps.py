"""Exponents that a script turns into entries under their own name."""

import numpy as np
import pytest

from symbolic_rczcp import InputError, read_pairs
from symbolic_rczcp.formats.reader import read_files

S, T = np.array([0, 0, 1, 3]), np.array([1, 1, 0, 2])


def script(line, head="", s=S, t=T):
    """Two lists, each followed by a line in which @ stands for its name."""
    lists = {"s": s.tolist(), "t": t.tolist()}
    return head + "".join(f"{n} = {v};\n{line.replace('@', n)};\n" for n, v in lists.items())


@pytest.mark.parametrize(
    ("suffix", "head", "line", "root"),
    [
        (".m", "", "@ = exp(2i*pi*@/4)", 1j),
        (".txt", "", "@ = exp(2i*pi*@/4)", 1j),
        (".m", "", "@ = exp(@*1j*pi/2).'", 1j),
        (".m", "", "@ = exp(1j*pi/2.*@)'", -1j),
        (".m", "", "@ = exp(-2*pi*1i*(@/6)) / sqrt(4)", np.exp(-1j * np.pi / 3)),
        (".m", "M = 8;\n", "@ = exp(1i*2*pi/M*@)", np.exp(1j * np.pi / 4)),
        (".m", "q = 4;\nw = exp(2i*pi/q);\n", "@ = w.^@", 1j),
        (".m", "", "@ = (-1i).^@", -1j),
        (".m", "", "@ = (-1).^(@)", -1),
        (".py", "", "@ = np.exp(2j * np.pi * np.array(@) / 4)", 1j),
        (".m", "", "@ = power(-1i, @)", -1j),
        (".py", "", "@ = np.power(1j, @)", 1j),
        (".py", "", "@ = 1j ** np.array(@)", 1j),
        (".py", "", "@ = [cmath.exp(2j * cmath.pi * k / 4) for k in @]", 1j),
    ],
)
def test_a_map_gives_the_entries_and_q(saved, suffix, head, line, root):
    (reading,) = read_files(saved(script(line, head), f"pair{suffix}"))
    assert np.allclose(reading.pair.to_complex(), [root**S, root**T])
    assert reading.warnings == ()


@pytest.mark.parametrize(
    ("line", "sign"), [("@ = 1 - 2*@", 1), ("@ = 2*@-1", -1), ("@ = (2.*@ - 1)/sqrt(4)", -1)]
)
def test_bits_become_signs(saved, line, sign):
    (pair,) = read_pairs(saved(script(line, s=S % 2, t=T % 2), "pair.m"))
    assert pair.to_complex().tolist() == (sign * (1 - 2 * (np.array([S, T]) % 2))).tolist()


def test_a_name_that_holds_one_pair_after_another_is_mapped_each_time(saved):
    text = script("@ = 1i.^@") + script("@ = exp(2i*pi*@/5)")
    pairs = [reading.pair for reading in read_files(saved(text, "pair.m"))]
    assert [(pair.q, pair.x.tolist()) for pair in pairs] == [(4, [0, 0, 1, 3]), (5, [0, 0, 1, 3])]


@pytest.mark.parametrize(
    "line",
    [
        "@ = exp(2i*pi*@.^2/4)",
        "@ = exp(2i*pi*(@+1)/4)",
        "@ = exp(2i*pi./@)",
        "@ = exp(2i*pi/(4*@))",
        "@ = exp(2i*pi*@.*@/4)",
        "@ = exp(2i*pi*@(1:3)/4)",
        "@ = exp(2*pi*@/4)",
        "@ = exp(2i*pi*@/4) + 1",
        "@ = exp(2i*pi*@/4) .* exp(1i)",
        "@ = -exp(2i*pi*@/4)",
        "@ = -1i.^@",
        "@ = 1i.^@*2",
        "@ = exp(2i*pi*s/4)",
        "@ = 1 - 2*@",
        "@ = 1i.^@; @ = 1i.^@",
        "@(1) = 1i.^@(1)",
        "if flag\n@ = 1i.^@;\nend",
        "for k = 1:2\n@ = 1i.^@;\nend",
    ],
)
def test_any_other_change_is_refused(saved, line):
    with pytest.raises(InputError, match="is changed here"):
        read_pairs(saved(script(line), "pair.m"))


def test_one_mapped_list_beside_bare_exponents_is_refused(saved):
    with pytest.raises(InputError, match="two forms of one sequence"):
        read_pairs(saved("s = [0 0 1];\ns = 1i.^s;\nt = [0 1 0];", "pair.m"))


def test_in_code_a_minus_before_a_root_is_not_part_of_it(saved):
    with pytest.raises(InputError, match="more than a list"):
        read_pairs(saved("a = -1i.^[0 1 2];\nb = -1i.^[0 1 1];", "pair.m"))
