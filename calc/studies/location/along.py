"""A damaged location against its neighborhood: the rest of its spall, and the point of greatest moment."""

from __future__ import annotations

import numpy as np

from calc.bridge.damage import Location
from calc.codes.lrfd import loads
from calc.codes.mbe import rating
from calc.codes.research import wisdot
from calc.ledger import ABSENT, Entry, Sheet, Text
from calc.ledger.entries import holds
from calc.studies.criteria.method import INVENTORY
from calc.studies.location.assessment import Assessment
from calc.studies.rating.capacities import StateSections
from calc.studies.rating.effects import RatedState, Station
from calc.studies.rating.engine import RatingEngine
from calc.studies.rating.limit_states.flexure import POSITIVE
from calc.studies.rating.limit_states.service_iii import SERVICE_III
from calc.studies.rating.search import GirderSearch, RatingRow
from calc.studies.rating.stations import Extent
from calc.studies.rating.tables import RatingTables
from calc.studies.repair.state import ON_EDGE, GirderState, State
from calc.studies.solid.departures import has_solid
from calc.studies.strength.resistance import positive_resistance

_SAME_MOMENT, _WORTH_RATING = 1.002, 1.005  # times the location's own
_GOVERNS = "What governs in flexure"


def _reach_in_service(location: Location) -> float:
    """By a solid model, the girder may be worse just beside the spall than in it."""
    damage, girder = location.damage, location.girder
    is_modeled = has_solid(damage) and girder.inputs["rating.solid_model"].value
    return damage.half_length + is_modeled * float(girder.type.strand.transfer_length)


def quick_search(engine: RatingEngine, location: Location, state: GirderState) -> GirderSearch:
    """Flexure and Service III under the design load, along the spall and at the point of greatest moment."""
    traffic, L = engine.traffic(location.girder).design_only(), float(location.girder.L)
    half = location.damage.half_length
    beside = np.linspace(half, _reach_in_service(location), 4)
    along = float(location.x) + np.array([*half * np.linspace(-1, 1, 7), *beside, *-beside])
    places = sorted(
        {*along.clip(1.0, L - 1.0).tolist(), engine.greatest_moment(location.girder)[0]}
    )
    stations = [Station(x) for x in places]
    search = GirderSearch(
        traffic,
        [StateSections(traffic, state)],
        stations,
        Extent((0, L), (1, 0)),
        (POSITIVE, SERVICE_III),
    )
    search.advance()
    return search


def rate_along(
    sheet: Sheet,
    engine: RatingEngine,
    location: Location,
    found: Assessment,
    search: GirderSearch,
    state: RatedState,
) -> None:
    """Each is asked of the girder's own search, which has every station's section."""
    sheet.section("The rest of the spall, and the point of greatest moment")
    x_m, greatest = engine.greatest_moment(location.girder)
    own, here = found.rating.inventory, float(found.demand.strength)

    def away(row: RatingRow, x: float = float(location.x)) -> float:
        return abs(search.points[row.point].station.x - x)

    flexure = search.along(state, POSITIVE, INVENTORY)
    reach = location.damage.half_length + ON_EDGE
    in_spall = [row for row in flexure if away(row) <= reach]
    near = _reach_in_service(location) + ON_EDGE
    served = [row for row in search.along(state, SERVICE_III, INVENTORY) if away(row) <= near]
    rows: dict[str, RatingRow] = {}
    if greatest > _SAME_MOMENT * here or here <= 0:
        rows["peak"] = min(flexure, key=lambda row: away(row, x_m))
    most = max((search.best[POSITIVE]["demand"][row[1:]] for row in in_spall), default=0.0)
    for name, along, factor in (
        ("spall", in_spall, own),
        ("service3_spall", served, found.service.rating),
    ):
        worst = min(along, key=search.rank, default=None)
        loaded_more = (
            name == "spall"
            and most > _WORTH_RATING * abs(here)
            and abs(x_m - float(location.x)) > reach
        )
        if worst and (loaded_more or _WORTH_RATING * search.factor(worst) < float(factor)):
            rows[name] = worst
    factors = _recorded(
        sheet,
        search,
        rows,
        checks_peak=found.state.name is State.DAMAGED
        or bool(state.differs(np.array([x_m]))[0] and found.section.cross_section.has_lost_steel),
    )
    at_damage = factors.get("spall", own)
    if "peak" in factors:
        lower = holds(float(at_damage), "<=", float(factors["peak"]))
        words = "The inventory rating is {} at the damage, and {} at the point of greatest moment."
        rule = Text(words, at_damage, factors["peak"])
    else:
        lower, rule = (
            True,
            Text(
                "The Strength I moment here, {}, is within 0.2 % of the greatest in the span.",
                found.demand.strength,
            ),
        )
    governs = sheet.finding(
        "governs",
        _GOVERNS,
        "the wound" if lower else "the point of greatest moment",
        rule,
        rating.GENERAL,
    )
    governs.label = "the damaged section" if lower else ""


