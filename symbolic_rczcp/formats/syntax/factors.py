"""A positive factor beside a list, as in [1 1 -1]/sqrt(3). It changes no zero of a sum."""

import re

_NUMBER = r"(?:0\.0*+)?[1-9][0-9]*+\.?[0-9]*+"
_TERM = rf"(?:(?:\w++\.)*+(?:sqrt|norm)\((?:[\w */.]|\(\w++\))++\)|{_NUMBER})"
_PRODUCT = rf"{_TERM}(?: *+(?:\*\*|[*/^]) *+{_TERM})*"
_FACTOR = rf"(\({_PRODUCT}\)|{_PRODUCT})"
_BEFORE = re.compile(rf"{_FACTOR} *+\.?\* *+(?=[A-Za-z(\[])")
_AFTER = re.compile(rf"(?<=[\w\])']) *+\.?([*/]) *+{_FACTOR}$")


def _scales(multiplier: str) -> bool:
    """An integer does not: 2*[0 1] doubles exponents, and Python's [0, 1]*2 repeats them."""
    return bool(re.search(r"sqrt|/|0\.", multiplier))


def without_factor(text: str) -> tuple[str, str]:
    """A value without its factor, and the factor; empty if there is none.

    >>> without_factor("[1 -1] / sqrt(2)"), without_factor("2*[0 1]")
    (('[1 -1]', '1/sqrt(2)'), ('2*[0 1]', ''))
    """
    before = _BEFORE.match(text, 0, 60)
    after = _AFTER.search(text, max(len(text) - 60, 0))
    if before and _scales(before[1]):
        text, factor = text[before.end() :], before[1]
    elif after and after[1] == "/":
        text, factor = text[: after.start()], f"1/{after[2]}"
    elif after and _scales(after[2]):
        text, factor = text[: after.start()], after[2]
    else:
        return text, ""
    return text, re.sub(r"[\w.]*norm\(\w++\)", "norm", factor.replace(" ", ""))
