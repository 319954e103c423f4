"""Declarations and look-up procedures that more than one line of editions uses."""