def _recorded(
    sheet: Sheet, search: GirderSearch, rows: dict[str, RatingRow], checks_peak: bool
) -> dict[str, Entry]:
    if not rows:
        return {}
    tables = RatingTables(sheet.under("along"), search, rows.values())
    tables.print_stations()
    for check in tables.rows:
        tables.print(check, rows.values(), ())
    named = {
        "peak": ("RF_m", "flexure_at_peak", "Flexure at the point of greatest moment"),
        "spall": ("RF_w", "flexure_in_spall", "Flexure at the worst part of the spall"),
        "service3_spall": (
            "RF_III,w",
            "tension_in_spall",
            "Service III in or beside the spall",
        ),
    }
    found = {
        name: tables.entry(
            sheet, f"RF_{name}", row, "RF", named[name][0], f"Rating factor: {named[name][2]}"
        )
        for name, row in rows.items()
    }
    sheet.listing("", found.values())
    for name, factor in found.items():
        if name != "peak" or checks_peak:
            sheet.check(
                *named[name][1:], search.traffic.method.adequate, "<=", factor, rating.GENERAL
            )
    return found


def rate_spall_without_deck(sheet: Sheet, location: Location, found: Assessment) -> None:
    """The construction rating at the spall's ends, and at its point that is nearest midspan."""
    half, x, L = location.damage.half_length, float(location.x), float(location.girder.L)
    method, tried = found.demand.method, []
    for at in {
        min(max(place, 1.0), L - 1.0)
        for place in (x - half, x + half, min(max(L / 2, x - half), x + half))
    } - {x}:
        scratch = Sheet.scratch()
        section = found.state.section(scratch, Entry("", "x", "", at, "ft"))
        dead = section.prestressed.dead
        M_uD = loads.dead(method.dead_factors["DC"][0], dead.girder, ABSENT, ABSENT).term
        C, M_uL = (
            method.capacity(positive_resistance(scratch, section).M_r).term,
            method.inventory.gamma * dead.deck,
        )
        tried.append((float((C - M_uD) / M_uL), at, float(C), float(M_uD), float(M_uL)))
    if not tried:
        return
    factor, at, *moments = min(tried)
    if sum(moments[1:]) <= _WORTH_RATING * float(
        found.demand.strength
    ) and _WORTH_RATING * factor >= float(found.rating.inventory):
        return
    sheet.section("The worst part of the spall's length")
    sheet.note("Its section is staged, and its moments are found, as at the location.")
    table = sheet.under("spall").certify(
        "search", "Moments", wisdot.CONSTRUCTION, ["Worst"], [found.rating.inventory, location]
    )
    station = table.unknown("station", "x_w", "Station", location.girder.span.start + at, "ft")
    names = (
        ("C", "C_w", "Capacity"),
        ("M_dead", "M_uD,w", "Factored weight of the girder"),
        ("M_deck", "M_uL,w", "Factored wet deck"),
    )
    entries = [
        table.unknown(*name, moment, "kip*ft") for name, moment in zip(names, moments, strict=True)
    ]
    for entry in (station, *entries):
        table.column(entry.symbol.partition(",")[0], entry.symbol, entry.title, entry.unit, [entry])
    RF = sheet.add("RF_spall", rating.factor(*entries), "RF_w", "Inventory rating there")
    sheet.check(
        "flexure_in_spall",
        "Flexure at the worst part of the spall",
        method.adequate,
        "<=",
        RF,
        wisdot.CONSTRUCTION,
    )
