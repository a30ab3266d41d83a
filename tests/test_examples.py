import runpy
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

EXAMPLES = Path(__file__).parents[1] / "examples"
EXPECTED = {
    "paper_examples.py": "0, 4*sqrt(7), 0, 8*sqrt(3), 0",
    "find_the_typo.py": "the draft is off by: 2*x1\n",
    "check_matlab_pair.py": "Z = 4 is false: C1 fails at shift 4",
    "prove_your_own.py": "n = 8: a (256, 128)-CZCP for all c_i",
    "compare_training.py": "best pair, Z = 11: optimal paths 12, error at 12 1.000",
}


@pytest.mark.parametrize("script", sorted(EXAMPLES.glob("*.py")), ids=lambda path: path.name)
def test_each_script_does_its_job(script, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    runpy.run_path(str(script), run_name="__main__")
    assert EXPECTED[script.name] in capsys.readouterr().out


def test_the_notebook_renders_formulas_and_figures():
    notebook = NotebookClient(nbformat.read(EXAMPLES / "tour.ipynb", as_version=4)).execute()
    shown = [set(cell.outputs[-1].data) for cell in notebook.cells if cell.cell_type == "code"]
    assert all(kinds & {"text/latex", "text/markdown", "image/png"} for kinds in shown)
    assert sum("image/png" in kinds for kinds in shown) == 2
