"""A whole provision, or a check's condition, as one plain Python function for `QuickRun`.

For `Provision("fee", cases=[Case("0.50 * length", when="length > 60")])` it writes, but for maths errors:

    def translated(run, values, inputs):
        trail = 0
        if 'length' in values: v_length = values['length']
        elif (v_length := run.work['length'](run, values, inputs)) is LACKING: return LACKING
        value = (not at_most(v_length, 60))
        if value:
            value = (0.50 * v_length)
            values['fee'] = value; run.ways.append(ways[trail + 3]); return value
        return LACKING

Each place that reads names, and each branch, has a bit. Those that a case may or may not pass are added to `trail`.
Criteria, trials and work across rows are left to `Run`.
"""

from __future__ import annotations

import ast
from collections.abc import Callable, Collection, Generator, Iterable, Iterator, Mapping, Sequence
from functools import lru_cache, partial
from itertools import filterfalse, groupby
from types import CodeType
from typing import Any

from attrs import define, evolve, field

from twseismic.engine.declarations.compiler import Printer, pairs
from twseismic.engine.declarations.formula import Formula
from twseismic.engine.declarations.operations import ACROSS_ROWS, FOR_CASE, LACKING
from twseismic.engine.declarations.provisions import Branch, Check, Provision
from twseismic.engine.declarations.rules import Procedure, Refusal, Rule, Supposing
from twseismic.engine.errors import InputError
from twseismic.engine.one_case.ways import Way, way_of

Lines = Iterator[str]
Place = list[str] | Branch
Foregone = Mapping[str, tuple[bool, tuple[str, ...]]]
"""The conditions that need no testing, by their text: whether each holds, and the names that it reads."""


def translate_provision(provision: Provision, rows: str, keeps: bool, foregone: Foregone) -> Callable[..., Any]:
    """It returns the value, which it `keeps` in the run with its way; or else both, for a second opinion."""
    kept = f"values[{provision.name!r}] = value; run.ways.append({{way}}); return value"
    writer = _Writer(
        kept if keeps else "return value, {way}",
        failure="return LACKING" if keeps else "return None",
        otherwise=f"return run.{'keep' if keeps else 'attempt'}(provision)",
        foregone=foregone,
    )
    if rows:
        lines = [*writer.fetch([rows], _Path()), writer.otherwise]
    else:
        lines = [*writer.cases(enumerate(provision.branches), 0, _Path()), writer.failure]
    return _function(["trail = 0", *lines], provision=provision, ways=_Ways(provision.name, writer.places))


def translate_chain(provisions: Sequence[tuple[Provision, Foregone]], at_hand: Collection[str]) -> Callable[..., Any]:
    """Keeps one provision's value after another, with no call between them. It returns whether none failed."""
    lines, constants, local, read = ["passed = run.ways.append"], dict[str, Any](), set(at_hand), set[str]()
    for provision, foregone in provisions:
        name = provision.name
        ending = f"v_{name} = values[{name!r}] = value; passed({{way}}); break"
        writer = _Writer(ending, "return", "return", foregone, local, suffix=f"_{name}")
        lines += [
            "trail = 0",
            *_under("while True:", [*writer.cases(enumerate(provision.branches), 0, _Path()), "return"]),
        ]
        constants |= {f"provision_{name}": provision, f"ways_{name}": _Ways(name, writer.places)}
        read.update(*(place for place in writer.places if isinstance(place, list)))
        local.add(name)
    return _function(
        [*(f"v_{name} = values[{name!r}]" for name in at_hand if name in read), *lines, "return True"], **constants
    )


def translate_check(check: Check) -> Callable[..., Any]:
    """It returns whether the condition holds."""
    writer = _Writer("", failure="return False", otherwise="return run.holds(check)", foregone={})
    return _function([*writer.formula(check.when, _Path()), "return value"], check=check)


