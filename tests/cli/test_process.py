"""What only a real process shows: imports, signals, pipes and terminals."""

import array
import fcntl
import json
import os
import pty
import signal
import subprocess
import sys
import termios
import time

import pytest

RCZCP = [sys.executable, "-m", "symbolic_rczcp"]
PIPES = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "start_new_session": True}
HEAVY = "h5py lark matplotlib networkx numba numpy openpyxl pygments rich scipy sympy"


@pytest.fixture(autouse=True)
def ctrl_c_works():
    """A shell starts a background job deaf to Ctrl-C, and the job's children would be deaf too."""
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, previous)


@pytest.mark.parametrize(
    ("command", "needed"),
    [
        ("--help", ""),
        ("verify -", "numpy"),
        ("best --length 56", "numpy"),
        ("training --best 24 --antennas 2", "numpy"),
        ("build --n 4", "numpy sympy"),
    ],
)
def test_a_command_loads_only_the_heavy_libraries_that_it_needs(command, needed):
    arguments = [sys.executable, "-X", "importtime", *RCZCP[1:], *command.split()]
    run = subprocess.run(arguments, input=b"+++-\n++-+\n", check=True, **PIPES)
    imported = {line.split()[-1] for line in run.stderr.decode().splitlines()}
    assert imported & set(HEAVY.split()) == set(needed.split())


def test_two_jobs_give_the_same_lines_as_one():
    command = [*RCZCP, "enumerate", "--n", "5", "--nu", "1", "--jobs"]
    one, two = (subprocess.check_output([*command, jobs]) for jobs in "12")
    assert one == two
    assert len(set(one.splitlines())) == 1920


@pytest.mark.parametrize("jobs", "12")
@pytest.mark.parametrize("stop", ["interrupt", "close"])
def test_stopping_enumerate_leaves_whole_lines_and_no_traceback(jobs, stop):
    command = [*RCZCP, "enumerate", "--n", "9", "--nu", "0", "--jobs", jobs]
    with subprocess.Popen(command, bufsize=0, **PIPES) as process:
        lines = [process.stdout.readline()]
        if stop == "interrupt":
            os.killpg(process.pid, signal.SIGINT)
            lines += process.stdout.read().splitlines(keepends=True)
        process.stdout.close()
        assert process.stderr.read() == b""
        assert process.wait() == (130 if stop == "interrupt" else 141)
    assert all(line.endswith(b"\n") and json.loads(line)["N"] == 258 for line in lines)


def test_long_work_shows_progress_on_a_terminal():
    screen, terminal = pty.openpty()
    command = [*RCZCP, "enumerate", "--n", "6", "--nu", "0"]
    environment = os.environ | {"TERM": "xterm"}
    with subprocess.Popen(
        command, stdout=subprocess.DEVNULL, stderr=terminal, env=environment
    ) as run:
        os.close(terminal)
        seen = b""
        while b"Enumerating" not in seen:  # reading raises OSError if the process ends first
            seen += os.read(screen, 1024)
        run.send_signal(signal.SIGINT)
        assert run.wait() == 130
    os.close(screen)


def wait_until_stalled(process):
    """Wait until the process has filled its pipe, so that its next write cannot finish."""
    waiting, before = array.array("i", [0]), -1
    while waiting[0] == 0 or waiting[0] != before:
        before = waiting[0]
        time.sleep(0.3)
        fcntl.ioctl(process.stdout, termios.FIONREAD, waiting)


@pytest.mark.parametrize("jobs", "12")
def test_ctrl_c_stops_enumerate_while_nobody_reads_its_pipe(jobs):
    command = [*RCZCP, "enumerate", "--n", "9", "--nu", "0", "--jobs", jobs]
    with subprocess.Popen(command, **PIPES) as process:
        wait_until_stalled(process)
        os.killpg(process.pid, signal.SIGINT)
        assert process.wait(timeout=60) == 130
        output, errors = process.communicate()
    assert output.endswith(b"}\n")
    assert errors == b""


def test_enumerate_leaves_no_worker_after_sigterm():
    command = [*RCZCP, "enumerate", "--n", "9", "--nu", "0", "--jobs", "2"]
    with subprocess.Popen(command, **PIPES) as process:
        process.stdout.readline()
        process.terminate()
        # The workers share these pipes, which therefore end only when all of them have gone.
        assert process.communicate(timeout=60)[1] == b""
    assert process.returncode == -signal.SIGTERM
