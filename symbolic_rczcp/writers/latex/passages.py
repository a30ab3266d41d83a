"""``to_latex``: the passage on any result."""

from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.constructions.construction import Construction
from symbolic_rczcp.constructions.counting import Count
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.paper.lemma import LemmaReport
from symbolic_rczcp.proving.class_test import Proof
from symbolic_rczcp.sequences.pair import SequencePair
from symbolic_rczcp.sequences.report import Report, verify
from symbolic_rczcp.writers.latex import constructions, functions, pairs, proofs, surveys, values
from symbolic_rczcp.writers.latex.document import fragment


def _body(result: object) -> str:
    match result:
        case GBF():
            return functions.normal_form(result)
        case SequencePair():
            return values.sequences(result)
        case Report():
            return pairs.verdict(result)
        case Construction() if result.measurable:
            return constructions.worked_example(result, verify(result.pair))
        case Construction():
            return constructions.from_theorem(result)
        case Proof():
            return proofs.proof_passage(result)
        case LemmaReport():
            return proofs.lemma_passage(result)
        case Count():
            return surveys.count_passage(result)
    raise InputError(f"there is no LaTeX passage for a {type(result).__name__}.")


def to_latex(
    result: GBF | SequencePair | Report | Construction | Proof | LemmaReport | Count,
    *,
    standalone: bool = False,
) -> str:
    r"""A passage that fits a column of an IEEE paper; with ``standalone``, a whole document.

    >>> print(to_latex(SequencePair([0, 0], [0, 1], q=2)))
    % Packages: amsmath
    \begin{align*}
    \mathbf{x} &= ({+}{+}), \\
    \mathbf{y} &= ({+}{-}).
    \end{align*}
    """
    return fragment(_body(result), standalone)
