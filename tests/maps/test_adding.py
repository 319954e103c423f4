"""`maps add` takes the files as they are downloaded, and refuses what it cannot trust."""

import io
import zipfile
from pathlib import Path

import pytest

from tests.helpers import evaluate
from twseismic.maps import downloads, store

from .made_up import DOWNLOADS, FAULTS, TM2, TOWNSHIPS, TWD67, VILLAGES, WUFENG, box, geojson, layer, zipped


def site(**inputs):
    result = evaluate("2024", WUFENG, inputs, site_class=2, outputs=["SDS"])
    return str(result.step("location").value), dict(result.step("fault_distance").value.by_name)


def saved(files):
    for name, data in files.items():
        Path(name).write_bytes(data)
    return [*files]


def test_the_list_has_each_date_and_where_to_get_the_rest(run, run_json, folder):
    assert not any(each["name"] for each in run_json("maps")["maps"]) and not folder.exists()
    assert run("maps", "add", *saved({"a.zip": DOWNLOADS["faults.zip"]})).exit_code == 0
    faults, townships, _ = run_json("maps")["maps"]
    assert (faults["name"], faults["date"], faults["count"]) == ("活動斷層_1110727", "2022-07-27", 10)
    assert townships["name"] is None
    shown = run("maps", "--lang", "zh").stdout
    assert "2022-07-27" in shown and "dataset/7441" in shown and "dataset/6697" not in shown


def with_big5_names(files):
    """As Windows zips them: in Big5, and unmarked."""
    data = zipped({name.replace("斷層", "xxxx"): each for name, each in files.items()})
    return data.replace(b"xxxx", "斷層".encode("cp950"))


IN_TM2 = layer("斷層", FAULTS, TM2)
BY_NAME = [({"Name": fields["FAULT_NAME"], "Type": fields["FAULT_TYPE"]}, line) for fields, line in FAULTS]
FORMS = {
    "Big5": {"a.zip": with_big5_names(layer("斷層", FAULTS, TM2, "cp950"))},
    "a wrong cpg": {"a.zip": zipped(layer("斷層", FAULTS, TM2, "cp950") | {"斷層.cpg": b"UTF-8"})},
    "nested": {"a.zip": zipped({"x/y.zip": zipped({f"z/{n}": each for n, each in IN_TM2.items()}), "a.pdf": b""})},
    "from a Mac": {"a.ZIP": zipped(IN_TM2 | {"__MACOSX/._斷層.shp": b"\0"})},
    "in capitals, without an index": {"a.zip": zipped({n.upper(): d for n, d in IN_TM2.items() if "shx" not in n})},
    "in two layers": {"a.zip": zipped(layer("斷層", FAULTS[1:], TM2) | layer("other", FAULTS[:1], TM2))},
    "loose": IN_TM2,
    "GeoJSON": {"斷層.json": b"\xef\xbb\xbf" + geojson(BY_NAME, "urn:ogc:def:crs:EPSG::3826")},
}


@pytest.mark.parametrize("files", FORMS.values(), ids=FORMS)
def test_forms_of_the_fault_map(run, files):
    assert run("maps", "add", saved(files)[0]).exit_code == 0
    assert store.open_maps().faults.title.startswith("斷層")
    assert site(location="臺中市霧峰區")[1] == {"車籠埔": 1.5, "彰化": 9, "大茅埔-雙冬": 8}


def test_one_zip_with_every_kind_and_other_layers(run):
    overlapping = layer("Town_Part", [(TOWNSHIPS[1][0], box(215, 2655, 225, 2675))])
    counties = layer("COUNTY", [({"COUNTYNAME": "臺中市"}, box(200, 2600, 250, 2700))])
    files = overlapping | counties | IN_TM2 | {"towns.geojson": geojson(TOWNSHIPS)} | layer("v", VILLAGES)
    said = run("maps", "add", *saved({"all.zip": zipped(files)})).stdout
    assert "Set aside Town_Part" in said and "Set aside COUNTY" in said
    assert "no trace of" in said and "新化" in said
    assert len(store.open_maps().held) == 3 and site()[0] == "臺中市霧峰區"


def test_villages_stand_in_for_townships_until_those_are_added(add):
    add("faults", "villages")
    assert site()[0] == "臺中市霧峰區"
    assert "It replaces VILLAGE_MOI_1101007." in add("townships")
    add("villages")
    assert store.open_maps().townships.title == "TOWN_MOI_1120317"


REFUSED = {
    "TWD67": (zipped(layer("f", FAULTS, TWD67)), "projection (TWD_1967_TM_Taiwan) is not known"),
    "no prj": (zipped(layer("f", FAULTS, None)), "no .prj file"),
    "a garbled prj": (zipped(layer("f", FAULTS, 'PROJCS["Local",')), "projection (Local) is not known"),
    "degrees called metres": (zipped(layer("t", TOWNSHIPS, TM2)), "is not known"),
    "metres called degrees": (geojson(FAULTS), "is not known"),
    "no dbf": (zipped({"f.shp": IN_TM2["斷層.shp"]}), "no .dbf file"),
    "cut short": (DOWNLOADS["faults.zip"][:900], "Download it again"),
    "a cut shapefile": (zipped(IN_TM2 | {"斷層.shp": IN_TM2["斷層.shp"][:400]}), "Download it again"),
    "cut GeoJSON": (geojson(TOWNSHIPS)[:500], "Download it again"),
    "roads": (geojson([({"NAME": "中正路"}, [(120.7, 24), (120.8, 24)])]), "Its fields are NAME"),
    "a picture": (b"\x89PNG\r\n", "holds no shapefile or GeoJSON"),
}


@pytest.mark.parametrize(("data", "reason"), REFUSED.values(), ids=REFUSED)
def test_a_refused_file_leaves_the_folder_as_it_was(run, folder, data, reason):
    names = saved({"good.zip": DOWNLOADS["townships.zip"], "bad.zip": data})
    outcome = run("maps", "add", *names)
    assert outcome.exit_code == 2 and outcome.stderr.startswith("bad.zip") and reason in outcome.stderr
    assert "請" in run("maps", "add", *names, "--lang", "zh").stderr
    assert not folder.exists()


def test_a_zip_that_unpacks_to_too_much(run, monkeypatch):
    monkeypatch.setattr(downloads, "LARGEST_DOWNLOAD", 5000)
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("a.shp", bytes(6000))
    assert "right file" in run("maps", "add", *saved({"a.zip": data.getvalue()})).stderr


def test_a_damaged_index_is_told_and_can_be_replaced(run, add, folder):
    add("faults", "townships")
    (folder / "faults.index").write_bytes(b"PK")
    outcome = run("site", "24.05,120.7")
    assert outcome.exit_code == 2 and "faults.index" in outcome.stderr and "Add the map again" in outcome.stderr
    add("faults")
    assert site()[1]["車籠埔"] == 1.5


def test_the_default_folder_is_the_users_data_folder(monkeypatch, tmp_path):
    monkeypatch.delenv("TWSEISMIC_MAPS")
    monkeypatch.setattr(store, "user_data_path", lambda name, appauthor: tmp_path / name)
    assert store.folder() == tmp_path / "twseismic" / "maps"
