"""A provision's cases as HTML, with the calculation sheet's MathML, and the symbols that they use."""

from __future__ import annotations

import ast
from collections import defaultdict
from collections.abc import Iterator, Sequence

from twseismic.calculation.typeset_steps import family_of
from twseismic.documents.typeset.layout import Typesetter
from twseismic.documents.typeset.mathml import to_mathml
from twseismic.documents.typeset.nodes import Atom, Group, Node, operator, row
from twseismic.documents.verdicts import verdict_text
from twseismic.engine import Check, Criterion, Edition, Note, Provision, Refusal, Requirement, Supposing, Text
from twseismic.engine.declarations.citations import weakest
from twseismic.engine.declarations.domains import Rows
from twseismic.engine.declarations.formula import Formula
from twseismic.engine.declarations.notes import placeholders
from twseismic.engine.declarations.provisions import Branch

from . import marks
from .catalogue import TODAY, address, evidence_of, label, law
from .page import Page, table, tag
from .symbols import anchor


def cases(page: Page, edition: Edition, provision: Provision) -> str:
    """In order: the first whose condition holds is taken."""
    families: list[list[Branch]] = []
    for branch in provision.branches:
        if not any(branch in family for family in families):
            families.append(family_of(provision, branch))
    return tag("div", "".join(_case(page, edition, provision, each, len(families) > 1) for each in families), "cases")


def _case(page: Page, edition: Edition, provision: Provision, family: Sequence[Branch], has_others: bool) -> str:
    setter, first = Typesetter(edition, page.style.language), family[0]
    guards = first.conditions[:-1] if len(family) > 1 else first.conditions
    when = (
        [page.pick("If {condition}", "若 {condition}", condition=_flowing(page, setter.conditions(guards)))]
        if guards
        else []
    )
    if first.is_default and has_others:
        when = (
            [page.pick("{when}, in any other case", "{when}，其餘情況", when=when[0])]
            if when
            else [page.pick("Otherwise", "其他情況")]
        )
    notes = [page.say(marks.cited([each.citation for each in family]))] if not isinstance(first.rule, Refusal) else []
    if notes and len(evidence_of(provision)) > 1:
        notes.append(marks.badge(page, weakest(*(each.evidence for each in family if each.evidence))))
    if any(note.kind == "assumed" for each in family for note in each.notes):
        notes.append(tag("span", page.pick("twseismic's assumption", "twseismic 之假設"), "badge derived"))
    head = tag("div", tag("span", "".join(when), "when") + tag("span", " ".join(notes), "number"), "case-head")
    lines = "".join(tag("div", line, "formula") for line in _lines(page, setter, provision, family))
    return tag("div", head + lines, "case refused" if isinstance(first.rule, Refusal) else "case")


def _lines(page: Page, setter: Typesetter, provision: Provision, family: Sequence[Branch]) -> Iterator[str]:
    name, rule = setter.symbol(provision.name), family[0].rule
    if isinstance(rule, Formula):
        right = setter.cases(family, len(family[0].conditions) - 1) if len(family) > 1 else setter.formula(rule)
        whole = row(
            name,
            Atom("text", page.style.pick(": yes if ", "：符合下列條件者為「是」，"))
            if _is_test(rule)
            else operator("="),
            right,
        )
        yield _flowing(page, whole) if len(family) == 1 else to_mathml(whole)
    elif isinstance(rule, Criterion) and not rule.requirements:
        yield page.pick("Verdict: {verdict}.", "判定為：{verdict}。", verdict=page.say(verdict_text(rule.met)))
    elif isinstance(rule, Criterion):
        yield from (_requirement(page, setter, each) for each in rule.requirements)
        verdict = page.say(verdict_text(rule.unmet))
        yield tag(
            "span", page.pick("If that is not met: {verdict}.", "不滿足時判定為：{verdict}。", verdict=verdict), "dim"
        )
    elif isinstance(rule, Supposing):
        changed = [row(setter.symbol(each), operator("="), setter.formula(to)) for each, to in rule.changes.items()]
        yield page.pick(
            "The value of {target} with {changes}.",
            "取 {changes} 時之 {target}。",
            target=_flowing(page, setter.symbol(rule.target)),
            changes=page.listed(_flowing(page, each) for each in changed),
        )
    elif isinstance(rule, Refusal):
        yield (
            page.pick("No value follows from the inputs.", "無法由輸入求得。")
            if rule.wording
            else page.pick("The engineer gives it.", "由設計者給定。")
        )
    else:
        yield page.pick("Found as described above.", "依上述方式求得。")


