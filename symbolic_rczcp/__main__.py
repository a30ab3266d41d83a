"""``python -m symbolic_rczcp`` is the ``rczcp`` command."""

from symbolic_rczcp.cli.main import main

if __name__ == "__main__":
    main()
