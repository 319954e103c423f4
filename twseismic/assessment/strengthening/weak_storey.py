"""Section 8.5: the strength that each storey lacks before it stops being a weak storey."""

from __future__ import annotations

from collections.abc import Sequence

from attrs import frozen

from twseismic import engine
from twseismic.assessment.method_run import MethodRun
from twseismic.engine import InputError, Note, Problem, Text
from twseismic.engine.declarations.criteria import NOT_CHECKED
from twseismic.model.result import Result

_FROM_MEMBERS = Note("assumed", Text(
    "Section 8.5 is judged on the columns and walls that are listed, but it must count non-structural walls too. "
    "Partitions above an open ground storey, as of shops or an arcade, can make that storey the weak one.",
    "8.5 節僅依所列之柱及牆判定，惟規範要求一併計入非結構牆。一樓為店面或騎樓而上層牆多者，計入後一樓可能才是弱層。",
), advice=Text(
    "List them as [[wall]], or give each storey's strength.",
    "請以 [[wall]] 列出，或直接填各層之 strength。",
), unsafe=True)  # fmt: skip


@frozen
class WeakStoreyCheck:
    verdict: str
    working: Result | None = None
    notes: Sequence[Note] = ()
    problems: Sequence[Problem] = ()
    """What it lacks, if it is not checked."""


def check_weak_storey(
    run: MethodRun, of_members: Sequence[float] | None, is_strengthened: bool
) -> WeakStoreyCheck | None:
    """A stated `strength` wins over that of the members, until they are strengthened. Older editions have no 8.5."""
    rules = run.edition.rules
    if "strength_to_add" not in rules.provisions:
        return None
    given, notes = {**({"frame": "rc"} if of_members else {}), **run.building}, []
    if of_members and (is_strengthened or "strength" not in given):
        given["strength"] = list(of_members)
        notes.append(_FROM_MEMBERS)
    try:
        record = engine.evaluate(rules, given, ["strength_to_add"])
    except InputError:
        # Only the ratios of the storey shears count, so any base shear serves where the design force is not known.
        try:
            record = engine.evaluate(rules, given | {"V_design": run.get("W")}, ["strength_to_add"])
        except InputError as error:
            return WeakStoreyCheck(NOT_CHECKED, problems=error.problems)
    working = Result(rules, record)
    notes += [
        check.then
        for check in rules.checks.get("strength_to_add", ())
        if check.then in working.notes and isinstance(check.then, Note)
    ]
    return WeakStoreyCheck(
        "fail" if any(each["strength_to_add"] for each in working.storeys) else "pass", working, notes
    )
