"""Strengthening: a column's jacket, and the strength that section 8.5 asks for."""
