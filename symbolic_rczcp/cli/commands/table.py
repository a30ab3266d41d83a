"""rczcp table"""

from typing import Any

import click

from symbolic_rczcp.cli.flags import integer_list
from symbolic_rczcp.cli.output import Output, formats
from symbolic_rczcp.paper.table import comparison_table
from symbolic_rczcp.reports import table

_LIST: dict[str, Any] = {"type": integer_list, "metavar": "LIST", "show_default": True}


@click.command()
@click.option("--n", help="Give rows for these numbers of variables.", default="4,5", **_LIST)
@click.option("--q", help="Give rows for these even alphabet sizes.", default="2,4,6", **_LIST)
@formats()
def command(output: Output, n: tuple[int, ...], q: tuple[int, ...]) -> None:
    """Give Table I of Das, Banerjee and Liu for any n and even q, with exact ratios and counts.

    \b
    Example:
      rczcp table --n 4,5,6 --q 2,6
    """
    rows = comparison_table(n, q)
    output.show(lambda: table.blocks(rows), lambda: table.document(rows))
