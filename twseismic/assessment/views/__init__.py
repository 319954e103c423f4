"""An assessment as tables, plots and JSON."""
