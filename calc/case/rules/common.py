"""What several rules need."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import TypeAlias

import shapely

from calc.case.geometry import layout
from calc.case.model import Case
from calc.case.plans import Changed, Plans
from calc.case.problems import quoted
from calc.case.structure import BarRowTable, StrandRow
from calc.case.values.places import Place, write_places
from calc.ledger import units
from calc.ledger.text import numeral
from calc.mechanics.polygons import Shape

Faults: TypeAlias = Iterator[tuple[str, str]]


class Undecidable(Exception):
    """A rule needs something that another rule has already found fault with."""


def each_kind_of_girder(plans: Plans) -> Iterator[Changed]:
    """Where the case has types, each with only the spans that it is in."""
    for span, line, far, spans in plans.distinct():
        girder = plans.girder(span, line, far)
        if plans.case.girder_type:
            lengths = [
                length if n in spans else 0.0
                for n, length in enumerate(girder.case.bridge.spans, 1)
            ]
            vars(girder.case)["bridge"] = girder.case.bridge.model_copy(update={"spans": lengths})
        yield girder


def in_the_files_keys(girder: Changed, faults: Faults) -> Faults:
    """A key that is not the type's own may be at fault only because of the type, which is then named."""
    tables = dict.fromkeys(".".join(key.split(".")[:2]) for key in girder.keys.values() if key)
    for key, message in faults:
        if (own := girder.key(key)) == key and tables:
            message += f" That is with {' and '.join(tables)}."
        yield own, message


def typed(value: float | list[float]) -> str:
    """A quantity as the user typed it. Of a list, the least."""
    value = min(value) if isinstance(value, list) else value
    return quoted(getattr(value, "typed", value))


def shown(case: Case, magnitude: float, unit: str) -> str:
    display = units.display(unit, "SI" if getattr(case.project, "units", "") == "SI" else "US")
    return f"{numeral(magnitude / units.scale(display.unit))} {display.label}".replace("−", "-")


def polygon_fault(polygon: shapely.Polygon) -> str:
    if polygon.convex_hull.area <= 1e-9:
        return "encloses no area."
    return "" if polygon.is_valid else "crosses itself. List its points in order around it."


def outline_fault(case: Case, shape: shapely.Polygon) -> str:
    left, bottom, right, top = shape.bounds
    if fault := polygon_fault(shape):
        return f"the outline {fault}"
    if not (6 <= top - bottom <= 200 and 2 <= right - left <= 200):
        size = f"{shown(case, right - left, 'in')} wide and {shown(case, top - bottom, 'in')} deep"
        return f"the outline is {size}, which is not the size of a girder. Check its unit."
    if abs(bottom) > 1e-6:
        return "the lowest point must have y = 0: y is measured up from the soffit."
    if min(-left, right) <= 0:
        return "the outline must include both halves, with x measured from the web's centerline."
    if shape.boundary.intersection(shapely.LineString([(left, top), (right, top)])).length < 1:
        return "the outline needs a level top, for the deck to sit on."
    return ""


def sound_outline(case: Case) -> Shape:
    girder = case.girder
    if (girder.shape is None) == (girder.outline is None):
        raise Undecidable
    if girder.outline and outline_fault(
        case, layout.polygon(girder.outline.points, girder.outline.unit)
    ):
        raise Undecidable
    if not (shape := layout.outline(girder)).is_valid:
        raise Undecidable
    return shape


def outside(shape: Shape, positions: Iterable[layout.StrandPosition], radius: float) -> list[Place]:
    inner = shape.buffer(-0.99 * radius)
    return [
        position.place
        for position in positions
        if not shapely.intersects_xy(inner, position.x, position.y)
    ]


def listing(places: Iterable[Place]) -> str:
    return ", ".join(f'"{row}"' for row in write_places(places))


def unknown_places(
    places: Sequence[Place], rows: Sequence[StrandRow | BarRowTable], what: str
) -> list[str]:
    """One message to each row that lacks a listed place."""
    messages: dict[int, str] = {}
    for place in places:
        if not 1 <= place.row <= len(rows):
            reason = f"there are {len(rows)} rows of {what}, counted from 1"
        elif not 1 <= place.place <= (count := len(layout.across(rows[place.row - 1], 0))):
            reason = f"row {place.row} has {count} {what}"
        else:
            continue
        messages.setdefault(place.row, f'{reason}, so there is no "{place}".')
    return list(messages.values())
