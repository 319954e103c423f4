"""Checks that cases cover their range, overlap only where they agree, and meet at corners unless declared as steps.

Each number that a provision's conditions bound is swept over its range, in seeded random samples of the other symbols,
and every change of case is narrowed down by bisection.
"""

from __future__ import annotations

import ast
import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

from attrs import frozen

from twseismic.engine.declarations.criteria import Criterion
from twseismic.engine.declarations.domains import Number
from twseismic.engine.declarations.editions import Edition
from twseismic.engine.declarations.formula import Formula
from twseismic.engine.declarations.provisions import Branch, Provision
from twseismic.engine.errors import InputError
from twseismic.engine.one_case.interpreter import compute
from twseismic.engine.text import Text
from twseismic.engine.verification.sample import Sample, extent

TOLERANCE = 0.005
_SAMPLES = 60
_ROUNDS = 2
"""How many samples are swept for each set of cases that the other symbols select."""
_NARROW = 1e-13

_GAP = Text("no case covers {variable} = {at}.", "{variable} = {at} 時沒有適用之情況。")
_OVERLAP = Text(
    "at {variable} = {at}, {first} and {second} both apply, and differ.",
    "{variable} = {at} 時，{first} 與 {second} 同時適用且結果不同。",
)
_JUMP = Text(
    "jumps at {variable} = {at}, from {first} ({before}) to {second} ({after}). Mend it, or declare steps=True.",
    "在 {variable} = {at} 不連續：由 {first}（{before}）變為 {second}（{after}）。請修正，或宣告 steps=True。",
)


@frozen
class _Point:
    at: float
    holding: tuple[Branch, ...]


def faults(edition: Edition) -> Iterator[tuple[str, Text]]:
    for name, provision in edition.provisions.items():
        if any(isinstance(branch.rule, Criterion) for branch in provision.branches):
            continue
        found: dict[object, Text] = {}
        for variable in _bounded(edition, provision):
            swept: list[object] = []
            for seed in range(_SAMPLES):
                try:
                    for key, text in _sweep(provision, Sample(edition, variable, seed), swept):
                        found.setdefault(key, text)
                except InputError:
                    continue  # This sample cannot decide the conditions.
        yield from ((name, text) for text in found.values())


def _bounded(edition: Edition, provision: Provision) -> list[str]:
    """The variable that each inequality bounds: the middle of `a < x < b`, or a side that is one symbol, or any."""
    names = []
    for condition in (each for branch in provision.branches for each in branch.conditions):
        for test in ast.walk(condition.syntax):
            if isinstance(test, ast.Compare) and not isinstance(test.ops[0], ast.Eq | ast.NotEq):
                sides = test.comparators[:1] if len(test.ops) == 2 else [test.left, *test.comparators]
                inside = sorted(map(ast.unparse, ast.walk(test)), reverse=True)
                names += [each for each in (*map(ast.unparse, sides), *inside) if _is_symbol(condition, each)][:1]
    return [name for name in sorted(set(names)) if isinstance(Sample(edition, name, 0).domain(name), Number)]


def _is_symbol(formula: Formula, text: str) -> bool:
    return text.partition(".")[0] in formula.names and text.replace(".", "").isidentifier()


def _sweep(provision: Provision, sample: Sample, swept: list[object]) -> Iterator[tuple[object, Text]]:
    def point(at: float) -> _Point:
        sample.move(at)
        holding = (b for b in provision.branches if all(compute(each, sample, "") for each in b.conditions))
        return _Point(at, tuple(holding))

    def changes(low: _Point, high: _Point) -> Iterator[_Point]:
        if low.holding != high.holding and high.at - low.at > _NARROW * max(abs(high.at), 1e-3):
            middle = point((low.at + high.at) / 2)
            yield from (*changes(low, middle), middle, *changes(middle, high))

    low, high = extent(sample.domain(sample.variable))
    ends = point(low), point(high)
    swept.append(selected := (ends[0].holding, ends[1].holding))
    if swept.count(selected) > _ROUNDS:
        return
    coarse = [ends[0], *(point(low + (high - low) * 2**-step) for step in range(16, 0, -1)), ends[1]]
    points = [ends[0], *(each for a, b in pairwise(coarse) for each in (*changes(a, b), b))]
    if any(each.holding for each in points):
        yield from _judge(provision, sample, points)


def _judge(provision: Provision, sample: Sample, points: Sequence[_Point]) -> Iterator[tuple[object, Text]]:
    def value(branch: Branch, at: float) -> Any:
        sample.move(at)
        try:
            return compute(branch.rule, sample, "") if isinstance(branch.rule, Formula) else None
        except InputError:
            return None

    def told(text: Text, at: float, *pair: Branch, **more: object) -> tuple[object, Text]:
        first, second = [each.rule.text if isinstance(each.rule, Formula) else "" for each in pair] or ("", "")
        return (text, pair), text.fill(variable=sample.variable, at=at, first=first, second=second, **more)

    for point in points:
        if not point.holding:
            yield told(_GAP, point.at)
        bounded = [
            each for each in point.holding if any(sample.variable in c.text and c.orders for c in each.conditions[-1:])
        ]
        for first, second in pairwise(bounded):
            if _differ(value(first, point.at), value(second, point.at)):
                yield told(_OVERLAP, point.at, first, second)
    if provision.steps or not isinstance(sample.domain(provision.name), Number):
        return
    for low, high in pairwise(points):
        if low.holding and high.holding and low.holding[0] is not high.holding[0]:
            before, after = value(low.holding[0], low.at), value(high.holding[0], high.at)
            if _differ(before, after):
                yield told(_JUMP, high.at, low.holding[0], high.holding[0], before=before, after=after)


def _differ(first: Any, second: Any) -> bool:
    if first is None or second is None:
        return False
    if isinstance(first, str) or isinstance(second, str):
        return bool(first != second)
    return not math.isclose(first, second, rel_tol=TOLERANCE, abs_tol=1e-9)
