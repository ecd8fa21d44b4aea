"""What all figures share: the style, units, regions, dimensions and labels."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path

from calc.ledger import units
from calc.ledger.text import labeled, numeral
from calc.ledger.units import System
from calc.ledger.views import Line, Material, Point, Region, Ring
from calc.report.typesetting.fonts import FALLBACK, FONT

WIDTH = 7.0  # inches
ACCENT, FRP = "#8c1d18", "#12305c"
CLEAR = {"facecolor": "white", "edgecolor": "none", "pad": 0.4}  # behind a label
STYLE: dict[Any, Any] = {
    "backend": "svg",
    "svg.fonttype": "none",
    "font.family": [FONT, FALLBACK],
    "font.size": 8,
    "text.parse_math": False,
    "lines.linewidth": 0.8,
    "lines.solid_capstyle": "butt",
    "patch.linewidth": 0.7,
    "hatch.linewidth": 0.4,
    "axes.linewidth": 0.5,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.facecolor": "none",
    "axes.titlesize": 8.5,
    "axes.formatter.useoffset": False,
    "figure.facecolor": "none",
    "xtick.major.width": 0.5,
    "ytick.major.width": 0.5,
    "legend.frameon": False,
}
FILLS: dict[Material, dict[str, Any]] = {
    "girder": {"facecolor": "#e9e9e9", "edgecolor": "black"},
    "deck": {"facecolor": "#cfcfcf", "edgecolor": "black"},
    "patch": {"facecolor": "#a9b4bf", "edgecolor": "black"},
    "spall": {
        "facecolor": "white",
        "edgecolor": ACCENT,
        "hatch": "/////",
        "linestyle": (0, (3, 1.5)),
    },
}


@dataclass(frozen=True)
class Scale:
    """Base units to the package's own."""

    system: System

    def of(self, magnitudes: Any, unit: str) -> Any:
        return np.asarray(magnitudes) / units.printed_scale(unit, self.system)

    def label(self, unit: str) -> str:
        return units.display(unit, self.system).label.replace("^2", "²")

    def number(self, magnitude: float, unit: str) -> str:
        return numeral(round(float(self.of(magnitude, unit)), 9))

    def text(self, magnitude: float, unit: str) -> str:
        return labeled(self.number(magnitude, unit), self.label(unit))


def canvas(height: float) -> Figure:
    return Figure(figsize=(WIDTH, height))


def panel(figure: Figure, left: float, bottom: float, width: float, height: float) -> Axes:
    """Axes placed in inches."""
    across, up = figure.get_size_inches()
    return figure.add_axes((left / across, bottom / up, width / across, height / up))


def to_scale(axes: Axes, left: float, bottom: float, right: float, top: float) -> float:
    """Fit a window into bare axes with one scale both ways. Returns the length of one point."""
    width, height = (
        pixels * 72 / axes.figure.dpi for pixels in (axes.bbox.width, axes.bbox.height)
    )
    point = float(max((right - left) / width, (top - bottom) / height))
    x, y = (left + right) / 2, (bottom + top) / 2
    axes.set(xlim=(x - point * width / 2, x + point * width / 2))
    axes.set(ylim=(y - point * height / 2, y + point * height / 2))
    axes.set_axis_off()
    return point


def bounds(regions: Iterable[Region]) -> tuple[float, float, float, float]:
    xs, ys = zip(
        *(point for region in regions for ring in region.rings for point in ring), strict=True
    )
    return min(xs), min(ys), max(xs), max(ys)


def box(left: float, bottom: float, right: float, top: float) -> list[Ring]:
    return [((left, bottom), (right, bottom), (right, top), (left, top))]


def fill(axes: Axes, rings: Sequence[Ring], **style: Any) -> PathPatch:
    path = Path.make_compound_path(*(Path([*ring, ring[0]], closed=True) for ring in rings))
    patch = PathPatch(path, **{"clip_on": False, **style})
    axes.add_artist(patch)
    return patch


def regions(axes: Axes, drawn: Iterable[Region], **style: Any) -> None:
    for region in drawn:
        fill(axes, region.rings, **{**FILLS[region.material], **style})


def rule(axes: Axes, *points: Point, **style: Any) -> None:
    axes.plot(
        *zip(*points, strict=True), **{"color": "black", "lw": 0.4, "clip_on": False, **style}
    )


def label(axes: Axes, text: str, at: Point, offset: Point = (0, 0), **style: Any) -> None:
    """Text set off from a point by so many points, and aligned away from it."""
    ha = "left" if offset[0] > 0 else "right" if offset[0] < 0 else "center"
    va = "bottom" if offset[1] > 0 else "top" if offset[1] < 0 else "center"
    style = {"ha": ha, "va": va, **style}
    axes.annotate(text, at, offset, textcoords="offset points", annotation_clip=False, **style)


def dimension(axes: Axes, start: Point, end: Point, text: str, side: int = 1) -> None:
    """A level or upright dimension. Its text is above or to the right, or opposite for `side` −1."""
    rule(axes, start, end, marker="+", markersize=5, markeredgewidth=0.5)
    middle = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
    if start[1] == end[1]:
        label(axes, text, middle, (0, 2 * side))
    else:
        place = {"ha": "center", "va": "top" if side > 0 else "bottom"}
        label(axes, text, middle, (2 * side, 0), rotation=90, rotation_mode="anchor", **place)


def axis_line(
    axes: Axes, line: Line, left: float, right: float, bottom: float, top: float
) -> Point:
    """A neutral axis, kept inside a window. Returns its right end."""
    x, y = line.through
    if line.slope:
        low, high = sorted(x + (level - y) / line.slope for level in (bottom, top))
        left, right = max(left, low), min(right, high)
    ends = [(at, y + line.slope * (at - x)) for at in (left, right)]
    rule(axes, *ends, lw=0.7, linestyle=(0, (7, 2, 1, 2)))
    return ends[1]


def spread(values: Sequence[float], gap: float) -> list[float]:
    """Places for labels, as near their values as a least `gap` allows."""
    order = np.argsort(values, kind="stable")
    places = np.array(values, float)[order]
    for _ in range(50):
        overlap = np.maximum(gap - np.diff(places), 0) / 2
        places[:-1] -= overlap
        places[1:] += overlap
    return [float(place) for place in places[np.argsort(order)]]


def where_positive(rings: Sequence[Ring], plane: tuple[float, float, float]) -> tuple[Ring, ...]:
    """The part of some rings in which a + b x + c y is positive."""
    kept = []
    for ring in rings:
        points = np.array([*ring, ring[0]])
        values = plane[0] + points @ plane[1:]
        part = []
        for start, end, here, there in zip(points, points[1:], values, values[1:], strict=False):
            if here > 0:
                part.append(start)
            if (here > 0) != (there > 0):
                part.append(start + (end - start) * here / (here - there))
        if len(part) > 2:
            kept.append(tuple((float(x), float(y)) for x, y in part))
    return tuple(kept)


def between(region: Region, low: float, high: float) -> Region:
    above = where_positive(region.rings, (1e-9 - low, 0, 1))
    return Region(region.material, where_positive(above, (high + 1e-9, 0, -1)))
