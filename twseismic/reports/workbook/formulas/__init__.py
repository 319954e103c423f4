"""The declarations as spreadsheet formulas. Nothing here knows where a cell will stand."""
