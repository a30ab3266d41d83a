"""For each guard of the provers' reading, a statement that is false or makes no sense.

Each has 12 variables or more, where no sweep reaches. Most are true as a prover would read them
without the guard. The key is the reason that the guard gives, with a remark after a semicolon.
"""

from tests.theorems.texts import IN_ORDER, PATH, golay, in_order

M = "for m >= 12"
V = M + "\nfor v >= 0"
TWICE = "members f, f"
BLOCKS = r"for \pi_1..\pi_k partitioning 1..m with sizes m_1..m_k"


def ordered(term="0", **changes):
    """Golay pairs whose path is in the order of the indices, with one more term."""
    return in_order(**{"m": M, "f": f"let f = {IN_ORDER} + {term}"} | changes)


def permuted(term="0", **changes):
    """The same with any path."""
    return golay(**{"m": M, "f": f"let f = {PATH} + {term}"} | changes)


def bits(count):
    return " ".join(f"x_{{{i}}}" for i in range(1, count + 1))


OF_THE_AUTOMATA = {
    # automata/cells
    "a length or a width is not a sum of powers of two": ordered(
        members=TWICE, claim="claim ZCP with Z = m"
    ),
    "a length or a width may be far larger": ordered(
        members=TWICE, claim="claim AACF = 0 on 1..2^{m+70}"
    ),
    "a remainder or an exclusive or does not fix a function": ordered("mod(x_1 + x_3 + x_5, 3)"),
    "more than 8 named variables": ordered(f"(q/2) {bits(12)}"),
    "a sum joins variables more than 3 places apart": ordered(
        r"(q/2) \sum_{k=1}^{m-4} x_k x_{k+4}"
    ),
    "a sum joins neighbours by index": permuted(
        f=f"let f = {IN_ORDER}",
        where=r"where \pi(1) = 1",
        members=r"members f, f + (q/2) x_{\pi(m)}",
    ),
    "the automata do not cover periodic sums": ordered(
        members="members 0, (q/2) x_1", f="", more="first 2^m - 1", claim="claim periodic = 0 on 1"
    ),
    "its window may be empty or too long; the width": ordered(claim="claim ZCP with Z = 2^m + 5"),
    "its window may be empty or too long; the window": ordered(more="first 2^{m+1}"),
    "its window may be empty or too long; a pair of four": ordered(
        members="members f + (q/2) (a x_1 + b x_2) over a, b", claim="claim Golay pair"
    ),
    "its window may be empty or too long; a code of one set": ordered(claim="claim MOCS"),
    # symbolic/outline.py
    "the automata read bits only; a digit": ordered(
        members="members f + (q/2) d x_1 over d in Z_3"
    ),
    "the automata read bits only; two letters": ordered(variables="variables x_1..x_m, y_1..y_2"),
    "the automata need a number that divides every q": ordered(
        q="for p >= 1\nfor q = p", f="let f = x_1", members=TWICE, claim="claim ZCP with Z = 1"
    ),
    "it has more than one permutation": ordered(
        pi="for \\pi permuting 1..m\nwhere \\pi(1) < 2\nfor \\sigma permuting 1..m",
        f="let f = " + PATH.replace("pi", "sigma"),
        members=r"members f, f + (q/2) x_{\min(1, \sigma(1))}",
    ),
    "the number of paths, members or sets is not fixed": ordered(
        m=V, members=r"members f + (q/2) \sum_{a=1}^{v} d_a x_1 over d_1..d_v"
    ),
    "a partition has no blocks": ordered("x_1 x_3", m=M + "\nfor 0 <= k <= 1", pi=BLOCKS),
    "the two sides of a condition may differ in size; no places": permuted(
        m=M + "\nfor 0 <= v <= 1", where=r"where \pi(1..v) = 1..1"
    ),
    "the two sides of a condition may differ in size; more places": permuted(
        m=M + "\nfor 1 <= v <= 2", where=r"where \pi(1..v) = 1..1"
    ),
    "a condition names a place that is out of range": permuted(
        m=M + "\nfor 0 <= v <= 1", where=r"where \pi(m+v..m+v) = 1..1"
    ),
    "the permutation moves more than the variables": ordered(
        pi=r"for \pi permuting 1..m+1",
        f=r"let f = c x_{\pi(1)}",
        members=TWICE,
        claim="claim ZCP with Z = 1",
    ),
    "it has more than 256 sequences": ordered(members="members f over a_1..a_5, b_1..b_4"),
    # symbolic/reading.py
    "the automata do not cover prod": ordered(r"(q/2) \prod_{k=1}^{m} x_k"),
    "a minimum or a maximum is not of sums of powers of two": ordered(
        m=M + "\nfor 0 <= v <= m", members=TWICE, claim=r"claim ZCP with Z = \max(1, m - 2^v)"
    ),
    "a bound, a subscript or an exponent is not a sum of the sizes": ordered(
        "(q/2) x_3 x_{2^v}", m=M + "\nfor v >= 0\nwhere 2^v <= m"
    ),
    "a sum holds another sum, or a subscript that it cannot follow": ordered(
        r"(q/2) x_1 x_2 \sum_{k=1}^{2m} \max(1, \min(2, k))"
    ),
    "a place of the permutation may be out of range; in a function": permuted(r"q x_{\pi(m+1)}"),
    "a place of the permutation may be out of range; in a condition": permuted(
        where=r"where \pi(m+1) >= 1"
    ),
    "the subscript of a variable may be out of range": ordered("q x_{m+1}"),
    "the index of g is not a fixed number in its range": ordered(
        m=M + "\nfor 1 <= v <= m",
        f=f"let g_1 = 0\nlet g_2 = x_1 x_3\nlet f = {IN_ORDER} + g_v",
    ),
    "a divisor is not a fixed positive number": ordered("(q/v) x_1", m=M + "\nfor v >= 1"),
    "a division may leave a fraction": ordered("(q/4) x_1"),
    "a power that grows is not a power of 2": ordered(
        m=M + "\nfor 1 <= v <= m - 6",
        f=r"let f = (q/2) \sum_{k=1}^{v-1} x_k x_{k+1}",
        claim="claim ZCP with Z = 3^v",
    ),
    "an exponent may be negative": ordered("2^{v-1} x_1", m=V),
    "a modulus is neither q nor a fixed positive number": ordered("q mod(m, v) x_1", m=V),
    "a sum has a condition other than k != s": ordered(
        f=r"let f = (q/2) \sum_{k=1, k > m}^{m-1} x_k x_{k+1}"
    ),
    "a sum whose length grows holds another one": ordered(
        f=r"let f = (q/2) \sum_{j=1}^{9} \sum_{k=1}^{m-1} x_j x_{k+1}"
    ),
    "a term of a sum has both x_k and x_{pi(k)}": permuted(
        f=r"let f = (q/2) \sum_{k=1}^{m-1} x_k x_{\pi(k+1)}"
    ),
    "a sum joins variables that are not neighbours": ordered(
        r"(q/2) \sum_{k=1}^{m} x_k x_{m+1-k} x_1"
    ),
    "a sum whose length grows has no variable that moves with it": ordered(
        r"(q/2) x_1 x_2 \sum_{k=1}^{m} k"
    ),
    # symbolic/polynomials.py
    "it multiplies two sums whose lengths grow": ordered(
        r"(q/2) (\sum_{k=1}^{m} x_k) (\sum_{k=2}^{m} x_k)"
    ),
    "it multiplies a letter by itself": ordered(f=r"let f = (q^2/4) \sum_{k=1}^{m-1} x_k x_{k+1}"),
    "a product has more than 5,000 terms": ordered(
        "(q/2) " + bits(13).replace("x", r"\bar{x}"), m="for m >= 13"
    ),
}

