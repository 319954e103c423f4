"""Which view a notebook shows of a result, a comparison, an evaluation and a provision."""

from __future__ import annotations

from itertools import chain

from twseismic.assessment import Evaluation
from twseismic.assessment.views.results import assessment_view
from twseismic.calculation.report_section import result_view
from twseismic.calculation.typeset_steps import provision_view
from twseismic.comparison.comparison import Comparison
from twseismic.comparison.view import comparison_view
from twseismic.documents import html, markdown
from twseismic.documents.blocks import View
from twseismic.documents.remarks import remarks
from twseismic.documents.style import Style
from twseismic.model.edition import EditionProvision
from twseismic.model.result import Result


def write(shown: object, form: str) -> str:
    return {"html": html.fragment, "markdown": markdown.fragment}[form](_view(shown, Style()))


def _view(shown: object, style: Style) -> View:
    match shown:
        case Result():
            return chain(result_view(shown, style), remarks([shown], style))
        case Comparison():
            return comparison_view(shown, style)
        case Evaluation():
            return assessment_view(shown, style)
        case EditionProvision(edition, name):
            rules = edition.rules
            return provision_view(rules, rules.law.provisions.get(name) or rules.provisions[name], style)
    raise TypeError(f"{shown!r} has no view")
