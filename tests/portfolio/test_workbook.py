"""The workbook as an official opens it, and the template as one fills it in."""

import re
import zipfile

from python_calamine import CalamineWorkbook

from tests.portfolio.stock import saved, screened
from twseismic.portfolio import ranking, screen, write_template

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
