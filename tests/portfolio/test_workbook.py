"""The workbook as an official opens it, and the template as one fills it in."""

import re
import zipfile

from python_calamine import CalamineWorkbook

from tests.portfolio.stock import saved, screened
from twseismic.portfolio import screen, write_template
from twseismic.portfolio.writing import ranking

ASSUMED = {"hn": 10, "W": 1000, "frame": "rc", "I": 1, "R": 4, "alpha_y": 1.5, "site_class": 2}
SCHOOLS = [
    ["學校名稱", "縣市", "地址", "建照年度", "斷層距離"],
    ["new", "臺中市", "霧峰區某某路1號", "114", "far"],
    ["1980s", "臺中市", "大里區某某路2號", "74", "far"],
    ["bad", "臺中市", "大里區某某路3號", "100", "x"],
    ["undated", "臺中市", "大里區某某路4號", "", "far"],
    ["=by a fault", "臺中市", "霧峰區某某路5號", "87", "1"],
    ["1960s", "臺中市", "霧峰區某某路6號", "55", "far"],
]


def sheet(name, path="out.xlsx"):
    return CalamineWorkbook.from_path(path).get_sheet_by_name(name).to_python()


def ranked(name="Ranking", first="Rank"):
    rows = sheet(name)
    header, *body = rows[[row[0] for row in rows].index(first) :]
    return [dict(zip(header, row, strict=True)) for row in body]


def part(name, path="out.xlsx"):
    with zipfile.ZipFile(path) as archive:
        return archive.read(f"xl/{name}.xml").decode()


def test_the_ranking_says_what_was_assumed_and_names_no_district_twice():
    table = [["行政區", "地址", "竣工日期"], ["豐原區", "臺中縣豐原市某某路1號", "92"], ["霧峰區", "某某路2號", ""]]
    screen(saved([*table, ["同上", "同上", ""]]), "out.xlsx", assume=ASSUMED)
    assert [row["Address"] for row in ranked()] == ["臺中縣豐原市某某路1號", *["霧峰區某某路2號"] * 2]
    assert any(re.match("In 1 of the rows.*older edition may apply", str(row[0])) for row in sheet("Ranking"))


def test_the_ranking_points_to_the_notes_where_the_old_edition_does_not_list_the_village():
    screen(saved([["地址", "建照年度"], ["新北市五股區福德里", "102"]]), "out.xlsx", assume=ASSUMED)
    assert "see its notes" in ranked()[0]["What to find out"]


def test_the_workbook_opens_on_the_ranking_with_the_oldest_buildings_first():
    screen(saved(SCHOOLS), "out.xlsx", assume=ASSUMED)
    rows = ranked()
    assert [row["Name"] for row in rows] == ["1960s", "1980s", "=by a fault", "new", "undated", "bad"]
    oldest, _, by_a_fault, new, undated, bad = rows
    ratio = "Ratio: today's force over the original"
    assert (oldest["Address"], oldest["Permit year"], oldest["Row in Results"]) == ("臺中市霧峰區某某路6號", 1966, 7)
    assert oldest[ratio].startswith("No ratio")
    assert "original_coefficient" in oldest["What to find out"]
    assert re.fullmatch(r"\d\.\d\d – \d\.\d\d", by_a_fault[ratio])
    assert (new[ratio], new["Designed to"], new["What to find out"]) == ("1.00", "2024", "")
    assert undated["What to find out"] == "The date of the building permit"
    assert "斷層距離" in bad["What to find out"]
    assert 'activeTab="2"' in part("workbook")
    assert all(each in part("worksheets/sheet3") for each in ('state="frozen"', "<autoFilter", 'fitToPage="1"'))
    assert "<f>" not in part("worksheets/sheet3")


def test_in_chinese_with_a_summary_by_district(monkeypatch):
    monkeypatch.setattr(ranking, "MOST_RANKED", 3)
    screen(saved(SCHOOLS), "out.xlsx", assume=ASSUMED, lang="zh")
    assert [(row["建照年度\n（民國）"], row["原設計規範"]) for row in ranked("排序", "順位")] == [
        (55, "耐震規定施行前"), (74, "71 年版"), (87, "86 年版"),
    ]  # fmt: skip
    assert "僅列前 3 棟" in sheet("排序")[1][0]
    sums = {row[0]: [*row[1:4], row[7]] for row in sheet("摘要")}
    assert [sums[name] for name in ("霧峰區", "大里區", "臺中市")] == [[3, 0, 2, 1], [3, 1, 0, 1], [6, 1, 2, 2]]


