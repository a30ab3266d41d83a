"""Exact symbolic algebra for cross Z-complementary pairs.

The public names are listed in ``__init__.pyi``. Each loads on first use, so that
``rczcp --help`` waits for neither NumPy nor SymPy.
"""

import importlib
import sys
from importlib.machinery import ModuleSpec

import lazy_loader

__version__ = "0.3.0"

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)

# Where pickles and programs of an earlier release look for a name, and the module that has it now.
_MOVED = {
    "symbolic_rczcp.constructions.comparison": "symbolic_rczcp.paper.table",
    "symbolic_rczcp.notation.reader": "symbolic_rczcp.notation.formulas.reader",
    "symbolic_rczcp.notation.theorem_formulas": "symbolic_rczcp.proving.theorems.retired",
    "symbolic_rczcp.notation.theorem_trees": "symbolic_rczcp.proving.theorems.retired",
    "symbolic_rczcp.proving.audit.claim": "symbolic_rczcp.paper.audit.claim",
    "symbolic_rczcp.proving.audit.paper": "symbolic_rczcp.paper.audit.paper",
    "symbolic_rczcp.proving.audit.printed": "symbolic_rczcp.paper.audit.printed",
    "symbolic_rczcp.proving.lemma": "symbolic_rczcp.paper.lemma",
    "symbolic_rczcp.proving.theorems.building": "symbolic_rczcp.proving.theorems.sweep.measuring",
    "symbolic_rczcp.readers.files.reader": "symbolic_rczcp.formats.reader",
    "symbolic_rczcp.readers.formulas.reader": "symbolic_rczcp.notation.formulas.reader",
    "symbolic_rczcp.writers.figures.plots": "symbolic_rczcp",
    "symbolic_rczcp.writers.latex.passages": "symbolic_rczcp",
}


class _MovedModules:
    """Imports the modules of ``_MOVED``. Python asks it only when it has found no such file."""

    def find_spec(self, name, path=None, target=None):
        is_package = any(old.startswith(f"{name}.") for old in _MOVED)
        if is_package or name in _MOVED:
            return ModuleSpec(name, self, is_package=is_package)
        return None

    def create_module(self, spec):
        return None  # an ordinary empty module

    def exec_module(self, module):
        if module.__name__ in _MOVED:
            new = importlib.import_module(_MOVED[module.__name__])
            module.__getattr__ = lambda name: getattr(new, name)


sys.meta_path.append(_MovedModules())
