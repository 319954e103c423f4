"""Evaluating one case: the interpreter, which defines what a declaration means, and a compiled path equal to it."""
