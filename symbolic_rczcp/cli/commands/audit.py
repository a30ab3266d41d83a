"""rczcp audit"""

import click

from symbolic_rczcp.cli.output import Output, formats, write
from symbolic_rczcp.paper.audit.paper import audit
from symbolic_rczcp.reports import audit as report


@click.command()
@formats("markdown")
def command(output: Output) -> None:
    """Recompute every checkable statement of the root CZCP paper, and give each a verdict.

    The paper is Das, Banerjee and Liu, "Root Cross Z-Complementary Pairs with Large ZCZ Width".

    \b
    Examples:
      rczcp audit
      rczcp audit --standalone > audit.tex
    """
    claims = audit()
    if output.format == "markdown":
        write([report.PAGE_HEAD])
    output.show(lambda: report.blocks(claims), lambda: report.document(claims))
