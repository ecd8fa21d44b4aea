"""What loads the span to failure, and the places along it at which sections are taken."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate

import numpy as np

from calc.bridge.damage import Location
from calc.case.vehicles import preload_vehicle
from calc.catalog import vehicles
from calc.codes import arithmetic, nonlinear
from calc.codes.sources import STATICS
from calc.ledger import Entry, Sheet
from calc.ledger.record import record
from calc.ledger.units import scale
from calc.mechanics.beams import Array
from calc.mechanics.pushover import unit_moments
from calc.studies.failure.sections import BESIDE, LoadedState


@record
class Loading:
    loads: list[tuple[float, float]]  # each one's place in the span, and its share of the total
    m: Entry  # their moment at the location, when they total 1
    weight: Entry | None  # of a vehicle


def loading_of(sheet: Sheet, location: Location) -> Loading:
    asked, given, weight = location.table.nonlinear, location.given.under("nonlinear"), None
    assert asked is not None
    if asked.vehicle:
        vehicle, _ = preload_vehicle(location.girder.type.case, asked.vehicle)
        loads = _placed(location, vehicle)
        sheet.note(
            "The loads are the axles of {}, placed for the maximum moment at the location. The "
            "total load is the vehicle's whole weight, applied to this girder alone.",
            asked.vehicle,
        )
    else:
        places = [station - location.girder.span.start for station in asked.loads] or [
            float(location.x)
        ]
        loads = [(place, 1 / len(places)) for place in places]
        if not asked.loads:
            given.left_to("loads", "one, at the location", "Point loads")
    sources = [
        location.x,
        location.girder.L,
        *given.geometry(""),
        *(location.girder.inputs.geometry("vehicle") if asked.vehicle else ()),
    ]
    table = sheet.certify(
        "loads", "Loads on the span", STATICS, (f"Load {n + 1}" for n in range(len(loads))), sources
    )
    at = table.column(
        "x", "x_P", "Distance from the span's first bearing", "ft", (x for x, _ in loads)
    )
    share = table.column(
        "share", "ρ", "Fraction of the total load", "", (share for _, share in loads)
    )
    lever = table.derive("m", nonlinear.unit_moment(share, at, location.x, location.girder.L))
    m = table.result(
        "m", arithmetic.tally(lever), "m", "Moment at the location from a unit total load"
    )
    if asked.vehicle:
        weight = table.unknown("W", "W", "Weight of the vehicle", sum(vehicle.axles), "kip")
    return Loading(loads, m, weight)


def _placed(location: Location, vehicle: vehicles.Vehicle) -> list[tuple[float, float]]:
    """The greatest moment has an axle at the location."""
    x, L = float(location.x), float(location.girder.L)
    offsets = [scale("ft") * offset for offset in accumulate(vehicle.spacings, initial=0)]
    placings = (
        [
            (at, weight / sum(vehicle.axles))
            for offset, weight in zip(offsets, vehicle.axles, strict=True)
            if 0 < (at := x + way * (offset - here)) < L
        ]
        for way in (1, -1)
        for here in offsets
    )
    return sorted(
        max(placings, key=lambda loads: round(unit_moments(L, np.array([x]), loads)[0], 9))
    )


def places_along(location: Location, loading: Loading, states: Sequence[LoadedState]) -> Array:
    """Even steps, and wherever the load or the section changes."""
    girder, x, L = location.girder.type, float(location.x), float(location.girder.L)
    steps = int(float(location.given["nonlinear.steps"]))
    l_t = float(girder.strand.transfer_length)
    l_d = max(float(tendon.l_d) for tendon in states[0].section.tendons if tendon.is_strand)
    damages = {damage for loaded in states for damage in loaded.state.damages if damage.is_real}
    changes = [
        (float(damage.x), damage.half_length + past)
        for damage in damages
        for past in (0, BESIDE, l_t, l_d)
    ]
    changes += [(x, loaded.frp_reach + past) for loaded in states for past in (-BESIDE, BESIDE)]
    inward = [
        sleeve + past - float(girder.end_distance)
        for sleeve in (0.0, *girder.pattern.sleeves)
        for past in (0, l_t)
    ]
    inward += [*location.girder.hold_downs(False), *location.girder.hold_downs(True)]
    needed = np.array([0, L / 2, L, x, *(at for at, _ in loading.loads)])
    needed = np.append(
        needed, [middle + side * away for middle, away in changes for side in (-1, 1)]
    )
    needed = np.append(needed, [*inward, *(L - place for place in inward)])
    needed = needed[(needed >= 0) & (needed <= L)]
    even = np.linspace(0, L, steps + 1)
    apart = np.abs(even[:, None] - needed).min(axis=1) > L / steps / 3
    return np.unique(np.append(needed, even[apart]).round(6))
