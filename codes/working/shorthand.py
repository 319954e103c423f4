"""Declarations that the working makes many times."""

from twseismic.engine import MISSING, Case, Check, Declaration, Edition, Note, Supposing, Text, Working


def any_given(*inputs: str) -> str:
    return "(" + " or ".join(f"given({each})" for each in inputs) + ")"


def reads(law: Edition, name: str, symbol: str) -> bool:
    """Whether the law has a provision for `name`, and that reads `symbol`."""
    return name in law.provisions and symbol in law.provisions[name].names


def requires(name: str, condition: str) -> Working:
    """The law's rule for `name` applies only where the condition holds. Otherwise the symbol is missing."""
    return Working(name, before=[Case(MISSING, when=f"not ({condition})")])


def alternative(name: str, suffix: str, note: Note, *, when: str, **supposed: str) -> list[Declaration]:
    """A note on `name` that prints, as `{name_suffix}`, what it would be with the `supposed` values."""
    other = f"{name}_{suffix}"
    return [
        Working(other, Supposing(name, **supposed)),
        # The last test keeps the note silent where that value cannot be computed.
        Check(f"{other}_noted", on=name, when=f"({when}) and {other} >= 0", then=note),
    ]


def not_held(name: str, subject: Text, *inputs: str, on: str = "V_design", when: str = "") -> Check:
    """Tells a user whose inputs ask for a rule that the edition's is not held. Any of `inputs` asks, or `when`."""
    wording = Text(
        "This edition's rule on {subject} is not held, so it is not applied.",
        "未收錄本版關於{subject}之規定，故未套用。",
    )
    note = Note("limit", wording.fill(subject=subject))
    return Check(f"{name}_not_held", on=on, when=when or any_given(*inputs), then=note)
