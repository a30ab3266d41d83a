"""What every prover shares: the way to give up."""


class NoProof(Exception):
    """A prover gives up. The message is the reason, as a clause without a full stop."""
