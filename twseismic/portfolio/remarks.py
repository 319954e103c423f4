"""The words of `notes` and `error`. They come from `evaluate`, on one row for each fingerprint."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import polars as pl
from numpy.typing import NDArray

from twseismic.codes.working.unknowns import UNKNOWNS
from twseismic.comparison.comparison import like_for_like
from twseismic.documents.style import Style
from twseismic.engine import InputError, Note, Problem, Text
from twseismic.engine.columns.fingerprints import figures_of
from twseismic.engine.columns.inputs import Codebook
from twseismic.engine.columns.numbering import Keys, Numbers
from twseismic.model.edition import Edition, evaluate
from twseismic.model.outcomes import Outcome, Skipped, envelope_of
from twseismic.model.result import Result
from twseismic.portfolio.phrases import SEPARATOR, Forms, Phrases, as_form, by_editions, in_words
from twseismic.portfolio.vocabulary import FORCE

Found = Mapping[tuple[str, Any], NDArray[Any]]
InputsOf = Callable[[Edition, int], Mapping[str, Any]]
"""What a row gives an edition."""

_SKIPPED = Text("not computed: {reason}", "未計算：{reason}")


def outcome_of(edition: Edition, inputs: Mapping[str, Any], in_every_zone: bool) -> Outcome:
    try:
        return evaluate(edition, inputs, [FORCE])
    except InputError as error:
        old_zoning = [each for each in UNKNOWNS if each.per_edition and in_every_zone]
        return Skipped(edition.id, None, error.problems, envelope_of(edition, inputs, None, old_zoning))


class Remarks:
    def __init__(self, editions: Sequence[Edition], shown: Sequence[str], style: Style, codebook: Codebook) -> None:
        self._editions, self._shown, self._style = editions, shown, style
        self._forms = Forms(style, {n: s for each in editions for n, s in each.rules.symbols.items()}, codebook)
        self._noted: dict[int, tuple[list[str], list[Note]]] = {0: ([], [])}
        self._problems: dict[int, Sequence[Problem]] = {0: ()}
        self._notes: Phrases[None] = Phrases()
        self._carriers: dict[Note, dict[str, list[int]]] = {}
        """For each note with figures, and each edition, the numbers of the phrases that it goes with."""
        self.lacks: Phrases[bool] = Phrases()
        """With whether only the zone is lacking, in every edition that is shown."""
        self.errors: Phrases[Sequence[Problem]] = Phrases()
        self._unlike: Phrases[None] = Phrases()

    def __len__(self) -> int:
        return len(self._forms) + len(self._notes) + len(self.lacks) + len(self.errors) + len(self._unlike)

    def number_lacks(self, found: Found, inputs_of: InputsOf) -> Numbers:
        def make(row: int) -> tuple[str, bool]:
            lacks = self._lacking(found, inputs_of, row)
            said = [(id, self._style.say(_SKIPPED).format(reason=p.say(self._style.language))) for id, p in lacks]
            return by_editions(said), all(problem.keys == ("zone",) for id, problem in lacks if id in self._shown)

        return self.lacks.number(self._joint(found, "lacks"), make)

    def number_errors(self, found: Found, inputs_of: InputsOf, failed: NDArray[np.bool_]) -> Numbers:
        """For rows that no edition can compute. A range would do for the zone, so it is not what they lack."""

        def make(row: int) -> tuple[str, Sequence[Problem]]:
            lacks = self._lacking(found, inputs_of, row) if failed[row] else []
            lacks = [(id, problem) for id, problem in lacks if problem.keys != ("zone",) and id in self._shown]
            said = by_editions((id, problem.say(self._style.language)) for id, problem in lacks)
            return said.replace(f"[{', '.join(self._shown)}] ", ""), [problem for _, problem in lacks]

        return self.errors.number(self._joint(found, "lacks") * failed, make)

    def _lacking(self, found: Found, inputs_of: InputsOf, row: int) -> list[tuple[str, Problem]]:
        lacks = []
        for edition in self._editions:
            if (key := int(found[edition.id, "lacks"][row])) not in self._problems:
                outcome = outcome_of(edition, inputs_of(edition, row), False)
                assert isinstance(outcome, Skipped), "A row is refused in columns, but not as a single case"
                self._problems[key] = outcome.problems
            lacks += [(edition.id, problem) for problem in self._problems[key]]
        return lacks

    def notes(self, found: Found, inputs_of: InputsOf) -> tuple[pl.Series, list[tuple[Numbers, pl.DataFrame]]]:
        """Each row's notes that print no figures of its own; then, for the others, some rows and their parts."""
        made = len(self._notes)

        def make(row: int) -> tuple[str, None]:
            nonlocal made
            said = []
            for edition in self._editions:
                fixed, forms = self._notes_of(edition, found, inputs_of, row)
                said += [(edition.id, words) for words in fixed]
                for form in forms:
                    self._carriers.setdefault(form, {}).setdefault(edition.id, []).append(made)
            made += 1
            return by_editions(said), None

        numbers = self._notes.number(self._joint(found, "notes"), make)
        return self._notes.texts(numbers), list(self._filled(numbers, found))

    def _notes_of(self, edition: Edition, found: Found, inputs_of: InputsOf, row: int) -> tuple[list[str], list[Note]]:
        if (key := int(found[edition.id, "notes"][row])) not in self._noted:
            outcome = outcome_of(edition, inputs_of(edition, row), True)
            assert isinstance(outcome, Result) or outcome.envelope, "A row is refused as a single case, not in columns"
            fixed = [in_words(note, self._style) for note in outcome.notes if not figures_of(note)]
            self._noted[key] = fixed, [as_form(note) for note in outcome.notes if figures_of(note)]
        return self._noted[key]

    def _filled(self, numbers: Numbers, found: Found) -> Iterator[tuple[Numbers, pl.DataFrame]]:
        present = np.bincount(numbers, minlength=len(self._notes)) > 0
        for form in sorted(self._carriers, key=lambda form: (form.wording, str(form.figures))):
            carried = {}
            for id in (edition.id for edition in self._editions if edition.id in self._carriers[form]):
                carries = np.zeros(len(self._notes), bool)
                carries[self._carriers[form][id]] = True
                if (carries & present).any():
                    carried[id] = carries.take(numbers)
            if carried:
                yield from self._forms.filled(form, carried, found)

    def unlike(self, found: Found, inputs_of: InputsOf, keys: Keys) -> pl.Series:
        """Where the editions are not given like inputs. `keys` tell apart the rows that differ in those."""

        def make(row: int) -> tuple[str, None]:
            held = [each for each in self._editions if found[each.id, "notes"][row]]
            notes = like_for_like([outcome_of(each, inputs_of(each, row), True) for each in held])
            return SEPARATOR.join(in_words(note, self._style) for note in notes), None

        computed = sum((found[each.id, "notes"] != 0) * np.uint64(2 << at) for at, each in enumerate(self._editions))
        return self._unlike.texts(self._unlike.number(keys + computed, make))

    def _joint(self, found: Found, kind: str) -> Keys:
        return sum((found[each.id, kind] for each in self._editions[1:]), found[self._editions[0].id, kind])
