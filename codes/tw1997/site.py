"""2.3: the zone coefficient. The zoning, the soil types and the outline of the Taipei basin are not held."""

from twseismic.engine import Case, Declaration, Provision

# fmt: off
DECLARATIONS: list[Declaration] = [
    # These stand in a designer's account of the code, not in the pages of it that were read.
    Provision("Z", clause="2.3", evidence="secondary", cases=[
        Case("0.33", when="zone == '1A'"),
        Case("0.28", when="zone == '1B'"),
        Case("0.23", when="zone == '2'"),
        Case("0.18", when="zone == '3'"),
    ]),
]
