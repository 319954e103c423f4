import zipfile
from pathlib import Path

import pytest
import xlsxwriter
from pytest import approx

import twseismic

CLEAN = "thickness,soil,N,qu,Vs\n3,clay,1,0.5,\n7,sand,8,,\n20,gravel,,,400\n"
VS30 = 30 / (3 / (120 * 0.5**0.36) + 7 / 160 + 20 / 400)
BUILDING = 'location = "蘇澳鎮"\nboring_log = "{}"\nhn = 15\nW = 1000\nframe = "rc"\nI = 1\nR = 4\nalpha_y = 1.5\n'


@pytest.fixture
def building(run):
    """A building file in a folder of its own, beside its log."""
    Path("案 件").mkdir()

    def write(name, content=None):
        if content is not None:
            Path("案 件", name).write_bytes(content if isinstance(content, bytes) else content.encode())
        Path("案 件", "b.toml").write_text(BUILDING.format(name), encoding="utf-8")
        return Path("案 件", "b.toml")

    return write


@pytest.mark.parametrize(
    "content",
    [
        CLEAN, CLEAN.replace(",", ";").encode("utf-8-sig"), CLEAN.replace(",", "\t").encode("utf-16"),
        "鑽探紀錄, BH-1\r\n\r\n層次,厚度（cm）,土壤種類,N 值,qu (tf/m2),剪力波速\r\n"
        "1,３００,粉土質黏土,1,5,-\r\n,,,,,\r\n"
        '2,700,細砂,8\r\n3,"2,000",卵礫石,,,400 m/s\r\n'.encode("cp950"),
    ],
    ids=["clean", "semicolons", "tabs", "chinese"],
)  # fmt: skip
def test_a_log_as_people_save_it(run_json, building, content):
    values = run_json("calc", building("log.csv", content))["results"][0]["values"]
    assert (values["vs30"], values["site_class"]) == (approx(VS30), 2)


def test_a_log_in_a_workbook(run_json, building):
    with xlsxwriter.Workbook(Path("案 件", "log.xlsx")) as book:
        book.add_worksheet().write(0, 0, "cover")
        sheet = book.add_worksheet()
        for number, row in enumerate(
            [("Thickness [m]", "Soil", "N", "qu", "Vs"), (3, "CL", 1, 0.5), (7, "SM", 8), (20, "GP", None, None, 400)]
        ):
            sheet.write_row(number + 2, 1, row)
    assert run_json("calc", building("log.xlsx"))["results"][0]["values"]["vs30"] == approx(VS30)
    assert twseismic.edition().evaluate(["vs30"], boring_log=Path("案 件", "log.xlsx")).values["vs30"] == approx(VS30)


@pytest.mark.parametrize(
    ("name", "content", "told"),
    [
        ("log.csv", None, "cannot be read"), ("log.xlsx", None, "cannot be read"), ("log.xlsx", CLEAN, "no workbook"),
        ("log.csv", CLEAN.replace("Vs", "實測波速"), "Did you mean Vs"),
        ("log.csv", "", "no header"), ("log.csv", "thickness,soil\n", "no layers"),
        ("log.csv", CLEAN.replace("7,sand,8", "-7,sand,many"), "row 3, N"),
        ("log.csv", CLEAN.replace("Vs", "Vss"), "Did you mean Vs"),
        ("log.csv", CLEAN.replace("3,clay,1,0.5,", "3,5,clay,1,0,5"), "row 2 has more cells"),
        ("log.csv", CLEAN.replace("qu", "N值"), "two columns"),
        ("log.csv", CLEAN.replace("thickness", "thickness (rod)"), "rod"),
        ("log.csv", "孔號,厚度,Vs\nB1,20,200\nB2,20,300\n", "several boreholes"),
    ],
)  # fmt: skip
def test_a_bad_log_is_refused_with_its_place(run, building, name, content, told):
    outcome = run("compare", building(name, content))
    assert outcome.exit_code == 2
    assert [part for part in ("boring_log", name, told) if part not in outcome.stderr] == []


