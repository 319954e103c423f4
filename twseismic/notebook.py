"""How a result, a comparison and a provision show themselves in a notebook."""

from __future__ import annotations

from typing import TYPE_CHECKING

from .reports import html, markdown
from .views.blocks import View
from .views.comparison_table import comparison_view
from .views.evaluation_table import evaluation_view
from .views.remarks import remarks
from .views.result_sheet import result_view
from .views.style import Style
from .views.typeset_steps import provision_view

if TYPE_CHECKING:
    from .api import Provision, Result
    from .comparison import Comparison
    from .evaluation import Evaluation

WRITERS = {"html": html.fragment, "markdown": markdown.fragment}


def of_result(result: Result) -> View:
    yield from result_view(result, Style())
    yield from remarks([result], Style())


def of_comparison(comparison: Comparison) -> View:
    return comparison_view(comparison, Style())


def of_evaluation(evaluation: Evaluation) -> View:
    return evaluation_view(evaluation, Style())


def of_provision(provision: Provision) -> View:
    return provision_view(provision.edition.rules, provision.edition.rules.provisions[provision.name], Style())
