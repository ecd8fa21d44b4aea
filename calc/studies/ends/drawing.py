"""What the figures of an end show."""

from __future__ import annotations

import numpy as np
import shapely

from calc.ledger.views import Drawing, EndView, Region, SteelKind, SteelMark
from calc.mechanics import polygons
from calc.studies.ends.end import EndState
from calc.studies.ends.repairs.encasement import outline


def end_view(found: EndState, length: float = 0.0) -> EndView:
    end, case, gross = found.end, found.end.type.case, found.end.type.gross
    tie, encased, damaged = found.tie, found.encased, found.damage.is_real
    load = end.from_end(float(end.location.x)) if case.laboratory else None
    plies = tuple(
        (float(found.edge) - float(tie.behind), float(found.edge + tie.length) - n * float(tie.given["step"]))
        for n in range(int(float(tie.plies)))
    ) if tie else ()  # fmt: skip
    cracks = tuple((crack.at, crack.width) for crack in end.damage.cracks if damaged)
    shown = (
        *(to for _, to in plies),
        *(at for at, _ in cracks),
        float(found.length),
        load or 0,
        float(encased.length) if encased else 0,
    )
    length = max(length, max(shown) + float(end.depth) / 2, 2 * float(end.depth))
    return EndView(
        end.location.name,
        length,
        _section(found),
        (*gross.web_levels, float(gross.depth), float(end.depth)),
        (float(found.edge - found.bearing), float(found.edge)),
        tuple(place for place in _stirrups(found, length)),
        _strands(found, length),
        cracks,
        float(found.length),
        plies,
        tie.lines.bounds[3] if tie else 0.0,
        (float(encased.length), float(encased.given["cover"])) if encased else None,
        load,
    )


def _stirrups(found: EndState, length: float) -> list[float]:
    """At their spacing. Where each one really stands is not known."""
    end, places = found.end, []
    for zone in (stirrup_zone for stirrup_zone in end.stirrups.zones if float(stirrup_zone.area)):
        start = zone.start + end.overhang if zone.start else 2.0
        places += np.arange(
            start, min(zone.end + end.overhang, length), float(zone.spacing)
        ).tolist()
    return places


def _strands(
    found: EndState, length: float
) -> tuple[tuple[tuple[float, float], tuple[float, float]], ...]:
    end = found.end
    L, lines = float(end.girder.L), set()
    for strand in end.strands:
        if (start := max(strand.sleeve, float(found.loose.get(strand.place, 0)))) < length:
            first, last = (
                (u, strand.y - strand.rise * min((u - end.overhang) / (strand.hold_down * L), 1))
                for u in (start, length)
            )
            lines.add((first, last))
    return tuple(sorted(lines))


def _section(found: EndState) -> Drawing:
    """Over the bearing, without the deck."""
    end, marks = found.end, []
    for strand in end.strands:
        kind: SteelKind = "weakened" if strand.place in found.damage.weakened else "strand"
        kind = "debonded" if strand.sleeve else "exposed" if strand.place in found.loose else kind
        marks.append(SteelMark(kind, *strand.place, (strand.x, strand.y)))
    regions: tuple[Region, ...] = (Region("girder", polygons.rings(found.remains)),)
    if not found.damage.spall.is_empty:
        regions += (Region("spall", polygons.rings(found.damage.spall)),)
    if found.encased:
        around = polygons.tidy(outline(end, found.encased.given).difference(found.remains))
        regions = (regions[0], Region("patch", polygons.rings(around)))
    lines = shapely.get_parts(shapely.line_merge(found.tie.lines)) if found.tie else ()
    return Drawing(
        regions, (*marks,), tuple(tuple((x, y) for x, y in line.coords) for line in lines)
    )
