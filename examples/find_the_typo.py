"""A draft expands a function by hand. Is the expansion right, and if not, which term is wrong?"""

from symbolic_rczcp import parse_gbf

defined = parse_gbf(r"2\bar{x}_4 (\bar{x}_1 \bar{x}_2 + x_3) + 2x_4 x_1 x_2 + 3x_1", q=4)
expanded = parse_gbf(r"2x_1x_2 + 2x_1x_4 + 2x_2x_4 + 2x_3x_4 + 3x_1 + 2x_2 + 2x_3 + 2x_4 + 2", q=4)

print("equal:", defined == expanded)
print("the draft is off by:", expanded - defined)
bits, _ = (expanded - defined).witness()
print(f"at {bits} the definition gives {defined(*bits)} and the draft {expanded(*bits)}")
print("the right normal form:", defined)
