"""Demand against capacity under HL-93 at Strength I, and the length and size of each deficiency."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from calc.codes import arithmetic
from calc.codes.mbe import rating
from calc.codes.sources import GEOMETRY
from calc.ledger import Entry, Heading, Schedule, Sheet
from calc.ledger.entries import Certificate, Picked
from calc.ledger.schedule import pick
from calc.ledger.views import AlongPanel, AlongView, Curve
from calc.mechanics.beams import Array
from calc.studies.criteria.method import INVENTORY
from calc.studies.ends.end import EndState
from calc.studies.ends.rating import ModelSearch
from calc.studies.rating.effects import Asked, load_effects
from calc.studies.rating.limit_states.limit_state import LimitCheck
from calc.studies.rating.limit_states.shear import LONGITUDINAL, SHEAR
from calc.studies.rating.search import GirderSearch
from calc.studies.rating.tables import RatingTables

_MOST_ROWS = 6
_COLUMNS = {  # the last is the demand
    "shear": "M_u d_v EA N_po V_p epsilon_s theta V_c V_s V_enc V_u",
    "tie": "V_u M_u d_v V_p theta V_s T_u",
    "bearing": "V_u V_p theta V_s l_px T_u",
    "bond": "V_nB V_u",
    "flexure": "M_uD M_uL M_u",
    "negative": "M_uD M_uL K M_u",
}


class Deficiency(NamedTuple):
    model: str
    limit: str
    start: Entry | None  # none at the bearing
    stop: Entry | None
    length: Entry | None
    size: Entry


def deficiencies(
    sheet: Sheet, found: EndState, searches: Sequence[ModelSearch], tables: Sequence[RatingTables]
) -> list[Deficiency]:
    lacking, weakest = [], min(searches, key=lambda searched: searched.inventory).model
    for (model, search, _), rated in zip(searches, tables, strict=True):
        own = sheet.under(model.name)
        loaded = {
            check: rows
            for check in search.checks
            if (rows := _as_loaded(found, search, check, rated))
        }
        sheet.section(f"{model.title}: demand and capacity", supporting=model is not weakest)
        sheet.figure(
            lambda loaded=loaded: _view(
                found, {check.name: rows for check, rows in loaded.items()}
            ),  # type: ignore[misc]
            f"{model.title}, {found.title.lower()}: Strength I demand under HL-93, and the "
            "capacity under that load. Each station shows its critical load position, and "
            "straight lines join the stations.",
        )
        sheet.section(f"{model.title}: the tightest stations", supporting=True)
        for check, rows in loaded.items():
            table, short = _tabulate(own, check, rows, rated), rows.values("short")
            if short.max() > 1e-6:
                size = pick(
                    own,
                    f"{check.name}.shortfall",
                    table,
                    "short",
                    int(short.argmax()),
                    "Δ",
                    "Maximum deficiency",
                )
                start, stop, length = (
                    (None, None, None)
                    if check.at_bearing
                    else _extent(own.under(check.name), rows.values("u"), short, size)
                )
                lacking.append(Deficiency(model.title, check.title, start, stop, length, size))
    sheet.section("Deficiencies")
    if lacking:
        headings = (
            "Model",
            Heading("Limit state"),
            "From `u`",
            "To `u`",
            "Length",
            Heading("Maximum deficiency"),
        )
        sheet.table(
            "Deficiencies under HL-93 at Strength I. Distances are from the girder's end, and a "
            "length may be the sum of separate regions",
            headings,
            lacking,
            unit="in",
        )
    else:
        sheet.note("Every section has enough capacity for HL-93 at Strength I.")
    for check in (SHEAR, LONGITUDINAL):
        key = INVENTORY, check.limit
        each = [
            (searched.search.rank(searched.least[key]), number)
            for number, searched in enumerate(searches)
            if key in searched.least
        ]
        if each:
            searched, rated = searches[min(each)[1]], tables[min(each)[1]]
            rated.work_out(sheet.under(searched.model.name), searched.least[key], with_section=True)
    return lacking


def _as_loaded(
    found: EndState, search: GirderSearch, check: LimitCheck, rated: RatingTables
) -> Schedule | None:
    """Under HL-93 as it is: at each station, the placing that is shortest of capacity."""
    if not (points := [row.point for row in search.along(search.states[0], check, INVENTORY)]):
        return None
    asked, live = search.extremes(check, points, [INVENTORY]), search.traffic.live
    if check.searched:
        moved = asked.taken(asked.placed["for_V"] != 0)
        owner, placed = live.stepped(
            live.at([search.points[point].station.x for point in moved.point]),
            moved.load,
            moved.sense,
        )
        asked = Asked(
            *map(
                np.concatenate, zip(asked, moved.taken(owner)._replace(placed=placed), strict=True)
            )
        )
    table = load_effects(search.traffic, search.points, asked, check.sheared, rated.stations)
    result = check.rate(replace(table, as_loaded=True))
    rows, demand = result.table.rows, result.table.rows[_COLUMNS[check.name].split()[-1]]
    u = rows.add(
        "u",
        arithmetic.same_as(found.end.distance(rows["x"])),
        "u",
        "Distance from the girder's end",
    )
    short = rows.add(
        "short", rating.shortfall(-demand if check.name == "negative" else demand, rows["C"])
    )
    order = np.lexsort((-short.magnitude.round(9), u.magnitude))
    order = order[np.broadcast_to(result.valid, rows.size)[order]]
    return rows.taken(order[np.diff(u.magnitude[order], prepend=-1) != 0]) if len(order) else None


def _tabulate(sheet: Sheet, check: LimitCheck, rows: Schedule, rated: RatingTables) -> Certificate:
    columns, title = f"u {_COLUMNS[check.name]} C short", check.title
    labels = [str(rated.number(x)) for x in rows.values("x").tolist()]
    table = rows.certified(
        sheet,
        f"{check.name}_design",
        title,
        rating.GENERAL,
        labels,
        [name for name in columns.split() if name in rows],
    )
    short = rows.values("short")
    usage = (short / np.maximum(rows.values("C"), 1e-6)).round(6)
    tightest = np.argsort(-(short if short.max() > 0 else usage), kind="stable")[
        : _MOST_ROWS if short.max() > 0 else 2
    ]
    if len(tightest) < len(labels):
        title += f", at the {len(tightest)} most critical stations"
    sheet.panel(
        title,
        table,
        columns,
        sorted(tightest.tolist()),
        np.flatnonzero(short > 1e-6).tolist(),
        "rho",
    )
    return table


def _extent(sheet: Sheet, u: Array, short: Array, size: Picked) -> tuple[Entry, Entry, Entry]:
    """Where the shortfall is positive, taken as straight between stations."""
    pieces = [(at, at) for at, lacks in zip(u, short, strict=True) if lacks > 1e-6]
    for (near, first), (far, last) in pairwise(zip(u, short, strict=True)):
        if max(first, last) > 1e-6:
            zero = near + (far - near) * first / (first - last) if first * last < 0 else None
            pieces.append(
                (zero if zero and first < 0 else near, zero if zero and last < 0 else far)
            )
    table = sheet.certify(
        "extent",
        "Extent",
        GEOMETRY,
        ["Deficient"],
        [size, *size.certificate.draws_on],
        placed=False,
    )
    return (
        table.unknown(
            "from", "u_1", "Start of the deficient region", min(start for start, _ in pieces), "in"
        ),
        table.unknown(
            "to", "u_2", "End of the deficient region", max(stop for _, stop in pieces), "in"
        ),
        table.unknown(
            "length",
            "l_Δ",
            "Deficient length",
            sum(stop - start for start, stop in pieces),
            "in",
        ),
    )


def _view(found: EndState, loaded: Mapping[str, Schedule]) -> AlongView:
    """As far as the strands take to develop, or to a depth past the last deficiency."""
    lacking = (u for rows in loaded.values() for u in rows.values("u")[rows.values("short") > 0])
    reach = max([float(found.last_loose + found.end.l_d), *lacking]) + float(found.end.depth)

    def curves(label: str, *names: str) -> tuple[Curve, ...]:
        drawn = []
        for name in filter(loaded.__contains__, names):
            rows, is_demand = loaded[name], label == "Strength I"
            values = rows.values(_COLUMNS[name].split()[-1] if is_demand else "C")
            values = -values if name == "negative" and not is_demand else values
            points = zip(rows.values("u").tolist(), values.tolist(), strict=True)
            if near := tuple(point for point in points if point[0] <= reach):
                drawn.append(Curve(label, near))
        return (*drawn,)

    panels = (
        ("Moment", "kip*ft", ("flexure", "negative")),
        ("Shear", "kip", ("shear",)),
        ("Longitudinal force", "kip", ("tie",)),
    )
    return AlongView(
        float(found.last_loose),
        tuple(
            AlongPanel(title, unit, curves("Strength I", *names), curves("Capacity", *names))
            for title, unit, names in panels
        ),
        "Distance from the girder's end",
    )
