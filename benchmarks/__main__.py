"""Print the tables of docs/performance.md. Exits with an error if two answers disagree."""

import sys
from pathlib import Path

import numpy as np

import symbolic_rczcp as rc
from benchmarks import codes, growth, peers
from benchmarks.measuring import measure, measure_command

EXAMPLE_1 = "--n 5 --nu 1 --pi 1,3,2 --k 2,3 --partition 1,4/2,3,5 --c 4,2,3,0,5"
ROOTS = {2: (1, 1), 6: (2, 3), 30: (3, 5)}


def shown(found):
    seconds = f"{found.seconds:.3g} s" if found.seconds >= 1 else f"{1000 * found.seconds:.3g} ms"
    return f"{seconds}, {found.megabytes:.0f} MB"


def row(work, peer, ours, theirs, target):
    ratio = theirs.seconds / ours.seconds
    speed = f"{ratio:,.0f}" if ratio >= 100 else f"{ratio:.3g}"
    cells = work, peer, shown(ours), shown(theirs), speed, f"{target:,.4g}"
    print("|", " | ".join(cells), "|", "met" if ratio >= target else "**missed**", "|", flush=True)


def agree(work, *answers):
    if not all(np.array_equal(a, b) for a, b in zip(*answers, strict=True)):
        sys.exit(f"{work}: the answers disagree")


def compare_sums(name, peer, q, sizes, target):
    for n in sizes:
        pair = rc.RootCZCP(n, k=ROOTS[q]).pair
        given, work = (pair.x, pair.y, q), f"sums, q = {q}, N = {pair.N:,}"
        ours, theirs = (
            measure(peers.ours, *given, peer is peers.flint_products),
            measure(peer, *given),
        )
        agree(work, ours.answer, theirs.answer)
        row(work, name, ours, theirs, target)


def compare_code():
    code, work = codes.complete_code(12, 4, 4), "complete code, q = 4, K = M = 16, N = 4,096"
    ours, theirs = measure(codes.ours, code, 4), measure(codes.scipy_floats, code, 4)
    agree(work, ours.answer, theirs.answer)
    agree(work, ours.answer[:1], [True])
    row(work, "SciPy, inexact", ours, theirs, 5)


def compare():
    print("| work | peer | ours | the peer | times faster | target | |\n" + "|---" * 7 + "|")
    for q, target in ((6, 3), (2, 2), (30, 1 / 1.5)):
        compare_sums("SciPy, inexact", peers.scipy_floats, q, (13, 17, 21), target)
    compare_code()
    compare_sums("python-flint", peers.flint_products, 6, (13, 17, 21), 10)
    compare_sums("SymPy `expand`", peers.sympy_expand, 6, (9,), 1000)

    values = np.random.default_rng(0).integers(0, 2, 2**16)
    ours, theirs = measure(peers.our_normal_form, values), measure(peers.sympy_normal_form, values)
    agree("normal form", ours.answer, theirs.answer)
    row("normal form of 2^16 values", "SymPy `ANFform`", ours, theirs, 50)

    rczcp = str(Path(sys.executable).with_name("rczcp"))
    start = measure_command(sys.executable, "-c", "import sympy")
    build = measure_command(rczcp, "build", *EXAMPLE_1.split())
    agree("build", [build.answer[:12]], ["(20, 5)-CZCP"])
    row("`rczcp build`, Example 1", "`import sympy`", build, start, 0.5)
    row("`rczcp --help`", "`import sympy`", measure_command(rczcp, "--help"), start, 2)


def grow():
    print("\n| job | size | cost | larger size | cost | time ratio |\n" + "|---" * 6 + "|")
    for name, unit, prepare, *sizes in growth.JOBS:
        small, large = (measure(prepare, size) for size in sizes)
        agree(name, [small.answer, large.answer], [True, True])
        cells = f"{unit} = {sizes[0]:,}", shown(small), f"{sizes[1]:,}", shown(large)
        print(f"| {name} | {' | '.join(cells)} | {large.seconds / small.seconds:.1f} |", flush=True)


if __name__ == "__main__":
    compare()
    grow()
