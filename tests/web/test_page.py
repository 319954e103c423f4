"""The page in headless Chromium."""

import csv
import io
import tomllib

import pytest

from twseismic.examples import example_files, example_path

pytestmark = pytest.mark.xdist_group("browser")

MARKUP = "<img src=x onerror=alert(1)>"
XUEFU = """
location = "臺北市大安區學府里"
permit_date = 1998-06-01
site_class = 2
vs30 = 250
frame = "rc"
T_dyn = 0.46
I = 1.25
R = 4.0
alpha_y = 1.5
hn = 7.2
W = 240.38
"""


@pytest.fixture
def compared(run_json, tmp_path):
    """The design forces that the command gives for a file's text."""

    def forces(text):
        (tmp_path / "compared.toml").write_text(text, encoding="utf-8")
        results = run_json("compare", "compared.toml")["results"]
        return {result["edition"]: f"{result['values']['V_design']:.2f}" for result in results}

    return forces


def by_id(column):
    return {name.removesuffix("(proposal)").strip(): figure for name, figure in column.items()}


def saved(user):
    return user.download("#save")[1].decode()


def test_a_village_a_language_an_error_and_a_report(user, compared):
    user.pick("臺北市", "大安區")
    assert "The result is the same for each village" in user.page.text_content("body")
    user.pick("臺北市", "大安區", "學府里")
    forces = compared(XUEFU)
    assert by_id(user.column("Design")) == forces
    assert len(forces) == 7

    user.page.on("dialog", lambda asked: asked.accept())  # The changes are not saved.
    user.click("#language")
    user.page.reload()
    user.settled()
    in_chinese = user.column("設計值")
    assert [*in_chinese.values()] == [*forces.values()]
    assert in_chinese["113 年版"] == forces["2024"]
    assert user.page.get_attribute("html", "lang") == "zh-Hant-TW"
    assert user.page.get_by_label("用途係數").input_value() == "1.25"

    user.type("I", "1,25")
    assert "不是數值" in user.message("I")
    assert user.field("I").input_value() == "1,25"
    assert user.field("I").get_attribute("aria-invalid") == "true"
    assert forces["2024"] not in user.page.text_content("body")

    user.type("I", "1.25")
    assert not user.message("I")
    name, report = user.download("#report-html")
    assert name == "Classroom block A.html"
    assert all(words in report.decode() for words in ("學府里", "最小設計水平總橫力", forces["2024"]))

    user.page.click("#spectrum")
    name, spectrum = user.download("#dialog .chief")
    assert name == "Classroom block A-2024-design.txt"
    assert b"0.6" in spectrum


def test_no_figure_of_earlier_inputs_can_be_read_and_a_late_answer_is_dropped(user):
    page, held = user.page, []
    before = user.text("#headline td")
    page.route("**/comparison", lambda route: held.append(route))

    def next_request():
        while not held:
            page.evaluate("new Promise(requestAnimationFrame)")
        return held.pop()

    user.field("I").fill("1.5")
    assert "blur" in page.locator("#headline").evaluate("card => getComputedStyle(card).filter")
    assert before not in page.text_content("#glance")
    late = next_request()
    user.field("I").fill("1.0")
    late.continue_()
    latest = next_request()
    assert page.get_attribute("#results", "aria-busy") == "true"
    assert page.text_content("#headline td") == before
    latest.continue_()
    assert float(user.settled().text("#headline td")) == pytest.approx(float(before) / 1.25, abs=0.01)

    user.field("I").fill("1.25")
    next_request().abort()
    assert "does not answer" in user.settled().text("#results")
    assert not page.locator("#headline").count()


def test_faults_a_system_and_pasted_storeys(user, compared):
    page = user.page
    user.pick("花蓮縣", "花蓮市")
    assert "are cleared" in user.text("#notice")
    assert "missing" in user.text("#faults")
    page.get_by_label("米崙").fill("3")
    user.field("system").select_option("3.1.2")
    assert user.field("R").input_value() == "4.8"  # Table 1-3: a special RC moment frame.
    user.paste(
        "storey", "樓層\t層高 (cm)\t重量\r\nRF\t320\t200\r\n3F\t320\t250\r\n2F\t400\t1,300\r\n合計\t1040\t1,750\r\n"
    )
    assert user.field("storey[1].name").input_value() == "2F"
    assert user.field("W").get_attribute("placeholder") == "Σ = 1750"
    user.paste("storey", "Story\tUX\n\tkg\nRF\t200000\n3F\t250000\n2F\t1400000\nBASE\t0")  # The heights stay.
    user.paste("storey[2].weight", "260\r\n210\r\n")

    typed = XUEFU.replace("臺北市大安區學府里", "花蓮縣花蓮市").replace("R = 4.0", "R = 4.8\nfault_distance = 3")
    forces = compared(typed.replace("7.2", "10.4").replace("240.38", "1870"))
    assert "2024" in forces
    assert forces.items() <= by_id(user.column("Design")).items()
    assert compared(saved(user)) == forces


