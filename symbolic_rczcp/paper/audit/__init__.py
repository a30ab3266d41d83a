"""Every checkable statement of the paper, recomputed: one module for each part of it."""
