"""What all figures through matplotlib share. It is the optional extra ``plot``."""

from __future__ import annotations

import io
from importlib.util import find_spec
from typing import TYPE_CHECKING

from symbolic_rczcp.errors import InputError

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

SUFFIXES = (".pdf", ".svg", ".png")
COLUMN = 3.5  # inches
INK = "#1f3b73"
COLOURS = (INK, "#c4521a", "#2a7f62", "#8a4f9e", "#6b6b6b")
TEX_COLOURS = ("blue!60!black", "orange!80!black", "green!50!black", "violet", "black!60")


def require_matplotlib() -> None:
    """Refuse, with the command that mends it, if matplotlib is missing."""
    if find_spec("matplotlib") is None:
        raise InputError(
            'images need matplotlib. In the project\'s folder run: pip install ".[plot]" '
            "(or: pip install matplotlib). A figure in LaTeX does not need it."
        )


def new_axes(height: float) -> Axes:
    """Axes of pyplot, a column wide and ``height`` inches high."""
    require_matplotlib()
    from matplotlib import pyplot

    return pyplot.subplots(figsize=(COLUMN, height), layout="constrained")[1]


def blank(height: float) -> Figure:
    """A figure for a file, a column wide and ``height`` inches high."""
    require_matplotlib()
    from matplotlib.figure import Figure

    return Figure((COLUMN, height), layout="constrained")


def content(figure: Figure, suffix: str) -> bytes:
    """A figure as the content of an image file."""
    import matplotlib

    image = io.BytesIO()
    # IEEE refuses the Type 3 fonts that matplotlib puts in a PDF by default.
    with matplotlib.rc_context({"pdf.fonttype": 42}):
        figure.savefig(image, format=suffix.lstrip("."), dpi=300)
    return image.getvalue()
