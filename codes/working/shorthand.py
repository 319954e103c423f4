"""Declarations that the working makes many times."""

from twseismic.engine import MISSING, Case, Check, Edition, Note, Text, Working


def any_given(*inputs: str) -> str:
    return "(" + " or ".join(f"given({each})" for each in inputs) + ")"


def reads(law: Edition, name: str, symbol: str) -> bool:
    """Whether the law has a provision for `name`, and that reads `symbol`."""
    return name in law.provisions and symbol in law.provisions[name].names


def requires(name: str, condition: str) -> Working:
    """The law's rule for `name` applies only where the condition holds. Otherwise the symbol is missing."""
    return Working(name, before=[Case(MISSING, when=f"not ({condition})")])


def not_held(name: str, subject: Text, *inputs: str, on: str = "V_design") -> Check:
    """Tells a user whose inputs ask for a rule that the edition's is not held."""
    wording = Text(
        "This edition's rule on {subject} is not held, so it is not applied.",
        "未收錄本版關於{subject}之規定，故未套用。",
    )
    return Check(f"{name}_not_held", on=on, when=any_given(*inputs), then=Note("limit", wording.fill(subject=subject)))
