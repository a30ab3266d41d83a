"""Only a false claim exits 1, and no failure prints a traceback."""

import os
import shlex
import subprocess
import sys
from concurrent.futures import BrokenExecutor

import click
import pytest
from click.testing import CliRunner

from symbolic_rczcp import InputError
from symbolic_rczcp.cli.errors import GuardedGroup
from symbolic_rczcp.cli.flags import integer_list


def outcome(error, traceback=None):
    group = GuardedGroup()

    @group.command()
    def fail():
        raise error

    environment = {"RCZCP_TRACEBACK": traceback}
    result = CliRunner().invoke(group, ["fail"], env=environment, catch_exceptions=False)
    return result.exit_code, result.stderr


@pytest.mark.parametrize(
    ("error", "status", "message"),
    [
        (click.exceptions.Exit(1), 1, ""),
        (click.exceptions.Exit(3), 3, ""),
        (KeyboardInterrupt(), 130, ""),
        (click.Abort(), 130, ""),
        (BrokenPipeError(), 141, ""),
        (InputError("q is odd."), 2, "error: q is odd.\n"),
        (BrokenExecutor("a worker process died."), 2, "error: a worker process died.\n"),
        (MemoryError(), 2, "error: there is not enough memory.\n"),
        (PermissionError(13, "Permission denied", "a.m"), 2, "error: a.m: Permission denied.\n"),
        (click.ClickException("no."), 2, "Error: no.\n"),
    ],
)
def test_each_ending_has_its_status_and_message(error, status, message):
    assert outcome(error) == (status, message)


@pytest.mark.parametrize("kind", [TypeError, EOFError, RecursionError, ArithmeticError, OSError])
def test_an_unexpected_exception_is_named_and_is_no_verdict(kind):
    status, message = outcome(kind("oops"))
    assert status == 2
    assert message.startswith(f"error: the command stopped on an unexpected {kind.__name__}: oops")
    assert "says nothing about your claim" in message


def test_the_traceback_can_be_asked_for():
    status, message = outcome(KeyError("x"), traceback="1")
    assert status == 2
    assert message.startswith("error: Traceback")
    assert message.endswith("in fail\n    raise error\nKeyError: 'x'\n")


def test_a_bad_list_raises_the_error_whose_message_every_click_shows():
    with pytest.raises(click.BadParameter, match="not a list of integers"):
        integer_list("1,x")  # click 8.2.0 drops the message of a ValueError


def shell(arguments):
    command = f"{shlex.quote(sys.executable)} -m symbolic_rczcp {arguments}"
    run = subprocess.run(command, shell=True, capture_output=True, text=True)
    return run.returncode, run.stderr


def test_closed_streams():
    assert shell("build --n 4 >&-") == (
        2,
        "error: standard output is closed. To discard the output, send it to /dev/null.\n",
    )
    assert shell("verify - <&-") == (2, "error: standard input is closed.\n")
    assert shell("build --n 4 2>&-") == (0, "")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_a_full_disk():
    message = "error: the command could not finish: No space left on device.\n"
    assert shell("build --n 4 >/dev/full") == shell("--help >/dev/full") == (2, message)
    assert shell("build --n 1 2>/dev/full") == shell("--no-such-flag 2>/dev/full") == (2, "")
