"""Formulas and sequence files, as people write them, turned into objects."""
