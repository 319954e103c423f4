"""A sheet's sections, and which of a result's steps each of them states.

A part names the results that it is about, and gets every step that those depend on which no earlier part has. So a
new provision finds its place by itself.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property

from attrs import field, frozen

from twseismic.calculation.equations import equations_view
from twseismic.calculation.inputs_table import inputs_table
from twseismic.calculation.row_tables import row_tables
from twseismic.calculation.steps import rows_of, step_order
from twseismic.documents.blocks import Heading, View
from twseismic.documents.style import Style
from twseismic.engine import Finding, Text
from twseismic.model.result import Result
from twseismic.reports.contents import Contents

EVERYTHING_ELSE = "*"
EVERY_OTHER_STOREY_VALUE = "storey.*"


def _names(names: str | Iterable[str]) -> Sequence[str]:
    return names.split() if isinstance(names, str) else list(names)


@frozen(eq=False)
class Part:
    results: Sequence[str] = field(converter=_names)
    """The names of symbols, or one of the two wildcards above."""
    title: Text | None = None
    tabulates_storeys: bool = True
    """Where this is false, the storeys' own values wait for a later part."""


def calculation(sheet: Sheet, section: Section) -> View:
    """The usual body of a section: for each part its inputs, its equations, and its values by row."""
    bodies = [(part, list(part_view(sheet.results, sheet.steps[part], sheet.style))) for part in section.parts]
    for part, body in bodies:
        if body and part.title and sum(bool(each) for _, each in bodies) > 1:
            yield Heading(sheet.style.say(part.title), 3)
        yield from body


def part_view(results: Sequence[Result], names: Sequence[str], style: Style) -> View:
    yield from inputs_table(results, style, names)
    yield from equations_view(results, style, names)
    yield from row_tables(results, style, names)


@frozen(eq=False)
class Section:
    """A section whose `body` yields nothing is left out. One without a title brings its own headings."""

    title: Text | None
    parts: Sequence[Part] = ()
    body: Callable[[Sheet, Section], View] = calculation


@frozen(slots=False)
class Sheet:
    contents: Contents
    results: Sequence[Result]
    """Those of the edition that the sheet is written to, one for each direction."""
    sections: Sequence[Section]
    style: Style

    @cached_property
    def steps(self) -> Mapping[Part, list[str]]:
        """The names of each part's steps, each after those that it uses."""
        order = step_order(self.results)
        taken: set[str] = set()
        steps = {}
        for part in (part for section in self.sections for part in section.parts):
            wanted = order if EVERYTHING_ELSE in part.results else [*part.results]
            if EVERY_OTHER_STOREY_VALUE in part.results:
                wanted += [step.name for each in self.results for step in each.columns_of("storey")]
            needed = {name for result in self.results for name in _needed(result, wanted, part)} - taken
            steps[part] = [name for name in order if name in needed]
            taken |= needed
        return steps

    def steps_of(self, section: Section) -> list[str]:
        return [name for part in section.parts for name in self.steps[part]]


def _needed(result: Result, wanted: Iterable[str], part: Part) -> list[str]:
    """These steps and all that they rest on. What only a check needs stays with the checks."""
    waiting = [step for name in wanted if (step := result.step(name))]
    found = {step.name: step for step in waiting}
    while waiting:
        for step in filter(None, map(result.step, waiting.pop().uses)):
            if step.name not in found and not isinstance(step.value, Finding):
                found[step.name] = step
                waiting.append(step)
    return [name for name, step in found.items() if part.tabulates_storeys or rows_of(step) != "storey"]
