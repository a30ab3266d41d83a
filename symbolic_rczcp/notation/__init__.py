"""Formulas and theorem files, from text to objects. No text is ever run as code."""
