import pint
import pytest

from twseismic.engine import InputError, Number

THEIRS = pint.UnitRegistry()


@pytest.mark.parametrize(
    ("typed", "unit", "expected"),
    [
        *((f"1420 {name}", "tf", 1420) for name in ("t", "T", "tf", "Tf", "ton", "tonf", "公噸", "噸", "ｔｆ")),
        ("1,420.5tf", "tf", 1420.5), ("１４２０", "tf", 1420), ("\u200b 1420\u00a0tf ", "tf", 1420),
        ("1.42e3", "tf", 1420),
        ("9.80665 KN", "tf", 1), ("2000 kg", "tf", 2), ("2000 kgf", "tf", 2),
        ("280 kgf/cm2", "tf/m2", 2800), ("280 kg/cm²", "tf/m2", 2800), ("1 MPa", "kgf/cm^2", 10.19716),
        ("2 tf-m", "kgf-cm", 200000), ("2 t·m", "tf-m", 2),
        ("360 cm", "m", 3.6), ("15 M", "m", 15), ("15公尺", "m", 15), ("1500 m", "km", 1.5), ("250 m/sec", "m/s", 250),
        ("0.46秒", "s", 0.46), ("980.665 gal", "g", 1), ("5 %", "", 0.05),
        ("1000 lb", "kgf", 453.59237), ("15 Kips", "kN", 66.72332), ("144 in", "m", 3.6576), ("12 FT", "m", 3.6576),
        ("1 kip-ft", "kN-m", 1.355818), ("1 kip/in", "kN/m", 175.1268), ("4000 psi", "MPa", 27.57903),
        ("60 ksi", "kgf/cm2", 4218.417), ("100 psf", "kPa", 4.788026), ("100 ft²", "m2", 9.290304),
    ],
)  # fmt: skip
def test_units_as_engineers_type_them(typed, unit, expected):
    assert Number(unit).read(typed) == pytest.approx(expected)


@pytest.mark.parametrize(
    "raw",
    [
        "1,5 tf", "1 200 tf", "0,500", "1.420,5", "12,34,567", "10² tf", "15 m", "15 slugs", "tf", "", "nan", "1e999",
        "2*3", "5 %", float("nan"), float("inf"), 10**400, True, [1], 1j, THEIRS.Quantity(1, "t"),
        THEIRS.Quantity(1, "A"),
    ],
    ids=lambda raw: repr(raw)[:20],
)  # fmt: skip
def test_what_is_no_force_is_refused(raw):
    with pytest.raises(InputError):
        Number("tf").read(raw)


def test_a_quantity_from_another_registry_means_what_it_means_there():
    assert Number("tf").read(THEIRS.Quantity(9806.65, "N")) == pytest.approx(1)
    assert Number("tf").read(THEIRS.Quantity(1, "ton_force")) == pytest.approx(0.90718474)
    assert Number("m").read(THEIRS.Quantity(10, "ft")) == pytest.approx(3.048)
    assert Number().read(THEIRS.Quantity(4)) == 4
