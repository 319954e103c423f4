"""The site as `mkdocs build --strict` leaves it, opened from its folder."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

from docs.generator.released import promised

ROOT = Path(__file__).parents[2]
pytestmark = pytest.mark.xdist_group("site")  # One build serves them all.


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    command = [sys.executable, "-m", "mkdocs", "build", "--strict", "--quiet", "--site-dir", folder]
    built = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, errors="replace")
    assert built.returncode == 0, built.stderr
    return folder


@pytest.fixture
def visit(site, browser):
    context = browser.new_context()
    page, faults = context.new_page(), []
    page.on("pageerror", faults.append)
    # Leaving a page aborts what it was still loading.
    page.on("requestfailed", lambda request: "ABORTED" in request.failure or faults.append(request.url))
    page.on("request", lambda request: request.url.startswith(("file:", "data:")) or faults.append(request.url))

    def go(address, width=1280):
        page.set_viewport_size({"width": width, "height": 900})
        page.goto(f"{site.as_uri()}/{address}")
        return page

    yield go
    context.close()
    assert not faults


def article(site, address):
    html = (site / address).read_text(encoding="utf-8")
    return html[html.index("<article") : html.index("</article>")]


def section(site, address):
    """The words from an anchor to the next heading or anchored row."""
    path, anchor = address.split("#")
    html = article(site, path).split(f' id="{anchor}">')[1]
    return words(re.split(r"<h[23]|<tr id=", html)[0])


def test_nothing_is_loaded_from_another_host(site):
    loading = re.compile(
        r"""<(?:script|link|img|iframe)\b[^>]*(?:src|href)=["']?(?:https?:)?//|url\(["']?(?:https?:)?//"""
    )
    files = [path for path in site.rglob("*") if path.suffix in (".html", ".css", ".svg")]
    assert len(files) > 400
    assert [path.name for path in files if loading.search(path.read_text(encoding="utf-8"))] == []


def test_both_languages_have_the_same_pages_and_anchors(site):
    def anchors(language):
        found = [path.relative_to(site / language) for path in (site / language).rglob("*.html")]
        pages = [page for page in found if page.parts[0] not in ("start.html", "guide")]
        return {page: re.findall(r' id="([^"]+)"', article(site, f"{language}/{page}")) for page in pages}

    assert anchors("en") == anchors("zh")


@pytest.mark.parametrize("language", ["en", "zh"])
def test_every_released_address_still_opens(site, language):
    present = {name: re.findall(r' id="([^"]+)"', article(site, f"{language}/{name}.html")) for name in promised()}
    assert len(present) > 300
    assert [(name, each) for name, anchors in promised().items() for each in anchors if each not in present[name]] == []


def test_no_two_pages_are_one_file_on_windows(site):
    paths = [str(path).lower() for path in site.rglob("*")]
    assert len(paths) == len(set(paths))


@pytest.mark.parametrize(
    ("address", "expected"),
    [
        ("en/2006/chapter-2.html#V", ["secondary", "2006 edition", "§2.2"]),
        ("en/2024/chapter-2.html#Cu", ["official", "last changed in 2011", "1.4"]),
        ("zh/2024/chapter-2.html#Fu", ["已對照原文", "113 年版", "2-12"]),
        ("zh/2011/chapter-2.html#Fu", ["100 年版", "2-15"]),
        ("en/2024/chapter-2.html#microzones", ["1.60", "1.30", "1.05"]),
        ("zh/zoning/taipei-city.html#大安區學府里", ["臺北二區"]),
        ("en/zoning/taichung-city.html#霧峰區", ["0.80 0.45 1.00 0.55", "車籠埔", "zoning not held"]),
        ("en/changes/2011.html#Cu", ["2006", "2011", "1.4"]),
        ("en/examples.html#manual-1-general", ["98.4 98.4"]),
        ("zh/2024/chapter-7.html#clause-7.3", ["未收錄計算", "第 7-1 頁", "條文要旨（非原文）"]),
        ("en/2006/chapter-2.html#clause-2.17", ["computed in part unconfirmed"]),
        ("en/2024/chapter-2.html#Vz", ["§2.18 commentary"]),
        ("en/2024/chapter-2.html#faults", ["Do not cite it"]),
        ("en/history/hn.html#hn", ["Do not cite it"]),
        ("en/readings.html#fum-corner-period", ["T0M", "T0D"]),
    ],
)
def test_a_citable_address_says(site, address, expected):
    said = section(site, address)
    assert [words for words in expected if words not in said] == []


def test_every_page_of_the_proposal_says_so_and_offers_no_citation(site):
    pages = [article(site, path) for path in (site / "en" / "2020-vs30").glob("*.html")]
    assert len(pages) > 4
    assert all("never adopted" in page and "Cite as" not in page for page in pages)


def test_a_borrowed_table_is_not_called_unchanged(site):
    assert "not known The same is assumed" in words(article(site, "en/history/zones.html"))


def words(html):
    return " ".join(re.sub("<[^>]+>", " ", html).split())


