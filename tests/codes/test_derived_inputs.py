import pytest
from pytest import approx

from tests.helpers import COEFFICIENTS, EDITIONS, FRAME, column, evaluate, notes, refusal, value
from twseismic.codes.symbols.soils import read_soil


@pytest.mark.parametrize("edition", EDITIONS)
def test_importance_by_class(edition):
    assert [value(edition, "I", use_class=each, floor_area=5000) for each in (1, "第二類", 3, 4)] == [
        1.5,
        1.5,
        1.25,
        1.0,
    ]


@pytest.mark.parametrize(
    ("total", "public", "in_2011", "from_2022"),
    [
        (999, 999, 1.0, 1.0), (1000, 1000, 1.0, 1.25), (1001, 1001, 1.25, 1.25), (2000, 900, 1.25, 1.0),
        (5000, 1000, 1.25, 1.25), (5001, 1000, 1.0, 1.0), (30000, 3000, 1.0, 1.25), (30000, 3001, 1.25, 1.25),
    ],
)  # fmt: skip
def test_each_editions_rule_for_mixed_use(total, public, in_2011, from_2022):
    areas = {"use_class": 4, "floor_area": total, "public_area": public, "assembly_area": public}
    assert [value(edition, "I", areas) for edition in ("2011", "2022", "2024")] == [in_2011, from_2022, from_2022]


def test_2024_counts_places_of_assembly_only():
    areas = {"use_class": 4, "floor_area": "3000 坪", "public_area": 4000}
    assert [value(edition, "I", areas, assembly_area=500) for edition in ("2022", "2024")] == [1.25, 1.0]
    assert "give assembly_area" in notes(evaluate("2024", areas, outputs=["I"]), "assumed")


def test_what_importance_cannot_be_derived_from():
    assert "mixed use is not held" in str(refusal("2006", outputs=["I"], use_class=4, public_area=500))
    assert "not held" in notes(evaluate("1997", outputs=["I"], use_class=3), "assumed")
    assert refusal("2024", outputs=["I"], use_class=3).keys == ("floor_area",)
    assert refusal("2022", outputs=["I"], use_class=4, floor_area=900, public_area=1000).keys == ("floor_area",)


@pytest.mark.parametrize("edition", ["1997", "2024"])
def test_additions_to_the_weight(edition):
    additions = {"partition_area": 200, "storage_load": 80, "contents": "5000 kg"}
    assert value(edition, "W", additions, dead_load=100) == approx(100 + 15 + 20 + 5)
    rows = [{"height": 3, "weight": 100, **additions}, {"height": 3, "weight": 60}]
    result = evaluate(edition, FRAME, microzone=1, storey=rows, hn=None, W=None)
    assert (column(result, "Wx"), result.values["W"]) == (approx([140, 60]), approx(200))
    assert refusal(edition, outputs=["W"], W=100, partition_area=200).keys == ("partition_area",)


def layers(*rows):
    return {"layer": [dict(zip(("thickness", "soil", "N", "qu", "Vs"), row, strict=False)) for row in rows]}


def test_vs30_from_a_log():
    log = layers((3, "clay", 1, 0.5), (7, "sand", 8), (10, "clay", 8), (15, "gravel", None, None, 400), (5, "rock"))
    result = evaluate("2024", log, outputs=["site_class"])
    assert result.values["vs30"] == approx(30 / (3 / (120 * 0.5**0.36) + 7 / 160 + 10 / 200 + 10 / 400))
    assert (result.values["site_class"], result.notes) == (2, ())
    assert value("2020-vs30", "Fv_D", COEFFICIENTS, layers((30, None, None, None, 260))) == approx(1.3)


@pytest.mark.parametrize(
    ("rows", "vs30", "said"),
    [
        ([(10, "sand", 8), (10, "clay", 8)], 30 / (10 / 160 + 20 / 200), "ends at 20 m"),
        ([(15, "sand", 64), (15, "clay", 27)], 2 / (1 / (80 * 50 ** (1 / 3)) + 1 / (100 * 25 ** (1 / 3))),
         "layers 1, 2, N is above"),
        ([(30, "sand", 0)], 80, "N is below"),
    ],
)  # fmt: skip
def test_a_short_log_and_an_n_out_of_range_are_said(rows, vs30, said):
    result = evaluate("2024", layers(*rows), outputs=["vs30"])
    assert result.values["vs30"] == approx(vs30)
    assert said in notes(result, "assumed")


def test_soils_by_their_last_noun():
    words = {
        "clay": ["CL", "粉土質黏土", "砂質粘土層", "Sandy Clay", "粘性土層", "粉土質黏土夾砂", "clay with sand"],
        "sand": ["SM", "sp-sm", "粉土質細砂", "砂質土層", "clayey sand", "砂夾黏土", "含礫石細砂"],
    }
    assert {kind: {read_soil(word) for word in each} for kind, each in words.items()} == {
        "clay": {"clay"},
        "sand": {"sand"},
    }
    neither = ["ML", "砂質粉土", "卵礫石", "砂岩", "sandstone", "卵礫石夾砂", "砂與黏土互層", "sand and clay"]
    assert list(map(read_soil, neither)) == neither


@pytest.mark.parametrize(("microzone", "depth", "corner"), [(1, 19, 1.3), (2, 19, 1.05), (3, 19, 1.05), (1, 20, 1.6)])
def test_shallow_bedrock_steps_a_microzone_down(microzone, depth, corner):
    result = evaluate("2024", outputs=["T0_D", "T0_M"], microzone=microzone, bedrock_depth=depth)
    assert (result.values["T0_D"], result.values["T0_M"], bool(result.notes)) == (corner, corner, depth < 20)


def test_2006_does_not_step_down():
    result = evaluate("2006", outputs=["T0_D"], microzone=1, bedrock_depth=5)
    assert result.values["T0_D"] == 1.6
    assert "not held" in notes(result, "limit")
