"""The command line."""

from twseismic.cli.commands import main

__all__ = ["main"]
