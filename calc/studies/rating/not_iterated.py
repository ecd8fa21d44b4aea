"""The shear rating as many programs find it: with the strength under HL-93 at Strength I."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from calc.bridge.girder import Girder
from calc.ledger import Entry, Sheet
from calc.ledger.schedule import pick
from calc.studies.criteria.method import INVENTORY
from calc.studies.loads.placing import joined
from calc.studies.rating.capacities import StateSections
from calc.studies.rating.effects import Asked, load_effects
from calc.studies.rating.limit_states.limit_state import Rated
from calc.studies.rating.limit_states.shear import SHEAR
from calc.studies.rating.search import GirderSearch


class NotIterated(NamedTuple):
    RF: Entry
    girder: Girder
    station: Entry


def shear_not_iterated(
    sheet: Sheet, states: Iterable[tuple[GirderSearch, StateSections]]
) -> NotIterated | None:
    """The lowest of some states. It is printed for comparison, and no other result rests on it."""
    rated = {state: found for search, state in states if (found := _rated(search, state))}
    if not rated:
        return None
    state = min(rated, key=lambda state: round(float(rated[state].factors.min()), 9))
    factors = rated[state].factors.round(9)
    rows = rated[state].table.rows.taken(np.array([factors.argmin()]))
    title = "Shear, not iterated"
    table = rows.certified(sheet, "not_iterated", title, SHEAR.cite, ["1"], SHEAR.columns.split())
    table.column("s").given = tuple(state.sources)
    table.column("RF").title, table.column("rho").title = "Rating factor", "Factor on the live load"
    sheet.section(title)
    sheet.note(
        "For comparison, the strength is found once, under HL-93 at Strength I, as many programs do. Each "
        "load is placed for its greatest shear, for its greatest moment, and as in the iterated rating. "
        "The method overstates a rating above 1, and "
        "understates one below it. The lowest is on {}.",
        state.state.girder.name,
    )
    sheet.panel(title, table, SHEAR.columns, worked_from="rho")
    RF = pick(sheet, "shear_not_iterated", table, "RF", 0, "RF_1", "Rating factor, not iterated")
    station = pick(sheet, "not_iterated.station", table, "s", 0)
    sheet.listing("", [station, RF])
    return NotIterated(RF, state.state.girder, station)


def _rated(search: GirderSearch, state: StateSections) -> Rated | None:
    if not (rows := search.along(state, SHEAR, INVENTORY)):
        return None
    both = (
        search.extremes(SHEAR, [row.point for row in rows], [INVENTORY]),
        search.asked(SHEAR, rows),
    )
    asked = Asked(*map(joined, zip(*both, strict=True)))
    table = load_effects(search.traffic, search.points, asked, sheared=True)
    return SHEAR.rate(replace(table, as_loaded=True))
