"""The faces of a girder to which FRP can be bonded."""

from __future__ import annotations

from functools import lru_cache
from itertools import pairwise

import shapely

from calc.case.geometry import layout
from calc.case.geometry.section_types import ONE_WEB, Form, SectionType
from calc.case.model import Case, Frp
from calc.mechanics import polygons
from calc.mechanics.polygons import Point, Shape

_UPRIGHT = 0.2  # the most that a side leans


def face(case: Case, name: str) -> Shape:
    """The whole of a face, as lines. It is empty if this girder has none that can be reached."""
    girder = case.girder
    return _face(
        layout.outline(girder), *layout.web_levels(girder), layout.section_type(case), name
    )


@lru_cache(maxsize=64)
def _face(
    outline: shapely.Polygon, foot: float, head: float, kind: SectionType, name: str
) -> Shape:
    outside = outline.convex_hull if kind.form == Form.TUB else shapely.Polygon(outline.exterior)
    (ring,) = polygons.rings(outside)
    edges = list(pairwise((*ring, ring[0])))
    if name == "soffit":
        return _lines([edge for edge in edges if max(y for _, y in edge) < 1e-6])
    if kind.form == Form.DOUBLE_TEE:  # the stems' sides, which end at the flange
        return _between(_lines([*filter(_is_upright, edges)] if name == "web" else []), 0, head)
    if kind.form not in ONE_WEB:
        reachable = name == "web" and not kind.adjacent
        sides = _lines([edge for edge in edges if reachable and _is_upright(edge)])
        return sides.intersection(outline.boundary) if kind.form == Form.TUB else sides
    if name == "web":
        return _between(_lines(edges), foot, head)
    # Counterclockwise, an edge that runs to the left faces up.
    slopes = [edge for edge in edges if not _is_upright(edge) and edge[1][0] < edge[0][0]]
    return _between(
        _lines(slopes if name == "slopes" else list(filter(_is_upright, edges))), 0, foot
    )


def around_flange(case: Case) -> Shape:
    """The soffit, and the bottom flange's sides and slopes."""
    return shapely.union_all([face(case, name) for name in ("soffit", "flange", "slopes")])


def covered(case: Case, frp: Frp, name: str) -> Shape:
    """The part of a face that the FRP covers."""
    whole = face(case, name)
    if name == "soffit" and frp.soffit_width:
        return whole.intersection(shapely.box(-frp.soffit_width / 2, -1, frp.soffit_width / 2, 1))
    if name == "web":
        return _between(whole, 0, whole.bounds[1] + (frp.web_height or default_web_height(case)))
    return whole


def default_web_height(case: Case) -> float:
    """Half of the face: FRP nearer the neutral axis does little."""
    _, bottom, _, top = face(case, "web").bounds
    return (top - bottom) / 2


def _is_upright(edge: tuple[Point, Point]) -> bool:
    (x, y), (u, v) = edge
    return abs(u - x) <= _UPRIGHT * abs(v - y)


def _lines(edges: list[tuple[Point, Point]]) -> Shape:
    return shapely.MultiLineString(edges)


def _between(lines: Shape, bottom: float, top: float) -> Shape:
    """Level lines at either height belong to another face."""
    parts = shapely.get_parts(polygons.band(lines, bottom, top)) if top > bottom else ()
    return shapely.MultiLineString(
        [part for part in parts if part.length and part.bounds[3] > part.bounds[1]]
    )
