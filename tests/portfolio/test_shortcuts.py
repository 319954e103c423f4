"""What makes a long run fast changes no answer."""

from contextlib import suppress

import numpy as np
import polars as pl
from hypothesis import given
from hypothesis import strategies as st

from twseismic import InputError
from twseismic.codes.places.addresses import read_place
from twseismic.codes.places.gazetteer import townships
from twseismic.engine.columns.numbering import Numbering
from twseismic.portfolio.reading.cells import shortened


def place_or_nothing(address):
    with suppress(InputError):
        return read_place(address)


def test_a_shortened_address_names_the_same_place():
    rests = [
        "中正路1號",
        "市府路2巷",
        "區",
        "大同里大學路3號",
        "大同里5鄰",
        "八德里路9號",
        "八德里 街",
        "八德里大道1段",
    ]
    addresses = [start + name + rest for name in townships() for rest in rests for start in ("", "10617")]
    addresses += ["台北市大安區學府里羅斯福路", "1061臺北市大安區學府里1號", "臺中市霧峰鎮中正路1號"]
    short = shortened(pl.Series(addresses)).to_list()
    assert [*map(place_or_nothing, short)] == [*map(place_or_nothing, addresses)]
    assert len(set(short)) < len(addresses) / 2


@given(st.integers(0, 10**6), st.lists(st.integers(1, 400), min_size=1, max_size=5), st.sampled_from([0, 32, 52]))
def test_equal_keys_and_no_others_share_a_number(seed, lengths, shift):
    random, numbering, keys_by_number = np.random.default_rng(seed), Numbering(), []
    for length in lengths:
        keys = random.integers(0, 600, length).astype(np.uint64) << np.uint64(shift)
        numbers, new = numbering(keys)
        keys_by_number += keys[new].tolist()
        assert [keys_by_number[number] for number in numbers] == keys.tolist()
    assert len(set(keys_by_number)) == len(keys_by_number) == len(numbering)
