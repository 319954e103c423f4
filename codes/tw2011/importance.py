"""2.8: when a class 3 use raises the importance factor."""

from twseismic.codes.common.importance import importance
from twseismic.engine import Case

# fmt: off
IMPORTANCE = importance("2.8", "official", [
    Case("1.0", when="class_3_area == 0"),
    Case(when="class_3_area > 0 and class_3_area == floor_area", then=[
        Case("1.25", when="floor_area > 1000"),
        Case("1.0",  when="floor_area <= 1000"),
    ]),
    Case(when="class_3_area > 0 and class_3_area != floor_area", then=[
        Case("1.25", when="class_3_area > 3000 or class_3_area >= 0.20 * floor_area"),
        Case("1.0",  when="class_3_area <= 3000 and class_3_area < 0.20 * floor_area"),
    ]),
])