def condition(page: Page, edition: Edition, check: Check) -> str:
    """A limit that the code sets on a rule, in the words of its note. A figure of the note is shown by its symbol."""
    setter = Typesetter(edition, page.style.language)
    wording = (check.then.without_advice() if isinstance(check.then, Note) else check.then).wording or Text("", "")
    symbols = {name: _flowing(page, setter.symbol(name)) for name in placeholders(wording) if name in edition.symbols}
    words = page.say(wording).format_map(defaultdict(lambda: "…", symbols))
    when = page.pick("If {condition}", "若 {condition}", condition=_flowing(page, setter.conditions([check.when])))
    head = "" if check.when.text == "True" else tag("div", tag("span", when, "when"), "case-head")
    return tag("div", tag("div", head + tag("div", words, "formula"), "case"), "cases")


def _is_test(formula: Formula) -> bool:
    top = formula.syntax
    return isinstance(top, ast.Compare | ast.BoolOp) or isinstance(getattr(top, "op", None), ast.Not)


def _requirement(page: Page, setter: Typesetter, requirement: Requirement) -> str:
    parts = [to_mathml(setter.formula(requirement.comparison))]
    if requirement.when.text != "True":
        parts.append(page.pick("if {it}", "若 {it}", it=_flowing(page, setter.formula(requirement.when))))
    if requirement.excused_when.text != "False":
        parts.append(
            page.pick(
                "excused if {it}", "若 {it} 則可免除", it=_flowing(page, setter.formula(requirement.excused_when))
            )
        )
    return parts[0] + "".join(tag("span", part, "aside") for part in parts[1:])


def _flowing(page: Page, node: Node) -> str:
    """Words as text, which can wrap, and the mathematics between them as MathML."""
    pieces: list[str] = []
    run: list[Node] = []
    for item in [*(node.items if isinstance(node, Group) else [node]), Atom("text", "")]:
        if isinstance(item, Atom) and item.kind == "text":
            pieces += [to_mathml(row(*run))] if run else []
            pieces.append(page.say(item.text))
            run = []
        else:
            run.append(item)
    return "".join(pieces)


def symbols_used(page: Page, edition: Edition, provision: Provision) -> str:
    """Each links to the provision that defines it; an input, to the list of symbols."""
    used = [name for branch in provision.branches for part in (branch.rule, *branch.conditions) for name in part.names]
    tables = [name for formula in provision.formulas for name, _ in formula.lookups]
    own = [] if provision.name not in used and not edition.symbols[provision.name].latex else [provision.name]
    rows = [row for name in dict.fromkeys([*own, *used, *tables]) for row in _explained(page, edition, name, provision)]
    return table([], rows, "symbols") if len(rows) > len(own) else ""


def _explained(page: Page, edition: Edition, name: str, within: Provision) -> Iterator[list[str]]:
    if name in edition.tables:
        holder = edition if name in law(edition) else TODAY
        yield ["", page.link(address(holder, name), page.say(label(holder, name))), ""]
        return
    symbol, setter = edition.symbols[name], Typesetter(edition, page.style.language)
    if isinstance(symbol.domain, Rows):
        for field, (latex, meaning) in symbol.domain.described.items():
            if any(f"{name}.{field}" in formula.text for formula in within.formulas):
                form = to_mathml(setter.symbol(f"{name}.{field}")) if latex else ""
                yield [form, page.say(meaning), marks.unit(symbol.domain.fields[field].unit)]
        return
    words = page.say(symbol.label)
    if name != within.name and name in law(edition):
        words = page.link(address(edition, name), words)
    elif name != within.name and not symbol.internal:
        words = page.link(f"symbols#{anchor(edition, name)}", words)
    yield [marks.symbol(edition, name, page.style.language), words, marks.unit(symbol.unit)]


def restatement(page: Page, edition: Edition, original: str, using: dict[str, str]) -> str:
    """In one line, for working that only applies another provision again."""
    setter, needed = Typesetter(edition, page.style.language), edition.provisions[original].names
    swaps = [
        page.pick(
            "{new} for {old}",
            "以 {new} 代替 {old}",
            new=_flowing(page, setter.symbol(new)),
            old=_flowing(page, setter.symbol(old)),
        )
        for old, new in using.items()
        if old in needed
    ]
    source = page.link(address(edition, original), _flowing(page, setter.symbol(original)))
    return tag(
        "p",
        page.pick("As {source}, with {swaps}.", "同 {source}，但{swaps}。", source=source, swaps=page.listed(swaps)),
    )


def assumed_units(page: Page, edition: Edition, provision: Provision) -> str:
    setter = Typesetter(edition, page.style.language)
    units = [
        page.pick("{it} in {unit}", "{it} 以 {unit} 計", it=_flowing(page, setter.symbol(name)), unit=marks.unit(unit))
        for name, unit in provision.assumes.items()
    ]
    wording = Text("Holds with {units}.", "式中 {units}。")
    return tag("p", page.pick(wording, wording.zh, units=page.listed(units)), "dim") if units else ""
