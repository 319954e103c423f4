import pickle

import pytest

from twseismic.engine import InputError, evaluate

from .parcels import TARIFF

PARCEL = {"weight": 3, "length": 80, "region": "far"}


def refused(inputs, outputs=("total",)):
    with pytest.raises(InputError) as caught:
        evaluate(TARIFF, inputs, outputs)
    return caught.value


def test_a_step_records_its_formula_case_citation_and_values():
    steps = evaluate(TARIFF, PARCEL, ["total"]).steps
    assert steps["total"].value == 110 + 10 + 0
    step = steps["oversize"]
    assert (step.formula, step.case, step.uses) == ("0.50 * (length - 60)", "60 < length <= 150", {"length": 80})
    assert (step.citation.text, step.evidence, step.given) == ("§2, eq. 2-1", "secondary", False)
    assert steps["postage"].citation.text.zh == "§1，表 A"
    assert steps["length"].given


def test_each_step_follows_those_that_it_uses():
    steps = evaluate(TARIFF, PARCEL, ["total"]).steps
    order = list(steps)
    assert all(order.index(used) < order.index(name) for name, step in steps.items() for used in step.uses)


def test_only_what_is_asked_is_pulled_and_noted():
    record = evaluate(TARIFF, {"length": 61}, ["oversize"])
    assert list(record.steps) == ["length", "oversize"]
    assert record.notes == ()


def test_an_optional_output_that_fails_leaves_no_trace():
    record = evaluate(TARIFF, {"length": 61}, ["oversize"], optional=["total"])
    assert (list(record.steps), record.notes) == (["length", "oversize"], ())


def test_everything_wrong_or_missing_is_named_at_once():
    error = refused({"lenght": 80, "weight": -1, "insured": True})
    assert set(error.keys) == {"lenght", "length", "weight", "region", "worth"}
    assert "Did you mean length" in str(error)
    assert "是否為 length" in error.say("zh")
    assert pickle.loads(pickle.dumps(error)).say("zh") == error.say("zh")


def test_refusals_by_a_case_a_check_and_a_table():
    assert str(refused({**PARCEL, "length": "2 m"})) == "length: 200 is too long to post."
    assert str(refused({**PARCEL, "worth": 0})) == "premium: nothing to insure."
    assert "table A has no moon. Give one of its own: near, far" in str(refused({**PARCEL, "region": "moon"}))


def test_notes_come_from_cases_checks_and_evidence():
    assert [note.text for note in evaluate(TARIFF, {**PARCEL, "weight": 25}, ["total"]).notes] == [
        "25 kgf takes two.",
        "Not insured.",
    ]
    [note] = evaluate(TARIFF, {"insured": "yes", "worth": 600}, ["premium"]).notes
    assert note.kind == "unconfirmed"
    assert "premium" in note.text


@pytest.mark.parametrize(("given", "noted"), [(10, False), (10.04, False), (11, True)])
def test_a_given_value_wins_with_a_note_where_it_disagrees(given, noted):
    record = evaluate(TARIFF, {"length": 80, "oversize": given}, ["oversize"])
    assert record.steps["oversize"].value == given
    assert [note.kind for note in record.notes] == ["ambiguous"] * noted


def test_a_given_value_does_not_disagree_with_a_default():
    assert evaluate(TARIFF, {"premium": 5}, ["premium"]).notes == ()


@pytest.mark.parametrize(("weight", "rate"), [(1, 50), ("1000 N", None), (0.1 * 3 / 0.3, 50), (1.001, 80), (30, 120)])
def test_a_step_table_includes_its_upper_bound(weight, rate):
    inputs = {"region": "Local", "weight": weight}
    if rate is None:
        assert refused(inputs, ["postage"]).keys == ("weight",)
    else:
        assert evaluate(TARIFF, inputs, ["postage"]).steps["postage"].value == rate


@pytest.mark.parametrize(("worth", "premium"), [(10, 2), (100, 2), (600, 7), (1100, 12), (9999, 12)])
def test_an_interpolated_table_holds_its_ends(worth, premium):
    assert evaluate(TARIFF, {"insured": True, "worth": worth}, ["premium"]).steps["premium"].value == premium


def test_rows_are_summed_and_their_faults_are_placed():
    assert evaluate(TARIFF, {"item": [{"weight": 1}, {"weight": "2 kg"}]}, ["weight"]).steps["weight"].value == 3
    error = refused({"item": [{"weight": 1}, {"wieght": 2}]}, ["weight"])
    assert error.keys == ("item[2].weight", "item[2].wieght")


def test_restating_and_supposing():
    steps = evaluate(TARIFF, {**PARCEL, "return_weight": 0.5}, ["return_postage", "if_near"]).steps
    assert (steps["return_postage"].value, steps["return_postage"].citation.clause) == (70, "1a")
    assert steps["if_near"].value == 80 + 10
