"""The preload: a moment or a parked vehicle, and the moment that it gives along the girder."""

from __future__ import annotations

import numpy as np

from calc.bridge.damage import Location
from calc.bridge.girder import Girder
from calc.case.vehicles import preload_vehicle
from calc.codes import arithmetic
from calc.codes.lrfd import distribution, loads
from calc.codes.sources import BEAM_THEORY, STATICS
from calc.ledger import Entry, Sheet, Text, size
from calc.ledger.record import record
from calc.mechanics.beams import Array
from calc.studies.loads.influence import influence_line
from calc.studies.loads.lever_rule import lever_column
from calc.studies.section.station import GirderStation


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


def preload(sheet: Sheet, location: Location) -> Preload | None:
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
    shares = [
        share
        for n, own in enumerate(girder.at_each_end)
        for share in _shares(sheet.under("far_end") if n else sheet, own)
    ]
    facing = "up-station" if axles.stations[0] > axles.stations[-1] else "down-station"
    rule = Text(
        "Its first axle is at station {}, and axle {} is nearest the location. It has no impact "
        "and no multiple presence.",
        size(float(axles.stations[0]), "ft"),
        int(np.abs(axles.stations - float(location.station)).argmin()) + 1,
    )
    sheet.finding("facing", "Direction that the vehicle faces", facing, rule, STATICS, axles.moment)
    credited, most = (
        sheet.add(
            name, distribution.vehicle_moment(pick(*shares).term, axles.moment), symbol, title
        )
        for name, pick, symbol, title in (
            ("M_credited", arithmetic.least_of, "M_pre", "Preload that the patch is credited with"),
            (
                "M_most",
                arithmetic.greatest_of,
                "M_pre,m",
                "Preload that the damaged girder is checked for",
            ),
        )
    )
    sheet.note(
        "The distribution factors are estimates, not bounds. The repair needs the moment that it is "
        "credited with: confirm that on site, by the girder's deflection or strain under the vehicle."
    )
    return Preload(location.x, credited, most, axles.stations, np.array(vehicle.axles))


def _shares(sheet: Sheet, girder: Girder) -> tuple[Entry, Entry]:
    """One wheel line stands over the girder, or as near as the curb allows, and the other inboard."""
    (near, far), framing = girder.curbs, girder.framing
    first = min(
        max(0.0, near + loads.WHEEL_CLEARANCE), far - loads.WHEEL_CLEARANCE - loads.WHEEL_GAUGE
    )
    wheels, outward = np.array([first, first + loads.WHEEL_GAUGE]), -girder.inward * girder.offset
    title = "Wheel lines: one over the girder, or as near as 2 ft from the curb allows"
    table = sheet.certify("wheels", title, STATICS, ["Wheel 1", "Wheel 2"], [framing])
    eta = lever_column(table, girder, wheels)
    lever = table.result("g_lever", distribution.vehicle_by_lever(eta))
    X = table.unknown(
        "X", "X", "Offset of the girder from the center of the girder group", outward, "ft"
    )
    e = table.unknown(
        "e", "e_v", "Offset of the vehicle from that center", outward - wheels.mean(), "ft"
    )
    squares = framing.offsets_squared(sheet)
    return lever, sheet.add(
        "g_rigid", distribution.vehicle_by_rigid_section(framing.count, X, e, squares)
    )
