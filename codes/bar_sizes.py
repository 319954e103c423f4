"""The sizes of reinforcing bars, by their number, in cm."""

import math

DESIGNATIONS = {10: 3, 13: 4, 16: 5, 19: 6, 22: 7, 25: 8, 29: 9, 32: 10, 36: 11}
"""From the D of CNS 560 to the bar's number: D19 is #6."""
AREAS = {3: 0.71, 4: 1.27, 5: 1.99, 6: 2.87, 7: 3.87, 8: 5.07, 9: 6.47, 10: 8.14, 11: 10.07}
"""The nominal areas of main bars, rounded as TEASPA rounds them. Those above #8 were not seen in its output."""


def diameter(number: float) -> float:
    return number * 2.54 / 8


def hoop_area(number: float) -> float:
    """TEASPA takes a hoop's leg as a full circle, and does not round it."""
    return math.pi / 4 * diameter(number) ** 2
