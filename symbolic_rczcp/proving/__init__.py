"""Difference classes, proofs for every linear part, the appendix lemma and the audit."""
