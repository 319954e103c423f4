"""2.8: when a class 3 use raises the importance factor."""

from twseismic.engine import Case, Provision

# fmt: off
CLASS_3_AREA = Provision("class_3_area", "public_area", clause="2.8", evidence="official")

IMPORTANCE = Provision("I", clause="2.8", evidence="official", steps=True, cases=[
    Case("1.5", when="use_class == 1 or use_class == 2"),
    Case(when="use_class == 3 or use_class == 4", then=[
        Case("1.0", when="class_3_area == 0"),
        Case(when="class_3_area > 0 and class_3_area == floor_area", then=[
            Case("1.25", when="floor_area > 1000"),
            Case("1.0",  when="floor_area <= 1000"),
        ]),
        Case(when="class_3_area > 0 and class_3_area != floor_area", then=[
            Case("1.25", when="class_3_area > 3000 or class_3_area >= 0.20 * floor_area"),
            Case("1.0",  when="class_3_area <= 3000 and class_3_area < 0.20 * floor_area"),
        ]),
    ]),
])
