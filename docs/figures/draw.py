"""Draws the figures of docs/methods.md: `python docs/figures/draw.py [FOLDER]`.

The sections, the bond, the stations and the truss are calculated from the cases in inputs/.
"""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

import calc
from calc.catalog.vehicles import BY_NAME
from calc.codes.lrfd import development
from calc.ledger import Ledger, blocks
from calc.ledger.views import Drawing, SectionView, TrussView
from calc.mechanics.beams import Beam
from calc.report.figures import ends, pen, sections
from calc.studies.analysis import begin, engine_for
from calc.studies.criteria.method import INVENTORY
from calc.studies.ends.study import end_setting
from calc.studies.rating.limit_states.flexure import POSITIVE
from calc.studies.repair.state import State

HERE = Path(__file__).parent
INPUTS = HERE.parents[1] / "inputs"
US = pen.Scale("US")
GRAY = "#777777"
# Text is drawn as outlines, on white, so that a figure reads the same in any viewer.
STYLE = pen.STYLE | {
    "svg.fonttype": "path",
    "svg.hashsalt": "methods",
    "figure.facecolor": "white",
    "font.size": 9,
    "axes.titlesize": 9.5,
}


def views_of(ledger: Ledger, kind: type) -> list[Any]:
    """What the package's own figures of one kind show, in the order of the calculation."""
    views = (
        block.view()
        for subject in ledger.subjects.values()
        for calculation in subject.calculations
        for block in calculation.blocks
        if isinstance(block, blocks.Figure)
    )
    return [view for view in views if isinstance(view, kind)]


def stages(undamaged: Drawing, damaged: Drawing, repaired: Drawing) -> Figure:
    regions = tuple(region for region in undamaged.regions if region.material == "girder")
    girder = undamaged._replace(regions=regions)
    panels = (
        (girder, "Stages 1 and 2", "Prestress, self-weight,\nlosses and the wet deck"),
        (undamaged, "Stage 3", "Barriers and\nwearing surface"),
        (damaged, "Stages 4 to 6", "Section loss, preload\nand splice tension"),
        (repaired._replace(frp=()), "Stage 7", "Preload removed from\nthe patched section"),
        (repaired, "Stage 9", "FRP bonded,\nfree of stress"),
    )  # fmt: skip
    figure, width = pen.canvas(1.95), pen.WIDTH / len(panels)
    left, _, right, top = pen.bounds(undamaged.regions)
    for index, (drawing, title, action) in enumerate(panels):
        axes = pen.panel(figure, index * width + 0.05, 0.42, width - 0.1, 1.28)
        pen.to_scale(axes, left, -2, right, top)
        pen.regions(axes, drawing.regions)
        sections.dots(axes, drawing.steel)
        sections.wrap(axes, drawing, 2.5)
        pen.label(axes, title, (0, top), (0, 5), weight="bold")
        pen.label(axes, action, (0, 0), (0, -7))
    return figure


