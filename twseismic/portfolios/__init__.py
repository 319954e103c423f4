"""A whole building stock, from one spreadsheet to another. Importing this loads numpy and polars."""

from .run import OUTPUTS, screen
from .tally import Tally
from .template import template, write_template

__all__ = ["OUTPUTS", "Tally", "screen", "template", "write_template"]
