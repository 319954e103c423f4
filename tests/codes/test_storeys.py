import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from tests.helpers import COEFFICIENTS, EDITIONS, FRAME, column, evaluate, notes, refusal, storeys, value

BASIN = {**FRAME, "microzone": 2, "T_v": 0.3}
# Wh is 300, 600 and 600 of 1500. With T = 1 s, Ft is 7 of the 100 tf.
THREE = {**BASIN, **storeys(100, 100, 200 / 3), "V_design": 100, "T": 1.0}


@pytest.mark.parametrize("edition", EDITIONS)
def test_forces_shears_and_moments(edition):
    result = evaluate(edition, THREE)
    assert column(result, "elevation") == [3, 6, 9]
    assert column(result, "Fx") == approx([18.6, 37.2, 37.2])
    assert column(result, "Vx") == approx([100, 81.4, 44.2])
    assert column(result, "Mx") == approx([18.6 * 3 + 37.2 * 6 + 44.2 * 9, 37.2 * 3 + 44.2 * 6, 44.2 * 3])
    assert ("Fx" in notes(result, "unconfirmed")) == (edition in ("1997", "1999", "2006"))


@given(
    st.sampled_from(EDITIONS),
    st.lists(st.fixed_dictionaries({"height": st.floats(2, 8), "weight": st.floats(1, 5000)}), min_size=1, max_size=40),
    st.sampled_from([{"microzone": 1}, {**COEFFICIENTS, "Z": 0.28, "site_class": 3}]),
    st.floats(0.1, 8),
)
def test_the_storey_forces_sum_to_the_base_shear(edition, rows, site, period):
    result = evaluate(edition, FRAME, site, storey=rows, hn=None, W=None, T_dyn=period)
    base_shear, roof = result.values["V_design"], result.values["Ft"]
    assert sum(column(result, "Fx")) + roof == approx(base_shear)
    assert column(result, "Vx")[0] == approx(base_shear)
    lever = sum(each["Fx"] * each["elevation"] for each in result.storeys) + roof * result.values["hn"]
    assert column(result, "Mx")[0] == approx(column(result, "tau")[0] * lever)


def test_tau_counts_the_storeys_above_the_foot():
    tau = column(evaluate("2024", BASIN, storeys(*[100] * 22)), "tau")[::-1]
    assert [tau[above - 1] for above in (1, 10, 11, 15, 19, 20, 22)] == approx([1, 1, 0.98, 0.9, 0.82, 0.8, 0.8])


def test_diaphragm_force_and_its_bounds():
    # SDS I = 0.6, so the coefficient stays from 0.09 to 0.18.
    def coefficients(force):
        return [each["Fpx"] / each["Wx"] for each in evaluate("2024", THREE, V_design=force).storeys]

    assert coefficients(20) == approx([0.09, 0.2 * 81.4 / (500 / 3), 0.2 * 44.2 / (200 / 3)])
    assert coefficients(100) == approx([0.18] * 3)


def test_accidental_torsion():
    plain = evaluate("2024", THREE, plan_width="20 m")
    assert column(plain, "Mt") == approx([18.6, 37.2, 44.2])
    assert "Ax = 1" in notes(plain, "assumed")
    assert notes(evaluate("2024", THREE, plan_width=20, regular=True), "assumed") == ""
    edges = {"displacement_avg": [0.01, 0.02, 0.03], "displacement_max": [0.011, 0.03, 0.075]}
    twisted = evaluate("2024", THREE, edges, plan_width=[20, 20, 10])
    assert column(twisted, "Ax") == approx([1, (1.5 / 1.2) ** 2, 3])
    assert column(twisted, "Mt") == approx([18.6, 37.2 * 1.5625, 44.2 * 0.5 * 3])


def test_torsional_irregularity_without_displacements_gives_no_unamplified_torque():
    error = refusal("2024", THREE, plan_width=20, drift_avg=0.01, drift_max=0.015)
    assert set(error.keys) == {"displacement_max", "displacement_avg"}


def test_basement_forces():
    floors = {"basement": [{"depth": 8, "weight": 1000}, {"depth": "25 m", "weight": 500}], "I": 1.25}
    first, second = evaluate("2024", BASIN, floors).basements
    assert (first["K"], first["Fb"], first["Fb_moderate"], first["Fb_M"]) == approx((0.06, 60, 60 / 3.5, 80))
    assert second["Fb"] == approx(0.1 * 0.5 * 0.6 * 1.25 * 500)
    general = evaluate("2024", FRAME, COEFFICIENTS, floors, site_class=1).basements[0]
    assert general["Fb_moderate"] == approx(0.08 * 0.7 * 1.25 * 1000 / 4.2)


def test_vertical_coefficient_of_a_column():
    assert value("2024", "Kz_column", BASIN) == approx(0.4 * 0.6 / (2 * 1.5))
    near = {"location": "花蓮市", "fault_distance": 1, "site_class": 1}
    assert value("2024", "Kz_column", FRAME, near) == approx(0.8 * 1.14 / (3 * 1.5))


@pytest.mark.parametrize(
    "asking",
    [
        {"plan_width": 20}, {"stiffness": 1e5}, {"separation": 0.1}, {"V_dynamic": 80}, {"damping": 0.1},
        {"bedrock_depth": 10}, {"basement": [{"depth": 3, "weight": 100}]},
    ],
)  # fmt: skip
def test_1997_says_which_rules_it_does_not_hold(asking):
    result = evaluate("1997", THREE, asking)
    assert "so it is not applied" in notes(result, "limit")
    assert "so it is not applied" not in notes(evaluate("1997", THREE), "limit")
