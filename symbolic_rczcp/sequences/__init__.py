"""Pairs of sequences, their exact correlation sums, and the conditions C1 and C2."""
