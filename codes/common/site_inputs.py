"""What the inputs say about the site. An edition decides what it can do with that, but never ignores it."""

from twseismic.codes.symbols.site import NEAR_FAULT_FACTORS, ZONE_COEFFICIENTS
from twseismic.engine import Case, Check, Declaration, Procedure, Provision, Refusal, Text


def _any(name: str, test: str, symbols: tuple[str, ...]) -> Provision:
    return Provision(name, " or ".join(test.format(symbol) for symbol in symbols), clause="2", evidence="derived")


SITE_INPUTS: list[Declaration] = [
    _any("coefficients_given", "given({})", tuple(ZONE_COEFFICIENTS)),
    _any("near_values_given", "given({}_near)", tuple(ZONE_COEFFICIENTS)),
    _any("factors_given", "given({})", NEAR_FAULT_FACTORS),
    _any("factors_raise", "given({0}) and {0} > 1", NEAR_FAULT_FACTORS),
    Provision("distance_given", clause="2", evidence="derived", cases=[
        Case(Procedure(lambda fault_distance: not fault_distance.all_far), when="given(fault_distance)"),
        Case("False"),
    ]),
    Check("microzone_is_in_basin", on="basin", when="given(microzone) and not basin", then=Refusal(Text(
        "is false, but a microzone is given. Remove one of the two.",
        "填為 false，卻又給了 microzone。請刪去其中之一。",
    ))),
]  # fmt: skip
