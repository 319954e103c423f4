"""One warm `evaluate` against the same chain in plain Python, as a ratio of CPU time in one run.

The chain is the 2024 design base shear of an RC frame away from faults. Every call has a new random building, so no
result can be remembered. Townships do recur, and the engine remembers how it read a name.
"""

import math
import random
import time
from collections.abc import Callable
from typing import Any

import twseismic

ROUNDS = 60
CALLS = 100
RELEASE = [25, 66, 57, 108, 34, 82, 65, 124]
"""The ratios of release 97edb61, in the order of the rows that are printed."""
TARGET = 3
EDITION = twseismic.edition("2024")
COEFFICIENTS = ("SS_D", "S1_D", "SS_M", "S1_M")
ZONES = {
    row["township"]: tuple(row[name] for name in COEFFICIENTS)
    for row in EDITION.rules.tables["zones"].rows
    if not row["faults"]
}
Building = dict[str, Any]


def level(ss: float, s1: float, site_class: int, T: float, R: float) -> tuple[float, float]:
    if site_class == 2:
        ss *= 1.1 if ss <= 0.6 else 1.0 if ss >= 0.7 else 1.7 - ss
        s1 *= 1.5 if s1 <= 0.3 else 1.1 if s1 >= 0.5 else 2.1 - 2 * s1
    elif site_class == 3:
        ss *= 1.2 if ss <= 0.6 else 1.0 if ss >= 0.8 else 1.8 - ss
        s1 *= 1.8 if s1 <= 0.3 else 1.4 if s1 >= 0.5 else 2.4 - 2 * s1
    t, q = T * ss / s1, math.sqrt(2 * R - 1)
    Sa = ss * (0.4 + 3 * t if t <= 0.2 else 1.0 if t <= 1 else 1 / t if t <= 2.5 else 0.4)
    Fu = (
        R if t >= 1 else q + (R - q) * (t - 0.6) / 0.4 if t >= 0.6 else q if t >= 0.2 else q + (q - 1) * (t - 0.2) / 0.2
    )
    x = Sa / Fu
    return (x if x <= 0.3 else 0.52 * x + 0.144 if x < 0.8 else 0.7 * x), Fu


def by_hand(b: Building) -> float:
    """It checks no input, and keeps no step and no note."""
    SS_D, S1_D, SS_M, S1_M = ZONES[b["location"]] if "location" in b else (b["SS_D"], b["S1_D"], b["SS_M"], b["S1_M"])
    site_class, R, T = b["site_class"], b["R"], min(b["T_dyn"], 1.4 * 0.07 * b["hn"] ** 0.75)
    design, Fu = level(SS_D, S1_D, site_class, T, 1 + (R - 1) / 1.5)
    maximum, _ = level(SS_M, S1_M, site_class, T, R)
    return b["I"] / b["alpha_y"] * b["W"] * max(design / 1.4, maximum / 1.4, design * Fu / 4.2)


def building(draw: random.Random, by_location: bool) -> Building:
    township = draw.choice(list(ZONES))
    scaled = {name: value * draw.uniform(0.9, 1.1) for name, value in zip(COEFFICIENTS, ZONES[township], strict=True)}
    return ({"location": township} if by_location else scaled) | {
        "site_class": draw.randint(1, 3),
        "frame": "rc",
        "hn": draw.uniform(3, 60),
        "T_dyn": draw.uniform(0.1, 2),
        "W": draw.uniform(100, 20_000),
        "I": draw.choice([1.0, 1.25, 1.5]),
        "R": draw.uniform(1.6, 4.8),
        "alpha_y": draw.uniform(1, 1.5),
    }


def through_the_engine(outputs: list[str] | None, with_steps: bool) -> Callable[[Building], float]:
    """`evaluate` reads and checks the inputs, finds each value, records the case taken and the names read, and makes
    the notes. Reading `values` then builds a dictionary, and reading `steps` a `Step` for each line."""

    def run(b: Building) -> float:
        result = EDITION.evaluate(outputs, **b)
        _ = result.notes, with_steps and result.steps
        return result.values["V_design"]

    return run


def timed(function: Callable[[Building], float], buildings: list[Building]) -> tuple[float, list[float]]:
    start = time.process_time()
    forces = [function(each) for each in buildings]
    return (time.process_time() - start) / len(buildings), forces


def measure(function: Callable[[Building], float], by_location: bool, draw: random.Random) -> tuple[float, float]:
    rounds = []
    for _ in range(ROUNDS):
        buildings = [building(draw, by_location) for _ in range(CALLS)]
        (hand, expected), (engine, found) = timed(by_hand, buildings), timed(function, buildings)
        if not all(map(math.isclose, found, expected)):
            raise SystemExit("The engine and the hand-written function disagree.")
        rounds.append((hand, engine))
    # The best round of each. A busy machine interrupts the longer one more often, which would skew a median.
    hand, engine = map(min, zip(*rounds, strict=True))
    return hand, engine


def main() -> None:
    draw, released = random.Random(1), iter(RELEASE)
    print(f"{'site':13}{'outputs':14}{'then read':22}{'by hand':>8}{'evaluate':>11}{'ratio':>7}{'release':>9}")
    for by_location in (False, True):
        for outputs in (["V_design"], None):
            for with_steps in (False, True):
                site, read = "location" if by_location else "coefficients", "values, notes" + ", steps" * with_steps
                hand, engine = measure(through_the_engine(outputs, with_steps), by_location, draw)
                figures = f"{hand * 1e6:5.2f} us {engine * 1e6:7.1f} us {engine / hand:5.0f}x"
                print(f"{site:13}{outputs!s:14}{read:22}{figures}{engine / hand / next(released):8.1f}x")
    print(f"The target is at most {TARGET}x the release.")


if __name__ == "__main__":
    main()
