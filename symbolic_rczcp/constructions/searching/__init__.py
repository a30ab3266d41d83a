"""Exhaustive search for pairs. docs/best.md derives the method and each symmetry that it uses."""
