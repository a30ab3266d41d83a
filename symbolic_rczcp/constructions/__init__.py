"""Families of pairs: building, recognising, counting and enumerating them."""
