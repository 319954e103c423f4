from collections import Counter
from datetime import date, datetime

import pytest

from tests.helpers import refusal, value
from twseismic import InputError
from twseismic.codes import registry
from twseismic.codes.places import members, read_place
from twseismic.codes.places.gazetteer import namings, townships
from twseismic.codes.symbols.dates import Year, read_date


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("台中市霧峰區", "臺中市霧峰區"), ("臺中縣霧峰鄉", "臺中市霧峰區"), ("霧峯區", "臺中市霧峰區"),
        ("台中霧峰", "臺中市霧峰區"),
        ("413 臺中市　霧峰區 中正路100號", "臺中市霧峰區"), ("４１３００１台灣台中市霧峰區本堂里", "臺中市霧峰區"),
        ("桃園縣中壢市", "桃園市中壢區"), ("桃園縣桃園市", "桃園市桃園區"), ("臺灣省彰化縣員林鎮", "彰化縣員林市"),
        ("高雄縣三民鄉", "高雄市那瑪夏區"), ("高雄縣那瑪夏鄉", "高雄市那瑪夏區"), ("高雄市三民區", "高雄市三民區"),
        ("臺南市西區", "臺南市中西區"), ("臺東市", "臺東縣臺東市"), ("新竹東區", "新竹市東區"),
        ("臺南市新市區", "臺南市新市區"),
        ("臺北市萬華區 (糖廍里)", "臺北市萬華區糖廍里"),
        ("臺北縣板橋市中正里", "新北市板橋區中正里"), ("臺北縣五股鄉興珍村", "新北市五股區興珍里"),
        ("(106)台北市大安區學府里5鄰羅斯福路四段1號", "臺北市大安區學府里"), ("臺北市大安區學府路1號", "臺北市大安區"),
        ("新北市八里區八里大道18號", "新北市八里區"), ("新北市萬里區萬里里", "新北市萬里區萬里里"),
        ("Wufeng District, Taichung City", "臺中市霧峰區"), ("taichung wufeng", "臺中市霧峰區"),
        ("No. 1, Sec. 4, Roosevelt Rd., Da’an Dist., Taipei City 106, Taiwan (R.O.C.)", "臺北市大安區"),
        ("Daan District, Taipei, 學府里", "臺北市大安區學府里"), ("Banqiao, New Taipei", "新北市板橋區"),
        ("No. 5, Zhongshan Rd., Hualien City, Hualien County", "花蓮縣花蓮市"),
        ("[320]桃園市中壢區某某路1號", "桃園市中壢區"), ("【220】新北市板橋區江翠里某某路1號", "新北市板橋區江翠里"),
        ("台北市106大安區學府里某某路1號", "臺北市大安區學府里"), ("臺北市大安區(10617)學府里", "臺北市大安區學府里"),
        ("新竹市", "新竹市"), ("[300]新竹市光復路二段101號", "新竹市"), ("新竹市科學園區力行路1號", "新竹市"),
        ("嘉義市市宅街1號", "嘉義市"), ("新竹縣新竹市東區", "新竹市東區"), ("新竹縣峨嵋鄉", "新竹縣峨眉鄉"),
        ("北市大安區", "臺北市大安區"), ("桃園市桃園市中壢區", "桃園市中壢區"),
        ("桃園縣桃園市中正路1號", "桃園市桃園區"),
        ("中部科學園區台中市大雅區科雅路1號", "臺中市大雅區"),
        ("新北市板橋區新北市板橋區江翠里", "新北市板橋區江翠里"), ("臺中市霧峰鎮中正路1號", "臺中市霧峰區"),
    ],
)  # fmt: skip
def test_a_place_as_people_write_it(typed, expected):
    assert str(read_place(typed)) == expected


def test_every_township_by_every_name():
    assert len(townships()) == 368
    for naming in namings():
        assert read_place(naming.county + naming.name).township == str(naming.township)
    chinese, english = (Counter(getattr(each, key) for each in townships().values()) for key in ("name", "name_en"))
    for name, each in townships().items():
        ways = [f"{each.name_en}, {each.county_en}", f"{each.county_en} {each.name_en}", f"{name}中山路1號"]
        ways += [each.name] * (chinese[each.name] == 1) + [each.name_en] * (english[each.name_en] == 1)
        assert {read_place(way).township for way in ways} == {name}


@pytest.mark.parametrize(
    ("typed", "told"),
    [
        ("東區", ["新竹市東區", "嘉義市東區", "臺中市東區", "臺南市東區"]),
        ("信義區", ["基隆市信義區", "臺北市信義區"]),
        ("Xinyi District", ["基隆市信義區", "臺北市信義區"]), ("臺中市霧鋒區", ["Did you mean 臺中市霧峰區"]),
        ("臺北市板橋區", ["Did you mean 新北市板橋區"]), ("霧鋒區", ["臺中市霧峰區"]),
        ("Wufong District, Taichung City", ["Wufeng District, Taichung City"]),
        ("Zhongshan Rd., Taipei City", ["no township"]),
        ("", ["must be a place"]), (106, ["must be a place"]), ("106", ["no township"]),
    ],
)  # fmt: skip
def test_an_ambiguous_or_unknown_place_is_refused_with_candidates(typed, told):
    with pytest.raises(InputError) as caught:
        read_place(typed)
    assert [part for part in told if part not in str(caught.value)] == []


