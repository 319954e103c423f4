"""Tables in CSV files and workbooks, as people save them: any delimiter, a title above the header, blank rows.

`read_sheet` gives a short table whole. `long_tables` gives one of any length in blocks; it imports polars.
"""

from twseismic.inputs.tables.headings import Grid, Heading, heading_key, is_blank, read_heading
from twseismic.inputs.tables.short_tables import Sheet, read_grids, read_sheet
from twseismic.inputs.tables.workbooks import WORKBOOKS

__all__ = [
    "WORKBOOKS",
    "Grid",
    "Heading",
    "Sheet",
    "heading_key",
    "is_blank",
    "read_grids",
    "read_heading",
    "read_sheet",
]
