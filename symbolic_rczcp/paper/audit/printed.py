"""What the paper prints, as data. No verdict stands here.

The source is S. Das, A. Banerjee and Z. Liu, "Root Cross Z-Complementary Pairs with Large ZCZ
Width".
"""

from typing import Any

# A function is a list of (coefficient, factors) with the brackets multiplied out. The factor i is
# x_i, and -i is x_i with a bar.
_PATH = [(3, (-3, -5, -1)), (3, (-3, -5, -2)), (3, (3, 5, 1)), (3, (3, 5, 2)), (3, (1, 5))]
_SHARED = {"n": 5, "nu": 1, "pi": (1, 3, 2), "k": (2, 3), "c": (4, 2, 3, 0, 5)}

PRINTED: dict[str, Any] = {
    "examples": [
        {
            "parameters": {**_SHARED, "partition": ((1, 4), (2, 3, 5))},
            "f_P": [*_PATH, (3, (1,)), (5, (2,)), (2, (3,)), (2, (5,))],
            "g_P": [*_PATH, (3, (1,)), (5, (2,)), (2, (3,)), (5, (5,))],
            "x": [1, 4, 0, 0, 2, 2, 2, 5, 1, 4, 2, 2, 1, 1, 4, 1, 0, 3, 2, 2],
            "y": [1, 4, 0, 0, 2, 2, 2, 5, 1, 4, 5, 5, 4, 4, 1, 4, 3, 0, 5, 5],
            "AACF": [40, *[0] * 5, 8, 0, 8, *[0] * 11],
            "ACCF": [0, 12, 0, 8, 0, 4, 0, 11, 0, 4, *[0] * 10],
            "q, L, N, Z": (6, 6, 20, 5),
        },
        {
            "parameters": {**_SHARED, "partition": ((1, 3), (2, 4, 5))},
            "f_P": [*_PATH, (3, (1,)), (5, (2,)), (5, (4,)), (3, (3,)), (2, (5,))],
            "g_P": [*_PATH, (3, (1,)), (5, (2,)), (3, (3,)), (5, (4,)), (5, (5,))],
            "x": [2, 5, 5, 5, 1, 1, 2, 5, 1, 4, 2, 2, 1, 1, 5, 2, 1, 4, 1, 1],
            "y": [2, 5, 5, 5, 1, 1, 2, 5, 1, 4, 5, 5, 4, 4, 2, 5, 4, 1, 4, 4],
            "AACF": [40, *[0] * 5, 8, 0, 8, *[0] * 11],
            "ACCF": [0, 11, 0, 14, 0, 4, 0, 4, 0, 4, *[0] * 10],
            "q, L, N, Z": (6, 6, 20, 5),
        },
    ],
    # Formulas for N and Z, as printed and as functions of n, nu and p = pi(nu+1).
    "N": ("2^(n-1) + 2^(nu+1)", lambda n, nu, p: 2 ** (n - 1) + 2 ** (nu + 1)),
    "Z": ("2^(pi(nu+1)-1) + 2^nu - 1", lambda n, nu, p: 2 ** (p - 1) + 2**nu - 1),
    "widest Z": ("2^(n-3) + 2^(n-3) - 1", lambda n: 2 ** (n - 3) + 2 ** (n - 3) - 1),
    "ratio": "2/3",
    "widest ratio": "≡ 2/3",
    "truncation": {"f": "1100111101", "L": 3, "truncated": "0111"},
    "stirling": {4: 7, 5: 15},
    "remark 3": {"n": 5, "nu": 0, "q": 2, "root": 2880, "adhikary": 384, "huang": 192},
    # n, q, nu, whether Huang, Adhikary and Algorithm 1 have the length, the length, the ratio.
    "table": [
        (4, 2, 0, True, True, True, 10, "2/5"),
        (4, 2, 1, True, False, True, 12, "≡ 2/3"),
        (4, 4, 0, False, True, True, 10, "2/5"),
        (4, 4, 1, False, False, True, 12, "≡ 2/3"),
        (4, 6, 0, False, True, True, 10, "2/5"),
        (4, 6, 1, False, False, True, 12, "≡ 2/3"),
        (5, 2, 0, True, True, True, 18, "4/9"),
        (5, 2, 1, True, False, True, 20, "1/2"),
        (5, 2, 2, True, False, True, 24, "≡ 2/3"),
        (5, 4, 0, False, True, True, 18, "4/9"),
        (5, 4, 1, False, False, True, 20, "1/2"),
        (5, 4, 2, False, False, True, 24, "≡ 2/3"),
        (5, 6, 0, False, True, True, 18, "4/9"),
        (5, 6, 1, False, False, True, 20, "1/2"),
        (5, 6, 2, False, False, True, 24, "≡ 2/3"),
    ],
}
