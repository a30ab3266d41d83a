"""Figures as TikZ and pgfplots code."""

from symbolic_rczcp.writers.figures.geometry import Drawing, Stems

_COLUMN = 236.0  # points
_SPACING = 38.0


def _figure(picture: list[str], caption: str) -> str:
    lines = [
        r"\begin{figure}[!t]",
        r"\centering",
        *picture,
        rf"\caption{{{caption}}}",
        r"\end{figure}",
    ]
    return "\n".join(lines)


def _coordinates(points: list[tuple[int, float]]) -> str:
    texts = [f"({shift},{modulus:.6g})" for shift, modulus in points]
    return "\n    ".join(" ".join(texts[i : i + 6]) for i in range(0, len(texts), 6))


def stem_plot(stems: Stems) -> str:
    """A pgfplots figure of one sum, with its zones shaded."""
    left, right = stems.span
    lines = [
        r"\begin{tikzpicture}",
        r"\begin{axis}[scale only axis, width=0.78\columnwidth, height=0.38\columnwidth,",
        f"  xmin={left:.1f}, xmax={right:.1f}, ymin=0, ymax={stems.top:.6g}, axis on top,",
        rf"  xlabel={{Shift $\tau$}}, ylabel={{$|${stems.kind} sum$|$}}, ylabel near ticks,",
        r"  xlabel near ticks, font=\footnotesize, /pgf/number format/1000 sep={}]",
    ]
    if stems.N < 6:
        lines[-1] = lines[-1][:-1] + ", xtick distance=1]"
    for shifts in stems.zones:
        low, high = f"{shifts.start - 0.5},0", f"{shifts.stop - 0.5},{stems.top:.6g}"
        lines.append(rf"  \fill[black!12] (axis cs:{low}) rectangle (axis cs:{high});")
    if stems.points:
        mark = "mark=*, mark size=1.3pt" if stems.marked else "mark=none"
        points = [(shift, min(modulus, stems.top)) for shift, modulus in stems.points]
        lines.append(
            rf"  \addplot[ycomb, blue!60!black, {mark}] coordinates {{{_coordinates(points)}}};"
        )
    if stems.zeros:
        zeros = _coordinates([(shift, 0) for shift in stems.zeros])
        lines.append(
            rf"  \addplot[only marks, mark=*, mark size=1.3pt, fill=white] coordinates {{{zeros}}};"
        )
    if not (stems.points or stems.zeros):
        lines.append(rf"  \addplot[black] coordinates {{(0,0) ({stems.N - 1},0)}};")
    if stems.overshoot:
        lines.append(
            rf"  \node[anchor=north west] at (axis cs:0,{stems.top:.6g}) "
            rf"{{${stems.overshoot}$ at $\tau = 0$}};"
        )
    caption = f"The modulus of the {stems.kind} sum."
    if stems.zones:
        caption += f" The shifts that $C_{1 if stems.kind == 'AACF' else 2}$ covers are shaded."
    if stems.zeros:
        caption += " An open circle is an exact zero."
    return _figure([*lines, r"\end{axis}", r"\end{tikzpicture}"], caption)


def graph_figure(drawing: Drawing, name: str, q: int) -> str:
    """A TikZ figure of a quadratic form: the variables in a line, and far edges as arcs."""
    spacing = max(min(_SPACING, _COLUMN / max(len(drawing.names), 1)), 26.0)
    scale = min(1.0, _COLUMN / (spacing * max(len(drawing.names), 1)))
    lines = [
        rf"\begin{{tikzpicture}}[x={spacing:.1f}pt, y={spacing:.1f}pt, "
        rf"scale={scale:.3f}, transform shape,",
        r"  vertex/.style={circle, draw, fill=white, inner sep=0pt, minimum size=15pt,",
        r"    font=\footnotesize},",
        r"  weight/.style={fill=white, inner sep=1pt, font=\scriptsize}]",
    ]
    for edge in drawing.edges:
        radius = (edge.right - edge.left) / 2
        if edge.height:
            path = f"({edge.right},0) arc (0:180:{radius} and {edge.height:.2f})"
        else:
            path = f"({edge.left},0) -- ({edge.right},0)"
        lines.append(rf"  \draw {path};")
    for edge in drawing.edges:
        middle = (edge.left + edge.right) / 2
        style = "weight" if edge.height else "weight, above=1pt"
        lines.append(rf"  \node[{style}] at ({middle},{edge.height:.2f}) {{${edge.weight}$}};")
    for place, (vertex, linear) in enumerate(zip(drawing.names, drawing.linear, strict=True)):
        lines.append(rf"  \node[vertex] at ({place},0) {{${vertex}$}};")
        if linear:
            lines.append(rf"  \node[weight, below=10pt] at ({place},0) {{${linear}$}};")
    caption = (
        rf"The graph of ${name}$ over $\mathbb{{Z}}_{{{q}}}$. "
        "Each edge carries its weight, and each variable has its linear coefficient below it."
    )
    return _figure([*lines, r"\end{tikzpicture}"], caption)
