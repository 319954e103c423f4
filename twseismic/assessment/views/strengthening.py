"""A retrofit: its jackets and walls, the building before and after side by side, and what is still to be checked."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence

from twseismic.assessment.assessment import Assessment
from twseismic.assessment.checks.builder import abridged
from twseismic.assessment.inputs.measures import JacketSection
from twseismic.assessment.pushover.storey_notes import warnings_of
from twseismic.assessment.views.checklist import status_word
from twseismic.assessment.views.headline import ratio_text, verdict_of_8_5
from twseismic.assessment.views.survey import bars_text, hoops_text
from twseismic.documents.blocks import Grid, Heading, View, Words, grid
from twseismic.documents.style import Style
from twseismic.engine import Text
from twseismic.engine.text import figure

STILL_TO_CHECK = (
    Text(
        "The beams. A jacketed column is usually stronger than they are, which makes this result optimistic.",
        "梁：擴柱後之柱通常強於梁，本結果因而偏於樂觀。",
    ),
    Text("The joints, and the anchorage of new bars through them.", "梁柱接頭，及新增主筋穿越接頭之錨定。"),
    Text("The footings, under the greater shear, moment and weight.", "基礎：剪力、彎矩及重量均將增加。"),
    Text(
        "The whole design, by a pushover of the frame. Torsion is not modelled: place each pair symmetrically.",
        "以構架側推分析確認整體設計。本法未計扭轉，每對擴柱應於平面上對稱配置。",
    ),
)
_AS_IT_STANDS = Text("as it stands", "現況")
_LISTED = Text("as listed", "所列方案")
_SIZED = Text("as sized", "估算方案")


def stages(result: Assessment) -> list[tuple[Text, Assessment]]:
    """The building as it stands, and then with each retrofit."""
    sized = result.sizing.after if result.sizing and result.sizing.jackets else None
    return [
        (title, each) for title, each in [(_AS_IT_STANDS, result), (_LISTED, result.after), (_SIZED, sized)] if each
    ]


def strengthening_view(results: Sequence[Assessment], style: Style) -> View:
    if all(len(stages(each)) < 2 for each in results):
        return
    yield Heading(style.pick("Retrofit", "耐震補強"))
    yield _side_by_side(results, style)
    yield from _measures(results, style)
    yield Heading(style.pick("Still to be checked", "尚須檢核之項目"), 3)
    lines = [style.say(each) for each in STILL_TO_CHECK]
    lines += [style.say(each) for each in (*_unsupported(stages(results[0])[-1][1]), *_brittle(results))]
    before = {note for each in results for note in warnings_of(each.inputs)}
    later = dict.fromkeys(note for each in results for note in warnings_of(stages(each)[-1][1].inputs))
    lines += [style.pick("After the retrofit: {note}", "補強後：{note}", note=e.text) for e in later if e not in before]
    yield grid([], [(f"{number}.", line) for number, line in enumerate(lines, start=1)], "rw")


def _side_by_side(results: Sequence[Assessment], style: Style) -> Grid:
    shown = [(result.direction or "", title, each) for result in results for title, each in stages(result)]
    figures: dict[str, Callable[[Assessment], str | Words]] = {
        f"Vmax ({style.force})": lambda each: style.fixed(each.values["Vmax"], "tf"),
        "Ap (g)": lambda each: f"{each.values['Ap']:.4f}",
        "CDR": lambda each: Words(ratio_text(each.values["CDR"]), "bold"),
        style.pick("Gives way first", "最先破壞樓層"): lambda each: style.say(each.weak_storey),
        style.pick("Columns failing in shear", "剪力破壞之柱數"): lambda each: str(
            sum(column.count for column in each.inputs.columns if column.values["mode"] == "shear")
        ),
        "§8.3": lambda each: status_word(each.verdict, style),
        "§8.5": lambda each: verdict_of_8_5(each, style),
    }
    rated = [each for each in shown if each[2].point]
    header = ["", *(f"{direction}\n{style.say(title)}".strip() for direction, title, _ in rated)]
    rows = [[title, *(cell(each) for _, _, each in rated)] for title, cell in figures.items()]
    return grid(header, rows, "l" + "r" * len(rated))


def _measures(results: Sequence[Assessment], style: Style) -> View:
    first = results[0]
    names, columns = first.run.storeys.names, {(each.level, each.name): each for each in first.inputs.columns}
    listed = [(_LISTED, each) for each in first.inputs.jackets]
    rows = []
    for stage, jacket in [*listed, *((_SIZED, each) for each in (first.sizing.jackets if first.sizing else ()))]:
        column, added = columns[jacket.level, jacket.column], 2 * jacket.section.cells["thickness"]
        sizes = [" x ".join(figure(column.values[side] + more) for side in "hb") for more in (0, added)]
        what = style.pick(
            "Jacket, {old} to {new} cm; {bars}",
            "擴柱，{old} 擴大為 {new} cm；{bars}",
            old=sizes[0],
            new=sizes[1],
            bars=_steel(jacket.section),
        )
        rows.append([style.say(stage), jacket.storey, jacket.column, str(jacket.count or column.count), what])
    for result in results:
        what = style.pick("Added wall {direction}", "增設牆 {direction}", direction=result.direction or "")
        walls = [each for each in result.inputs.walls if each.is_added]
        rows += [[style.say(_LISTED), names[each.level], each.name, str(each.count), what] for each in walls]
    rows.sort(key=lambda row: row[0] == style.say(_SIZED))
    titles = [("Scheme", "方案"), ("Storey", "樓層"), ("Member", "構件"), ("Count", "數量"), ("Measure", "補強內容")]
    yield Heading(style.pick("Measures", "補強項目"), 3)
    yield grid([style.pick(*each) for each in titles], rows, "lllrw")


def _steel(section: JacketSection) -> Text:
    text = Text("{bars}; hoops {hoops}", "主筋 {bars}；箍筋 {hoops}")
    return text.fill(bars=bars_text(section.cells["bars"]), hoops=hoops_text(section.cells))


def _brittle(results: Sequence[Assessment]) -> list[Text]:
    columns = [each for result in results for each in stages(result)[-1][1].inputs.columns]
    names = abridged(list(dict.fromkeys(each.label for each in columns if each.values["mode"] == "shear")))
    text = Text(
        "These columns still fail in shear: {names}. Consider more hoops, or cutting a sill wall free of them.",
        "補強後下列柱仍為剪力破壞：{names}。宜增加箍筋，或於窗台設隔離縫。",
    )
    return [text.fill(names=names)] if names else []


def _unsupported(after: Assessment) -> list[Text]:
    jackets = Counter({(each.level or 0, each.name): 0 for each in after.inputs.columns})
    for each in after.inputs.columns:
        jackets[each.level or 0, each.name] += each.count * each.is_jacketed
    names = after.run.storeys.names
    places = [f"{names[at]} {name}" for (at, name), count in jackets.items() if at and count > jackets[at - 1, name]]
    text = Text(
        "These jackets have none under them: {places}. Carry them down to the footing, or check the load path.",
        "下列擴柱之下層並未擴柱：{places}。應向下延伸至基礎，或檢核其傳力路徑。",
    )
    return [text.fill(places=places)] if places else []
