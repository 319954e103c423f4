import tomllib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from twseismic.examples import example_files, example_path
from twseismic.web.documents import entries_of, text_of

SCHOOL = example_path("school").read_text(encoding="utf-8")


@pytest.mark.parametrize("name", example_files())
def test_saving_changes_only_what_was_edited(post, opened, name):
    text = example_path(name).read_text(encoding="utf-8")
    building = opened(text)
    assert post("save", **building).json["text"] == text
    building["entries"]["alpha_y"] = "1.35"
    saved = post("save", **building).json["text"]
    assert tomllib.loads(saved) == tomllib.loads(text) | {"alpha_y": 1.35}
    assert sum(old != new for old, new in zip(text.splitlines(), saved.splitlines(), strict=True)) == 1


def test_a_new_input_is_not_saved_under_the_last_table(post, opened):
    building = opened(SCHOOL)
    building["entries"] |= {"damping": "10%", "direction": {"X": {"R": "4.8"}, "Y": {}}}
    building["entries"]["edition"]["2024"] = {"system": "3.1"}
    saved = post("save", **building).json["text"]
    expected = tomllib.loads(SCHOOL) | {"damping": "10%", "direction": {"X": {"R": 4.8}, "Y": {}}}
    expected["edition"]["2024"] = {"system": "3.1"}
    assert tomllib.loads(saved) == expected
    assert "# steel, rc or other" in saved


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp950"])
def test_a_file_from_windows_opens(post, encoding):
    data = SCHOOL.replace("\n", "\r\n").encode(encoding)
    assert post("open", {"校舍.toml": data}).json["entries"]["location"] == "臺中市霧峰區"


def test_a_broken_file_comes_back_to_be_mended(post):
    answer = post("open", {"a.toml": b"hn = 15 m\n"}).json
    assert answer["text"] == "hn = 15 m\n"
    assert "straight quotes" in answer["problems"][0]["text"]


_KEYS = st.sampled_from(["name", "R", "storey", "edition", "1997", "fault_distance", "車籠埔", "a.b", ""])
_TYPED = st.text(max_size=6) | st.sampled_from(["1", "1.50", "007", "-0", "true", "1e3", "0.00001", "1998-06-01"])
_ENTRIES = st.recursive(_TYPED, lambda inner: st.lists(inner, max_size=3) | st.dictionaries(_KEYS, inner), max_leaves=6)


def _alike(value):
    """1.50 may come back as 1.5."""
    if isinstance(value, dict):
        return {key: _alike(inner) for key, inner in value.items()}
    if isinstance(value, list):
        return [_alike(inner) for inner in value]
    return float(value) if value in ("1.50", "1.5", "-0", "0", "0.00001", "1e-05") else value


@settings(max_examples=30)
@given(st.dictionaries(_KEYS, _ENTRIES, max_size=3))
def test_whatever_is_typed_is_saved(edits):
    entries = entries_of(tomllib.loads(SCHOOL)) | edits
    assert _alike(entries_of(tomllib.loads(text_of(SCHOOL, entries)))) == _alike(entries)
