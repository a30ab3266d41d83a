"""Source code goes through a lexer, which tells comments and strings from the rest."""

import re
from collections.abc import Callable
from typing import Any, NamedTuple

from symbolic_rczcp.formats.syntax.lines import JOIN

# One token for a long run of numbers, since a lexer takes microseconds for each.
_RUN = r"[-+]?[0-9](?:[-+0-9.,;ij \t\n]{40,})[0-9](?![\w.'])"
_STRING_TO_KEEP = re.compile(r"""(["'])[-+\w ,.^]*+\1""")


class Language(NamedTuple):
    """A programming language whose lists are read."""

    name: str
    suffixes: tuple[str, ...]
    sign: re.Pattern[str]
    """What shows that a file with another suffix is in this language."""
    plain: Callable[[str, list[str]], str]
    """Takes out the comments, makes "name = value" of each declaration, and adds any warnings."""


def without_comments(text: str, lexer_name: str, first_rules: dict[str, list[Any]]) -> str:
    """Code with the same lines, but no comments, and no strings that could pass for code.

    ``first_rules`` go before the lexer's own rules in the states that they name, and so does the
    rule for a run of numbers.
    """
    from pygments.lexer import inherit
    from pygments.lexers import find_lexer_class_by_name
    from pygments.token import Comment, Number, String

    rules = {state: [(_RUN, Number), *first, inherit] for state, first in first_rules.items()}
    base: Any = find_lexer_class_by_name(lexer_name)
    lexer = type(base)(base.__name__, (base,), {"tokens": rules})()
    kept, string = [], ""
    for _, kind, token in lexer.get_tokens_unprocessed(text + "\n\n"):
        if kind in String and kind not in String.Doc:
            string += token
            continue
        if string:
            harmless = _STRING_TO_KEEP.fullmatch(string)
            kept.append(string if harmless else "'?'" + JOIN * string.count("\n"))
            string = ""
        if kind in String.Doc or (kind in Comment and kind not in Comment.Preproc):
            ends_a_statement = token.endswith("\n") or kind in String.Doc
            token = " " + ("\n" if ends_a_statement else JOIN) * token.count("\n")
        kept.append(token)
    return "".join(kept)
