"""Small changes to a theorem file: a bound, a sign, an index, a condition, the width."""

import re

_CHANGES = (
    (r"\d+", lambda found: str(int(found[0]) + 1)),
    (r"[1-9]\d*", lambda found: str(int(found[0]) - 1)),
    (r" \+ ", " - "),
    (r"(?<=[a-z}]) ?- ?", "+"),
    (r"<=", "<"),
    (r">=", ">"),
    (r"\\bar\{x\}", "x"),
    (r"(?<![a-z{])x_", r"\\bar{x}_"),
    (r"x_\{\\pi\(([^()]*)\)\}", r"x_{\1}"),
    (r"x_([mn])\b", r"x_{\1-1}"),
    (r"x_([mn])\b", r"x_1"),
    (r"\\pi\(1\)", r"\\pi(2)"),
    (r"\\frac\{q\}\{2\}", "a"),
    (r"\\frac\{q\}\{2\}", "1"),
    (r"(?m)^where .*", ""),
    (r"(?m)^(trim|first) .*", ""),
    (r"(?m)^(trim|first|claim .* =) .*", r"\g<0> + 1"),
    (r"(?m)^(trim|first|claim .* =) .*", r"\g<0> - 1"),
    (r"(?m)^for q even", "for q = 4"),
    (r"(?m)^for q even", "for q = 2"),
    (r"(?m)^let f = .*", r"\g<0> + \\frac{q}{2} x_1 x_2"),
    (r"(?m)^variables", r"where \\pi(2) = 1\nvariables"),
    (r"claim \w+ with", "claim type2 with"),
    (r"claim \w+ with", "claim ZCP with"),
    (r"claim Golay", "claim CZCP with Z = 1"),
)


def mutant(text, random, changes=1):
    """The text without its title, with some changes."""
    text = text.partition("\n")[2]
    for _ in range(changes):
        possible = [(pattern, new) for pattern, new in _CHANGES if re.search(pattern, text)]
        pattern, new = random.choice(possible)
        found = random.choice(list(re.finditer(pattern, text)))
        replacement = new(found) if callable(new) else found.expand(new)
        text = text[: found.start()] + replacement + text[found.end() :]
    return text
