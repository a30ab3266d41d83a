import multiprocessing
import os
import sys
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import numpy as np
import pytest

from symbolic_rczcp import InputError, RootCZCP, SequencePair, SequenceSet, verify
from symbolic_rczcp.sequences import kernel, set_transforms, transforms
from symbolic_rczcp.sequences.threads import spread, thread_count
from symbolic_rczcp.workers import worker_pool


@pytest.fixture
def small_pieces(monkeypatch):
    """Short sequences take the paths of long ones."""
    monkeypatch.setattr(kernel, "_THREADED_FROM", 0)
    monkeypatch.setattr(kernel, "_DIRECT_DEGREE", 0)
    monkeypatch.setattr(kernel, "_BLOCK_ENTRIES", 1)
    monkeypatch.setattr(kernel, "_BATCH_ENTRIES", 1)
    monkeypatch.setattr(transforms, "_BAND_ENTRIES", 50)
    monkeypatch.setattr(transforms, "_STRIP_ENTRIES", 384)
    monkeypatch.setattr(set_transforms, "_PIECE_ENTRIES", 1)
    monkeypatch.setattr(set_transforms, "_CACHED_ENTRIES", 1)


def in_turn(monkeypatch, job):
    """The result of ``job`` on 1, 2 and 5 threads."""
    for threads in "125":
        monkeypatch.setenv("RCZCP_THREADS", threads)
        yield job()


# Past N = 512 a transform has two passes. The sequences end at the end of a row, or within one.
SIZES = [(1, 2), (601, 2), (768, 2), (333, 6), (513, 6), (1024, 6), (603, 30), (40, 134)]


@pytest.mark.parametrize(("N", "q"), SIZES)
def test_a_pair_has_the_sums_of_the_definition_on_any_threads(N, q, small_pieces, monkeypatch):
    pair = SequencePair(*np.random.default_rng(N).integers(0, q, (2, N)), q)
    assert list(in_turn(monkeypatch, lambda: verify(pair))) == [verify(pair, "symbolic")] * 3


@pytest.mark.parametrize("q", [2, 4, 10])
def test_a_code_has_the_sums_of_the_definition_on_any_threads(q, small_pieces, monkeypatch):
    code = [SequenceSet(rows, q) for rows in np.random.default_rng(q).integers(0, q, (2, 3, 21))]
    expected = verify(code, "symbolic")
    for report in in_turn(monkeypatch, lambda: verify(code)):
        assert np.array_equal(report.tables, expected.tables)
        assert report.sets == expected.sets


@pytest.mark.parametrize("q", [2, 6])
def test_a_long_pair_has_the_sums_of_plain_dot_products(q, monkeypatch):
    N = 300_007
    x, y = np.random.default_rng(q).integers(0, q, (2, N))
    one, two, five = in_turn(monkeypatch, lambda: verify(SequencePair(x, y, q)))
    assert one == two == five
    a, b = np.exp(2j * np.pi / q * np.array([x, y]))
    for shift in (0, 1, 2047, 2048, 32768, 150_001, N - 1):
        rho = [np.sum(u[: N - shift] * v[shift:].conj()) for u in (a, b) for v in (a, b)]
        assert complex(two.aacf_sum[shift]) == pytest.approx(rho[0] + rho[3], abs=1e-4)
        assert complex(two.accf_sum[shift]) == pytest.approx(rho[1] + rho[2], abs=1e-4)


def test_only_long_pairs_are_shared_out(monkeypatch):
    asked = []
    monkeypatch.setattr(kernel, "thread_count", lambda: asked.append(True) or 2)
    assert (verify(RootCZCP(13).pair).Z, asked) == (2**11 - 1, [])
    assert (verify(RootCZCP(17).pair).Z, asked) == (2**15 - 1, [True])


def test_pieces_run_side_by_side():
    meeting = threading.Barrier(3, timeout=60)
    arrivals = []
    spread(lambda piece: arrivals.append((meeting.wait(), piece)), "abc", threads=3)
    assert sorted(piece for _, piece in arrivals) == ["a", "b", "c"]


def test_an_error_on_another_thread_reaches_the_caller():
    meeting = threading.Barrier(2, timeout=60)

    def work(piece):
        meeting.wait()
        if threading.current_thread() is not threading.main_thread():
            raise ArithmeticError("on the helper")

    with pytest.raises(ArithmeticError, match="on the helper"):
        spread(work, "ab", threads=2)


def test_the_workers_of_any_pool_use_one_thread(monkeypatch):
    monkeypatch.delenv("RCZCP_THREADS", raising=False)
    for pool in ThreadPoolExecutor(1), ProcessPoolExecutor(1, multiprocessing.get_context("spawn")):
        with pool:
            assert pool.submit(thread_count).result() == 1
    monkeypatch.setenv("RCZCP_THREADS", "4")
    with worker_pool(2) as pool:
        assert (thread_count(), pool.submit(thread_count).result()) == (4, 1)


@pytest.mark.skipif(sys.platform != "linux", reason="sets the cores as Linux does")
@pytest.mark.parametrize(("cores", "threads"), [(1, 1), (3, 3), (64, 8)])
def test_by_default_there_is_a_thread_for_each_core(cores, threads, monkeypatch):
    monkeypatch.delenv("RCZCP_THREADS", raising=False)
    monkeypatch.setattr(os, "sched_getaffinity", lambda process: range(cores))
    assert thread_count() == threads


@pytest.mark.parametrize("setting", ["0", "-1", "two", "1.5", "1000"])
def test_a_bad_number_of_threads_is_refused(setting, monkeypatch):
    monkeypatch.setenv("RCZCP_THREADS", setting)
    with pytest.raises(InputError, match=f"RCZCP_THREADS is '{setting}'"):
        thread_count()
