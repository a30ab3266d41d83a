"""A file a result: its JSON, and what it says, once, as blocks."""
