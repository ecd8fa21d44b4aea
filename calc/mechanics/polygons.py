"""Exact properties of plane figures."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby, pairwise
from typing import Any, TypeAlias

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

Point: TypeAlias = tuple[float, float]
Ring: TypeAlias = tuple[Point, ...]
Shape: TypeAlias = BaseGeometry

NOTHING: Shape = shapely.Polygon()
_FAR = 1e4
_HAIR = 1e-5
_SLIVER = 1e-9


@dataclass(frozen=True)
class Moments:
    """Area, centroid, and second moments about that centroid."""

    area: float
    x: float
    y: float
    Ix: float
    Iy: float
    Ixy: float

    def removed(self) -> Moments:
        return Moments(-self.area, self.x, self.y, -self.Ix, -self.Iy, -self.Ixy)


def pieces(shape: Shape) -> list[shapely.Polygon]:
    """The separate areas of a shape, without the lines and slivers that cutting leaves."""
    parts = shapely.get_parts(shapely.get_parts(shape))
    return [part for part in parts if isinstance(part, shapely.Polygon) and part.area > _SLIVER]


def tidy(shape: Shape) -> Shape:
    """Without the hairs that a cut along an edge leaves, whose tips would pass for corners."""
    for distance in (-_HAIR, _HAIR):
        shape = shape.buffer(distance, join_style="mitre", mitre_limit=1000)
    rounded = shapely.transform(shape, lambda points: points.round(9))
    return shapely.MultiPolygon(pieces(rounded))


@lru_cache(maxsize=256)
def rings(shape: Shape) -> tuple[Ring, ...]:
    """Open rings: outlines anticlockwise and holes clockwise."""
    found = []
    for piece in pieces(shape):
        for index, ring in enumerate((piece.exterior, *piece.interiors)):
            points = [(x, y) for x, y in shapely.get_coordinates(ring)[:-1].tolist()]
            found.append(tuple(points if ring.is_ccw == (index == 0) else points[::-1]))
    return tuple(found)


@lru_cache(maxsize=256)
def moments(shape: Shape) -> Moments:
    """By Green's theorem. The shape must have some area."""
    sums = np.zeros(6)
    for ring in rings(shape):
        x, y = np.array(ring).T
        u, v = np.array(ring[1:] + ring[:1]).T
        weights = [
            np.full_like(x, 1 / 2),
            (x + u) / 6,
            (y + v) / 6,
            (y * y + y * v + v * v) / 12,
            (x * x + x * u + u * u) / 12,
            (2 * x * y + x * v + u * y + 2 * u * v) / 24,
        ]
        sums += np.array(weights) @ (x * v - u * y)
    return _about_centroid(*sums.tolist())


def point_moments(points: Iterable[tuple[Any, Any, Any]]) -> Moments:
    """Of areas at points, each given as (area, x, y). Any of them may hold a value to each station."""
    sums: Any = [0.0] * 6
    for _, level in groupby(points, lambda point: id(point[2])):  # those that share one height
        row = [*level]
        y, A, Ax, Axx = row[0][2], 0.0, 0.0, 0.0
        for a, x, _ in row:
            A, Ax, Axx = A + a, Ax + a * x, Axx + a * (x * x)
        parts = A, Ax, A * y, A * y * y, Axx, Ax * y
        sums = [total + part for total, part in zip(sums, parts, strict=True)]
    return _about_centroid(*sums)


def _about_centroid(a: Any, ax: Any, ay: Any, ayy: Any, axx: Any, axy: Any) -> Moments:
    x, y = ax / (a + (a == 0)), ay / (a + (a == 0))
    noise = 1e-11 * (axx + ayy)  # what rounding leaves of a symmetric figure's exact zeros

    def clean(second: Any) -> Any:
        return second * (abs(second) > noise) + 0.0

    x = x * (abs(x) >= 1e-9) + 0.0
    return Moments(a, x, y, clean(ayy - a * y * y), clean(axx - a * x * x), clean(axy - a * x * y))


@lru_cache(maxsize=64)
def mirrored(half: Ring, half_void: Ring = ()) -> shapely.Polygon:
    """The whole of a symmetric outline, from its right half."""
    outline, void = (
        [*outline, *((-x, y) for x, y in reversed(outline))] for outline in (half, half_void)
    )
    return shapely.Polygon(outline, [void] if void else [])


def band(shape: Shape, bottom: float, top: float) -> Shape:
    return shape.intersection(shapely.box(-_FAR, bottom, _FAR, top))


def width_at(shape: Shape, y: float) -> float:
    return _widths_at(shape, [y])[0]


def _widths_at(shape: Shape, levels: list[float]) -> list[float]:
    cuts = shapely.linestrings([[(-_FAR, y), (_FAR, y)] for y in levels])
    return [*map(float, shapely.length(shapely.intersection(shape, cuts)))]


def spans_at(shape: Shape, y: float) -> list[tuple[float, float]]:
    """The left and right edge of each solid part of a level cut, from the left."""
    cut = shapely.line_merge(shape.intersection(shapely.LineString([(-_FAR, y), (_FAR, y)])))
    return sorted((part.bounds[0], part.bounds[2]) for part in shapely.get_parts(cut))


@lru_cache(maxsize=64)
def area_between(shape: Shape, bottom: float, top: float) -> float:
    return band(shape, bottom, top).area


@lru_cache(maxsize=64)
def least_width(shape: Shape, bottom: float, top: float) -> float:
    """Width is straight between corners, so it is least just above or below one."""
    corners = {bottom, top, *(y for ring in rings(shape) for _, y in ring)}
    levels = (y + side * _HAIR for y in corners for side in (-1, 1))
    return min(_widths_at(shape, [y for y in levels if bottom < y < top] or [bottom]))


def corner_levels(shape: Shape, shortest_edge: float) -> list[float]:
    """The heights at which edges end, but not those of the short chords that draw a curve."""
    levels = {shape.bounds[1], shape.bounds[3]}
    for ring in rings(shape):
        for start, end in pairwise((*ring, ring[0])):
            if math.dist(start, end) >= shortest_edge:
                levels |= {start[1], end[1]}
    return sorted({round(level, 9) for level in levels})


@lru_cache(maxsize=64)
def web(shape: Shape) -> tuple[float, float, float]:
    """The least width in the middle half of the depth, and the levels between which it holds."""
    _, bottom, _, top = shape.bounds
    quarter = (top - bottom) / 4
    corners = sorted({y for ring in rings(shape) for _, y in ring})
    strips = [(low, high) for low, high in pairwise(corners) if high - low > 1e-6]
    widths = _widths_at(shape, [(low + high) / 2 for low, high in strips])
    middle = [
        (width, low, high)
        for width, (low, high) in zip(widths, strips, strict=True)
        if high > bottom + quarter and low < top - quarter
    ]
    least = min(middle)[0]
    narrow = [strip for strip in middle if strip[0] <= least + 1e-6]
    return least, narrow[0][1], narrow[-1][2]


@lru_cache(maxsize=64)
def hull(shape: Shape) -> Ring:
    """The corners at which a plane stress can be greatest."""
    return rings(shapely.MultiPolygon(pieces(shape)).convex_hull)[0]


def square(area: float, x: float, y: float) -> Ring:
    """A clockwise square: the hole that a strand makes in the concrete."""
    half = math.sqrt(area) / 2
    return (x - half, y - half), (x - half, y + half), (x + half, y + half), (x + half, y - half)
