"""The entry point: the list of commands."""

import atexit
import gc
import importlib
import io
import sys

import click

from symbolic_rczcp import __version__
from symbolic_rczcp.cli.errors import GuardedGroup

# The commands, under the question that each answers. The summaries stand here so that --help
# imports none of the commands.
_QUESTIONS = {
    "Are these two formulas the same function?": {
        "anf": "Give a formula's algebraic normal form, or compare two formulas.",
        "graph": "Show the graph of a quadratic form.",
    },
    "Is this pair, set or code what I claim, exactly?": {
        "verify": "Measure a pair, set or code exactly, and decide a claim.",
    },
    "Is my theorem true, for every size, permutation and coefficient?": {
        "theorem": "Prove a theorem file for all sizes, or refute it.",
        "prove": "At one size, decide a claim for all coefficients.",
    },
    "What is the best pair of this length, and is mine as good?": {
        "best": "Give the widest known pair of a length, with its recipe.",
        "compare": "Compare the widths of theorem files at each length.",
        "search": "Find the widest zone of a length by exhaustive search.",
        "identify": "Say whether a pair comes from a known construction.",
        "build": "Build the pair of a construction, and measure it.",
        "count": "Count the distinct sequences of a construction.",
        "enumerate": "List each distinct pair of a construction, measured.",
    },
    "How do I take it to MATLAB, or into my paper?": {
        "training": "Make a training matrix for spatial modulation.",
        "plot": "Draw the moduli of the correlation sums.",
    },
    "Does the root CZCP paper of Das, Banerjee and Liu hold?": {
        "audit": "Recompute every checkable statement of the paper.",
        "lemma": "Check the lemma of its appendix at every shift.",
        "table": "Give its Table I with exact ratios and true counts.",
    },
}
COMMANDS = [name for commands in _QUESTIONS.values() for name in commands]


class _Commands(GuardedGroup):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        module = importlib.import_module(f"symbolic_rczcp.cli.commands.{cmd_name}")
        command: click.Command = module.command
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        width = max(map(len, COMMANDS))
        for question, commands in _QUESTIONS.items():
            formatter.write_paragraph()
            formatter.write_text(question)
            with formatter.indentation():
                formatter.write_dl([(name.ljust(width), text) for name, text in commands.items()])


_EPILOG = """Add -o pair.mat to save the sequences that a command gives, or --format latex to get a
passage for a paper. `rczcp COMMAND --help` gives each command's flags and an example.

Exit status: 0 the claim holds, or none was made; 1 it is false; 2 bad input, or the command could
not finish; 3 the claim was neither proved nor refuted.
"""


@click.group(cls=_Commands, epilog=_EPILOG, context_settings={"max_content_width": 100})
@click.version_option(__version__)
def main() -> None:
    """Exact algebra for cross Z-complementary pairs (CZCPs).

    \b
    Example:
      rczcp build --length 24 --q 6 -o pair.mat
      rczcp verify pair.mat --z 7
    """
    sys.set_int_max_str_digits(100_000)  # a count for n = 2000 has some 8,000 digits
    gc.set_threshold(100_000)  # long inputs make millions of small objects, and hardly a cycle
    atexit.register(gc.freeze)  # so Python does not search all of SymPy for cycles before it exits
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
