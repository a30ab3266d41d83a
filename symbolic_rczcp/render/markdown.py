"""Blocks as a page of Markdown."""

import re
from collections.abc import Iterable

from symbolic_rczcp.render import text
from symbolic_rczcp.reports.parts import blocks as b
from symbolic_rczcp.reports.parts.words import Value


def _escaped(value: Value) -> str:
    return re.sub(r"[|*~_<\\]", r"\\\g<0>", value.text)


def _block(block: b.Block) -> str:
    match block:
        case b.Paragraph():
            return text.wrapped(_escaped(block.words))
        case b.Lines():
            return "\n".join(text.wrapped(f"- {_escaped(line)}", 2) for line in block.lines)
        case b.Verdict():
            return f"{text.wrapped(_escaped(block.line))}\n\n{render(block.blocks)}".rstrip()
        case b.Table():
            rows = [map(_escaped, row) for row in (block.heads, *block.rows)]
            head, *body = (f"| {' | '.join(row)} |" for row in rows)
            key = [f"- **{_escaped(name)}**: {_escaped(meaning)}." for name, meaning in block.key]
            return "\n".join([head, "|---" * len(block.heads) + "|", *body, "", *key]).rstrip()
    shown = text.render([block])
    return f"```\n{shown}\n```" if shown else ""


def render(blocks: Iterable[b.Block]) -> str:
    """The Markdown of a report, without a final line end."""
    return "\n\n".join(filter(None, map(_block, b.for_medium("screen", blocks))))
