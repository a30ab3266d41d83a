"""From flags to a construction."""

from symbolic_rczcp.cli.flags import PARAMETERS, Values, allow_only, given
from symbolic_rczcp.constructions.catalogue import construct, widest_member
from symbolic_rczcp.constructions.construction import Construction
from symbolic_rczcp.errors import InputError

FAMILY = ("family", "length", "n", "nu", "k", "q")
"""The flags that stay fixed when a whole family is counted or listed."""


def construction(values: Values, other_ways: str = "") -> Construction:
    """The construction that the flags describe. ``other_ways`` ends the message if none do."""
    allow_only(values, PARAMETERS, "for a construction")
    if values["length"] is not None:
        allow_only(values, ("length", "q", "family"), "with --length, which picks the parameters")
        N, q = values["length"], 2 if values["q"] is None else values["q"]
        return widest_member(N, q, values["family"], f"`rczcp best --length {N} --q {q}`.")
    if values["n"] is None:
        raise InputError(f"give --n, or --length and --q{other_ways}.")
    parameters = given(values, PARAMETERS)
    return construct(parameters.pop("family", "root"), **parameters)
