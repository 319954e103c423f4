"""Declare a set of rules once, amend it, and evaluate it. Nothing here knows what the rules are about.

Importing this loads none of numpy, pint and sympy: each is imported where it is first needed.
"""

from twseismic.engine.declarations.criteria import Criterion, Finding, Requirement
from twseismic.engine.declarations.domains import (
    FLAG,
    Choice,
    Domain,
    Label,
    Number,
    Parsed,
    PerRow,
    Rows,
    Series,
    situation,
)
from twseismic.engine.declarations.editions import Amendment, Declaration, Edition
from twseismic.engine.declarations.notes import Note
from twseismic.engine.declarations.provisions import Case, Check, Provision, Restated
from twseismic.engine.declarations.registry import Registry
from twseismic.engine.declarations.rules import MISSING, NO_VALUE, Procedure, Refusal, Supposing, Trials
from twseismic.engine.declarations.symbols import Symbol
from twseismic.engine.declarations.tables import Table
from twseismic.engine.declarations.working import Working
from twseismic.engine.errors import DeclarationError, InputError, Problem
from twseismic.engine.one_case.record import Record, evaluate
from twseismic.engine.one_case.steps import Step
from twseismic.engine.text import Language, Text

__all__ = [
    "FLAG",
    "MISSING",
    "NO_VALUE",
    "Amendment",
    "Case",
    "Check",
    "Choice",
    "Criterion",
    "Declaration",
    "DeclarationError",
    "Domain",
    "Edition",
    "Finding",
    "InputError",
    "Label",
    "Language",
    "Note",
    "Number",
    "Parsed",
    "PerRow",
    "Problem",
    "Procedure",
    "Provision",
    "Record",
    "Refusal",
    "Registry",
    "Requirement",
    "Restated",
    "Rows",
    "Series",
    "Step",
    "Supposing",
    "Symbol",
    "Table",
    "Text",
    "Trials",
    "Working",
    "evaluate",
    "situation",
]
