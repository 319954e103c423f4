import math

import numpy as np
import pytest

from twseismic.engine import DeclarationError, Edition, InputError, Number, Provision, evaluate
from twseismic.engine.columns.evaluation import evaluate_columns
from twseismic.engine.declarations.formula import parse

from .parcels import symbol


def edition_of(text):
    return Edition("e", [Provision("y", text, clause="1")], symbols=[symbol("x", Number()), symbol("y", Number())])


def in_columns(text, xs):
    return evaluate_columns(edition_of(text), {"x": np.array(xs)}, ["y"])["y"]


@pytest.mark.parametrize(
    "text",
    [
        "open('f')", "x.y.z", "x[0]", "lambda: 1", "[x]", "x if y else z", "x % 2", "x in y", "max(x, key=y)",
        "max(*x)", "given(x + 1)", "f'{x}'", "None", "1j", "x +", "(x := 1)",
    ],
)  # fmt: skip
def test_only_whitelisted_syntax_is_a_formula(text):
    with pytest.raises(DeclarationError):
        parse(text)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("8 - x - 1", 4), ("8 - (x - 1)", 6), ("12 / x / 2", 2), ("12 / (x / 2)", 8), ("2 * x^2", 18), ("-x^2", -9),
        ("16^(3/4)", 8), ("2 * x^-1", 2 / 3), ("ln(x) / ln(9)", 0.5), ("max(1, x, 2) + min(x, 5)", 6),
        ("1 < x < 3", False), ("1 < x <= 3", True), ("not x > 3 and x != 2", True), ("x == 2 or x >= 3", True),
        ("0.14 <= 0.2 * 0.7", True), ("0.14 > 0.2 * 0.7", False), ("0.1 * x == 0.3", True),
    ],
)  # fmt: skip
def test_one_case_and_columns_compute_as_written(text, expected):
    assert parse(text).on_case({"x": 3.0}) == pytest.approx(expected)
    assert in_columns(text, [3.0]) == pytest.approx(float(expected))


@pytest.mark.parametrize("text", ["x > 1", "not x > 1", "x != 1", "max(x, 1)", "x^0", "1^x", "x > 1 or 2 > 1"])
def test_a_refused_row_never_becomes_a_number(text):
    with pytest.raises(InputError, match="row 1"):
        in_columns(text, [3.0, math.nan])


def test_a_literal_keeps_its_written_form_and_sympy_s_own_names_are_ordinary():
    formula = parse("I^2 / (1.4 * N) * 0.70")
    assert formula.as_written(formula.syntax.right) == "0.70"
    assert parse("I * E + beta").on_case({"I": 2, "E": 3, "beta": 1}) == 7


def test_renaming_touches_whole_symbols_only():
    assert parse("T + T0 + t.T(T) + (k == 'T')").renamed({"T": "U"}).text == "U + T0 + t.T(U) + (k == 'T')"


@pytest.mark.parametrize("text", ["1 / x", "sqrt(x - 1)", "(x - 1)^0.5", "ln(x)", "10^(400 + x)"])
def test_a_maths_error_is_refused(text):
    with pytest.raises(InputError, match="no finite value"):
        evaluate(edition_of(text), {"x": 0}, ["y"])
