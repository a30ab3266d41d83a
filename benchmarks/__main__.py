"""Run each module of this package that has a function ``main``, or those that are named.

The output is the last section of docs/performance.md: the machine, and then each module's
docstring and tables. A module stops with an error if two answers disagree.
"""

import importlib
import os
import pkgutil
import platform
import re
import time
from importlib.metadata import version
from pathlib import Path

import click

import benchmarks

MODULES = {
    entry.name: importlib.import_module(f"benchmarks.{entry.name}")
    for entry in pkgutil.iter_modules(benchmarks.__path__)
    if entry.name != "__main__"
}
# The comparison that most readers come for goes first.
NAMES = ["sums"] + [name for name in MODULES if name != "sums" and hasattr(MODULES[name], "main")]
LIBRARIES = "NumPy", "SciPy", "SymPy", "Numba", "python-flint"


def processor():
    details = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.+)", details.read_text()) if details.exists() else None
    return model[1] if model else platform.machine()


def machine():
    """The hardware and the versions, as a paragraph."""
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    libraries = ", ".join(f"{name} {version(name)}" for name in LIBRARIES)
    return (
        f"The machine: {os.cpu_count()} cores, {processor()}, {memory:.0f} GiB, "
        f"{platform.system()}.\nPython {platform.python_version()}, {libraries}."
    )


@click.command()
@click.argument("names", nargs=-1, type=click.Choice(NAMES))
def main(names):
    """Run the named benchmarks, or all of them."""
    print(machine())
    for name in names or NAMES:
        print(f"\n### {name}\n\n{MODULES[name].__doc__.strip()}\n", flush=True)
        start = time.perf_counter()
        MODULES[name].main()
        click.echo(f"{name} took {time.perf_counter() - start:.0f} s", err=True)


if __name__ == "__main__":
    main()
