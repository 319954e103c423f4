"""One edition, and what it demands of one case or of many."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Any

from attrs import frozen

from twseismic import engine
from twseismic.codes import registry
from twseismic.codes.symbols import REPORTED, chapters
from twseismic.codes.symbols.dates import ROC_EPOCH
from twseismic.codes.working import requests
from twseismic.codes.working.unknowns import UNKNOWNS, Unknown
from twseismic.engine import InputError, Text
from twseismic.engine.text import nearest, say
from twseismic.inputs.attachments import with_attachments
from twseismic.inputs.notes import notes_on
from twseismic.inputs.storeys.checks import with_checked_storeys
from twseismic.limits import check_counts
from twseismic.model import plugins
from twseismic.model.coordinates import with_site
from twseismic.model.display import Displayed
from twseismic.model.ranges import Envelope, account_for
from twseismic.model.result import Result, refuse_doubts

if TYPE_CHECKING:
    from numpy.typing import NDArray

_WORKING_FOLDER = Path()
_AS_SPOKEN = re.compile(r"^(?:民國)?\s*(\d+)\s*(?:年版?|版)")


@frozen(repr=False)
class Edition:
    """An edition of the code. Get one from `edition` or `editions`."""

    rules: engine.Edition

    @property
    def id(self) -> str:
        return self.rules.id

    @property
    def title(self) -> Text:
        return self.rules.title

    @property
    def in_force(self) -> date | None:
        """The first day in force. A proposal has none."""
        return self.rules.in_force

    def evaluate(self, outputs: Sequence[str] | None = None, *, strict: bool = False, **inputs: Any) -> Result:
        """Work out `outputs`; without them, what the inputs ask for (as a rule `V_design`) and whatever they allow.

        With `strict`, a result with an `assumed` or `unconfirmed` note is refused.
        """
        check_counts(inputs)
        read = with_checked_storeys(with_attachments(inputs, _WORKING_FOLDER), inputs)
        result = evaluate(self, with_site(read, self.rules), outputs, None, UNKNOWNS)
        if strict:
            refuse_doubts(result)
        return result

    def evaluate_many(self, inputs: Mapping[str, Any], outputs: Sequence[str] | None = None) -> dict[str, NDArray[Any]]:
        """Evaluate many cases. It takes arrays or single values, and gives arrays in the default units but no notes."""
        from twseismic.engine.columns.evaluation import evaluate_columns

        inputs = with_checked_storeys(with_attachments(inputs, _WORKING_FOLDER), inputs)
        inputs = with_site(inputs, self.rules, in_columns=True)
        if outputs:
            requested = requests.for_outputs(self.rules, inputs, _names(outputs)).required
            return evaluate_columns(self.rules, inputs, requested)
        request = requests.for_inputs(self.rules, inputs)
        required = [name for name in request.required if name in ("V_design", *chapters.HEADLINES)]
        optional = [name for name in request.optional if name in (*REPORTED, *chapters.HEADLINES)]
        return evaluate_columns(self.rules, inputs, required, optional)

    def provision(self, name: str) -> EditionProvision:
        """The provision that defines a symbol. It shows itself typeset in a notebook."""
        if name not in self.rules.provisions:
            text = Text("the {id} edition has no provision for it.{suggestion}", "{id}沒有此項規定。{suggestion}")
            suggestion = nearest(name, self.rules.provisions)
            raise InputError.of(text.fill(id=edition_name(self.id), suggestion=suggestion), name)
        return EditionProvision(self, name)

    def amend(self, id: str, **changes: Any) -> Edition:
        """A draft that states only what it changes: `add`, `replace`, `repeal`, `renumber`, `symbols`, `title`."""
        return Edition(self.rules.amend(id, **changes))

    def __repr__(self) -> str:
        return f"<Edition {self.id}>"


@frozen
class EditionProvision(Displayed):
    """A provision as one edition has it."""

    edition: Edition
    name: str

    @property
    def expression(self) -> Any:
        """The provision as an ordinary sympy expression, over plain symbols with the product's names."""
        from twseismic.engine.declarations.symbolic import provision_expression

        return provision_expression(self.edition.rules, self.name)


def register(draft: Edition | engine.Edition) -> None:
    """Make an edition of your own known to `edition`, `compare` and the rest."""
    rules = draft.rules if isinstance(draft, Edition) else draft
    if not isinstance(rules, engine.Edition):
        raise TypeError(f"{draft!r} is no edition: make one with edition(...).amend(...)")
    if rules not in registry:
        registry.register(rules)


def edition(id: str | int | None = None) -> Edition:
    """Find an edition by its id (such as `2024+vs30`) or its ROC year (113, 113 年版). The default is today's."""
    plugins.load_once(register)
    rules = registry.in_force_on(date.today()) if id is None else registry[_AS_SPOKEN.sub(r"\1", str(id))]
    if rules is None:
        raise InputError.of(
            Text("none is in force today. Check the clock.", "今日沒有施行中的版本，請檢查系統日期。"), "edition"
        )
    return Edition(rules)


def editions() -> list[Edition]:
    """Every edition, oldest first."""
    plugins.load_once(register)
    return [Edition(each) for each in registry]


def edition_name(id: str) -> Text:
    """What a reader calls an edition, or either of two as in `1997/1999`. One that is not law says so."""
    if "/" in id:
        first, second = map(edition_name, id.split("/", 1))
        return Text("{first} or {second}", "{first}或 {second}").fill(first=first, second=second)
    try:
        rules = edition(id).rules
    except InputError:  # The rules before the first edition are known by their year alone.
        return Text(id, f"{int(id) - ROC_EPOCH} 年版" if id.isdigit() else id)
    chinese = re.sub("（.*?）", "", say(rules.title, "zh"))
    return _marked(Text(id, chinese), rules)


def edition_title(rules: engine.Edition) -> Text:
    """The title for a heading, which likewise says where it is not law."""
    return _marked(rules.title, rules)


def _marked(name: Text, rules: engine.Edition) -> Text:
    if rules.has_come_into_force:
        return name
    if rules.in_force:
        return Text("{name} (not yet in force)", "{name}〔尚未施行〕").fill(name=name)
    return Text("{name} (never in force)", "{name}〔未施行〕").fill(name=name)


def evaluate(
    edition: Edition,
    inputs: Mapping[str, Any],
    outputs: Sequence[str] | None = None,
    direction: str | None = None,
    unknowns: Sequence[Unknown] = (),
) -> Result:
    """`Edition.evaluate` for inputs from a file, where a key named `strict` or `outputs` is a mistake.

    The inputs of `unknowns` may be lacking, as long as every value of theirs gives the same result.
    """
    rules, requested = edition.rules, _names(outputs or ())
    request = requests.for_outputs(rules, inputs, requested) if requested else requests.for_inputs(rules, inputs)

    def as_result(record: engine.Record) -> Result:
        return Result(rules, record, requested, direction, (*notes_on(inputs), *request.notes))

    try:
        return as_result(engine.evaluate(rules, inputs, request.required, request.optional))
    except InputError as error:
        if account_for(unknowns, error.problems) and (
            result := Envelope(rules, inputs, request, as_result, unknowns).settled(error)
        ):
            return result
        raise


def _names(outputs: Sequence[str]) -> tuple[str, ...]:
    return (outputs,) if isinstance(outputs, str) else tuple(outputs)
