"""Theorems about all sizes: their statement, the sweep of small instances, and the prover."""
