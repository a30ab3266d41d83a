"""Theorems on given pairs for the tests. Most have the widest zone that they can have."""

from tests.theorems.texts import example

EXAMPLES = [
    "block-product",
    "concatenation",
    "insertion",
    "interleaving",
    "join",
    "mates",
    "padding",
    "perfect",
    "turyn",
]

GOLAY = "for K >= 1\ngiven a, b: Golay pair of length K\n"
BINARY = GOLAY.replace("Golay", "binary Golay")
SECOND = "for L >= 1\ngiven x, y: Golay pair of length L\n"
ZCP = "for W >= 1\nfor L >= W\ngiven x, y: ZCP of length L with Z = W\n"
TYPE2 = ZCP.replace("ZCP", "Type-II ZCP")
CZCP = "for W >= 1\nfor L >= 2W\ngiven x, y: CZCP of length L with Z = W\n"
AGREEING = "for W >= 1\nfor K >= W + 1\ngiven a, b: Golay pair of length K\n"
MATE = "let g = conj(reverse(b))\nlet h = -conj(reverse(a))\n"
HALVES = "let c = (a + b)/2\nlet d = (a - b)/2\n"
TURYN = "members kron(x, c) + kron(conj(reverse(y)), d), kron(y, c) - kron(conj(reverse(x)), d)\n"
TENSOR = "members kron(x, a), kron(y, a), kron(x, b), kron(y, b)\n"


def given(name):
    return example(f"given/{name}")


TRUE = {name: given(name) for name in EXAMPLES} | {
    "the pair itself": GOLAY + "members a, b\nclaim Golay",
    "one member reversed": GOLAY + "members a, conj(reverse(b))\nclaim Golay",
    "both conjugated": CZCP + "members conj(x), conj(y)\nclaim CZCP with Z = W",
    "both reversed": CZCP + "members reverse(x), -reverse(y)\nclaim CZCP with Z = W",
    "periodic": GOLAY + "members a, b\nclaim periodic",
    "binary mates": BINARY + "members a, b\nmembers reverse(b), -reverse(a)\nclaim CCC",
    "mates for q = 2": "for q = 2\n" + given("false-binary-only"),
    "three interleaved": GOLAY
    + "members interleave(a, b, a), interleave(b, a, b), interleave(a, -b, -a), "
    "interleave(b, -a, -b)\nclaim AACF = 0 on 3",
    "type2 by concatenation": TYPE2 + "members x || y, x || -y\nclaim Type-II ZCP with Z = L + W",
    "type2 by interleaving": TYPE2
    + "members interleave(x, y), interleave(x, -y)\nclaim Type-II ZCP with Z = 2W",
    "type2 from any pair": "for L >= 1\ngiven x, y: ZCP of length L with Z = 1\n"
    "members x || y, x || -y\nclaim Type-II ZCP with Z = L + 1",
    "type2 from two lengths": "for K >= 1\ngiven a, b: ZCP of length K with Z = 1\n"
    "given x, y: ZCP of length K + 1 with Z = 1\n"
    "members a || x, a || -x\nclaim Type-II ZCP with Z = K + 1",
    "golay's product": GOLAY + SECOND + "members kron(x, a) || kron(y, b), "
    "kron(conj(reverse(y)), a) || -kron(conj(reverse(x)), b)\nclaim Golay",
    "turyn of golay pairs": SECOND + BINARY + HALVES + TURYN + "claim Golay",
    "turyn of a zcp": ZCP + BINARY + HALVES + TURYN + "claim ZCP with Z = W K",
    "turyn of type2": TYPE2 + BINARY + HALVES + TURYN + "claim Type-II ZCP with Z = W K",
    "turyn without lets": CZCP
    + BINARY
    + TURYN.replace(" c)", " (a + b)/2)").replace(" d)", " (a - b)/2)")
    + "claim (K L, K W)-CZCP",
    "turyn with a perfect pair": CZCP
    + "for K >= 1\ngiven u, v: Golay pair of length K\nlet a = u || v\nlet b = u || -v\n"
    + HALVES
    + TURYN
    + "claim CZCP with Z = 2 W K",
    "turyn with longer ends": CZCP.replace(">= 2W", ">= 2W + 1")
    + "where x = y on the first W + 1 entries\n"
    "for V >= 1\nfor K >= V + 1\ngiven a, b: binary Golay pair of length K\n"
    "where a = b on the first V entries\n" + HALVES + TURYN + "claim CZCP with Z = W K + V",
    "a set of four": GOLAY + SECOND + TENSOR + "claim GCS",
    "a set of four by sums of lengths": GOLAY
    + SECOND
    + "members a || x, a || -x, b || y, b || -y\nclaim GCS",
    "a set of four with a zone": ZCP + GOLAY + TENSOR + "claim ZCS with Z = W K",
    "a set of four with an inner zone": ZCP.replace(">= W", ">= W + 1")
    + GOLAY
    + "members kron(a, x), kron(a, y), kron(b, x), kron(b, y)\nclaim ZCS with Z = W",
    "a set of four with one more entry": GOLAY
    + "members a || 1, a || -1, b || 1, b || -1\nclaim (4, K + 1)-GCS",
    "a zcp of width 0": CZCP + "for K >= 1\ngiven a, b: ZCP of length K with Z = 0\n"
    "members kron(a, x), kron(a, y), kron(b, x), kron(b, y)\nclaim AACF = 0 on 1..W",
    "a cross set of four": GOLAY
    + MATE
    + "members a || b, a || -b, g || h, g || -h\nclaim AACF = 0 on 1..N-1",
    "a czcs": CZCP + "members x, y, x, y\nclaim CZCS with Z = W",
    "a code of four": GOLAY
    + MATE
    + "members a, b, a, b\nmembers g, h, g, h\nmembers a, b, -a, -b\nmembers g, h, -g, -h\n"
    "claim CCC",
    "a zccs": GOLAY
    + MATE
    + "members a || a, b || b\nmembers g || g, h || h\nmembers a || -a, b || -b\n"
    "members g || -g, h || -h\nclaim (4, 2, 2K, K)-ZCCS",
    "a type2 zccs": GOLAY
    + MATE
    + "members kron(a, (1, 1)), kron(b, (1, 1))\nmembers kron(a, (1, -1)), kron(b, (1, -1))\n"
    "members kron(g, (1, 1)), kron(h, (1, 1))\nclaim Type-II ZCCS with Z = 2K - 1",
    "mates of a zcp": ZCP
    + "members x, y\nmembers conj(reverse(y)), -conj(reverse(x))\nclaim ZCCS with Z = W",
    "orthogonal at shift 0": GOLAY + "members a, b\nmembers a, -b\nclaim between = 0 on 0",
    "a zcz set": GOLAY
    + MATE
    + "members a || b || a || -b\nmembers g || h || g || -h\nclaim ZCZ set with Z = K",
    "a golay pair that agrees": AGREEING
    + "where a = b on the first W entries\nmembers a, b\nclaim CZCP with Z = W",
    "a golay pair that ends opposite": AGREEING
    + "where a = -b on the last W entries\nmembers a, b\nclaim CZCP with Z = W",
    "a czcp twice": CZCP + "members x || x, y || y\nclaim CZCP with Z = W",
    "a czcp is a zcp": CZCP.replace(">= 2W", ">= 2W + 1")
    + "members x, y\nclaim ZCP with Z = W + 1",
    "a perfect pair is golay": "for W >= 1\ngiven x, y: CZCP of length 2W with Z = W\n"
    "members x, y\nclaim Golay",
    "any root in the middle": GOLAY + "given u, v: Golay pair of length 1\n"
    "members a || u || b, a || -u || b, a || v || -b, a || -v || -b\nclaim GCS",
    "powers of two": "for m >= 1\ngiven a, b: Golay pair of length 2^{m-1}\n"
    "members a || b, a || -b\nclaim (2^m, 2^{m-1})-CZCP",
    "an even length": "for K >= 2\nwhere K even\ngiven a, b: Golay pair of length K\n"
    "where a = b on the first K/2 entries\n"
    "members 1 || a || conj(reverse(b)) || -1, 1 || b || -conj(reverse(a)) || 1\n"
    "claim CZCP with Z = K/2 + 1",
    "equal lengths": "for K >= 1\nfor L >= 1\nwhere L = K\ngiven a, b: Golay pair of length K\n"
    "given x, y: Golay pair of length L\n"
    "members a || x, x || a, b || y, y || b, a || -x, x || -a, b || -y, y || -b\nclaim GCS",
    "numbers": "given x, y: binary CZCP of length 12 with Z = 5\n"
    + BINARY
    + HALVES
    + TURYN
    + "claim (12K, 5K)-CZCP",
    "five doublings": GOLAY.replace("a, b", "a_0, b_0")
    + "".join(
        f"let a_{k + 1} = a_{k} || b_{k}\nlet b_{k + 1} = a_{k} || -b_{k}\n" for k in range(5)
    )
    + "members a_5, b_5\nclaim CZCP with Z = 16K",
    "a cut between parts": GOLAY + "members 1 || a || 1, 1 || b || 1\ntrim 1\nclaim Golay",
    "between the multiples of a stride": ZCP
    + "members interleave(x, y), interleave(x, -y)\nclaim AACF = 0 on 2W + 1",
}

