"""Any curve and any column, against the method worked by hand."""

from math import atan, pi, radians, sqrt, tan

import numpy as np
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from pytest import approx

from tests.assessment.buildings import assess, table

few = settings(max_examples=40, suppress_health_check=[HealthCheck.function_scoped_fixture])
DAMPING = [0.05, 0.1, 0.2, 0.3, 0.4, 0.5]


def by_hand(weights, heights, D, V, SDS, SD1, kappa):
    w, phi = np.array(weights), np.cumsum(heights)
    Sa = np.array(V) * (w @ phi**2) / (w @ phi) ** 2
    Sd = np.abs(D) * (w @ phi**2) / (phi[-1] * (w @ phi))
    for a, d, area in zip(Sa[1:], Sd[1:], np.cumsum((Sa[1:] + Sa[:-1]) * np.diff(Sd) / 2), strict=True):
        xi = 0.05 + kappa * max(0, (4 * area - 2 * a * d) / (pi * a * d))
        BS = np.interp(xi, DAMPING, [1, 1.33, 1.6, 1.79, 1.87, 1.93])
        B1 = np.interp(xi, DAMPING, [1, 1.25, 1.5, 1.63, 1.7, 1.75])
        T, T0 = 2 * pi * sqrt(d / (a * 981)), SD1 * BS / (SDS * B1)
        yield xi, T, a / (1 + (2.5 / BS - 1) * T / (0.2 * T0)) if T < 0.2 * T0 else BS * a / 2.5 * max(1, T / T0)


@few
@given(
    storeys=st.lists(st.tuples(st.floats(200, 900), st.floats(2.8, 5)), min_size=1, max_size=6),
    # After two steps up, the roof may stand still or step back, and the shear may all but vanish.
    moves=st.lists(st.tuples(st.sampled_from([-0.05, 0, 0.01, 0.9, 6]), st.floats(0.001, 1)), max_size=8),
    first=st.floats(0.5, 3), start=st.floats(-0.05, 0.05),
    SDS=st.floats(0.5, 1.2), T0=st.floats(0.4, 1.6), kappa=st.floats(0, 1),
)  # fmt: skip
def test_any_curve(storeys, moves, first, start, SDS, T0, kappa):
    weights, heights = zip(*storeys, strict=True)
    D = [start, *np.cumsum([first, first, *(move for move, _ in moves)]).tolist()]
    V = [0.4 * sum(weights) * share for share in (0, 0.6, 0.9, *(share for _, share in moves))]
    pushover = {"curve": table("a.csv", ["D (cm)", "V (tf)"], *zip(D, V, strict=True)), "kappa": kappa}
    rows = [{"weight": weight, "height": height} for weight, height in storeys]
    found = assess(SDS=SDS, SD1=SDS * T0, storey=rows, pushover=pushover).curve[1:]
    for step, expected in zip(found, by_hand(weights, heights, D, V, SDS, SDS * T0, kappa), strict=True):
        assert (step["xi_eq"], step["Teq"], step["Ap"]) == approx(expected)


@few
@given(
    h=st.floats(24, 90), b=st.floats(24, 90), fc=st.floats(90, 350), Hn=st.floats(60, 450), s=st.floats(8, 35),
    load=st.floats(0, 0.7), bending=st.floats(0.03, 0.25),
)  # fmt: skip
def test_any_column(h, b, fc, Hn, s, load, bending):
    P, Mn, hoops = load * fc * b * h, bending * fc * b * h**2, 1.43 * 2800 / s
    keys = {"h": h, "b": b, "fc": fc, "Hn": Hn, "s": s, "P": P, "Mn": Mn}
    [found] = assess(column=[keys | {"fyt": 2800, "cover": 4, "d_hoop": 0.95, "Ast": 1.43}]).columns
    d, sigma, ft, Vb = 0.8 * h, load * fc, 1.06 * sqrt(fc), 2 * Mn / Hn
    crack = pi / 4 - atan(sigma / (2 * ft * sqrt(1 + sigma / ft))) / 2
    Vn = 0.53 * (1 + sigma / 140) * sqrt(fc) * b * d + hoops * d / tan(crack)
    dy = Vb * Hn**2 / (0.35 * 15000 * sqrt(fc) * b * h**3)
    ds = max(0.01, 0.03 + 4 * 1.43 / (b * s) - Vb / (133 * b * d * sqrt(fc)) - load / 40)
    t = min(tan(radians(65)), Hn / h)
    k = np.interp(ds / dy, [2, 6], [1, 0.7])
    worn, whole = (0.04 * (1 + t**2) / (t + P / (each * hoops * (h - 8.95) * t)) for each in (k, 1))
    rot_D = max(ds - dy / 2, dy / 2)
    expected = {
        "Vn": Vn / 1000,
        "rot_C": dy / 2,
        "rot_D": rot_D,
        "rot_E": max(worn, rot_D),
        "shear_C": min(whole, 0.04),
    }
    assert {key: found[key] for key in expected} == approx(expected)
    assert found["mode"] == ("shear" if Vb > Vn else "flexure")