def test_the_form_loses_nothing_of_any_example(user, tmp_path):
    odd = tmp_path / "odd.toml"
    odd.write_text(
        XUEFU + 'colour = [1, { a = 2 }]\n[edition.2011.direction.X]\nR = 3.2\n[edition.2024]\nsystem = "3.1.2"\n',
        encoding="utf-8",
    )
    for path in [*example_files().values(), odd]:
        user.upload("#open", path)
        user.field("name").fill("改名")
        assert tomllib.loads(saved(user)) == tomllib.loads(path.read_text(encoding="utf-8")) | {"name": "改名"}
    assert user.field("edition.2011.direction.X.R").input_value() == "3.2"
    assert user.message("colour")


def test_users_text_stays_text(user, tmp_path):
    path = tmp_path / "a.toml"
    storey = f'storey = [{{ name = "={MARKUP}", height = 7.2, weight = 240.38 }}]'
    path.write_text(f'{XUEFU}name = "{MARKUP}"\n{storey}\n[direction."{MARKUP}"]\n', encoding="utf-8")
    user.upload("#open", path)
    assert MARKUP in user.text("#details")
    assert not user.page.locator("main img").count()
    user.page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    user.page.click("#details .copy")
    user.page.wait_for_selector("#notice p")
    assert f"\n'={MARKUP}\t" in user.page.evaluate("navigator.clipboard.readText()")
    user.type("location", MARKUP)
    assert MARKUP in user.message("location")
    assert not user.page.locator("main img").count()


def test_by_keyboard_in_a_narrow_window(user):
    page, keys = user.page, user.page.keyboard
    page.set_viewport_size({"width": 390, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    assert page.evaluate(
        """[...document.querySelectorAll("input, select, textarea")]
            .filter((each) => !each.labels.length && !each.ariaLabel).map((each) => each.outerHTML)"""
    ) == []  # fmt: skip

    keys.press("Tab")
    keys.press("Enter")  # Skip to the results.
    for _ in range(15):
        keys.press("Tab")
        if page.locator("#forces td :focus").count():
            break
    for key in ["ArrowDown"] * 6 + ["ArrowRight"] * 3:
        keys.press(key)
    figure = user.text(":focus")
    assert figure == user.column("V")["2024"]
    keys.press("Enter")
    page.wait_for_selector('#step-body[aria-busy="false"] mfrac')
    assert "2-3" in user.text("#step header")
    keys.press("Escape")
    assert page.is_hidden("#step")
    assert user.text(":focus") == figure

    page.focus('[id="pick:township"]')
    keys.press("ArrowDown")
    assert user.settled().field("location").input_value() != "臺中市霧峰區"
    assert page.get_attribute(":focus", "id") == "pick:township"


def test_a_pushover_export_is_evaluated(user, run_json):
    path = example_path("pushover")
    user.upload("#open", path, path.with_name("pushover-storeys.csv"))
    user.click("#tabs [value=evaluation]")
    assert "has not been uploaded" in user.message("pushover.curve")
    user.upload('[id="input:pushover.curve"]', path.with_name("pushover-curve.csv"))
    (result,) = run_json("retrofit", "--example", "pushover")["results"]
    assert "W = 1240.00 tf" in user.text("#summary")
    assert user.column("CDR", "summary") == {"2024": f"{result['values']['CDR']:.3f}"}


def test_a_portfolio_comes_back_and_follows_the_choices(user, compared, tmp_path):
    stock = tmp_path / "清冊.csv"
    inputs = tomllib.loads(XUEFU)
    assumed = f"R={inputs.pop('R')}\nI={inputs.pop('I')}"
    stock.write_text(f"{','.join(inputs)}\n{','.join(map(str, inputs.values()))}\n", encoding="cp950")
    user.page.click("#tabs [value=portfolio]")
    user.page.fill("#portfolio-assume", assumed)
    user.choose("#portfolio-choose", stock)
    user.page.wait_for_selector("#portfolio-result")
    user.page.select_option("#portfolio-suffix", ".csv")
    name, data = user.download("#portfolio-result")
    _, row = csv.reader(io.StringIO(data.decode("utf-8-sig")))
    assert name == "清冊-twseismic.csv"
    assert compared(XUEFU)["2024"] in [f"{float(cell):.2f}" for cell in row if cell.replace(".", "", 1).isdigit()]
