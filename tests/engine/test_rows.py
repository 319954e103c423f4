import pytest

from twseismic.engine import (
    Case,
    Criterion,
    DeclarationError,
    Domain,
    InputError,
    Note,
    Number,
    PerRow,
    Provision,
    Requirement,
    Text,
    evaluate,
)  # fmt: skip
from twseismic.engine.columns.evaluation import evaluate_columns
from twseismic.engine.one_case.row_scope import RowScope
from twseismic.spectra.corners import corners

from .parcels import TARIFF, symbol

EACH = PerRow("item", Number("kgf", least=0))
BOTTOM_HEAVY = Requirement(
    "above(item.weight) <= item.weight", when="sum_up(1) > 1", excused_when="load <= 2", unit="kgf"
)

# Parcels in a stack, bottom up.
STACK = TARIFF.amend(
    "stack",
    symbols=[*(symbol(name, EACH) for name in ("load", "bears", "share")), symbol("stable", Domain()),
             symbol("worst", Number())],
    add=[
        Provision("load", "sum_up(item.weight) - item.weight", clause="5", evidence="official"),
        Provision("share", clause="5", evidence="official", cases=[
            Case("item.weight / sum(item.weight)", when="item.weight > 1"),
            Case("0", note=Note("limit", Text("Items {rows} go free.", "第 {rows} 件免費。"))),
        ]),
        Provision("worst", "largest(load / bears)", clause="5", evidence="official"),
        Provision("stable", Criterion([BOTTOM_HEAVY, Requirement("load < bears")], over="item"), clause="6",
                  evidence="official"),
    ],
)  # fmt: skip


def stack(*weights):
    return {"item": [{"weight": weight} for weight in weights]}


def test_each_row_takes_its_own_case():
    record = evaluate(STACK, stack(6, 1, 2, 1), ["load", "share"])
    assert record.steps["load"].value == (4, 3, 1, 0)
    assert record.steps["share"].value == (0.6, 0, 0.2, 0)
    assert [applied.rows for applied in record.steps["share"].cases] == [(1, 3), (2, 4)]
    assert [note.text for note in record.notes] == ["Items 2, 4 go free."]


@pytest.mark.parametrize(("bears", "worst"), [(10, 0.3), (["6 kg", 1, 1], 1)])
def test_a_list_or_one_value_serves_the_rows_of_a_case_and_of_columns(bears, worst):
    inputs = stack(3, 2, 1) | {"bears": bears}
    assert evaluate(STACK, inputs, ["worst"]).steps["worst"].value == worst
    assert evaluate_columns(STACK, inputs | {"length": [1, 2]}, ["worst"])["worst"].tolist() == [worst, worst]


@pytest.mark.parametrize("run", [evaluate, evaluate_columns])
@pytest.mark.parametrize(("bears", "told"), [([1, 2], "has 2 values, but item has 3"), ([1, -2, 3], r"bears\[2\]")])
def test_a_wrong_list_is_refused_even_where_it_is_not_needed(run, bears, told):
    with pytest.raises(InputError, match=told):
        run(STACK, stack(3, 2, 1) | {"bears": bears}, ["weight"])


@pytest.mark.parametrize(
    ("inputs", "verdict", "row", "ratio"),
    [
        (stack(4, 3, 1) | {"bears": 10}, "pass", 1, 0.75),
        (stack(4, 1, 2) | {"bears": 10}, "excused", 2, 2),
        (stack(4, 1, 3) | {"bears": 10}, "fail", 2, 3),
        (stack(4, 3, 1) | {"bears": 4}, "fail", 1, 1),
        (stack(4, 1, 3), "fail", 2, 3),
        (stack(4, 3, 1), "not checked", 1, None),
    ],
)
def test_a_criterion_reports_its_worst_row(inputs, verdict, row, ratio):
    finding = evaluate(STACK, inputs, ["stable"]).steps["stable"].value
    assert (finding.verdict, finding.row, finding.ratio) == (verdict, row, ratio)
    assert InputError(finding.problems).keys == (("bears",) if verdict == "not checked" else ())


def with_load(formula):
    return STACK.amend("x", replace=[Provision("load", formula, clause="5", evidence="official")])


@pytest.mark.parametrize(
    ("function", "loads"),
    [("sum", (7, 7, 7)), ("largest", (4, 4, 4)), ("least", (1, 1, 1)), ("sum_up", (7, 5, 1)), ("sum_down", (2, 6, 7))],
)
def test_an_aggregate_reads_each_row_once(function, loads, monkeypatch):
    read, field = [], RowScope.field
    monkeypatch.setattr(RowScope, "field", lambda scope, *names: read.append(scope.index) or field(scope, *names))
    assert evaluate(with_load(f"{function}(item.weight)"), stack(2, 4, 1), ["load"]).value("load") == loads
    assert read == [0, 1, 2]


def test_a_running_sum_ends_exactly_on_the_total():
    loads = evaluate(with_load("sum(item.weight) - sum_down(item.weight)"), stack(*[0.1] * 10), ["load"]).value("load")
    assert loads[-1] == 0


def test_a_term_without_a_value_fails_only_the_sums_that_include_it():
    gaps = Criterion([Requirement("sum_up(1 / (item.weight - 2)) < 9")], over="item")
    edition = STACK.amend("x", replace=[Provision("stable", gaps, clause="6", evidence="official")])
    rows = evaluate(edition, stack(3, 2, 4), ["stable"]).value("stable").by_row
    assert [(row.verdict, row.demand) for row in rows] == [("not checked", None), ("not checked", None), ("pass", 0.5)]


def test_a_requirement_puts_the_demand_first():
    with pytest.raises(DeclarationError):
        Requirement("bears > load")


def test_corners_are_where_the_case_changes():
    assert corners(TARIFF, {"weight": 1, "region": "far"}, "total", "length", 1, 140).tolist() == [60]
    assert corners(TARIFF, {}, "oversize", "length", 1, 50).tolist() == []


def test_doubt_lowers_what_an_amendment_inherits():
    assert (
        evaluate(TARIFF.amend("x", doubt=["2"]), {"length": 1}, ["oversize"]).steps["oversize"].evidence
        == "unconfirmed"
    )
