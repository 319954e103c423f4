"""A provision's sympy expression gives what the engine gives, and behaves as sympy's own expressions do."""

import contextlib
import math
import random
import re

import pytest
import sympy
from pytest import approx
from sympy.core.function import AppliedUndef
from sympy.core.symbol import Str

import twseismic
from tests.codes.random_cases import random_case
from tests.engine.parcels import TARIFF
from tests.helpers import EDITIONS
from twseismic.engine import FLAG, Choice, InputError, Number, PerRow, Rows, Series, evaluate
from twseismic.engine.declarations.domains import of_one_value
from twseismic.engine.declarations.formula import Formula
from twseismic.engine.declarations.symbolic import formula_expression, provision_expression


def expression(name):
    return twseismic.edition("2024").provision(name).expression


def in_sympy(value):
    return Str(value) if isinstance(value, str) else sympy.sympify(value)


def is_same(found, value):
    return found == in_sympy(value) if isinstance(value, str | bool) else float(found) == approx(value, rel=1e-9)


def with_step_values(edition, step, given, row):
    """`None` where the expression has a part that only the engine can work out, such as a sum over rows."""
    values = {f"given({name})": name in given for name in edition.symbols}
    for name, value in step.uses.items():
        value = value[row] if row is not None and isinstance(edition.symbols[name].domain, PerRow) else value
        if not isinstance(value, str | int | float):
            return None
        values[name] = value
    whole = provision_expression(edition, step.name)
    found = whole.xreplace({each: in_sympy(values[each.name]) for each in whole.free_symbols if each.name in values})
    return None if found.atoms(AppliedUndef) else found


@pytest.mark.parametrize("id", EDITIONS)
def test_a_step_s_values_give_its_result(id):
    edition, draw, tried = twseismic.edition(id).rules, random.Random(id), set()
    public = [name for name in edition.provisions if not edition.symbols[name].internal]
    for _ in range(25):
        inputs = {name: value for name, value in random_case(edition, draw, draw).items() if value is not None}
        steps = {}
        with contextlib.suppress(InputError):
            steps = evaluate(edition, inputs, [], public).steps
        for step in steps.values():
            branches = tuple(case.branch for case in step.cases)
            if step.role != "law" or branches in tried or len(branches) > 1:
                continue
            if not isinstance(branches[0].rule, Formula) or any(each.spans_rows for each in branches[0].formulas):
                continue
            row = 0 if isinstance(step.symbol.domain, PerRow) else None
            if (found := with_step_values(edition, step, inputs, row)) is not None:
                tried.add(branches)
                assert is_same(found, step.value if row is None else step.value[row]), (step.name, found)
    assert len(tried) > 25


def _keys_like(name, table):
    return [key for key in table.keys if key == name or len(table.keys) == 1]


class MadeUpCase(dict):
    """Draws each symbol's value. Small tables are real; undefined functions get the same stand-ins on both sides."""

    def __init__(self, edition, formula, draw, largest):
        self.edition, self.formula, self.draw, self.largest = edition, formula, draw, largest

    def __missing__(self, name):
        domain = FLAG if name.startswith("given(") else of_one_value(self.edition.domain_of(name))
        tables = [self.edition.tables[table] for table, _ in self.formula.lookups]
        if isinstance(domain, Series | Rows):
            value = ("one", "two")
        elif isinstance(domain, Choice):
            value = self.draw.choice(list(domain.options))
        elif isinstance(domain, Number):
            value = self.draw.uniform(0.01, self.largest)
        elif keys := [row[key] for table in tables for key in _keys_like(name, table) for row in table.rows]:
            value = self.draw.choice(keys)
        else:
            value = self.draw.choice(["unlisted", *re.findall(r"'([^']*)'", self.formula.text)])
        return self.setdefault(name, value)

    def field(self, name, field):
        return self[f"{name}.{field}"]

    def given(self, name):
        return self[f"given({name})"]

    def across(self, function, names, term, step=1):
        return len(function) * term(self) + step

    def look_up(self, table, column, *keys):
        if any(isinstance(key, tuple) for key in keys):
            return (0.7,)
        return 0.7 if len(self.edition.tables[table].rows) > 60 else self.edition.tables[table].look_up(column, *keys)


