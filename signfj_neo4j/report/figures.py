"""Draws the report's charts. They hold numbers only, never a user's text."""

import io
from collections.abc import Mapping

import numpy as np
from matplotlib import colors, rc_context, ticker
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from signfj_neo4j.common.formatting import format_count
from signfj_neo4j.model.arrays import Vector
from signfj_neo4j.model.choices import Strategy

_AGAINST, _FOR = "#b35806", "#2166ac"
_MAX_DOTS = 2_000
_BARS = 40
_SIGN_LABELS = {1: "for", 0: "neutral", -1: "against"}
_STRATEGY_LABELS = {
    Strategy.OPTIMAL: "the best choice",
    Strategy.RANDOM: "at random",
    Strategy.TRUST: "most trusted",
    Strategy.LOWEST_INTERNAL: "furthest in belief",
    Strategy.LOWEST_EXPRESSED: "furthest in speech",
}


def has_few_values(internal: Vector) -> bool:
    """Tell whether the opinions take so few values that a scatter plot would be vertical lines."""
    counts = np.sort(np.unique(internal, return_counts=True)[1])
    return bool(counts[-7:].sum() >= 0.8 * len(internal) and counts[-1] > 1) or len(counts) < 3


def plot_opinions(internal: Vector, expressed: Vector) -> Figure:
    """Plot the expressed opinions against the internal ones.

    The plot is a scatter, a 2-D histogram if there are many nodes, or one histogram for each sign
    of the internal opinion if those take few values.
    """
    if has_few_values(internal):
        return _plot_by_sign(internal, expressed)
    axes = _make_axes("what they believe", "what they say")
    y_limit = 1.05 * max(float(np.abs(expressed).max()), 1e-3)
    axes.axline((0, 0), slope=1, color="#999999", linewidth=1, linestyle="--")
    axes.axhline(0, color="#dddddd", linewidth=1, zorder=0)
    if len(expressed) <= _MAX_DOTS:
        shades = np.where(expressed < 0, _AGAINST, _FOR)
        axes.scatter(internal, expressed, s=22, c=shades, alpha=0.7, linewidths=0)
    else:
        span = [(-1.01, 1.01), (-y_limit, y_limit)]
        *_, cells = axes.hist2d(
            internal, expressed, bins=80, range=span, norm=colors.LogNorm(), rasterized=True
        )
        axes.figure.colorbar(cells, label="people", format="{x:,.0f}").minorticks_off()
    axes.set(xlim=(-1.05, 1.05), ylim=(-y_limit, y_limit))
    return _get_figure(axes)


def plot_fit(internal: Vector | None, predicted: Vector, observed: Vector) -> Figure:
    """Plot predicted against observed opinions and, if `internal` is given, the changes from it.

    Opinions that hardly move lie on the diagonal under any model, so the changes are the real test.
    """
    known = ~np.isnan(observed)
    figure = Figure(figsize=(7, 3.6), layout="constrained")
    panels = [("opinion", np.zeros(known.sum()))]
    panels += [] if internal is None else [("change", internal[known])]
    row = figure.subplots(1, len(panels), squeeze=False)[0]
    for axes, (noun, before) in zip(row, panels, strict=True):
        x, y = predicted[known] - before, observed[known] - before
        limit = 1.05 * max(float(np.abs([x, y]).max()), 1e-3)
        if len(x) <= _MAX_DOTS:
            axes.scatter(x, y, s=14, color=_FOR, alpha=0.5, linewidths=0)
        else:
            span = [(-limit, limit)] * 2
            axes.hist2d(x, y, bins=70, range=span, norm=colors.LogNorm(), rasterized=True)
        axes.axline((0, 0), slope=1, color="#999999", linewidth=1, linestyle="--")
        axes.set(xlabel=f"predicted {noun}", ylabel=f"observed {noun}", aspect="equal")
        axes.set(xlim=(-limit, limit), ylim=(-limit, limit))
        axes.spines[["top", "right"]].set_visible(False)
    return figure


def plot_histogram(values: Vector, name: str) -> Figure:
    """Plot how many people have each value."""
    axes = _make_axes(name, "people", height=2.8)
    _draw_histogram(axes, values, values)
    return _get_figure(axes)


def plot_baselines(gains: Mapping[Strategy, float], count: int) -> Figure:
    """Plot what each strategy gains by persuading `count` people."""
    return plot_gains({_STRATEGY_LABELS[name]: gain for name, gain in gains.items()}, count)


def plot_gains(gains: Mapping[str, float], count: int) -> Figure:
    """Plot the total gain of `count` changes, with a bar for each label.

    The steps are not drawn, because one person's gain and centrality give their internal opinion.
    """
    label = f"gain from up to {format_count(count, 'change')}"
    axes = _make_axes(label, "", height=0.8 + 0.4 * len(gains))
    axes.barh(list(gains), list(gains.values()), color=_FOR)
    axes.invert_yaxis()
    return _get_figure(axes)


def render_svg(figure: Figure) -> bytes:
    """Render a figure as SVG, with the same bytes on every run."""
    buffer = io.BytesIO()
    with rc_context({"svg.hashsalt": "signfj"}):
        figure.savefig(buffer, format="svg", metadata={"Date": None, "Creator": None})
    return buffer.getvalue()


def _plot_by_sign(internal: Vector, expressed: Vector) -> Figure:
    by_label = {
        label: group_values
        for sign, label in _SIGN_LABELS.items()
        if (group_values := expressed[np.sign(internal) == sign]).size
    }
    figure = Figure(figsize=(7, 0.8 + 1.3 * len(by_label)), layout="constrained")
    column = figure.subplots(len(by_label), sharex=True, squeeze=False)[:, 0]
    for axes, (label, group_values) in zip(column, by_label.items(), strict=True):
        axes.spines[["top", "right"]].set_visible(False)
        axes.set_title(f"Their belief is {label}: {len(group_values):,}", loc="left", fontsize=10)
        axes.set_ylabel("people")
        _draw_histogram(axes, group_values, expressed)
    column[-1].set_xlabel("what they say")
    return figure


def _draw_histogram(axes: Axes, values: Vector, all_values: Vector) -> None:
    """Draw a histogram of `values` over the range of `all_values`.

    One bar's edge is at 0, so that each bar has one sign.
    """
    low, high = min(float(all_values.min()), 0.0), max(float(all_values.max()), 0.0)
    width = max(high - low, 1e-6) / _BARS
    # Equal values that differ by rounding stay in one bar.
    bars, counts = np.unique(np.floor(np.round(values / width, 4)), return_counts=True)
    axes.bar((bars + 0.5) * width, counts, 0.9 * width, color=np.where(bars < 0, _AGAINST, _FOR))
    axes.set_xlim(low - 2 * width, high + 2 * width)
    axes.yaxis.set_major_locator(ticker.MaxNLocator(4, integer=True))
    if counts.max() > _MAX_DOTS:
        axes.set(yscale="log", ylim=(0.5, None), ylabel="people (log scale)")
    axes.yaxis.set_major_formatter("{x:,.0f}")


def _make_axes(x: str, y: str, height: float = 3.8) -> Axes:
    axes = Figure(figsize=(7, height), layout="constrained").add_subplot(xlabel=x, ylabel=y)
    axes.spines[["top", "right"]].set_visible(False)
    return axes


def _get_figure(axes: Axes) -> Figure:
    assert isinstance(axes.figure, Figure)
    return axes.figure
