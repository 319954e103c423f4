"""Why the force changed, as a waterfall from the old design force to the new one."""

from __future__ import annotations

from pathlib import Path

from matplotlib.figure import Figure

from twseismic.codes.symbols.factors import FACTORS
from twseismic.comparison.explanation import Explanation
from twseismic.documents.figures import drawable, drawing, rendered
from twseismic.documents.style import Style


def waterfall_plot(explanation: Explanation, old_force: float, style: Style, path: Path) -> bytes:
    style = drawable(style)
    level = style.convert(old_force, "tf")[0]
    bars = [(style.edition(explanation.old), 0.0, level, "grey", f"{level:,.1f}")]
    for name, factor in explanation.factors.items():
        if abs(factor - 1) >= 0.0005:
            colour = "#D55E00" if factor > 1 else "#0072B2"
            bars.append((style.say(FACTORS[name]), level, level * factor, colour, f"× {factor:.3f}"))
        level *= factor
    bars.append((style.edition(explanation.new), 0.0, level, "grey", f"{level:,.1f}"))
    with drawing():
        figure = Figure(figsize=(9.5, 2.8), layout="constrained")
        axes = figure.subplots()
        for position, (_, start, end, colour, figure_shown) in enumerate(bars):
            axes.bar(position, end - start, bottom=start, color=colour, width=0.7)
            axes.annotate(figure_shown, (position, max(start, end)), (0, 3), textcoords="offset points", ha="center")
            if position < len(bars) - 1:
                axes.plot([position + 0.35, position + 0.65], [end, end], color="black", lw=0.7)
        axes.set_xticks(range(len(bars)), [_wrapped(bar[0]) for bar in bars])
        axes.set(ylabel=f"V ({style.force})", ylim=(0, 1.15 * max(max(bar[1:3]) for bar in bars)))
        axes.spines[["top", "right"]].set_visible(False)
        return rendered(figure, path)


def _wrapped(label: str) -> str:
    return label.replace(" ", "\n", 1) if label.isascii() else label.replace("（", "\n（")
