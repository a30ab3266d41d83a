"""How to make a pair from seeds by steps, as a tree that can be built or put into words."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import NamedTuple

from symbolic_rczcp.constructions import steps
from symbolic_rczcp.constructions.seeds import Seed
from symbolic_rczcp.sequences.pair import SequencePair

Step = Callable[..., SequencePair]

_WORDS: dict[Step, str] = {
    steps.concatenation: "concatenation of {}",
    steps.turyn_product: "Turyn product of {} and {}",
    steps.block_product: "block product of {} and {}",
    steps.insertion: "result of insertion into {}",
    steps.padded_zcp: "padding of {}",
    steps.join: "join of {} and {}",
}
_SEED_WORDS = {
    "optimal": "result of an exhaustive search of the {} pairs",
    "bounded": "result of a bounded search of the {} pairs",
    "golay": "result of a search for a {} Golay pair",
}


def _with_article(name: str) -> str:
    spoken_with_vowel = re.match(r"\((8|1[18](\d{3})*,)", name)  # eight, eleven, eighteen
    return f"an {name}" if spoken_with_vowel else f"a {name}"


class Recipe(NamedTuple):
    """A step and the recipes of its arguments, or a seed."""

    N: int
    Z: int
    """The width that the steps guarantee. For a Golay pair: on how many first entries a = b."""
    source: Step | Seed
    parts: tuple[Recipe, ...] = ()
    golay: bool = False
    """Whether the pair serves as a Golay pair."""

    def build(self) -> SequencePair:
        """The pair."""
        if isinstance(self.source, Seed):
            return self.source.pair
        return self.source(*(part.build() for part in self.parts))

    def _name(self) -> str:
        if self.golay:
            return f"Golay pair of length {self.N}"
        if self.source is steps.padded_zcp:
            return f"ZCP of length {self.N} and width {self.Z + 1}"
        return f"({self.N}, {self.Z}) pair"

    def words(self) -> str:
        """The last step, in words that can follow "it is the"."""
        if isinstance(self.source, Seed):
            q = self.source.pair.q
            return _SEED_WORDS[self.source.kind].format("binary" if q == 2 else f"{q}-ary")
        return _WORDS[self.source].format(*(_with_article(part._name()) for part in self.parts))

    def earlier_steps(self) -> list[str]:
        """A sentence for each part that is no Golay pair, and for the parts of those."""
        sentences = []
        for part in self.parts:
            if not part.golay:
                sentences += [f"The {part._name()} is the {part.words()}.", *part.earlier_steps()]
        return list(dict.fromkeys(sentences))
