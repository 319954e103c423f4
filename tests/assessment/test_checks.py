"""Members' hinges, and the eleven checks."""

import pytest
from pytest import approx

from tests.assessment.buildings import COLUMN, TEASPA_INPUT, assess, model, push, refused, said, table, write

NAMED = COLUMN | {"name": "C1", "storey": "2F"}
BEAM = {
    "h": 60,
    "b": 24,
    "fc": 160,
    "fyt": 2800,
    "s": 25,
    "Ast": 1.42512,
    "Ln": 303,
    "Mn_pos": 808370,
    "Mn_neg": 2608900,
}


def check(number, **keys):
    return assess(**keys).checks[number - 1]


def adverse(verdict):
    return [each.where for each in verdict.figures if each.status != "pass"]


def test_a_slender_column_yields_in_flexure():
    result = assess(column=[COLUMN])
    [column] = result.columns
    assert (column["mode"], result.checks[6].status, result.notes) == ("flexure", "pass", ())


def test_a_short_column_fails_in_shear_and_says_what_is_unconfirmed():
    result = assess(column=[COLUMN | {"Hn": 70}])
    assert (result.columns[0]["mode"], result.checks[6].status) == ("shear", "review")
    assert "yield in flexure first" in said(result) and "slope" in said(result)


def test_beams_and_a_table_of_members():
    rows = [[*BEAM.values(), "B1"], [*(BEAM | {"Ln": "2 m"}).values(), "B2"]]
    beams = assess(beam_table=table("beams.csv", [*BEAM, "名稱"], *rows, ["合計", 48])).beams
    # TEASPA 3 gives this section 15,384.5 kgf.
    assert [(each["name"], each["Vn"], each["Vb"], each["mode"]) for each in beams] == [
        ("B1", approx(15.3845, rel=1e-5), approx(3417.27 / 303), "flexure"),
        ("B2", approx(15.3845, rel=1e-5), approx(3417.27 / 200), "shear"),
    ]
    rows[1][2] = 21
    assert "beam_table[row 3].fc: 21 kgf/cm2" in refused(assess, beam_table=table("beams.csv", [*BEAM, "name"], *rows))


@pytest.mark.parametrize(
    ("changes", "told"),
    [
        ({"Mn": None}, "Mn: missing"),
        ({"P": -5}, "P: -5"),
        ({"h": 0.36}, "h: 0.36"),
        ({"h": 8}, "cover"),
        ({"Hm": 1}, "Hm"),
    ],
)
def test_a_faulty_column_is_refused(changes, told):
    assert f"column[2].{told}" in refused(assess, column=[COLUMN, COLUMN | changes])


def test_nothing_passes_by_default():
    checks = assess().checks
    assert [(each.number, each.status) for each in checks] == [(number, "not checked") for number in range(1, 12)]
    assert [each.needs[0] for each in checks] == [
        "floor_area", "model.file", "model.column_forces", "column", "model.file", "response", "column", "joint",
        "T_dyn", "pushover.curve", "pushover.curve",
    ]  # fmt: skip


def test_weight_and_period_against_the_lectures_ranges():
    assert [check(1, floor_area=1125.604 / each).status for each in (0.89, 0.9, 1.4, 1.41)] == [
        "review",
        "pass",
        "pass",
        "review",
    ]
    assert adverse(check(1, model={"floor_areas": [700, 500]})) == ["2F"]
    statuses = [check(9, frame="rc", T_dyn=each * 0.07 * 7.7**0.75).status for each in (0.94, 0.96, 1.89, 1.91)]
    assert statuses == ["review", "pass", "pass", "review"]


def test_members_are_counted_and_the_reviewer_judges_the_rest():
    counts = {"file": model(), "columns": {"2F": 1}, "braces": 1, "walls": 1}
    answer = [{"check": 2, "status": "通過", "remark": "as surveyed"}]
    assert (check(2, model=counts).status, check(2, model=counts).needs) == ("review", ("review",))
    assert check(2, model=counts, review=answer).status == "pass"
    assert check(2, model=counts | {"columns": 2}, review=answer).status == "fail"
    assert check(2, model={"file": "model.e2k"}).needs[:3] == ("model.columns", "model.walls", "model.braces")
    assert "answered twice" in refused(assess, review=answer * 2)


def test_axial_forces_are_summed_at_the_feet_under_one_case():
    def forces(first):
        rows = [["2F", "C1", "DEAD", 3, -1], ["2F", "C1", "DEAD", 0, -first], ["2F", "C2", "Dead", 0, -525]]
        rows += [["RF", "C1", "DEAD", 0, -560], ["2F", "C1", "LIVE", 0, -90]]
        return {"file": table("p.csv", ["Story", "Column", "Load", "Loc", "P"], *rows), "units": "tf", "case": "DEAD"}

    found = check(3, model={"column_forces": forces(600)})
    assert (found.status, [each.value for each in found.figures]) == ("pass", [1125, 560])
    assert adverse(check(3, model={"column_forces": forces(500)})) == ["2F"]


@pytest.mark.parametrize(
    ("change", "where"),
    [(("END", "END"), []), (("0.0289415", "0.032"), ["2F C1 rot_D"]), (("13.5546", "15"), ["2F C1 Vn"])],
)
def test_hinges_against_the_model(change, where):
    found = check(4, column=[NAMED], model={"file": model(change)})
    assert (len(found.figures), adverse(found), found.status) == (7, where, "review" if where else "pass")


def test_hinges_that_were_not_compared_are_named():
    extra = ("END", 'HINGEASSIGN "B7" "sill" HINGEPROP "BW1" RDISTANCE 0.5\nEND')
    assert "1 of the 3 hinges" in check(4, column=[NAMED], model={"file": model(extra)}).remarks[0]


