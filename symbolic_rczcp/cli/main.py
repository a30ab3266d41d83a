"""The entry point: the list of commands, and how errors become exit statuses."""

import gc
import importlib
import io
import os
import sys
from typing import Any

import click

from symbolic_rczcp.cli import display
from symbolic_rczcp.errors import InputError

# The summaries stand here so that --help imports none of the commands.
COMMANDS = {
    "anf": "Give a formula's algebraic normal form, or compare two formulas.",
    "graph": "Show the graph of a quadratic form.",
    "build": "Build a pair from parameters or a length, and measure it.",
    "verify": "Decide C1 and C2 exactly, for a file or two formulas.",
    "identify": "Say whether a pair comes from a known construction.",
    "prove": "Find the zone that holds for every shared linear part.",
    "lemma": "Check the paper's appendix lemma at every shift.",
    "plot": "Draw the moduli of the AACF and ACCF sums.",
    "count": "Count a family's sequences, beside the paper's formulas.",
    "enumerate": "Stream each distinct pair of a family, verified.",
    "table": "Give the paper's Table I with exact ratios and true counts.",
    "audit": "Recompute every checkable statement of the paper.",
}

BAD_INPUT, INTERRUPTED, PIPE_CLOSED = 2, 130, 141


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        module = importlib.import_module(f"symbolic_rczcp.cli.commands.{cmd_name}")
        command: click.Command = module.command
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl(list(COMMANDS.items()))

    def invoke(self, ctx: click.Context) -> Any:
        # Left to click, an interrupt or a closed pipe would exit 1, which here means "false".
        try:
            with display.progress():
                return super().invoke(ctx)
        except KeyboardInterrupt:
            ctx.exit(INTERRUPTED)
        except BrokenPipeError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            ctx.exit(PIPE_CLOSED)
        except (InputError, OSError, MemoryError, ArithmeticError) as error:
            reason = "there is not enough memory." if isinstance(error, MemoryError) else error
            click.echo(f"error: {reason}", err=True)
            ctx.exit(BAD_INPUT)


@click.group(cls=_Commands, context_settings={"max_content_width": 100})
@click.version_option(package_name="symbolic-rczcp")
def main() -> None:
    """Exact algebra for cross Z-complementary pairs (CZCPs).

    Exit status: 0 done, and any claim holds; 1 the claim is false; 2 bad input.
    """
    sys.set_int_max_str_digits(100_000)  # a count for n = 2000 has some 8,000 digits
    gc.set_threshold(100_000)  # long inputs make millions of small objects, and hardly a cycle
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
