"""Inputs are typed into workbooks, LibreOffice recalculates them, and every named result must be the engine's."""

import math
import re
from itertools import cycle

import pytest

import twseismic
from tests.helpers import EDITIONS
from tests.workbook.spreadsheets import Book, Error, libreoffice, recalculated
from twseismic.documents.style import Style
from twseismic.documents.verdicts import verdict_text
from twseismic.engine import Finding
from twseismic.model.building import Building
from twseismic.reports.contents import to_show

pytestmark = pytest.mark.xdist_group("libreoffice")

OLD_ZONES = {"1997": {"zone": "1B"}, "1999": {"zone": "A"}}
FAULTS = ("車籠埔", "彰化", "大茅埔-雙冬")
NEAR_FAULTS = {"location": "臺中市霧峰區", "frame": "rc", "alpha_y": 1.5, "edition": OLD_ZONES}
DIRECTIONS = "ABC"
"""Directions that differ in every input have cells of their own, so one file tries several cases."""
DISTANCES = [0, 1, 2, 2.001, 3, 4.2, 5, 5.001, 7, 8, 8.001, 9, 10, 11, 12, 12.001, 13, 13.5, 14, 14.001, "far"]
OF_THE_CORNER = [0.1, 0.2, 0.4, 0.6, 0.8, 1, 1.5, 2.5, 3]
PERIODS = [0.02, 0.03, 0.15, 0.2, 0.242, 0.308, 0.333, 0.406, 0.465, 0.611, 0.7, 0.701, 1.315, 1.837, 2.415, 3, None]
FIRST = {"hn": 40.0, "W": 900.0, "R": 4.0, "I": 1.0, "site_class": 1, "fault_distance": 3.0}

STOREYS = {
    "location": "臺北市大安區學府里", "alpha_y": 1.2, "frame": "rc", "use_class": 3, "floor_area": 9000, "R": 4.0,
    "storey": [{"height": 3.5, "weight": 500 - 5 * at, "partition_area": 100} for at in range(12)],
    "basement": [{"depth": 4, "weight": 900}, {"depth": 25, "weight": 1200}],
    "irregular_geometry": False, "plan_width": 20, "V_analysis": 700, "V_dynamic": 300, "stiffness": [9e4] * 12,
    "displacement_max": [0.005 * at for at in range(1, 13)], "displacement_avg": [0.004 * at for at in range(1, 13)],
    "drift_avg": [0.005] * 12, "strength": [3000 - 200 * at for at in range(12)],
    "direction": {"X": {"T_dyn": 1.2, "drift_max": [0.0055] * 12}, "Y": {"drift_max": [0.0056] * 12}},
}  # fmt: skip


