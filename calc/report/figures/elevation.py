"""A girder in elevation, with its strands, its stirrups and its damage."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from calc.ledger.text import listed
from calc.ledger.views import ElevationView, Point
from calc.report.figures import pen
from calc.report.figures.bridge import supports
from calc.report.figures.pen import Scale

_HEIGHT = 2.05  # inches
_GAP = (np.nan, np.nan)  # one line with gaps is one element of the page
_LEAST_LABELED = 0.085  # of the span: a shorter zone of stirrups has no room for its words


def elevation(view: ElevationView, scale: Scale) -> Figure:
    figure = pen.canvas(_HEIGHT)
    axes = pen.panel(figure, 0.1, 0, pen.WIDTH - 0.2, _HEIGHT)
    L, (*flanges, top, deck) = view.length, view.levels
    left, right = -view.beyond, L + view.beyond
    axes.set(xlim=(left, right), ylim=(-0.85 * deck, 1.5 * deck))
    axes.set_axis_off()
    pen.fill(axes, pen.box(left, 0, right, top), facecolor="#f4f4f4", edgecolor="black")
    if deck > top:
        pen.fill(axes, pen.box(left, top, right, deck), **pen.FILLS["deck"])
    edges = [point for y in flanges for point in ((left, y), (right, y), _GAP)]
    pen.rule(axes, *edges, color="#999999")
    supports(axes, [0, L])
    _stirrups(axes, view, scale)
    _strands(axes, view, scale)
    _damage(axes, view, scale)
    pen.dimension(axes, (0, -0.58 * deck), (L, -0.58 * deck), scale.text(L, "ft"), side=-1)
    return figure


def _stirrups(axes: Axes, view: ElevationView, scale: Scale) -> None:
    L, top, deck = view.length, view.levels[-2], view.levels[-1]
    legs: list[Point] = []
    for start, end, spacing, size in view.stirrups:
        for x in np.arange(start, end, spacing).tolist():
            legs += [(x, 0.04 * top), (x, 0.96 * top), _GAP]
        words = f"{size} at {scale.text(spacing, 'in')}"
        brief = scale.text(spacing, "in") if end - start > _LEAST_LABELED / 3 * L else ""
        fits = end - start > _LEAST_LABELED * L
        pen.dimension(axes, (start, 1.13 * deck), (end, 1.13 * deck), words if fits else brief)
        if fits:
            pen.label(
                axes,
                scale.text(end - start, "ft"),
                ((start + end) / 2, 1.13 * deck),
                (0, 11),
                size=7,
            )
    if legs:
        pen.rule(axes, *legs, color="#aaaaaa", lw=0.25)


def _strands(axes: Axes, view: ElevationView, scale: Scale) -> None:
    L = view.length
    pen.rule(axes, *(point for strands in view.strands for point in (*strands.path, _GAP)), lw=0.6)
    for strands in (own for own in view.strands if own.sleeve):
        x, y = np.transpose(strands.path)
        for ends in ((x[0], x[0] + strands.sleeve), (x[-1] - strands.sleeve, x[-1])):
            pen.rule(axes, *((at, float(np.interp(at, x, y))) for at in ends), lw=2, color=pen.FRP)
    draped = sum(own.count for own in view.strands if len({y for _, y in own.path}) > 1)
    debonded = sum(own.count for own in view.strands if own.sleeve)
    words = [f"{sum(own.count for own in view.strands)} strands"]
    if draped:
        extremes = dict.fromkeys((min(view.hold_downs), max(view.hold_downs)))
        runs = " to ".join(scale.text(run, "ft") for run in extremes)
        words.append(
            f"{draped} are draped, and held down {runs} from {'a' if view.hold_downs[1:] else 'each'} bearing"
        )
    if debonded:
        words.append(f"{debonded} are debonded where drawn thick")
    pen.label(axes, "; ".join(words), (L / 2, 0.68 * view.levels[-2]), size=7.5, bbox=pen.CLEAR)


def _damage(axes: Axes, view: ElevationView, scale: Scale) -> None:
    deck, names = view.levels[-1], dict[float, list[str]]()
    for mark in view.damage:
        half = max(mark.length, view.length / 300) / 2
        outline = pen.box(mark.x - half, mark.low, mark.x + half, mark.high)
        pen.fill(axes, outline, **{**pen.FILLS["spall"], "facecolor": "none", "zorder": 3})
        names.setdefault(mark.x, []).append(mark.name)
    texts = [f"{listed(here)}, {scale.text(x, 'ft')} into the span" for x, here in names.items()]
    if len(texts) > 3:
        texts = [listed(here) for here in names.values()]
    gap = min(max(map(len, texts), default=0) * view.length / 130, view.length / max(len(texts), 1))
    for x, text, place in zip(names, texts, pen.spread([*names], gap), strict=True):
        place = min(max(place, gap / 2), view.length - gap / 2)
        pen.rule(axes, (x, 0), (place, -0.22 * deck), color=pen.ACCENT)
        pen.label(axes, text, (place, -0.22 * deck), (0, -1), color=pen.ACCENT)
