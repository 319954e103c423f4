"""Quantities as engineers type them. pint converts here, on the way in and out, and nowhere else."""

from __future__ import annotations

import re
import sys
from functools import cache, lru_cache
from typing import Any

from twseismic.engine.errors import InputError
from twseismic.engine.text import Text, plain

# A closed registry: pint's own reads t as a mass, T as tesla, ton as 907 kg and gal as a gallon.
_DEFINITIONS = """
meter = [length] = m = metre
second = [time] = s
kilogram = [mass]
[force] = [mass] * [length] / [time] ** 2
gram = kilogram / 1000
millimeter = meter / 1000 = mm
centimeter = meter / 100 = cm
kilometer = 1000 * meter = km
millisecond = second / 1000 = ms
square_meter = meter ** 2
ping = 400 / 121 * square_meter
radian = [] = rad
percent = 0.01
permille = 0.001
standard_gravity = 9.80665 * meter / second ** 2 = g
galileo = centimeter / second ** 2 = gal
newton = kilogram * meter / second ** 2 = N
kilonewton = 1000 * newton = kN
meganewton = 1000000 * newton = MN
force_kilogram = standard_gravity * kilogram = kgf = kilogram_force
force_metric_ton = 1000 * force_kilogram = tf = tonf = metric_ton_force
pascal = newton / meter ** 2 = Pa
kilopascal = 1000 * pascal = kPa
megapascal = 1000000 * pascal = MPa
inch = 0.0254 * meter
foot = 12 * inch = ft
force_pound = 0.45359237 * force_kilogram = lbf
kip = 1000 * force_pound
psi = force_pound / inch ** 2
ksi = kip / inch ** 2
psf = force_pound / foot ** 2
ksf = kip / foot ** 2
"""

# Letter case is ignored. Tonnes, kilograms and pounds are forces, as they are on a drawing.
_SPELLINGS = {
    "tf": "tf t ton tons tonf tonne tonnes 噸 公噸 噸力 公噸力",
    "kgf": "kgf kg 公斤 公斤力",
    "N": "n newton 牛頓",
    "kN": "kn kilonewton 千牛頓",
    "MN": "mn",
    "m": "m meter meters metre metres 公尺 米",
    "cm": "cm 公分",
    "mm": "mm 公釐 毫米",
    "km": "km 公里",
    "square_meter": "平方公尺 平方米",
    "ping": "坪 ping",
    "s": "s sec second seconds 秒",
    "ms": "ms",
    "g": "g",
    "gal": "gal",
    "Pa": "pa",
    "kPa": "kpa",
    "MPa": "mpa",
    "kip": "kip kips 千磅",
    "lbf": "lbf lb lbs pound pounds 磅",
    "inch": "in inch inches 吋 英吋 英寸",
    "ft": "ft foot feet 呎 英呎 英尺",
    "psi": "psi",
    "ksi": "ksi",
    "psf": "psf",
    "ksf": "ksf",
    "rad": "rad",
    "percent": "%",
    "permille": "‰",
}
_UNIT_BY_SPELLING = {spelling: unit for unit, spellings in _SPELLINGS.items() for spelling in spellings.split()}

_NUMBER = r"[-+]?(?:(?:[1-9][0-9]{0,2}(?:,[0-9]{3})+|[0-9]+)(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
_QUANTITY = re.compile(rf"({_NUMBER})\s*((?:[^\W\d_]|[%‰]).*)?")
_FACTOR = re.compile(r"([^\W\d_]+|[%‰])\^?([1-4])?")
_SUPERSCRIPTS = str.maketrans({digit: f"^{value}" for value, digit in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")} | {"−": "-"})


@cache
def _registry() -> Any:
    import pint

    registry: Any = pint.UnitRegistry(None)
    registry.load_definitions(_DEFINITIONS.splitlines())
    return registry


def quantity(magnitude: Any, unit: str) -> Any:
    """A pint quantity."""
    return _registry().Quantity(magnitude, _for_pint(unit))


def is_quantity(value: object) -> bool:
    pint = sys.modules.get("pint")  # Nobody holds a quantity before pint is imported.
    return pint is not None and isinstance(value, pint.Quantity)


def magnitude(value: Any, unit: str) -> Any:
    """The magnitude in `unit` of a quantity from any registry."""
    base = value.to_base_units()
    powers = dict(base.unit_items())
    if not all(name in _registry() for name in powers):
        raise _wrong_dimension(str(value.units), unit)
    spelled = " * ".join(f"{name} ** {power}" for name, power in powers.items())
    return base.magnitude * _factor(spelled, str(value.units), unit)


def parse(typed: str, unit: str) -> float:
    """The magnitude in `unit` of text like `1,420 tf`. A bare number is in `unit` already."""
    match = _QUANTITY.fullmatch(plain(typed.translate(_SUPERSCRIPTS)))
    if not match:
        raise InputError.of(
            Text(
                '"{typed}" is not a number. Write it like 1200.5 or 1,200.5: a point for decimals, no spaces inside.',
                "「{typed}」不是數值。請寫成 1200.5 或 1,200.5：小數點用「.」，數字中間不留空格。",
            ).fill(typed=typed)
        )
    number = float(match[1].replace(",", ""))
    return convert(number, match[2], unit) if match[2] else number


def convert(number: float, source: str, target: str) -> float:
    return number if source == target else number * _factor(_for_pint(source), source, target)


@lru_cache(maxsize=1024)
def _factor(for_pint: str, typed: str, target: str) -> float:
    one = _registry().Quantity(1.0, for_pint)
    if not one.is_compatible_with(_for_pint(target)):
        raise _wrong_dimension(typed, target)
    return float(f"{one.m_as(_for_pint(target)):.15g}")  # Rounded, so that 1000 m is exactly 1 km.


def powers(typed: str) -> dict[str, int]:
    """The power of each unit in `kgf/cm2` or `tf-m`."""
    found: dict[str, int] = {}
    for position, part in enumerate(typed.replace("**", "^").split("/") if typed else []):
        for word in re.split(r"[-*·⋅.\s]+", part.strip()):
            match = _FACTOR.fullmatch(word)
            if not match or match[1].lower() not in _UNIT_BY_SPELLING:
                known = [
                    unit.replace("percent", "%").replace("permille", "‰") for unit in _SPELLINGS if "_" not in unit
                ]
                text = Text('"{unit}" is not a known unit. Use {known}.', "無法辨識單位「{unit}」。可用 {known}。")
                raise InputError.of(text.fill(unit=typed, known=known))
            unit = _UNIT_BY_SPELLING[match[1].lower()]
            found[unit] = found.get(unit, 0) + int(match[2] or 1) * (-1 if position else 1)
    return found


def _for_pint(typed: str) -> str:
    return " * ".join(f"{unit} ** {power}" for unit, power in powers(typed).items() if power)


def _wrong_dimension(typed: str, target: str) -> InputError:
    text = (
        Text(
            '"{typed}" cannot be converted to {target}. Check the unit.', "「{typed}」無法換算為 {target}，請檢查單位。"
        )
        if target
        else Text('takes no unit. Leave out "{typed}".', "此值沒有單位，請刪去「{typed}」。")
    )
    return InputError.of(text.fill(typed=typed, target=target))