def swept(id):
    """Cases that between them stand on every boundary of the period and on every node of the distance."""
    edition, zone = twseismic.edition(id), OLD_ZONES.get(id, {})
    fractions, periods = cycle(OF_THE_CORNER), cycle(PERIODS)
    for at, distance in enumerate(DISTANCES):
        case = {"hn": (300.0, 160.0, 400.0, 12.0)[3 if at == 20 else at % 3], "W": 500.0 + 37 * at}
        case |= {"R": (1.0, 4.8, 1.6, 3.2)[at % 4], "I": (1.0, 1.25, 1.5)[at % 3], "site_class": 1 + at // 2 % 3}
        case |= {"fault_distance": distance}
        site = edition.evaluate(location=NEAR_FAULTS["location"], frame="rc", alpha_y=1.5, **zone, **case).values
        by_corner = "T0_D" in site and at < 18
        # A user types 0.14, which is not 0.2 * 0.7 in floating point.
        period = round(next(fractions) * site["T0_D"], 14) if by_corner else next(periods) if zone else 0.7
        yield case | {"T_dyn": period if at < 20 else None}


def trials():
    """Each is a name, the building that is written, its editions, what is typed, and the building that this makes."""
    first = {each: {name: value + (at if name != "I" else at / 4) for name, value in FIRST.items()}
             for at, each in enumerate(DIRECTIONS)}  # fmt: skip
    # Each edition has periods of its own, so it must not share those cells with another.
    own = {id: {**OLD_ZONES.get(id, {}), "T_dyn": 0.5 + at / 10} for at, id in enumerate(EDITIONS)}
    written = NEAR_FAULTS | {"direction": first, "edition": own}
    cases = {id: [*swept(id)] for id in EDITIONS}
    for start in range(0, len(DISTANCES), len(DIRECTIONS)):
        now = {id: dict(zip(DIRECTIONS, cases[id][start:], strict=False)) for id in EDITIONS}
        typed = {
            named(id, each, name): value for id in now for each in now[id] for name, value in now[id][each].items()
        }
        typed = {name: value for name, value in typed.items() if not re.match("tw_199.*distance", name)}
        edited = {id: {**OLD_ZONES.get(id, {}), "direction": now[id]} for id in EDITIONS}
        yield f"sweep{start}", written, "all", typed, NEAR_FAULTS | {"edition": edited}

    yield "as_written", STOREYS, "2024", {}, STOREYS
    heights, weights = [5.5, *[4.2] * 11], [500, 900, *[480] * 10]
    drifts = [0.0075, *[0.0055] * 11]
    typed = {"storey_height": heights, "storey_weight": weights, "I": 1.5, "drift_max": drifts, "T_dyn": None}
    storeys = [{"height": h, "weight": w, "partition_area": 100} for h, w in zip(heights, weights, strict=True)]
    edited = {"storey": storeys, "I": 1.5, "direction": {"X": {"drift_max": drifts}, "Y": STOREYS["direction"]["Y"]}}
    yield "storeys", STOREYS, "2024", {named("2024", "X", name): each for name, each in typed.items()}, STOREYS | edited

    modes = [{"period": 1.1, "UX": 0.95, "UY": 0, "RZ": 0}, {"period": 0.9, "UX": 0, "UY": 0.95, "RZ": 0.95}]
    modal = NEAR_FAULTS | FIRST | {"modal_mass": modes, "direction": {"X": {"T_dyn": 1.3}, "Y": {}}}
    yield "modes", modal, "2024", {"tw_2024_X_T_dyn": None}, modal | {"direction": {"X": {}, "Y": {}}}

    several = NEAR_FAULTS | FIRST | {"fault_distance": dict.fromkeys(FAULTS, "far"), "damping": 0.05, "T_v": 0.1}
    distances = dict(zip(FAULTS, [9.5, 1.0, 30], strict=True))
    typed = {f"fault_distance_{name}": km for name, km in distances.items()} | {"damping": 0.12, "T_v": 0.03}
    edited = several | {"fault_distance": distances, "damping": 0.12, "T_v": 0.03}
    yield "faults", several, "2024", {named("2024", None, name): each for name, each in typed.items()}, edited


SMALL = NEAR_FAULTS | FIRST | {"storey": [{"height": 20, "weight": 450}] * 2}
REFUSED = [{"R": 0.5}, {"site_class": 4}, {"fault_distance": None}, {"T_dyn": "1.2 s"}, {"storey_weight": [450, -1]},
           {"W": 1000}]  # fmt: skip


def named(id, direction, name):
    return re.sub(r"\W", "_", "_".join(filter(None, ["tw", id, direction, name])))


@pytest.fixture(scope="module")
def books(tmp_path_factory):
    """By each trial's name: the workbook as it was written, as it was recalculated, and the engine's results."""
    libreoffice()
    folder, written, found = tmp_path_factory.mktemp("workbooks"), {}, {}
    refused = [(f"refused{at}", SMALL, "2024", {named("2024", None, k): v for k, v in each.items()}, None)
               for at, each in enumerate(REFUSED)]  # fmt: skip
    dampers = twseismic.load(twseismic.__path__[0] + "/examples/dampers.toml")
    for name, building, ids, typed, edited in [
        *trials(),
        *refused,
        ("high_R", SMALL, "2024", {"tw_2024_R": 6}, None),
        ("dampers", dampers, "2024", {"tw_2024_R": 3}, None),
    ]:
        if id(building) not in written:
            twseismic.report(building, folder / "first.xlsx", ids, units="kN" if name == "faults" else "tf")
            written[id(building)] = Book(folder / "first.xlsx"), building
        written[id(building)][0].save_with(folder / f"{name}.xlsx", typed)
        found[name] = written[id(building)][0], edited and to_show(Building(edited), ids, False).stated_results
    after = recalculated([folder / f"{name}.xlsx" for name in found], folder)
    for (first, _), book in zip(found.values(), after, strict=True):
        book.names = first.names
    return {name: (first, book, results) for (name, (first, results)), book in zip(found.items(), after, strict=True)}


def assert_equal_to_the_engine(book, result, style=Style()):  # noqa: B008
    compared = set()
    for step in result.steps:
        name = named(result.edition, result.direction, step.name)
        # The sheet rounds the vertical period that it supposes, and the workbook does not.
        if name not in book.names or step.name == "T_v" or step.given:
            continue
        compared.add(step.name)
        cells = book[name][::-1] if step.name in ("K", "K_moderate", "K_M", "Fb", "Fb_moderate", "Fb_M") else book[name]
        if isinstance(step.value, Finding):
            assert cells == [verdict_text(step.value.verdict)], name
        elif (step.symbol.domain.words and not isinstance(step.value, int)) or isinstance(step.value, bool):
            assert cells == [style.value(step).replace(",", "")], name
        else:
            value = style.convert(step.value, step.symbol.unit)[0]
            assert cells == pytest.approx([*value] if isinstance(value, tuple) else [value], rel=1e-9, abs=1e-9), name
    assert {"V_design", "Vz", "governs", "T", "Ft"} <= compared
    return compared


@pytest.mark.parametrize("id", EDITIONS)
def test_every_edition_follows_the_inputs_across_the_boundaries(books, id):
    swept = [(book, each) for name, (_, book, all) in books.items() if "sweep" in name for each in all]
    taken = {}
    for book, result in [each for each in swept if each[1].edition == id]:
        assert_equal_to_the_engine(book, result)
        for step in result.steps:
            if (name := named(id, result.direction, f"{step.name}_case")) in book.names:
                taken.setdefault(step.name, set()).add((step.cases[0].branch, *book[name]))
    # Two cases give one value on their boundary, so only their numbers tell which was taken.
    for name, pairs in taken.items():
        assert len(pairs) == len({branch for branch, _ in pairs}) == len({number for _, number in pairs}), name
    assert len(taken["Fu"]) >= 4
    assert id in OLD_ZONES or (len(taken["SaD"]), len(taken["V_star"]), len(taken["SaDV"])) == (4, 2, 2)


def test_the_stored_values_are_those_of_a_recalculation(books):
    first, book, _ = books["as_written"]
    assert len(first.formulas) > 12 * 2 * 20  # Twenty for each storey in each direction.
    for place in first.formulas:
        stored, found = first.values[place], book.values.get(place, "")
        assert stored == found or math.isclose(stored, found, rel_tol=1e-9, abs_tol=1e-9), place
        assert not isinstance(stored, Error), place


def test_storey_forces_and_checks_follow_in_both_directions(books):
    (first, book, results), name = books["storeys"], "tw_2024_Y_torsion_across"
    for result in results:
        assert {"Fx", "Vx", "Mx", "Mt", "Fb", "weak_storey", "dynamic_scale"} <= assert_equal_to_the_engine(
            book, result
        )
    assert (first[name], book[name]) == (["no"], ["yes"])
    assert any("From 50 m" in text for text in book.texts) and not any("From 50 m" in text for text in first.texts)


def test_each_fault_has_its_own_distance_and_forces_may_be_in_kilonewtons(books):
    first, book, [result] = books["faults"]
    assert {"SS_D_near", "near_fault", "SaD", "SaDV"} <= assert_equal_to_the_engine(book, result, Style(force="kN"))
    assert (first["tw_2024_near_fault"], book["tw_2024_near_fault"]) == (["not near a fault"], ["near-fault site"])


@pytest.mark.parametrize("at", range(len(REFUSED)))
def test_what_the_engine_would_refuse_gives_an_error_and_says_why(books, at):
    _, book, _ = books[f"refused{at}"]
    assert all(isinstance(cell, Error) for name in ("V_design", "Vz", "Fx") for cell in book[f"tw_2024_{name}"])
    assert ("contradict" if "W" in REFUSED[at] else "out of range") in book.values["Results and inputs", "A3"]


def test_an_R_beyond_the_codes_table_is_told_and_so_is_any_change(books):
    first, book, _ = books["high_R"]
    for told in ("The given R of 6 is used, but it is above any value in the code's table.", "The inputs have changed"):
        assert [any(text.startswith(told) for text in each.texts) for each in (first, book)] == [False, True]
    assert any(
        sheet == "Results and inputs" and "have changed" in str(text) for (sheet, _), text in book.values.items()
    )


def test_a_result_that_cannot_follow_gives_no_stale_number(books):
    first, book, _ = books["dampers"]
    assert isinstance(first["tw_2024_V_damped"][0], float) and book["tw_2024_V_damped"] == ["write anew"]
    assert book["tw_2024_V_design"] != first["tw_2024_V_design"]
    [(sheet, place)] = first.places("tw_2024_R")
    assert "Not followed by" in first.values[sheet, f"E{place[1:]}"]


def test_a_blank_period_is_that_of_the_modes(books):
    _, book, results = books["modes"]
    assert [*book["tw_2024_X_T"], *book["tw_2024_Y_T"]] == [1.1, 0.9]
    for result in results:
        assert book[named("2024", result.direction, "V_design")] == pytest.approx([result.values["V_design"]])
