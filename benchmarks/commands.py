"""Whole commands, from the start of Python to its exit."""

import sys
from pathlib import Path

from benchmarks import tables
from benchmarks.measuring import measure_command

# Each command, and something that its output must say.
COMMANDS = {
    "--help": "Usage: rczcp",
    "build --n 5 --k 2,3": "(24, 7)-CZCP",
    "build --n 21 --k 2,3": "(1572864, 524287)-CZCP",
    "build --n 1000 --shift 5": "by the theorem",
    "prove --n 15": "8191",
    "lemma --n 11": "Lemma 2",
    "audit": "Das, Banerjee and Liu is right",
}


def main():
    tables.head("command", "cost")
    importing = measure_command(sys.executable, "-c", "import sympy")
    tables.row('`python -c "import sympy"`, to compare', tables.cost(importing))
    rczcp = str(Path(sys.executable).with_name("rczcp"))
    for command, expected in COMMANDS.items():
        found = measure_command(rczcp, *command.split())
        tables.agree(command, [expected in " ".join(found.answer.split())], [True])
        tables.row(f"`rczcp {command}`", tables.cost(found))
