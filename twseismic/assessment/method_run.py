"""One building in one direction under the method, with what an edition says of it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from attrs import define, evolve, field

from twseismic import engine
from twseismic.assessment.inputs.building import PUSHOVER_SYMBOLS
from twseismic.assessment.inputs.storeys import Storeys
from twseismic.codes.ncree import FROM_THE_CODE, method, preliminary
from twseismic.engine import InputError, Problem
from twseismic.engine.declarations.symbols import read_inputs
from twseismic.engine.one_case.interpreter import Run
from twseismic.model.edition import Edition
from twseismic.model.result import Result

_PLACES = (
    {name: f"pushover.{name}" for name in (*PUSHOVER_SYMBOLS, "point")}
    | {name: f"preliminary.{name}" for name in preliminary.INPUTS}
    | {"phi": "pushover.mode_shape"}
)


def with_file_keys(problems: Iterable[Problem]) -> list[Problem]:
    """The same problems, with their keys spelled as in the building file."""
    return [evolve(each, keys=tuple(_PLACES.get(key, key) for key in each.keys)) for each in problems]


@define
class MethodRun:
    """`inputs` are the method's. One that is an `InputError` says why it is lacking, to whatever needs it."""

    edition: Edition
    building: Mapping[str, Any]
    rules: engine.Edition = field(init=False)
    inputs: dict[str, Any] = field(init=False, factory=dict)
    _run: Run | None = field(init=False, default=None)
    _storeys: Storeys | None = field(init=False, default=None)

    def __attrs_post_init__(self) -> None:
        self.rules = method(self.edition.rules)
        code = Run(self.edition.rules, read_inputs(self.edition.rules.symbols, self.building))
        for name in FROM_THE_CODE:
            problems = code.problems([name])
            self.inputs[name] = InputError(problems) if problems else code[name]

    def give(self, **inputs: Any) -> None:
        self.inputs |= inputs
        self._run = None

    def supposing(self, **known: Any) -> Run:
        return Run(self.rules, self.inputs, known)

    @property
    def current(self) -> Run:
        self._run = self._run or self.supposing()
        return self._run

    def __getitem__(self, name: str) -> Any:
        return self.current[name]

    def get(self, name: str) -> Any:
        return None if self.current.problems([name]) else self[name]

    def require(self, names: Iterable[str]) -> None:
        if problems := self.current.problems(names):
            raise InputError(with_file_keys(problems))

    @property
    def storeys(self) -> Storeys:
        self._storeys = self._storeys or Storeys.of(self.current)
        return self._storeys

    def working(self, names: Sequence[str]) -> tuple[Result, Result]:
        """The method's steps to those of `names` that the inputs allow, and the edition's steps that they rest on."""
        inputs = {name: value for name, value in self.inputs.items() if not isinstance(value, InputError)}
        own = engine.evaluate(self.rules, inputs | {"storey": self.building.get("storey")}, [], names)
        borrowed = [name for name in FROM_THE_CODE if name in own.steps]
        code = engine.evaluate(self.edition.rules, self.building, [], borrowed)
        return Result(self.rules, own), Result(self.edition.rules, code)
