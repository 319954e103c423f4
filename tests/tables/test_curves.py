"""Pushover curves and their drifts. The curve peaks at 344 tf; its drift reaches the limit before that."""

import pytest
import xlsxwriter
from pytest import approx

from tests.tables.saving import Formatted, as_csv, as_workbook, assessed, refusal, said

D = [0, 0.9, 1.6, 2.6, 4.2, 6.5, 9, 11.5, 13, 15, 17]
V = [0, 150, 232, 284, 316, 333, 341, 344, 335, 304, 262]
PER_CENT = [0, 0.176, 0.32, 0.544, 0.928, 1.504, 2.128, 2.784, 3.28, 4.032, 4.88]
HEADER, STEPS = ["Step", "D (cm)", "V (tf)"], [[at, *pair] for at, pair in enumerate(zip(D, V, strict=True))]


def with_column(heading, cells):
    return [[*HEADER, heading], *([*row, cell] for row, cell in zip(STEPS, cells, strict=True))]


@pytest.mark.parametrize("heading", ["最大層間位移角 (%)", "Max Inter-story Drift Ratio [%]", "Drift Y (%)"])
def test_a_drift_column_decides_the_verdict(heading):
    result = assessed(as_csv(with_column(heading, PER_CENT)))
    assert (result.values["CDR"], result.verdict) == (approx(0.932, abs=0.001), "fail")


def test_cells_formatted_as_per_cent_are_divided_once():
    rows = with_column("Drift (%)", [Formatted(each / 100, "0.00%") for each in PER_CENT])
    assert assessed(as_workbook(rows)).values["CDR"] == approx(0.932, abs=0.001)


@pytest.mark.parametrize("heading", ["θmax", "層間變位比", "SDR", "側移率"])
def test_a_column_that_may_be_the_drift_is_never_passed_over(heading):
    file = as_csv(with_column(heading, [each / 100 for each in PER_CENT]))
    assert f'"{heading}" (column D)' in refusal(assessed, file)
    assert assessed({"file": file, "columns": {"drift": "D"}}).verdict == "fail"
    assert f"the column {heading}" in said(assessed({"file": file, "columns": {"drift": ""}}))


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        *((heading, [d / 1080 for d in D]) for heading in ["Roof Drift", "屋頂位移比", "D/H"]),
        ("θmax", [each / 400 for each in PER_CENT]),  # It never reaches the limit of 2 %.
        ("μ", [d / 2.1 for d in D]),
        ("V/W (%)", [v / 12.4 for v in V]),
        ("ξ (%)", [5 + 0.9 * d for d in D]),
    ],
)
def test_a_column_that_cannot_change_the_result_is_left_out(heading, cells):
    result = assessed(as_csv(with_column(heading, cells)))
    assert (result.values["CDR"], f"the column {heading}" in said(result)) == (approx(1.122, abs=0.001), True)


def test_an_unknown_column_does_not_matter_beside_a_table_of_drifts():
    drifts = as_csv([["Step", "Drift (%)"], *enumerate(PER_CENT)], "drifts.csv")
    assert assessed(as_csv(with_column("θ", PER_CENT)), drifts=drifts).values["CDR"] == approx(0.932, abs=0.001)


def test_results_straight_under_a_curve_are_left_out():
    result = assessed(as_csv([HEADER, *STEPS, ["Vmax", "", 344], ["0.8 Vmax", "", 275.2]]))
    assert "rows 13-14" in said(result)


def test_drifts_written_as_fractions():
    per_mille = with_column("層間位移角 (‰)", [10 * each for each in PER_CENT])
    assert assessed(as_csv(per_mille)).values["CDR"] == approx(0.932, abs=0.001)
    cells = [f"1/{100 / each:.1f}" if each else 0 for each in PER_CENT]
    assert assessed(as_csv(with_column("層間位移角", cells))).values["CDR"] == approx(0.932, abs=0.001)
    assert "Did you mean drift" in refusal(assessed, as_csv(with_column("R", cells)))


@pytest.mark.parametrize(
    "rows", [[["階段", "頂層側向位移 (cm)", "基層剪力 (tf)"], *STEPS], [["Δ (cm)", *D], ["V (tf)", *V]]]
)
def test_other_headings_and_a_curve_laid_sideways(rows):
    assert assessed(as_csv(rows)).values["CDR"] == approx(1.122, abs=0.001)


