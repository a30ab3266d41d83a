"""Results as LaTeX that fits one column of a two-column IEEE paper."""
