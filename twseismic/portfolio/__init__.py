"""A whole building stock, from one spreadsheet to another. Importing this loads numpy and polars."""

from twseismic.portfolio.counts import RowCounts
from twseismic.portfolio.run import OUTPUTS, screen
from twseismic.portfolio.template import template, write_template

__all__ = ["OUTPUTS", "RowCounts", "screen", "template", "write_template"]