def rows(site, address):
    """The words of each row of the page's first table, by its first word."""
    table = article(site, address).split("</table>")[0]
    return {text.split()[0][:4]: text for each in table.split("<tr>")[2:] if (text := words(each))}


@pytest.mark.parametrize(
    ("clause", "edition", "expected"),
    [
        ("2.17", "2022", ["changed", "Non-structural walls now count"]),
        ("2.17", "2024", ["the same", "page 2-19 (PDF page 34)"]),
        ("2.17", "2006", ["not known"]),
        ("2.4", "2011", ["§2.5"]),
        ("2.4", "1999", ["not in that edition"]),
        ("2.8", "1997", ["§2.4"]),
        ("8.5", "2011", ["not in that edition"]),
        ("8.3", "2022", ["not known", "The chapter is rewritten"]),
        ("2.7.1", "2011", ["three microzones in place of four"]),
        ("9.5.4.6", "2024", ["the same", "1130801422", "page 9-25 (PDF page 133)"]),
        ("7.3", "2011", ["not known"]),
        ("10.3", "2024", ["changed", "10.3.1", "misprint"]),
    ],
)
def test_a_clause_has_a_history(site, clause, edition, expected):
    said = rows(site, f"en/history/clause-{clause}.html")[edition]
    assert [each for each in expected if each not in said] == []


def test_a_provision_is_changed_with_what_it_rests_on_in_its_clause(site):
    assert "changed changed Through: Non-structural walls" in rows(site, "en/history/weak_storey.html")["2022"]


def test_a_hospital_and_the_official_page_are_three_clicks_from_the_front(visit):
    page = visit("index.html")
    page.click(".md-tabs >> text=規範查詢")
    page.click("article >> text=2.8 用途係數")
    latest = page.locator("article tbody tr").first
    assert "第一類之醫院仍為 1.5" in latest.inner_text()
    assert "第 2-9 頁" in latest.inner_text()
    assert latest.locator(".official-text").get_attribute("href").endswith("FileID=23265&id=GL000180&type=LAW#page=24")


def test_a_fraction_is_typeset_and_the_switch_keeps_the_place(visit):
    page = visit("en/2024/chapter-2.html#V")
    top, bottom = (each.bounding_box() for each in page.locator("#V ~ .cases mfrac").first.locator("> *").all())
    assert top["y"] + top["height"] <= bottom["y"]
    assert page.evaluate("document.fonts.load('1em \"Site Maths\"').then((fonts) => fonts.length)") == 1
    page.click(".language-switch")
    page.wait_for_url("**/zh/2024/chapter-2.html#V")
    assert "最小設計水平總橫力" in page.inner_text("#V")


@pytest.mark.parametrize(
    ("language", "query", "found"),
    [
        ("zh", "近斷層", "zh/2024/chapter-2.html#"),
        ("zh", "臺北盆地", "zh/2024/chapter-2.html#"),
        ("zh", "台北盆地", "zh/2024/chapter-2.html#"),
        ("zh", "軟弱層", "zh/2024/chapter-2.html#clause-2.17"),
        ("zh", "土壤液化", "zh/2024/chapter-11.html#clause-11.1"),
        ("zh", "民國92年", "zh/timeline.html#from-1999"),
        ("zh", "基底剪力", "zh/2024/chapter-2.html#clause-2.2"),
        ("zh", "學府里", "zh/zoning/taipei-city.html#"),
        ("en", "base shear", "en/2024/chapter-2.html#V"),
    ],
)
def test_search(visit, language, query, found):
    page = visit(f"{language}/timeline.html")
    page.focus(".md-search__input")
    page.keyboard.insert_text(query)  # As an input method does: with no key events.
    page.locator(f'.md-search-result__item:nth-child(-n + 3) a[href*="{found}"]').first.wait_for(state="attached")


@pytest.mark.parametrize(("day", "rules"), [("2008-03-01", "2006"), ("2022-09-30", "2011"), ("1985-01-01", "1982")])
def test_the_timeline_names_the_rules_of_a_date(visit, day, rules):
    page = visit("en/timeline.html")
    page.fill("#permit-date", day)
    assert rules in page.inner_text("#governing")


def test_the_timeline_reads_roc_dates(visit):
    page = visit("zh/timeline.html")
    typed = {
        "民國92年": ["88"],
        "９４／６／３０": ["88"],
        "0940701": ["94"],
        "100": ["94", "100"],
        "111年10月": ["111"],
    }
    for day, editions in {**typed, "92/2/30": [], "soon": []}.items():
        page.fill("#permit-date", day)
        assert re.findall(r"(\d+) 年版", page.inner_text("#governing")) == editions, day
    assert "無法判讀" in page.inner_text("#governing")


@pytest.mark.parametrize(
    "address",
    ["zh/1997/chapter-2.html", "en/history/fu.html", "zh/history/clause-2.8.html", "zh/zoning/taipei-city.html"],
)
def test_a_narrow_window_needs_no_sideways_scrolling(visit, address):
    assert visit(address, width=380).evaluate("document.documentElement.scrollWidth") <= 380
