"""What lets a value show itself in Jupyter and under ``sympy.latex``."""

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

    >>> symbol_latex("x12"), symbol_latex("alpha_1")
    ('x_{12}', '\\alpha_{1}')
    """
    import sympy

    return str(sympy.latex(sympy.Symbol(name)))
