"""The forces, ranges and notes of a block of rows."""
