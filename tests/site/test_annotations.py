"""The build fails on an annotation that is missing. These find one that is left over, or points nowhere."""

import pytest

from docs.generator.catalogue import EDITIONS, METHOD, items
from docs.generator.site import broken_links
from twseismic.codes.annotations import annotated
from twseismic.engine import DeclarationError

HOLDERS = {each.id: each for each in [*EDITIONS, METHOD]}


def test_every_summary_is_of_something_held():
    assert [(id, name) for id, name in annotated().summaries if name not in items(HOLDERS[id])] == []


def test_every_omission_is_from_a_listed_clause():
    assert [key for key in annotated().omissions if key not in annotated().clauses and key[0] != METHOD.id] == []


def test_every_summary_has_chinese():
    assert [key for key, words in annotated().summaries.items() if words.zh.isascii()] == []


def test_a_missing_annotation_names_its_place():
    with pytest.raises(DeclarationError, match=r"Add 2027 to \[overview\] in codes/annotations/"):
        annotated().overviews["2027"]


def test_a_broken_link_is_found():
    links = '<a href="../b.html#here">.</a> <a href="../b.html#gone">.</a> <a href="b.html">.</a>'
    pages = {"en/a.html": f"<article>{links}</article>", "b.html": '<article><p id="here"></p></article>'}
    assert sorted(fault.split()[3] for fault in broken_links(pages)) == ["../b.html#gone,", "b.html,"]
