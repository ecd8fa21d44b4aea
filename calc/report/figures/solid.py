"""A solid model's stress: in bands over the section, and along the spall."""

from __future__ import annotations

from itertools import pairwise
from typing import Any

import contourpy
import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from calc.ledger.text import numeral
from calc.ledger.views import Ring, SolidField, SolidView
from calc.report.figures import pen
from calc.report.figures.pen import Scale

_MARKERS = "osD^"


def solid(view: SolidView, scale: Scale) -> Figure:
    figure = pen.canvas(2.3)
    values = scale.of([v for field in view.fields for row in field.stress for v in row], "ksi")
    steps = MaxNLocator(7, steps=[1, 2, 2.5, 5]).tick_values(values.min(), values.max())
    levels = np.round(steps, 9)
    shape, key = pen.panel(figure, 0, 0.1, 2.3, 2.15), pen.panel(figure, 2.35, 0.4, 0.14, 1.6)
    regions = [field.region for field in view.fields]
    left, bottom, right, top = pen.bounds(regions)
    pen.to_scale(shape, 1.2 * left, bottom - 0.06 * top, 1.2 * right, 1.05 * top)
    key.set(xlim=(0, 1), ylim=levels[[0, -1]], xticks=[], title=scale.label("ksi"))
    key.set_yticks(levels, [numeral(level) for level in levels], size=7)
    key.yaxis.tick_right()
    for low, high in pairwise(levels):
        style = _band(low, high, levels)
        pen.fill(key, pen.box(0, low, 1, high), **style)
        for field in view.fields:
            if rings := _between(field, scale, low, high):
                pen.fill(shape, rings, **style)
    pen.regions(shape, regions, facecolor="none")
    places = {side: [p for p in view.points if (p[1][0] > 0) == (side > 0)] for side in (-1, 1)}
    for side, points in places.items():
        heights = pen.spread([y for _, (_, y), _ in points], 0.055 * (top - bottom))
        for (name, at, _), height in zip(points, heights, strict=True):
            end = 1.12 * (right if side > 0 else left), height
            pen.rule(shape, at, end, color="#777777", lw=0.3)
            pen.rule(shape, at, marker="o", markersize=2.2)
            pen.label(shape, name, end, (1.5 * side, 0), size=7)
    _along(pen.panel(figure, 3.5, 0.4, 2.35, 1.8), view, scale)
    return figure


def _band(low: float, high: float, levels: np.ndarray) -> dict[str, object]:
    """Compression darkens, and tension is hatched more closely as it grows."""
    if high <= 0:
        hatch = "x" * min(3 + 2 * int((levels > low).sum() - (levels > 0).sum() - 1), 9)
        return {"facecolor": "white", "edgecolor": pen.ACCENT, "hatch": hatch, "linewidth": 0.3}
    return {
        "facecolor": str(0.96 - 0.55 * low / levels[-1]),
        "edgecolor": "#555555",
        "linewidth": 0.2,
    }


def _between(field: SolidField, scale: Scale, low: float, high: float) -> list[Ring]:
    contours = contourpy.contour_generator(
        field.x, field.y, scale.of(field.stress, "ksi"), fill_type="OuterOffset"
    )
    bands = []
    for points, offsets in zip(*contours.filled(low, high), strict=True):
        outer, *holes = np.split(points, offsets[1:-1])
        bands.append(shapely.Polygon(outer, holes).buffer(0))
    outline = shapely.build_area(
        shapely.MultiLineString([[*own, own[0]] for own in field.region.rings])
    )
    found = []
    for part in shapely.get_parts(shapely.union_all(bands).intersection(outline).simplify(0.03)):
        if isinstance(part, shapely.Polygon) and part.area > 1e-3:
            part = shapely.geometry.polygon.orient(part)
            found += [
                tuple((x, y) for x, y in ring.coords[:-1])
                for ring in (part.exterior, *part.interiors)
            ]
    return found


def _along(axes: Axes, view: SolidView, scale: Scale) -> None:
    for (curve, flat), marker in zip(view.along, _MARKERS, strict=False):
        z, stress = np.transpose(curve.points)
        style: dict[str, Any] = {"color": "black", "marker": marker, "markersize": 3}
        z = scale.of(z, "ft")
        axes.plot(z, scale.of(stress, "ksi"), markevery=20, label=f"{curve.label}, solid", **style)
        level = scale.of([flat, flat], "ksi")
        axes.plot(z[[10, -11]], level, ls=":", mfc="white", label=f"{curve.label}, plane", **style)
    reach, end = scale.of(view.reach, "ft"), z[-1]
    axes.axhline(scale.of(view.limit, "ksi"), color=pen.ACCENT, ls="--", label="Girder's limit")
    axes.axvspan(-end, -reach, color="#e9e9e9", lw=0, zorder=0, label="End zone")
    axes.axvspan(reach, end, color="#e9e9e9", lw=0, zorder=0)
    axes.set(xlim=(-end, end), xlabel=f"From the middle of the spall, {scale.label('ft')}")
    axes.set_ylabel(f"Stress, {scale.label('ksi')}")
    axes.legend(loc="center left", bbox_to_anchor=(1, 0.5), fontsize=7, handlelength=1.8)