def test_a_workbook_of_results_runs_again(tmp_path):
    first, _ = screened(SCHOOLS[:3], assume=ASSUMED)
    screen("stock.csv", "first.xlsx", assume=ASSUMED, lang="zh")
    assert screened(tmp_path / "first.xlsx", assume=ASSUMED)[0] == first


def test_the_template_has_instructions_and_every_entry_of_its_lists_is_read(tmp_path):
    write_template(path := tmp_path / "template.xlsx", "zh")
    header, first, *_ = sheet("清冊", path)
    assert set(header) <= {row[0] for row in sheet("填表說明", path) if row[1]}
    lists = re.findall(r'sqref="([A-Z])2:[^>]*><formula1>"(.*?)"', part("worksheets/sheet1", path))
    entries = [(ord(letter) - ord("A"), entry) for letter, each in lists for entry in each.split(",")]
    _, counts = screened([header, *([*first[:at], entry, *first[at + 1 :]] for at, entry in entries)])
    assert (len(lists), counts.rows, counts.refused) == (8, len(entries), 0)


def test_a_rough_date_before_1997_ranks_with_the_oldest_and_no_rough_date_gives_a_ratio():
    early = ["日治時期", "約60年", "七十二年、七十八年", "80年代", "1995左右"]
    others = ["約100年", "921後重建", "90年代", "88年以後", "不詳", "屋齡12年"]
    table = [["名稱", "地址", "興建年份"], *([each, "花蓮市", each] for each in [*others, *reversed(early)])]
    screen(saved([*table, ["dated", "花蓮市", "65"]]), "out.xlsx", assume=ASSUMED)
    first, rest = ranked()[:6], ranked()[6:]
    assert {row["Group"] for row in first} == {"Before 1997"}
    assert [{row["Name"] for row in pair} for pair in (first[:2], first[2:4])] == [{*early[:2]}, {"dated", early[2]}]
    assert {(row["Year of permit or completion"], row["Designed to"]) for row in first[:2]} == {
        (each, "") for each in early[:2]
    }
    assert first[0]["What to find out"].startswith("The date of the building permit")
    assert [row["Group"] for row in rest] == ["No ratio"] * len(others)


def test_a_block_is_named_with_its_school():
    table = [
        ["校名", "棟名", "地址"],
        ["甲國小", "東棟", "花蓮市"],
        ["同上", "西棟", "花蓮市"],
        ["乙國小", "", "花蓮市"],
    ]
    assert screen(saved(table), "out.xlsx").unread == []
    assert [row["Name"] for row in ranked()] == ["甲國小 東棟", "甲國小 西棟", "乙國小"]


def test_what_the_whole_list_lacks_is_said_once_and_the_rows_are_still_ranked():
    table = [["地址", "建照年度", "樓層數"], ["金門縣金城鎮", "95", "3"], ["花蓮市", "95", "3"], ["某處", "95", "3"]]
    assert screen(saved(table), "out.xlsx").refused == 3
    assert [(row["Address"], row["Group"]) for row in ranked()] == [
        ("花蓮市", "No ratio"), ("金門縣金城鎮", "No ratio"), ("某處", "To be mended"),
    ]  # fmt: skip
    assert sum("alpha_y" in str(row) for row in sheet("Ranking") if "某處" not in row) == 1


def test_results_that_no_row_has_are_hidden_and_the_rest_print_on_enough_pages(tmp_path):
    screen(saved([["名稱", "地址"], ["甲", "花蓮市"]]), "out.xlsx")
    page = part("worksheets/sheet1")
    spans = re.findall(r'<col min="(\d+)" max="(\d+)"[^>]*hidden="1"', page)
    hidden = {at for first, last in spans for at in range(int(first), int(last) + 1)}
    assert [heading for at, heading in enumerate(sheet("Results")[0], 1) if at not in hidden] == [
        "名稱", "地址", "SDS_min", "SDS_max", "SD1_min", "SD1_max", "would_narrow", "error", "notes",
    ]  # fmt: skip
    assert "fitToWidth" not in page  # One page is the default.
    write_template(template := tmp_path / "template.csv", "zh")
    screen(template, "out.xlsx")
    assert re.search('fitToWidth="[3-5]"', part("worksheets/sheet1"))


def test_a_building_completed_soon_after_the_rules_changed_is_asked_for_its_permit():
    table = [
        ["地址", "建照日期", "興建年份"],
        ["花蓮市", "", "87"],
        ["花蓮市", "87/01/05", "87"],
        ["花蓮市", "", "105"],
    ]
    screen(saved(table), "out.xlsx", assume=ASSUMED)
    assert [row["Row in Results"] for row in ranked() if "older rules" in row["What to find out"]] == [2]
