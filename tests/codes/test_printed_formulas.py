"""What is printed is what is computed: each formula is read back from its LaTeX, MathML and OMML, and evaluated.

The readers here share nothing with the printers. LaTeX becomes Python source, so Python's precedence judges the
brackets. MathML and OMML become LaTeX, which must be the same.
"""

import math
import re
import zlib
from xml.etree import ElementTree

import pytest

from tests.engine.parcels import TARIFF
from tests.helpers import EDITIONS
from twseismic.codes import registry
from twseismic.documents.typeset.latex import to_latex
from twseismic.documents.typeset.layout import Typesetter
from twseismic.documents.typeset.mathml import to_mathml
from twseismic.documents.typeset.omml import to_omml
from twseismic.engine.declarations.formula import parse
from twseismic.engine.one_case.interpreter import Run


class MadeUp:
    """Gives every symbol, table and sum some value that depends only on what is asked, and on the seed."""

    def __init__(self, formula, seed):
        # A root of a difference, like sqrt(FC - 10), needs larger values.
        self.least = 20 if re.search(r"sqrt\(\w+ - \d\d\)|\(\w+ - \d\d\)\^\d\.", formula.text) else 0.6
        self.seed, self.words = seed, re.findall(r"([\w.]+) [=!]= '(\w[\w ]*)'", formula.text)

    def number(self, *key):
        rounded = [round(part, 9) if isinstance(part, float) else part for part in key]
        return self.least + zlib.crc32(repr((self.seed, rounded)).encode()) % 1000 / 500

    def __getitem__(self, name):
        options = [word for symbol, word in self.words if symbol == name]
        return [*options, "other"][int(self.number(name) * 500) % (len(options) + 1)] if options else self.number(name)

    def field(self, name, field):
        return self[f"{name}.{field}"]

    def given(self, name):
        return self.number("given", name) > 1.6

    def look_up(self, table, column, *keys):
        return self.number(column, *keys)

    def across(self, function, names, term, step=1):
        return self.number(function, float(term(self)), step)


SIGNS = {
    r"\,": "*", r"\times ": "*", r"\le ": "<=", r"\ge ": ">=", r"\ne ": "!=", r"\lt ": "<", r"\gt ": ">", "- ": "-",
    r"\pi ": "pi",
    r"\left\lvert ": "abs(", r"\right\rvert ": ")", r"\left(": "(", r"\right)": ")",
}  # fmt: skip
FUNCTIONS = {
    r"\Sigma _{i}": "sum", r"\Sigma _{i\ge x}": "sum_up", r"\Sigma _{i\le x}": "sum_down",
    r"\mathrm{max}_{i}": "largest", r"\mathrm{min}_{i}": "least",
}  # fmt: skip
WORDS = {
    " and ": " and ",
    " or ": " or ",
    "not ": " not ",
    "yes": "True",
    "no": "False",
    "count": "count",
}


def as_python(latex, forms):
    """`forms` are the symbols' own typeset forms, by their number."""
    for number, form in sorted(enumerate(forms), key=lambda pair: -len(pair[1])):
        pieces = re.split(
            f"({re.escape(form)}|" + r"\\(?:text|mathrm)\{[^{}]*\}|\\Sigma _\{[^{}]*\}|\\[A-Za-z]+|<\d+>)", latex
        )
        latex = "".join(f"<{number}>" if piece == form else piece for piece in pieces)
    latex = re.sub(r"<(\d+)>\\text\{ is (not )?given\}", r" \2given(\1)", latex)
    latex = re.sub(r"<(\d+)>", r"value(\1)", latex).replace("=", "==")
    for form, name in FUNCTIONS.items():
        latex = latex.replace(form, f"across('{name}')")
    latex = re.sub(r"\\text\{table [^{}]*: ([^{}]*)\}", lambda m: f"table('{m[1].replace(chr(92), '')}')", latex)
    latex = re.sub(r"\\text\{“([^{}]*)”\}", lambda m: repr(m[1].replace("\\", "")), latex)
    latex = re.sub(r"\\text\{([^{}]*)\}", lambda m: WORDS[m[1]], latex)
    latex = re.sub(r"\\mathrm\{(\w+)\}", r"\1", latex)
    for sign, python in SIGNS.items():
        latex = latex.replace(sign, python)
    latex = re.sub(r"\\left\[(.*?)\\right\]_\{x([-+])(\d)\}", r"neighbour('\2', \3, \1)", latex)
    innermost = [
        (r"\\frac\{([^{}]*)\}\{([^{}]*)\}", r"((\1)/(\2))"),
        (r"\\sqrt\{([^{}]*)\}", r"sqrt(\1)"),
        (r"\^\{([^{}]*)\}", r"**(\1)"),
    ]
    while "{" in latex:
        before = latex
        for pattern, python in innermost:
            latex = re.sub(pattern, python, latex)
        if latex == before:
            latex = re.sub(r"\{([^{}]*)\}\*\*", r"(\1)**", latex)
            assert latex != before, latex
    return latex


