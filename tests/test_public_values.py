"""Each public value has a short repr that names it, and shows in Jupyter."""

import inspect
from functools import cache

from IPython.core.formatters import DisplayFormatter

import symbolic_rczcp as rc
from symbolic_rczcp.paper.audit.claim import Claim
from tests.oracle import EXAMPLE_1

FALSE_THEOREM = """
for q even
for m >= 2
variables x_1..x_m
members x_1, x_2
claim Golay
"""

SMALL_THEOREM = r"""
for q = 2
for 1 <= m <= 2
variables x_1..x_m
members x_1, 0
claim ZCP with Z = 2
"""


@cache
def values():
    """One or more of each class that a public function or method gives, by the class's name."""
    code, report, proof = EXAMPLE_1, rc.verify(EXAMPLE_1.pair), rc.prove(EXAMPLE_1)
    members, lemma = rc.SequenceSet([[0, 0], [0, 1], [0, 0], [0, 1]], 2), rc.check_lemma(code)
    check, decision = report.check("czcp", 6), rc.decide(rc.parse_theorem(FALSE_THEOREM))
    small = rc.parse_theorem(SMALL_THEOREM)
    width, needed = rc.find_width(small), rc.check_conditions(small)
    return [
        *(code, rc.HuangCZCP(4), rc.FreeCZCP(4), rc.LiuCZCP(3), code.f, rc.forcing_set(code.f)),
        *(code.pair, members, report, report.aacf_sum, report.accf_sum[7], check, check.violation),
        *(rc.verify(members), rc.verify([members, members]), report.first_failure(6)),
        *(report.power[0], report.peak("AACF")),
        *(rc.verify_many([[0, 0]], [[0, 1]], 2), rc.TrainingMatrix(code.pair, 2)),
        *(proof, proof.counterexample(6), proof.classes(6)[0], rc.prove([code.f] * 3)),
        *(lemma, lemma.at(2), lemma.at(2).classes[0], rc.comparison_table([4], [4])[0]),
        *(rc.best(24), rc.search(6, 2), rc.search(6, 2, 3), rc.count(rc.RootCZCP(2000))),
        *(
            next(iter(rc.enumerate_pairs(code))),
            Claim("Table I", "a ratio", "2/3", "7/12", "limit"),
        ),
        *(decision, decision.theorem, decision.counterexample),
        *(width, needed, rc.compare_theorems([small], 4)),
        rc.instance_of(decision.theorem),
    ]


def test_each_public_class_has_a_value_here():
    classes = [value for name in rc.__all__ if inspect.isclass(value := getattr(rc, name))]
    missing = [cls for cls in classes if not any(isinstance(value, cls) for value in values())]
    assert missing == [rc.InputError]


def test_each_repr_names_its_class_and_is_no_address():
    for value in values():
        assert type(value).__name__ in repr(value)
        assert " at 0x" not in repr(value)


def test_each_value_shows_in_jupyter():
    formatter = DisplayFormatter()
    plain = {
        type(value).__name__
        for value in values()
        if not {"text/latex", "text/markdown"} & set(formatter.format(value)[0])
    }
    assert plain == set()


def test_a_record_shows_its_attributes():
    assert rc.verify(EXAMPLE_1.pair).check("czcp", 6)._repr_markdown_().splitlines() == [
        "**Check**",
        "",
        "- `kind`: `czcp`",
        "- `Z`: `6`",
        "- `holds`: `False`",
        "- `violation`:",
        "  - `sum`: `AACF`",
        "  - `shift`: `6`",
        "  - `sets`: `(0,)`",
        r"  - `value`: $\displaystyle 8 - 8\omega_{6}$",
    ]
