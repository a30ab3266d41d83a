"""Both sums of a pair at every shift, and a normal form, beside other tools.

"Sums" is the AACF sum, the ACCF sum and Z of a root CZCP. Both sides start from the same arrays of
exponents, and our time includes checking them. Each peer runs on one thread, as it does by default.
An exact sum takes φ(q)/2 embeddings where floats take one, so our time grows with φ(q).
It is shorter for a CZCP than for a random pair, since x + y and x − y each have Z zeros at one end,
which we leave out. The table "threads" has random pairs.

| peer | what it does | compared |
|---|---|---|
| SciPy | `signal.correlate(method="fft")` four times, real at q = 2 | Z, and the sums below 10^−6 |
| python-flint | four `fmpz_poly` products, with each entry as a + bω | Z, and every coefficient |
| SymPy `expand` | expands each sum into real and imaginary parts | Z, and the sums that are 0 |
| SymPy `ANFform` | the normal form of the same random bits | every term |
"""

import os

import numpy as np

import symbolic_rczcp as rc
from benchmarks import peers, tables
from benchmarks.measuring import measure

ROOTS = {2: (1, 1), 6: (2, 3), 30: (3, 5)}


def _on_one_thread(*arguments):
    os.environ["RCZCP_THREADS"] = "1"
    return peers.ours(*arguments)


def _compare(name, peer, q, sizes, prepare=peers.ours, remark=""):
    for n in sizes:
        pair = rc.RootCZCP(n, k=ROOTS[q]).pair
        given, work = (pair.x, pair.y, q), f"sums, q = {q}, N = {pair.N:,}{remark}"
        ours = measure(prepare, *given, peer is peers.flint_products)
        theirs = measure(peer, *given)
        tables.agree(work, ours.answer, theirs.answer)
        tables.comparison(work, name, ours, theirs)


def main():
    tables.head(*tables.COMPARISON)
    for q in ROOTS:
        _compare("SciPy, inexact", peers.scipy_floats, q, (13, 17, 21))
    for q, n in [(6, 21), (30, 17)]:
        _compare("SciPy, inexact", peers.scipy_floats, q, (n,), _on_one_thread, ", one thread")
    _compare("python-flint", peers.flint_products, 6, (13, 17, 21))
    _compare("SymPy `expand`", peers.sympy_expand, 6, (9,))

    values = np.random.default_rng(0).integers(0, 2, 2**16)
    ours, theirs = measure(peers.our_normal_form, values), measure(peers.sympy_normal_form, values)
    tables.agree("normal form", ours.answer, theirs.answer)
    tables.comparison("normal form of 2^16 values", "SymPy `ANFform`", ours, theirs)
