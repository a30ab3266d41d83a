"""What lets a value show itself in Jupyter and under ``sympy.latex``."""

import re
from abc import ABC, abstractmethod
from functools import lru_cache


class Typeset(ABC):
    """A value that knows its own LaTeX."""

    @abstractmethod
    def latex(self) -> str:
        """The value in LaTeX's math mode, without dollar signs."""

    def _latex(self, printer: object) -> str:
        return self.latex()

    def _repr_latex_(self) -> str | None:
        return rf"$\displaystyle {self.latex()}$"


@lru_cache(maxsize=8192)
def symbol_latex(name: str) -> str:
    r"""A variable or a coefficient as SymPy's printer writes it.

    >>> print(*map(symbol_latex, ["x12", "alpha_1", "mu'_{1,2}"]))
    x_{12} \alpha_{1} \mu'_{1,2}
    """
    import sympy

    # SymPy no longer sees a Greek letter in a name that has a prime or a brace.
    stem = re.split(r"'|_\{", name)[0]
    rest = re.sub("_([0-9]+)", r"_{\1}", name.removeprefix(stem))
    return f"{sympy.latex(sympy.Symbol(stem))}{rest}"
