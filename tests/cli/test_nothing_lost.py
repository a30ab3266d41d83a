"""No command loses an input, a protected file, or an answer that it has found."""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import click
import pytest
from click.testing import CliRunner

from symbolic_rczcp import InputError, search, target
from symbolic_rczcp.cli.main import COMMANDS, main
from symbolic_rczcp.cli.saving import OutputPath

PAIR = "+++-\n++-+\n"
RCZCP = [sys.executable, "-m", "symbolic_rczcp"]
WRITERS = [
    "build --n 4 -o out.txt",
    "plot --n 4 -o out.tex",
    "search --length 5 --q 4 -o out.txt",
    "search --length 5 --q 4 --checkpoint out.txt",
]


@pytest.mark.parametrize("name", COMMANDS)
def test_each_flag_that_names_a_file_to_write_has_the_shared_checks(name):
    for flag in main.get_command(None, name).params:
        if isinstance(flag, click.Option) and flag.name in ("path", "checkpoint"):
            assert isinstance(flag.type, OutputPath)


@pytest.mark.parametrize(
    ("command", "name", "content"),
    [
        ("verify in.txt -o in.txt", "in.txt", PAIR),
        ("verify -o ./in.txt in.txt", "in.txt", PAIR),
        ("verify in.txt -o soft.txt", "in.txt", PAIR),
        ("verify hard.txt -o in.txt", "in.txt", PAIR),
        ("verify other.txt in.txt -o in.txt", "in.txt", "++-+"),
        ("verify --f x1 --g in.txt --q 2 -o in.txt", "in.txt", "x1x2"),
        ("anf in.txt --q 2 -o in.txt", "in.txt", "x1x2"),
        ("anf h --let h=in.txt --q 2 -o in.txt", "in.txt", "x1x2"),
        ("graph --f in.tex --q 2 -o in.tex", "in.tex", "x_1 x_2"),
        ("plot in.tex -o in.tex", "in.tex", PAIR),
        ("training in.csv --antennas 2 -o in.csv", "in.csv", PAIR),
    ],
)
def test_an_input_is_not_overwritten(rczcp, saved, command, name, content):
    path = saved(content, name)
    saved("+++-", "other.txt")
    os.symlink(path, "soft.txt")
    os.link(path, "hard.txt")
    assert "would overwrite it" in rczcp(command, status=2)
    assert path.read_text() == content


def test_nor_is_a_file_that_is_redirected_to_standard_input(saved):
    with (path := saved(PAIR)).open() as file:
        run = subprocess.run([*RCZCP, "verify", "-", "-o", path], stdin=file, capture_output=True)
    assert (run.returncode, path.read_text()) == (2, PAIR)


def test_the_output_of_one_command_is_free_for_the_next(rczcp):
    rczcp("build --n 4 -o pair.txt")
    rczcp("build -o pair.txt --n four", status=2)
    assert "CZCP" in rczcp("verify pair.txt")


@pytest.mark.parametrize("command", WRITERS)
def test_a_read_only_file_a_pipe_and_a_folder_are_refused_and_kept(rczcp, command):
    path = Path(command.split()[-1])
    path.touch(0o444)
    assert "it is read-only" in rczcp(command, status=2)
    assert path.read_text() == ""
    path.unlink()
    os.mkfifo(path)
    assert "it is a pipe" in rczcp(command, status=2)
    assert path.is_fifo()
    path.unlink()
    path.mkdir()
    assert "it is a folder" in rczcp(command, status=2)


def test_a_checkpoint_that_is_a_pipe_is_refused_in_python_too(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    with pytest.raises(InputError, match="it is a pipe"):
        search(5, 4, checkpoint=tmp_path / "pipe")


def test_a_path_is_checked_before_the_search_begins(rczcp, monkeypatch):
    monkeypatch.delattr("symbolic_rczcp.cli.commands.search.search")
    assert "File name too long" in rczcp(f"search --length 8 -o {'x' * 300}.mat", status=2)


def full_disk(after, monkeypatch):
    """Let this many files be written, and no more."""
    allowed, replace = iter(range(after)), os.replace

    def limited(draft, path):
        if next(allowed, None) is None:
            raise OSError(28, "No space left on device")
        replace(draft, path)

    monkeypatch.setattr(os, "replace", limited)


@pytest.mark.parametrize(
    "command", ["search --length 5 --q 4", "best --length 8", "verify pair.txt --z 3"]
)
def test_the_answer_is_printed_if_the_disk_fills_up(saved, tmp_path, monkeypatch, command):
    monkeypatch.chdir(saved(PAIR).parent)
    full_disk(0, monkeypatch)
    result = CliRunner().invoke(main, f"{command} -o out.txt --format json".split())
    assert result.exit_code == 2
    assert result.stderr == "error: out.txt cannot be written: No space left on device.\n"
    assert json.loads(result.stdout)["pairs"][0]["x"]
    assert os.listdir() == ["pair.txt"]


def test_a_search_outlives_its_checkpoint(tmp_path, monkeypatch):
    full_disk(1, monkeypatch)
    with pytest.warns(UserWarning, match="No space left on device. The search goes on"):
        assert search(9, 4, checkpoint=tmp_path / "state").Z == 3


@pytest.mark.parametrize("ending", [signal.SIGTERM, signal.SIGHUP])
@pytest.mark.parametrize("command", WRITERS[::3])
def test_a_signal_during_a_write_leaves_no_part_of_a_file(tmp_path, command, ending):
    program = (
        "import os, signal\n"
        "from symbolic_rczcp.cli.main import main\n"
        f"signal.signal({int(ending)}, signal.SIG_DFL)\n"
        f"os.replace = lambda draft, path: signal.raise_signal({int(ending)})\n"
        "main()"
    )
    run = subprocess.run([sys.executable, "-c", program, *command.split()], cwd=tmp_path)
    assert (run.returncode, os.listdir(tmp_path)) == (-ending, [])


def test_a_link_stays_a_link(tmp_path):
    (tmp_path / "link").symlink_to("real")
    target.write(tmp_path / "link", b"new")
    assert (tmp_path / "link").is_symlink()
    assert (tmp_path / "real").read_bytes() == b"new"