def read_back(latex, names, forms, scope):
    words = {
        "value": lambda number: scope[names[number]],
        "given": lambda number: scope.given(names[number]),
        "table": lambda column: lambda *keys: scope.look_up("", column, *keys),
        "across": lambda function: lambda term: scope.across(function, [], lambda _: term),
        "neighbour": lambda sign, step, term: scope.across(
            {"+": "above", "-": "below"}[sign], [], lambda _: term, step
        ),
        "count": lambda series: scope.number("count", series),
        "max": lambda *values: max(values),
        "min": lambda *values: min(values),
        "sqrt": math.sqrt,
        "ln": math.log,
        "Γ": math.gamma,
        **{name: getattr(math, name) for name in ("exp", "log10", "sin", "cos", "tan", "atan", "pi")},
    }
    return eval(as_python(latex, forms).strip(), words)


def computed(formula, scope):
    # The engine counts a real series; here every symbol is one number.
    return parse(re.sub(r"count\(([^()]*)\)", r"t.count(\1)", formula.text)).on_case(scope)


def symbols_in(formula):
    words = re.findall(r"[A-Za-z_][\w.]*", re.sub(r"'[^']*'", "", formula.text))
    return sorted({word for word in words if word.partition(".")[0] in (*formula.names, *formula.asks_about)})


def formulas_of(edition):
    in_provisions = {each for provision in edition.provisions.values() for each in provision.formulas}
    return sorted(in_provisions, key=lambda formula: formula.text)


@pytest.mark.parametrize("edition", EDITIONS)
def test_the_printed_latex_evaluates_as_the_engine_does(edition, monkeypatch):
    # Words cannot be evaluated, so situations are printed as the tests that they stand for.
    monkeypatch.setattr("twseismic.documents.typeset.layout.situation_of", lambda *_: None)
    setter = Typesetter(registry[edition])
    for formula in formulas_of(registry[edition]):
        names = symbols_in(formula)
        forms = [to_latex(setter.symbol(name)) for name in names]
        assert len(set(forms)) == len(forms), f"two symbols look alike in {formula.text}"
        latex = to_latex(setter.formula(formula))
        for seed in range(6):
            scope = MadeUp(formula, seed)
            assert read_back(latex, names, forms, scope) == pytest.approx(computed(formula, scope)), (
                formula.text,
                latex,
            )
        for literal in re.findall(r"(?<![\w.'])\d+\.\d+", formula.text):
            assert literal in latex


def tag(element):
    return element.tag.rpartition("}")[2]


def from_mathml(element):
    parts = [from_mathml(child) for child in element]
    forms = {
        "mfrac": "frac({})({})",
        "msub": "({})_({})",
        "msup": "({})^({})",
        "msubsup": "({})_({})^({})",
        "msqrt": "sqrt({})",
    }
    return forms[tag(element)].format(*parts) if tag(element) in forms else (element.text or "") + "".join(parts)


def from_omml(element):
    parts = [from_omml(child) for child in element if not tag(child).endswith("Pr") and tag(child) != "deg"]
    forms = {
        "f": "frac({})({})",
        "sSub": "({})_({})",
        "sSup": "({})^({})",
        "sSubSup": "({})_({})^({})",
        "rad": "sqrt({})",
    }
    if tag(element) == "d":
        left, right = (next(iter(mark.attrib.values())) for mark in element[0])
        return left + parts[0] + right
    return forms[tag(element)].format(*parts) if tag(element) in forms else (element.text or "") + "".join(parts)


