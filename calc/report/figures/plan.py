"""The framing plan, with each girder's rating, the damage and the skew's datum."""

from __future__ import annotations

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from calc.ledger.views import FramingView
from calc.report.figures import pen
from calc.report.figures.pen import Scale

_SPANS_TO_A_ROW = 5
_GIRDER_PITCH = 0.2  # inches on the sheet, at the least
_TALLEST = 7.5  # inches


def framing(view: FramingView, scale: Scale) -> Figure:
    """Not to scale across the bridge, so that every rating can be read."""
    count, lines = len(view.ratings), len(view.bridge.offsets)
    rows = [
        range(first, min(first + _SPANS_TO_A_ROW, count))
        for first in range(0, count, _SPANS_TO_A_ROW)
    ]
    height = min(_GIRDER_PITCH * lines + 0.55, _TALLEST / len(rows))
    figure = pen.canvas(height * len(rows))
    for index, spans in enumerate(reversed(rows)):
        axes = pen.panel(figure, 0.55, index * height, pen.WIDTH - 0.7, height)
        _spans(axes, view, spans, scale, height)
    return figure


def _spans(axes: Axes, view: FramingView, spans: range, scale: Scale, height: float) -> None:
    bridge, lines = view.bridge, len(view.bridge.offsets)
    start, end = bridge.supports[spans[0]], bridge.supports[spans[-1] + 1]
    pitch = max(height - 0.55, height / 2) / lines  # inches
    shift = min(
        pitch * math.tan(math.radians(bridge.skew)), 1.5 / lines
    )  # from one girder to the next
    per_inch = (end - start) / (pen.WIDTH - 0.7 - shift * lines)
    axes.set(xlim=(0, pen.WIDTH - 0.7), ylim=(height - 0.3, -0.3))
    axes.set_axis_off()
    size = min(8, 60 * pitch)

    def at(station: float, line: float) -> tuple[float, float]:
        """Girder 1 is on the left looking up-station, which is the top of the plan."""
        return (station - start) / per_inch + shift * (line - 0.5), pitch * (line - 0.3)

    for support in bridge.supports[spans[0] : spans[-1] + 2]:
        pen.rule(axes, at(support, 0.5), at(support, lines + 0.4), linestyle=(0, (7, 2, 1, 2)))
    for line in range(1, lines + 1):
        pen.label(axes, f"Girder {line}", (0, at(start, line)[1]), (-4, 0), size=size)
        pen.rule(axes, at(start, line), at(end, line), lw=1.0)
    for span in spans:
        left, right = bridge.supports[span : span + 2]
        title = f"Span {span + 1}: {scale.text(right - left, 'ft')}"
        pen.label(axes, title, at((left + right) / 2, lines + 0.4), (0, -2))
        for line, rating in enumerate(view.ratings[span], 1):
            here = [
                (name, station)
                for name, girder, station in bridge.locations
                if girder == line and left <= station <= right
            ]
            # The rating stands at the quarter point or midspan that is furthest from any damage.
            place = max(
                np.interp([0.5, 0.25, 0.75], [0, 1], [left, right]).tolist(),
                key=lambda x: min([abs(x - s) for _, s in here] + [(right - left) / 4]) // 1,
            )
            weight = "bold" if (span + 1, line) in view.controlling else "normal"
            pen.label(axes, rating, at(place, line), (0, 0.6), size=size, weight=weight)
            for name, station in here:
                pen.rule(axes, at(station, line), marker="X", markersize=6, color=pen.ACCENT)
                pen.label(axes, name, at(station, line), (4, 0.6), size=size, color=pen.ACCENT)
    if bridge.skew and not spans[0]:
        x, y = at(start, 0.5)
        pen.rule(axes, (x, y), (x, at(start, lines + 0.4)[1]), color="#777777")
        datum = f"Skew {bridge.skew:.3g}°, between the bearing line and the normal to the girders"
        pen.label(axes, datum, (x, y), (0.1, 4))
