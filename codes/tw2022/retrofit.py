"""8.5: strengthening that removes a weak storey. Its strength counts the non-structural walls."""

from twseismic.engine import Case, Check, Declaration, Note, Provision, Text

# fmt: off
DECLARATIONS: list[Declaration] = [
    # The clause asks for 80 % of the ratio of strength to design shear that the storey above has.
    Provision("strength_to_add", clause="8.5", evidence="official", steps=True, cases=[
        Case("max(0, 0.8 * above(strength / Vx) * Vx - strength)", when="storeys_up > 1"),
        Case("0",                                                  when="storeys_up <= 1"),
    ]),
    Check("storeys_below", on="strength_to_add", when="sum(strength_to_add * (sum_down(1) - 1)) > 0", clause="8.5",
          then=Note("limit", Text(
              "Strength added to an upper storey can make the one under it weak. Check section 8.5 again with the new "
              "strengths.",
              "上部樓層補強後，其下層可能成為弱層，應以補強後之強度重新檢核 8.5 節。",
          ))),
]
