"""CSV."""

from collections.abc import Sequence

from symbolic_rczcp.formats.named import Record, list_name


def _cell(row: list[int]) -> str:
    return f"[{' '.join(map(str, row))}]"


def write(records: Sequence[Record]) -> bytes:
    """One pair as two columns of exponents. Anything more has a whole sequence in each cell."""
    if list_name(records) == "sets":
        lines = ["set,q,sequence"]
        for number, f in enumerate(records, 1):
            rows = f["members"] if "members" in f else (f["x"], f["y"])
            lines += [f"{number},{f['q']},{_cell(row.tolist())}" for row in rows]
    elif len(records) > 1:
        lines = ["x,y,q"]
        lines += [f"{_cell(f['x'].tolist())},{_cell(f['y'].tolist())},{f['q']}" for f in records]
    else:
        q, x, y = records[0].values()
        lines = ["x,y,q", *(f"{a},{b},{q}" for a, b in zip(x.tolist(), y.tolist(), strict=True))]
    return "".join(f"{line}\n" for line in lines).encode()
