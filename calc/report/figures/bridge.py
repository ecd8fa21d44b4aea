"""The bridge in elevation and in cross-section."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby, pairwise

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from calc.ledger.text import listed
from calc.ledger.views import BridgeView, RestrictionView, TransverseView
from calc.report.figures import pen
from calc.report.figures.pen import Scale

_MOST_SPANS_DIMENSIONED = 10


def bridge(view: BridgeView, scale: Scale) -> Figure:
    figure = pen.canvas(3.05 if view.bearings else 2.0)
    if view.bearings:
        _elevation(pen.panel(figure, 0, 2.05, pen.WIDTH, 1.0), view, scale)
    axes = pen.panel(figure, 0, 0, pen.WIDTH, 2.0)
    above = view.deck_levels[1] + 14 * _cross_section(axes, view, scale)
    roadway = f"roadway {scale.text(view.curbs[1] - view.curbs[0], 'ft')}"
    pen.dimension(axes, (view.curbs[0], above), (view.curbs[1], above), roadway)
    return figure


def restriction(view: RestrictionView, scale: Scale) -> Figure:
    figure = pen.canvas(2.0)
    axes = pen.panel(figure, 0, 0, pen.WIDTH, 2.0)
    point, top = _cross_section(axes, view.bridge, scale, view.ratings), view.bridge.deck_levels[1]
    for left, right in view.barriers:
        third = (right - left) / 3
        shape = (
            (left, top),
            (right, top),
            (right - third, top + 11 * point),
            (left + third, top + 11 * point),
        )
        pen.fill(axes, [shape], facecolor="black")
    open_ = {(left, right): lanes for left, right, lanes in view.strips}
    edges = sorted({*view.bridge.curbs, *(edge for strip in open_ for edge in strip)})
    for strip in pairwise(edges):
        lanes, width = open_.get(strip), scale.text(strip[1] - strip[0], "ft")
        text = f"open, {width}: {lanes} lane{'s' * (lanes > 1)}" if lanes else f"closed {width}"
        pen.dimension(axes, (strip[0], top + 15 * point), (strip[1], top + 15 * point), text)
        for lane in range(lanes or 0):
            middle = strip[0] + (lane + 0.5) * (strip[1] - strip[0]) / (lanes or 1)
            for side in (-1, 1):  # a truck's two wheel lines
                pen.fill(
                    axes,
                    pen.box(middle + side * 28, top, middle + side * 44, top + 6 * point),
                    facecolor="#555555",
                )
            pen.rule(axes, (middle - 36, top + 3 * point), (middle + 36, top + 3 * point))
        if not lanes:
            hatched = pen.box(strip[0], top, strip[1], top + 4 * point)
            pen.fill(
                axes, hatched, facecolor="none", edgecolor=pen.ACCENT, hatch="xxxxx", linewidth=0
            )
    return figure


def transverse(view: TransverseView, scale: Scale) -> Figure:
    figure = pen.canvas(1.55)
    axes = pen.panel(figure, 0.1, 0, pen.WIDTH - 0.2, 1.55)
    y, eta = np.transpose(view.line)
    low, high = min(eta.min(), 0), max(eta.max(), 0.01)
    axes.set(xlim=(y[0], y[-1]), ylim=(low - 0.3 * (high - low), high + 0.45 * (high - low)))
    axes.set_axis_off()
    pen.rule(axes, (y[0], 0), (y[-1], 0), color="#777777")
    pen.rule(axes, *view.line, lw=1.2)
    foot, head = low - 0.08 * (high - low), high + 0.25 * (high - low)
    supports(axes, list(view.offsets), foot)
    for number, offset in enumerate(view.offsets, 1):
        pen.label(
            axes,
            str(number),
            (offset, foot),
            (0, -8),
            weight="bold" if number == view.girder else "normal",
        )
    for curb in view.curbs:
        pen.rule(axes, (curb, foot), (curb, head), linestyle=(0, (2, 2)), color="#777777")
    for wheel in view.wheels:
        ordinate = float(np.interp(wheel, y, eta))
        pen.rule(axes, (wheel, head), (wheel, ordinate), color=pen.ACCENT)
        pen.rule(axes, (wheel, ordinate), marker="o", markersize=3, color=pen.ACCENT)
        pen.label(
            axes,
            f"{ordinate:.3f}".replace("-", "−"),
            (wheel, head),
            (0, 1.5),
            size=7,
            color=pen.ACCENT,
        )
    return figure


def supports(axes: Axes, stations: list[float], level: float = 0.0) -> None:
    points = ((station, level) for station in stations)
    pen.rule(axes, *points, linestyle="none", marker=6, markersize=6, mfc="white", mew=0.6)


def _elevation(axes: Axes, view: BridgeView, scale: Scale) -> None:
    length, (underside, top) = (
        view.bearings[-1][1],
        (max(view.depths), max(view.depths) + view.deck_levels[1] - view.deck_levels[0]),
    )
    point = pen.to_scale(axes, -0.03 * length, -1.8 * top, 1.03 * length, 2.6 * top)
    for (start, end), depth in zip(view.bearings, view.depths, strict=True):
        pen.fill(axes, pen.box(start, underside - depth, end, underside), **pen.FILLS["girder"])
        if len(view.bearings) <= _MOST_SPANS_DIMENSIONED:
            pen.dimension(
                axes,
                (start, -11 * point),
                (end, -11 * point),
                scale.text(end - start, "ft"),
                side=-1,
            )
    pen.fill(axes, pen.box(0, underside, length, top), **pen.FILLS["deck"])
    for depth in dict.fromkeys(view.depths):
        stations = (
            at
            for both, own in zip(view.bearings, view.depths, strict=True)
            for at in both
            if own == depth
        )
        supports(axes, [*dict.fromkeys(stations)], underside - depth)
    names: dict[float, list[str]] = {}
    for name, _, station in view.locations:
        names.setdefault(station, []).append(name)
    texts = [f"{listed(here)} at {scale.text(station, 'ft')}" for station, here in names.items()]
    if not texts:
        return
    gap = min(4.0 * max(map(len, texts)) * point, length / len(texts))
    for station, text, place in zip(names, texts, pen.spread(list(names), gap), strict=True):
        place = min(max(place, gap / 3), length - gap / 3)
        pen.rule(
            axes,
            (station, 0),
            (station, top + 3 * point),
            (place, top + 9 * point),
            color=pen.ACCENT,
            lw=1,
        )
        pen.label(axes, text if len(texts) <= 6 else "", (place, top + 9 * point), (0, 1))


def _cross_section(
    axes: Axes, view: BridgeView, scale: Scale, ratings: Sequence[str] = ()
) -> float:
    """Returns the length of one point."""
    (left, right), (underside, top) = view.deck_edges, view.deck_levels
    room = max(0.075 * (right - left), 0.45 * top)
    point = pen.to_scale(
        axes, 1.04 * left, -(1.8 if ratings else 1.25) * room, 1.04 * right, top + 1.15 * room
    )
    for number, (offset, shape) in enumerate(zip(view.offsets, view.girders, strict=True), 1):
        depth = pen.bounds([shape])[3]
        half = min(x for ring in shape.rings for x, y in ring if y > depth - 1e-6)
        here = [name for name, girder, _ in view.locations if girder == number]
        rings = [tuple((x + offset, y) for x, y in ring) for ring in shape.rings]
        pen.fill(
            axes, rings, **{**pen.FILLS["girder"], **({"facecolor": "#b9706c"} if here else {})}
        )
        if underside > depth + 1e-6:
            pen.fill(
                axes, pen.box(offset + half, depth, offset - half, underside), **pen.FILLS["deck"]
            )
        name = (
            f"{number}: {listed(here)}"
            if here and len(listed(here)) < 60 / len(view.offsets)
            else str(number)
        )
        pen.label(axes, name, (offset, 0), (0, -2), weight="bold" if here else "normal")
    for offset, rating in zip(view.offsets, ratings, strict=False):
        words = f"RF {rating}" if len(ratings) < 12 else rating
        pen.label(
            axes, words if rating else "–", (offset, 0), (0, -12), size=min(8, 110 / len(ratings))
        )
    if top > underside:
        pen.fill(axes, pen.box(left, underside, right, top), **pen.FILLS["deck"])
    for edge, curb in zip(view.deck_edges, view.curbs, strict=True):
        pen.fill(
            axes,
            pen.box(edge, top, curb, top + 8 * point),
            facecolor="white",
            linestyle=(0, (2, 1)),
            linewidth=0.5,
        )
    below = -(27 if ratings else 16) * point
    runs = [(left, view.offsets[0], scale.text(view.offsets[0] - left, "ft"))]
    for _, alike in groupby(pairwise(view.offsets), lambda bay: round(bay[1] - bay[0], 4)):
        bays = [*alike]
        width = scale.text(bays[0][1] - bays[0][0], "ft")
        fits = bays[-1][1] - bays[0][0] > 4 * len(width) * point
        runs.append(
            (
                bays[0][0],
                bays[-1][1],
                f"{len(bays)} × {width}" if bays[1:] else width if fits else "",
            )
        )
    for start, end, text in (
        *runs,
        (view.offsets[-1], right, scale.text(right - view.offsets[-1], "ft")),
    ):
        pen.dimension(axes, (start, below), (end, below), text, side=-1)
    return point
