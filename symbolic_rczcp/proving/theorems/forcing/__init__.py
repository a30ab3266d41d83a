"""The prover by forcing. proofs/forcing.tex has its lemma and its method."""
