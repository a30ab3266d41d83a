"""Blocks as a LaTeX passage that fits a column of IEEEtran."""

from collections.abc import Iterable, Sequence

from symbolic_rczcp.render import floats
from symbolic_rczcp.render.displays import display
from symbolic_rczcp.reports.parts import blocks as b
from symbolic_rczcp.reports.parts.tex import escape, verbatim

_SIGNS_OF_PACKAGES = {
    "amsmath": [""],
    "amssymb": [r"\mathbb", r"\square"],
    "booktabs": [r"\toprule"],
    "graphicx": [r"\resizebox"],
    "tabularx": [r"\begin{tabularx}"],
    "tikz": [r"\begin{tikzpicture}"],
    "pgfplots": [r"\begin{axis}"],
}
# A column that floats have nearly filled may end before a display or inside it, as a last resort.
_LAST_RESORT = r"\predisplaypenalty=9999 \interdisplaylinepenalty=9999\relax"
# IEEEtran has no environment called proof, unless amsthm is loaded. This one looks like IEEEproof.
_PROOF = (
    r"\newenvironment{proof}[1][Proof]{\par\noindent\hspace{2\parindent}\emph{#1:} \ignorespaces}"
    "%\n"
    r"{\unskip\hspace*{\fill}\nobreakspace\rule{1.3ex}{1.3ex}\par}"
)
_MARK = "\0"  # stands in each label until the whole passage is known


def _sentence(verdict: b.Verdict) -> str:
    line, lead = verdict.line.latex(), verdict.lead.latex()
    if lead:
        line = f"{lead} {line[:1].lower()}{line[1:]}"
    return line if line.endswith((".", ":")) else f"{line}."


def _theorem(theorem: b.Theorem, body: str) -> str:
    kind, title = escape(theorem.kind), theorem.title.latex()
    name, option = "".join(filter(str.isalpha, kind)).lower(), f"[{{{title}}}]" if title else ""
    definition = _PROOF if kind == "Proof" else f"\\newtheorem{{{name}}}{{{kind}}}"
    return (
        f"\\ifdefined\\{name}\\else{definition}\\fi\n"
        f"\\begin{{{name}}}{option}\n{body}\n\\end{{{name}}}"
    )


def _block(block: b.Block, found: list[str]) -> str:
    """What a block puts into the running text. A float goes to ``found``, and is referred to."""
    match block:
        case b.Paragraph():
            return block.words.latex()
        case b.Lines():
            return "\n".join(filter(None, (line.latex() for line in block.lines)))
        case b.Verdict():
            return f"{_sentence(block)}\n{_running(block.blocks, found, run_on=True)}".rstrip()
        case b.Equations():
            return display(block)
        case b.Code():
            lines = "\\par\n".join(verbatim(line) for line in block.lines)
            return f"\\begin{{flushleft}}\\small\n{lines}\n\\end{{flushleft}}"
        case b.Theorem():
            return _theorem(block, _running(block.blocks, found))
        case b.Table():
            label = f"tab:{_MARK}-{len(found) + 1}"
            found.append(floats.table(block, label))
            return rf"Table~\ref{{{label}}} gives {block.about.latex()}."
        case b.Figure():
            label = f"fig:{_MARK}-{len(found) + 1}"
            found.append(floats.figure(block, label))
            return rf"Fig.~\ref{{{label}}} shows {block.about.latex()}."
    raise TypeError(f"{block!r} is not a block.")


def _running(blocks: Iterable[b.Block], found: list[str], run_on: bool = False) -> str:
    """The running text. Each block is a paragraph, but displays and references to floats run on."""
    parts: list[str] = []
    after_display = False
    for block in b.for_medium("paper", blocks):
        is_display = isinstance(block, b.Equations | b.Code)
        is_float = isinstance(block, b.Table | b.Figure)
        if shown := _block(block, found):
            if parts and not (run_on or is_display or after_display or is_float):
                parts.append("")
            parts.append(shown)
            after_display = is_display
    return "\n".join(parts)


def body(blocks: Iterable[b.Block]) -> str:
    """The text, then its floats. Labels hold a digest of it all, so two passages share none."""
    import hashlib  # here, since loading it would slow the start of every command

    blocks = list(blocks)
    found: list[str] = []
    text = _running(blocks, found)
    if not all(isinstance(block, b.Equations) for block in blocks):
        breaks = _LAST_RESORT if r"\begin{align*}" in text else ""
        text = f"\\begin{{sloppypar}}{breaks}\n{text}\n\\end{{sloppypar}}"  # the column is narrow
    whole = "\n".join([text, *found])
    return whole.replace(_MARK, hashlib.sha256(whole.encode()).hexdigest()[:8])


def frame(packages: Sequence[str], standalone: bool) -> tuple[str, str]:
    """What stands before a body and after it: a comment on the packages, or a whole document."""
    comment = f"% Packages: {', '.join(packages)}\n"
    if not standalone:
        return comment, ""
    lines = [r"\documentclass[conference]{IEEEtran}", rf"\usepackage{{{','.join(packages)}}}"]
    if "pgfplots" in packages:
        lines.append(r"\pgfplotsset{compat=1.16}")
    return comment + "\n".join([*lines, r"\begin{document}", ""]), "\\end{document}\n"


def render(blocks: Iterable[b.Block], standalone: bool = False) -> str:
    """A passage ready to paste, or with ``standalone`` a document that compiles."""
    text = body(blocks)
    packages = [name for name, signs in _SIGNS_OF_PACKAGES.items() if any(s in text for s in signs)]
    before, after = frame(packages, standalone)
    return f"{before}{text}\n{after}"
