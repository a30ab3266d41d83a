"""Stem plots and drawings of graphs, through matplotlib or as TikZ code."""
