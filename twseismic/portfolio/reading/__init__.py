"""From a register's headings and cells to the inputs of the editions."""
