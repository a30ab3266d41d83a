"""rczcp table"""

import click

from symbolic_rczcp.cli.flags import integer_list
from symbolic_rczcp.cli.output import Output, formats
from symbolic_rczcp.paper.table import comparison_table
from symbolic_rczcp.writers import documents
from symbolic_rczcp.writers.latex import surveys as latex
from symbolic_rczcp.writers.text.surveys import table_text


@click.command()
@click.option("--n", type=integer_list, default="4,5", metavar="LIST", show_default=True)
@click.option("--q", type=integer_list, default="2,4,6", metavar="LIST", show_default=True)
@formats()
def command(output: Output, n: tuple[int, ...], q: tuple[int, ...]) -> None:
    """Give the paper's Table I for any n and even q, with exact ratios and true counts."""
    rows = comparison_table(n, q)
    output.show_forms(
        lambda: table_text(rows),
        lambda: documents.table(rows),
        lambda: latex.comparison_table(rows),
    )