def bond(ledger: Ledger) -> Figure:
    """The lowest row of strands, with the prestress that it has at the location."""
    girder_type = ledger.bridge.locations[0].girder.type
    strand, half = girder_type.strand, float(ledger["G3.damage.spall.length"]) / 2
    state = ledger.rated.locations[0].study.states[State.UNDAMAGED]
    tendon = min(state.section.tendons, key=lambda tendon: float(tendon.group.y))
    f_pe, l_d = float(tendon.f_pe), float(tendon.l_d)
    f_pu, l_t = float(strand.f_pu), float(strand.transfer_length)
    x = np.linspace(-1, 1, 1201) * (half + 1.25 * l_d)
    bonded = np.maximum(np.abs(x) - half, 0)

    figure = pen.canvas(2.3)
    axes = pen.panel(figure, 0.55, 0.42, 6.35, 1.8)
    axes.axvspan(-half / 12, half / 12, facecolor="#e9e9e9", edgecolor="none")
    axes.plot(x / 12, development.developed_stress.over(f_pe, bonded, l_t, l_d, f_pu), "k", lw=1.2)
    prestress = f_pe * development.transferred.over(bonded, l_t)
    axes.plot(x / 12, prestress, color=pen.ACCENT, lw=1.2, dashes=(4, 2))
    pen.label(axes, "Spall:\nthe severed strand\ncarries nothing", (0, f_pu / 2))
    pen.label(axes, "Stress that bond can develop", (x[0] / 12, f_pu), (4, 3))
    pen.label(axes, "Effective prestress", (x[0] / 12, f_pe), (4, -3), color=pen.ACCENT)
    start, transferred, developed = (np.array([0, l_t, l_d]) + half) / 12
    pen.dimension(axes, (start, 0.7 * f_pu), (transferred, 0.7 * f_pu), "")
    pen.label(axes, "Transfer\nlength", (start, 0.7 * f_pu), (2, 4))
    pen.dimension(axes, (start, 1.08 * f_pu), (developed, 1.08 * f_pu), "Development length")
    axes.set(xlim=(x[0] / 12, x[-1] / 12), ylim=(0, 1.2 * f_pu), ylabel="Strand stress, ksi")
    axes.set_xlabel("Distance from the center of the spall, ft")
    return figure


def shear_crack() -> Figure:
    """A schematic, in inches."""
    length, depth, deck, steel, spacing, edge = 200, 54, 62, 5, 12, 14
    d_v, theta, start = 53, np.radians(33), 62
    stop = start + d_v / np.tan(theta)
    figure = pen.canvas(2.3)
    axes = pen.panel(figure, 0, 0, pen.WIDTH, 2.3)
    pen.to_scale(axes, -12, -14, length + 42, deck + 12)
    pen.fill(axes, pen.box(0, 0, length, depth), **pen.FILLS["girder"])
    pen.fill(axes, pen.box(0, depth, length, deck), **pen.FILLS["deck"])
    pen.fill(axes, pen.box(4, -2, edge, 0), facecolor="black")
    pen.rule(axes, (0, steel), (length, steel), lw=1.2)
    for x in np.arange(8, length, spacing):
        crossed = start < x < stop
        style = {"lw": 1.5} if crossed else {"lw": 0.5, "color": GRAY}
        pen.rule(axes, (x, 2), (x, deck - 3), **style)
    pen.rule(axes, (start, steel), (stop, steel + d_v), color=pen.ACCENT, lw=1.8)
    arc = np.linspace(0, theta, 20)
    pen.rule(
        axes,
        *zip(start + 14 * np.cos(arc), steel + 14 * np.sin(arc), strict=True),
        color=pen.ACCENT,
    )
    pen.label(axes, "θ", (start + 14, steel + 3.3), (1, 0), color=pen.ACCENT)
    pen.label(axes, "Diagonal crack", (stop, deck), (0, 3), color=pen.ACCENT)
    pen.rule(axes, (stop, steel + d_v), (stop, deck + 1), color=pen.ACCENT)
    pen.dimension(axes, (start, -5), (stop, -5), "")
    pen.label(axes, "The stirrups within dv cot θ give Vs", ((start + stop) / 2, -5), (0, -4))
    pen.dimension(axes, (20, deck + 4), (20 + spacing, deck + 4), "s")
    pen.dimension(axes, (length + 5, steel), (length + 5, steel + d_v), "dv")
    pen.label(axes, "Compression\nresultant", (length + 5, steel + d_v), (6, 0))
    pen.label(axes, "Longitudinal\nreinforcement", (length + 5, steel), (6, 0))
    pen.label(axes, "Bearing", (9, -2), (0, -3))
    return figure


def search() -> Figure:
    figure = pen.canvas(2.6)
    _stations(pen.panel(figure, 0.5, 0.42, 3.1, 1.92))
    _positions(pen.panel(figure, 4.2, 0.42, 2.7, 1.92))
    return figure


