"""Cross-sections, with their numbered strands."""

from __future__ import annotations

import math
from collections.abc import Iterable
from itertools import pairwise
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from calc.ledger.views import DamageView, Drawing, SectionView, SteelKind, SteelMark
from calc.report.figures import pen
from calc.report.figures.pen import Scale

_MARKS: dict[SteelKind, dict[str, Any]] = {
    "strand": {"marker": "o", "mfc": "white", "mec": "black", "mew": 0.4},
    "exposed": {"marker": "o", "mfc": "white", "mec": pen.ACCENT, "mew": 1.7},
    "severed": {"marker": "o", "mfc": "black", "mec": "black", "mew": 0.4},
    "spliced": {"marker": "s", "mfc": "white", "mec": "black", "mew": 1.0},
    "weakened": {"marker": "o", "mfc": "#bbbbbb", "mec": pen.ACCENT, "mew": 1.7},
    "debonded": {"marker": "o", "mfc": "#bbbbbb", "mec": "none"},
    "bar": {"marker": "p", "mfc": "white", "mec": "black", "mew": 0.4},
    "severed bar": {"marker": "p", "mfc": "black", "mec": "black", "mew": 0.4},
}
_LARGEST_MARK, _LEAST_NUMBERED = 11.0, 6.5  # points


def section(view: SectionView, scale: Scale) -> Figure:
    figure = pen.canvas(2.3)
    _whole(pen.panel(figure, 0, 0, 3.1, 2.3), view, scale)
    _close_up(pen.panel(figure, 3.2, 0.24, 3.8, 2.06), view.drawing, scale)
    _key(figure, [view.drawing], center=5.1)
    return figure


def close_ups(view: DamageView, scale: Scale) -> Figure:
    figure = pen.canvas(1.75)
    width = pen.WIDTH / len(view.places)
    tallest = max(high - low for low, high in (_window(drawing) for _, drawing in view.places))
    for index, (name, drawing) in enumerate(view.places):
        axes = pen.panel(figure, index * width, 0.2, width, 1.55)
        _close_up(axes, drawing, scale, tallest)
        axes.text(0.08, 0.97, name, transform=axes.transAxes, va="top", weight="bold", size=10)
    _key(figure, [drawing for _, drawing in view.places], center=pen.WIDTH / 2)
    return figure


def dots(axes: Axes, steel: Iterable[SteelMark]) -> None:
    """Steel on a small section, without what is severed or debonded."""
    acting = [
        mark.at
        for mark in steel
        if mark.kind in ("strand", "exposed", "spliced", "weakened", "bar")
    ]
    pen.rule(axes, *acting, linestyle="none", marker="o", markersize=1.3, markeredgewidth=0)


def wrap(axes: Axes, drawing: Drawing, width: float, up_to: float = math.inf) -> None:
    """The FRP, drawn far thicker than it is."""
    for line in drawing.frp if axes.get_ylim()[0] < 0 else ():
        if min(y for _, y in line) < up_to:
            pen.rule(axes, *((x, min(y, up_to)) for x, y in line), lw=width, color=pen.FRP)


def _whole(axes: Axes, view: SectionView, scale: Scale) -> None:
    drawing = view.drawing
    left, bottom, right, top = pen.bounds(drawing.regions)
    depth = pen.bounds(region for region in drawing.regions if region.material != "deck")[3]
    room = 0.13 * max(right - left, top)
    point = pen.to_scale(
        axes, left - 1.9 * room, bottom - 0.2 * room, right + 1.5 * room, top + room
    )
    pen.regions(axes, drawing.regions)
    dots(axes, drawing.steel)
    wrap(axes, drawing, 1.4)
    overall = scale.text(right - left, "in") + (" overall" if top == depth else "")
    pen.dimension(axes, (left, top + 5 * point), (right, top + 5 * point), overall)
    outside = left - 7 * point
    pen.dimension(axes, (outside, 0), (outside, depth), scale.text(depth, "in"), side=-1)
    if top > depth:
        pen.dimension(axes, (outside, depth), (outside, top), "", side=-1)
        pen.label(axes, scale.text(top - depth, "in"), (outside, top), (-1, 2), size=7)
    x, y = view.centroid
    pen.rule(
        axes,
        (x, y),
        marker="o",
        markersize=5,
        fillstyle="left",
        markerfacecoloralt="white",
        mew=0.5,
        zorder=5,
    )
    pen.dimension(
        axes, (right + 7 * point, 0), (right + 7 * point, y), f"centroid {scale.text(y, 'in')}"
    )
    if view.neutral_axis:
        end = pen.axis_line(axes, view.neutral_axis, left, right, bottom, top)
        pen.label(axes, "N.A.", end, (-1, 2 if view.neutral_axis.slope >= 0 else -3))


