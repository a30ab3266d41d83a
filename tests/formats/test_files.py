import cmath
import io
from contextlib import suppress

import numpy as np
import pytest
import scipy.io
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from symbolic_rczcp import InputError, SequencePair, limits, read_pairs, to_latex, verify
from symbolic_rczcp.render.json import encode
from symbolic_rczcp.reports.verdict import document
from tests.oracle import pairs

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

A, B = [1, 1, 1, -1, 1, -1], [1, -1, 1, 1, -1, -1]
BINARY = SequencePair([0, 0, 0, 1, 0, 1], [0, 1, 0, 0, 1, 1], 2)
QUATERNARY = SequencePair([0, 1, 2, 3], [0, 3, 3, 2], 4)
SENARY = SequencePair([0, 1, 5], [2, 3, 4], 6)

FORMS = {
    BINARY: [
        ",0,1\n0,0,0\n1,0,1\n2,0,0\n3,1,0\n4,0,1\n5,1,1", ",0,1,2,3,4,5\n0,0,0,0,1,0,1\n1,0,1,0,0,1,1",
        "| x | y |\n|---|---|\n| +++-+- | +-++-- |", "(1,1,1,-,1,-)\n(1,-,1,1,-,-)", str({"x": A, "y": B}),
        "0,1,2,3,4,5\n0,0,0,1,0,1\n0,1,0,0,1,1", "% Z = 4, over Z_2\n000101\n010011", "Found with QPSK:\n+++-+-\n+-++--",
        f"a = {A};\nb = {B};\nfigure; subplot(2,1,1);\naxis([-4 4 0 8])\nset(gca,'XTick',[-4 0 4]);\nh = figure('Position',[1 1 6 4]);",
        f"a = {A}\nb = {B}\nfig, ax = plt.subplots(2, 1, figsize=(3, 4))\nplt.xlim([-4, 4])\nax[0].set_xticks([0, 1, 2])",
        f"In [1]: m\nOut[1]: array({[A, B]})", f"a = {A}\nb = {B}\nnp.savez('f', a=a, b=b)",
        "+++-+-\n+-++--\n", "+++−+−\n+−++−−", "000101\n010011", "+++-+- +-++--", "000101,010011",
        "0 0 0 1 0 1\n0 1 0 0 1 1", "1,1,1,-1,1,-1\n1,-1,1,1,-1,-1", "+ + + - + -\n+ - + + - -",
        "1;1;1;-1;1;-1\n1;-1;1;1;-1;-1", "1,0;1,0;1,0;-1,0;1,0;-1,0\n1,0;-1,0;1,0;1,0;-1,0;-1,0",
        "+++- +-\n+-++ --", "x: +++ -+-\ny: +-+ +--", "(+++-+-, +-++--)", "+++-+- | +-++--",
        "A pair of length 6\n==========\n\n# found by search\n+++-+-  % first\n+-++--\n",
        "Table 2: a (6, 1)-CZCP\n--------\n+++-+-\n+-++--", "6\n+++-+-\n+-++--",
        "1. +++-+-\n2. +-++--", "Pair 1: +++-+- +-++--", "Pair 1:\n+++-+-\n+-++--",
        "1 1\n1 -1\n1 1\n-1 1\n1 -1\n-1 -1\n", "a\tb\n0\t0\n0\t1\n0\t0\n1\t0\n0\t1\n1\t1\n",
        "k,x,y\n1,0,0\n2,0,1\n3,0,0\n4,1,0\n5,0,1\n6,1,1", "0 0 0\n1 0 1\n2 0 0\n3 1 0\n4 0 1\n5 1 1",
        "0\n0\n0\n1\n0\n1\n\n0\n1\n0\n0\n1\n1\n", 'name,x,y\n"found, 2024",+++-+-,+-++--',
        "name,a,b,c,d,e,f\nx,1,1,1,-1,1,-1\ny,1,-1,1,1,-1,-1", "x,1,1,1,-1,1,-1\ny,1,-1,1,1,-1,-1",
        "a = [1 1 1 ...\n -1 1 -1];\nb = [1; -1; 1; 1; -1; -1];\nN = 6;\ndisp(a)",
        f"a = {A}'; b = {B}';", "m = [1 1 1 -1 1 -1; 1 -1 1 1 -1 -1];",
        "m = [1 1 1 -1 1 -1\n     1 -1 1 1 -1 -1]", "m = [1 1; 1 -1; 1 1; -1 1; 1 -1; -1 -1]",
        f"%{{\nold = [1 1]\n%}}\na = {A};\nb = {B};\nlags = [0 1 2 3 4 5];",
        ">> m\nm =\n\n  Columns 1 through 5\n\n 1 1 1 -1 1\n 1 -1 1 1 -1\n\n  Column 6\n\n -1\n -1\n",
        f">> a = {A}\n\na =\n\n 1 1 1 -1 1 -1\n\n>> b\n\nb =\n\n  1×6 int8 row vector\n\n 1 -1 1 1 -1 -1\n",
        f"{[A, B]}", f"import numpy as np\nx = np.array({A}, dtype=int)\ny = np.array({B})",
        f"x, y = {A}, {B}", str(np.array([A, B], float)), "x = [1, 1, 1,\n -1, 1, -1]\ny = [1, -1, 1,\n 1, -1, -1]",
        "a = '+++-+-';\nb = \"+-++--\";", "a = (-1).^[0 0 0 1 0 1];\nb = (-1).^[0 1 0 0 1 1];",
        "\\begin{pmatrix} 1&1&1&-1&1&-1 \\\\[2pt]\n 1&-1&1&1&-1&-1 \\end{pmatrix}",
        "\\begin{tabular}{|l|l|}\\hline $\\mathbf{a}$ & $+++-+-$ \\\\\n $\\mathbf{b}$ & $+-++--$ \\\\ \\hline\\end{tabular}",
        "$\\mathbf{a}=(+,+,+,-,+,-)$ and $\\mathbf{b}=(+,-,+,+,-,-)$.",
        f'{{"a": {A}, "b": {B}, "note": "found in 2024"}}', '{"x": "+++-+-", "y": "+-++--", "Z": 3}',
    ],
    QUATERNARY: [
        "Re(y),Re(x),Im(y),Im(x)\n1,1,0,0\n0,0,-1,1\n0,-1,-1,0\n-1,0,0,-1",
        "Y,X,Q\n0 1 2 3,0 3 3 2,4.0", "y = 1 -j -j -1\nx = 1 j -1 -j", "```text\n\x1b[1mq = 4\x1b[0m\n0123\n0332\n```",
        '// found by search\n{"q": 4, "x": [0, 1, 2, 3], "y": [0, 3, 3, 2]}',
        "% q = 8\nq = 4\n0 1 2 3\n0 3 3 2", "q = 4\n0 1 2 3\n0 3 3 2", "# q=4\n0123\n0332", "x,y,q\n0,0,4\n1,3,4\n2,3,4\n3,2,4",
        "1 j -1 -j\n1 -j -j -1", "+ +j - -j\n+ -j -j -", "a = [+1 +1i -1 -1i].';\nb = [1 -1i -1i -1].';",
        "x = [(1+0j), 1j, (-1+0j), (-0-1j)]\ny = [1, -1j, -1j, -1]",
        "omega4 = exp(2i*pi/4);\na = omega4.^[0 1 2 3];\nb = omega4.^[4 -1 3 2];",
        "w = exp(-1i*pi/2);\na = w.^[0 3 2 1];\nb = w.^[0 1 1 2];",
        "a = 1i.^[0 1 2 3];\nb = 1i.^[0 1 1 2]';",
        "q = 4;\na = exp(2*pi*1i/q*[0 1 2 3]);\nb = exp(1j*pi*[0 3 3 2]/2);",
        '{"q": 4, "pairs": [{"x": [0, 1, 2, 3], "y": [0, 3, 3, 2]}]}',
    ],
    SENARY: [
        "{\\small\\begin{align}\n&\\psi_{6}(\\textbf{\\textit{f}}_{P}^{(6)}) =\\omega_6^{[0,1,5]}; \\\\\n"
        "&\\psi_{6}(\\textbf{\\textit{g}}_{P}^{(6)}) =\\omega_{6}^{[2,3,4]}.\n\\end{align}}",
        "ω₆^[0,1,5]\nω₆^[2,3,4]", "1, ω₆, ω₆⁵\nω₆², -1, ω₆⁴",
        "1 0.5+0.87i 0.5-0.87i\n-0.5+0.866j -1 -0.5-0.866j",
        "a =\n 1.0000 + 0.0000i 0.5000 + 0.8660i 0.5000 - 0.8660i\n\nb =\n-0.5000 + 0.8660i -1.0000 + 0.0000i -0.5000 - 0.8660i",
        "\n".join(str([cmath.exp(1j * cmath.pi * e / 3) for e in row]) for row in ([0, 1, 5], [2, 3, 4])),
    ],
}  # fmt: skip
TEXTS = [(pair, text) for pair, texts in FORMS.items() for text in texts]


