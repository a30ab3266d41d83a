"""Training matrices for spatial modulation. docs/training.md derives what is used here."""
