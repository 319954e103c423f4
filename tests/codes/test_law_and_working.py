"""An edition's folder holds only the law. The working stands apart, and is shown only on request."""

import ast
from datetime import date

import pytest

import twseismic
from tests.helpers import EDITIONS, FRAME, evaluate
from twseismic.codes import registry, working
from twseismic.documents.typeset.situations import in_words, situation_of
from twseismic.engine import Choice, Note, Provision, Refusal
from twseismic.engine.declarations.domains import of_one_value
from twseismic.engine.declarations.formula import parse


def branches(edition):
    return [(name, each) for name, provision in edition.provisions.items() for each in provision.branches]


@pytest.mark.parametrize("edition", EDITIONS)
def test_the_law_never_asks_what_is_given_and_never_refuses(edition):
    law = registry[edition].law
    checks = [check for some in law.checks.values() for check in some]
    assert [item.name for item in (*law.provisions.values(), *checks) if any(f.asks_about for f in item.formulas)] == []
    assert [name for name, each in branches(law) if isinstance(each.rule, Refusal) or each.notes] == []
    assert [name for name, each in branches(law) if not (each.citation.clause and each.evidence)] == []
    assert [check.name for check in checks if not (check.clause and isinstance(check.then, Note))] == []


@pytest.mark.parametrize("edition", EDITIONS)
def test_every_situation_that_the_law_tests_has_words(edition):
    law = registry[edition].law

    def tests_in(node):
        return [each for part in node.values for each in tests_in(part)] if isinstance(node, ast.BoolOp) else [node]

    def is_situation(test):
        if isinstance(test, ast.Compare):
            is_choice = isinstance(test.left, ast.Name) and isinstance(test.ops[0], ast.Eq | ast.NotEq)
            return is_choice and isinstance(of_one_value(law.domain_of(test.left.id)), Choice)
        return True

    tests = {
        test for _, branch in branches(law) for condition in branch.conditions for test in tests_in(condition.syntax)
    }
    assert [ast.unparse(test) for test in tests if is_situation(test) and not situation_of(test, law)] == []


@pytest.mark.parametrize(
    ("conditions", "language", "expected"),
    [
        (["basin"], "zh", "臺北盆地"),
        (["not basin", "T <= 0.2 * T0_D"], "zh", "一般工址 且 T <= 0.2 * T0_D"),
        (
            ["site_class == 1 or site_class == 2", "near_fault"],
            "en",
            "(site class 1 or site class 2) and near-fault site",
        ),
        (["governs != 'VM'"], "en", "unless VM governs"),
        (["site_class <= 2"], "en", "site_class <= 2"),
    ],
)
def test_situations_in_words(conditions, language, expected):
    assert in_words([*map(parse, conditions)], registry["2024"], language) == expected


def test_json_gives_each_step_its_role_and_only_the_law_a_source(run_json):
    steps = {step["name"]: step for step in run_json("calc", "--example")["results"][0]["steps"]}
    roles = {name: steps[name]["role"] for name in ("V", "SS_D", "T", "fault_source", "basin", "W", "I")}
    assert roles == dict.fromkeys(["V", "SS_D", "T"], "law") | dict.fromkeys(
        ["fault_source", "basin", "W", "I"], "working"
    )
    assert all(bool(step["clause"]) == bool(step["evidence"]) == (step["role"] == "law") for step in steps.values())
    assert (steps["Vz"]["commentary"], steps["V"]["commentary"]) == (True, False)


def test_calc_shows_the_law_in_words_and_full_shows_the_working(run):
    short, full = (run("calc", "--example", "--lang", "zh", *flags).stdout for flags in ([], ["--full"]))
    assert "一般工址" in short
    assert [word for word in ("fault_source", "given(", "not basin", "upper", "T0_FuM  FuM") if word in short] == []
    assert [word for word in ("fault_source", "given(", "distance_given") if word not in full] == []


def test_no_page_of_1999_was_opened_so_nothing_of_it_is_official():
    law = registry["1999"].law
    assert "official" not in {each.evidence for _, each in branches(law)} | {t.evidence for t in law.tables.values()}
    result = evaluate("1999", FRAME, basin=True, zone="B", hn=None, T=0.5)
    assert [result.step(name).evidence for name in ("V", "Fu")] == ["secondary", "secondary"]
    assert evaluate("1999", FRAME, site_class=2, zone="B").step("Fu").evidence == "unconfirmed"
    assert evaluate("1997", FRAME, site_class=2, zone="2").step("Z").evidence == "secondary"


def test_a_new_edition_gets_the_working_and_only_the_evidence_that_it_confirms():
    changes = {"replace": [Provision("Cu", "1.2", clause="2.6", evidence="official")], "confirm": ["2.2"]}
    law = registry["2024"].law.amend("2027", in_force=date(2027, 1, 1), **changes)
    edition = twseismic.Edition(law.with_working(working.declarations))
    result = edition.evaluate(location="臺北市大安區學府里", T_dyn=2, **FRAME)
    assert result.values["T"] == pytest.approx(1.2 * 0.070 * 15**0.75)
    assert [result.step(name).evidence for name in ("V", "Cu", "Fu")] == ["official", "official", "unconfirmed"]
