"""10.2, 10.7.3: one damper, by hand."""

from math import pi

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from tests.helpers import evaluate, refusal, value

LOOP = {"F_plus": 22, "F_minus": -18, "D_plus": 0.025, "D_minus": -0.015, "WD": 0.5}


@pytest.mark.parametrize("edition", ["2022", "2024"])
@pytest.mark.parametrize(
    ("inputs", "force", "equation"),
    [
        ({"device": "displacement", "keff": 2000, "D_device": "-10 mm"}, -20, "10-1"),
        ({"device": "kelvin", "keff": 2000, "D_device": 0.01, "C_device": 100, "v_device": 0.3}, 50, "10-3"),
        ({"device": "maxwell", "C0": 100, "exponent": 0.5, "v_device": 0.25}, 50, "10-6"),
        ({"device": "viscous", "C0": 100, "exponent": 0.5, "v_device": "-25 cm/s"}, -50, "10-7"),
        ({"device": "液態黏滯", "C_device": "980.665 kN-s/m", "v_device": 0.3}, 30, "10-7"),
    ],
)
def test_the_laws(edition, inputs, force, equation):
    step = evaluate(edition, inputs).step("F_device")
    assert (step.value, step.citation.equation) == (approx(force), equation)


def test_a_maxwell_dampers_spring_and_dashpot_share_its_stroke():
    values = evaluate("2024", device="maxwell", keff=2000, C_device=100, v_device=0.5, D_device=0.04).values
    assert (values["Dk"], values["Dc"]) == approx((0.025, 0.015))


def test_an_exponent_is_never_dropped():
    assert refusal("2024", device="viscous", C_device=100, exponent=0.3, v_device=0.5).keys == ("C0",)


@given(st.floats(0, 3), st.floats(0.1, 2))
def test_a_viscous_force_opposes_the_motion_alike_both_ways(velocity, exponent):
    law = {"device": "viscous", "C0": 80, "exponent": exponent}
    forces = [value("2024", "F_device", law, v_device=each) for each in (velocity, -velocity)]
    assert forces == approx([80 * velocity**exponent, -80 * velocity**exponent])


def test_a_viscoelastic_loop():
    values = evaluate("2024", LOOP, device="kelvin", T_test=0.5).values
    loss = 0.5 / (pi * 0.02**2)
    assert (values["K_storage"], values["K_loss"], values["C_device"]) == approx((1000, loss, loss / (4 * pi)))
    assert values["beta_device"] == approx(loss / (2 * 1000))  # Half the loss factor.


def test_a_yielding_loop_needs_no_period():
    result = evaluate("2024", LOOP, device="yielding")
    assert (result.values["keff"], result.values["beta_device"]) == approx((1000, 0.5 / (2 * pi * 1000 * 0.02**2)))
    assert result.step("keff").citation.equation == "10-2"
    assert "K_storage" not in result.values


def test_the_commentarys_material():
    """A pad 10 mm thick on 0.1 m2 has ten times its moduli as stiffnesses: 5.18, 0.48 and 0.31 in MPa."""
    pad = {"K1": "51800 kN/m", "K2": "4800 kN/m", "C2": "3100 kN-s/m", "t_layer": "10 mm", "A_bonded": 0.1}
    values = evaluate("2024", pad).values
    assert [values[name] * 0.00980665 for name in ("G1", "G2", "eta2")] == approx([5.18, 0.48, 0.31])
