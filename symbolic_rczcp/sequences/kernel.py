"""Exact correlation sums at every shift, recovered from floating-point transforms.

A sum is an element of Z[w]. Its values under the embeddings w -> w^k fix its integer
coefficients, and an a-priori error bound below 1/2 makes rounding to them exact. The bound is
derived in docs/exactness.md.
"""

from collections.abc import Callable
from functools import lru_cache
from itertools import product
from math import ceil, gcd
from typing import Any

import numpy as np
from numpy.typing import NDArray

from symbolic_rczcp.algebra.roots_of_unity import remainders, totient
from symbolic_rczcp.progress import track
from symbolic_rczcp.sequences import set_transforms, transforms
from symbolic_rczcp.sequences.threads import slices, spread, thread_count

_MATRIX_UP_TO = 64  # phi(q); past it the phi x phi matrix costs more than a transform over q
_BLOCK_ENTRIES = 2**16
_BATCH_ENTRIES = 2**13
_THREADED_FROM = 2**17  # N * phi(q); below it, handing work over costs more than it saves
_DIRECT_UP_TO = 768  # N * phi(q); up to it, adding the terms costs less than starting a transform
_DIRECT_DEGREE = 16  # phi(q); each embedding takes its own calls
_OWN_GRID_UP_TO = 2**19  # N; past it, a grid for each thread would take too much memory