class _Ways(dict[int, Way]):
    """By the bits of the places passed."""

    def __init__(self, name: str, places: Sequence[Place]) -> None:
        self.name, self.places = name, places

    def __missing__(self, bits: int) -> Way:
        passed = [place for bit, place in enumerate(self.places) if bits >> bit & 1]
        reads = dict.fromkeys(name for place in passed if isinstance(place, list) for name in place)
        self[bits] = way_of(self.name, tuple(place for place in passed if isinstance(place, Branch)), tuple(reads))
        return self[bits]


@define
class _Path:
    """What is sure on reaching a line: the names fetched, and the places passed that are not in `trail`."""

    held: frozenset[str] = frozenset()
    bits: int = 0

    def side_road(self, head: str, write: Callable[[_Path], Iterable[str]]) -> Generator[str, None, _Path]:
        """Lines that only some cases run."""
        side = evolve(self)
        yield from _under(head, write(side))
        if side.bits != self.bits:
            yield f"    trail += {side.bits - self.bits}"
        return _Path(side.held, self.bits)


@define
class _Writer:
    """Each method writes lines that leave their result in `value`."""

    ending: str
    failure: str
    otherwise: str
    foregone: Foregone
    local: Collection[str] = ()
    """The names that are in variables already."""
    suffix: str = ""
    """Tells this provision's constants from those of others in the same function."""
    places: list[Place] = field(factory=list)

    def cases(self, branches: Iterable[tuple[int, Branch]], depth: int, path: _Path) -> Lines:
        """Neighbours that share a condition test it once."""
        for conditions, group in groupby(branches, key=lambda each: each[1].conditions[depth : depth + 1]):
            if not conditions:
                position, branch = next(group)
                yield from self.rule(branch.rule, position, path)
                yield self.ending.format(way=f"ways{self.suffix}[trail + {path.bits + self.bit_for(branch)}]")
                return
            if conditions[0].text in self.foregone:
                holds, reads = self.foregone[conditions[0].text]
                path.bits += self.bit_for([*reads])
                yield from self.cases(group, depth + 1, path) if holds else ()
                continue
            yield from self.formula(conditions[0], path)
            yield from path.side_road("if value:", partial(self.cases, group, depth + 1))

    def rule(self, rule: Rule, position: int, path: _Path) -> Lines:
        if isinstance(rule, Formula):
            yield from self.formula(rule, path)
        elif isinstance(rule, Procedure):
            yield from self.fetch(rule.names, path)
            arguments = ", ".join(f"v_{name}" for name in rule.names)
            yield f"try: value = provision{self.suffix}.branches[{position}].rule.function({arguments})"
            yield f"except InputError: {self.failure}"
            yield f"if {_NOT_FINITE}: {self.failure}"
        elif isinstance(rule, Supposing):
            yield "changes = {}"
            for name, formula in rule.changes.items():
                yield from (*self.formula(formula, path), f"changes[{name!r}] = value")
            yield f"if (value := run.supposing(changes).value({rule.target!r})) is LACKING: {self.failure}"
        else:
            yield self.failure if isinstance(rule, Refusal) else self.otherwise

    def formula(self, formula: Formula, path: _Path) -> Lines:
        yield from _under("try:", self.expression(formula.syntax, path))
        yield f"except (ArithmeticError, ValueError): {self.failure}"
        if isinstance(formula.syntax, ast.BinOp):
            yield f"if value - value: {self.failure}"
        elif not _is_test(formula.syntax):
            yield f"if {_NOT_FINITE}: {self.failure}"

    def expression(self, node: ast.expr, path: _Path) -> Lines:
        """What `and` and `or` may skip is fetched only once it is needed."""
        match node:
            case ast.UnaryOp(ast.Not(), operand):
                yield from (*self.expression(operand, path), "value = not value")
            case ast.BoolOp(joint, [first, *others]):
                yield from self.expression(first, path)
                later, goes_on = path, "if value:" if isinstance(joint, ast.And) else "if not value:"
                for other in others:
                    later = yield from later.side_road(goes_on, partial(self.expression, other))
            case ast.Compare(_, [_, _, *_]):
                yield from self.expression(ast.BoolOp(ast.And(), [*pairs(node)]), path)
            case _:
                printer = _LocalPrinter()
                source = printer.print(node)
                yield from (
                    [*self.fetch(printer.names, path), f"value = {source}"] if printer.is_plain else [self.otherwise]
                )

    def fetch(self, names: Sequence[str], path: _Path) -> Lines:
        new = [name for name in dict.fromkeys(names) if name not in path.held]
        path.held |= set(new)
        for name in filterfalse(self.local.__contains__, new):
            yield f"if {name!r} in values: v_{name} = values[{name!r}]"
            yield f"elif (v_{name} := run.work[{name!r}](run, values, inputs)) is LACKING: {self.failure}"
        if new and self.ending:
            path.bits += self.bit_for(new)

    def bit_for(self, place: Place) -> int:
        self.places.append(place)
        return 1 << len(self.places) - 1


