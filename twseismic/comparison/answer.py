"""What a comparison comes to: a plain sentence, then the checks and the notes that could change it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from twseismic.calculation.check_tables import figures_in_words
from twseismic.calculation.device_tables import headlines
from twseismic.calculation.directions import by_direction, direction_prefix
from twseismic.calculation.storey_tables import verdict_words
from twseismic.codes.symbols.forces import FORCE_NAMES
from twseismic.comparison.comparison import Comparison
from twseismic.comparison.permits import NO_RATIO
from twseismic.comparison.unknown_faults import with_force_at_the_faults
from twseismic.documents.blocks import Heading, View, Words, grid
from twseismic.documents.remarks import grouped, readings_last
from twseismic.documents.style import Style
from twseismic.documents.verdicts import ASK_FOR_DYNAMICS
from twseismic.engine import Note, Text
from twseismic.engine.declarations.criteria import NOT_CHECKED
from twseismic.ground.tables import distinct_grounds, verdict_in_words
from twseismic.model.edition import edition, edition_name
from twseismic.model.input_names import public_symbols
from twseismic.model.outcomes import Outcome, Skipped, results_of, spread_of
from twseismic.model.ranges import Range
from twseismic.model.result import Result

_FORCE = Text(
    "The design base shear under {edition} is {force} {unit}{details}.",
    "{edition}之設計水平總橫力為 {force} {unit}{details}。",
)
_SHARE = Text(
    "The building was designed for {share} % of {demand}{at_yield}.",
    "本建築物之原設計地震力為{demand}之 {share}%{at_yield}。",
)


def leading_outcomes(comparison: Comparison) -> list[Outcome]:
    """For each direction, the outcome of the newest edition that has an answer.

    A proposal, or an edition that is not yet in force, leads only where there is no other.
    """
    answered = [each for each in comparison.outcomes if results_of(each)]
    answered.sort(key=lambda each: edition(each.edition).rules.has_come_into_force)
    return list({each.direction: each for each in answered}.values())


def answer_view(comparison: Comparison, style: Style, with_force: bool = True) -> View:
    """The share of the demand that the building was designed for, the design force, and any liquefaction."""
    leading = [each for each in leading_outcomes(comparison) if has_plain_base_shear(each)]
    sentences = [(each.direction, share) for each in leading if (share := _share(comparison, each))]
    sentences += [(each.direction, _force(each, style)) for each in leading if with_force]
    if told := by_direction(sentences, len(comparison.building.directions)):
        yield Words("\n".join(direction_prefix(some, style) + style.say(text) for text, some in told.items()), "bold")
    yield from (verdict_in_words(each, style) for each in distinct_grounds(comparison.results)[-1:])
    if leading and comparison.as_designed.is_lacking:
        yield Words(style.say(NO_RATIO), "warning")
    if names := [*dict.fromkeys(filter(None, map(comparison.would_narrow, leading)))]:
        wording = Text("To narrow the range most, give {names}.", "欲縮小範圍，請先補上 {names}。")
        yield Words(style.say(wording.fill(names=_with_labels(names))), "warning")


def _with_labels(keys: Sequence[str]) -> list[Text]:
    symbols, wording = public_symbols(), Text("{key} ({label})", "{key}（{label}）")
    return [wording.fill(key=key, label=symbols[key].label) for key in keys if key in symbols]


def has_plain_base_shear(outcome: Outcome) -> bool:
    """A damped or isolated building, a component and a non-building structure have other chief results."""
    return all("V_design" in each.values and not headlines(each) for each in results_of(outcome))


def _share(comparison: Comparison, outcome: Outcome) -> Text | None:
    baseline, ratios = comparison.as_designed, comparison.ratio_range(outcome)
    if not ratios or baseline.basis == "oldest_shown" or baseline.edition == outcome.edition:
        return None
    demand = Text("today's demand", "現行規範（{name}）") if outcome.edition == edition().id else Text(
        "the demand of {name}", " {name}"
    )  # fmt: skip
    at_yield = Text("", "")
    if comparison.alpha_y_differs and (of_yield := comparison.ratio_range(outcome, at_yield=True)):
        at_yield = Text(", or {share} % by αy V", "；以 αy V 比較則為 {share}%").fill(share=_percentages(of_yield))
    return _SHARE.fill(
        share=_percentages(ratios), demand=demand.fill(name=edition_name(outcome.edition)), at_yield=at_yield
    )


def _percentages(ratios: Range) -> Text:
    """A building that falls short never shows as 100 %."""
    shares = [100 / ratio for ratio in reversed(ratios)]
    return _span([f"{min(share, 99) if share < 100 - 1e-9 else share:.0f}" for share in shares])


def _span(ends: Sequence[str]) -> Text:
    wording = Text("{low}", "{low}") if ends[0] == ends[-1] else Text("{low} to {high}", "{low} 至 {high}")
    return wording.fill(low=ends[0], high=ends[-1])


def _force(outcome: Outcome, style: Style) -> Text:
    forces = spread_of(outcome, lambda values: values["V_design"])
    details = Text("", "")
    if isinstance(outcome, Result) and outcome.governs and "W" in outcome.values:
        details = Text(" (V/W = {ratio}; {governs} governs)", "（V/W = {ratio}，由 {governs} 控制）").fill(
            ratio=f"{outcome.values['V_design'] / outcome.values['W']:.4f}", governs=FORCE_NAMES[outcome.governs]
        )
    force = _span([style.fixed(end, "tf") for end in forces.range]) if forces else None
    return _FORCE.fill(edition=edition_name(outcome.edition), force=force, unit=style.force, details=details)


def warnings_view(comparison: Comparison, style: Style) -> View:
    """Failed checks come first, then the other findings, then the notes that could change the answer."""
    leading = leading_outcomes(comparison)
    rows = sorted(_findings(comparison, leading, style), key=lambda row: row[0].look != "failure")
    rows += [(Words(tag, "warning"), words) for tag, words in _notes(comparison, leading, style)]
    if rows:
        yield Heading(style.pick("Checks and assumptions", "檢核結果及應注意之假設"), 3)
        yield grid([], rows, "lw")


def _findings(comparison: Comparison, leading: Sequence[Outcome], style: Style) -> Iterator[tuple[Words, str]]:
    """A failure is told in whichever edition it occurs; any other finding, only in the leading one."""
    found: dict[tuple[str, Words], list[Result]] = {}
    unchecked: dict[Words, dict[Text, None]] = {}
    for result in comparison.results:
        for name, finding in result.checks.items():
            verdict = verdict_words(name, finding, style)
            if finding.verdict == NOT_CHECKED and result in leading:
                unchecked.setdefault(verdict, {})[result.rules.symbols[name].label] = None
            elif finding.verdict == "fail" or (verdict.look and result in leading):
                found.setdefault((name, verdict), []).append(result)
    for (name, verdict), results in found.items():
        yield verdict, _finding(comparison, name, results, style)
    for verdict, labels in unchecked.items():
        yield verdict, style.pick("{checks}, for lack of inputs.", "{checks}（輸入不足）。", checks=list(labels))


def _finding(comparison: Comparison, check: str, results: Sequence[Result], style: Style) -> str:
    """The figures of the newest edition that has the finding, and the names of the others that have it."""
    ids = list(dict.fromkeys(each.edition for each in results))
    newest = max(reversed(ids), key=lambda id: edition(id).rules.has_come_into_force)
    steps = [(each, step) for each in results if each.edition == newest and (step := each.step(check))]
    figures = [(each.direction, figures_in_words(each, step, style)) for each, step in steps]
    told = by_direction(figures, len(comparison.building.directions))
    step, others = steps[0][1], [edition_name(id) for id in ids if id != newest]
    parts = [
        style.pick(
            "{check} ({edition}, {clause}).", "{check}（{edition} {clause}）。",
            check=step.symbol.label, edition=edition_name(newest), clause=step.citation.text if step.citation else "",
        ),
        *(
            direction_prefix(some, style) + words + style.pick(".", "。")
            for words, some in told.items() if words and check not in ASK_FOR_DYNAMICS
        ),
        *([style.pick("Likewise under {others}.", "{others}亦同。", others=others)] if others else []),
    ]  # fmt: skip
    return style.pick(" ", "").join(parts)


def could_change_the_answer(note: Note) -> bool:
    return note.unsafe or note.kind in ("assumed", "reading")


def _notes(comparison: Comparison, leading: Sequence[Outcome], style: Style) -> list[tuple[str, str]]:
    """The notes on the two sides of the ratio, and on the comparison itself."""
    baseline = comparison.as_designed
    designed = baseline.candidates if baseline.basis == "permit_date" else ()
    sides = [each for each in comparison.outcomes if each in (*designed, *leading)]
    noted = [
        (each, note)
        for each in sides
        for note in filter(could_change_the_answer, with_force_at_the_faults(comparison.building, each).notes)
    ]
    own = [(each, (style.say(note.label), style.note(note))) for each, note in readings_last(noted)]
    general = [note for note in comparison.notes if could_change_the_answer(note) or note.kind == "ambiguous"]
    has_one_edition = len({each.edition for each in sides}) == 1
    everyone = sides if has_one_edition else comparison.outcomes
    return [*((style.say(note.label), style.note(note)) for note in general), *grouped(own, everyone, style)]


def skipped_view(comparison: Comparison, style: Style) -> View:
    """A line for each reason. An edition with a range needs only the names of the inputs that would settle it."""
    reasons = [(each, reason) for each in comparison.skipped for reason in _reasons(each, style)]
    if rows := grouped(reasons, comparison.outcomes, style, always=True):
        yield grid([], [(Words(tag, "warning"), words) for tag, words in rows], "lw")


def _reasons(skipped: Skipped, style: Style) -> list[tuple[str, str]]:
    if skipped.envelope:
        doubts = skipped.envelope.doubts
        said = [style.say(doubts[name]) for name in skipped.needs if name in doubts]
        if names := _with_labels([name for name in skipped.needs if name not in doubts]):
            said.append(style.pick("Not given: {names}.", "未填 {names}。", names=names))
        return [(style.pick("range", "範圍"), words) for words in said]
    return [(style.pick("skipped", "未計算"), problem.say(style.language)) for problem in skipped.problems]
