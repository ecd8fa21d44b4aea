"""The concrete that a spall takes, however the case describes it."""

from __future__ import annotations

import shapely

from calc.case.geometry import layout
from calc.case.model import DamageTable, Spall
from calc.case.structure import GirderTable
from calc.mechanics import polygons
from calc.mechanics.polygons import Shape
from calc.mechanics.roots import root


def lost_and_left(damage: DamageTable, girder: GirderTable) -> tuple[Shape, Shape]:
    whole = layout.outline(girder)
    if damage.spall is None:
        return polygons.NOTHING, whole
    drawn = shapely.union_all(as_drawn(damage, girder))
    return polygons.tidy(whole.intersection(drawn)), polygons.tidy(whole.difference(drawn))


def as_drawn(damage: DamageTable | None, girder: GirderTable) -> list[shapely.Polygon]:
    """Before the girder's outline cuts them."""
    return _drawn(damage.spall, damage.kind == "top", girder) if damage and damage.spall else []


def _drawn(spall: Spall, on_top: bool, girder: GirderTable) -> list[shapely.Polygon]:
    if spall.polygons:
        return [layout.polygon(points, spall.unit or "") for points in spall.polygons]
    shape = layout.outline(girder)
    depth = shape.bounds[3]
    if spall.flange_share is None:
        height = spall.height or 0
        zone = polygons.band(shape, *((depth - height, depth) if on_top else (0, height)))
        return _bites(zone, spall.side, spall.width or 0)
    flange = polygons.band(shape, layout.under_top_flange(girder), depth)

    def excess(width: float) -> float:
        taken = flange.intersection(shapely.union_all(_bites(flange, spall.side, width)))
        return taken.area / flange.area - (spall.flange_share or 0)

    width = root(excess, 0, flange.bounds[2] - flange.bounds[0], "the width of flange lost")
    return _bites(flange, spall.side, round(width, 9))


def _bites(zone: Shape, side: str | None, width: float) -> list[shapely.Polygon]:
    """Rectangles in from the edges of a zone: the most that a width and a height can mean."""
    left, bottom, right, top = zone.bounds
    spans = {"left": (left - 1, left + width), "right": (right - width, right + 1)}
    return [
        shapely.box(a, bottom, b, top)
        for name, (a, b) in spans.items()
        if side in (name, "both", None)
    ]
