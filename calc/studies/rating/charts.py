"""Demand against capacity along a girder."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from calc.ledger import Sheet
from calc.ledger.views import AlongPanel, AlongView, Curve
from calc.studies.criteria.method import INVENTORY
from calc.studies.rating.capacities import StateSections
from calc.studies.rating.search import GirderSearch

_PANELS = (
    ("Moment", "kip*ft", ("flexure", "negative")),
    ("Shear", "kip", ("shear",)),
    ("Longitudinal force", "kip", ("tie",)),
    ("Interface, as shear", "kip", ("interface",)),
)


def draw_along(sheet: Sheet, search: GirderSearch, states: Sequence[StateSections]) -> None:
    sheet.section("Demand and capacity")
    sheet.figure(
        lambda: along_view(search, states, _PANELS[:1]),
        "HL-93 at Strength I against the capacity. A state is drawn where it differs from those before it.",
    )
    if search.traffic.girder.type.stirrups:
        sheet.figure(
            lambda: along_view(search, states, _PANELS[1:]),
            "The same in shear. Each station shows the position of the load that was found to rate lowest, "
            "which need not give the greatest shear, and the capacity under that load.",
        )


def _coincide(curve: Curve, other: Curve) -> bool:
    """As closely as a sheet can show."""
    (x, y), known = np.transpose(curve.points), np.transpose(other.points)
    return bool(np.abs(np.interp(x, *known) - y).max() <= 0.01 * np.abs(y).max())


def along_view(
    search: GirderSearch,
    states: Sequence[StateSections],
    wanted: Sequence[tuple[str, str, Sequence[str]]],
) -> AlongView:
    start, checks = search.traffic.girder.span.start, {check.name: check for check in search.checks}
    several = len({state.state.girder for state in states[1:]}) > 1

    def curve(label: str, name: str, state: StateSections, values: str) -> Curve:
        rows = search.along(state, checks[name], INVENTORY)
        found = (
            (search.points[row.point].station.x, search.best[row.check][values][row[1:]])
            for row in rows
        )
        return Curve(label, tuple((start + x, round(float(value), 4)) for x, value in found))

    panels = []
    for title, unit, names in wanted:
        demands = [
            drawn
            for name in names
            if (drawn := curve("Strength I", name, states[0], "demand")).points
        ]
        capacities: list[Curve] = []
        for state in states:
            label = (
                f"Girder {state.state.girder.line}, {state.title.lower()}"
                if several and state.state.damages
                else state.title
            )
            for name in names:
                drawn = curve(label, name, state, "capacity")
                if drawn.points and not any(_coincide(drawn, other) for other in capacities):
                    capacities.append(drawn)
        if demands:
            panels.append(AlongPanel(title, unit, tuple(demands), tuple(capacities)))
    damages = [damage for state in states for damage in state.state.damages]
    return AlongView(start + damages[0].x.magnitude if damages else None, tuple(panels))