def test_the_lectures_column_agrees_with_its_model():
    by_hand = {"Mn": 1382621.63, "rot_C": 0.00199, "rot_D": 0.0275, "rot_E": 0.04245, "Vn": 18656.086, "Hn": 310}
    in_model = {"Mn": 1348830, "rot_C": 0.001949, "rot_D": 0.0276, "rot_E": 0.0426, "Vn": 18681.1, "Hn": 310}
    found = check(4, column=[by_hand | {f"model_{key}": value for key, value in in_model.items()}])
    assert (found.status, len(found.figures)) == ("pass", 6)


def test_a_lopsided_or_absent_hinge_is_for_review():
    assert check(4, column=[NAMED], model={"file": model(("MOMENTSFN 8.97331", "MOMENTSFN 12"))}).status == "review"
    assert "C2" in check(4, column=[NAMED, NAMED | {"name": "C2"}], model={"file": model()}).remarks[0]
    assert check(4, column=[NAMED | {"name": "C9"}], model={"file": model()}).status == "pass"


def test_teaspas_input_needs_no_model():
    text = write("in.txt", TEASPA_INPUT)
    result = assess(column_table=text, beam_table=text)
    column, beam = result.columns[1], result.beams[0]
    assert (column["Mn"], column["rot_E"]) == approx((8.97331, 0.0535552), rel=1e-4)
    assert (beam["Vn"], beam["Mn_pos"], beam["Mn_neg"]) == approx((15.3845, 8.0837, 26.089), rel=1e-4)
    assert result.checks[6].status == "pass"


@pytest.mark.parametrize(
    ("change", "adverse"),
    [(("END", "END"), []), (("SFP 8.97331", "SFP 10"), ["2F C1 Mn"]), (('"B" 0 0.89', '"B" 0 0.7'), ["2F C1 point_B"])],
)
def test_a_models_Mn_and_point_B_are_compared_with_those_of_the_bars(change, adverse):
    result = assess(column_table=write("in.txt", TEASPA_INPUT), model={"file": model(change)})
    figures = result.checks[3].figures
    assert (len(figures), result.checks[4].status) == (8, "pass")
    assert [each.where for each in figures if each.status != "pass"] == adverse


def test_a_column_with_neither_bars_nor_Mn_takes_Mn_from_the_model():
    column = {key: value for key, value in COLUMN.items() if key != "Mn"} | {"name": "C1", "storey": "2F"}
    result = assess(column=[column], model={"file": model()})
    assert result.columns[0]["rot_E"] == approx(0.0535552, rel=1e-4)
    assert "no Mn of its own" in said(result)


@pytest.mark.parametrize(
    ("change", "status"),
    [
        (("END", "END"), "pass"),
        (("RDISTANCE 0.625", "RDISTANCE 0.5"), "review"),
        (("RDISTANCE 1", "RDISTANCE 0.8"), "review"),
        (('"2FC1V" RDISTANCE', '"2FC1F" RDISTANCE'), "review"),
        (("HINGEASSIGN", "$"), "not checked"),
    ],
)
def test_hinge_positions_over_a_sill(change, status):
    assert check(5, model={"file": model(change)}).status == status


@pytest.mark.parametrize("backbone", [{"hinge": "2FC1F"}, {"column": "2F C1", "kind": "moment"}])
@pytest.mark.parametrize(("last", "departure"), [(0.5, 0), (0.8, 0.3), (0.2, 0.3)])
def test_a_response_against_its_backbone(backbone, last, departure):
    # Elastic; on the plateau; unloading; then half-way down from D to E.
    points = [(0, 0.4), (-0.01, -1), (-0.01, -0.3), (-(0.0289415 + 0.0535552) / 2, -last)]
    file = table("r.csv", ["R3 Plastic", "M3 (tf-m)"], *((turn, 8.97331 * share) for turn, share in points))
    found = check(6, column=[NAMED], model={"file": model()}, response=[backbone | {"file": file}])
    assert (found.figures[0].value, found.status) == (approx(departure, abs=0.02), "review" if departure else "pass")


def test_the_structures_mode():
    sound = {"stiffness": [9000, 8000], "strength": [300, 190], "joint": [{"Mn_columns": "30 tf-m", "Mn_beams": 2e6}]}
    found = check(8, **sound)
    # The upper storey takes 7.7 / 11.7 of the base shear.
    assert [each.value for each in found.figures] == approx([30, 9 / 8, 300 / 190 * 7.7 / 11.7])
    assert (adverse(found), found.status) == ([], "review")
    assert adverse(check(8, **sound | {"stiffness": [7000, 8000], "strength": [300, 200]})) == ["2F", "2F"]


def test_reported_figures_are_checked_against_the_curve_and_never_used():
    result = push(Ap=0.45, Vmax=456)
    assert (result.values["Ap"], result.verdict) == (approx(0.27941, rel=1e-4), "fail")
    statuses = {each.rule.name: each.status for verdict in result.checks[9:] for each in verdict.figures}
    assert statuses == {"strength_check": "review", "Vmax_check": "pass", "criterion_2": "fail", "Ap_check": "review"}


def test_the_preliminary_evaluation_needs_no_curve():
    areas = {"beta": 0.9, "tau_column": 5, "A_column": "2 m2", "tau_brick_3": 2, "A_brick_3": 10000, "Is": 80}
    values = assess(SaD_Fu_m=0.4, preliminary=areas).values
    assert (values["Vbs"], values["CDR_preliminary"]) == approx((108, 108 / (1.25 * 0.4 * 1125.604)))
    assert values["Ap_preliminary"] == approx(0.8 * 0.4384)
    assert "preliminary.tau_brick_3: missing" in refused(
        assess, SaD_Fu_m=0.4, preliminary=areas | {"tau_brick_3": None}
    )
