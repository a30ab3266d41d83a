"""`rczcp theorem` on each example: a whole process, with its first sweep."""

import json
import sys
from pathlib import Path

from benchmarks import tables
from benchmarks.measuring import measure_command

EXAMPLES = Path(__file__).parents[1] / "examples" / "theorems"
ANY_VERDICT = ["sh", "-c", '"$@"; test $? -ne 2', "sh"]  # only exit status 2 is a failure


def main():
    tables.head("file", "verdict", "method", "states", "seconds", "MB")
    for path in sorted(EXAMPLES.rglob("*.thm")):
        if path.parent.name == "drafts":
            continue
        command = [sys.executable, "-m", "symbolic_rczcp", "theorem", str(path), "--format=json"]
        run = measure_command(*ANY_VERDICT, *command)
        result = json.loads(run.answer)
        proof = result["proof"] or {}
        states = f"{proof['states']:,}" if proof.get("states") else ""
        cost = f"{run.seconds:.1f}", f"{run.megabytes:.0f}"
        name = path.relative_to(EXAMPLES).as_posix()
        tables.row(name, result["verdict"], proof.get("method", ""), states, *cost)
