"""A whole provision, or a check's condition, as one plain Python function for `QuickRun`.

For `Case("0.50 * (length - 60)", when="length > 60")` it writes, but for the handling of maths errors:

    def translated(run, values, inputs):
        reads = ()
        v_length = values['length'] if 'length' in values else run.work_out('length')
        if v_length is LACKING: return None
        reads += ('length',)
        value = (not at_most(v_length, 60))
        if value:
            value = (0.50 * (v_length + (-1 * 60)))
            return value, (branches[0], reads)

It returns `None` where `Run` would refuse, and leaves criteria and work across rows to `Run`.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from itertools import groupby
from types import CodeType
from typing import Any

from twseismic.engine.compiler import CasePrinter
from twseismic.engine.domains import Domain, PerRow
from twseismic.engine.errors import InputError
from twseismic.engine.formula import Formula
from twseismic.engine.operations import ACROSS_ROWS, FOR_CASE, LACKING
from twseismic.engine.provisions import Branch, Check, Provision
from twseismic.engine.rules import Procedure, Refusal, Rule, Supposing
from twseismic.engine.tree import Call, Chain

Lines = Iterator[str]


def translate_provision(provision: Provision, domain: Domain) -> Callable[..., Any]:
    """It gives the value, the branches taken and the names read."""
    writer = _Writer(otherwise="return run.attempt(provision)")
    if isinstance(domain, PerRow):
        lines = [*writer.fetch([domain.of], set()), writer.otherwise]
    else:
        lines = [*writer.cases(list(enumerate(provision.branches)), 0, set())]
    branches = [(branch,) for branch in provision.branches]
    return _function(lines, provision=provision, branches=branches, rules=[each.rule for each in provision.branches])


def translate_check(check: Check) -> Callable[..., Any]:
    """It gives whether the condition holds."""
    writer = _Writer(otherwise="return run.holds(check)", records=False)
    return _function([*writer.formula(check.when, set()), "return value"], check=check)


class _Writer:
    """Each method writes lines that leave their result in `value`. `held` are the names surely fetched by then."""

    def __init__(self, otherwise: str, records: bool = True) -> None:
        self.otherwise, self.records = otherwise, records

    def cases(self, branches: Iterable[tuple[int, Branch]], depth: int, held: set[str]) -> Lines:
        """Neighbours that share a condition test it once."""
        for conditions, group in groupby(branches, key=lambda each: each[1].conditions[depth : depth + 1]):
            if not conditions:
                position, branch = next(group)
                yield from self.rule(branch.rule, position, held)
                yield f"return value, (branches[{position}], reads)"
                return
            yield from self.formula(conditions[0], held)
            yield from _under("if value:", self.cases(group, depth + 1, set(held)))

    def rule(self, rule: Rule, position: int, held: set[str]) -> Lines:
        if isinstance(rule, Formula):
            yield from self.formula(rule, held)
        elif isinstance(rule, Procedure):
            yield from self.fetch(rule.names, held)
            call = f"value = rules[{position}].function({', '.join(f'v_{name}' for name in rule.names)})"
            yield from (*_under("try:", [call]), "except InputError: return None", _FINITE)
        elif isinstance(rule, Supposing):
            yield "changes = {}"
            for name, formula in rule.changes.items():
                yield from (*self.formula(formula, held), f"changes[{name!r}] = value")
            yield f"value = run.supposing(changes).value({rule.target!r})"
            yield "if value is LACKING: return None"
        else:
            yield "return None" if isinstance(rule, Refusal) else self.otherwise

    def formula(self, formula: Formula, held: set[str]) -> Lines:
        yield from _under("try:", self.expression(formula.expression, held))
        yield "except (ArithmeticError, ValueError): return None"
        if not _is_test(formula.expression):
            yield _FINITE

    def expression(self, expression: Any, held: set[str]) -> Lines:
        """What `and` and `or` may skip is fetched only once it is needed."""
        joint, parts = _parts(expression)
        if joint == "not":
            yield from (*self.expression(parts[0], held), "value = not value")
        elif joint:
            yield from self.expression(parts[0], held)
            later = set(held)
            for part in parts[1:]:
                yield from _under("if value:" if joint == "and" else "if not value:", self.expression(part, later))
        elif printed := _printed(expression):
            source, names = printed
            yield from (*self.fetch(names, held), f"value = {source}")
        else:
            yield self.otherwise

    def fetch(self, names: Sequence[str], held: set[str]) -> Lines:
        new = tuple(name for name in dict.fromkeys(names) if name not in held)
        held.update(new)
        for name in new:
            yield f"v_{name} = values[{name!r}] if {name!r} in values else run.work_out({name!r})"
            yield f"if v_{name} is LACKING: return None"
        if new and self.records:
            yield f"reads += {new!r}"


_FINITE = "if isinstance(value, float) and not isfinite(value): return None"


def _under(head: str, lines: Iterable[str]) -> list[str]:
    return [head, *(f"    {line}" for line in lines)]


def _parts(expression: Any) -> tuple[str, Sequence[Any]]:
    """`and`, `or` or `not`, and its operands; or nothing. A chain of comparisons is an `and` of its pairs."""
    arguments = expression.args
    if isinstance(expression, Chain) and len(arguments) > 3:
        return "and", [Chain(*arguments[at : at + 3]) for at in range(0, len(arguments) - 1, 2)]
    if isinstance(expression, Call) and arguments[0].name in CasePrinter.forms:
        return arguments[0].name, arguments[1:]
    return "", ()


def _is_test(expression: Any) -> bool:
    """Whether it makes no new number, which might not be finite."""
    joint, parts = _parts(expression)
    is_given = isinstance(expression, Call) and expression.args[0].name == "given"
    return all(map(_is_test, parts)) if joint else is_given or isinstance(expression, Chain) or expression.is_Symbol


class _LocalPrinter(CasePrinter):
    """Prints symbols and tables as local variables, and lists them in the order in which `Run` reads them."""

    def __init__(self) -> None:
        super().__init__()
        self.names: list[str] = []
        self.is_plain = True

    def read(self, name: str, field: str = "") -> str:
        self.names.append(name)
        return f"v_{name}[{field!r}]" if field else f"v_{name}"

    def given(self, name: str) -> str:
        return f"({name!r} in inputs)"

    def look_up(self, table: str, column: str, keys: Sequence[str]) -> str:
        return f"{self.read(table)}.look_up({column!r}, {', '.join(keys)})"

    def _print(self, expression: Any) -> str:
        if _parts(expression)[0] or (isinstance(expression, Call) and expression.args[0].name in ACROSS_ROWS):
            self.is_plain = False
        return str(super()._print(expression))


@cache
def _printed(expression: Any) -> tuple[str, list[str]] | None:
    """Python for an expression that always reads all its names, and those names."""
    printer = _LocalPrinter()
    source = printer.doprint(expression)
    return (source, printer.names) if printer.is_plain else None


_SEEN_BY_ALL = FOR_CASE | {"LACKING": LACKING, "isfinite": math.isfinite, "__builtins__": {}}
_SEEN_BY_ALL |= {each.__name__: each for each in (isinstance, float, ArithmeticError, ValueError, InputError)}


def _function(lines: Iterable[str], **constants: Any) -> Callable[..., Any]:
    namespace: dict[str, Any] = _SEEN_BY_ALL | constants
    # The source is the printers' own, from whitelisted trees. A formula's text is never run.
    exec(_code("\n".join(_under("def translated(run, values, inputs):", ["reads = ()", *lines]))), namespace)
    function: Callable[..., Any] = namespace["translated"]
    return function


@cache
def _code(source: str) -> CodeType:
    """Editions share most of their provisions."""
    return compile(source, "<translated>", "exec")
