"""A girder in elevation, for its figure."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from calc.bridge.damage import Location
from calc.bridge.girder import Girder
from calc.codes import prestress
from calc.ledger.views import DamageMark, ElevationView, StirrupRun, StrandPath


def elevation(girder: Girder, locations: Iterable[Location] = ()) -> ElevationView:
    gross = girder.type.gross
    return ElevationView(
        float(girder.L),
        girder.type.end_distance.magnitude,
        (*gross.web_levels, gross.depth.magnitude, girder.type.depth.magnitude),
        girder.hold_down,
        tuple(_strands(girder)),
        tuple(_stirrups(girder)),
        tuple(map(_damage, locations)),
    )


def _strands(girder: Girder) -> Iterator[StrandPath]:
    pattern, L, beyond = girder.type.pattern, girder.L.magnitude, girder.type.end_distance.magnitude
    for strands in pattern.sets:
        x = [-beyond, girder.hold_down, L - girder.hold_down, L + beyond]
        y = [strands.height.magnitude] * 4
        if strands.drape:
            drape = strands.height, strands.end_height, -beyond, pattern.hold_down, L
            y[0] = y[3] = float(prestress.draped_height.over(*drape))
        path = tuple(zip(x, y, strict=True))
        yield StrandPath(len(strands.positions), path, strands.sleeve.magnitude)


def _stirrups(girder: Girder) -> Iterator[StirrupRun]:
    if not (stirrups := girder.type.stirrups and girder.type.case.girder.stirrups):
        return
    assert girder.type.stirrups is not None
    middle = girder.L.magnitude / 2
    for zone, typed in zip(girder.type.stirrups.zones, stirrups.zones, strict=True):
        if zone.start < middle and typed.legs:
            start, end = max(zone.start, 0.0), min(zone.end, middle)
            yield StirrupRun(start, end, zone.spacing.magnitude, str(typed.size))


def _damage(location: Location) -> DamageMark:
    damage, depth = location.damage, location.girder.type.gross.depth.magnitude
    low, high = (0.0, depth / 10) if damage.spall.is_empty else damage.spall.bounds[1::2]
    x = location.x.magnitude
    return DamageMark(location.name, x, 2 * damage.half_length, max(low, 0.0), min(high, depth))
