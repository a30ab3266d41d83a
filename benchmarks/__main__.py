"""Run each module of this package that has a function ``main``, or those that are named.

Each prints a table of docs/performance.md, and stops with an error if two answers disagree.
"""

import importlib
import pkgutil
import time

import click

import benchmarks

MODULES = {
    entry.name: importlib.import_module(f"benchmarks.{entry.name}")
    for entry in pkgutil.iter_modules(benchmarks.__path__)
    if entry.name != "__main__"
}
NAMES = [name for name, module in MODULES.items() if hasattr(module, "main")]


@click.command()
@click.argument("names", nargs=-1, type=click.Choice(NAMES))
def main(names):
    """Run the named benchmarks, or all of them."""
    for name in names or NAMES:
        print(f"## {name}\n", flush=True)
        start = time.perf_counter()
        MODULES[name].main()
        print(f"\n({time.perf_counter() - start:.0f} s)\n")


if __name__ == "__main__":
    main()
