"""Evaluating many cases at once, on numpy arrays."""