@pytest.mark.parametrize("edition", ["2011", "2022"])
def test_every_township_is_zoned_and_every_listed_fault_has_a_table(edition):
    tables = registry[edition].tables
    zoned = {row["township"] for name in ("zones", "villages") for row in tables[name].rows}
    assert townships().keys() - zoned == ({"澎湖縣七美鄉"} if edition == "2011" else set())
    for row in tables["zones"].rows:
        site = {"location": row["township"], "site_class": 1}
        assert value(edition, "SDS", site, fault_distance=20) == row["SS_D"]
        assert (value(edition, "SDS", site, fault_distance=0) > row["SS_D"]) == bool(row["faults"])
        assert all(members(group) for group in row["faults"].split(";") if group)


def test_the_quirks_of_the_2011_table():
    assert "omits 澎湖縣七美鄉" in str(refusal("2011", outputs=["SS_D"], location="七美鄉"))
    assert [value(id, "SS_D", location="金門縣烏坵鄉") for id in ("2011", "2022")] == [0.5, 0.8]


@pytest.mark.parametrize("edition", ["2011", "2024"])
def test_every_listed_village_is_found_by_each_spelling(edition):
    for row in registry[edition].tables["villages"].rows:
        for village in filter(None, [row["village"].strip("*") or "某某里", row["also_spelt"]]):
            name = "microzone" if row["microzone"] else "SS_D"
            assert value(edition, name, location=f"{row['township']}{village}中山路1號") == row[name]


# The counts that tables 2-6(a) and (b) of 2024 print: microzones 1, 2 and 3, then the general zone.
PRINTED_IN_2024 = """
三重 119 0 0 0; 蘆洲 38 0 0 0; 五股 18 0 0 2; 泰山 15 0 0 2; 永和 0 62 0 0; 土城 0 0 45 2;
新莊 59 25 0 0; 樹林 0 13 22 7; 板橋 38 78 10 0; 中和 0 84 7 2; 新店 0 3 32 34; 淡水 0 19 0 23;
八里 0 9 0 1; 汐止 0 0 37 13; 大同 0 25 0 0; 士林 5 37 0 9; 北投 9 24 0 9; 中山 38 4 0 0;
松山 14 18 1 0; 大安 14 36 3 0; 中正 3 28 0 0; 萬華 0 36 0 0; 文山 0 0 38 5; 信義 0 13 28 0;
內湖 0 3 30 6; 南港 0 0 18 2; 鶯歌 0 0 0 20; 三峽 0 0 0 28; 瑞芳 0 0 0 34; 林口 0 0 0 17;
深坑 0 0 0 8; 石碇 0 0 0 12; 坪林 0 0 0 7; 三芝 0 0 0 13; 石門 0 0 0 9; 平溪 0 0 0 12;
雙溪 0 0 0 12; 貢寮 0 0 0 11; 金山 0 0 0 15; 萬里 0 0 0 10; 烏來 0 0 0 5"""


def test_the_printed_village_counts():
    counts, by_city = Counter(), Counter()
    for row in registry["2024"].tables["villages"].rows:
        counts[row["township"][3:5], row["microzone"]] += row["count"] or 1
        by_city[row["township"][:3]] += row["count"] or 1
    printed = {
        (district, zone): int(count)
        for district, *numbers in map(str.split, PRINTED_IN_2024.split(";"))
        for zone, count in zip((1, 2, 3, None), numbers, strict=True)
        if int(count)
    }
    assert counts == printed
    assert by_city == {"臺北市": 456, "新北市": 1032}


def test_2024_moves_13_villages_into_the_basin():
    old, new = (registry[id].tables["villages"].index for id in ("2022", "2024"))
    moved = [key for key in old.keys() & new.keys() if old[key][0]["microzone"] != new[key][0]["microzone"]]
    assert len(moved) == 13
    assert {district for district, _ in moved} == {"新北市汐止區", "新北市新店區", "新北市樹林區"}
    assert {(old[key][0]["microzone"], new[key][0]["microzone"]) for key in moved} == {(None, 3)}


@pytest.mark.parametrize(
    "typed",
    ["1998-06-01", "1998/6/1", "87/06/01", "87.6.1", "民國87年6月1日", "中華民國 ８７ 年 6 月 1 日", "0870601",
     19980601, datetime(1998, 6, 1, 9), "民國八十七年六月一日", "一九九八年六月一日", "西元1998年6月1日"],
)  # fmt: skip
def test_dates(typed):
    assert read_date(typed) == date(1998, 6, 1)


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        *((each, Year(1985)) for each in ["民國74年", "74", 74, 1985, "074年度", "七十四年", "74/05", "074年00月00日"]),
        ("民國一○二年", Year(2013)), ("昭和10年", Year(1935)), ("民國20年", Year(1931)),
        ("民國一百零二年元月廿三日", date(2013, 1, 23)), ("一百一十年十二月三十一日", date(2021, 12, 31)),
    ],
)  # fmt: skip
def test_a_year_alone_and_chinese_numerals(typed, expected):
    assert read_date(typed) == expected


@pytest.mark.parametrize(
    "typed", ["06/01/1998", "01/06/98", "87/13/01", "87/13", "12", "0年", 35947, "870601", True, date(87, 6, 1)]
)
def test_what_is_no_clear_date_is_refused(typed):
    with pytest.raises(InputError):
        read_date(typed)
