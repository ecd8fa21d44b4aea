"""A girder in elevation, for its figure."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import numpy as np

from calc.bridge.damage import Location
from calc.bridge.girder import Girder
from calc.ledger.views import DamageMark, ElevationView, StirrupRun, StrandPath


def elevation(girder: Girder, locations: Iterable[Location] = ()) -> ElevationView:
    gross = girder.type.gross
    return ElevationView(
        float(girder.L),
        girder.type.end_distance.magnitude,
        (*gross.web_levels, gross.depth.magnitude, girder.type.depth.magnitude),
        tuple(dict.fromkeys((*girder.hold_downs(False), *girder.hold_downs(True)))),
        tuple(_strands(girder)),
        tuple(_stirrups(girder)),
        tuple(map(_damage, locations)),
    )


def _strands(girder: Girder) -> Iterator[StrandPath]:
    pattern, L, beyond = girder.type.pattern, girder.L.magnitude, girder.type.end_distance.magnitude
    for strands in pattern.sets:
        first, second = (float(share) * L for share in strands.hold_downs)
        x = [-beyond, first, L - second, L + beyond]
        y = strands.heights(np.array(x), L).tolist()
        path = tuple(zip(x, y, strict=True))
        yield StrandPath(len(strands.positions), path, strands.sleeve.magnitude)


def _stirrups(girder: Girder) -> Iterator[StirrupRun]:
    if not (stirrups := girder.type.stirrups):
        return
    L = girder.L.magnitude
    near, far = (
        [
            StirrupRun(
                max(zone.start, 0.0), min(zone.end, L / 2), zone.spacing.magnitude, zone.size
            )
            for zone in zones
            if zone.start < L / 2 and zone.area.magnitude
        ]
        for zones in (stirrups.zones, stirrups.far_zones)
    )
    far = [run._replace(start=L - run.end, end=L - run.start) for run in reversed(far)]
    if near and far and near[-1][1:] == (far[0].start, *far[0][2:]):  # one zone, across midspan
        far[0] = far[0]._replace(start=near.pop().start)
    yield from (*near, *far)


def _damage(location: Location) -> DamageMark:
    damage, depth = location.damage, location.girder.type.gross.depth.magnitude
    low, high = (0.0, depth / 10) if damage.spall.is_empty else damage.spall.bounds[1::2]
    x = location.x.magnitude
    return DamageMark(location.name, x, 2 * damage.half_length, max(low, 0.0), min(high, depth))
