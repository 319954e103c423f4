"""`evaluate` runs compiled provisions. The interpreter defines their meaning, and the two must tell the same."""

import random
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

import twseismic
from tests.codes.random_cases import random_case
from tests.helpers import EDITIONS
from twseismic.engine import InputError, Note, evaluate
from twseismic.engine.declarations.notes import placeholders
from twseismic.engine.declarations.symbols import read_inputs
from twseismic.engine.one_case.interpreter import Run
from twseismic.engine.one_case.notes import agree
from twseismic.engine.one_case.record import output_problems, per_row_inputs


class PlainRun(Run):
    """The interpreter, without its one shortcut: a supposition starts from nothing."""

    def supposing(self, changes):
        return PlainRun(self.edition, {**self.inputs, **changes})


def derivation(run, name):
    return run.derivations.get(name, ((), ()))


def told(problems):
    return [(each.keys, each.text, each.text.zh, each.wrong) for each in InputError(problems).problems]


def problems_of(run, outputs):
    problems = [each for value in run.inputs.values() if isinstance(value, InputError) for each in value.problems]
    problems += run.problems(per_row_inputs(run.edition, run.inputs))
    return problems + [each for name in outputs for each in output_problems(run.edition, name) or run.problems([name])]


def needed_by(run, names):
    needed, waiting = set(), list(names)
    while waiting:
        if (name := waiting.pop()) not in needed and name not in run.edition.tables:
            needed.add(name)
            waiting += derivation(run, name)[1]
    return needed


def notes_on(run, name):
    """The kind and the figures of each, in order."""
    edition, (branches, reads) = run.edition, derivation(run, name)
    declared = [edition.tables[used].note for used in reads if used in edition.tables]
    declared += [each.then for each in edition.checks.get(name, ()) if isinstance(each.then, Note) and run.holds(each)]
    for note in filter(None, [*declared, *(note for branch in branches for note in branch.notes)]):
        rows = tuple(row for row, branch in enumerate(branches, start=1) if note in branch.notes)
        yield note.wording, tuple(rows if each == "rows" else run[each] for each in placeholders(note.wording))
    if run.given(name) and name in edition.provisions:
        try:
            computed, (taken, _) = run.derive(edition.provisions[name])
        except InputError:
            return
        if not agree(run[name], computed) and not taken[0].is_default:
            yield DISAGREES, (name, run[name], computed)


DISAGREES = "{name} is given as {given}, which is used; the other inputs give {computed}."


def is_evaluated_alike(edition, inputs, outputs, optional):
    """False where both refuse."""
    run = PlainRun(edition, read_inputs(edition.symbols, inputs))
    if problems := problems_of(run, outputs):
        with pytest.raises(InputError) as caught:
            evaluate(edition, inputs, outputs, optional)
        assert told(caught.value.problems) == told(problems)
        return False
    record = evaluate(edition, inputs, outputs, optional)
    allowed = [name for name in optional if name in edition.concepts and not run.problems([name])]
    assert set(record.steps) == needed_by(run, [*outputs, *allowed])
    for name, step in record.steps.items():
        branches, reads = derivation(run, name)
        assert step.value == record.value(name) == run[name]
        assert [each.branch for each in step.cases] == list(dict.fromkeys(branches))
        assert list(step.uses.items()) == [(used, run[used]) for used in reads if used not in edition.tables]
    notes = [(note.wording, tuple(value for _, value, _ in note.figures)) for note in record.notes]
    applied = [step for step in record.steps.values() if getattr(step.value, "verdict", "") != "not checked"]
    if any(step.evidence == "unconfirmed" for step in applied):
        assert notes.pop()[0].startswith("No source was opened")
    assert notes == list(dict.fromkeys(note for name in record.steps for note in notes_on(run, name)))
    return True


@pytest.mark.parametrize("id", [*EDITIONS, "2024+vs30"])
def test_values_steps_notes_and_refusals_are_those_of_the_interpreter(id):
    edition, draw = twseismic.edition(id).rules, random.Random(id)
    public = [name for name in edition.provisions if not edition.symbols[name].internal]
    accepted = []
    for _ in range(30):
        shape = draw.random()
        outputs = draw.choice([["V_design"], ["V_design"], [], draw.sample(public, 1)])
        optional = draw.choice([["governs"], public])
        for _ in range(4):  # The same names with other numbers: nothing that is cached may carry a value over.
            inputs = random_case(edition, random.Random(shape), draw)
            accepted.append(is_evaluated_alike(edition, inputs, outputs, optional))
    assert 0.15 < sum(accepted) / len(accepted) < 0.9


def outcome_of(edition, inputs):
    try:
        record = evaluate(edition, inputs, ["V_design"], ["governs", "Vz", "Ft"])
    except InputError as error:
        return told(error.problems)
    return record.notes, [
        (name, step.value, step.case, step.citation, step.uses) for name, step in record.steps.items()
    ]


def test_threads_that_share_a_new_edition_get_what_one_thread_gets():
    edition, draw = twseismic.edition("2024").rules, random.Random(7)
    cases = [random_case(edition, random.Random(shape), draw) for shape in range(20) for _ in range(6)]
    untouched, interval = edition.amend("2024"), sys.getswitchinterval()
    sys.setswitchinterval(1e-5)  # So that they meet inside the compiling of a provision.
    try:
        with ThreadPoolExecutor(6) as pool:
            found = list(pool.map(lambda inputs: outcome_of(untouched, inputs), cases))
    finally:
        sys.setswitchinterval(interval)
    assert found == [outcome_of(edition, inputs) for inputs in cases]


def test_a_refusal_that_the_names_alone_decide_holds_every_time():
    near = dict.fromkeys(["SS_D_near", "S1_D_near", "SS_M_near", "S1_M_near"], 1.0)
    for _ in range(3):
        with pytest.raises(InputError, match="no near-fault rule"):
            twseismic.edition("2024").evaluate(["SDS"], microzone=2, **near)
