"""Values and interfaces as plain data, so that two versions of the package can be compared."""

import inspect
import json
from collections.abc import Mapping

import numpy as np


def _kind(value, classes):
    return next((c.__name__ for c in type(value).__mro__ if c.__name__ in classes), None)


def described(value, classes, whole=True):
    """A value as JSON. ``classes`` gives the ``fields`` and ``attributes`` of each class.

    An object is described by all its attributes, and one inside it by its fields alone.
    """
    if kind := _kind(value, classes):
        names = classes[kind]["attributes" if whole else "fields"]
        parts = {name: described(getattr(value, name), classes, False) for name in names}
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
