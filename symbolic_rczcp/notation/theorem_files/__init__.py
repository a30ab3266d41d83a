"""From the text of a theorem file to a ``Theorem`` in which every name is resolved."""
