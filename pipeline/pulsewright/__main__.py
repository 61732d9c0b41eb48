"""`python -m pulsewright`."""

from pulsewright.cli.main import main

main()