@lru_cache(maxsize=8)
def _embeddings(q: int) -> NDArray[np.int64]:
    """One k of each conjugate pair of embeddings w -> w^k."""
    return np.array([k for k in range(1, q // 2 + 1) if gcd(k, q) == 1])


@lru_cache(maxsize=8)
def _roots(q: int) -> NDArray[Any]:
    """The powers of w, and then 0 for a gap. They are real for q = 2."""
    if q == 2:
        return np.array([1.0, -1.0, 0.0])
    return np.append(np.exp(2j * np.pi / q * np.arange(q)), 0)


@lru_cache(maxsize=64)
def _recovery(q: int) -> tuple[NDArray[np.float64], float]:
    """The matrix from real and imaginary parts to coefficients, and its gain on an error."""
    reduction = remainders(np.eye(q, dtype=np.int64), q)
    angles = 2 * np.pi / q * (np.outer(_embeddings(q), np.arange(q)) % q)
    traces = 2 * np.stack([np.cos(angles), np.sin(angles)], axis=1).reshape(-1, q)
    return traces @ reduction / q, totient(q) * int(abs(reduction).sum(axis=0).max()) / q


def _recovered_bound(error: float, terms: int, q: int) -> float:
    """The error of what is rounded, if a sum of ``terms`` roots is off by ``error`` at most."""
    gain = _recovery(q)[1] if q > 2 and totient(q) <= _MATRIX_UP_TO else totient(q)
    by_bluestein = 4 * q**0.5 * transforms.relative_error(4 * q)
    by_any_radix = 32 * q * 2.0**-53
    return float(gain * (error + terms * (by_bluestein + by_any_radix)))


def rounding_bound(N: int, terms: int, q: int) -> float:
    """How far from its true integer any number that is rounded for a pair can lie."""
    return _recovered_bound(transforms.error_bound(N, terms), 2 * terms, q)


def set_rounding_bound(M: int, N: int, q: int) -> float:
    """The same for a set of M sequences, and for a code of such sets."""
    return _recovered_bound(set_transforms.error_bound(M, N), M * N, q)


def _require_exact(bound: float) -> float:
    if bound >= 0.5:
        raise ArithmeticError(f"the error bound {bound:.3g} does not make rounding exact")
    return bound


def _rounded(values: NDArray[np.float64], bound: float) -> NDArray[np.float64]:
    nearest = np.rint(values)
    values -= nearest
    if not max(values.max(), -values.min()) <= bound:
        raise ArithmeticError("the FFT broke its error bound; use the symbolic method")
    return nearest


def _coefficients(values: NDArray[Any], q: int, bound: float) -> NDArray[Any]:
    """The coefficients of sums, one a row, from their values under the embeddings."""
    if q == 2:
        return _rounded(values, bound)
    if 2 * values.shape[1] <= _MATRIX_UP_TO:
        return _rounded(np.ascontiguousarray(values).view(np.float64) @ _recovery(q)[0], bound)
    spectrum = np.zeros((len(values), q // 2 + 1), complex)
    spectrum[:, _embeddings(q)] = values.conj()
    traces = _rounded(np.fft.irfft(spectrum, q, norm="forward"), bound)
    return np.asarray(remainders(traces.astype(np.int64), q) // q)


def _threads(size: int) -> int:
    """The number of threads for a table of this many coefficients."""
    return thread_count() if size >= _THREADED_FROM else 1


def _each_batch(
    work: Callable[[slice, int], None], embeddings: int, entries: int, threads: int
) -> None:
    """Call ``work(batch, threads)`` on batches of embeddings, each of which has ``entries``.

    A thread takes a whole batch if all can have one and the memory for that is small.
    Otherwise they share each batch in turn.
    """
    batches = slices(embeddings, max(_BATCH_ENTRIES // entries, 1))
    apart = len(batches) >= threads and entries <= _OWN_GRID_UP_TO
    outer, inner = (threads, 1) if apart else (1, threads)
    spread(lambda batch: work(batch, inner), track(batches, "Correlating", len(batches)), outer)


def is_short(N: int, q: int) -> bool:
    """Whether the terms of a pair's sums are added up directly, with no transform."""
    phi = totient(q)
    return phi <= _DIRECT_DEGREE and N * phi <= _DIRECT_UP_TO


def direct_rounding_bound(N: int, q: int) -> float:
    """How far from its true integer any number that is rounded for a short pair can lie."""
    return _recovered_bound(N * (10 * N + 256) * 2.0**-53, 4 * N, q)


@lru_cache(maxsize=16)
def _direct_plan(q: int) -> tuple[list[NDArray[Any]], NDArray[np.float64]]:
    """The roots under each embedding, and a matrix for each sum that gives its coefficients.

    The matrices take the autocorrelations of u = x + y and then those of v = x - y. The AACF sum
    is half their sum, and the ACCF sum half their difference.
    """
    _require_exact(direct_rounding_bound(_DIRECT_UP_TO, q))
    embedded = [_roots(q)[[*(k * np.arange(q) % q), q]] for k in _embeddings(q)]
    half = (_recovery(q)[0] if q > 2 else np.ones((1, 1))) / 2
    return embedded, np.array([np.vstack([half, half]), np.vstack([half, -half])])


def _direct_sums(x: NDArray[Any], y: NDArray[Any], q: int) -> NDArray[Any]:
    """``exact_sums`` of a short pair. Its time is that of the calls to NumPy, so they are few."""
    embedded, matrices = _direct_plan(q)
    N, count = len(x), len(embedded)
    values = np.empty((N, 2 * count), embedded[0].dtype)
    for k, roots in enumerate(embedded):
        a, b = roots[x], roots[y]
        u, v = a + b, a - b
        values[:, k] = np.correlate(u, u, "full")[N - 1 :: -1]
        values[:, count + k] = np.correlate(v, v, "full")[N - 1 :: -1]
    return np.asarray(np.rint(values.view(np.float64) @ matrices), np.int32)


def exact_sums(x: NDArray[Any], y: NDArray[Any], q: int) -> NDArray[Any]:
    """The coefficients of the AACF and ACCF sums at shifts 0..N-1, with shape (2, N, phi(q)).

    x and y hold exponents in 0..q-1. The entry q marks a gap, in both at the same places.

    >>> exact_sums(np.array([0, 0]), np.array([0, 1]), 2)[:, :, 0].tolist()
    [[4, 0], [0, 0]]
    """
    if is_short(len(x), q):
        return _direct_sums(x, y, q)
    bound = _require_exact(rounding_bound(len(x), int(np.count_nonzero(x < q)), q))
    threads = _threads(len(x) * totient(q))
    pair = transforms.windowed(x, y, q)
    if q == 2:
        values = transforms.real_sums(pair, _roots(q), threads)[:, :, None]
    else:
        values = _embedded_sums(pair, q, threads)
    return _tables(values, len(x), q, bound, threads)


def exact_code_sums(code: NDArray[Any], q: int) -> NDArray[Any]:
    """The coefficients of all sums of a code at shifts 0..N-1, with shape (K, K + 2, N, phi(q)).

    ``code`` holds exponents in 0..q-1, with shape (K, M, N). Row i of the result holds
    R(A_i, A_j) for each j, then R(A_i, A_i+) and R(A_i+, A_i).

    >>> exact_code_sums(np.array([[[0, 0], [0, 1], [0, 0]]]), 2)[0, :, :, 0].tolist()
    [[6, 1], [2, 1], [2, 1]]
    """
    K, M, N = code.shape
    bound = _require_exact(set_rounding_bound(M, N, q))
    ks = _embeddings(q)
    roots = _roots(q)
    used = np.arange(q)
    if code.size < q:  # a small code meets few of the q roots
        used, positions = np.unique(code, return_inverse=True)
        code = positions.reshape(K, M, N)
    values = np.empty((len(ks), K, K + 2, N), roots.dtype)

    def correlate(batch: slice, threads: int) -> None:
        embedded = roots[np.outer(ks[batch], used) % q]
        set_transforms.code_sums(code, embedded, values[batch], threads)

    entries = K * max(K, M) * N
    threads = _threads(entries * totient(q) // 2)
    _each_batch(correlate, len(ks), entries, threads)
    by_set = np.moveaxis(values.reshape(len(ks), K, -1), 0, -1)
    return _tables(by_set, (K + 2) * N, q, bound, threads).reshape(K, K + 2, N, -1)


def _tables(values: NDArray[Any], height: int, q: int, bound: float, threads: int) -> NDArray[Any]:
    """Tables of coefficients, from values with shape (tables, rows, embeddings).

    Each table has ``height`` rows; those past the values are 0.
    """
    count, rows, embeddings = values.shape
    phi = totient(q)
    tables = np.empty((count, height, phi), np.int32 if phi <= _MATRIX_UP_TO else np.int64)
    tables[:, rows:] = 0

    def recover(block: tuple[slice, slice]) -> None:
        found = _coefficients(values[block].reshape(-1, embeddings), q, bound)
        tables[block] = found.reshape(tables[block].shape)

    if 8 < phi <= _MATRIX_UP_TO:  # BLAS shares out products of this size itself
        threads = 1
    step = max(_BLOCK_ENTRIES // max(2 * phi, q // 2), 16)
    blocks = product(slices(count, max(step // rows, 1)), slices(rows, step))
    spread(recover, blocks, threads)
    return tables


def _embedded_sums(pair: transforms.Windowed, q: int, threads: int) -> NDArray[np.complex128]:
    """Both sums under each embedding, with shape (2, pair.length, phi(q) / 2)."""
    ks = _embeddings(q)
    roots = _roots(q)
    used = np.arange(q + 1)
    if len(pair.x) < q:  # a short pair meets few of the q roots
        used, positions = np.unique([pair.x, pair.y], return_inverse=True)
        x, y = positions.reshape(2, -1)
        pair = pair._replace(x=x, y=y)
    columns = transforms.grid_shape(pair.length)[1]
    values = np.empty((2, len(ks), ceil(pair.length / columns), columns), complex)

    def correlate(batch: slice, threads: int) -> None:
        powers = np.where(used < q, np.outer(ks[batch], used) % q, q)
        transforms.complex_sums(pair, roots[powers], values[:, batch], threads)

    _each_batch(correlate, len(ks), pair.length, threads)
    return values.reshape(2, len(ks), -1)[..., : pair.length].transpose(0, 2, 1)


def single_precision_bound(N: int) -> float:
    """How far off the modulus of an AACF sum can be in ``zcp_widths``."""
    return 2 * N * (10 * N + 8) * 2.0**-24


def zcp_widths(x: NDArray[Any], y: NDArray[Any], q: int) -> NDArray[np.int64]:
    """For short pairs, one in each row: the first shift from 1 whose AACF sum is not 0, or N.

    That needs no coefficients. The norm of a sum that is not 0 is a positive integer, so under
    some embedding the sum has the modulus 1 or more. A pair drops out at its first such shift.

    >>> zcp_widths(np.array([[0, 0], [0, 0]]), np.array([[0, 1], [0, 0]]), 2).tolist()
    [2, 1]
    """
    count, N = x.shape
    _require_exact(single_precision_bound(N))
    roots = _roots(q).astype(np.float32 if q == 2 else np.complex64)
    embedded = roots[np.outer(_embeddings(q), np.arange(q)) % q]
    # With x and y interleaved, the AACF sum at the shift tau is one inner product, at 2 tau.
    entries = embedded.take(np.stack([x, y], axis=2).reshape(count, 2 * N), axis=1)
    widths, left = np.full(count, N, np.int64), np.arange(count)
    for shift in range(1, N):
        sums = np.vecdot(entries[..., 2 * shift :], entries[..., : -2 * shift])
        is_zero = (abs(sums) < 0.5).all(axis=0)
        if not is_zero.all():
            widths[left[~is_zero]] = shift
            left, entries = left[is_zero], entries[:, is_zero]
        if len(left) == 0:
            break
    return widths
