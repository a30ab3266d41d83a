"""Questions about a theorem beyond its truth: its width, its conditions, and its rivals."""
