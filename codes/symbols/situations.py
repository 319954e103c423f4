"""Situations: what a case of the law tests besides a quantity. The working says when each holds."""

from twseismic.engine import Symbol, Text, situation


def named_situation(name: str, holds: Text, otherwise: Text) -> Symbol:
    return Symbol(name, "", holds, situation(holds, otherwise), internal=True)
