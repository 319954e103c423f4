"""2.7, commentary: over shallow bedrock a site may be designed as one microzone milder. Read in 2022's text."""

from twseismic.engine import Case, Declaration, Provision

# fmt: off
DECLARATIONS: list[Declaration] = [
    Provision("shallow_bedrock", "bedrock_depth < 20",
              clause="2.7", commentary=True, evidence="unconfirmed", assumes={"bedrock_depth": "m"}),
    # The third microzone may then be designed as the general zone beside it.
    Provision("design_microzone", clause="2.7", evidence="official", steps=True, cases=[
        Case("microzone", when="not shallow_bedrock"),
        Case(when="shallow_bedrock", commentary=True, evidence="unconfirmed", then=[
            Case("microzone + 1", when="microzone < 3"),
            Case("microzone",     when="microzone >= 3"),
        ]),
    ]),
]
