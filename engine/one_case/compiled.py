"""The compiled path: a run that finds values with each provision compiled to one Python function.

For `Provision("fee", cases=[Case("0.5 * length", when="length > 60")])` the function is, in effect:

    def derive(run, values):
        reads = {}
        if reads.setdefault("length", run.fetch("length")) > 60:
            return 0.5 * reads.setdefault("length", run.fetch("length")), (branch_0, tuple(reads))
        raise NoValue

Compiled code stops at the first obstacle and never says why. It leaves the reasons to the interpreter, and returns
`None` for the other things that only the interpreter does: rows, criteria, suppositions and trials.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import lru_cache, partial
from itertools import groupby
from types import CodeType
from typing import Any

from twseismic.engine.declarations.compiler import Printer
from twseismic.engine.declarations.domains import PerRow
from twseismic.engine.declarations.editions import Edition
from twseismic.engine.declarations.formula import Formula
from twseismic.engine.declarations.operations import FOR_CASE
from twseismic.engine.declarations.provisions import Branch, Check, Provision
from twseismic.engine.declarations.rules import Procedure, Refusal
from twseismic.engine.one_case.interpreter import Derivation, Run

Compiled = Callable[["CompiledRun", dict[str, Any]], Any]
_FAILURES = ArithmeticError, ValueError


class NoValue(ValueError):
    """A symbol has no value, for a reason that has not been worked out."""


class CompiledRun(Run):
    """It gives the same values, branches, reads and problems as `Run`, and a property test holds it to that."""

    def __init__(self, edition: Edition, inputs: Mapping[str, Any], known: Mapping[str, Any] | None = None) -> None:
        super().__init__(edition, inputs, known)
        self._functions, self._conditions = _compiled(edition)

    def fetch(self, name: str) -> Any:
        """The value of a symbol that is not in `values` yet. Where there is none, it raises one of `_FAILURES`."""
        values = self.values
        if name in self.errors:
            raise NoValue
        if name in self.inputs or not (derived := self._functions[name](self, values)):
            super()._resolve(name)
        else:
            values[name], self.derivations[name] = derived
            if name in self._refusals:
                self._apply_refusals(name)
        if name not in values:
            raise NoValue
        return values[name]

    def has(self, name: str) -> bool:
        try:
            if name not in self.values:
                self.fetch(name)
        except _FAILURES:
            return False
        return True

    def holds(self, check: Check) -> bool:
        try:
            holds = self._conditions[check.name](self, self.values)
            return super().holds(check) if holds is None else holds
        except _FAILURES:
            return False

    def attempt(self, provision: Provision) -> tuple[Any, Derivation] | None:
        try:
            return self._functions[provision.name](self, self.values) or super().attempt(provision)
        except _FAILURES:
            return None

    def _resolve(self, name: str) -> None:
        if not self.has(name) and name not in self.errors:
            super()._resolve(name)


class _OnDemand(dict[str, Compiled]):
    """Functions by name. Each is compiled when it is first needed, which keeps a cold start short."""

    def __init__(self, compile: Callable[[str], Compiled]) -> None:
        self._compile = compile

    def __missing__(self, name: str) -> Compiled:
        return self.setdefault(name, self._compile(name))


@lru_cache(maxsize=64)
def _compiled(edition: Edition) -> tuple[_OnDemand, _OnDemand]:
    """The functions of an edition's symbols, and those of its checks' conditions."""
    conditions = {check.name: check.when for checks in edition.checks.values() for check in checks}
    return _OnDemand(partial(_compile_symbol, edition)), _OnDemand(lambda name: _compile_condition(conditions[name]))


def _compile_symbol(edition: Edition, name: str) -> Compiled:
    provision = edition.provisions.get(name)
    if not provision or isinstance(edition.symbols[name].domain, PerRow):
        return _function(["return None"])
    branches = {f"branch_{position}": (branch,) for position, branch in enumerate(provision.branches)}
    return _function([*_cases(enumerate(provision.branches), depth=0), "raise NoValue"], **branches)


def _compile_condition(condition: Formula) -> Compiled:
    return _function(["return None" if condition.spans_rows else f"return bool({_PRINTER.print(condition.syntax)})"])


def _function(body: list[str], **constants: Any) -> Compiled:
    namespace: dict[str, Any] = {**FOR_CASE, "NoValue": NoValue, **constants}
    # The source is the printer's own, from whitelisted trees. A formula's text is never run.
    exec(_bytecode("\n".join(["def derive(run, values):", *_indented(["reads = {}", *body])])), namespace)
    function: Compiled = namespace["derive"]
    return function


def _cases(branches: Iterable[tuple[int, Branch]], depth: int) -> Iterator[str]:
    """Nested `if` statements for branches that share their first `depth` conditions."""
    for conditions, group in groupby(branches, key=lambda each: each[1].conditions[depth : depth + 1]):
        if not conditions:
            yield from _conclusion(*next(group))
        elif conditions[0].spans_rows:
            yield "return None"
        else:
            yield f"if {_PRINTER.print(conditions[0].syntax)}:"
            yield from _indented(_cases(group, depth + 1))


def _conclusion(position: int, branch: Branch) -> list[str]:
    rule = branch.rule
    if isinstance(rule, Formula) and not rule.spans_rows:
        value = _PRINTER.print(rule.syntax)
    elif isinstance(rule, Procedure):
        value = f"branch_{position}[0].rule.function({', '.join(map(_PRINTER.read, rule.names))})"
    else:
        return ["raise NoValue" if isinstance(rule, Refusal) else "return None"]
    return [
        f"value = {value}",
        "if isinstance(value, float) and value - value: raise NoValue",  # Only NaN and infinity leave a difference.
        f"return value, (branch_{position}, (*reads,))",
    ]


def _indented(lines: Iterable[str]) -> Iterator[str]:
    return (f"    {line}" for line in lines)


@lru_cache(maxsize=4096)
def _bytecode(source: str) -> CodeType:
    """Editions share most of their provisions, so they share this too."""
    return compile(source, "<provision>", "exec")


class _InlinePrinter(Printer):
    """Reads symbols from the run's dictionary, which saves a call for each, and records them in `reads`."""

    def read(self, name: str) -> str:
        return f"reads.setdefault({name!r}, values[{name!r}] if {name!r} in values else run.fetch({name!r}))"

    def given(self, name: str) -> str:
        return f"({name!r} in run.inputs)"

    def look_up(self, table: str, column: str, keys: Sequence[str]) -> str:
        return f"{self.read(table)}.look_up({column!r}, {', '.join(keys)})"


_PRINTER = _InlinePrinter()
