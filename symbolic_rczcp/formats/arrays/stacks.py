"""An array with three axes: K counts the sets, M their members, and N the entries."""

from typing import Any

from symbolic_rczcp.errors import InputError
from symbolic_rczcp.formats.arrays.named import Array, Contents, Options
from symbolic_rczcp.formats.arrays.unhandled import TWO_DIMENSIONAL

_ORDERS = ("KMN", "MNK")
"""The orders that need no flag: NumPy's C[k], and failing that MATLAB's C(:,:,k)."""


def _axes(shape: tuple[int, ...], options: Options) -> list[str]:
    """The orders of axes that give sets of the expected size."""
    orders = [options.axes] if options.axes else _ORDERS
    any_size = options.members == "all" or options.cut
    return [axes for axes in orders if any_size or shape[axes.index("M")] == options.size]


def matrices_of(stack: Any, name: str, options: Options, contents: Contents) -> dict[str, Array]:
    """The matrix of each set, by its name. The user is told which axis was taken for what."""
    shape = " x ".join(map(str, stack.shape))
    if stack.ndim > 3:
        raise InputError(f"is {shape}, and a stack has three axes")
    fitting = _axes(stack.shape, options)
    if not fitting:
        if 2 in (stack.shape[0], stack.shape[2]) and not options.members:
            contents.advice.append(f"Its two matrices may also be {TWO_DIMENSIONAL}.")
        ways = [
            f"as {' x '.join(axes)}, give --members {stack.shape[axes.index('M')]}"
            for axes in ([options.axes] if options.axes else _ORDERS)
        ]
        raise InputError(f"is {shape}. To read it {'; '.join(ways)}. --axes names any other order")
    axes, contents.has_stack = fitting[0], True
    sets = stack.transpose([axes.index(axis) for axis in "KMN"])
    sentence = (
        f"{name or 'The array'} is {shape}, and was read as {' x '.join(axes)}: axis "
        f"{axes.index('K') + 1} counts the sets, and axis {axes.index('N') + 1} the entries."
    )
    contents.notes.append(sentence)
    if len(fitting) > 1:
        contents.warnings.append(
            f"{sentence} If each C(:,:,k) is a set, as is usual in MATLAB, give --axes MNK. "
            "--axes KMN keeps this reading."
        )
    elif not options.axes and len(sets) > sets.shape[2]:
        contents.warnings.append(
            f"{sentence} That gives more sets than entries. For another order, give --members "
            "and --axes, such as --axes NMK if each column of C(:,:,k) is a sequence."
        )
    if not (options.members or options.axes) and axes == "MNK" and len(sets) > 2:
        contents.warnings.append(
            f"The two matrices along axis 1 may also be {TWO_DIMENSIONAL}. "
            "--axes MNK keeps the reading as pairs of sequences."
        )
    matrices = {}
    for number, matrix in enumerate(sets.tolist(), 1):
        index = ",".join(str(number) if axis == "K" else ":" for axis in axes)
        path = f"{name}({index})" if name else f"matrix {number}"
        matrices[path] = Array(matrix, layout="row of a matrix")
    return matrices
