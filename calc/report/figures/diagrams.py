"""Diagrams over the depth of a section: service stress, and strain, stress and force at failure."""

from __future__ import annotations

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from calc.ledger.text import numeral
from calc.ledger.views import FailureView, StressPanel, StressView
from calc.report.figures import pen
from calc.report.figures.pen import Scale
from calc.report.figures.sections import dots, wrap

_TENSION = {"facecolor": "white", "edgecolor": pen.ACCENT, "hatch": "xxxxxx", "linewidth": 0.5}


def stress(view: StressView, scale: Scale) -> Figure:
    figure = pen.canvas(2.05)
    values = [0.0, *(value for panel in view.panels for _, _, value in panel.points)]
    width = pen.WIDTH / len(view.panels)
    for index, panel in enumerate(view.panels):
        shape = pen.panel(figure, index * width, 0.35, 1.35, 1.5)
        chart = pen.panel(figure, index * width + 1.4, 0.35, width - 1.55, 1.5)
        _stressed_section(shape, panel)
        chart.set_ylim(shape.get_ylim())
        _stress_chart(chart, panel, scale, min(values), max(values))
        figure.text(
            (index + 0.5) / len(view.panels),
            0.99,
            panel.title,
            ha="center",
            va="top",
            weight="bold",
        )
    return figure


def _stressed_section(axes: Axes, panel: StressPanel) -> None:
    drawn = [field.region for field in panel.fields]
    left, bottom, right, top = pen.bounds(drawn)
    pen.to_scale(axes, 1.3 * left, bottom - 0.1 * top, 1.3 * right, 1.08 * top)
    pen.regions(axes, drawn)
    for field in panel.fields:
        a, b, c = field.plane
        if pulled := pen.where_positive(field.region.rings, (-a, -b, -c)):
            pen.fill(axes, pulled, **_TENSION)
    for name, (x, y), _ in panel.points:
        pen.rule(axes, (x, y), marker="o", markersize=2.2)
        below = (
            y < 0.005 * top
            and sum(other[1] < 0.08 * top and other[0] * x > 0 for _, other, _ in panel.points) > 1
        )
        pen.label(axes, name, (x, y), (0, -2.5) if below else (2.5 if x > 0 else -2.5, 0), size=7)


def _stress_chart(
    axes: Axes, panel: StressPanel, scale: Scale, least: float, greatest: float
) -> None:
    """Stress against height. Where stress varies across the width too, the line widens to a band."""
    for field in panel.fields:
        a, b, c = field.plane
        mapped = [
            tuple((float(scale.of(a + b * x + c * y, "ksi")), y) for x, y in ring)
            for ring in field.region.rings
        ]
        pen.fill(
            axes,
            mapped,
            **{**pen.FILLS[field.region.material], "linewidth": 0.9, "joinstyle": "round"},
        )
    low, high = scale.of([least, greatest], "ksi")
    span = high - low or 1
    axes.set_xlim(low - 0.05 * span, high + 0.62 * span)
    axes.axvline(0, color="black", lw=0.5)
    floor, ceiling = axes.get_ylim()
    gap = 0.072 * (ceiling - floor)
    places = pen.spread([y for _, (_, y), _ in panel.points], gap)
    lift = max(floor + gap - min(places), 0)
    for (name, (_, y), value), place in zip(panel.points, places, strict=True):
        at = float(scale.of(value, "ksi")), y
        text = high + 0.08 * span, place + lift * (y < (floor + ceiling) / 2)
        pen.rule(axes, at, text, color="#777777", lw=0.3)
        pen.rule(axes, at, marker="o", markersize=2.2)
        pen.label(axes, f"{name}  {scale.number(value, 'ksi')}", text, (1.5, 0), size=7)
    axes.set_yticks([])
    axes.spines["left"].set_visible(False)
    axes.set_xticks(
        [tick for tick in axes.get_xticks() if low - 0.05 * span <= tick <= high + 0.1 * span]
    )
    axes.set_xlabel(f"Stress, {scale.label('ksi')}", labelpad=1)


