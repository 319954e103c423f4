"""Boring logs: picking a hole, and reading its layers."""
