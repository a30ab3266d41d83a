"""A theorem with its sizes as letters: cases, linear facts and terms."""
