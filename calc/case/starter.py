"""The numbers of a first case: a plausible bridge for a shape. None is from any real one."""

from __future__ import annotations

from typing import Any

import shapely

from calc.catalog.shapes import SHAPES
from calc.mechanics import polygons

_COVER, _PITCH = 1.6, 2
_BESIDE_A_VOID = 1.4
_STEEL = 0.0075 / 0.153  # strands to a square inch of girder


def starter(name: str) -> dict[str, Any]:
    """What `templates/case.toml` fills in. Lengths are in inches, but for the span."""
    listed = SHAPES[name]
    shape = shapely.Polygon(*listed.rings())
    left, _, right, depth = shape.bounds
    span = round(depth * (2.2 if listed.box else 1.5))
    wanted, width = round(_STEEL * shape.area), right - left
    rows = _in_stems(shape, wanted) if listed.double_tee else _rows(shape, wanted)
    girders, spacing, overhang, roadway = 5, 90.0, 30.0, 32
    if listed.box or listed.decked or listed.double_tee:
        girders, spacing, overhang = max(round(360 / width), 4), width + 1, right
        roadway = round(girders * spacing / 12) - 4
    first = rows[0][0] if isinstance(rows[0], list) else _PITCH * (1 - rows[0]) / 2
    return {
        "shape": name,
        "box": listed.box or listed.decked or listed.double_tee,
        "span": span,
        "girders": girders,
        "spacing": f"{spacing:g}",
        "overhang": f"{overhang:g}",
        "roadway": roadway,
        "rows": rows,
        "bite": f"{first - polygons.spans_at(shape, _PITCH)[0][0] + 1:.1f}",  # to just past the first strand
    }


def _in_stems(shape: shapely.Polygon, wanted: int) -> list[list[float]]:
    """One strand to each stem in a row, or two where they fit."""
    rows = list[list[float]]()
    while sum(map(len, rows)) < wanted and (y := _PITCH * (len(rows) + 1)) < shape.bounds[3] / 2:
        offsets = {
            left + right: (-1, 1) if right - left > _PITCH + 2 * _COVER else (0,)
            for left, right in polygons.spans_at(shape, y)
        }
        rows.append(
            [round(both / 2 + offset, 2) for both, own in offsets.items() for offset in own]
        )
    return rows


def _rows(shape: shapely.Polygon, wanted: int) -> list[int]:
    """Each row up from the soffit is as full as its cover allows."""
    solid, rows = shapely.Polygon(shape.exterior), list[int]()
    room = solid.buffer(-_COVER).intersection(shape.buffer(-_BESIDE_A_VOID))
    while wanted >= 2:
        y = _PITCH * (len(rows) + 1)
        fitting = (
            count
            for count in range(wanted - wanted % 2, 0, -2)
            if room.contains(shapely.LineString([(1 - count, y), (count - 1, y)]))
        )
        if not (count := next(fitting, 0)):
            break
        rows.append(count)
        wanted -= count
    return rows
