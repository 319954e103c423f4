"""The working: how a user's inputs reach the law. It has no citation and no evidence."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

from attrs import frozen

from twseismic.engine.declarations.provisions import Branch, Case, Provision, branches_of
from twseismic.engine.declarations.rules import Rule


def _branches(cases: str | Rule | Sequence[Case] | None) -> tuple[Branch, ...]:
    if not cases:
        return ()
    whole = Case([*cases] if isinstance(cases, Sequence) and not isinstance(cases, str) else cases)
    return tuple(branch.as_working() for branch in branches_of(whole))


@frozen(init=False)
class Working:
    """What the working adds to the symbol `name`. Several may name one symbol, and they apply in their order.

    Its `formula` or `cases` define the symbol where the law does not. Its cases `before` are tried ahead of the
    definition, whoever gives that, and the rule `otherwise` applies where no other case does.
    """

    name: str
    definition: tuple[Branch, ...]
    before: tuple[Branch, ...]
    otherwise: tuple[Branch, ...]
    assumes: Mapping[str, str]
    steps: bool

    def __init__(
        self,
        name: str,
        formula: str | Rule | None = None,
        *,
        cases: Sequence[Case] = (),
        before: Sequence[Case] = (),
        otherwise: Rule | Case | None = None,
        assumes: Mapping[str, str] | None = None,
        steps: bool = False,
    ) -> None:
        last = [otherwise if isinstance(otherwise, Case) else Case(otherwise)] if otherwise else []
        self.__attrs_init__(name, _branches(formula or cases), _branches(before), _branches(last), assumes or {}, steps)

    @classmethod
    def standing_in(cls, provision: Provision) -> Working:
        """One edition's provision, for the editions that have none of their own."""
        working = object.__new__(cls)
        definition = tuple(branch.as_working() for branch in provision.branches)
        working.__attrs_init__(provision.name, definition, (), (), provision.assumes, provision.steps)
        return working


def combined(name: str, law: Provision | None, parts: Iterable[Working]) -> Provision | None:
    """The provision that is evaluated. There is none where neither the law nor the working defines the symbol."""
    parts = list(parts)
    if law and not parts:
        return law
    definition = law.branches if law else next((part.definition for part in parts if part.definition), ())
    if not definition:
        return None
    before = [branch for part in parts for branch in part.before]
    last = [branch for part in parts for branch in part.otherwise]
    sources: list[Provision | Working] = [*([law] if law else []), *parts]
    assumes = {symbol: unit for source in sources for symbol, unit in source.assumes.items()}
    return Provision.of(name, [*before, *definition, *last], assumes, any(source.steps for source in sources))