CHARACTERS = {
    "alpha": "α", "tau": "τ", "xi": "ξ", "delta": "δ", "Delta": "Δ", "theta": "θ", "eta": "η", "lambda": "λ",
    "Sigma": "Σ", "beta": "β", "gamma": "γ", "epsilon": "ε", "zeta": "ζ", "kappa": "κ", "mu": "μ", "nu": "ν",
    "pi": "π", "rho": "ρ", "sigma": "σ", "phi": "φ", "psi": "ψ", "omega": "ω", "Phi": "Φ", "le": "≤",
    "ge": "≥", "ne": "≠", "lt": "<", "gt": ">", "times": "×", "lvert": "|", "rvert": "|", "left": "", "right": "",
}  # fmt: skip


def from_latex(latex):
    """The same linear form, with every script's base in brackets."""
    tokens = re.findall(
        r"\\left(?:\\lvert|.)|\\right(?:\\rvert|.)|\\(?:text|mathrm)\{[^{}]*\}|\\[A-Za-z]+|\\,|[\d.]+|\S", latex
    )[::-1]

    def plain(token):
        token = (
            re.sub(r"\\(?:text|mathrm)\{(.*)\}", r"\1", token).replace("\\", "")
            if "{" in token
            else token.replace("-", "−")
        )
        return re.sub(r"\\([A-Za-z]+)", lambda m: CHARACTERS[m[1]], token).replace("\\,", "")

    def item(token):
        if token in (r"\frac", r"\sqrt"):
            return token[1:] + "".join(f"({item(tokens.pop())})" for _ in range(2 if token == r"\frac" else 1))
        if token == "{" or token.startswith(r"\left"):
            inside, end = sequence()
            return inside if token == "{" else plain(token) + inside + plain(end)
        return plain(token)

    def sequence():
        written = ""
        while tokens and tokens[-1] != "}" and not tokens[-1].startswith(r"\right"):
            base, scripts = item(tokens.pop()), ""
            while tokens and tokens[-1] in "_^":
                scripts += f"{tokens.pop()}({item(tokens.pop())})"
            written += f"({base}){scripts}" if scripts else base
        return written, tokens.pop() if tokens else ""

    return sequence()[0]


@pytest.mark.parametrize("language", ["en", "zh"])
@pytest.mark.parametrize("edition", EDITIONS)
def test_mathml_and_word_equations_say_what_the_latex_says(edition, language):
    setter = Typesetter(registry[edition], language)
    for formula in formulas_of(registry[edition]):
        node = setter.formula(formula)
        read = [
            from_latex(to_latex(node)),
            from_mathml(ElementTree.fromstring(to_mathml(node))),
            from_omml(ElementTree.fromstring(to_omml(node))),
        ]
        assert len({re.sub(r"[\s\u2062]", "", each) for each in read}) == 1, read


@pytest.mark.parametrize(
    "text",
    [
        "worth - (total - 1)", "worth / (total / 2)", "worth * (total + 1)", "(worth + 1)^2", "(worth / 2)^2",
        "(-worth)^2",
        "-worth^2", "worth * -total", "worth - -total", "(worth^2)^3", "2 * (1/2)", "worth / total / 2",
        "-(worth + total)", "2 * pi * gamma(total) / tan(total + 1)^2", "atan(worth) * sin(total) - cos(pi / total)",
        "not (worth > 1 or total > 1)", "(worth > 1 or total > 1) and worth > 2", "(not worth > 1) == (total > 1)",
    ],
)  # fmt: skip
def test_brackets_are_never_lost_in_symbols_or_in_numbers(text):
    formula, values = parse(text), {"worth": -1.5, "total": 4.0}
    expected = pytest.approx(formula.on_case(values))
    setter, names = Typesetter(TARIFF), list(values)
    scope = values
    assert (
        read_back(to_latex(setter.formula(formula)), names, [to_latex(setter.symbol(name)) for name in names], scope)
        == expected
    )
    filled = Typesetter(TARIFF, scope=Run(TARIFF, {}, known=values)).formula(formula)
    assert read_back(to_latex(filled), [], [], scope) == expected


def test_the_layout_is_the_codes():
    setter = Typesetter(registry["2024"])
    rules = {name: [branch.rule for branch in registry["2024"].provisions[name].branches] for name in ("V", "SaD_Fu_m")}
    assert (
        to_latex(setter.formula(rules["V"][0]))
        == r"\frac{I}{1.4\,\alpha _{y}}\,\left(\frac{S_{aD}}{F_{u}}\right)_{m}\,W"
    )
    assert to_latex(setter.formula(rules["SaD_Fu_m"][2])).startswith(r"\frac{0.70\,")
