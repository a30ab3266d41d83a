"""Sequence files: decoded, cut into rows, read as roots of unity and paired."""
