"""Markdown tables, and tables that are drawn with bars."""

import re


def without_markdown(text: str) -> str:
    """The lines of a Markdown table become lines of cells."""
    if "|" not in text:
        return text
    if re.match(r"\s*+(?:[xX]_?[0-9]++[ |]++){2,}+\w", text):  # a truth table, as x1 x2 | f
        return re.sub(r"(?m)^[-+|: ]++$|\|", " ", text)
    if "|--" not in text.replace(" ", "").replace(":", ""):
        return text
    text = re.sub(r"(?m)^\|(?: *+:?-{2,}+:? *+\|)++ *+$", "", text, count=1)
    return re.sub(
        r"(?m)^\|(.*)\| *+$", lambda row: row[1].replace("|", "\t").replace("`", ""), text
    )
