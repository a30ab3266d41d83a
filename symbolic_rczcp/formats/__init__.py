"""Files of sequences. Each format gives named arrays, and ``grouping`` makes sets of them."""