def _stations(axes: Axes) -> None:
    """The struck girder of emergency.toml, in positive flexure."""
    bridge = begin(calc.load_case(INPUTS / "emergency.toml")).bridge
    girder = bridge.locations[0].girder
    group = next(group for group in engine_for(bridge).searched_groups() if group.states)
    found, states = group.search, group.states[girder]
    rows = found.along(states[State.DAMAGED], POSITIVE, INVENTORY)
    x = np.array([found.points[row.point].station.x for row in rows])
    factors = np.array([found.factor(row) for row in rows])
    axes.plot(x / 12, factors, "k-o", lw=0.6, ms=2.5, mfc="white", mew=0.5)
    lowest = x[factors.argmin()] / 12, factors.min()
    axes.plot(*lowest, "o", color=pen.ACCENT, ms=4.5)
    pen.label(axes, "Controls, at the spall", lowest, (9, -1), color=pen.ACCENT)
    axes.set(xlim=(0, float(girder.L) / 12), ylim=(0, 4), title="Stations along a struck girder")
    axes.set(xlabel="Distance into the span, ft", ylabel="Inventory rating factor, flexure")


def _positions(axes: Axes) -> None:
    """A Type 3-3 truck, moved both ways past the 0.4 point of a 100 ft simple span."""
    beam, section, truck = Beam([1200.0]), 480.0, BY_NAME["Type 3-3"]
    offsets = 12 * np.cumsum([0, *truck.spacings])
    effects = []
    for way in (1, -1):
        for first_axle in np.arange(-660, 1860, 12) + 0.01:  # an axle falls just past the section
            axles = first_axle + way * offsets
            on = (axles > 0) & (axles < 1200)
            weights = np.array(truck.axles) * on
            lines = beam.moment([section]), beam.shear([section])
            effects.append([line.ordinates(axles.clip(0, 1200))[0] @ weights for line in lines])
    M, V = (np.array(effects) / [12, 1]).T
    axes.plot(M[V > 0], V[V > 0], ".", color=GRAY, ms=2)
    most_M = np.where(V > 0, M, 0).argmax()
    for index, name, offset in (
        (V.argmax(), "Max. shear", (-7, 0)),
        (most_M, "Max.\nmoment", (5, 0)),
    ):
        axes.plot(M[index], V[index], "ko", ms=4)
        pen.label(axes, name, (M[index], V[index]), offset)
    axes.plot(M.max(), V.max(), "s", color=pen.ACCENT, ms=4.5)
    pen.label(axes, "Both\nmaxima", (M.max(), V.max()), (5, 0), color=pen.ACCENT)
    axes.set(
        xlim=(0, 1.35 * M.max()), ylim=(0, 1.1 * V.max()), title="Truck positions at one station"
    )
    axes.set(xlabel="Moment, kip·ft", ylabel="Concurrent shear, kip")


def truss() -> Figure:
    ledger = begin(calc.load_case(INPUTS / "I-565.toml"))
    end_setting(engine_for(ledger.bridge), ledger.bridge.locations[0])
    return ends.truss(views_of(ledger, TrussView)[0], US)


def main(folder: Path) -> None:
    example = calc.analyze(calc.load_case(INPUTS / "example-72W-frp.toml"))
    undamaged, damaged, *_, repaired = views_of(example, SectionView)
    with matplotlib.rc_context(STYLE):
        figures = {
            "stages": stages(undamaged.drawing, damaged.drawing, repaired.drawing),
            "spall": sections.section(damaged, US),
            "bond": bond(example),
            "search": search(),
            "shear-crack": shear_crack(),
            "truss": truss(),
        }
        for name, figure in figures.items():
            figure.savefig(folder / f"{name}.svg", metadata={"Date": None, "Creator": None})


if __name__ == "__main__":
    main(Path(sys.argv[1]) if sys.argv[1:] else HERE)
