"""The one place where a user's file is opened and its text decoded."""

import codecs
import json
import os
import re
import sys
import zlib
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from typing import Any, BinaryIO

from symbolic_rczcp import limits
from symbolic_rczcp.errors import InputError, excerpt

Path = str | os.PathLike[str]

MINUS_SIGNS = "−–‐‑‒﹣－"
INVISIBLE = "\ufeff\u200b\u200c\u200d\u200e\u200f\u2060\x1a"

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)

_outputs: ContextVar[tuple[tuple[str, Path], ...]] = ContextVar("outputs", default=())
"""The files that will be written, each after the flag that names it."""


def name_of(path: Path) -> str:
    """What messages call a file."""
    return "standard input" if path == "-" else os.fspath(path)


@contextmanager
def about(path: Path) -> Iterator[None]:
    """Put the name of a file before any error. A message may go on from it with a verb."""
    try:
        yield
    except InputError as error:
        message = str(error)
        verb = re.match(r"(is|holds|cannot|does|states) ", message)
        joint = " " if verb else ", " if re.match(r"line |variable ", message) else ": "
        raise InputError(f"{name_of(path)}{joint}{message}") from None


@contextmanager
def loading(kind: str) -> Iterator[None]:
    """Refuse a file that a library fails to load. Loaders raise a dozen types for that.

    Only a broken checksum or archive shows that the fault is the file's, and not the library's.
    """
    from zipfile import BadZipFile

    try:
        yield
    except InputError:
        raise
    except MemoryError:
        raise InputError("cannot be read: there is not enough memory.") from None
    except (BadZipFile, zlib.error) as error:
        raise InputError(f"is damaged: {excerpt(error, 120)}") from None
    except Exception as error:
        reason = excerpt(error, 120) or type(error).__name__
        raise InputError(f"cannot be read as {kind}: {reason}") from None


@contextmanager
def reserved(path: Path, flag: str) -> Iterator[None]:
    """Keep a file for the output of one flag. In this block, ``read_bytes`` refuses to read it."""
    for other_flag, other in _outputs.get():
        if os.path.realpath(other) == os.path.realpath(path):
            raise InputError(f"{other_flag} and {flag} both name {path}. Give each its own file.")
    before = _outputs.set((*_outputs.get(), (flag, path)))
    try:
        yield
    finally:
        _outputs.reset(before)


def _refuse_an_output(file: BinaryIO) -> None:
    """Files are compared, and not names, so a link or a redirected input hides nothing."""
    for flag, path in _outputs.get():
        with suppress(OSError):  # the output is a new file, or the input is no file
            if os.path.samestat(os.fstat(file.fileno()), os.stat(path)):
                raise InputError(
                    f"is an input, and {flag} {path} would overwrite it. Give {flag} another name."
                )


def read_bytes(path: Path) -> bytes:
    """The content of a file; "-" is standard input."""
    most = limits.FILE_BYTES.most
    try:
        if path == "-":
            if sys.stdin is None:
                raise InputError("is closed.")
            _refuse_an_output(sys.stdin.buffer)
            data = sys.stdin.buffer.read(most + 1)
        else:
            limits.FILE_BYTES.check(os.stat(path).st_size)
            with open(path, "rb") as file:
                _refuse_an_output(file)
                data = file.read(os.fstat(file.fileno()).st_size or most + 1)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}.") from None
    limits.FILE_BYTES.check(len(data))
    return data


def decode(data: bytes) -> str:
    r"""Text with "\n" line ends, from UTF-8, UTF-16, UTF-32 or a Windows code page.

    Outside Unicode the page is taken to be 1252. Under another page only titles and comments
    come out differently: a letter that strays into data is refused like any other.

    >>> decode("+−\r\n".encode("utf-16"))
    '+−\n'
    """
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8")
    head = data[:4096]
    if encoding == "utf-8" and 4 * head.count(0) > len(head):
        encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        if encoding != "utf-8":
            raise InputError(f"is neither text nor whole {encoding.upper()}.") from None
        text = data.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")
    text = text.rstrip("\0").lstrip("\ufeff")
    if "\0" in text:
        raise InputError("is not text, and not a .mat, .npy, .npz or .xlsx file.")
    text = re.sub(r"\r\r*\n?", "\n", text)  # a literal first character makes the search fast
    # A terminal's colours and a Markdown fence come along with a copy.
    return re.sub(r"```\w*+", "", re.sub(r"\x1b\[[0-9;]*+m", "", text))


def _without_repeats(items: list[tuple[str, Any]]) -> dict[str, Any]:
    result = dict(items)
    if len(result) < len(items):
        ((key, _),) = Counter(key for key, _ in items).most_common(1)
        raise InputError(f"the JSON key {key!r} stands twice in one object.")
    return result


def json_values(text: str, from_object: Callable[[dict[str, Any]], Any] = dict) -> list[Any]:
    """The JSON values in a text: one, or one a line. Each object goes through ``from_object``."""
    decoder = json.JSONDecoder(object_pairs_hook=lambda items: from_object(_without_repeats(items)))
    values, end, filled = [], 0, re.compile(r"\S")
    try:
        while start := filled.search(text, end):
            value, end = decoder.raw_decode(text, start.start())
            values.append(value)
    except json.JSONDecodeError as error:
        raise InputError(f"line {error.lineno}: broken JSON: {error.msg}.") from None
    except RecursionError:
        raise InputError("the JSON is nested too deeply.") from None
    except ValueError as error:
        raise InputError(f"broken JSON: {error}") from None
    for value in values:
        if isinstance(value, dict) and value.get("format_version", 1) not in (1, "1"):
            raise InputError("the JSON has a format_version other than 1. Update symbolic-rczcp.")
    return values
