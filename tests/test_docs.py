"""The manual's examples run as written: ``console`` blocks in a shell, ``pycon`` as doctests."""

import doctest
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import symbolic_rczcp
from symbolic_rczcp import limits
from symbolic_rczcp.constructions import catalogue, families
from tests.tex import compiled, needs_tex

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


@pytest.fixture(autouse=True)
def in_a_copy(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    shutil.copytree(ROOT / "proofs", tmp_path / "proofs")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "console")], ids=lambda p: p.name)
def test_the_commands_print_what_the_page_shows(page):
    for step in re.split(r"^\$ ", "".join(blocks(page, "console")), flags=re.M)[1:]:
        command, shown = re.split(r"(?<!\\)\n", step, maxsplit=1)
        run = subprocess.run(
            ["bash", "-c", f"exec 2>&1; {command}"], stdout=subprocess.PIPE, text=True
        )
        assert doctest.OutputChecker().check_output(shown, run.stdout, doctest.ELLIPSIS), run.stdout
        assert (run.returncode == 2) == shown.startswith("error"), command


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "pycon")], ids=lambda p: p.name)
def test_the_python_examples(page):
    test = doctest.DocTestParser().get_doctest(
        "\n".join(blocks(page, "pycon")), {}, page.name, None, 0
    )
    assert doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test).failed == 0


@needs_tex
def test_the_tutorial_ends_in_a_paper(tmp_path):
    page = ROOT / "docs" / "tutorial.md"
    commands = re.findall(r"^\$ ((?:cp|sed|.* >) .*)", page.read_text("utf-8"), re.M)
    subprocess.run(["bash", "-ec", "\n".join(commands)], check=True, capture_output=True)
    faults, text = compiled(blocks(page, "latex")[0], tmp_path)
    assert not faults
    assert text.count("\f") == 2
    for part in ("Theorem 1", "Proof:", "TABLE I", "(3, 27, 18)-CZCS", "Fig. 2."):
        assert part in " ".join(text.split())


def test_a_new_family_is_one_file(rczcp, tmp_path, monkeypatch):
    (source,) = blocks(ROOT / "docs" / "architecture.md", "python")
    (tmp_path / "golay.py").write_text(source)
    monkeypatch.setattr(families, "__path__", [*families.__path__, str(tmp_path)])
    monkeypatch.setattr(catalogue, "families", catalogue.families.__wrapped__)
    assert rczcp("build --family golay --n 4 --q 4").startswith("(16, 8)-CZCP")
    for command in ("build", "graph", "prove", "plot"):
        assert rczcp(f"{command} --family golay --n 4 --format latex").startswith("% Packages")


def test_every_limit_and_public_name_is_documented():
    stated, api = ((ROOT / "docs" / name).read_text("utf-8") for name in ("limits.md", "python.md"))
    for limit in vars(limits).values():
        assert not isinstance(limit, limits.Limit) or f"| {limit.most:,} |" in stated, limit
    assert [name for name in symbolic_rczcp.__all__ if f"`{name}" not in api] == []


def test_every_link_leads_somewhere():
    for page in PAGES:
        for target in re.findall(r"\]\(([^)#]+)[^)]*\)", page.read_text("utf-8")):
            assert (page.parent / target).exists(), (page.name, target)
