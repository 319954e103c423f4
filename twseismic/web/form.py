"""What the page builds its form from: the declared symbols, the places and the tables, in both languages."""

from __future__ import annotations

from contextlib import suppress
from pathlib import Path
from typing import Any, get_args

from twseismic import engine
from twseismic.codes.symbols import OF_A_SITE
from twseismic.codes.symbols.site import ZONE
from twseismic.codes.working.systems import system_name
from twseismic.documents.typeset.latex import from_latex
from twseismic.documents.typeset.mathml import to_mathml
from twseismic.engine import FLAG, Choice, Domain, InputError, Language, Number, PerRow, Rows, Symbol, Text
from twseismic.engine.text import figure, say
from twseismic.examples import DEFAULT, example_files, example_text
from twseismic.inputs.attachments import ATTACHMENTS
from twseismic.inputs.named_files import FILE_KEYS
from twseismic.inputs.tables.headings import without_brackets
from twseismic.model.building import WHOLE_BUILDING, parse
from twseismic.model.edition import edition, edition_name, editions
from twseismic.web.assessment_form import groups, key_labels, tables
from twseismic.web.guards import LARGEST_REQUEST
from twseismic.web.places import counties

Json = dict[str, Any]

_OPTION_NAMES = {
    "frame": {
        "steel": Text("steel: a bare steel frame", "鋼構造（無剛性牆或斜撐）"),
        "rc": Text("rc: a bare RC or SRC frame, or eccentric bracing", "RC、SRC 或鋼造偏心斜撐（無剛性牆）"),
        "other": Text("other: with stiff walls or bracing", "其他（具剛性牆、剪力牆或斜撐）"),
    },
    "method": {
        "curve": Text("a file from ETABS or TEASPA", "ETABS 或 TEASPA 之側推曲線檔"),
        "storey": Text("twseismic's own storey pushover, for screening", "twseismic 自訂之樓層側推法（供篩選）"),
    },
}
_GROUND = ("vs30", "site_class")


def both(value: object) -> Json:
    return {"en": say(value, "en"), "zh": say(value, "zh")}


def symbols_of_every_edition() -> dict[str, Symbol]:
    return {name: symbol for each in editions() for name, symbol in each.rules.symbols.items()}


def file_inputs() -> dict[str, Symbol]:
    symbols, label = symbols_of_every_edition(), Text("{what}, from a file", "{what}檔")
    return {
        key: Symbol(key, "", label.fill(what=_brief(symbols[attachment.gives].label)), Domain())
        for key, attachment in ATTACHMENTS.items()
    }


def _brief(label: Text) -> Text:
    return Text(label, without_brackets(label.zh))


def form() -> Json:
    inputs = {name: _field(symbol) for name, symbol in symbols_of_every_edition().items() if _can_be_given(symbol)}
    for key, symbol in file_inputs().items():
        inputs[key] = {
            "kind": "file",
            "label": both(symbol.label),
            "takesOptions": key in ("storey_table", "drift_table", "modal_table"),
        }
    return {
        "inputs": inputs,
        "assessment": {
            "groups": {name: {key: _field(each) for key, each in own.items()} for name, own in groups().items()},
            "tables": {name: _field(each) for name, each in tables().items()},
        },
        "labels": {key: both(label) for key, label in _labels_without_a_field().items()},
        "wholeBuilding": WHOLE_BUILDING,
        "ofThePlace": ["fault_distance", "near_fault", *(name for name in OF_A_SITE if name not in _GROUND)],
        "fileKeys": FILE_KEYS,
        "counties": counties(),
        "zones": {each.id: zones for each in editions() if (zones := _zones(each.rules))},
        "systems": _systems(),
        "editions": [each.id for each in editions()],
        "editionNames": {each.id: both(edition_name(each.id)) for each in editions()},
        "today": edition().id,
        "examples": [{"name": name, "title": _title(path)} for name, path in example_files().items()],
        "firstExample": DEFAULT,
        "largestRequest": LARGEST_REQUEST,
    }


def _labels_without_a_field() -> dict[str, Text]:
    """For what a building file may hold that the form only keeps."""
    schedules = {name: each.label for name, each in tables().items()}
    return key_labels() | schedules | {"project": Text("the sheet's cover", "計算書封面資料")}


def _title(example: Path) -> Json:
    return {language: parse(example_text(example, language), "").name for language in get_args(Language)}


def _can_be_given(symbol: Symbol) -> bool:
    return not symbol.internal and type(symbol.domain).read is not Domain.read


def _field(symbol: Symbol) -> Json:
    return _described(symbol.name, symbol.latex, symbol.label, symbol.domain)


def _described(name: str, latex: str, label: Text, domain: Domain) -> Json:
    field: Json = {"kind": "text", "label": both(label), "unit": domain.unit}
    if latex:
        field["symbol"] = to_mathml(from_latex(latex))
    match domain:
        case Number():
            field |= {"kind": "number", "range": both(domain.range)}
        case PerRow():
            field |= {"kind": "list", "of": domain.of}
        case Choice():
            field |= {"kind": "choice", "options": [_option(name, domain, option) for option in domain.options]}
        case Rows():
            field["kind"] = "rows"
            field["columns"] = [
                _described(key, *domain.described.get(key, ("", Text(key, key))), inner)
                | {"name": key, "optional": key in domain.optional}
                for key, inner in domain.fields.items()
            ]
    return field


def _option(name: str, domain: Choice, option: Any) -> Json:
    if domain == FLAG:
        return {"value": str(option).lower(), "label": both(option)}
    return {"value": str(option), "label": both(option_label(name, domain, option))}


def option_label(name: str, domain: Choice, option: Any) -> Text:
    chinese = max((each for each in domain.options[option] if not each.isascii()), key=len, default=str(option))
    return _OPTION_NAMES.get(name, {}).get(option) or domain.words.get(option) or Text(str(option), chinese)


def _zones(rules: engine.Edition) -> list[Json]:
    zones = []
    for zone in ZONE.options if "zone" in rules.concepts else ():
        with suppress(InputError):  # A zone of another edition.
            engine.evaluate(rules, {"zone": zone}, ["Z"])
            zones.append(_option("zone", ZONE, zone))
    return zones


def _systems() -> Json:
    """Today's table, and the editions that share it: elsewhere an item's number means another system."""
    table = edition().rules.tables["systems"]
    return {
        "editions": [
            each.id for each in editions() if (own := each.rules.tables.get("systems")) and own.path == table.path
        ],
        "items": [
            {"value": item, "label": both(system_name(item, table)), "R": figure(table.look_up("R", item))}
            for (item,) in table.index
        ],
    }
