"""Objects turned into text, JSON, LaTeX and figures."""
