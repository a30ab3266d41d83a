"""A program written against release 27bd5bb. It uses each public name, method and argument."""

from concurrent.futures import ThreadPoolExecutor

import sympy
from matplotlib.figure import Figure

import symbolic_rczcp as rc


def functions():
    x = rc.GBF.variables(3, q=6)
    f = 3 * ~x[1] * x[2] + x[3] + 4
    unbound = rc.parse_gbf("c_1 x_1 + x_1 x_2", 4)
    formula = r"\sum_{i \in R} c_i x_{\pi(i)} + k"
    return {
        "GBF": f,
        "GBF from terms": rc.GBF({(1, 2): 3, (): 1}, q=4, n=3),
        "GBF with symbols": unbound,
        "GBF operators": [f + f, 1 + f, f - x[1], 1 - f, -f, f * x[1], f**2, ~x[2], bool(f)],
        "GBF values": [f(0, 1, 1), f.truth_table(), f.witness(), (f - f).witness()],
        "GBF.from_truth_table": rc.GBF.from_truth_table([0, 1, 3, 2], q=4),
        "GBF.substitute": [f.substitute({1: 0}), unbound.substitute({"c_1": 3})],
        "GBF in SymPy": [f.as_expr(), f.as_poly(), sympy.latex(f), f.latex(), str(f)],
        "GBF.graph": [list(f.graph().edges(data="weight")), list(f.graph().nodes(data="linear"))],
        "GBF.from_graph": rc.GBF.from_graph(f.graph(), q=6),
        "parse_gbf": [
            rc.parse_gbf(formula, 4, 2, pi=(2, 1), c=(0, 1, 3), let={"R": (1, 2), "k": 2}),
            rc.parse_gbf("x0 x1 + x0", q=2, n=3, zero_based=True, msb_first=True),
        ],
    }


def sums():
    value, w = rc.Cyclotomic([-12, 8], q=6), rc.Cyclotomic.root(1, q=6)
    return {
        "Cyclotomic": value,
        "Cyclotomic operators": [value + w, 1 + w, value - w, 1 - w, -w, value * w, 2 * w, w**3],
        "Cyclotomic moduli": [abs(value), value.squared_modulus(), value.conjugate(), bool(w)],
        "Cyclotomic as numbers": [complex(value), complex(value.evaluate(30)), value == 0],
        "Cyclotomic in SymPy": [value.as_expr(), value.as_poly(), value.latex(), str(value)],
        "Cyclotomic.sum_of_roots": rc.Cyclotomic.sum_of_roots([0, 2, 4, 1], q=6),
    }


def pairs(folder):
    pair = rc.SequencePair(x=[0, 1, 3, 2, 2, 0], y=[0, 1, 1, 0, 0, 2], q=4)
    report = rc.verify(pair=pair)
    code = rc.RootCZCP(4)
    return {
        "SequencePair": pair,
        "SequencePair as text": [str(pair), repr(pair), pair.latex()],
        "SequencePair.from_functions": rc.SequencePair.from_functions(code.f, code.g, trim=2),
        "Report": report,
        "Report by the symbolic method": rc.verify(code.pair, "symbolic"),
        "Report from its fields": rc.Report(pair, report.aacf_sum, report.accf_sum, report.Z),
        "Report.first_failure": report.first_failure(3),
        "Report.sum": report.sum("ACCF"),
        "values of a sum": [list(report.aacf_sum), report.accf_sum[-1], report.aacf_sum.moduli()],
        "read_pairs": [
            rc.read_pairs(folder / "pair.txt"),
            rc.read_pairs(folder / "pair.txt", q=4, names=["y", "x"]),
            rc.read_pairs(folder / "x.txt", folder / "y.txt", hex=True),
            rc.read_pairs(folder / "square.txt", q=4, layout="columns"),
        ],
    }


def constructions():
    root = rc.RootCZCP(4, 1, (1, 2), (2, 3), ((1, 4), (2, 3)), (1, 2, 3, 0))
    huang = rc.HuangCZCP(n=4, nu=0, pi=(2, 1), c=(0, 1, 1, 0))
    with ThreadPoolExecutor(2) as executor:
        members = list(rc.enumerate_pairs(huang, limit=3, executor=executor, in_flight=2))
    return {
        "RootCZCP": root,
        "HuangCZCP": huang,
        "FreeCZCP": rc.FreeCZCP(n=4, nu=1, q=4, c=(1, 0, 3, 2, 1)),
        "LiuCZCP": rc.LiuCZCP(n=3, pi=(3, 1, 2), q=4, c=(0, 1, 2, 3), offset=2),
        "closed forms": [root.aacf_sum(4), root.accf_sum(7), root.accf_sum(1)],
        "a family": [root.sequence_count(), next(root.choices()), next(root.members())],
        "a family by length": [rc.RootCZCP.for_length(12, 6), rc.RootCZCP.lengths_near(11)],
        "a family's guess": rc.RootCZCP.guess(root.pair),
        "widest": [rc.widest(12, 6), rc.widest(N=10, q=2, family="huang")],
        "identify": rc.identify(huang.pair),
        "Count": rc.count(root),
        "count_by_enumeration": rc.count_by_enumeration(huang),
        "Member": members[2],
        "TableRow": rc.comparison_table(ns=[4], qs=[2])[1],
    }


def proofs():
    code = rc.RootCZCP(4)
    proof, lemma = rc.prove(code), rc.check_lemma(code)
    return {
        "Proof": proof,
        "Proof of two functions": rc.prove(code.f, code.g, trim=3),
        "Proof.counterexample": proof.counterexample(4),
        "Proof.laurent": proof.laurent(4, "AACF"),
        "Proof.classes": next(iter(proof.classes(4))),
        "LemmaReport": lemma,
        "LemmaShift": lemma.at(1),
        "LemmaClass": lemma.at(2).classes[0],
        "check_lemma before truncation": rc.check_lemma(code, truncated=False).at(15),
        "Claim": next(claim for claim in rc.audit() if claim.where == "Lemma 2"),
    }


def output():
    code = rc.RootCZCP(4)
    report = rc.verify(code.pair)
    results = code.f, code.pair, report, code, rc.prove(code), rc.check_lemma(code), rc.count(code)
    left, right = Figure().subplots(1, 2)
    try:
        rc.SequencePair([0], [0, 1], q=2)
    except rc.InputError as error:
        is_value_error = isinstance(error, ValueError)
    return {
        "to_latex": [rc.to_latex(result).startswith("% Packages") for result in results],
        "to_latex as a document": r"\end{document}" in rc.to_latex(report, standalone=True),
        "plot_sum": rc.plot_sum(report, "ACCF", ax=left) is left,
        "plot_graph": rc.plot_graph(code.f.graph(), (4, 3, 2, 1), ax=right) is right,
        "InputError": is_value_error,
    }


def results(folder):
    """Each result by name. ``folder`` holds the files that are read."""
    return functions() | sums() | pairs(folder) | constructions() | proofs() | output()
