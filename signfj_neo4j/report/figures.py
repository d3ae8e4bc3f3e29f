"""The report's figures, as SVG. They hold numbers only, never a user's text."""

import io

import numpy as np
from matplotlib import colors, rc_context, ticker
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from signfj_neo4j.model.choices import Strategy
from signfj_neo4j.report.overview import Series

_AGAINST, _FOR = "#b35806", "#2166ac"
_MOST_DOTS = 2_000
_STRATEGIES = {
    Strategy.OPTIMAL: ("optimal", _FOR, "-"),
    Strategy.RANDOM: ("at random", "#777777", ":"),
    Strategy.TRUST: ("most trusted", "#009e73", "--"),
    Strategy.LOWEST_INTERNAL: ("furthest in belief", "#d55e00", "-."),
    Strategy.LOWEST_EXPRESSED: ("furthest in speech", "#cc79a7", (0, (5, 1, 1, 1, 1, 1))),
}


def _axes(x: str, y: str) -> Axes:
    axes = Figure(figsize=(7, 3.8), layout="constrained").add_subplot(xlabel=x, ylabel=y)
    axes.spines[["top", "right"]].set_visible(False)
    return axes


def _svg(axes: Axes) -> bytes:
    drawn = io.BytesIO()
    assert isinstance(axes.figure, Figure)
    with rc_context({"svg.hashsalt": "signfj"}):
        axes.figure.savefig(drawn, format="svg", metadata={"Date": None, "Creator": None})
    return drawn.getvalue()


def opinions(series: Series) -> bytes:
    axes = _axes("internal opinion", "expressed opinion")
    s, z = series.internal, series.expressed
    axes.axline((0, 0), slope=1, color="#999999", linewidth=1, linestyle="--")
    axes.axhline(0, color="#dddddd", linewidth=1, zorder=0)
    if len(s) <= _MOST_DOTS:
        axes.scatter(s, z, s=22, c=np.where(z < 0, _AGAINST, _FOR), alpha=0.7, linewidths=0)
    else:
        *_, cells = axes.hist2d(
            s, z, bins=80, range=[(-1.01, 1.01)] * 2, norm=colors.LogNorm(), rasterized=True
        )
        axes.figure.colorbar(cells, label="nodes")
    axes.set(xlim=(-1.05, 1.05), ylim=(-1.05, 1.05))
    return _svg(axes)


def centrality(series: Series) -> bytes:
    axes, h = _axes("structure centrality", "nodes"), series.centrality
    span = min(h.min(), 0) - 0.05, max(h.max(), 0) + 0.05
    counts, ends = np.histogram(h, 40, span)
    middles = (ends[1:] + ends[:-1]) / 2
    axes.bar(middles, counts, 0.9 * np.diff(ends), color=np.where(middles < 0, _AGAINST, _FOR))
    axes.yaxis.set_major_locator(ticker.MaxNLocator(integer=True))
    if len(h) > _MOST_DOTS:
        axes.set_yscale("log")
    return _svg(axes)


def curves(series: Series) -> bytes:
    axes = _axes("opinions changed", "overall opinion")
    for strategy, overall in series.curves.items():
        label, colour, dashes = _STRATEGIES[strategy]
        width = 2.5 if strategy is Strategy.OPTIMAL else 1.5
        axes.plot(overall, label=label, color=colour, linestyle=dashes, linewidth=width)
    axes.xaxis.set_major_locator(ticker.MaxNLocator(integer=True))
    axes.legend(frameon=False)
    return _svg(axes)
