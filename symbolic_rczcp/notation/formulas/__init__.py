"""Formulas: tidied, parsed by a grammar and expanded. No text is ever run as code."""
