"""The sections of a sheet, in their order. This is the one place where a feature joins the sheet.

New provisions and checks need no entry: they are stated with the first result that rests on them, or else under
"Further results". A feature with tables or plots of its own adds a `Section` whose `body` yields them.
"""

from __future__ import annotations

from twseismic.codes.symbols import CHECKS, OF_A_SITE, chapters
from twseismic.codes.symbols.chapters import Subject
from twseismic.engine import Text
from twseismic.reports import bodies
from twseismic.reports.basis import basis
from twseismic.reports.comparison_page import comparison_page
from twseismic.reports.outline import EVERY_OTHER_STOREY_VALUE, EVERYTHING_ELSE, Part, Section
from twseismic.reports.summary import summary


def _single(results: str | tuple[str, ...], title: Text | None = None) -> Part:
    return Part(results, title, tabulates_storeys=False)


def _rest_of(*subjects: Subject, title: Text | None = None) -> Part:
    names = [symbol.name for subject in subjects for symbol in subject.symbols]
    return Part([name for name in names if name not in chapters.CHECKS], title)


_OF_ONE_DAMPER = [each for each in chapters.SUBJECTS if each.symbols[0].name in chapters.OF_ONE_DAMPER]

# fmt: off
SITE = Section(Text("The site and its spectrum", "工址條件與設計反應譜"), [_single(OF_A_SITE)], bodies.site)
CHECKING = Section(Text("Checks", "檢核"), [
    Part((*CHECKS, *chapters.CHECKS, "V_drift", EVERY_OTHER_STOREY_VALUE)),
], bodies.checks)
COMPARISON = Section(Text("Comparison of editions", "各版規範之比較"), body=comparison_page)
BASIS = Section(Text("Basis and notes", "計算依據與附註"), body=basis)

OF_THE_FORCES = (
    Section(Text("Summary", "計算結果摘要"), body=summary),
    SITE,
    Section(None, [
        _single("W hn I alpha_y R T Cu T_code", Text("Parameters and period", "設計參數與基本振動週期")),
        _single("V ZC", Text("Design earthquake", "設計地震")),
        _single("V_star", Text("Moderate earthquake", "中小度地震")),
        _single("VM", Text("Maximum considered earthquake", "最大考量地震")),
        _single("V_design governs V_moment_frame dynamic_scale", Text("The force that governs", "設計採用值")),
    ], bodies.base_shear),
    Section(Text("Horizontal force on the structure", "雜項工作物之水平總橫力"), [_single("Vh")]),
    Section(Text("Vertical force", "垂直地震力"), [_single("Vz Vv Kz_column Vz_design")], bodies.vertical),
    Section(Text("Storey forces", "地震力之豎向分配"), [
        Part("Ft Fx Vx Mx Mt Fpx", Text("Above ground", "地上各層")),
        Part("Fb Fb_moderate Fb_M", Text("Below ground", "地下各層")),
    ]),
    Section(Text("Components and equipment", "非結構構材與設備之地震力"), [_rest_of(chapters.COMPONENT)]),
    Section(Text("Seismic isolation", "隔震設計"), [
        _single("DD DTD", Text("Displacement in the design earthquake", "設計位移")),
        _single("DM DTM", Text("Displacement in the maximum earthquake", "最大位移")),
        _single("Vb VS", Text("Forces below and above the isolators", "隔震系統上、下方之設計地震力")),
        Part("F_base Mx_isolated", Text("Storey forces", "地震力之豎向分配")),
        _rest_of(chapters.ISOLATION, title=Text("Bounds, and floors for a dynamic analysis", "上下限及動力分析之下限")),
    ]),
    Section(Text("Building with dampers", "消能建築"), [
        Part("beta_eff V_damped", Text("Effective damping and the reduced force", "有效阻尼比與折減後之地震力")),
        Part("Vx_envelope peak_acceleration F_Aj", Text("The three states", "最大變位、速度及加速度三種情況")),
        _rest_of(chapters.DAMPERS, title=Text("The dampers' capacity, and other results", "消能元件之容量及其他")),
    ]),
    Section(Text("The damper", "消能元件之性質"), [_rest_of(*_OF_ONE_DAMPER)], bodies.damper),
    Section(Text("Liquefaction", "土壤液化評估"), [_rest_of(chapters.LIQUEFACTION)], bodies.liquefaction),
    Section(Text("Members and joints", "構材及接合之設計地震力"), [_rest_of(chapters.DETAILING)]),
    CHECKING,
    Section(Text("Further results", "其他計算"), [Part(EVERYTHING_ELSE)]),
    COMPARISON,
    BASIS,
)

OF_AN_EVALUATION = (
    Section(None, body=bodies.evaluation),
    SITE,
    Section(Text("The demand of the code", "規範之耐震需求"), [_single(EVERYTHING_ELSE)]),
    COMPARISON,
    BASIS,
)
