"""2.7, commentary: over shallow bedrock a site may be designed as one microzone milder. Read in 2022's text."""

from twseismic.engine import Case, Note, Provision, Text

# fmt: off
DESIGN_MICROZONE = Provision("design_microzone", clause="2.7", evidence="official", assumes={"bedrock_depth": "m"},
                             cases=[
    Case("microzone", when="not given(bedrock_depth) or bedrock_depth >= 20 or microzone > 3"),
    Case("microzone + 1", when="microzone < 3", evidence="unconfirmed", note=Note("limit", Text(
        "With bedrock at {bedrock_depth}, microzone {microzone} is designed as {design_microzone}. "
        "The depth must be shown by a reliable method.",
        "基盤深度 {bedrock_depth}，微分區 {microzone} 改依微分區 {design_microzone} 設計；基盤深度須以可信方法證實。",
    ))),
    Case("microzone", when="microzone == 3", note=Note("limit", Text(
        "With bedrock at {bedrock_depth}, microzone 3 may be designed as a general zone, but is not here. To do so, "
        "give the four coefficients of the nearby general zone and the site class, and no microzone.",
        "基盤深度 {bedrock_depth}，臺北三區得依一般震區設計，但此處仍依臺北三區。"
        "如欲採用，請填相鄰一般震區之四個係數及地盤種類，且不填 microzone。",
    ))),
])
