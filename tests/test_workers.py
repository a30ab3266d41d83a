import itertools
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import BrokenExecutor, ThreadPoolExecutor

import pytest

from symbolic_rczcp.errors import InputError, integer
from symbolic_rczcp.workers import ordered_map, worker_pool


def test_one_job_needs_no_process_and_none_is_refused():
    with worker_pool(1) as executor:
        assert executor is None
    with pytest.raises(InputError, match="jobs must be at least 1"), worker_pool(0):
        pass


def test_results_come_in_order_and_few_items_are_taken_ahead():
    items = itertools.count()
    with ThreadPoolExecutor(3) as executor:
        results = ordered_map(str, items, executor, in_flight=4)
        assert list(itertools.islice(results, 5)) == list("01234")
    assert next(items) == 8


def test_workers_return_results_and_errors_ignore_ctrl_c_and_use_one_thread():
    with worker_pool(2) as pool:
        assert list(ordered_map(abs, range(0, -50, -1), pool, 4)) == list(range(50))
        with pytest.raises(InputError, match="n must be at least 3"):
            pool.submit(integer, 2, "n", least=3).result()
        worker = pool.submit(os.getpid).result()
        assert worker != os.getpid()
        os.kill(worker, signal.SIGINT)
        assert list(ordered_map(os.getenv, ["RCZCP_THREADS"] * 4, pool, 4)) == ["1"] * 4


def test_a_dead_worker_is_an_error():
    with worker_pool(2) as pool, pytest.raises(BrokenExecutor, match="a worker process died"):
        pool.submit(os._exit, 1).result()


def test_leaving_the_pool_stops_a_task_that_has_begun():
    with worker_pool(2) as pool:
        task = pool.submit(time.sleep, 3600)
        while not task.running():
            time.sleep(0.01)
    assert isinstance(task.exception(), BrokenExecutor)


PARENT = """
from symbolic_rczcp.workers import worker_pool
with worker_pool(2) as pool:
    pool.submit(exec, "print('busy', flush=True); sum(range(10**11))").result()
"""


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux ends a worker in compiled code")
@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGKILL])
def test_workers_die_with_their_parent(number):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", PARENT], **pipes) as parent:
        assert parent.stdout.readline() == b"busy\n"
        parent.send_signal(number)
        # The workers share these pipes, which therefore end only when all of them have gone.
        assert parent.communicate(timeout=60) == (b"", b"")
