"""Have a release write the files in at_RELEASE/written/, which the tests beside this script read.

Run it in a git checkout, after a change to that folder's program.py or commands.txt:

    python -m tests.release.record RELEASE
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
from tests.release import describing
from tests.release.describing import HERE, INPUTS, RELEASES

RELEASE = sys.argv[1] if __name__ == "__main__" else RELEASES[-1]
WRITTEN = describing.written(RELEASE)
SO_FAR = RELEASES[: RELEASES.index(RELEASE) + 1]
ONLY_DOCUMENTED = {
    "Theorem": ["title", "text", "step", "q_is_fixed", "claim", "kind"],
    "Kind": ["name", "has_width", "of_code", "complete"],
}
"""Classes that no program builds itself, and their attributes that are promised."""
PRINTED = {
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
    if documented := ONLY_DOCUMENTED.get(type(value).__name__):
        return {"fields": documented, "attributes": documented, "methods": {}}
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


def signature_of(name):
    if name == "InputError" or name in ONLY_DOCUMENTED:
        return None
    return describing.parameters(getattr(rc, name))


def record_python():
    results = describing.program_results(RELEASE)
    values = describing.one_of_each_class(results)
    classes = {name: class_of(value) for name, value in values.items()}
    write("classes.json", classes)
    write("results.json", {name: describing.described(v, classes) for name, v in results.items()})
    (WRITTEN / "results.pickle").write_bytes(pickle.dumps(results))
    write("signatures.json", {name: signature_of(name) for name in rc.__all__})
    manual = (Path(rc.__file__).parent.parent / "docs" / "architecture.md").read_text("utf-8")
    (WRITTEN / "golay.py").write_text(re.search(r"```python\n(.*?)```", manual, re.DOTALL)[1])


def run(line):
    return CliRunner().invoke(main, shlex.split(line), catch_exceptions=False)


def record_commands():
    commands = {name: main.get_command(None, name) for name in main.list_commands(None)}
    write("flags.json", {name: describing.flags(command) for name, command in commands.items()})
    outcomes = {}
    texts = [(HERE / f"at_{release}" / "commands.txt").read_text() for release in SO_FAR]
    for line in "".join(texts).splitlines():
        result = run(f"{line} --format json")
        assert result.exit_code in (0, 1, 3), result.output
        documents = describing.documents(line, result.stdout)
        outcomes[line] = {"status": result.exit_code, "documents": documents}
    write("commands.json", outcomes)


def save_with_each_suffix():
    """Write the files of -o, a certificate and a checkpoint. Give the names of those with pairs."""
    sets, names_of_pairs = {}, []
    for suffix in (".mat", ".m", ".csv", ".npz", ".json", ".txt"):
        run(f"build --n 4 --k 2,3 -o {WRITTEN}/one{suffix}")
        run(f"enumerate --n 4 --limit 3 -o {WRITTEN}/three{suffix}")
        names_of_pairs += [f"one{suffix}", f"three{suffix}"]
        run(f"verify code.txt --members 4 -o {WRITTEN}/code{suffix}")
        code = rc.read_sets(WRITTEN / f"code{suffix}", members=4)
        sets[f"code{suffix}"] = [[members.rows.tolist(), members.q] for members in code]
    write("sets.json", sets)
    run(f"theorem golay.thm --certificate {WRITTEN}/certificate.json")
    run(f"search --length 22 --checkpoint {WRITTEN}/checkpoint.json")
    return names_of_pairs


def record_files():
    for name, line in PRINTED.items():
        (WRITTEN / name).write_text(run(line).stdout)
    names = [*PRINTED, *(save_with_each_suffix() if "a3c7b72" in SO_FAR else [])]
    pairs = {}
    for name in names:
        pairs[name] = [[p.x.tolist(), p.y.tolist(), p.q] for p in rc.read_pairs(WRITTEN / name)]
    write("pairs.json", pairs)


def run_under_the_release():
    """Run this script again, with the release's package first on the path."""
    root = HERE.parent.parent
    with tempfile.TemporaryDirectory() as folder:
        archive = f"{folder}/release.tar"
        subprocess.run(["git", "archive", "-o", archive, RELEASE], cwd=root, check=True)
        shutil.unpack_archive(archive, folder)
        shutil.copytree(HERE, f"{folder}/tests/release", dirs_exist_ok=True)
        command = [sys.executable, "-m", "tests.release.record", RELEASE, "--here"]
        subprocess.run(command, cwd=folder, check=True)
        shutil.rmtree(WRITTEN, ignore_errors=True)
        shutil.copytree(Path(folder) / WRITTEN.relative_to(root), WRITTEN)


if __name__ == "__main__":
    if sys.argv[2:] == ["--here"]:
        assert Path(rc.__file__).is_relative_to(Path.cwd()), "this is not the release's package"
        shutil.rmtree(WRITTEN, ignore_errors=True)
        WRITTEN.mkdir()
        with contextlib.chdir(INPUTS):
            record_python()
            record_commands()
            record_files()
    else:
        run_under_the_release()
