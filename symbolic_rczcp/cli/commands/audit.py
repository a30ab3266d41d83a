"""rczcp audit"""

import click

from symbolic_rczcp.cli.output import Output, formats
from symbolic_rczcp.paper.audit.paper import audit
from symbolic_rczcp.writers.latex.surveys import audit_passage
from symbolic_rczcp.writers.text.surveys import audit_markdown, audit_text


@click.command()
@formats("markdown")
def command(output: Output) -> None:
    """Recompute every checkable statement of the paper, and give each a verdict."""
    claims = audit()
    output.show_forms(
        lambda: (audit_markdown if output.format == "markdown" else audit_text)(claims),
        lambda: {"claims": (claim._asdict() for claim in claims)},
        lambda: audit_passage(claims),
    )
