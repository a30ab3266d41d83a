"""What decide asks of a proof, whichever prover found it."""

from typing import Any, Protocol

from symbolic_rczcp.proving.theorems.statement import Instance


class Proof(Protocol):
    """A proof for all sizes. It counts only once it has been replayed."""

    @property
    def method(self) -> str:
        """ "forcing", "automata" or "identity"."""

    @property
    def cases(self) -> int:
        """Into how many cases it splits the instances."""

    @property
    def states(self) -> int:
        """The size of its automata; 0 if it has none."""

    @property
    def argument(self) -> object:
        """What a report writes the proof from; None if it is too long for a reader."""

    def replay(self, instance: Instance) -> None:
        """Raise NoProof unless an instance is covered, and its plain expansion agrees."""

    def parts(self) -> list[dict[str, Any]]:
        """Its steps, as a certificate holds them."""
