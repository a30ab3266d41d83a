"""Cuts one case into cells and colours: "Cases and colours" in proofs/automata.tex."""
