"""Reading a pair of 4,000,000 entries from each usual kind of text file."""

import tempfile
from pathlib import Path

import numpy as np

import symbolic_rczcp as rc
from benchmarks import tables
from benchmarks.measuring import measure

N = 2_000_000


def _joined(row, between):
    return between.join(map(str, row))


FORMS = {
    "rows.txt": lambda x, y: f"{_joined(x, ' ')}\n{_joined(y, ' ')}\n",
    "signs.txt": lambda x, y: "\n".join("".join("+" if v > 0 else "-" for v in r) for r in (x, y)),
    "columns.csv": lambda x, y: "x,y\n" + "".join(f"{a},{b}\n" for a, b in zip(x, y, strict=True)),
    "script.m": lambda x, y: f"x = [{_joined(x, ' ')}];\ny = [{_joined(y, ' ')}];\n",
    "lists.py": lambda x, y: f"x = {x}\ny = {y}\n",
    "pair.json": lambda x, y: f'{{"x": {x}, "y": {y}}}',
}


def reading(path):
    return lambda: rc.read_pairs(path), lambda pairs: pairs[0].rows


def main():
    bits = np.random.default_rng(0).integers(0, 2, (2, N))
    tables.head("file of 4,000,000 entries", "reading it")
    with tempfile.TemporaryDirectory() as folder:
        for name, written in FORMS.items():
            path = Path(folder, name)
            path.write_text(written(*(1 - 2 * bits).tolist()))
            found = measure(reading, path)
            tables.agree(name, found.answer, bits)
            tables.row(f"`{name}`", tables.cost(found))