_NOT_FINITE = "isinstance(value, float) and value - value"  # Zero, unless it is NaN or infinite.


def _under(head: str, lines: Iterable[str]) -> list[str]:
    return [head, *(f"    {line}" for line in lines)]


def _is_test(node: ast.expr) -> bool:
    """Whether it makes no new number, which might not be finite."""
    match node:
        case ast.BoolOp(_, operands):
            return all(map(_is_test, operands))
        case ast.Compare() | ast.UnaryOp(ast.Not()) | ast.Call(ast.Name("given")) | ast.Name() | ast.Constant():
            return True
    return False


class _LocalPrinter(Printer):
    """Prints symbols and tables as local variables, and lists them in the order in which `Run` reads them."""

    def __init__(self) -> None:
        self.names: list[str] = []
        self.compared = 0
        self.is_plain = True
        """Whether all the names are always read, and each as a whole."""

    def read(self, name: str, field: str = "") -> str:
        self.names.append(name)
        return f"v_{name}[{field!r}]" if field else f"v_{name}"

    def given(self, name: str) -> str:
        return f"({name!r} in inputs)"

    def look_up(self, table: str, column: str, keys: Sequence[str]) -> str:
        return f"{self.read(table)}.look_up({column!r}, {', '.join(keys)})"

    def at_most(self, low: ast.expr, high: ast.expr) -> str:
        """Most comparisons are far from a tie, and need no call."""
        self.compared += 1
        a, b = f"low{self.compared}", f"high{self.compared}"
        is_near = f"(gap := {a} - {b}) * gap <= 1e-12 * {a} * {a}"
        return f"(({a} := {self.print(low)}) <= ({b} := {self.print(high)}) or {is_near} and at_most({a}, {b}))"

    def print(self, node: ast.expr) -> str:
        match node:
            case ast.BoolOp() | ast.Compare(_, [_, _, *_]):
                self.is_plain = False
            case ast.Call(ast.Name(function)) if function in ACROSS_ROWS:
                self.is_plain = False
        return super().print(node)


_SEEN_BY_ALL = FOR_CASE | {"LACKING": LACKING, "__builtins__": {}}
_SEEN_BY_ALL |= {each.__name__: each for each in (isinstance, float, ArithmeticError, ValueError, InputError)}


def _function(lines: Iterable[str], **constants: Any) -> Callable[..., Any]:
    namespace: dict[str, Any] = _SEEN_BY_ALL | constants
    # The source is the printer's own, from whitelisted trees. A formula's text is never run.
    exec(_code("\n".join(_under("def translated(run, values, inputs):", lines))), namespace)
    function: Callable[..., Any] = namespace["translated"]
    return function


@lru_cache(maxsize=4096)
def _code(source: str) -> CodeType:
    """Editions share most of their provisions."""
    return compile(source, "<translated>", "exec")
