"""Have release 27bd5bb write the files in written/, which the tests beside this script read.

Run it in a git checkout, after a change to program.py or commands.txt:

    python -m tests.release.record
"""

import contextlib
import inspect
import json
import pickle
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from click.testing import CliRunner

import symbolic_rczcp as rc
from symbolic_rczcp.cli.main import main
from tests.release import describing, program

RELEASE = "27bd5bb"
HERE = Path(__file__).parent
WRITTEN = HERE / "written"
SAVED = {
    "build.json": "build --n 4 --k 2,3 --format json",
    "build.txt": "build --n 4 --k 2,3",
    "verify.json": "verify pair.txt --z 4 --shift 1 --format json",
    "enumerate.jsonl": "enumerate --n 4 --limit 3",
    "enumerate.csv": "enumerate --n 4 --limit 3 --format csv",
    "enumerate.txt": "enumerate --n 4 --limit 3 --format text",
}


def write(name, table):
    """JSON with an item a line."""
    lines = (f"{json.dumps(key)}: {json.dumps(value)}" for key, value in table.items())
    (WRITTEN / name).write_text("{\n" + ",\n".join(lines) + "\n}\n")


def public(value):
    inherited = dir(tuple) if isinstance(value, tuple) else []
    return [name for name in dir(value) if not name.startswith("_") and name not in inherited]


def class_of(value):
    """What a program can ask of a value: its constructor's arguments, attributes and methods."""
    names = public(value)
    methods = [name for name in names if inspect.ismethod(getattr(value, name))]
    found = {
        "fields": list(inspect.signature(type(value)).parameters),
        "attributes": [name for name in names if name not in methods],
        "methods": {name: describing.parameters(getattr(value, name)) for name in methods},
    }
    if isinstance(value, tuple):
        found["unpacks to"] = len(value)
    return found


def record_python():
    results = program.results(HERE / "inputs")
    values = [*results.values(), results["Proof"].support]
    ours = [value for value in values if type(value).__module__.startswith("symbolic_rczcp")]
    classes = {type(value).__name__: class_of(value) for value in ours}
    write("classes.json", classes)
    write("results.json", {name: describing.described(v, classes) for name, v in results.items()})
    (WRITTEN / "results.pickle").write_bytes(pickle.dumps(results))
    functions = [name for name in rc.__all__ if name != "InputError"]
    write("signatures.json", {name: describing.parameters(getattr(rc, name)) for name in functions})
    manual = (Path(rc.__file__).parent.parent / "docs" / "architecture.md").read_text("utf-8")
    (WRITTEN / "golay.py").write_text(re.search(r"```python\n(.*?)```", manual, re.DOTALL)[1])


def run(line):
    return CliRunner().invoke(main, shlex.split(line), catch_exceptions=False)


def record_commands():
    commands = {name: main.get_command(None, name) for name in main.list_commands(None)}
    write("flags.json", {name: describing.flags(command) for name, command in commands.items()})
    outcomes = {}
    for line in (HERE / "commands.txt").read_text().splitlines():
        result = run(f"{line} --format json")
        assert result.exit_code in (0, 1), result.output
        documents = describing.documents(line, result.stdout)
        outcomes[line] = {"status": result.exit_code, "documents": documents}
    write("commands.json", outcomes)
    pairs = {}
    for name, line in SAVED.items():
        (WRITTEN / name).write_text(run(line).stdout)
        pairs[name] = [[p.x.tolist(), p.y.tolist(), p.q] for p in rc.read_pairs(WRITTEN / name)]
    write("pairs.json", pairs)


def run_under_the_release():
    """Run this script again, with the release's package first on the path."""
    root = HERE.parent.parent
    with tempfile.TemporaryDirectory() as folder:
        archive = f"{folder}/release.tar"
        subprocess.run(["git", "archive", "-o", archive, RELEASE], cwd=root, check=True)
        shutil.unpack_archive(archive, folder)
        shutil.copytree(HERE, f"{folder}/tests/release")
        command = [sys.executable, "-m", "tests.release.record", "--here"]
        subprocess.run(command, cwd=folder, check=True)
        shutil.rmtree(WRITTEN, ignore_errors=True)
        shutil.copytree(f"{folder}/tests/release/written", WRITTEN)


if __name__ == "__main__":
    if sys.argv[1:] == ["--here"]:
        assert not hasattr(rc, "__version__"), "this is a later version than the release"
        shutil.rmtree(WRITTEN, ignore_errors=True)
        WRITTEN.mkdir()
        with contextlib.chdir(HERE / "inputs"):
            record_python()
            record_commands()
    else:
        run_under_the_release()
