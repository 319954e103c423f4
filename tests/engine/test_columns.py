import numpy as np
import pint
import pytest

from twseismic.engine import InputError
from twseismic.engine.columns.evaluation import evaluate_columns
from twseismic.engine.columns.tracing import TracedFunction, apply

from .parcels import TARIFF


def test_columns_and_single_values_mix():
    inputs = {"weight": np.array([1, 3, 9]), "length": "0.8 m", "region": ["near", "far", "local"]}
    columns = evaluate_columns(TARIFF, inputs, ["total", "if_near", "oversize", "region"])
    assert columns["total"].tolist() == [60, 120, 130]
    assert columns["if_near"].tolist() == [60, 90, 130]
    assert columns["oversize"].tolist() == [10, 10, 10]
    assert columns["region"].tolist() == ["near", "far", "near"]


def test_an_empty_cell_is_not_given():
    inputs = {"insured": [True, None, False], "worth": np.ma.array([600, 0, 0], mask=[0, 1, 1])}
    assert evaluate_columns(TARIFF, inputs, ["premium"])["premium"].tolist() == [7, 0, 0]


def test_a_quantity_column_is_converted():
    lengths = pint.UnitRegistry().Quantity(np.array([0.5, 1.0]), "m")
    assert evaluate_columns(TARIFF, {"length": lengths}, ["oversize"])["oversize"].tolist() == [0, 20]


@pytest.mark.parametrize("bad", [float("nan"), float("inf"), -1, 200])
def test_a_bad_row_is_named_with_its_reason(bad):
    with pytest.raises(InputError, match=r"row 1 \(\+ 3\): length: "):
        evaluate_columns(TARIFF, {"length": np.array([70, bad, 70, bad])}, ["oversize"])


def test_shapes():
    assert evaluate_columns(TARIFF, {"length": 70}, ["oversize"])["oversize"].tolist() == [5]
    assert evaluate_columns(TARIFF, {"weight": [], "region": "far"}, ["postage"])["postage"].tolist() == []
    with pytest.raises(InputError, match="differ in length"):
        evaluate_columns(TARIFF, {"length": [70], "weight": [1, 2]}, ["oversize"])
    with pytest.raises(InputError, match="one dimension"):
        evaluate_columns(TARIFF, {"length": np.ones((2, 2))}, ["oversize"])
    with pytest.raises(InputError, match="Did you mean length"):
        evaluate_columns(TARIFF, {"lenght": [70]}, ["oversize"])


def test_a_trace_made_for_a_few_rows_is_not_replayed_in_small_chunks_on_many():
    lengths = []

    def doubled(values):
        lengths.append(len(values))
        return 2 * values

    traced = TracedFunction(lambda parts: {"y": apply(doubled, parts["x"])})
    for length in (2, 2, 10_000):
        assert traced({"x": np.arange(float(length))}, length)["y"].tolist() == [2 * at for at in range(length)]
    assert len(lengths) < 10
