"""Values and interfaces as plain data, so that two versions of the package can be compared."""

import inspect
import json
from collections.abc import Mapping
from importlib import import_module
from pathlib import Path

import numpy as np

HERE = Path(__file__).parent
INPUTS = HERE / "inputs"
RELEASES = ("27bd5bb", "a3c7b72")

# Sentences for people, and the extent of a sweep or proof, may change in value but not in type.
LOOSE_ATTRIBUTES = {
    "Decision": {"reason", "gaps", "swept", "instances", "coefficients", "cases", "states"},
    "BestPair": {"reason"},
    "SearchResult": {"reason"},
}
LOOSE_KEYS = {"read_as", "reason", "warnings", "gaps", "sweep.up_to", "free_coefficients"}
LOOSE_KEYS |= {"instances", "cases", "states"}


def written(release):
    """The folder of the files that a release wrote."""
    return HERE / f"at_{release}" / "written"


def recorded(release, name):
    """One of the tables that a release wrote."""
    return json.loads((written(release) / f"{name}.json").read_text())


def each(name):
    """Each release with each key of one of its tables."""
    return [(release, key) for release in RELEASES for key in recorded(release, name)]


def program_results(release):
    """What the program that was written against a release gives now."""
    return import_module(f"tests.release.at_{release}.program").results(INPUTS)


def one_of_each_class(results):
    """A value of each of the package's classes that a program meets, by the name of the class."""
    values = [*results.values(), results["Proof"].support]
    if "Theorem" in results:
        values.append(results["Theorem"].kind)
    ours = [value for value in values if type(value).__module__.startswith("symbolic_rczcp")]
    return {type(value).__name__: value for value in ours}


def _kind(value, classes):
    # Proof.counterexample gives a tuple that has the same name as a theorem's Counterexample.
    if isinstance(value, tuple) and type(value).__name__ == "Counterexample":
        return None if "Theorem" in classes else "Counterexample"
    return next((c.__name__ for c in type(value).__mro__ if c.__name__ in classes), None)


def described(value, classes, whole=True):
    """A value as JSON. ``classes`` gives the ``fields`` and ``attributes`` of each class.

    An object is described by all its attributes, and one inside it by its fields alone.
    """
    if kind := _kind(value, classes):
        names = classes[kind]["attributes" if whole else "fields"]
        parts = {name: described(getattr(value, name), classes, False) for name in names}
        for name in LOOSE_ATTRIBUTES.get(kind, set()).intersection(names):
            parts[name] = type(getattr(value, name)).__name__
        if "unpacks to" in classes[kind]:
            parts["unpacks to"] = len(value)
        return {kind: parts}
    if isinstance(value, np.ndarray):
        return {"array": described(value.tolist(), classes)}
    if isinstance(value, Mapping):
        return {repr(key): described(item, classes, False) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [described(item, classes, False) for item in value]
    if isinstance(value, frozenset):
        return sorted(map(repr, value))
    if isinstance(value, float | complex):
        return f"{value:.6f}"
    if value is None or isinstance(value, int | str):
        return value
    return repr(value)  # a fraction, or something of SymPy


def parameters(function):
    """The name, kind and default of each parameter. A default that is a table is only "given"."""
    found = []
    for parameter in inspect.signature(function).parameters.values():
        if parameter.default is parameter.empty:
            default = None
        else:
            default = "given" if isinstance(parameter.default, dict) else repr(parameter.default)
        found.append([parameter.name, parameter.kind.name, default])
    return found


def flags(command):
    """For each spelling of each flag: whether it takes a value, may repeat, and its choices."""
    return {
        spelling: {
            "switch": flag.is_flag,
            "repeats": flag.multiple,
            "choices": list(getattr(flag.type, "choices", [])),
        }
        for flag in command.params
        for spelling in flag.opts
        if spelling.startswith("-")
    }


def documents(command, output):
    """The JSON documents that a command printed: one, or for enumerate one a line."""
    texts = output.splitlines() if command.startswith("enumerate") else [output]
    return [json.loads(text) for text in texts]
