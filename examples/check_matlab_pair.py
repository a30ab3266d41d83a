"""Check the claim that a MATLAB file holds a (12, 4)-CZCP."""

from pathlib import Path

from symbolic_rczcp import identify, read_pairs, verify

(pair,) = read_pairs(Path(__file__).with_name("pair.m"))
report = verify(pair)
print(f"q = {pair.q}, N = {pair.N}, Z = {report.Z}")

if failure := report.first_failure(4):
    print(f"Z = 4 is false: {failure.condition} fails at shift {failure.shift}, by {failure.value}")
for code in identify(pair):
    print("already known as", code)