def test_a_workbook_that_unpacks_too_large_is_refused(run, building, monkeypatch):
    monkeypatch.setattr("twseismic.inputs.tables.workbooks.LARGEST_WORKBOOK", 1000)
    with zipfile.ZipFile(Path("案 件", "log.xlsx"), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("sheet.xml", " " * 5000)
    assert "unpacks to over" in run("calc", building("log.xlsx")).stderr


def test_site_tells_of_the_layer_that_leaves_the_class_open(run, building):
    building("log.csv", CLEAN.replace("sand,8", "rock,"))
    outcome = run("site", "蘇澳鎮", "--set", f"boring_log={Path('案 件', 'log.csv')}")
    assert (outcome.exit_code, "Layers 2 decide" in " ".join(outcome.stdout.split())) == (0, True)


def test_an_output_never_overwrites_the_log(run, building):
    assert run("spectrum", building("log.csv", CLEAN), "-o", Path("案 件", "log.csv")).exit_code == 2
    assert Path("案 件", "log.csv").read_text() == CLEAN


def read(building, content, **options):
    building("log.csv", content)
    return twseismic.edition().evaluate(["vs30"], boring_log={"file": Path("案 件", "log.csv"), **options})


@pytest.mark.parametrize(
    ("header", "depths", "samples"),
    [
        ("上限深度(公尺),下限深度(公尺)", ["9.55,10", "19.55,20", "29.55,30"], (9.775, 19.775, 29.775)),
        ("From (cm),To (cm)", ["0,1000", "1000,2000", "2000,3000"], (None,) * 3),
        ("取樣深度", ["9.55~10.00", "19.55-20", "29.55～30 m"], (9.775, 19.775, 29.775)),
        ("Depth (m)", ["10", "-20", "GL-30"], (10, 20, 30)),
        ("層底深度", ["10", "20", "30"], (None,) * 3),
        ("深度,厚度", ["10,10", "20,10", "30,10"], (None,) * 3),
        ("深度,厚度", ["4,10", "15,10", "30,10"], (4, 15, 30)),
    ],
)
def test_depths_in_place_of_thicknesses(building, header, depths, samples):
    rows = [f"{depth},{rest}" for depth, rest in zip(depths, ["CL,8", "SM,27", "SM,27"], strict=True)]
    result = read(building, "\n".join([f"{header},統一土壤分類,N_value", *rows]))
    assert (result.values["vs30"], result.step("layer").value["depth"]) == (approx(225.0), samples)


def test_depths_that_do_not_go_down_are_refused(building):
    with pytest.raises(twseismic.InputError, match="cell A4"):
        read(building, "深度,soil,N\n10,CL,8\n20,SM,27\n15,SM,27\n")


SURVEY = (
    "鑽孔編號,下限深度,USCS,N值,粉土(%),黏土(%),塑性指數(%),統體單位重(g/cm3),water_depth(m)\n"
    "0377900310_BT01,30,CL,8,60,41,12,1.8,2\n0377900310_BT02,15,SM,27,20,5,NP,19,1.5\n,30,SM,508,─,─,,1.9,1.5\n"
)


@pytest.mark.parametrize("hole", ["bt02", "0377900310_BT02"])
def test_one_hole_of_many(building, hole):
    result = read(building, SURVEY, hole=hole)
    layers = result.step("layer").value
    assert result.values["vs30"] == approx(2 / (1 / 240 + 1 / (80 * 50 ** (1 / 3))))
    assert [layers[name] for name in ("FC", "PI", "unit_weight")] == [(25, None), (0, None), (None, 1.9)]
    said = " ".join(note.text for note in result.notes)
    assert [part for part in ("row 2 (other boreholes)", "H3 (19)", "D4 (508)") if part not in said] == []


@pytest.mark.parametrize("options", [{}, {"hole": "BT03"}])
def test_the_refusal_lists_the_holes(building, options):
    with pytest.raises(twseismic.InputError, match="BT01, BT02"):
        read(building, SURVEY, **options)


def test_a_hole_is_picked_on_the_command_line(run_json, building):
    [result] = run_json("calc", building("log.csv", SURVEY), "--set", "boring_log.hole=BT01")["results"]
    assert result["values"]["vs30"] == approx(200)


def layers_of(building, content, *names, **options):
    building("log.csv", content)
    result = twseismic.edition().evaluate(["layer"], boring_log={"file": Path("案 件", "log.csv"), **options})
    return [result.step("layer").value[name] for name in names]


@pytest.mark.parametrize(
    ("header", "clay", "sand"),
    [
        ("土層描述,平均N值,通過#200篩(%),PI", "灰色粉質黏土,4,90,14", "灰色粉質細砂偶夾黏土,6,25,NP"),
        ("分類,N值範圍(平均),粉砂,黏土,LL,PL", "CL,2~7(4),55,35,35,21", "SM,4-9(6),20,5,-,NP"),
        ("地層描述,USCS,N,粉土及黏土,液性限度,塑性限度", "回填,CL,1/2/2,90,35,21", '回填,SM,"2,3,3",25,NP,'),
        ("USCS,標準貫入N1值,標準貫入N2值,標準貫入N3值,FC,PI", "CL,1,2,2,90,14", "SM,2,3,3,25,NP"),
    ],
)
def test_the_columns_of_a_laboratory_s_report(building, header, clay, sand):
    content = f"分布深度(m),{header}\n0~3,{clay}\n3~8,{sand}\n"
    assert layers_of(building, content, "soil", "N", "FC", "PI") == [("clay", "sand"), (4, 6), (90, 25), (14, 0)]


def test_drives_that_were_stopped_give_a_least_count(building):
    [counts] = layers_of(building, "深度,N1,N2,N3\n1,20,50/8,\n2,60,,\n3,20,40,\n4,,,\n", "N")
    assert (counts, {type(each).__name__ for each in counts[:3]}) == ((50, 60, 40, None), {"StoppedCount"})


TABLE = "深度,USCS,N\n{},SM,{}\n"


@pytest.mark.parametrize(
    ("title", "depth"),
    [
        ("鑽孔編號：BH-1,,地下水位：GL-1.8 m", 1.8), ("地下水位：地表下 1.8 公尺", 1.8),
        ("工程名稱,某案,孔號,BH-1\n鑽探深度,30 m,地下水位,GL-1.8m\n地表高程,EL. 8 m\n", 1.8),
        ("孔號,BH-1,鑽探深度,30,地下水位(m),1.8", 1.8),
        ("地下水位：EL. 6.2 m", None), ("地下水位：1.8~2.5 m", None), ("地下水位：180 cm", None),
        ("地下水位：1.8 m (113/1/5)", 1.8), ("地下水位 113/1/5", None), ("地下水位：1.8 m\n地下水位：2.5 m", None),
    ],
)  # fmt: skip
def test_the_water_in_a_title(building, title, depth):
    assert layers_of(building, f"{title}\n{TABLE.format(1.5, 4)}", "groundwater", "N") == [(depth,), (4,)]


def test_holes_that_are_named_above_their_tables(building):
    content = "\n".join([
        "孔號：BH-1\n" + TABLE.format(1.5, 4), "註：地下水位：3 m\n孔號：BH-2\n" + TABLE.format(1.5, 5),
        "孔號：BH-3,地下水位：2 m\n" + TABLE.format(1.5, 6), "孔號：BH-3,第 2 頁\n" + TABLE.format(3, 7),
    ])  # fmt: skip
    assert layers_of(building, content, "N", "groundwater", hole="BH-2") == [(5,), (None,)]
    assert layers_of(building, content, "N", "groundwater", hole="BH-3") == [(6, 7), (2, None)]
    with pytest.raises(twseismic.InputError, match="BH-1, BH-2, BH-3"):
        layers_of(building, content)


@pytest.mark.parametrize(
    ("title", "depth"),
    [("孔號,BH-3,地下水位,GL-1.8m", 1.8), ("工程名稱,某案,地下水位,未量測", None), ("孔號,BH-3,鑽探深度,30 m", None)],
)
def test_a_title_s_labels_do_not_name_the_columns_under_them(building, title, depth):
    content = f"{title}\n取樣編號,下限深度,含水量,N\nS-1,1.5,30,4\nS-2,3,28,6\n"
    assert layers_of(building, content, "groundwater", "depth") == [(depth, None), (None, None)]
