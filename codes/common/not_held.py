"""Saying that an edition's rule is not held, to a user whose inputs ask for it."""

from twseismic.engine import Check, Note, Text


def not_held(name: str, subject: Text, *inputs: str, on: str = "V_design") -> Check:
    wording = Text(
        "This edition's rule on {subject} is not held, so it is not applied.",
        "未收錄本版關於{subject}之規定，故未套用。",
    )
    asked = " or ".join(f"given({each})" for each in inputs)
    return Check(f"{name}_not_held", on=on, when=asked, then=Note("limit", wording.fill(subject=subject)))
