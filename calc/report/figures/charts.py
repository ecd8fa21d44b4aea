"""Charts along the girder, and of rating factors."""

from __future__ import annotations

import textwrap
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from calc.ledger.text import cut, numeral
from calc.ledger.views import AlongView, InfluenceView, RankedView, SweepView
from calc.report.figures import pen
from calc.report.figures.bridge import supports
from calc.report.figures.pen import Scale

DASHES = ("-", (0, (5, 2)), (0, (1, 1.5)), (0, (6, 2, 1, 2)), (0, (3, 1, 1, 1, 1, 1)))
_BARS = (("#f2f2f2", ""), ("#4d4d4d", ""), ("white", "//////"), ("#a9b4bf", ""))
_TALLEST_BAR = 4.0


def influence(view: InfluenceView, scale: Scale) -> Figure:
    figure = pen.canvas(1.85)
    axes = pen.panel(figure, 0.5, 0.36, 6.4, 1.45)
    x, y = scale.of(view.line, "ft").T
    loaded = np.where(view.lane_sign * y > 0, y, 0)
    ring = tuple(zip(x.tolist(), loaded.tolist(), strict=True))
    pen.fill(axes, [ring], facecolor="none", edgecolor="#999999", hatch="||||", linewidth=0)
    axes.plot(x, y, color="black", lw=1.1)
    axes.axhline(0, color="black", lw=0.5)
    supports(axes, scale.of(view.supports, "ft").tolist())
    peak, span = y.max(), x[-1] - x[0]
    axles = sorted(view.axles)
    stations = [float(scale.of(station, "ft")) for station, _, _ in axles]
    for (_, weight, ordinate), station, place in zip(
        axles, stations, pen.spread(stations, 0.095 * span), strict=True
    ):
        tip = station, float(scale.of(ordinate, "ft"))
        pen.rule(axes, tip, (station, 1.15 * peak), (place, 1.27 * peak), color=pen.ACCENT, lw=0.8)
        pen.rule(axes, tip, marker=7, markersize=5, color=pen.ACCENT, mew=0)
        pen.label(axes, scale.text(weight, "kip"), (place, 1.27 * peak), (0, 9), size=7.5)
        pen.label(axes, f"η {scale.text(ordinate, 'ft')}", (place, 1.27 * peak), (0, 1), size=7.5)
    axes.set(
        xlim=(x[0] - 0.02 * span, x[-1] + 0.02 * span),
        ylim=(min(y.min(), 0) - 0.14 * peak, 1.7 * peak),
    )
    axes.set_xlabel(f"Station, {scale.label('ft')}", labelpad=1)
    axes.set_ylabel(f"Ordinate, {scale.label('ft')}")
    return figure


def along(view: AlongView, scale: Scale) -> Figure:
    heights = [1.3 if panel.unit == "kip*ft" else 0.85 for panel in view.panels]
    figure = pen.canvas(sum(heights) + 0.12 * len(heights) + 0.55)
    top = figure.get_figheight() - 0.25
    styles: dict[str, dict[str, Any]] = {}
    stations = [
        at
        for panel in view.panels
        for curve in panel.demands + panel.capacities
        for at, _ in curve.points
    ]
    for panel, height in zip(view.panels, heights, strict=True):
        axes = pen.panel(figure, 0.8, top - height, 6.13, height)
        top -= height + 0.12
        for curve in (*panel.capacities, *panel.demands):
            x, y = np.array(curve.points).T
            demand = curve in panel.demands
            style: dict[str, Any] = {"color": pen.ACCENT, "lw": 1.6}
            if not demand:
                style = {
                    "color": "black",
                    "linestyle": DASHES[len(styles.keys() - {"Strength I"}) % len(DASHES)],
                }
            style = styles.setdefault(curve.label, style)
            axes.plot(scale.of(x, "ft"), scale.of(y, panel.unit), **style)
        axes.axhline(0, color="black", lw=0.4)
        if view.station is not None:
            axes.axvline(float(scale.of(view.station, "ft")), color="#999999", lw=0.4)
        axes.set_xlim(*scale.of([min(stations), max(stations)], "ft"))
        axes.set_ylabel(f"{panel.title}\n{scale.label(panel.unit)}")
        axes.tick_params(labelbottom=panel is view.panels[-1])
    axes.set_xlabel(f"{view.axis}, {scale.label('ft')}", labelpad=1)
    figure.legend(
        handles=[Line2D([], [], label=name, **style) for name, style in styles.items()],
        loc="upper center",
        ncols=5,
        borderaxespad=0,
    )
    return figure