@pytest.mark.parametrize(("pair", "text"), TEXTS, ids=lambda value: str(value)[:30])
def test_each_form(saved, pair, text):
    assert read_pairs(saved(text)) == [pair]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("end", ["\r\n", "\r", "\r\r\n"])
def test_encodings_and_line_ends(saved, encoding, end):
    text = end.join(["Séquences für Tests", "+++–+–", "+-++--", ""])
    assert read_pairs(saved(text.encode(encoding))) == [BINARY]


def test_many_pairs_each_with_its_own_q(saved):
    text = "q = 4\n0 1 2 3\n0 3 3 2\n\nq = 6\n0 1 5\n2 3 4\n"
    assert read_pairs(saved(text)) == [QUATERNARY, SENARY]
    assert read_pairs(saved("+++-+- +-++--\n" * 3)) == [BINARY] * 3
    assert read_pairs(saved(f"{[(A, B)] * 3}")) == [BINARY] * 3


def test_flags_settle_what_the_file_does_not(saved):
    assert read_pairs(saved("0 1 5\n2 3 4"), q=6) == [SENARY]
    assert read_pairs(saved("+-\n++"), q=4) == [SequencePair([0, 2], [0, 0], 4)]
    assert read_pairs(saved("% QPSK\nA: 0x1\nB: D"), hex=True) == [
        SequencePair([0, 0, 0, 1], [1, 1, 0, 1], 2)
    ]
    groups = saved("+++- ++-+\n+++- --+-")
    assert [
        p.N for p in read_pairs(groups, layout="rows") + read_pairs(groups, layout="pairs")
    ] == [8, 4, 4]
    three = saved(f"u = {B}\nv = fliplr([1 1 1])\nmine([1 1 1])\nw = {A}")
    assert read_pairs(three, names=("w", "u")) == [BINARY]
    assert read_pairs(saved("+++-+-", "a.txt"), saved(f"b = {B}", "b.m")) == [BINARY]


