"""The cycles that the provisions take from a test's record."""

from __future__ import annotations

import statistics
from functools import lru_cache
from typing import TYPE_CHECKING, Any

from attrs import evolve, frozen

from twseismic.codes.symbols.recordings import Recording
from twseismic.engine import InputError, Text, units
from twseismic.engine.declarations.domains import RowValues
from twseismic.limits import check_count

if TYPE_CHECKING:
    from twseismic.codes.working.loops import Loop

_LONGEST_STROKE = 2.0


@frozen(eq=False)
class Loops:
    """A record in tf and m, and some of its cycles."""

    force: Any
    displacement: Any
    time: tuple[float, ...]
    cycles: tuple[Loop, ...]
    wild_points: int
    swings_left_out: int
    """The swings before the first full cycle and after the last."""

    def __str__(self) -> str:
        return str(len(self.cycles))


def _recorded(unit: str, key: str, example: str) -> str:
    if not unit:
        text = Text(
            'missing, and the record does not say. Give it, or put it in the heading, as in "{example}".',
            "未填，且試驗紀錄未標示單位。請補上，或寫在標題中，如「{example}」。",
        )
        raise InputError.of(text.fill(example=example), key)
    return unit


def recorded_force_unit(test_record: Recording) -> str:
    return _recorded(test_record.force_unit, "test_force_unit", "force (kN)")


def recorded_length_unit(test_record: Recording) -> str:
    return _recorded(test_record.length_unit, "test_length_unit", "displacement (mm)")


@lru_cache(maxsize=4)
def all_loops(test_record: Recording, test_force_unit: str, test_length_unit: str, device: str) -> Loops:
    """Splits the record into full cycles, and measures each."""
    import numpy as np

    from twseismic.codes.working.loops import find_swings, measure, without_spikes, work

    as_recorded = np.array([test_record.force, test_record.displacement])
    force, displacement = map(without_spikes, as_recorded)
    wild = int((as_recorded != [force, displacement]).any(axis=0).sum())
    force = force * units.convert(1.0, test_force_unit, "tf")
    displacement = displacement * units.convert(1.0, test_length_unit, "m")
    if (reach := float(np.abs(displacement).max(initial=0))) > _LONGEST_STROKE:
        text = Text(
            "its displacement reaches {reach} m, which no damper's does. Check the column and its unit.",
            "位移達 {reach} m，超出消能元件之合理範圍；請檢查欄位及單位。",
        )
        raise InputError.of(text.fill(reach=reach), "damper_test")
    if work(force, displacement) < 0:  # The load cell counts the other way.
        force = -force
    swings = find_swings(displacement)
    check_count("cycle", swings[1::2], "damper_test")
    cycles = measure(force, displacement, swings, rate_dependent=device != "displacement")
    if not cycles:
        raise InputError.of(Text(
            "holds no full cycle. The displacement must swing to both sides of zero.",
            "找不到完整之循環；位移須於零之兩側反覆。",
        ), "damper_test")  # fmt: skip
    left_out = sum(last < cycles[0].start or first > cycles[-1].end for first, last in swings)
    return Loops(force, displacement, test_record.time, cycles, wild, left_out)


def chosen_loops(loops_found: Loops, test_cycles: tuple[int, int]) -> Loops:
    first, last = test_cycles
    if last > len(loops_found.cycles):
        text = Text("the record has only {count} full cycles.", "紀錄中僅有 {count} 個完整循環。")
        raise InputError.of(text.fill(count=len(loops_found.cycles)), "test_cycles")
    return evolve(loops_found, cycles=loops_found.cycles[first - 1 : last])


def cycles(loops: Loops) -> RowValues:
    """Each cycle's peaks, area and forces at zero displacement."""
    fields = ("number", "D_plus", "D_minus", "F_plus", "F_minus", "WD", "F0_max", "F0_min", "F_drop")
    return RowValues(tuple((name, tuple(float(getattr(each, name)) for each in loops.cycles)) for name in fields))


def period(loops: Loops) -> float:
    """Twice the mean time from one peak of a cycle to its other, which no pause between cycles lengthens."""
    import numpy as np

    if loops.time and (np.diff(loops.time) >= 0).all():
        times = np.interp([each.peaks for each in loops.cycles], np.arange(len(loops.time)), loops.time)
        if (half := float(np.diff(times).mean())) > 0:
            return 2 * half
    text = Text(
        "missing, and the record has no rising time column. Give it.", "未填，且試驗紀錄沒有遞增之時間欄，請補上。"
    )
    raise InputError.of(text, "T_test")


def fewest_points(loops: Loops) -> float:
    """Both ends count, and the one point by which noise may shift them."""
    return min(each.end - each.start + 2 for each in loops.cycles)


def wild_points(loops: Loops) -> float:
    return loops.wild_points


def swings_left_out(loops: Loops) -> float:
    return loops.swings_left_out


def waveform_departure(loops: Loops) -> float:
    """That of the median cycle, for the first and last may be ramps."""
    from twseismic.codes.working.loops import departure_from_a_sine

    return statistics.median(departure_from_a_sine(loops.displacement, each) for each in loops.cycles)
