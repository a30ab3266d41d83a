"""Markdown tables, and tables that are drawn with bars."""

import re


def without_markdown(text: str) -> str:
    """The lines of a Markdown table become lines of cells."""
    if "|" not in text or "|--" not in text.replace(" ", "").replace(":", ""):
        return text
    text = re.sub(r"(?m)^\|(?: *+:?-{2,}+:? *+\|)++ *+$", "", text, count=1)
    return re.sub(
        r"(?m)^\|(.*)\| *+$", lambda row: row[1].replace("|", "\t").replace("`", ""), text
    )