def stand_in(call):
    name, (term, step, *_) = call.func.__name__, [*call.args, 1]
    if name == "count":
        return sympy.Integer(2)
    if "." in name:
        return sympy.Float(0.7)
    return term if isinstance(term, sympy.Float) else len(name) * term + step  # A series has one value here.


def test_every_formula_of_every_edition_gives_the_engine_s_value():
    editions = [twseismic.edition(id).rules for id in [*EDITIONS, "2024+vs30"]]
    formulas = {
        (formula, *(edition.tables[table].path for table, _ in formula.lookups)): edition
        for edition in editions
        for provision in edition.provisions.values()
        for formula in provision.formulas
    }
    for (formula, *_), edition in formulas.items():
        found, draw = formula_expression(edition, formula), random.Random(formula.text)
        found, compared = found.replace(lambda part: isinstance(part, AppliedUndef), stand_in), 0
        for largest in [1.2] * 50 + [60] * 20:  # A root like that of FC - 10 needs the larger values.
            case = MadeUpCase(edition, formula, draw, largest)
            try:
                value = formula.on_case(case)
            except (ArithmeticError, ValueError):  # The draw has no value, as for a negative root.
                continue
            compared += 1
            values = {each: in_sympy(case[each.name]) for each in found.free_symbols}
            assert is_same(found.xreplace(values), value), (formula.text, case)
            if compared == 2:
                break
        assert compared == 2, formula.text


def test_names_that_sympy_has_for_itself_are_plain_symbols():
    assert {each.name for each in expression("V").free_symbols} >= {"I", "W", "alpha_y"}
    assert not expression("V").has(sympy.I)
    assert expression("V").diff(sympy.Symbol("I")) == expression("V").subs({"I": 1})


def test_a_user_can_differentiate_and_solve():
    # Between 0.6 T0 and T0, Fu rises in a straight line from the root of 2 Ra - 1 to Ra.
    T, slope = sympy.Symbol("T"), (3 - math.sqrt(5)) / 0.24
    Fu = expression("Fu").subs({"Ra": 3, "T0_D": 0.6})
    assert float(Fu.diff(T).subs(T, 0.5)) == approx(slope)
    assert sympy.solve(Fu - 2.5, T) == [approx(0.36 + (2.5 - math.sqrt(5)) / slope)]


@pytest.mark.parametrize(
    ("name", "values", "expected"),
    [
        ("oversize", {"length": 60.0}, 0),
        ("oversize", {"length": 150.0}, 45),
        ("oversize", {"length": 151}, math.nan),
        ("postage", {"region": Str("moon"), "weight": 1}, math.nan),
    ],
)
def test_a_boundary_takes_its_case_and_no_case_gives_no_number(name, values, expected):
    assert float(provision_expression(TARIFF, name).subs(values)) == approx(expected, nan_ok=True)


def test_a_decimal_on_a_boundary_takes_the_case_that_the_code_gives_it():
    # The first case, x itself, holds up to 0.3; the last, 0.70 x, from 0.8. The line between them is 0.52 x + 0.144.
    cases = [case for case in expression("SaD_Fu_m").args if case.cond.has(sympy.Symbol("Fu"))]
    for ratio, taken in [(0.3, 0), (sympy.Rational(3, 10), 0), (0.8, 2), (sympy.Rational(4, 5), 2)]:
        possible = [case.cond.subs({"SaD": ratio, "Fu": 1}) is not sympy.false for case in cases]
        assert possible == [position == taken for position in range(3)]


def test_no_otherwise_is_invented():
    assert sympy.true not in [case.cond for case in expression("Fu").args]
    assert math.isnan(sympy.lambdify(["T", "T0_D", "Ra"], expression("Fu"))(math.nan, 0.6, 3))


def test_a_text_decides_its_case():
    assert float(expression("T_code").subs({"frame_used": Str("rc"), "hn": 16})) == approx(0.07 * 8)


@pytest.mark.parametrize("name", ["soft_storey", "township"])
def test_what_is_no_formula_says_so(name):
    with pytest.raises(InputError, match=f"{name}: .* not a formula"):
        expression(name)
