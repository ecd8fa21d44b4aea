"""Strengths side by side, and curves to failure."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from calc.ledger.views import BarsView, Point, TracesView
from calc.report.figures import pen
from calc.report.figures.charts import DASHES, grouped_bars
from calc.report.figures.pen import Scale

_MARKERS = {"cracking": "o", "bar yield": "v", "strand yield": "^"}
_FAILURES = {
    "concrete crushing": "s",
    "FRP debonding": "D",
    "FRP rupture": "P",
    "strand rupture": "X",
}


def bars(view: BarsView, scale: Scale) -> Figure:
    figure = pen.canvas(2.0)
    axes = pen.panel(figure, 0.7, 0.22, 6.2, 1.55)
    series = [(name, scale.of(values, view.unit).tolist()) for name, values in view.series]
    grouped_bars(axes, view.labels, series)
    axes.set_ylabel(f"{view.title}, {scale.label(view.unit)}")
    return figure


def traces(view: TracesView, scale: Scale) -> Figure:
    figure = pen.canvas(2.6)
    axes = pen.panel(figure, 0.7, 0.38, 4.55, 2.17)
    (x_title, x_unit), (y_title, y_unit) = view.along, view.up

    def plot(points: tuple[Point, ...], **style: Any) -> None:
        x, y = np.reshape(points, (-1, 2)).T
        axes.plot(scale.of(x, x_unit), scale.of(y, y_unit), **style)

    keys: dict[str, dict[str, Any]] = {}
    for curve, dashes in zip(view.traces, DASHES, strict=False):
        keys[curve.label] = {"color": "black", "linestyle": dashes, "lw": 1}
        plot(curve.points, **keys[curve.label])
    for curve in view.traces:
        if curve.tail:
            plot(
                curve.tail,
                **keys.setdefault("After the FRP fails", {"color": "#888888", "lw": 0.6}),
            )
        for index, (name, at) in enumerate(curve.marks, 1):
            fails = curve.whole and index == len(curve.marks)
            style = {
                "marker": (_MARKERS | _FAILURES)[name],
                "mfc": pen.ACCENT if fails else "white",
            }
            words = f"Fails by {name}" if fails else name.capitalize()
            plot(
                (at,),
                **keys.setdefault(words, style | {"ls": "", "mec": "black", "mew": 0.5, "ms": 4.5}),
            )
        if not curve.whole:
            x, y = curve.points[-1]
            pen.label(
                axes,
                "analysis stopped",
                (float(scale.of(x, x_unit)), float(scale.of(y, y_unit))),
                (3, 0),
            )
    for test, marker in zip(view.tests, "+x12", strict=False):
        dense = len(test.points) > 40
        keys[f"{test.label} "] = {
            "color": pen.FRP,
            "marker": marker,
            "ms": 5,
            "ls": "-" if dense else "",
            "lw": 0.5,
        }
        plot(test.points, markevery=0.04 if dense else 1, **keys[f"{test.label} "])
    axes.set_ylim(bottom=0)
    axes.axvline(0, color="#999999", lw=0.3)
    axes.set_xlabel(f"{x_title}, {scale.label(x_unit)}".replace(", /", ", 1/"), labelpad=1)
    axes.set_ylabel(f"{y_title}, {scale.label(y_unit)}")
    handles = [Line2D([], [], **style) for style in keys.values()]
    axes.legend(handles, keys, loc="upper left", bbox_to_anchor=(1.02, 1), borderaxespad=0)
    return figure
