"""All binary candidates of one length and width, cut into parts that are searched one by one."""

from dataclasses import dataclass

from symbolic_rczcp.constructions.searching.signs import first_pair, solve_parities
from symbolic_rczcp.sequences.pair import SequencePair

_PART_BITS = 22  # a part lists about 2^22 words
_WALKED_BITS = 20  # and walks at most 2^20 choices, which bounds its memory
_WORDS_A_SECOND = 80_000_000


@dataclass(frozen=True)
class BinarySpace:
    """The binary pairs with y = x on the first Z entries and y = -x on the last Z."""

    N: int
    Z: int

    @property
    def _middle(self) -> int:
        return self.N - 2 * self.Z

    @property
    def _piece_bits(self) -> int:
        return max(self.N // 2 - _PART_BITS, self.Z - _WALKED_BITS, 0)

    @property
    def parts(self) -> int:
        """How many parts there are: some pieces for each way to agree in the middle."""
        return 1 << self._middle + self._piece_bits

    @property
    def seconds(self) -> int:
        """About how long one core takes for all of the parts."""
        # Each middle entry lies in c or in d, and doubles the list of the one that it lies in.
        return int(2**self.Z * 3**self._middle) // 4 // _WORDS_A_SECOND

    def _agreement(self, number: int) -> list[bool]:
        """Where x and y agree, for a number below 2^(N-2Z).

        Its highest bits decide the outermost entries of the middle, and a bit 0 continues the
        nearer end. So the pairs with the longest ends come first: they make the widest products.
        """
        agree = [k < self.N // 2 for k in range(self.N)]
        for place in range(self._middle):
            if number >> self._middle - 1 - place & 1:
                depth = self.Z + place // 2
                k = self.N - 1 - depth if place % 2 else depth
                agree[k] = not agree[k]
        return agree

    def scan(self, part: int) -> SequencePair | None:
        """The first (N, Z)-CZCP in a part."""
        number, piece = divmod(part, 1 << self._piece_bits)
        agree = self._agreement(number)
        # Reversing both sequences and negating y keeps Z, and turns ``agree`` into ``mirrored``.
        mirrored = [not same for same in reversed(agree)]
        if agree < mirrored:
            return None
        signs = solve_parities(agree, self.Z)
        return None if signs is None else first_pair(signs, piece, self._piece_bits)
