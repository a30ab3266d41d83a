"""A program written against release a3c7b72. It uses what that release added, too."""

from concurrent.futures import ThreadPoolExecutor

import sympy
from matplotlib.figure import Figure

import symbolic_rczcp as rc
from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.constructions.construction import Construction
from symbolic_rczcp.sequences.kernel import rounding_bound, set_rounding_bound
from tests.release.at_27bd5bb import program as earlier


def functions():
    x1, x2, c = sympy.symbols("x1 x2 c")
    f = rc.GBF.from_expr(2 * x1 * x2 + c * x1, q=4)
    return {
        "GBF.from_expr": f,
        "GBF.substitute a symbol": f.substitute({c: 3}),
        "GBF.aligned_with": f.aligned_with(rc.GBF.variables(3, q=4)[3]),
        "imports of the manual": [GBF is rc.GBF, Construction is rc.Construction],
        "rounding bounds": [rounding_bound(64, 128, 4) < 0.5, set_rounding_bound(4, 64, 4) < 0.5],
    }


def sets(folder):
    four = rc.SequenceSet(rows=[[0, 0, 1], [0, 3, 1], [2, 1, 0], [0, 1, 1]], q=4)
    x = rc.GBF.variables(2, q=2)
    report = rc.verify(four)
    code = rc.verify(rc.read_sets(folder / "code.txt", members=4), method="symbolic")
    pair = rc.SequencePair.from_complex([1, 1, -1], [1, 1j, 1])
    return {
        "SequenceSet": four,
        "SequenceSet as text": [str(four), repr(four), four.latex()],
        "SequenceSet.from_functions": rc.SequenceSet.from_functions([x[1], x[2]], 0, first=3),
        "SequenceSet.from_complex": rc.SequenceSet.from_complex([[1, 1j], [1, -1]], q=8),
        "SequenceSet.cut": [four.cut(trim=1), four.cut(first=2), four.to_complex()],
        "SequencePair.from_complex": [pair, pair.to_complex()],
        "SetReport": report,
        "SetReport from its fields": rc.SetReport(four, report.aacf_sum, report.accf_sum),
        "sums of a set": [report.accf_sum[-1], report.accf_sum[1], report.sum("periodic")[1]],
        "Check": report.check("Golay set"),
        "Violation": code.check(kind="zccs", Z=2).violation,
        "claims of a pair": [rc.verify(pair).check("czcp", Z) for Z in (None, 1, 2, 3)],
        "claims of a set": [report.widest("zcp"), report.strongest(), report.check("type2", 4)],
        "CodeReport": code,
        "CodeReport.between": [code.between(0, 1)[-1], code.between(1, 0)[1], code.strongest()],
        "read_sets": [rc.read_sets(folder / "four.txt"), rc.read_sets(folder / "four.txt", cut=1)],
        "read_pairs reversed": rc.read_pairs(folder / "pair.txt", reversed=True),
    }


def proofs():
    f, g = rc.parse_gbf("2x1x2", q=4), rc.parse_gbf("2x1x2 + 2x2 + w", q=4)
    proof = rc.prove([f, g])
    violation = proof.check("czcp", 2).violation
    of_pair = rc.prove(rc.RootCZCP(4))
    return {
        "SetProof": proof,
        "SetProof of a pair": rc.prove(f, g, first=3),
        "SetProof of a code": rc.prove([[f, g], [g, f]], trim=1),
        "claims of a SetProof": [proof.check("golay"), proof.widest("czcp"), proof.strongest()],
        "SetProof.instance": [violation, proof.instance(violation)],
        "a Proof's counterexamples": [repr(of_pair.counterexample(Z)) for Z in (3, 5, 12)],
    }


def theorems(folder):
    golay = rc.read_theorem(folder / "golay.thm")
    refuted = rc.decide(rc.parse_theorem((folder / "false.thm").read_text()))
    with ThreadPoolExecutor(2) as executor:
        swept = rc.decide(golay, up_to=3, executor=executor)
    return {
        "Theorem": golay,
        "Theorem with a width": refuted.theorem,
        "Decision": rc.decide(golay),
        "Decision up to a size": swept,
        "Decision that refutes": refuted,
        "Counterexample": refuted.counterexample,
        "a certificate": rc.decide(golay, certificate=True).certificate["theorem"],
    }


def best_pairs():
    golay, czcp = rc.golay_pair(2, q=2), rc.best(6).pair
    return {
        "BestPair": rc.best(N=12, q=4),
        "shortest": [rc.shortest(Z=3, q=2), rc.shortest_for_paths(paths=2, antennas=2, q=2)],
        "atlas": rc.atlas(6, q=2),
        "SearchResult": rc.search(N=6, q=2),
        "SearchResult of no pair": rc.search(6, 2, Z=3, force=True),
        "steps": [
            rc.concatenation(golay),
            rc.turyn_product(czcp, golay),
            rc.block_product(golay, golay),
            rc.insertion(rc.golay_pair(4)),
            rc.padded_zcp(rc.golay_pair(4)),
            rc.join(czcp, golay),
            rc.linear_phase(czcp, r=1, q=6),
        ],
    }


def training():
    matrix = rc.TrainingMatrix(rc.RootCZCP(4).pair, antennas=2)
    return {
        "TrainingMatrix": matrix,
        "TrainingMatrix.mse_ratio": [matrix.mse_ratio(paths) for paths in (3, 4, 13)],
        "TrainingMatrix entries": [matrix.exponents(), abs(matrix.to_complex())],
    }


def output(results):
    names = "SetReport", "CodeReport", "SetProof", "Decision", "BestPair", "TrainingMatrix"
    left, middle, right = Figure().subplots(1, 3)
    return {
        "to_latex of later results": [rc.to_latex(results[name])[:10] for name in names],
        "plot_sum of a set": rc.plot_sum(results["SetReport"], "periodic", ax=left) is left,
        "plot_training": rc.plot_training({"a": results["TrainingMatrix"]}, 4, ax=middle) is middle,
        "plot_atlas": rc.plot_atlas(results["atlas"], ax=right) is right,
    }


def results(folder):
    """Each result by name. ``folder`` holds the files that are read."""
    found = earlier.results(folder) | functions() | sets(folder) | proofs() | theorems(folder)
    found |= best_pairs() | training()
    return found | output(found)
