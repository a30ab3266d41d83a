"""From file arguments to pairs."""

from symbolic_rczcp.cli.flags import FILE, Values, allow_only, given
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.formats.reader import Reading, read_files


def readings(paths: tuple[str, ...], values: Values) -> list[Reading]:
    """The pairs of one file, or the pair of two."""
    allow_only(values, FILE, "with a file")
    if not 1 <= len(paths) <= 2:
        raise InputError(f"give one file, or two with a sequence each, not {len(paths)} files.")
    return read_files(*paths, **given(values, FILE))
