"""Prove a construction for all its coefficients, n by n, and see a wrong variant refuted."""

from symbolic_rczcp import SequencePair, parse_gbf, prove, verify

F = r"\frac{q}{2} \sum_{i=1}^{n-1} x_i x_{i+1} + \sum_{i=1}^{n} c_i x_i + c_0"

for n in range(2, 9):
    f, g = (parse_gbf(text, q=4, n=n) for text in (F, F + r" + \frac{q}{2} x_n"))
    proof = prove(f, g)
    print(f"n = {n}: a ({proof.N}, {proof.Z})-CZCP for all c_i")

# With the other end of the path, the pair is still a Golay pair, but its zone is narrow.
f, g = (parse_gbf(text, q=4, n=4, c=[0] * 5) for text in (F, F + r" + \frac{q}{2} x_1"))
example = prove(f, g).counterexample(8)
print(f"with x_1, Z = 8 is false: {example.condition} fails at shift {example.shift}")

linear = parse_gbf(r"\sum_{i=1}^{n} c_i x_i", q=4, n=4, c=(0, *example.linear))
print("verify measures Z =", verify(SequencePair.from_functions(f + linear, g + linear)).Z)
