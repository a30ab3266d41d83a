"""`rczcp theorem` on each example: a whole process, with its first sweep."""

import json
import sys
from pathlib import Path

from benchmarks import tables
from benchmarks.measuring import measure_command

EXAMPLES = Path(__file__).parents[1] / "examples" / "theorems"
ANY_VERDICT = ["sh", "-c", '"$@"; test $? -ne 2', "sh"]  # only exit status 2 is a failure


def main():
    tables.head("file", "verdict", "cases", "states", "seconds", "MB")
    for path in sorted(EXAMPLES.glob("*.thm")):
        command = [sys.executable, "-m", "symbolic_rczcp", "theorem", str(path), "--format=json"]
        run = measure_command(*ANY_VERDICT, *command)
        result = json.loads(run.answer)
        sizes = [f"{size:,}" for size in result["proof"].values()] if result["proof"] else ["", ""]
        tables.row(
            path.name, result["verdict"], *sizes, f"{run.seconds:.1f}", f"{run.megabytes:.0f}"
        )
