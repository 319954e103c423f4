"""The evaluation tab, from drawings."""

HEADER = "柱編號\t樓層\t數量\t斷面\t主筋\t箍筋\tfc\tfy\tfyt\t保護層\t梁深\n"
ROW = "C1\t1F-4F\t20\t40x50\t12-#7\t#3@20\t210\t2800\t2800\t4\t60\n"


def test_a_pasted_schedule_is_read_like_a_file(post):
    [row] = post("rows", name="column", pasted=HEADER + ROW).json["rows"]
    assert (row["name"], row["storey"], row["size"], row["hoops"]) == ("C1", "1F-4F", "40x50", "#3@20")
    [bare] = post("rows", name="column", pasted=ROW.replace("40x50", "40\t50")).json["rows"]
    assert (bare["storeys"], bare["b"], bare["bars"]) == ("1F-4F", "50", "12-#7")
    assert "Copy their headings too" in str(post("rows", name="column", pasted="1\t2\n3\t4").json["problems"])


def test_a_paste_fills_the_blanks_under_merged_cells(post):
    answer = post("rows", name="column", pasted=HEADER + ROW + "\t5F\t\t\t8-#6\t同上\t210\t2800\t2800\t4\t60\n").json
    assert answer["rows"][1] == answer["rows"][0] | {"storey": "5F", "bars": "8-#6"}
    assert "A3, C3, D3, F3" in answer["said"]


def test_the_grid_shows_layers_and_saves_them_unchanged(user, tmp_path):
    layers = "bars = [[6, 7.73, 2800], [30, 7.73, 2800.0]]"
    (path := tmp_path / "layers.toml").write_text(f'[[column]]\nname = "C1"\n{layers}\n', encoding="utf-8")
    user.click("#tabs [value=evaluation]")
    user.upload("#open", path)
    assert user.field("column[1].bars").input_value() == "6, 7.73, 2800; 30, 7.73, 2800.0"
    user.type("column[1].count", "4")
    saved = user.download("#save")[1].decode()
    assert layers in saved and "count = 4" in saved


def test_a_building_is_assessed_from_its_schedule_and_sized(user):
    user.click("#tabs [value=evaluation]")
    user.page.click("#example-drawings")
    user.page.wait_for_selector("#retrofit")
    assert "does not meet section 8.3" in user.text("#summary") and "Jacket, 35 x 40" in user.text("#retrofit")
    before = user.column("CDR", "summary")
    user.type("column[1].bars", "9-#7")
    assert "even number" in user.message("column")
    user.paste("column", HEADER + ROW)
    assert float(user.column("CDR", "summary")["2024 X"]) > float(before["2024 X"])
    user.page.click('[id="fold:preliminary"] summary')
    for key, value in {"beta": "0.9", "tau_column": "4.56", "A_column": "40000"}.items():
        user.type(f"preliminary.{key}", value)
    assert user.column("Vbs (tf)", "summary")["2024 X"] == "164.16"


def test_a_screened_building_goes_on_to_a_curve_for_each_direction(user, tmp_path):
    (curve := tmp_path / "x.csv").write_text("D (cm),V (tf)\n0,0\n1,90\n4,200\n8,150\n", encoding="utf-8")
    user.click("#tabs [value=evaluation]")
    user.page.click("#example-drawings")
    user.page.wait_for_selector("#retrofit")
    user.field("pushover.method").select_option("curve")
    user.upload('[id="input:pushover.curve"]', curve)
    assert "Only one direction" in user.text("#summary")
    user.click("#split-pushover")
    assert "missing" in user.message("direction.Y.pushover.curve")
    assert not user.message("direction.X.pushover.curve")
    assert user.field("direction.Y.pushover.drifts").is_visible()
