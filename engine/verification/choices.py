"""Checks that cases on flags and choices alone cover every combination, and that each can be reached."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby, product

from twseismic.engine.declarations.domains import Choice
from twseismic.engine.declarations.editions import Edition
from twseismic.engine.declarations.formula import Formula
from twseismic.engine.declarations.provisions import Branch
from twseismic.engine.one_case.interpreter import Run, compute
from twseismic.engine.text import Text

_GAP = Text("no case covers {values}. Add one, or a Refusal.", "{values} 時沒有適用之情況。請補上情況或 Refusal。")
_UNREACHED = Text(
    'the case "{condition}" is never taken: it cannot hold, or earlier cases cover it.',
    "情況「{condition}」永不適用：其條件不可能成立，或已被前面的情況涵蓋。",
)


def faults(edition: Edition) -> Iterator[tuple[str, Text]]:
    for name, provision in edition.provisions.items():
        yield from ((name, text) for text in _among(edition, provision.branches, 0))


def _among(edition: Edition, branches: Sequence[Branch], depth: int) -> Iterator[Text]:
    """`branches` share their first `depth` conditions."""
    siblings: list[Formula] = []
    for last, group in groupby(branches, lambda branch: branch.conditions[depth : depth + 1]):
        inner = list(group)
        if last:
            innermost = sum(len(branch.conditions) == depth + 1 for branch in inner)
            siblings += last * max(innermost, 1)
            yield from _among(edition, inner, depth + 1)
    if not siblings or not all(_is_choice(edition, each) for each in siblings):
        return
    guards = [each for each in branches[0].conditions[:depth] if _is_choice(edition, each)]
    has_default = any(len(branch.conditions) == depth for branch in branches)
    names = sorted({name for each in (*guards, *siblings) for name in each.names})
    taken = set()
    for values in product(*(_options(edition, name) for name in names)):
        scope = Run(edition, {}, known=dict(zip(names, values, strict=True)))
        if all(compute(each, scope, "") for each in guards):
            first = next((at for at, each in enumerate(siblings) if compute(each, scope, "")), None)
            taken.add(first)
            if first is None and not has_default:
                yield _GAP.fill(values=", ".join(f"{name} = {scope[name]}" for name in names))
    yield from (_UNREACHED.fill(condition=each.text) for at, each in enumerate(siblings) if at not in taken)


def _is_choice(edition: Edition, condition: Formula) -> bool:
    return not condition.asks_about and all(_options(edition, name) for name in condition.names)


def _options(edition: Edition, name: str) -> list[object]:
    domain = edition.symbols[name].domain if name in edition.symbols else None
    return list(domain.options) if isinstance(domain, Choice) else []
