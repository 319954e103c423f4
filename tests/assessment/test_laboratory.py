"""The column formulas against laboratory tests, whose statistics the manual gives.

tests/cases/column-tests.csv holds half of the rectangular columns of the PEER Structural Performance Database, as
copied in the public repository migagf/RC_Column_Model, in kgf and cm. Hn is twice the length to the point of
inflection, and `measured` is the largest reported force, not corrected for P-delta.
"""

import csv
import statistics
from pathlib import Path

from tests.assessment.buildings import assess

ROOT = Path(__file__).parents[2]


def test_the_manual_has_the_statistics_of_measured_over_computed_strength():
    with (ROOT / "tests" / "cases" / "column-tests.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    measured = [(float(row.pop("measured")), row.pop("like_old_buildings") == "1") for row in rows]
    computed = [each.values["V_lateral"] for each in assess(column=rows).members]
    ratios = [(force / strength, is_old) for (force, is_old), strength in zip(measured, computed, strict=True)]
    manual = (ROOT / "docs" / "drawings.md").read_text(encoding="utf-8")
    for group in ([each for each, _ in ratios], [each for each, is_old in ratios if is_old]):
        figures = statistics.median(group), statistics.stdev(group) / statistics.mean(group), min(group)
        cells = [len(group), *(f"{each:.2f}" for each in figures), sum(each < 1 for each in group)]
        assert " | ".join(map(str, cells)) in manual