def failure(view: FailureView, scale: Scale) -> Figure:
    figure = pen.canvas(2.05)
    shape = pen.panel(figure, 0, 0.02, 2.3, 1.85)
    left, bottom, right, top = pen.bounds(view.drawing.regions)
    room = 0.08 * max(top, right - left)
    pen.to_scale(shape, left - room, bottom - 1.5 * room, right + room, top + 1.5 * room)
    pen.regions(
        shape,
        (region for region in view.drawing.regions if region.material != "spall"),
        facecolor="#f0f0f0",
    )
    pen.regions(shape, view.compressed, facecolor="#707070", linewidth=0)
    dots(shape, view.drawing.steel)
    wrap(shape, view.drawing, 1.4)
    pen.axis_line(shape, view.neutral_axis, left - room, right + room, bottom, top)
    panels = (
        ("Strain", _strains),
        (f"Stress, {scale.label('ksi')}", _stresses),
        ("Force", _forces),
    )
    for index, (title, draw) in enumerate(panels):
        axes = pen.panel(figure, 2.35 + 1.55 * index, 0.02, 1.5, 1.85)
        axes.set(xlim=(-1.75, 1.45), ylim=shape.get_ylim())
        axes.set_axis_off()
        axes.set_title(title, pad=1, weight="bold")
        pen.rule(axes, (0, bottom), (0, top), lw=0.6)
        draw(axes, view, scale)
    return figure


def _strains(axes: Axes, view: FailureView, scale: Scale) -> None:
    (above, top), (below, bottom) = view.strains
    size = max(abs(above), abs(below)) / 1.3
    ring = ((0, top), (above / size, top), (below / size, bottom), (0, bottom))
    pen.fill(axes, [ring], **pen.FILLS["girder"])
    pen.label(axes, numeral(above), ring[1], (0, 1.5))
    pen.label(axes, numeral(below), (below / size / 2 - 0.1, bottom), (-4, -3))
    axis = top - (top - bottom) * above / (above - below)
    pen.rule(axes, (-0.35, top), (-0.35, axis), marker="+", markersize=4, markeredgewidth=0.5)
    name = "c/cos θ" if view.neutral_axis.slope else "c"
    words = f"{name} = {scale.text(top - axis, 'in')}".replace("θ =", "θ\n=")
    pen.label(axes, words, (-0.35, (top + axis) / 2), (-3, 0))


def _stresses(axes: Axes, view: FailureView, scale: Scale) -> None:
    """Concrete to the right and steel to the left, each to a scale of its own."""
    greatest = max(value for profile in view.blocks for value, _ in profile)
    height = axes.get_ylim()[1] - axes.get_ylim()[0]
    peaks: dict[float, float] = {}
    for profile in view.blocks:
        ring = (
            (0, profile[0][1]),
            *((0.7 * value / greatest, y) for value, y in profile),
            (0, profile[-1][1]),
        )
        pen.fill(axes, [ring], facecolor="#707070", linewidth=0)
        peaks.setdefault(max(profile)[0], (profile[0][1] + profile[-1][1]) / 2)
    for value, place in zip(peaks, pen.spread(list(peaks.values()), 0.065 * height), strict=True):
        pen.label(axes, scale.number(value, "ksi"), (0.7, place), (2, 0))
    strongest = max(abs(value) for value, _ in view.steel)
    for value, y in view.steel:
        pen.rule(axes, (0, y), (1.3 * value / strongest, y), lw=0.7)
    (value, _), lowest = min(view.steel), view.steel[-1][1]
    pen.label(axes, scale.number(value, "ksi"), (1.3 * value / strongest, lowest), (0, -3))


def _forces(axes: Axes, view: FailureView, scale: Scale) -> None:
    for resultant in view.resultants:
        start, end = (-1.5, 0) if resultant.force > 0 else (0, -1.5)
        pen.rule(
            axes,
            (start, resultant.y),
            (end + (-0.08 if resultant.force > 0 else 0.08), resultant.y),
            lw=1.1,
        )
        pen.rule(
            axes,
            (end + (-0.08 if resultant.force > 0 else 0.08), resultant.y),
            marker=">" if resultant.force > 0 else "<",
            markersize=4.5,
        )
        text = f"{resultant.label} = {scale.text(abs(resultant.force), 'kip')}"
        pen.label(axes, text, (0, resultant.y), (-2, 5 if resultant.force > 0 else -5))
    high, low = (resultant.y for resultant in view.resultants)
    pen.dimension(axes, (0.35, low), (0.35, high), scale.text(high - low, "in"))
