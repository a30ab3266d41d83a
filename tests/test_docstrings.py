"""help() is enough: each public name and method says what its arguments are, with an example."""

import inspect
import re
from functools import cached_property

import pytest

import symbolic_rczcp

NAMES = [name for name in symbolic_rczcp.__all__ if name != "__version__"]
# The package calls these on a family, a report or a theorem. Each needs only a sentence.
HOOKS = {"first_nonzero", "sum_of", "guess", "lengths_near", "over", "phase_to_member"}
HOOKS |= {"with_linear", "size", "inlined", "lets_of", "needs", "nodes"}
NOT_CALLED = {"InputError", "Theorem"}  # a user catches the one, and reads the other from a file
SECTION = r"^(?:Parameters|Attributes)\n-+\n(.*?)(?=^[\w ]+\n-+$|\Z)"


def arguments(function):
    if function.__name__ in NOT_CALLED:
        return []
    return [name for name in inspect.signature(function).parameters if name != "self"]


def gaps(function):
    """The arguments that the section Parameters leaves out, and the example if there is none."""
    text = inspect.getdoc(function) or ""
    section = re.search(SECTION, text, re.M | re.S)
    heads = re.findall(r"^\S[^:\n]*", section[1] if section else "", re.M)
    described = {name.strip("* ") for head in heads for name in head.split(",")}
    missing = [name for name in arguments(function) if name not in described]
    return missing if ">>>" in text else [*missing, "an example"]


def own_members(cls):
    for name, member in inspect.getmembers(cls):
        function = member
        if isinstance(member, property | cached_property):
            function = member.fget if isinstance(member, property) else member.func
        is_ours = "symbolic_rczcp" in str(getattr(function, "__module__", ""))
        if is_ours and inspect.isroutine(function) and not name.startswith("_"):
            yield name, member


@pytest.mark.parametrize("name", NAMES)
def test_a_public_name_has_its_arguments_and_an_example(name):
    assert gaps(getattr(symbolic_rczcp, name)) == []


@pytest.mark.parametrize("name", [n for n in NAMES if inspect.isclass(getattr(symbolic_rczcp, n))])
def test_its_methods_have_them_too(name):
    found = {}
    for method, member in own_members(getattr(symbolic_rczcp, name)):
        if not inspect.getdoc(member):
            found[method] = ["a docstring"]
        elif callable(member) and arguments(member) and method not in HOOKS and gaps(member):
            found[method] = gaps(member)
    assert found == {}


def test_a_gap_is_noticed():
    def shifted(sequence, shift):
        """A sequence, moved.

        Parameters
        ----------
        sequence : list
            It is moved by shift places.

        Returns
        -------
        shift : int
        """

    assert gaps(shifted) == ["shift", "an example"]
