"""Widths that were computed apart from this package. Tests compare with these."""

_BINARY = [1, 2, 2, 4, 4, 5, 6, 8, 7, 10, 9, 11, 12, 13, 12, 16, 14, 15, 15, 20, 18, 19, 19, 23]
OPTIMAL = {
    2: dict(zip(range(2, 50, 2), _BINARY, strict=True)),
    4: dict(enumerate([1, 1, 2, 1, 3, 2, 4, 3, 5, 4, 6, 5, 6], start=2)),
    6: dict(enumerate([1, 0, 2, 1, 2, 2, 4, 3, 4, 4], start=2)),
}
"""For each q and N, the widest zone that exists."""

_REACHED = """
52:26 54:13 56:27 60:25 64:32 66:17 68:29 72:31 76:31 80:40 82:21 84:37 88:38 92:39 96:47 100:40
104:52 106:27 108:26 112:54 120:54 128:64 130:33 132:34 136:58 140:60 144:63 152:63 156:64 160:80
162:41 164:42 168:74 176:76 180:79 184:78 192:94 200:100 202:41 208:104 210:53 212:54 216:52
220:94 224:108 240:114 256:128
"""
REACHED = dict(map(int, record.split(":")) for record in _REACHED.split())
"""For each N, a binary width that concatenation, Turyn products and insertion reach."""
