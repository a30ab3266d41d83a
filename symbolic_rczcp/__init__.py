"""Exact symbolic algebra for cross Z-complementary pairs.

The public names are listed in ``__init__.pyi``. Each loads on first use, so that
``rczcp --help`` waits for neither NumPy nor SymPy.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