def grouped_bars(
    axes: Axes,
    labels: Sequence[str],
    series: Sequence[tuple[str, Sequence[float]]],
    tallest: float = np.inf,
    bold_below: float = -np.inf,
) -> None:
    width = 0.8 / max(len(series), 2)
    for index, ((name, values), (color, hatch)) in enumerate(zip(series, _BARS, strict=False)):
        x = np.arange(len(values)) + width * (index - (len(series) - 1) / 2)
        heights = np.clip(values, 0, tallest)
        style: dict[str, Any] = {"color": color, "hatch": hatch, "edgecolor": "black", "lw": 0.5}
        axes.bar(x, heights, 0.9 * width, label=name, **style)
        for at, height, value in zip(x, heights, values, strict=True):
            weight = "bold" if value < bold_below else "normal"
            pen.label(
                axes,
                numeral(value),
                (at, height),
                (0, 1.5),
                size=6.5,
                bbox=pen.CLEAR,
                weight=weight,
            )
    axes.set_xticks(range(len(labels)), labels)
    axes.tick_params(axis="x", length=0)
    axes.set_ylim(0, 1.1 * axes.get_ylim()[1])
    axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=4, borderaxespad=0)


def sweep(view: SweepView, scale: Scale) -> Figure:
    rows = (len(view.panels) + 1) // 2
    figure = pen.canvas(1.5 * rows + 0.2)
    for index, panel in enumerate(view.panels):
        axes = pen.panel(
            figure, 0.85 + 3.5 * (index % 2), 0.38 + 1.5 * (rows - 1 - index // 2), 2.55, 1.1
        )
        for curve, dashes, marker in zip(panel.curves, DASHES, "os^D", strict=False):
            x, y = np.reshape(curve.points, (-1, 2)).T
            style: dict[str, Any] = {
                "color": "black",
                "linestyle": dashes,
                "marker": marker,
                "markersize": 3,
                "mfc": "white",
                "mew": 0.6,
            }
            axes.plot(100 * x, scale.of(y, panel.unit), label=curve.label, **style)
        for name, level in panel.limits:
            axes.axhline(float(scale.of(level, panel.unit)), color=pen.ACCENT, lw=0.7)
            pen.label(
                axes,
                name,
                (0, float(scale.of(level, panel.unit))),
                (1, 1),
                size=7,
                color=pen.ACCENT,
                bbox=pen.CLEAR,
                zorder=1,
            )
        axes.margins(y=0.12)
        axes.set_xlim(left=-0.5)
        axes.set_xlabel(f"{view.lost}, %", labelpad=1)
        words = ", ".join(filter(None, (panel.title, scale.label(panel.unit))))
        axes.set_ylabel(textwrap.fill(words, 20))
    figure.legend(*axes.get_legend_handles_labels(), loc="upper center", ncols=4, borderaxespad=0)
    return figure


def ranked(view: RankedView, scale: Scale) -> Figure:
    """Bars from each rating as it is, to the rating after each change."""
    places, height = range(len(view.changes)), 0.17 * len(view.changes) + 0.1
    figure, width = pen.canvas(height + 0.55), 4.85 / len(view.panels)
    for number, (title, base, values) in enumerate(view.panels):
        axes = pen.panel(figure, 2.2 + number * width, 0.36, width - 0.15, height)
        low, high = min(*values, base, 1.0), max(*values, base, 1.0)
        room = 0.2 * max(high - low, 0.1)
        changes = [value - base for value in values]
        axes.barh(places, changes, 0.7, base, color="#bbbbbb", edgecolor="black", lw=0.5)
        for place, value in zip(places, values, strict=True):
            side, weight = (3 if value > base else -3), ("bold" if value < 1 else "normal")
            pen.label(axes, cut(value), (value, place), (side, 0), weight=weight, bbox=pen.CLEAR)
        axes.axvline(base, color="black", lw=0.6)
        axes.axvline(1, color=pen.ACCENT, linestyle=(0, (4, 2)), lw=0.7, zorder=0)
        pen.label(axes, f"as found, {cut(base)}", (base, -0.6), (0, 1))
        axes.set(xlim=(low - room, high + room), ylim=(len(values) - 0.4, -0.6))
        axes.set_yticks(*(([], []) if number else (places, view.changes)))
        axes.tick_params(left=False)
        axes.locator_params("x", nbins=4)
        axes.set_xlabel(title, labelpad=1)
    return figure