@pytest.mark.parametrize("q", [2, 4, 6, 8])
def test_what_numpy_prints_reads_back_however_it_wraps(saved, q):
    for N in (3, 4, 5, 6, 9, 18, 19, 24, 25, 36, 37, 38, 50, 74, 75):
        pair = SequencePair(*np.random.default_rng(N).integers(0, q, (2, N)), q)
        roots = np.exp(2j * np.pi / q * np.array([pair.x, pair.y]))
        for a, b in [(pair.x, pair.y), roots.real if q == 2 else roots]:
            for text in (f"{a}\n{b}", f"x = {a!r}\ny = {b!r}", str(np.array([a, b]))):
                assert read_pairs(saved(text), q=q) == [pair], text


def binary(write, *arguments, **variables):
    stream = io.BytesIO()
    write(stream, *arguments, **variables)
    return stream.getvalue()


def test_arrays(saved):
    roots = np.exp(1j * np.pi / 3 * np.array([SENARY.x, SENARY.y]))
    for content, pair in [
        (binary(np.save, np.array([A, B])), BINARY),
        (binary(np.save, roots.T), SENARY),
        (binary(np.save, roots.astype(np.complex64)), SENARY),
        (binary(np.save, roots.round(3)), SENARY),
        (binary(np.savez_compressed, x=SENARY.x, y=SENARY.y, q=6), SENARY),
        (binary(scipy.io.savemat, {"a": A, "b": B, "lags": range(6), "N": 6}), BINARY),
        (binary(scipy.io.savemat, {"s": {"x": SENARY.x, "y": SENARY.y, "q": 6.0}}), SENARY),
        (binary(scipy.io.savemat, {"a": "+++-+-", "b": "+-++--", "by": "search"}), BINARY),
    ]:
        assert read_pairs(saved(content, "data")) == [pair]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("0 1 2\n0 1 1", "line 1, entry 3: 2 is an exponent beyond 0 and 1.*--q"),
        ("q = 4\n0 1 4\n0 1 1", "line 2, entry 3: 4 is no exponent over Z_4"),
        ("10, 11, 10\n11, 10, 10", "--q"),
        ("1 0 -1\n1 1 1", "entry 2: 0 is no root of unity"),
        ("1 0.99 -1\n1 1 1", "entry 2: 0.99 is no root of unity"),
        ("1 0.6+0.8i -1\n1 1 1", r"0.6\+0.8i has modulus 1, but is no root"),
        ("q = 3\n1 -1 1\n1 1 1", "-1 does not give a root of unity of order q = 3"),
        ("+++-\n+++", "line 2: y has 3 entries and x has 4"),
        ("+++-\n++-+\n+-++", "3 sequences.*Take one out"),
        ("+++-", "one sequence"),
        ("Just words.", "holds no sequences"),
        ("+++-+-\n+-+x--\n+++-+-\n+-o+--", r"line 2: \+-\+x-- is not an entry"),
        ("x,y\n1,1\n(1),1\n1,(1)", r"line 3, column x: \(1\) is not an entry"),
        ("1,1,(1)\n1,(1),1\n1,1,1\n1,1,1", "line 1"),
        ("x,y\n1,1\n#DIV/0!,1\n1,-1\n1,1", "line 3, column x: #DIV/0! is not an entry"),
        ("a=[1 1 -1];\nb=[1 1 1];\nfor k=1:2, b(k)=-b(k); end", "line 3: b is changed"),
        ("a=[1,1,-1]\nb=[1,1,1]\nb.reverse()", "line 3: b is changed"),
        ("a=[1 1 -1];\nb=[1 1 1];\n[a,b]=deal([a b],[a -b]);", "line 3: a is changed"),
        ("h = 2; q = 2^h;\na=[0 0 1];\nb=[0 1 0];", "plain q = number.*--q"),
        ("Q = 4;\na=[0 0 1];\nb=[0 1 0];", "plain q = number.*--q"),
        ("% over Z_4\na=[0 0 1];\nb=[0 1 0];", "plain q = number.*--q"),
        ("a=[0 0 1];\nb=[0 1 0];\nA=exp(2i*pi*a/4);", "plain q = number.*--q"),
        ("x,y\n-,-\n1,1\n1,-1\n-1,1", "line 2, column x: - stands beside -1"),
        ("a_re,b_re,a_im,b_im\n1,1,0,0\n,1,1,0\n1,1,0,0", r"line 3, column a: \(empty\)"),
        ("Re,Im\n1,1\n1,1\n-1,1\n1,-1", "one sequence"),
        ("a=[1 1 1];\nb=[1 1 -1];\nhold on; b(1)=-1;", "line 3: b is changed"),
        ("a=[1 1 1];\nb=[1 1 -1];\nhold on; c=[1 -1 1];", "3 sequences"),
        ("ω₄^[0,1,2,3]\nω₄^[0,1,1,0]\nω₄^[0,0,1,1]", "3 sequences"),
        ("a = (+ + -)\nb = (+ - +)\nc = (+_3 - +_2)\nd = (+_3 - +_2)", "line 3"),
        ("a = (1,1,-1)\nb = (1,1,1)\nc = (1,\\bar{1})\nd = (1,\\bar{1})", "line 3"),
        ("1,l\n1,1\n1,1\n1,-1", "line 1: l is not an entry"),
        ("+ + i j\n+ + j i", "j stands beside i"),
        ("1,,1,-1\n1,1,,-1", "line 1"),
        ("1 1\n1 -1\n1\n-1 1", "line 3 has 1 entries"),
        ("1 1\n1 -1\n1 1\n\n-1 1\n1 1\n1 1", "--layout columns"),
        ("+++- ++-+\n+++- --+-", "--layout pairs or --layout rows"),
        ("----\n+++-\n++-+\n----", "a rule or a sequence"),
        ("a = [1 1 1 -1];\nb = -[1 1 -1 1];", "more than a list"),
        ("a = 1-2*[0 0 0 1];\nb = 1-2*[0 0 1 0];", "more than a list"),
        ("a = [1 1 1 -1];\nb = [1 1 -1 1];\na(2) = -1;", "line 3: a is changed"),
        ("a = [1 1 1 -1];\nb = [1 1 -1 1];\nb = fliplr(b);", "line 3: b is changed"),
        ("a = [1 1i -1]';\nb = [1 1 1]';", "conjugates"),
        ("a = [1 1 ... 1 -1]\nb = [1 1 ... -1 1]", "entries that are left out"),
        ("a = [1 1 1\nb = [1 1 -1]", "never closes"),
        ("a1 = [1 1]\na2 = [1 -1]\nb1 = [1 -1]\nb2 = [1 1]", "--names"),
        ("a = 1 1 1\n1 -1 1\nb = 1 1 1\n-1 1 1", "do not look like a pair"),
        ("w = exp(t);\na = w.^[0 1 2];\nb = w.^[0 1 1];", "more than a list"),
        ("a = w.^[0 1 2];\nb = w.^[0 1 1];", "what order w has"),
        ("0 1 2\n0 1 1\nq = 4\n0 1 2\n0 1 1\nq = 6", "not clear which"),
        ("A: C059CF56\nB: 3FA630A9", "--hex"),
        ('{"x": [0, 1], "y": [0, null]}', "None is not an entry"),
        ('{"x": [0, 1], "y": [0, 1', "broken JSON"),
        ('{"format_version": 2, "pairs": []}', "format_version"),
        ("n,time,found\n34,6,797\n32,1,2330\n26,5,62\n20,3,9", "no sequences"),
        (b"\x7fELF\0\0\1\2\3\4\5\6\7", "is not text"),
        (binary(np.save, np.array([A, None], object)), "never loaded"),
        (binary(np.savez, a=A, b=B)[:80], "damaged"),
        (binary(scipy.io.savemat, {"a": A, "b": B, "c": A, "d": B}), "--names"),
        (b"MATLAB 7.3".ljust(126) + b"IM", "cannot be read as a .mat file"),
    ],
    ids=lambda value: ascii(value)[:30],
)
def test_what_is_wrong_or_ambiguous_is_refused_with_its_place(saved, content, message):
    with pytest.raises(InputError, match=f"(?s)pair.txt.*{message}"):
        read_pairs(saved(content))


