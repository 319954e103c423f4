"""An edition's response spectrum for a site or a building, with its corner periods among the points."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from attrs import evolve, frozen

from twseismic.engine import InputError, Note, Problem, Text
from twseismic.model.building import Building
from twseismic.model.directions import inputs_in_direction
from twseismic.model.edition import Edition, evaluate
from twseismic.model.edition import edition as find_edition
from twseismic.model.outcomes import Skipped, refusal

if TYPE_CHECKING:
    from numpy.typing import NDArray

KINDS = ("design", "maximum", "vertical")
LONGEST_PERIOD = 10.0
_ALONG = Text("{name}: ", "{name} 向：")


@frozen(eq=False, repr=False)
class Spectrum:
    """`Sa` is in g at the periods `T`."""

    edition: str
    direction: str | None
    kind: str
    scaled: bool
    damping: float
    T: NDArray[Any]
    Sa: NDArray[Any]
    corners: tuple[float, ...]
    factor: float | None
    """The factor for dynamic analysis that `Sa` already includes, where the edition has one."""
    notes: tuple[Note, ...]

    def __repr__(self) -> str:
        return f"<Spectrum {self.edition} {self.kind}{', scaled' if self.scaled else ''}: {len(self.T)} points>"


def spectrum(
    building: Building | Mapping[str, Any],
    edition: str | int | None = None,
    *,
    kind: str = "design",
    damping: float | str | None = None,
    scaled: bool = False,
    direction: str | None = None,
) -> Spectrum:
    """The elastic spectrum needs only the site. `scaled` gives the input for a dynamic analysis of the building."""
    building = building if isinstance(building, Building) else Building(building)
    return the_only(spectra(building, [find_edition(edition)], kind, damping, scaled, direction))


def the_only(found: Sequence[Spectrum | Skipped]) -> Spectrum:
    if len({each.edition for each in found}) > 1:
        raise InputError.of(
            Text("such a file holds one spectrum. Name one.", "此種檔案只能存一條反應譜，請指定單一版本。"), "edition"
        )
    if len(found) > 1:
        text = Text(
            "the spectrum differs by direction. Choose one of {names}.", "各方向之反應譜不同，請指定 {names} 其中之一。"
        )
        raise InputError.of(text.fill(names=[each.direction for each in found]), "direction")
    assert isinstance(found[0], Spectrum)
    return found[0]


def spectra(
    building: Building, editions: Sequence[Edition], kind: str, damping: Any, scaled: bool, direction: str | None
) -> list[Spectrum | Skipped]:
    """One for each edition, or for each of its directions where they differ. A lone edition must give all of them."""
    _check_request(building, kind, scaled, direction)
    if damping is not None:
        building = building.with_settings({_damping_name(kind): damping})
    found: list[Spectrum | Skipped] = []
    for edition in editions:
        ways = [direction] if direction else building.directions
        each = [_attempt(building, edition, way, kind, scaled) for way in ways]
        found += [_as_one(each, direction)] if all(_same(each[0], other) for other in each) else each
    skipped = [each for each in found if isinstance(each, Skipped)]
    if building.problems() or (skipped and (len(editions) == 1 or len(skipped) == len(found))):
        raise refusal(building, skipped)
    return found


def _check_request(building: Building, kind: str, scaled: bool, direction: str | None) -> None:
    if kind not in KINDS:
        raise InputError.of(Text("give one of {kinds}.", "請填 {kinds} 其中之一。").fill(kinds=KINDS), "kind")
    if scaled and kind == "maximum":
        text = Text(
            "the scaled spectrum follows the force that governs, VM included. Ask for the design one.",
            "調整後之反應譜依控制之地震力（含 VM）而定，請改用 design。",
        )
        raise InputError.of(text, "kind")
    if direction and direction not in building.directions:
        text = Text('the file has no direction "{name}".', "檔案中沒有「{name}」方向。")
        raise InputError.of(text.fill(name=direction), "direction")


def _damping_name(kind: str) -> str:
    return "damping_v" if kind == "vertical" else "damping"


def _same(one: Spectrum | Skipped, other: Spectrum | Skipped) -> bool:
    if isinstance(one, Spectrum) and isinstance(other, Spectrum):
        return one.Sa.round(9).tobytes() == other.Sa.round(9).tobytes()
    return isinstance(one, Skipped) and isinstance(other, Skipped) and one.problems == other.problems


def _as_one(same: Sequence[Spectrum | Skipped], direction: str | None) -> Spectrum | Skipped:
    """The directions share their points, but a note may have the figures of only one."""
    first = evolve(same[0], direction=direction)
    if isinstance(first, Skipped):
        return first
    notes = [
        note if all(note in other.notes for other in same) else note.prefixed(_ALONG.fill(name=each.direction))
        for each in same
        for note in each.notes
    ]
    return evolve(first, notes=tuple(dict.fromkeys(notes)))


def _attempt(
    building: Building, edition: Edition, direction: str | None, kind: str, scaled: bool
) -> Spectrum | Skipped:
    import numpy as np

    from twseismic.spectra.corners import corners

    output, inputs = f"Sa_{kind}{'_scaled' if scaled else ''}", inputs_in_direction(building, edition, direction)
    if output not in edition.rules.provisions:
        text = Text(
            "the {id} edition has no such spectrum, or its rule is not held.", "{id} 年版沒有此反應譜，或未收錄其規定。"
        )
        return Skipped(edition.id, direction, (Problem(("kind",), text.fill(id=edition.id)),))
    try:
        first = evaluate(edition, {**inputs, "period": 0}, [output])
        turns = corners(edition.rules, inputs, output, "period", 0, LONGEST_PERIOD)
        # One period on each part of the curve meets every note that bears on it.
        parts = [evaluate(edition, {**inputs, "period": at}, [output]) for at in (turns + 1e-6).tolist()]
    except InputError as error:
        return Skipped(edition.id, direction, error.problems)
    periods = np.union1d(np.round(np.r_[np.arange(0, 4, 0.02), np.linspace(4, LONGEST_PERIOD, 61)], 2), turns)
    return Spectrum(
        *(edition.id, direction, kind, scaled),
        damping=first.values.get(_damping_name(kind), 0.05),
        T=periods,
        Sa=edition.evaluate_many({**inputs, "period": periods}, [output])[output],
        corners=tuple(turns.tolist()),
        factor=first.values.get("spectrum_factor"),
        notes=tuple(dict.fromkeys(note for result in (first, *parts) for note in result.notes)),
    )
