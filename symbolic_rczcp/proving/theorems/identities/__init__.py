"""Proofs of theorems on given pairs, by polynomial identities. See proofs/identities.tex."""
