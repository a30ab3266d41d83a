"""A broken cache of compiled code costs time, and nothing else."""

import numba
import pytest

from symbolic_rczcp.constructions.searching.compiling import compiled


def triple(value):
    return 3 * value


def one_byte_changed(content):
    middle = len(content) // 2
    return content[:middle] + bytes([content[middle] ^ 1]) + content[middle + 1 :]


@pytest.mark.parametrize(
    ("suffix", "damage"),
    [
        (".nbi", lambda content: b""),
        (".nbi", lambda content: content[:-20]),
        (".nbc", lambda content: b"garbage"),
        (".nbc", one_byte_changed),
    ],
)
def test_damaged_code_is_compiled_again_and_then_kept(tmp_path, monkeypatch, suffix, damage):
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path))
    assert compiled(triple)(5) == 15
    (file,) = tmp_path.rglob(f"*{suffix}")
    file.write_bytes(damage(file.read_bytes()))
    for hits in (0, 1):
        function = compiled(triple)
        assert function(5) == 15
        assert function.stats.cache_hits.total() == hits
