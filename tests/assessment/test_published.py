import pytest

from tests.assessment.published import CASES, rows


@pytest.mark.parametrize("case", CASES.values(), ids=CASES)
def test_every_printed_figure(case):
    found = list(rows([case]))
    assert len(found) >= len(case["printed"])
    for _, _, label, printed, computed in found:
        if isinstance(digits := case["printed"].get(label), str):
            assert f"{computed:.{len(digits.partition('.')[2])}f}" == digits, label
        else:
            assert computed == pytest.approx(printed, rel=case["tolerance"]), label
