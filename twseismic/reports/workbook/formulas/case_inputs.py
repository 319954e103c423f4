"""Which of the inputs of one edition and direction a user may change in the workbook."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any

from attrs import field, frozen

from twseismic.codes.places.faults import DISTANCE, FaultDistances, MinimumDistance, OneDistance
from twseismic.codes.working import requests
from twseismic.engine import Number, PerRow, Provision, Rows, Supposing, Text, Trials, Working
from twseismic.engine.declarations.dependencies import dependencies
from twseismic.engine.declarations.domains import of_one_value
from twseismic.engine.declarations.symbols import read_inputs
from twseismic.engine.declarations.working import combined
from twseismic.engine.one_case.interpreter import Run
from twseismic.model.building import Building
from twseismic.model.directions import inputs_in_direction
from twseismic.model.edition import Edition
from twseismic.model.result import Result
from twseismic.reports.vertical import ON_THE_PLATEAU, plateau_period
from twseismic.reports.workbook.formulas.inputs import InputCells, WorkbookInputs

LIVE_ROWS = ("storey", "basement")
_CHOICES = ("site_class", "frame")
"""Beside these, every number that was given is an input. Any other choice belongs to the place or to a table's item."""
_PARAMETERS = ("I", "R", "site_class", "vs30")
"""These are inputs even where they were derived. What they were derived from is then fixed, unless it is a size."""
_SIZES = ("storey", "hn", "W")
MAY_BE_BLANK = {"T_dyn": Text("Blank takes the empirical period", "留白時採經驗公式週期")}
_BLANK_WITH_MODES = Text("Blank takes the period from the table of modes", "留白時採振態資料所得之週期")
_BY_DIRECTION = ("T_dyn", "R")
"""Each direction has a cell of its own for these, even where the building file has one value."""
DISTANCE_TO = Text("distance to the fault {name}", "工址與斷層距離：{name}")
_FAR = Text("far", "遠離")
_DERIVED = Text(
    "First taken from {source}; it does not follow the data that gave it", "初值依 {source} 求得，不隨原依據資料連動"
)


