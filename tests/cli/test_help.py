"""Each command's --help explains every flag, and its examples run as written."""

import re
import shlex
import shutil
from functools import cache
from pathlib import Path

import pytest
from click.testing import CliRunner

from symbolic_rczcp import audit
from symbolic_rczcp.cli.main import COMMANDS, main
from tests.oracle import X_1, Y_1, complete_code


def lines_of(rows):
    return "".join(" ".join(map(str, row)) + "\n" for row in rows)


@pytest.fixture
def users_files(rczcp, saved, tmp_path):
    """The files that the examples suppose the user to have."""
    shutil.copytree(Path(__file__).parents[2] / "examples", tmp_path / "examples")
    code = complete_code(3, 2, 2)
    saved("q = 6\n" + lines_of([X_1, Y_1]), "pair.txt")
    saved(lines_of(code[0]), "four.txt")
    saved(lines_of(row for members in code for row in members), "code.txt")
    rczcp("verify code.txt --members 4 -o code.mat")


@pytest.mark.usefixtures("users_files")
@pytest.mark.parametrize("name", ["", *COMMANDS])
def test_the_examples_run(rczcp, monkeypatch, name):
    monkeypatch.setattr("symbolic_rczcp.cli.commands.audit.audit", cache(audit))  # it is slow
    examples = re.findall(r"^ +rczcp (.*)", rczcp(f"{name} --help"), re.MULTILINE)
    assert any(example.startswith(name) for example in examples)
    for example in examples:
        command, *arguments = shlex.split(example.partition(" > ")[0])
        if "--checkpoint" in arguments:  # a search of many minutes, so only its flags are read
            main.get_command(None, command).make_context(command, arguments)
        else:
            result = CliRunner().invoke(main, [command, *arguments], catch_exceptions=False)
            assert result.exit_code != 2, result.output  # an example may show a false claim
            assert result.output


@pytest.mark.parametrize("name", COMMANDS)
def test_each_flag_has_a_sentence(name):
    flags = [p for p in main.get_command(None, name).params if p.param_type_name == "option"]
    assert [flag.name for flag in flags if len((flag.help or "").split()) < 3] == []
