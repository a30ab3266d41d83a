"""From flags to the members of pairs, sets and codes, and to the claim that is made of them."""

from collections.abc import Sequence

import click

from symbolic_rczcp import limits
from symbolic_rczcp.algebra.digits import table_length
from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.cli import files, formulas
from symbolic_rczcp.cli.flags import CUTS, FORMULAS, Values, allow_only, given
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.formats.reader import Reading
from symbolic_rczcp.sequences.claims import KINDS, Kind
from symbolic_rczcp.sequences.deciding import check_fit, for_one_set
from symbolic_rczcp.sequences.pair import pair_if_two
from symbolic_rczcp.sequences.report import check_size
from symbolic_rczcp.sequences.sets import SequenceSet, kept_positions
from symbolic_rczcp.sequences.spelled import check_zones, kind_of

each_formula = click.option(
    "--f",
    multiple=True,
    metavar="FORMULA",
    help="A formula, a file that holds one, or - for standard input. Repeat it for each member of "
    "a set; the later ones may use the first as f.",
)


def claimed_kind(claim: str | None, z: int | None, values: Values) -> Kind | None:
    """The kind that --claim gives; czcp if there is only --z, and None if nothing is claimed."""
    if claim is None:
        return None if z is None else KINDS["czcp"]
    kind = kind_of(claim)
    if kind.name == "zcz" and values["members"] is None:  # read as pairs, it is a weaker claim
        raise InputError(
            "--claim zcz needs --members: 1 if each sequence stands alone, or M for sets of M."
        )
    return kind


def check_claim(kind: Kind, z: int | None, K: int, sizes: Sequence[tuple[int, int]]) -> None:
    """Refuse, before any work, a claim that does not fit K sets with these sizes (M, N)."""
    if kind.of_code and K == 1 and sizes[0][0] > 2:
        raise InputError(
            f"--claim {kind.name} is about a code of two or more sets, but there is one set, of "
            f"{sizes[0][0]} sequences. To divide them into sets of M, give --members M. "
            f"{for_one_set(kind)}".strip()
        )
    check_fit(kind, K, sizes[0][0])
    if kind.name not in KINDS and not kind.has_width:
        for _, N in sizes:
            check_zones(kind, N, N)
            if not any(zone.shifts(N, N) for zone in kind.zones):
                raise InputError(
                    f"the claim says nothing of sequences of length {N}, whose last shift is "
                    f"{N - 1}. Check its zones, and how the sequences were read."
                )
    is_length = kind.name in KINDS and all(z == N for _, N in sizes)
    if z is not None and not kind.has_width and not is_length:
        why = "is about every shift" if kind.name in KINDS else "does not name Z"
        other = {"golay": ", or claim zcp", "ccc": ", or claim zccs", "mocs": ", or claim zccs"}
        raise InputError(
            f"--claim {kind.name} {why}, so it has no width. "
            f"Leave out --z {z}{other.get(kind.name, '')}."
        )


def has_formulas(values: Values) -> bool:
    """Whether the sequences are given by --f or --g."""
    return bool(given(values, ("f", "g")))


def as_sets(values: Values) -> bool:
    """Whether the user speaks of sets, by --members or by --f without --g, and not of pairs."""
    return values["members"] is not None or (bool(values["f"]) and values["g"] is None)


def function_sets(values: Values, *, claimed: bool) -> list[list[GBF]]:
    """The functions of each set. One --f alone is a set only if it is ``claimed`` to be one."""
    allow_only(values, ("f", *FORMULAS, "members"), "with formulas")
    texts, size = list(values["f"]), values["members"]
    if values["g"] is not None and len(texts) > 1:
        raise InputError(
            "--g is the second formula of a pair. For a set, repeat --f for each member."
        )
    if values["g"] is not None:
        texts.append(values["g"])
    if not values["f"] or (len(texts) == 1 and size is None and not claimed):
        raise InputError("a pair needs both --f and --g. For a set, repeat --f for each member.")
    M = len(texts) if size in (None, "all") else size
    if len(texts) % M != 0:
        raise InputError(f"the {len(texts)} formulas do not divide into sets of --members {M}.")
    limits.MEMBERS.check(M)
    limits.SETS.check(len(texts) // M)
    functions = formulas.functions(texts, values, first_is=("f", "f_P"))
    return [functions[start : start + M] for start in range(0, len(functions), M)]


def cut(sets: list[SequenceSet], values: Values) -> list[SequenceSet]:
    """Sets as --trim and --first leave them."""
    if not given(values, CUTS):
        return sets
    return [pair_if_two(members.cut(values["trim"] or 0, values["first"])) for members in sets]


def sequence_sets(
    paths: tuple[str, ...], values: Values, *, claimed: bool
) -> tuple[list[SequenceSet], list[Reading]]:
    """The pairs or sets of some files or formulas, and how the files were read."""
    if paths:
        readings = files.readings(paths, {k: v for k, v in values.items() if k not in CUTS})
        return cut([reading.sequences for reading in readings], values), readings
    code = function_sets(values, claimed=claimed)
    formulas.require_values(*(f for members in code for f in members))
    trim, first, f = values["trim"] or 0, values["first"], code[0][0]
    N = len(kept_positions(table_length(f.radices), trim, first))
    check_size(1, len(code[0]), N, f.q)
    limits.ENTRIES.check(len(code) * len(code[0]) * N)
    return [pair_if_two(SequenceSet.from_functions(members, trim, first)) for members in code], []
