"""The one reader of tables in CSV files, workbooks and pasted text. docs/tables.md has its rules.

A caller says which columns it wants in a `TableSpec`, and `read_table` gives it a `DataTable`. Every row and column of
the file is then used, or set aside in a note, or refused with its cell named. `streaming` reads a table of any length
in blocks by the same rules; it imports polars, so nothing here imports it.
"""

from twseismic.inputs.tables.cells import bare_number, is_blank
from twseismic.inputs.tables.data import DataRow, DataTable
from twseismic.inputs.tables.reader import all_tables, find_tables, picked, read_table, the_only, use_tables
from twseismic.inputs.tables.specs import ColumnSpec, TableSpec

__all__ = [
    "ColumnSpec",
    "DataRow",
    "DataTable",
    "TableSpec",
    "all_tables",
    "bare_number",
    "find_tables",
    "is_blank",
    "picked",
    "read_table",
    "the_only",
    "use_tables",
]
