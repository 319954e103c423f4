import pytest

import twseismic
from twseismic.codes import registry
from twseismic.engine import Case, Edition, Note, Number, Provision, Symbol, Text
from twseismic.engine.declarations.diff import diff
from twseismic.engine.verification import choices, verify
from twseismic.lookup.verification import faults_of

SMALL = Edition(
    "small",
    [Provision("y", "x", clause="1")],
    symbols=[
        Symbol(name, name, Text(name, "值"), Number(unit, least=0, most=10))
        for name, unit in {"x": "m", "y": "m", "t": "s", "r": "km"}.items()
    ],
)


def faults(*cases, **more):
    edition = SMALL.amend(
        "x", replace=[Provision("y", cases=[Case(then, when=when) for then, when in cases], **{"clause": "1", **more})]
    )
    return [(fault.kind, fault.text) for fault in verify(edition)]


@pytest.mark.parametrize("edition", ["1997", "2024"])
def test_the_editions_verify(edition):
    """CI runs `twseismic verify` on all of them."""
    assert verify(registry[edition]) == []


def test_the_misprint_in_the_1997_copy_is_caught():
    as_printed = Provision("C", clause="2.5", assumes={"T": "s"}, cases=[
        Case("1.0", when="T <= 0.03"), Case("12.5 * T + 0.625", when="0.03 <= T <= 0.15"),
        Case("2.5", when="0.15 <= T <= 0.333"),
        Case("1.2 / T", when="0.333 <= T <= 1.315"), Case("1.0", when="T >= 1.315"),
    ])  # fmt: skip
    told = [
        fault.text for fault in verify(registry["1997"].amend("misprint", replace=[as_printed])) if fault.name == "C"
    ]
    assert any("jumps at T = 0.333, from 2.5 (2.5) to 1.2 / T (3.604)" in text for text in told)
    assert any("jumps at T = 1.315" in text for text in told)


@pytest.mark.parametrize(
    ("cases", "kind", "told"),
    [
        ([("x", "x < 3"), ("x", "x > 4")], "cases", "no case covers"),
        ([("x", "x < 3"), ("x", "x > 3")], "cases", "no case covers x = 3"),
        ([("x", "x <= 9")], "cases", "no case covers"),
        ([("x", "x <= 4"), ("2 * x", "x >= 3")], "cases", "both apply"),
        ([("x", "x <= 3"), ("1.006 * x", "x > 3")], "cases", "jumps at x = 3"),
        ([("x + t", "")], "dimensions", "m against s"), ([("r", "")], "dimensions", "km against m"),
        ([("x + 1", "")], "dimensions", "m against 1"), ([("x^(3/4)", "")], "dimensions", "m^3/4 against m"),
        ([("x", "x <= t"), ("x", "x > t")], "dimensions", "m against s"),
        ([("x * ln(t)", "")], "dimensions", "s against 1"),
    ],
)  # fmt: skip
def test_a_fault_is_found(cases, kind, told):
    assert any(found == kind and told in text for found, text in faults(*cases)), faults(*cases)


@pytest.mark.parametrize(
    ("conditions", "told"),
    [
        (["basin"], "no case covers basin = False"),
        (["frame == 'steel'", "frame == 'rc'"], "no case covers frame = "),
        (["basin", "basin", "not basin"], '"basin" is never taken'),
        (["frame == 'RC'", ""], "\"frame == 'RC'\" is never taken"),
    ],
)
def test_a_fault_among_flags_and_choices_is_found(conditions, told):
    cases = [Case(f"1.{at}", when=when) for at, when in enumerate(conditions)]
    draft = registry["2024"].amend("x", replace=[Provision("Cu", cases=cases, clause="2.6")])
    assert any(name == "Cu" and told in text for name, text in choices.faults(draft))


def test_what_is_sound_or_declared_is_no_fault():
    assert faults(("x", "x <= 3"), ("1.004 * x", "x >= 3")) == []
    assert faults(("x", "x <= 3"), ("2 * x", "x > 3"), steps=True) == []
    assert faults(("0.07 * t^(3/4)", ""), assumes={"t": "s"}) == []
    assert faults(("sqrt(x * max(x, 2))", "")) == []


def test_a_missing_clause_language_or_column_is_found():
    assert faults(("x", ""), clause="") == [("references", "has no clause.")]
    assert "both English and Chinese" in faults(("x", ""), note=Note("limit", Text("Mind.", "")))[0][1]
    wrong = registry["2024"].amend("x", replace=[Provision("Cu", "microzones.Cu(microzone)", clause="2.6")])
    assert [fault.text for fault in verify(wrong)] == ["microzones.Cu does not exist."]


def test_a_symbol_that_cannot_be_typeset_is_found():
    wrong = SMALL.amend("x", symbols=[Symbol("z", r"\unknown{z}", Text("z", "值"), Number())])
    assert [(fault.kind, fault.name) for fault in faults_of(twseismic.Edition(wrong))] == [("references", "z")]


def changes(old, new):
    return {change.name: change for change in diff(registry[old], registry[new])}


def test_diff_tells_the_kinds_of_change_apart():
    found = changes("2011", "2022")
    kinds = [found[name].kind for name in ("SS_D_near", "NA_D", "I", "Fu", "near_faults", "short_period")]
    assert kinds == ["added", "repealed", "replaced", "renumbered", "replaced", "renumbered"]
    assert "V" not in found
    assert changes("1999", "2006")["Fuv"].kind == "replaced"
    assert changes("2024", "113") == {}


def test_diff_gives_table_rows_by_place():
    rows = {change.key[0]: change for change in changes("2011", "2022")["zones"].rows}
    assert (rows["桃園市楊梅區"].old["SS_D"], rows["桃園市楊梅區"].new["SS_D"]) == (0.6, 0.7)
    assert (rows["澎湖縣七美鄉"].old, "基隆市中正區" in rows) == (None, False)
    [gone] = changes("2006", "2011")["microzones"].rows
    assert (gone.key, gone.new) == ((4,), None)


def test_diff_finds_the_13_villages_and_takes_no_respelling_for_a_change(run, run_json):
    [table] = [each for each in run_json("diff", "2022", "2024")["tables"] if each["name"] == "villages"]
    moved = [row for row in table["rows"] if row["old"] and row["new"]]
    assert [(row["old"]["microzone"], row["new"]["microzone"]) for row in moved] == [(None, 3)] * 13
    assert not [row for row in table["rows"] if row["place"][-3:] in ("五峰里", "五峯里")]
    shown = run("diff", "2022", "2024", "--lang", "zh").stdout
    assert "數值變更 (13)" in shown
    assert "新北市汐止區金龍里" in shown


def test_diff_shows_old_and_new_side_by_side(run):
    [line] = [line for line in run("diff", "2006", "2011").stdout.splitlines() if "period_cap.Cu(SD1)" in line]
    assert line.endswith("= 1.4")
