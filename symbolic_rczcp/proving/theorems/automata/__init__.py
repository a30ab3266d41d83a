"""The prover by finite automata. proofs/automata.tex has the method."""
