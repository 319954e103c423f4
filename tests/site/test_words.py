"""The words in each edition's folder: none is missing, none is left over, and an amendment inherits them."""

import pytest

from docs.generator.catalogue import EDITIONS, METHODS, column_words, label, law, overview, summary
from docs.generator.clauses import contents, coverage_of
from docs.generator.site import broken_links
from twseismic.codes import registry
from twseismic.codes.words import read_words, words_of
from twseismic.engine import DeclarationError, Number, Provision, Symbol, Table, Text
from twseismic.engine.declarations.diff import stated
from twseismic.lookup.clause_changes import clause_changes, listing
from twseismic.lookup.clauses import ENACTED, in_clause_order

holders = pytest.mark.parametrize("edition", [*EDITIONS, *METHODS], ids=lambda each: each.id)


@holders
def test_all_the_law_has_words_in_both_languages(edition):
    texts = [overview(edition), *(summary(edition, name) for name in law(edition))]
    for table in (each for each in law(edition).values() if isinstance(each, Table)):
        unnamed = [column for column in table.rows[0] if column not in edition.symbols]
        texts += [label(edition, table.name), *(column_words(edition, f"{table.name}.{each}") for each in unnamed)]
    assert [each for each in texts if not each or not each.zh] == []
    assert [name for name, words in words_of(edition).summaries.items() if words.zh.isascii()] == []


@holders
def test_only_the_law_has_summaries(edition):
    assert [name for name in words_of(edition).summaries if name not in law(edition)] == []


@holders
def test_every_omission_is_from_a_listed_clause(edition):
    assert [clause for clause in words_of(edition).omissions if clause not in contents(edition)] == []


def test_every_clause_of_a_whole_text_has_an_account_and_a_page():
    words = words_of(registry["2024"])
    assert words.clauses.keys() == words.source.pages.keys() == words_of(registry["2022"]).clauses.keys()
    assert [number for number, each in words.clauses.items() if not each.account] == []
    pages = [words.source.pages[each] for each in in_clause_order(words.clauses)]
    assert pages == sorted(pages)


@holders
def test_a_change_names_only_what_the_edition_declares(edition):
    assert [
        name for each in words_of(edition).clauses.values() for name in each.new if name not in stated(edition)
    ] == []


@pytest.mark.parametrize("edition", [each for each in ENACTED if each.parent], ids=lambda each: each.id)
def test_a_changed_clause_does_not_inherit_its_account_in_silence(edition):
    changed = [
        listing(edition, each.clause) for each in clause_changes(edition.parent, edition).values() if each.changed
    ]
    silent = [each.title for each in changed if each and each.account and not each.change]
    assert silent == [], "Give these clauses a `change`, and a new `account` if the inherited one is no longer true."


def test_a_clause_is_computed_once_the_law_cites_it():
    today = registry["2024"]
    provision = Provision("weld_share", "1.0", clause="7.3", evidence="official")
    draft = today.amend("draft", add=[provision], symbols=[Symbol("weld_share", "", Text("share", "比例"), Number())])
    assert [coverage_of(today, each) for each in ("7", "7.3")] == ["absent", "absent"]
    assert [coverage_of(draft, each) for each in ("7", "7.3")] == ["part", "held"]


def test_an_older_edition_is_not_called_more_complete_than_todays():
    # Of 6.2, 2011 has only the diaphragms; of 1.6, only some irregularities. Its 2.4 is today's 2.5.
    assert [coverage_of(registry["2011"], each) for each in ("1.6", "6.2", "2.4")] == ["part", "part", "held"]


def test_what_is_computed_is_not_listed_as_absent():
    computed = "1.6 2.13 2.18 3.5 6.2.6 8.2 8.3 8.4 8.5 9.3.3 9.3.4 11.1.2 11.1.3 11.1.4"
    assert [each for each in computed.split() if coverage_of(registry["2024"], each) == "absent"] == []


def test_an_amendment_inherits_under_its_own_numbers(tmp_path):
    (tmp_path / "words.toml").write_text(
        'withdrawn = ["five-storeys"]\n[omitted]\n"2.11" = false\n[clause."2.8"]\nkeywords = "醫院"', encoding="utf-8"
    )
    old = words_of(registry["2024"])
    new = read_words(tmp_path, old, {"2.17": "2.19"})
    assert new.clauses["2.19"].title.zh == "極限層剪力強度之檢核"
    assert "2.17" not in new.clauses
    assert (new.clauses["2.8"].title.zh, new.clauses["2.8"].keywords, new.clauses["2.8"].change) == (
        "用途係數",
        "醫院",
        None,
    )
    assert old.readings.keys() - new.readings.keys() == {"five-storeys"}
    assert "2.11" not in new.omissions
    assert new.overview is None


@pytest.mark.parametrize(
    ("second", "complaint"),
    [
        ('[summary]\nV.en = "b"\nV.zh = "乙"', "b.toml: V is given in another file"),
        ('[summary]\nW.en = "b"', "b.toml: a text has both"),
        ('[sumary]\nW.en = "b"\nW.zh = "乙"', "sumary"),
        ("[summary", "b.toml"),
    ],
)
def test_a_slip_in_the_words_names_its_place(tmp_path, second, complaint):
    (tmp_path / "a.toml").write_text('[summary]\nV.en = "a"\nV.zh = "甲"', encoding="utf-8")
    (tmp_path / "b.toml").write_text(second, encoding="utf-8")
    with pytest.raises(DeclarationError, match=complaint):
        read_words(tmp_path)


def test_a_broken_link_is_found():
    links = '<a href="../b.html#here">.</a> <a href="../b.html#gone">.</a> <a href="b.html">.</a>'
    pages = {"en/a.html": f"<article>{links}</article>", "b.html": '<article><p id="here"></p></article>'}
    assert sorted(fault.split()[3] for fault in broken_links(pages)) == ["../b.html#gone,", "b.html,"]
