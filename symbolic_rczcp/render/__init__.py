"""Blocks as text, LaTeX or Markdown, documents as JSON, and figures."""
