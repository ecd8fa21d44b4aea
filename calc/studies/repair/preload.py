"""The preload: a moment or a parked vehicle, and the moment that it gives along the girder."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from calc.bridge.damage import Location
from calc.case.vehicles import preload_vehicle
from calc.codes import arithmetic
from calc.codes.sources import BEAM_THEORY, STATICS
from calc.ledger import Entry, Sheet, Text, size
from calc.ledger.record import record
from calc.mechanics.beams import Array
from calc.studies.loads.influence import influence_line
from calc.studies.section.station import GirderStation

# From a vehicle's stations, axles and moment on one beam: the least and the greatest moment on the girder.
Parked: TypeAlias = Callable[[Sheet, Location, Array, Array, Entry], tuple[Entry, Entry]]


@record
class Preload:
    """A preload that is given as a moment is taken as one load at the location, whose moment falls
    fastest.
    """

    x: Entry  # of the location
    credited: Entry  # the moment there that the patch is credited with
    greatest: Entry  # and that which the damaged girder is checked for
    stations: Array  # of its axles
    weights: Array

    def moment(self, sheet: Sheet, station: GirderStation) -> Entry:
        """That which is credited at any station."""
        if station.x is self.x:
            return self.credited
        girder = station.girder
        x = girder.span.on_beam(np.append(station.x.magnitude, self.x.magnitude))
        moments = girder.span.beam.moment(x).ordinates(self.stations) @ self.weights
        share = (moments[:-1] / moments[-1]).reshape(np.shape(station.x.magnitude))[()]
        title = "The preload's moment here, over that at the location"
        table = sheet.certify("parked", title, BEAM_THEORY, ["Station"], [station, self])
        ratio = table.unknown("ratio", "ρ_pre", "Ratio, from the influence lines", share, "")
        table.column("ratio", "ρ_pre", "Ratio", "", [ratio])
        return sheet.add(
            "M_pre", arithmetic.scaled(ratio, self.credited), "M_pre,x", "Preload here"
        )


def preload(sheet: Sheet, location: Location, parked: Parked) -> Preload | None:
    given = location.given["repair.preload"]
    if not given.magnitude:
        return None
    if not isinstance(given.magnitude, str):
        return Preload(location.x, given, given, np.array([float(location.station)]), np.ones(1))
    sheet.section("The preload vehicle")
    girder = location.girder
    vehicle, table = preload_vehicle(girder.type.case, given.value)
    keys = [given, *(girder.inputs.geometry(table) if table else ())]
    line = influence_line(None, location)
    axles = line.axles(sheet, "M_vehicle", "M_v", vehicle, 1, STATICS, design=False, given=keys)
    sheet.figure(
        lambda: axles.view()._replace(lane_sign=0), "{} on the influence line.", given.value
    )
    facing = "up-station" if axles.stations[0] > axles.stations[-1] else "down-station"
    rule = Text(
        "Its first axle is at station {}, and axle {} is nearest the location. It has no impact "
        "and no multiple presence.",
        size(float(axles.stations[0]), "ft"),
        int(np.abs(axles.stations - float(location.station)).argmin()) + 1,
    )
    sheet.finding("facing", "Direction that the vehicle faces", facing, rule, STATICS, axles.moment)
    credited, most = parked(sheet, location, axles.stations, np.array(vehicle.axles), axles.moment)
    return Preload(location.x, credited, most, axles.stations, np.array(vehicle.axles))
