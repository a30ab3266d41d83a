"""The ``rczcp`` command: one module a subcommand. Only this package prints or exits."""