def test_per_cent_without_its_sign_is_refused():
    assert "(cell D5): is too large" in refusal(assessed, as_csv(with_column("Drift", PER_CENT)))


def test_two_curves_that_share_their_steps():
    rows = [["", "X向", "", "Y向"], [*HEADER, *HEADER[1:]], *([*row, row[1], row[2] / 2] for row in STEPS)]
    assert "start at the cells B3, D3" in refusal(assessed, as_csv(rows))
    assert assessed({"file": as_csv(rows), "table": 2}).values["Vmax"] == 172


@pytest.mark.parametrize(
    ("at", "row", "told"),
    [(7, ["Max", 11.5, 344], "A9"), (7, [7, "#REF!", "#REF!"], "B9"), (10, ["", 17, 262], "A12"), (10, [10], "B12")],
)
def test_no_step_is_dropped(at, row, told):
    assert f"(cell {told})" in refusal(assessed, as_workbook([HEADER, *STEPS[:at], row, *STEPS[at + 1 :]]))


def test_a_blank_drift_is_harmless_at_rest_and_in_another_case():
    rows = [["RF", f"PUSHX {at}", each / 100 or ""] for at, each in enumerate(PER_CENT)]
    header, curve = ["Story", "Load Case/Combo", "Drift"], as_csv([HEADER, *STEPS])
    drifts = {"file": as_csv([header, *rows, ["RF", "OTHER 1", ""]], "drifts.csv"), "case": "PUSHX"}
    assert assessed(curve, drifts=drifts).values["CDR"] == approx(0.932, abs=0.001)
    rows[5][2] = ""
    assert "(cell C7): is empty" in refusal(assessed, curve, drifts=as_csv([header, *rows], "drifts.csv"))


REACTIONS = [["Load Case/Combo", "FX", "FY"], ["", "tonf", "tonf"], *([f"PUSH {at}", 1, -v] for at, _, v in STEPS)]
DISPLACEMENTS = [
    ["Story", "Load Case/Combo", "Direction", "Maximum", "Average"], ["", "", "", "mm", "mm"],
    *([storey, f"PUSH {at}", direction, 12 * d * share, 10 * d * share] for at, d, _ in STEPS
      for storey, direction, share in [("RF", "X", 0.01), ("RF", "Y", 1), ("2F", "Y", 0.5)]),
]  # fmt: skip


@pytest.mark.parametrize(
    "files",
    [
        lambda: [as_csv(REACTIONS, "r.csv"), as_csv(DISPLACEMENTS, "d.csv")],
        lambda: as_workbook(DISPLACEMENTS, others=[("reactions", REACTIONS)]),
    ],
)
def test_a_curve_from_base_reactions_and_storey_displacements(files):
    result = assessed(files())
    assert [(100 * step["D"], step["V"]) for step in result.curve] == [approx(pair) for pair in zip(D, V, strict=True)]
    assert 'FY against the displacement "Average" of RF' in said(result)


def test_the_two_tables_must_both_be_there_and_agree():
    reactions = as_csv(REACTIONS, "r.csv")
    assert "no storey displacements" in refusal(assessed, reactions)
    assert "(cell C13): the storey displacements lack" in refusal(assessed, [reactions, as_csv(DISPLACEMENTS[:-3])])
    lower = assessed([reactions, {"file": as_csv(DISPLACEMENTS), "storey": "2F"}])
    assert lower.curve[-1]["D"] == approx(0.085)


def test_one_stray_far_cell_is_refused_before_the_worksheet_is_loaded():
    with xlsxwriter.Workbook("c.xlsx") as book:
        worksheet = book.add_worksheet()
        worksheet.write_row(0, 0, HEADER)
        worksheet.write("AZ1048576", 1)
    assert "out to AZ1048576" in refusal(assessed, "c.xlsx")


def test_the_title_of_the_next_table_is_no_storey():
    header = ["Story", "Load", "Drift"]
    rows = [header, *(["RF", f"PUSHX {at}", each / 100] for at, each in enumerate(PER_CENT))]
    drifts = {"file": as_csv([*rows, ["PUSHY"], header, ["RF", "PUSHY 1", 0.1]], "drifts.csv"), "case": "PUSHX"}
    assert assessed(as_csv([HEADER, *STEPS]), drifts=drifts).verdict == "fail"
