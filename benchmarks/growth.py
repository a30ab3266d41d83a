"""Each job at one size, and at about ten times the work.

`prove` is one correlation of length about 3^n/2, so it grows as `verify` does with the length.
"""

import tempfile
from collections import deque

import numpy as np

import symbolic_rczcp as rc
from benchmarks import tables
from benchmarks.measuring import measure
from symbolic_rczcp.notation.formulas import syntax
from symbolic_rczcp.render.json import encode
from symbolic_rczcp.reports.verdict import document


def _random_pair(N):
    return rc.SequencePair(*np.random.default_rng(N).integers(0, 6, (2, N)), q=6)


def verifying(N):
    pair = _random_pair(N)
    return lambda: rc.verify(pair), bool


def reading(N):
    pair, folder = _random_pair(N), tempfile.TemporaryDirectory()
    with open(f"{folder.name}/pair.txt", "w") as file:
        file.write(str(pair))
    return lambda: rc.read_pairs(f"{folder.name}/pair.txt"), lambda found: found == [pair]


def writing(N):
    found = document(rc.verify(_random_pair(N)))
    return lambda: sum(map(len, encode(found))), bool


def parsing(terms):
    text = " + ".join(f"{1 + t % 5}x{1 + t // 400}x{301 + t % 400}" for t in range(terms))

    def job():
        syntax.parse.cache_clear()  # or each repeat would skip the parser
        return rc.parse_gbf(text, q=6)

    return job, lambda f: len(f.terms) == terms


def proving(n):
    code = rc.RootCZCP(n)
    return lambda: rc.prove(code), lambda proof: proof.Z == code.Z


def checking_the_lemma(n):
    code = rc.RootCZCP(n)
    return lambda: rc.check_lemma(code), lambda report: report.holds_by_class


def enumerating(pairs):
    code = rc.RootCZCP(6, nu=0)
    return lambda: deque(rc.enumerate_pairs(code, limit=pairs), maxlen=1), bool


JOBS = [
    ("`verify`, q = 6", "N", verifying, 400_000, 4_000_000),
    ("reading a text file", "N", reading, 400_000, 4_000_000),
    ("writing its JSON", "N", writing, 400_000, 4_000_000),
    ("parsing a formula", "terms", parsing, 10_000, 100_000),
    ("`prove` (9 times the classes)", "n", proving, 12, 14),
    ("`lemma` (9 times the classes, 16 times the terms)", "n", checking_the_lemma, 9, 11),
    ("`enumerate`", "pairs", enumerating, 1_000, 10_000),
]


def main():
    tables.head("job", "size", "cost", "larger size", "cost", "time ratio")
    for name, unit, prepare, size, larger in JOBS:
        small, large = measure(prepare, size), measure(prepare, larger)
        tables.agree(name, [small.answer, large.answer], [True, True])
        costs = f"{unit} = {size:,}", tables.cost(small), f"{larger:,}", tables.cost(large)
        tables.row(name, *costs, tables.times_faster(small, large))