def _window(drawing: Drawing) -> tuple[float, float]:
    """The heights between which the damage lies, or else the lower strands."""
    girder = [region for region in drawing.regions if region.material != "deck"]
    depth = pen.bounds(girder)[3]
    heights = [
        steel_mark.at[1]
        for steel_mark in drawing.steel
        if steel_mark.at[1] < 0.4 * depth or steel_mark.kind in ("severed", "spliced", "weakened")
    ]
    if lost := [region for region in girder if region.material != "girder"]:
        _, low, _, high = pen.bounds(lost)
        if low > depth / 2:
            return max(low - 5, 0), depth
        heights.append(high)
    return 0, min(max([*heights, 9]) + 3, depth)


def _close_up(axes: Axes, drawing: Drawing, scale: Scale, least_height: float = 0) -> None:
    low, high = _window(drawing)
    low, high = (min(low, high - least_height), high) if low else (low, max(high, least_height))
    shown = [
        pen.between(region, low, high) for region in drawing.regions if region.material != "deck"
    ]
    shown = [region for region in shown if region.rings]
    left, _, right, _ = pen.bounds(shown)
    room = 0.1 * max(right - left, 2.2 * (high - low))
    point = pen.to_scale(
        axes, left - 1.9 * room, low - 0.7 * room, right + 2.1 * room, high + 0.5 * room
    )
    pen.regions(axes, shown)
    wrap(axes, drawing, 2.6, high)
    steel = [steel_mark for steel_mark in drawing.steel if low <= steel_mark.at[1] <= high]
    _numbered(axes, steel, point)
    if lost := [region for region in shown if region.material != "girder"]:
        pieces = [
            pen.bounds([region._replace(rings=(ring,))]) for region in lost for ring in region.rings
        ]
        start, bottom, end, top = max(
            pieces, key=lambda piece: (piece[2] - piece[0]) * (piece[3] - piece[1])
        )
        name = f"largest {lost[0].material}" if len(pieces) > 1 else lost[0].material
        wide, tall = (float(scale.of(side, "in")) for side in (end - start, top - bottom))
        size = f"{name} {_taped(wide)} × {_taped(tall)} {scale.label('in')}"
        on_right = start + end > 0
        corner = (right if on_right else left, high)
        pen.label(axes, size, corner, (-1 if on_right else 1, 2), size=7, color=pen.ACCENT)
    _row_labels(axes, steel, left, right, point, scale)
    pen.dimension(
        axes,
        (left, low - 5 * point),
        (right, low - 5 * point),
        scale.text(right - left, "in"),
        side=-1,
    )


def _taped(length: float) -> str:
    """To the nearest half inch or millimeter, as it would be measured; or to a tenth, if it is small."""
    step = 0.1 if length < 2 else 0.5 if length < 30 else 1
    return f"{round(length / step) * step:g}"


def _numbered(axes: Axes, steel: list[SteelMark], point: float) -> None:
    """Marks are as large as their spacing allows, not to scale, so that each can hold its number."""
    gaps = (
        b - a
        for axis in (0, 1)
        for a, b in pairwise(sorted({round(mark.at[axis]) for mark in steel}))
    )
    size = min(0.88 * max(min(gaps, default=9), 1.7) / point, _LARGEST_MARK)
    for kind, style in _MARKS.items():
        marks = [mark for mark in steel if mark.kind == kind]
        if marks:
            pen.rule(
                axes,
                *(mark.at for mark in marks),
                linestyle="none",
                markersize=size - style.get("mew", 0) / 2,
                **style,
            )
        for mark in marks if size >= _LEAST_NUMBERED else ():
            color = "white" if kind.startswith("severed") else "black"
            axes.text(
                *mark.at,
                str(mark.place),
                ha="center",
                va="center_baseline",
                size=min(0.66 * size, 6.5),
                color=color,
            )


def _row_labels(
    axes: Axes, steel: list[SteelMark], left: float, right: float, point: float, scale: Scale
) -> None:
    rows = sorted(
        {(mark.at[1], f"{'bars' if 'bar' in mark.kind else 'row'} {mark.row}") for mark in steel}
    )
    for (y, name), place in zip(rows, pen.spread([y for y, _ in rows], 7.5 * point), strict=True):
        pen.label(axes, name, (left, place), (-4, 0), size=7)
        pen.label(axes, scale.text(y, "in"), (right, place), (4, 0), size=7)


def _key(figure: Figure, drawings: list[Drawing], center: float) -> None:
    kinds = {steel_mark.kind for drawing in drawings for steel_mark in drawing.steel}
    materials = {region.material for drawing in drawings for region in drawing.regions}
    handles = [
        *(
            Line2D([], [], linestyle="none", markersize=6, label=kind, **style)
            for kind, style in _MARKS.items()
            if kind in kinds
        ),
        *(Patch(label=name, **pen.FILLS[name]) for name in ("spall", "patch") if name in materials),
    ]
    if any(drawing.frp for drawing in drawings):
        handles.append(Line2D([], [], lw=2.6, color=pen.FRP, label="FRP"))
    center = min(center, pen.WIDTH - 0.4 * len(handles))  # a long key must stay on the sheet
    figure.legend(
        handles=handles,
        loc="lower center",
        bbox_to_anchor=(center / pen.WIDTH, 0),
        ncols=len(handles),
        borderaxespad=0,
        handlelength=1.3,
        handletextpad=0.4,
        columnspacing=1.1,
    )