OF_THE_FACTS = {
    # symbolic/definedness.py
    "pi(m+1) may not exist": permuted(r"q \pi(m+1) x_1"),
    "pi_1(2) may not exist": ordered(r"q \pi_1(2) x_1", m=M + "\nfor 1 <= k <= m", pi=BLOCKS),
    "pi_2(1) may not exist": ordered(r"q \pi_2(1) x_1", m=M + "\nfor 1 <= k <= m", pi=BLOCKS),
    "m_2 may not exist": ordered("m_2 x_1", m=M + "\nfor 1 <= k <= m", pi=BLOCKS),
    "x_{m+1} may not exist": ordered("q x_{m+1}"),
    "2^{v-1} may not exist": ordered("2^{v-1} x_1", m=V),
    "mod(m, v) may not exist": ordered("mod(m, v) x_1", m=V),
    r"\lfloor m/v \rfloor may not exist": ordered(r"\lfloor m/v \rfloor x_1", m=V),
    "a division may leave a fraction; by 0": ordered("(v/v) x_1", m=V),
    "a division may leave a fraction": ordered("(q/4) x_1"),
    "an index picks a let from a family": OF_THE_AUTOMATA[
        "the index of g is not a fixed number in its range"
    ],
    "the two sides of a condition may differ in size": permuted(
        m=M + "\nfor 1 <= v <= 2", where=r"where \pi(1..v) = 1..1"
    ),
    "q may be less than 2": OF_THE_AUTOMATA["the automata need a number that divides every q"],
    "is needed, and was not shown; the width": ordered(claim="claim ZCP with Z = 2^m + 5"),
    "is needed, and was not shown; the window": ordered(more="first 2^{m+1}"),
    # symbolic/facts.py and symbolic/divisibility.py
    "it cannot reason about": ordered(claim=r"claim ZCP with Z = 2 + \sum_{k=0}^{m-1} 2^k"),
    "a coefficient is too long": ordered(f"(({' + '.join(['m'] * 201)})/2) x_1"),
}
