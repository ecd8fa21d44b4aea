"""Figures, as SVG whose text stays text. All of them read in grayscale."""

from __future__ import annotations

import io
import re
import warnings
from collections.abc import Callable
from functools import lru_cache
from typing import Any

import matplotlib
from matplotlib.figure import Figure

from calc.ledger import views
from calc.ledger.units import System
from calc.report.figures import (
    bridge,
    charts,
    diagrams,
    elevation,
    ends,
    failure,
    plan,
    sections,
    solid,
)
from calc.report.figures.pen import STYLE, Scale

KEPT = 40  # drawings, so that a view is drawn once
_DRAWERS: dict[type, Callable[[Any, Scale], Figure]] = {
    views.BridgeView: bridge.bridge,
    views.SectionView: sections.section,
    views.DamageView: sections.close_ups,
    views.StressView: diagrams.stress,
    views.SolidView: solid.solid,
    views.FailureView: diagrams.failure,
    views.InfluenceView: charts.influence,
    views.FramingView: plan.framing,
    views.ElevationView: elevation.elevation,
    views.RankedView: charts.ranked,
    views.SweepView: charts.sweep,
    views.BarsView: failure.bars,
    views.TracesView: failure.traces,
    views.AlongView: charts.along,
    views.RestrictionView: bridge.restriction,
    views.TransverseView: bridge.transverse,
    views.EndView: ends.end,
    views.TrussView: ends.truss,
}


def svg(view: views.View, system: System, name: str, alone: bool = False) -> str:
    """An `<svg>` element. `name` keeps its internal ids apart from those of other figures.

    One that stands `alone` cannot count on the package's fonts, so its text is drawn as outlines.
    """
    drawn = _drawn(view, system, alone)
    return drawn if alone else re.sub(r'( id="|url\(#|href="#)', rf"\g<1>{name}-", drawn)


@lru_cache(maxsize=2 * KEPT, typed=True)
def _drawn(view: views.View, system: System, alone: bool) -> str:
    own: dict[Any, Any] = {"svg.fonttype": "path", "figure.facecolor": "white"} if alone else {}
    style = {**matplotlib.rcParamsDefault, **STYLE, **own, "svg.hashsalt": "figure"}
    with matplotlib.rc_context(style), warnings.catch_warnings():
        warnings.filterwarnings(
            "ignore", "Glyph|Matplotlib currently"
        )  # the package has more fonts
        text = io.StringIO()
        _DRAWERS[type(view)](view, Scale(system)).savefig(
            text, format="svg", metadata={"Date": None}
        )
    drawn = text.getvalue()
    if alone:
        return drawn
    drawn = drawn[drawn.index("<svg") :]
    # A style sheet inside inline SVG would reach the whole page, and groups only cost layout time.
    drawn = re.sub(r"<metadata>.*?</metadata>|<style.*?</style>", "", drawn, flags=re.DOTALL)
    drawn = re.sub(r'<g id="[^"]*"', "<g", drawn)
    drawn = re.sub(r'style="([^"]*)"', _attributes, drawn)
    return re.sub(r">\s+<", "><", drawn).replace(" \n", " ")


def _attributes(style: re.Match[str]) -> str:
    """As attributes, SVG's properties stay out of the page's cascade."""
    pairs = (declaration.split(":") for declaration in style[1].split(";") if declaration.strip())
    return " ".join(f'{name.strip()}="{value.strip()}"' for name, value in pairs)
