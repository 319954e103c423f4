"""`diff` by clause. What each amendment changed is from its order, or from the two texts."""

import pytest

from twseismic.codes import registry
from twseismic.engine import Provision
from twseismic.lookup.clause_changes import clause_changes


def states(old, new, *clauses):
    return [clause_changes(registry[old], registry[new])[each].state for each in clauses]


def test_2024_changed_what_its_order_reissues(run_json):
    clauses = run_json("diff", "2022", "2024")["clauses"]
    order = "1.10 2.2 2.7 2.7.1 2.7.2 2.8 5.4 8.3 10.1.2 10.2.2 10.3.1 10.3.2 10.5.6 10.5.8 10.6.1 10.7.4 10.8"
    # The two texts also differ in the commentary's example in 2.4.
    assert {each["clause"] for each in clauses if each["state"] != "same"} == {*order.split(), "2.4"}


def test_a_renumbered_table_has_no_changed_rows(run_json):
    [table] = [each for each in run_json("diff", "2022", "2024")["tables"] if each["name"] == "structures"]
    assert (table["change"], table["rows"]) == ("renumbered", [])


def test_the_substance_of_2024_is_told_in_words(run):
    shown = " ".join(run("diff", "2022", "2024").stdout.split())
    assert [
        each for each in ("places of assembly", "cites 2.11, not 2.12", "No R or height") if each not in shown
    ] == []
    assert "assembly_area" not in shown
    assert "Renumbered" not in shown  # Table 5-2 is told under 5.4, and clause 5.2 is untouched.


def test_what_is_newly_held_is_no_change_of_the_code():
    found = clause_changes(registry["2011"], registry["2022"])
    assert (found["4.2"].state, "Fph" in found["4.2"].newly_held) == ("unknown", True)
    assert ("SS_D_near" in found["2.4"].changed, found["2.4"].newly_held) == (True, [])
    # T gains the cases of chapter 5, and those of 2.6 stay.
    assert "T" in found["2.6"].kept
    assert "T" in found["5.2"].newly_held


def test_a_difference_without_a_source_is_not_called_a_change():
    assert states("2011", "2022", "3.3") == ["unknown"]
    assert states("2006", "2022", "3.3") == ["changed"]


def test_clauses_are_followed_through_renumbering():
    assert states("2011", "2022", "2.4", "2.5") == ["changed", "same"]
    assert states("2006", "2011", "2.5") == ["changed"]
    assert states("2011", "2020-vs30", "2.4", "2.5") == ["same", "changed"]
    assert states("1997", "1999", "2.4", "2.6", "2.8") == ["absent", "changed", "same"]


def test_a_draft_has_its_changes_named_without_words():
    today = registry["2024"]
    draft = today.amend("draft", replace=[Provision("Cu", "1.5", clause="2.6")], renumber={"2.17": "2.19"})
    changed = [each for each in clause_changes(today, draft).values() if each.state != "same"]
    assert [(each.clause, each.changed) for each in changed] == [("2.6", ["Cu"])]
    assert today.symbols["Cu"].label in changed[0].accounts[0]


@pytest.mark.parametrize("pair", ["2011 2022", "2022 2024", "1999 2006", "1997 2024", "2024 2006"])
def test_by_default_it_fits_in_150_lines(run, pair):
    assert len(run("diff", *pair.split()).stdout.splitlines()) <= 150


def test_full_has_every_row(run):
    assert "桃園市楊梅區" not in run("diff", "2011", "2022").stdout
    shown = run("diff", "2011", "2022", "--full").stdout
    assert "桃園市楊梅區" in shown
    assert shown.index("SS_D_near ") < shown.rindex("Newly held by this project") < shown.index("\nFph ")


def test_an_old_number_is_told_from_todays(run):
    shown = " ".join(run("diff", "1997", "1999").stdout.split())
    assert "2.5 (now 2.6) Normalised spectrum" in shown
    assert "The numbers are today's. Chapter 1, 2.1, 2.2, 2.5, 2.7, 2.9, 2.11" in shown


@pytest.mark.parametrize("pair", ["2011 2020-vs30", "2020-vs30 2022", "2024 2024+vs30"])
def test_a_proposal_is_never_called_a_change_of_the_code(run, pair):
    shown = run("diff", *pair.split(), "--full").stdout
    assert "never in force" in shown
    assert [each for each in ("Changed in the code", "New in the code") if each in shown] == []
