"""What rules are declared with: symbols, formulas, provisions, tables and editions."""
