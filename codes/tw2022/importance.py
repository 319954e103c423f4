"""2.8: a class 3 use under 1,000 m2 never raises the importance factor."""

from twseismic.engine import Case, Provision

# fmt: off
IMPORTANCE = Provision("I", clause="2.8", evidence="official", steps=True, cases=[
    Case("1.5", when="use_class == 1 or use_class == 2"),
    Case(when="use_class == 3 or use_class == 4", then=[
        Case("1.0",  when="class_3_area < 1000"),
        Case("1.25", when="class_3_area >= 3000"),
        Case(when="1000 <= class_3_area < 3000", then=[
            Case("1.25", when="class_3_area >= 0.20 * floor_area"),
            Case("1.0",  when="class_3_area < 0.20 * floor_area"),
        ]),
    ]),
])
