"""`python -m notecompiler`."""

from notecompiler.cli import main

main()