@frozen(slots=False, eq=False)
class CaseInputs:
    building: Building
    result: Result
    workbook: WorkbookInputs
    directions: Sequence[CaseInputs] = field(repr=False)
    """Those of every direction under this edition, this one among them."""

    @cached_property
    def own(self) -> Mapping[str, Any]:
        """What the building file says, without what other directions add."""
        raw = self.building.inputs(Edition(self.result.rules), self.result.direction)
        return read_inputs(self.result.rules.symbols, raw)

    @cached_property
    def _raw(self) -> dict[str, Any]:
        raw = inputs_in_direction(self.building, Edition(self.result.rules), self.result.direction)
        return raw | dict(self.result.tried[0] if self.result.tried else {})

    @cached_property
    def outputs(self) -> list[str]:
        request = requests.for_inputs(self.result.rules, self._raw)
        return [name for name in dict.fromkeys([*request.required, *request.optional]) if self.result.step(name)]

    @cached_property
    def replaced(self) -> Mapping[str, Provision]:
        """The provisions that a sheet states otherwise than `calc` does."""
        if ON_THE_PLATEAU not in self.result.notes:
            return {}
        provision = combined("T_v", None, [Working("T_v", plateau_period(self.result.rules).text)])
        return {"T_v": provision} if provision else {}

    @cached_property
    def run(self) -> Run:
        """The engine's own calculation, which gives every cell its stored value."""
        rules = self.result.rules
        run = Run(rules, read_inputs(rules.symbols, self._raw) | self._derived)
        return run.supposing({name: run.derive(each)[0] for name, each in self.replaced.items()})

    @cached_property
    def _derived(self) -> dict[str, Any]:
        derived: dict[str, Any] = {}
        for name in _PARAMETERS:
            if (step := self.result.step(name)) and not step.given and name not in self._sources(derived):
                derived[name] = step.value
        return derived

    def _sources(self, names: Iterable[str]) -> set[str]:
        used = {each for name in names if (step := self.result.step(name)) for each in step.uses}
        return used | self._sources(used) if used else used

    @cached_property
    def live(self) -> Mapping[str, Any]:
        """The inputs that may have cells, with their values."""
        symbols, fixed = self.result.rules.symbols, self._sources(self._derived) - {*_SIZES}

        def may_change(name: str) -> bool:
            domain = symbols[name].domain
            in_place = not isinstance(domain, PerRow) or domain.of in LIVE_ROWS
            return name in (*LIVE_ROWS, *_CHOICES) or (isinstance(of_one_value(domain), Number) and in_place)

        given = {name: value for name, value in self.own.items() if may_change(name) and name not in fixed}
        distances = {"fault_distance": self.run["fault_distance"]} if self.faults else {}
        return dict.fromkeys(MAY_BE_BLANK) | given | self._derived | distances

    def cells(self, name: str) -> InputCells | None:
        """The cells of an input, or of a field like `storey.height`, if a user may change it."""
        base, _, part = name.partition(".")
        if base not in self.live:
            return None
        rules, values = self.result.rules, [each.live.get(base) for each in self.directions]
        symbol, value, rows = rules.symbols[base], self.live[base], ""
        label, domain = symbol.label, of_one_value(rules.domain_of(name))
        if isinstance(symbol.domain, Rows):
            if not isinstance(domain, Number) or None in value[part]:
                return None
            label, value, rows = symbol.domain.described[part][1], value[part], base
        elif isinstance(symbol.domain, PerRow) and isinstance(value, tuple):
            rows = symbol.domain.of
        step = self.result.step(name) if name in self._derived else None
        remarks = [_BLANK_WITH_MODES if self.if_blank(name) else MAY_BE_BLANK[name]] if name in MAY_BE_BLANK else []
        remarks += [_DERIVED.fill(source=step.citation.text)] if step and step.citation and step.evidence else []
        is_own = name in _BY_DIRECTION or any(each != self.live[base] for each in values)
        return self._shared(
            is_own, name=name, label=label, domain=domain, value=value, rows=rows, remarks=remarks,
            word="" if name in MAY_BE_BLANK else None,
        )  # fmt: skip

    def if_blank(self, name: str) -> Any:
        """What the file's fixed data give in place of a blank cell, as its modes give the period; or else `None`."""
        rules = self.result.rules
        blank = Run(rules, read_inputs(rules.symbols, {**self._raw, name: None}))
        return blank[name] if blank.has(name) else None

    def _shared(self, is_own: bool, **details: Any) -> InputCells:
        wanted = InputCells(style=self.workbook.style, direction=self.result.direction if is_own else None, **details)
        return self.workbook.shared(wanted, self.result.edition)

    @cached_property
    def faults(self) -> tuple[str, ...]:
        """The faults whose distance this edition looks up."""
        is_looked_up = self.result.step("faults_in_reach") and (step := self.result.step("fault_source"))
        return tuple(self.run["faults"]) if is_looked_up and step and step.value == "location" else ()

    def distances_to(self, group: str) -> list[InputCells]:
        """The distances that count for a listed fault. The least of them holds."""
        given: FaultDistances = self.run["fault_distance"]
        far = self.workbook.style.say(_FAR)
        by_name = {name: km for name, km in given.by_name if name in given.names_for(group)} or {group: math.inf}
        is_own = any(each.live.get("fault_distance") != given for each in self.directions)
        label = DISTANCE_TO
        if isinstance(given, OneDistance):
            label = Text("distance to every listed fault", "工址與各表列斷層之距離")
        return [
            self._shared(
                is_own, name=f"fault_distance.{name}".rstrip("."), label=label.fill(name=name), domain=DISTANCE,
                value=far if math.isinf(km) or isinstance(given, MinimumDistance) else km, word=far,
            )
            for name, km in by_name.items()
        ]  # fmt: skip

    def feeding(self, name: str) -> list[InputCells]:
        """The inputs whose change may change a symbol."""
        found: list[InputCells | None] = []
        for each in dict.fromkeys(self._feeding(name, set())):
            domain = self.result.rules.symbols[each].domain
            if each == "fault_distance":
                found += [cells for group in self.faults for cells in self.distances_to(group)]
            else:
                found += map(self.cells, [f"{each}.{f}" for f in domain.fields] if isinstance(domain, Rows) else [each])
        return [*dict.fromkeys(filter(None, found))]

    def _feeding(self, name: str, seen: set[str]) -> Iterator[str]:
        """While all that a symbol read stays as it is, so does the symbol. A trial may read anything."""
        rules = self.result.rules
        if name in seen or name not in rules.symbols:
            return
        seen.add(name)
        if name in self.live:
            yield name
        elif self.run.has(name) and name in self.run.derivations:
            branches, reads = self.run.derivations[name]
            if any(isinstance(each.rule, Trials) for each in branches):
                yield from self.live
            elif any(isinstance(each.rule, Supposing) for each in branches):
                yield from (each for each in dependencies(rules, (name,)) if each in self.live)
            asked = {each for formula in rules.provisions[name].formulas for each in formula.asks_about}
            yield from sorted(asked & MAY_BE_BLANK.keys())
            for each in reads:
                yield from self._feeding(each, seen)
        elif name in self.replaced:
            for each in sorted(self.replaced[name].names):
                yield from self._feeding(each, seen)
