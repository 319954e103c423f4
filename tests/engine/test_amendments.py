from datetime import date

import pytest

from twseismic.engine import (
    Amendment,
    Case,
    DeclarationError,
    InputError,
    Provision,
    Registry,
    Restated,
    evaluate,
)  # fmt: skip

from .parcels import TARIFF

FLAT_RATE = Provision("postage", "10 * weight", clause="1", evidence="official")
SECOND = TARIFF.amend(
    "second", in_force=date(2005, 1, 1), replace=[FLAT_RATE], repeal=["rates"], confirm=["2"],
    renumber={"2": "4", "4": "2", "eq. 2-1": "eq. 4-1", "eq. 4-1": "eq. 2-1"},
)  # fmt: skip
PARCEL = {"weight": 3, "return_weight": 2, "length": 80, "region": "far"}


def test_an_amendment_leaves_its_parent_alone_and_reaches_restated_provisions():
    old, new = (evaluate(each, PARCEL, ["total", "return_postage"]).steps for each in (TARIFF, SECOND))
    assert (old["total"].value, old["return_postage"].value) == (120, 110)
    assert (new["total"].value, new["return_postage"].value) == (40, 20)


def test_numbers_are_swapped_at_once():
    steps = evaluate(SECOND, PARCEL, ["total"]).steps
    assert (steps["oversize"].citation.text, steps["total"].citation.text) == ("§4, eq. 4-1", "§2, eq. 2-1")


def test_confirming_raises_only_what_was_read():
    steps = evaluate(TARIFF.amend("x", confirm=["1", "2"]),
                     {"item": [{"weight": 1}], "length": 9, "insured": 1, "worth": 5},
                     ["weight", "oversize", "premium"]).steps  # fmt: skip
    assert [steps[name].evidence for name in ("weight", "oversize", "premium")] == [
        "derived",
        "official",
        "unconfirmed",
    ]


@pytest.mark.parametrize(
    ("changes", "complaint"),
    [
        ({"replace": [Provision("worth", "1", clause="1")]}, "does not have"),
        ({"repeal": ["nothing"]}, "does not have"),
        ({"add": [FLAT_RATE]}, "already has"),
        ({"replace": [FLAT_RATE, FLAT_RATE]}, "twice"),
        ({"renumber": {"eq. 9-9": "eq. 1-1"}}, "does not cite"),
        ({"repeal": ["rates"]}, r"uses \['rates'\]"),
        ({"repeal": ["postage"]}, "restates postage"),
        ({"add": [Provision("worth", "2 * typo", clause="1")]}, r"uses \['typo'\]"),
        ({"add": [Provision("worth", "total", clause="1")]}, "cycle"),
        ({"add": [Provision("worth", "length", clause="1", assumes={"length": "m"})]}, "not its unit"),
        ({"add": [Restated("worth", of="if_near", using={"total": "postage"})]}, "formulas only"),
    ],
)
def test_a_wrong_amendment_is_an_error_when_it_is_declared(changes, complaint):
    with pytest.raises(DeclarationError, match=complaint):
        TARIFF.amend("wrong", **changes)


def test_a_wrong_provision_is_an_error_when_it_is_declared():
    with pytest.raises(DeclarationError, match="last case"):
        Provision("total", clause="1", cases=[Case("1"), Case("2", when="weight > 1")])
    with pytest.raises(DeclarationError, match="either"):
        Provision("total", clause="1")
    with pytest.raises(DeclarationError, match="Evidence"):
        Provision("total", "1", clause="1", evidence="hearsay")


def test_the_registry_finds_editions_by_name_date_and_overlay():
    registry = Registry()
    registry.register(TARIFF, TARIFF.amend("draft"), SECOND)
    registry.register_overlay("free", Amendment(replace=[Provision("oversize", "0", clause="2")]))
    assert registry["ONE"] is TARIFF
    days = [date(2000, 12, 31), date(2001, 1, 1), date(2004, 12, 31), date(2005, 1, 1)]
    assert [registry.in_force_on(day) for day in days] == [None, TARIFF, TARIFF, SECOND]
    overlaid = registry["one+free"]
    assert (overlaid.id, overlaid.in_force) == ("first+free", None)
    assert evaluate(overlaid, PARCEL, ["total"]).steps["total"].value == 110
    with pytest.raises(InputError, match="first, draft, second, EDITION\\+free"):
        registry["third"]
    with pytest.raises(DeclarationError):
        registry.register(TARIFF)
