"""The framing plan, with each girder's rating, the damage and the skew's datum."""

from __future__ import annotations

import math
from itertools import accumulate

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from calc.ledger.views import FramingView, Point
from calc.report.figures import pen
from calc.report.figures.pen import Scale

_SPANS_TO_A_ROW = 5
_GIRDER_PITCH = 0.2  # inches on the sheet, at the least
_TALLEST = 7.5  # inches


def framing(view: FramingView, scale: Scale) -> Figure:
    """Not to scale across the bridge, so that every rating can be read."""
    count, lines = len(view.ratings), max(map(len, view.ratings))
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


def _spans(axes: Axes, view: FramingView, numbers: range, scale: Scale, height: float) -> None:
    spans, lines = view.spans[numbers[0] : numbers[-1] + 1], max(map(len, view.ratings))
    half = max(abs(offset) for span in view.spans for both in span.offsets for offset in both)
    pitch = max(height - 0.55, height / 2) / lines  # inches
    middle, reach = pitch * (lines + 0.4) / 2, pitch * (lines - 1) / 2
    edge = reach + 0.45 * pitch
    skews = [spans[0].skews[0], *(span.skews[1] for span in spans)]
    steepest = max(abs(math.tan(math.radians(skew))) for skew in skews)
    leans = [math.tan(math.radians(skew)) / max(steepest * edge / 0.75, 1) for skew in skews]
    by_support = len({skew for span in view.spans for skew in span.skews}) > 1
    margins = abs(leans[0]) * edge, abs(leans[-1]) * edge + (0.2 if by_support else 0)
    per_inch = sum(span.length for span in spans) / (pen.WIDTH - 0.7 - sum(margins))
    starts = [*accumulate((span.length / per_inch for span in spans), initial=margins[0])]
    axes.set(xlim=(0, pen.WIDTH - 0.7), ylim=(height - 0.3, -0.3))
    axes.set_axis_off()
    size = min(8, 60 * pitch)

    def on(support: int, across: float) -> tuple[float, float]:
        """Girder 1 is on the left looking up-station, which is the top of the plan."""
        return starts[support] + leans[support] * across, middle + across

    for support in range(len(starts)):
        pen.rule(axes, on(support, -edge), on(support, edge), linestyle=(0, (7, 2, 1, 2)))
    for index, (number, span) in enumerate(zip(numbers, spans, strict=True)):
        title = f"Span {number + 1}: {scale.text(span.length, 'ft')}"
        pen.label(axes, title, _along(on(index, edge), on(index + 1, edge), 0.5), (0, -2))
        for line, (offsets, rating) in enumerate(
            zip(span.offsets, view.ratings[number], strict=True), 1
        ):
            first, second = (
                on(index + end, offset / half * reach) for end, offset in enumerate(offsets)
            )
            pen.rule(axes, first, second, lw=1.0)
            if not index:
                pen.label(axes, f"Girder {line}", (0, first[1]), (-4, 0), size=size)
            elif len(span.offsets) != len(spans[index - 1].offsets):
                pen.label(axes, f"({line})", _along(first, second, 0.08), (0, 0.6), size=size - 1)
            here = [(name, share) for name, girder, share in span.marks if girder == line]
            place = _clear_place(here, second[0] - first[0], size)
            weight = "bold" if (number + 1, line) in view.controlling else "normal"
            pen.label(
                axes, rating, _along(first, second, place), (0, 0.6), size=size, weight=weight
            )
            for name, share in here:
                pen.rule(
                    axes,
                    at := _along(first, second, share),
                    marker="X",
                    markersize=6,
                    color=pen.ACCENT,
                )
                pen.label(axes, name, at, (4, 0.6), size=size, color=pen.ACCENT)
    if by_support:
        for support, skew in enumerate(skews):
            pen.label(
                axes, f"Skew {skew:.3g}°".replace("-", "−"), on(support, -edge), (0, 4), size=7
            )
    elif skews[0] and not numbers[0]:
        x, y = on(0, -edge)
        pen.rule(axes, (x, y), (x, middle + edge), color="#777777")
        datum = f"Skew {abs(skews[0]):.3g}°, between the bearing line and the normal to the girders"
        pen.label(axes, datum, (x, y), (0.1, 4))


def _along(first: Point, second: Point, share: float) -> Point:
    return first[0] + share * (second[0] - first[0]), first[1] + share * (second[1] - first[1])


def _clear_place(marks: list[tuple[str, float]], length: float, size: float) -> float:
    """For a rating: midspan, or else the share of a girder's `length` that is clearest of the
    marks' names.
    """
    letter = 0.6 * size / 72 / length

    def clearance(place: float) -> float:
        gaps = (max(at - place, place - at - (len(name) + 1) * letter) for name, at in marks)
        return min([*gaps, 5 * letter])

    return max((0.5, 0.25, 0.75, 0.15, 0.85), key=clearance)