FALSE = {
    "false-binary-only": given("false-binary-only"),
    "false-join": given("false-join"),
    "one member reversed alone": GOLAY + "members a, reverse(b)\nclaim Golay",
    "one member conjugated": GOLAY + "members conj(a), b\nclaim Golay",
    "a zcp is no czcp": ZCP.replace(">= W", ">= 2W") + "members x, y\nclaim CZCP with Z = W - 1",
    "type2 is not type 1": TYPE2 + "members x, y\nclaim ZCP with Z = W",
    "a set of three": GOLAY + SECOND + "members kron(x, a), kron(y, a), kron(x, b)\nclaim GCS",
    "turyn without conj": given("turyn").replace("conj(reverse(y))", "reverse(y)"),
    "turyn inside out": CZCP
    + BINARY
    + HALVES
    + "members kron(c, x) + kron(d, conj(reverse(y))), kron(c, y) - kron(d, conj(reverse(x)))\n"
    "claim CZCP with Z = W K",
    "a join of opposite starts": given("join").replace("u = v", "u = -v"),
    "the wider of two": given("join").replace("min", "max"),
    "insertion at the wrong end": given("insertion").replace("first", "last"),
    "a pair that agrees everywhere": AGREEING.replace("W + 1", "W")
    + "where a = b on the first W entries\nmembers a, b\nclaim ACCF = 0 on K-W..K-1",
    "equal sets": GOLAY + "members a, b\nmembers a, b\nclaim between = 0 on 0",
    "a cut inside a part": GOLAY.replace(">= 1", ">= 2") + "members a, b\nfirst K - 1\nclaim Golay",
    "a multiple of a stride": ZCP
    + "members interleave(x, y), interleave(x, -y)\nclaim AACF = 0 on 2W",
}
