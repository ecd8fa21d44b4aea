"""A girder's end in elevation and section, and its truss."""

from __future__ import annotations

import math
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from calc.ledger.views import EndView, TrussView
from calc.report.figures import pen, sections
from calc.report.figures.pen import Scale

_STIRRUP: dict[str, Any] = {"color": "#8a8a8a", "lw": 0.4}
_STRAND: dict[str, Any] = {"color": "black", "lw": 0.6}
_CRACK: dict[str, Any] = {"color": pen.ACCENT, "lw": 1.3}
_TIE: dict[str, Any] = {"color": "black", "lw": 1.3}
_STRUT: dict[str, Any] = {"color": "black", "lw": 1.1, "linestyle": (0, (4, 2))}
_FRP: dict[str, Any] = {
    "facecolor": "none",
    "edgecolor": pen.FRP,
    "hatch": "\\\\\\\\\\\\",
    "linewidth": 0.7,
}


def _girder(axes: Axes, view: EndView, below: float, above: float) -> float:
    """Returns the length of one point. `below` and `above` are room, as shares of the depth."""
    *flanges, top, deck = view.levels
    point = pen.to_scale(
        axes, -0.25 * deck, -below * deck, view.length + 0.2 * deck, (1 + above) * deck
    )
    pen.fill(axes, pen.box(0, 0, view.length, top), **pen.FILLS["girder"])
    pen.fill(axes, pen.box(0, top, view.length, deck), **pen.FILLS["deck"])
    for level in flanges:
        pen.rule(axes, (0, level), (view.length, level), color="#777777", lw=0.3)
    under = -view.encasement[1] if view.encasement else 0
    pen.fill(
        axes, pen.box(view.bearing[0], under - 3 * point, view.bearing[1], under), facecolor="black"
    )
    return point


def _cracks(axes: Axes, view: EndView, point: float) -> None:
    """Only their places are known, so they are drawn upright."""
    for at, _ in view.cracks:
        pen.rule(
            axes,
            *((at + point * (-1) ** n * (n > 0), 0.07 * n * view.levels[2]) for n in range(10)),
            **_CRACK,
        )


def end(view: EndView, scale: Scale) -> Figure:
    figure = pen.canvas(2.15)
    axes, top, deck = pen.panel(figure, 0, 0.2, 5.3, 1.95), view.levels[2], view.levels[3]
    point = _girder(axes, view, 0.22 + 0.06 * len(view.plies), 0.3)
    key: list[Any] = [
        Line2D([], [], label="bonded strand", **_STRAND),
        Line2D([], [], label="stirrup", **_STIRRUP),
    ]
    below = -5 * point
    if view.deteriorated:
        pen.fill(
            axes,
            pen.box(0, 0, view.deteriorated, top),
            **{**pen.FILLS["spall"], "facecolor": "none", "hatch": "///"},
        )
        key.append(
            Patch(
                label=f"deteriorated, {scale.text(view.deteriorated, 'in')}", **pen.FILLS["spall"]
            )
        )
    if view.encasement:
        length, cover = view.encasement
        pen.fill(axes, pen.box(0, -cover, length, top), **pen.FILLS["patch"], alpha=0.7)
        key.append(
            Patch(label=f"encasement, {scale.text(length, 'in')} long", **pen.FILLS["patch"])
        )
        below -= cover
    for at in view.stirrups:
        pen.rule(axes, (at, 0.03 * top), (at, (top + deck) / 2), **_STIRRUP)
    for line in view.strands:
        pen.rule(axes, *line, **_STRAND)
    if view.plies:
        pen.fill(
            axes,
            pen.box(view.plies[0][0], 0, view.plies[0][1], max(view.frp_height, point)),
            **_FRP,
        )
        for number, (_, stop) in enumerate(view.plies):
            level = below - 2.2 * number * point
            pen.rule(axes, (view.bearing[1], level), (stop, level), color=pen.FRP, lw=1)
        lengths = [
            scale.text(stop - view.bearing[1], "in") for _, stop in (view.plies[-1], view.plies[0])
        ]
        words = f"plies: {len(view.plies)}, {' to '.join(dict.fromkeys(lengths))} from the bearing's edge"
        pen.label(axes, words, ((view.bearing[1] + view.plies[0][1]) / 2, level), (0, -2), size=7.5)
        key.append(Patch(label="FRP tie", **_FRP))
    _cracks(axes, view, point)
    if view.cracks:
        at, width = max(view.cracks)
        pen.dimension(axes, (0, deck + 5 * point), (at, deck + 5 * point), scale.text(at, "in"))
        words = "crack" if len(view.cracks) == 1 else f"{len(view.cracks)} cracks, the farthest"
        key.append(Line2D([], [], label=f"{words} {scale.text(width, 'in')} wide", **_CRACK))
    if view.load:
        _arrow(axes, (view.load, deck), (0, -1), point, "P")
        level = deck + (5 + 8 * bool(view.cracks)) * point
        pen.dimension(axes, (0, level), (view.load, level), scale.text(view.load, "in"))
    pen.dimension(axes, (-7 * point, 0), (-7 * point, top), scale.text(top, "in"), side=-1)
    _section(pen.panel(figure, 5.35, 0.2, 1.65, 1.85), view, scale)
    figure.legend(
        handles=key, loc="lower center", ncols=5, borderaxespad=0, columnspacing=1.2, fontsize=7.5
    )
    return figure


