"""Results as text for a terminal: the answer first, and ASCII throughout."""
