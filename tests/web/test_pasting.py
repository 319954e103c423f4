import pytest
from hypothesis import given
from hypothesis import strategies as st

from twseismic import InputError
from twseismic.model.edition import edition
from twseismic.web.pasting import pasted_rows

NAMED = [("2F", 4, 1200), ("RF", 3, 900)]
UNNAMED = [(None, 4, 1200), (None, 3, 900)]


def paste(text, name="storey"):
    return pasted_rows(edition().rules.symbols[name], text.replace("|", "\t"))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("2F|4|1200\r\nRF|3|900\r\n", NAMED),
        ("RF|3|900\n2F|4|1,200", NAMED),
        ("4|1200\n3|900", UNNAMED),
        ("2F 4 1200\nRF 3 900", NAMED),
        ("|2F||4|1200|\n|||||\n|RF||3|900|", NAMED),
        ("重量|層高\n1200|4\n900|3", UNNAMED),
        ("樓層|樓高（cm）|重量 [kgf]\nRF|300|900000\n2F|400|1200000", NAMED),
        ('樓層|"層高\n(cm)"|重量\nRF|300|900\n2F|400|1200', NAMED),
        ("Story|Height|Weight\n|mm|tonf\nRF|3000|900\n2F|4000|1200", NAMED),
        ("樓層|層高 (cm)|重量 (tf)\n|(cm)|tf\nRF|300|900\n2F|400|1200", NAMED),
        ("Story|Height|Weight\nRF|3|900\n2F|4|1200\nBase|0|35", NAMED),
        ("樓層資料\n樓層|高程|重量\nRF|7|900\n2F|4|1200\nBASE|0|0", NAMED),
        ("屋頂|3|900\n二樓|4|1200", [("二樓", 4, 1200), ("屋頂", 3, 900)]),
    ],
)
def test_storeys_are_read_from_the_ground_up(text, expected):
    rows = edition().rules.symbols["storey"].domain.read(paste(text)[0])
    names, heights, weights = zip(*expected, strict=True)
    assert [name or None for name in rows["name"]] == [*names]
    assert (rows["height"], rows["weight"]) == (pytest.approx(heights), pytest.approx(weights))


@pytest.mark.parametrize("total", ["合計|7|2100", "Total||2,100", "|7|2100", "||2100", "|合計|2100"])
def test_a_row_of_totals_is_no_storey(total):
    rows, said = paste(f"RF|3|900\n2F|4|1200\n{total}")
    assert [row["name"] for row in rows] == ["2F", "RF"]
    assert "row 3 (totals)" in said


@pytest.mark.parametrize("text", ["3|100\n3|100", "3|100\n3|100\n3|200", "RF|3|100\n3F|3|100\n2F|6|200"])
def test_a_storey_that_only_looks_like_a_total_stays(text):
    assert len(paste(text)[0]) == len(text.splitlines())


def test_an_unfilled_storey_is_no_row_of_units():
    assert paste("name|height|weight\nRF||\n2F|4|1200")[0][-1] == {"name": "RF"}


def test_an_order_that_cannot_be_known_is_said_to_be_assumed():
    rows, said = paste("1|3|900\n2|4|1200")
    assert rows[0]["weight"] == "900"
    assert "first row is taken as the lowest" in said


def test_a_basement_among_the_storeys_is_pointed_out():
    assert "Remove B1F if under the base" in paste("RF|3|900\n1F|4|1200\nB1F|4|2000")[1]


def test_a_table_of_etabs_may_hold_the_masses_alone():
    rows, _ = paste("TABLE:  Mass Summary by Story\nStory|UX|UY|UZ\n|kg|kg|kg\nRF|900000|900000|0\nBASE|0|0|0")
    assert rows == [{"name": "RF", "weight": "900"}]


def test_other_rows_keep_their_order():
    rows, _ = paste("depth|weight\n7.5|1900\n4|1150", "basement")
    assert rows == [{"depth": "7.5", "weight": "1900"}, {"depth": "4", "weight": "1150"}]


@pytest.mark.parametrize("text", ["", "2F|4|1200|350", "1200\n900", "name|height|weight", "a|b\n1|2"])
def test_what_is_not_understood_is_refused(text):
    with pytest.raises(InputError):
        paste(text)


_CELLS = st.sampled_from(["", "3", "1,2", "RF", "2F", "合計", "BASE", "height", "weight", "name", "m", '"', "\0", "-"])


@given(st.lists(st.lists(_CELLS, max_size=4), max_size=4))
def test_any_cells_give_rows_or_a_reason(grid):
    try:
        rows, _ = paste("\n".join(map("|".join, grid)))
    except InputError as error:
        assert error.problems[0].text.zh
    else:
        assert 0 < len(rows) <= len(grid)
