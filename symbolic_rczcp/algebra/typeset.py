"""What lets a value show itself in Jupyter and under ``sympy.latex``."""

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sized
from functools import lru_cache
from typing import Any, TypeVar

from symbolic_rczcp.errors import excerpt

_Class = TypeVar("_Class", bound=type)
_WIDTH = 400  # characters of one attribute


class Typeset(ABC):
    """A value that knows its own LaTeX."""

    @abstractmethod
    def latex(self) -> str:
        """The value in LaTeX's math mode, without dollar signs."""

    def _latex(self, printer: object) -> str:
        return self.latex()

    def _repr_latex_(self) -> str | None:
        return rf"$\displaystyle {self.latex()}$"


def _bullets(record: Any, names: tuple[str, ...]) -> Iterator[str]:
    for name in names:
        value = getattr(record, name)
        if hasattr(value, "_repr_markdown_"):
            inner = value._repr_markdown_().splitlines()[2:]
            yield from [f"- `{name}`:", *(f"  {line}" for line in inner)]
        elif latex := hasattr(value, "_repr_latex_") and value._repr_latex_():
            yield f"- `{name}`: {latex}"
        elif value is not None and not (isinstance(value, Sized) and len(value) == 0):
            yield f"- `{name}`: `{excerpt(value, _WIDTH).replace('`', chr(39))}`"


def shown_by(*names: str) -> Callable[[_Class], _Class]:
    """Let a record that is no formula show itself in Jupyter, as a list of these attributes."""

    def markdown(record: Any) -> str:
        return "\n".join([f"**{type(record).__name__}**", "", *_bullets(record, names)])

    def decorate(cls: _Class) -> _Class:
        cls._repr_markdown_ = markdown  # type: ignore[attr-defined]  # a NamedTuple takes no mixin
        return cls

    return decorate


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
