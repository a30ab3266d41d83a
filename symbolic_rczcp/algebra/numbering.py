"""How a paper numbers its variables, beside the package's own way."""

from collections.abc import Sequence
from typing import NamedTuple


class Numbering(NamedTuple):
    """A convention. Inside the package the variables are x_1..x_n, least significant first.

    >>> Numbering(zero_based=True, msb_first=True).label(1, n=4)
    3
    """

    zero_based: bool = False
    msb_first: bool = False

    @property
    def first(self) -> int:
        """The label of the first variable."""
        return 0 if self.zero_based else 1

    @property
    def significance(self) -> str:
        """Which significant bit the first variable is: "least" or "most"."""
        return "most" if self.msb_first else "least"

    def label(self, index: int, n: int) -> int:
        """What the paper calls the package's x_index."""
        return (n - index if self.msb_first else index - 1) + self.first

    def arrange(self, values: Sequence[int]) -> list[int]:
        """One value a variable, put in the order of the paper's labels."""
        return list(reversed(values) if self.msb_first else values)


STANDARD = Numbering()
