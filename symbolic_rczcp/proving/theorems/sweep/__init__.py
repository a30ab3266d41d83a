"""Lists, draws, builds and decides the instances of a theorem, one at a time."""
