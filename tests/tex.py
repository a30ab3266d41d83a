"""Compiling LaTeX in a test."""

import shutil
import subprocess

import pytest

needs_tex = pytest.mark.skipif(
    not (shutil.which("pdflatex") and shutil.which("pdftotext")),
    reason="pdflatex (with IEEEtran and pgfplots) and pdftotext are not installed",
)


def in_ieee_document(fragment):
    """A two-column document with just the packages that the fragment's first line names."""
    packages = fragment.split("\n")[0].removeprefix("% Packages: ")
    return (
        f"\\documentclass[conference]{{IEEEtran}}\n\\usepackage{{{packages}}}\n"
        f"\\begin{{document}}\nText before.\n\n{fragment}\n\\end{{document}}\n"
    )


def compiled(document, folder):
    """The complaints in the log of a document that compiles, and the text of its PDF."""
    (folder / "test.tex").write_text(document, encoding="utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "test.tex"]
    run = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    assert run.returncode == 0, run.stdout[-1500:]
    log = (folder / "test.log").read_text(errors="replace").split("\n")
    faults = [line for line in log if "Overfull" in line or "Float too large" in line]
    return faults, subprocess.check_output(["pdftotext", "test.pdf", "-"], cwd=folder, text=True)
