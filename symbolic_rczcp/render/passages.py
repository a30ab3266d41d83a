"""``to_latex``: the passage on any result."""

import importlib
import pkgutil

from symbolic_rczcp import render, reports
from symbolic_rczcp.render import latex
from symbolic_rczcp.reports.parts.passages import passage


def to_latex(result: object, *, standalone: bool = False) -> str:
    r"""A passage on a result that fits a column of an IEEE paper.

    Parameters
    ----------
    result : object
        Anything that a function of this package returns: a function, a graph, a pair, a
        construction, a report, a proof, a count, the audit, Table I, or a list of such results.
    standalone : bool, optional
        Whether to give a whole document for pdflatex.

    Returns
    -------
    str
        The LaTeX. Its first line is a comment that names the packages it needs.

    Examples
    --------
    >>> from symbolic_rczcp import SequencePair
    >>> print(to_latex(SequencePair([0, 0], [0, 1], q=2)))
    % Packages: amsmath
    \begin{align*}
    \mathbf{x} &= ({+}{+}), \\
    \mathbf{y} &= ({+}{-}).
    \end{align*}
    """
    for package in (reports, render):  # a module registers its results when it is imported
        for module in pkgutil.iter_modules(package.__path__):
            importlib.import_module(f"{package.__name__}.{module.name}")
    return latex.render(passage(result), standalone)