def _section(axes: Axes, view: EndView, scale: Scale) -> None:
    drawing = view.section
    left, bottom, right, top = pen.bounds(drawing.regions)
    point = pen.to_scale(axes, left, bottom - 0.16 * top, right, top)
    pen.regions(axes, drawing.regions)
    for kinds, style in (
        (("strand", "weakened"), {"mfc": "black"}),
        (("exposed", "debonded"), {"mfc": "white"}),
    ):
        if spots := [steel_mark.at for steel_mark in drawing.steel if steel_mark.kind in kinds]:
            pen.rule(axes, *spots, linestyle="none", marker="o", markersize=2, mew=0.3, **style)
    sections.wrap(axes, drawing, 1.6)
    left, _, right, _ = pen.bounds(
        pen.between(region, bottom, view.levels[0]) for region in drawing.regions
    )
    pen.dimension(
        axes,
        (left, bottom - 5 * point),
        (right, bottom - 5 * point),
        scale.text(right - left, "in"),
        side=-1,
    )


def _arrow(
    axes: Axes, tip: tuple[float, float], way: tuple[float, float], point: float, text: str
) -> None:
    tail = tip[0] - 17 * point * way[0], tip[1] - 17 * point * way[1]
    arrow = {"arrowstyle": "-|>", "color": pen.ACCENT, "lw": 1, "shrinkA": 0, "shrinkB": 1}
    axes.annotate("", tip, tail, arrowprops=arrow, annotation_clip=False)
    pen.label(
        axes, text, tail, (-2 * way[0], -2 * way[1]), color=pen.ACCENT, size=7.5, bbox=pen.CLEAR
    )


def truss(view: TrussView, scale: Scale) -> Figure:
    figure = pen.canvas(2.5)
    axes = pen.panel(figure, 0, 0.15, pen.WIDTH - 0.45, 2.35)
    point = _girder(axes, view.end, 0.35, 0.3)
    _cracks(axes, view.end, point)
    for start, stop, force in view.members:
        pen.rule(axes, start, stop, **(_TIE if force > 0 else _STRUT))
        turn = (math.degrees(math.atan2(stop[1] - start[1], stop[0] - start[0])) + 89) % 180 - 89
        middle = (start[0] + stop[0]) / 2, (start[1] + stop[1]) / 2
        pen.label(axes, scale.number(force, "kip"), middle, rotation=turn, size=7, bbox=pen.CLEAR)
    for name, at in view.nodes:
        pen.rule(axes, at, marker="o", markersize=3.5, mew=0)
        above = at[1] > view.end.levels[2] / 2 or at[0] <= view.end.bearing[1]
        pen.label(axes, name, at, (-3, 3) if above else (5, -7), size=7, weight="bold")
    for at, components in view.forces:
        for axis, force in enumerate(components):
            if force:
                way = math.copysign(1 - axis, force), math.copysign(axis, force)
                # A pull is drawn leaving its node, clear of the members.
                tip = (
                    (at[0] + 17 * point, at[1])
                    if way[0] > 0 and at[0] > view.end.bearing[1]
                    else at
                )
                _arrow(axes, tip, way, point, "" if tip != at else scale.number(abs(force), "kip"))
                if tip != at:
                    pen.label(
                        axes,
                        scale.number(force, "kip"),
                        tip,
                        (2, 0),
                        color=pen.ACCENT,
                        size=7.5,
                        bbox=pen.CLEAR,
                    )
    key = [Line2D([], [], label="tie", **_TIE), Line2D([], [], label="strut", **_STRUT)]
    key.append(
        Line2D([], [], label=f"load or reaction; forces in {scale.label('kip')}", color=pen.ACCENT)
    )
    figure.legend(handles=key, loc="lower center", ncols=3, borderaxespad=0)
    return figure
