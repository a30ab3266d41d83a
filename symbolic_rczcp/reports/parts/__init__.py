"""What reports are made of: blocks, and values that know their text and their LaTeX."""