def test_a_mat_file_that_crashes_scipy_is_only_an_error(saved):
    data = bytearray(binary(scipy.io.savemat, {"a": A, "b": B}))
    data[176] = 200  # the type of a's numbers
    with pytest.raises(InputError, match=r"cannot be read as a \.mat file"):
        read_pairs(saved(bytes(data)))


def test_a_file_past_the_limit_is_refused_unread(tmp_path):
    with open(tmp_path / "large", "wb") as file:
        file.truncate(limits.FILE_BYTES.most + 1)
    with pytest.raises(InputError, match="past the limit"):
        read_pairs(tmp_path / "large")


@given(pair=pairs(longest=70))
def test_whatever_a_pair_prints_reads_back(saved, pair):
    as_json = "".join(encode({"pairs": iter([document(verify(pair))])}))
    for text in (
        str(pair),
        sympy.latex(pair),
        to_latex(pair),
        to_latex(pair, standalone=True),
        as_json,
    ):
        assert read_pairs(saved(text)) == [pair]


@settings(max_examples=300)
@given(st.sampled_from([text for _, text in TEXTS]), st.data())
def test_damaged_text_gives_pairs_or_our_own_error(saved, text, data):
    start = data.draw(st.integers(0, len(text)))
    insert = data.draw(
        st.text("[](){},;:=+-.01279ijqxe^_\\\"'& \t\n", max_size=4) | st.text(max_size=3)
    )
    damaged = text[:start] + insert + text[start + data.draw(st.integers(0, 5)) :]
    with suppress(InputError):
        assert read_pairs(saved(damaged))


@pytest.mark.parametrize(
    "text",
    [
        "1, 1, 1, - 1\n1, 1, - 1, 1",
        "a = 1 1 ...\n 1 -1\nb = 1 1 \\\n -1 1",
        "$a = ({+}, {+}, {+}, {-})$\n$b = ({+}, {+}, {-}, {+})$",
        r"$\left[\begin{array}{rrrr} 1 & 1 & 1 & -1 \\ 1 & 1 & -1 & 1 \end{array}\right]$",
        "a = exp((2i*pi)/200*[0 0 0 100]);\nb = exp((2i*pi)/200*[0 0 100 0]);",
        "recipe,x,y\n[1 0 1],+++-,++-+",
    ],
)
def test_rarer_spellings_of_one_pair(saved, text):
    (pair,) = read_pairs(saved(text))
    assert (2 * pair.rows / pair.q).tolist() == [[0, 0, 0, 1], [0, 0, 1, 0]]
