"""A boring log and liquefaction on the page."""

import pytest

from twseismic.model.edition import edition
from twseismic.web.pasting import pasted_rows

pytestmark = pytest.mark.xdist_group("browser")

SURVEY = "孔號,深度,USCS,N值,單位重,細料含量,地下水位\nB1,20,CL,8,1.8,90,2\nB2,6,SM,5,1.9,20,1\nB2,20,SM,>50,2,20,1\n"


def test_a_pasted_log_is_read_as_its_file_is():
    rows, _ = pasted_rows(edition().rules.symbols["layer"], "上限深度\t下限深度\tUSCS\tN值\tPI\n1.05\t1.5\tSM\t>50\tNP")
    assert rows == [{"soil": "SM", "N": ">50", "thickness": "1.5", "depth": "1.275", "PI": "0"}]


def test_a_hole_is_picked_and_judged(user, tmp_path):
    (tmp_path / "survey.csv").write_text(SURVEY, encoding="utf-8")
    user.upload('[id="input:boring_log"]', tmp_path / "survey.csv")
    assert "B1, B2" in user.message("boring_log")
    user.type("boring_log.hole", "B2")
    user.field("liquefaction").select_option("HBF")
    user.page.wait_for_selector("#details >> text=too dense to liquefy")
    assert "layer 1 in the design earthquake" in user.text("#details")
    assert user.page.eval_on_selector("#details img", "image => image.decode().then(() => image.naturalWidth)") > 500
