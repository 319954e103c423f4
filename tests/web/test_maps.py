"""Maps by upload, and coordinates by paste."""

import pytest

from tests.maps.made_up import DOWNLOADS, WUFENG, degrees


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("TWSEISMIC_MAPS", str(tmp_path / "maps"))


def test_a_file_that_is_no_map(post):
    answer = post("add_maps", {"../a.zip": b"PK"}, lang="zh")
    assert answer.status_code == 422 and answer.json["source"] == "a.zip"
    assert "重新下載" in answer.json["problems"][0]["text"]
    assert "dataset/6697" in post("maps").json["html"]


def test_upload_paste_and_undo(user, tmp_path):
    for name, data in DOWNLOADS.items():
        (tmp_path / name).write_bytes(data)
    page, by_hand = user.page, user.text("#figures")
    page.click("#maps")
    user.choose("#add-maps", *(tmp_path / name for name in DOWNLOADS))
    page.wait_for_selector("#maps-told :text('Added VILLAGE_MOI_1101007')")
    page.keyboard.press("Escape")

    # The made-up maps give the example's own distances.
    user.field("latitude").fill("{latitude}, {longitude}".format(**WUFENG))
    page.wait_for_selector("#site-map img")
    assert user.settled().text("#figures") == by_hand
    assert (
        user.field("location").input_value() == ""
        and float(user.field("longitude").input_value()) == WUFENG["longitude"]
    )
    assert "活動斷層_1110727" in user.text("#site-map")
    assert page.locator('#faults [placeholder="map: 1.5"]').count() == 1

    user.field("location").fill("{longitude} {latitude}".format(**degrees(301, 2777)))
    page.wait_for_selector("#notice :text('1997')")
    assert user.settled().page.input_value('[id="pick:village"]') == "後港里"
    user.click("#notice button")
    assert user.text("#figures") == by_hand
