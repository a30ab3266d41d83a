"""Theorem files for the tests: the examples, and variations on Golay's pairs."""

from pathlib import Path

EXAMPLES = Path(__file__).parents[2] / "examples" / "theorems"
TRUE = ["golay", "perfect", "four", "two-paths", "two-more", "first-entries", "root"]

PATH = r"\frac{q}{2} \sum_{k=1}^{m-1} x_{\pi(k)} x_{\pi(k+1)}"
IN_ORDER = r"\frac{q}{2} \sum_{k=1}^{m-1} x_k x_{k+1}"
LINEAR = r"\sum_{k=1}^{m} c_k x_k"


def example(name):
    return (EXAMPLES / f"{name}.thm").read_text("utf-8")


def golay(**changes):
    """The theorem on Golay pairs, a clause a line, with some of its lines changed."""
    lines = {
        "q": "for q even",
        "m": "for m >= 2",
        "pi": r"for \pi permuting 1..m",
        "where": "",
        "variables": "variables x_1..x_m",
        "f": f"let f = {PATH} + {LINEAR}",
        "members": r"members f, f + \frac{q}{2} x_{\pi(1)}",
        "more": "",
        "claim": "claim Golay",
    }
    return "\n".join((lines | changes).values())


def in_order(**changes):
    """The same without a permutation."""
    lines = {"pi": "", "f": f"let f = {IN_ORDER} + {LINEAR}", "members": "members f, f + (q/2) x_1"}
    return golay(**(lines | changes))


UNCOVERED = golay(members=r"members f, f + (q/2) x_{\pi(1)}^2 x_{\pi(1)}", claim="claim periodic")
"""True, but the power hides the term that forces, and the automata know no periodic sums."""

_TWO_PATHS = r"\frac{q}{2} \sum_{a=1}^{2} \sum_{b=1}^{m_a-1} x_{\pi_a(b)} x_{\pi_a(b+1)}"
_ENDS = r"\frac{q}{2} \sum_{a=1}^{2} (d_a x_{\pi_a(1)} + p_a x_{\pi_a(m_a)})"
_ZCCS = {
    "m": "for m >= 3",
    "pi": r"for \pi permuting 1..m-1",
    "f": rf"let f = \frac{{q}}{{2}} \sum_{{k=1}}^{{m-2}} x_{{\pi(k)}} x_{{\pi(k+1)}} + {LINEAR}",
    "members": r"members f + \frac{q}{2} (d x_{\pi(1)} + p x_{\pi(m-1)} + r x_m) over d",
    "more": "sets over p, r",
}
_TYPE2 = {
    "m": "for m >= 3\nfor 1 <= v <= m-2",
    "pi": r"for \pi permuting v+1..m",
    "f": r"let f = \frac{q}{2} \sum_{k=v+1}^{m-1} x_{\pi(k)} x_{\pi(k+1)} + " + LINEAR,
    "members": r"members f, f + \frac{q}{2} x_{\pi(v+1)}",
}

OTHER_TRUE = {
    "no permutation": in_order(m="for m >= 1"),
    "one alphabet": golay(q="for q = 6", more="let g = 2 x_1 + 5 x_2"),
    "exclusive or": golay(
        q="for q = 2",
        f=r"let f = \bigoplus_{k=1}^{m-1} x_{\pi(k)} x_{\pi(k+1)}",
        members=r"members f, f \oplus x_{\pi(1)}",
    ),
    "mates": golay(
        members=r"members f + \frac{q}{2} (d x_{\pi(1)} + p x_{\pi(m)}) over d",
        more="sets over p",
        claim="claim CCC",
    ),
    "two blocks": golay(
        pi=r"for \pi_1..\pi_2 partitioning 1..m with sizes m_1..m_2",
        f=f"let f = {_TWO_PATHS} + {LINEAR}",
        members=f"members f + {_ENDS} over d_1..d_2",
        more="sets over p_1..p_2",
        claim="claim CCC",
    ),
    "zccs": golay(**_ZCCS, claim="claim ZCCS with Z = 2^{m-1}"),
    "type2": golay(**_TYPE2, claim="claim Type-II ZCP with Z = 2^m - 2^v + 1"),
    "a bound on an entry": golay(
        m="for m >= 2\nfor 1 <= v <= m",
        where=r"where \pi(1) >= v",
        claim="claim CZCP with Z = 2^{v-1}",
    ),
    "a geometric sum": golay(claim=r"claim ZCP with Z = 1 + \sum_{a=1}^{m} 2^{a-1}"),
    "a condition that is not needed": golay(where="where m even"),
}

OTHER_FALSE = {
    "the middle of the path": golay(members=r"members f, f + \frac{q}{2} x_{\pi(2)}"),
    "true for q = 2 alone": in_order(f=r"let f = \sum_{k=1}^{m-1} x_k x_{k+1}"),
    "true for each small q": in_order(members="members f, f + (q/2) x_1 + 720720 x_2"),
    "a constant in a czcp": in_order(
        members="members f, f + (q/2) x_m + w", claim="claim CZCP with Z = 2^{m-1}"
    ),
    "two linear parts": in_order(members=r"members f, f + (q/2) x_1 + \sum_{k=1}^m d_k x_k"),
    "zccs": golay(**_ZCCS, claim="claim ZCCS with Z = 2^{m-1} + 1"),
    "type2": golay(**_TYPE2, claim="claim type2 with Z = 2^m - 2^v + 2"),
    "periodic": golay(members="members f, f", claim="claim periodic"),
    "from x_0, and cut": example("two-more").replace("} + 1", "} + 2"),
    "the first entries": example("first-entries").replace("-1} + 2^{v}\n", "-1} + 2^{v} + 1\n"),
    "a set of four": example("two-paths").replace("over a, b", "over b, a"),
}
