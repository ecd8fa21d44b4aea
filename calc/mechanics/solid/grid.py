"""Shape functions over a cross-section: quadratic splines, on a grid that is finest at the spall.

The grid does not follow the outline. Each cell is cut to the concrete in it and integrated exactly,
so that any spall can be meshed, and the section's properties are those of its polygons.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple, TypeAlias

import numpy as np
import shapely
from numpy.typing import NDArray

from calc.mechanics import polygons
from calc.mechanics.beams import Array
from calc.mechanics.polygons import Shape

Indices: TypeAlias = NDArray[np.intp]

_GROWTH = 0.5  # of a cell's size, with its distance from the spall
_MOST_CELLS = 10  # across a spall, either way
_SLIVER = 1e-7  # in²
_TRACE = 1e-8  # of material in the empty part of a cut cell, so that a sliver is not singular
_JUST_INSIDE = 1e-3  # in


def steps_in(count: float) -> int:
    """Rounded at an odd fraction, with which no round dimension ties."""
    return max(int(count + 0.6173), 1)


def _graded(start: float, end: float, size: Callable[[Array], Array]) -> Array:
    """From `start` to `end`, in steps of about the `size` at each place."""
    places = np.linspace(start, end, 101)
    counts = np.append(0, np.cumsum(np.diff(places) / size((places[1:] + places[:-1]) / 2)))
    return np.interp(np.linspace(0, counts[-1], steps_in(counts[-1]) + 1), counts, places)


def _apart(places: Sequence[float], gap: float) -> list[float]:
    """Without any that is within `gap` of an earlier one."""
    kept: list[float] = []
    for place in places:
        if all(abs(place - other) > gap for other in kept):
            kept.append(place)
    return sorted(kept)


def _splines(knots: Array, at: Array, within: Array) -> tuple[Indices, Array, Array]:
    """The cell that holds each point `within`, in its own row of `knots`. And, at its row of `at`, the
    values and slopes of the three splines that are not zero in that cell.
    """
    cell = ((knots < within[..., None]) & (knots < knots[..., -1:])).sum(axis=-1).clip(1) - 1
    around = (cell[..., None] + np.arange(-1, 3)).clip(0, knots.shape[-1] - 1)
    knots = np.broadcast_to(knots, (*cell.shape, knots.shape[-1]))
    before, low, high, after = np.moveaxis(np.take_along_axis(knots, around, -1), -1, 0)[..., None]
    falling = (high - at) / ((high - low) * (high - before))
    rising = (at - low) / ((high - low) * (after - low))
    first, last = falling * (high - at), rising * (at - low)
    values = np.stack([first, 1 - first - last, last], -2)
    return cell, values, 2 * np.stack([-falling, falling - rising, rising], -2)


def _supports(knots: Array) -> Array:
    """Where each spline starts and ends."""
    splines = np.arange(len(knots) + 1)
    return knots.take(np.column_stack([splines - 2, splines + 1]), mode="clip")


def _powers(knots: Array) -> Array:
    """How much of each spline there is in x, and in x²."""
    first, second = np.append(knots[0], knots), np.append(knots, knots[-1])
    return np.array([(first + second) / 2, first * second])


def _knots(
    girder: Shape, shapes: Sequence[Shape], spall: Shape, size: float, fineness: float
) -> tuple[Array, list[Array]]:
    """Up the section; and across it for each spline of those, with fewer far from the spall.

    Knots are doubled at the levels where a web, a flange, a haunch and a slab meet, as slopes jump there.
    """
    (left, bottom, right, top), depth = spall.bounds, girder.bounds[3]
    wide, tall = (max(size, extent / _MOST_CELLS) for extent in (right - left, top - bottom))
    widest, tallest = max(math.sqrt(girder.area) / 5.5, wide), max(depth / 6, tall)

    def across(x: Array) -> Array:
        away = np.maximum(np.maximum(left - x, x - right), 0)
        past_flange = np.maximum(np.abs(x) - girder.bounds[2], 0)
        return np.asarray((np.minimum(wide + _GROWTH * away, widest) + past_flange) / fineness)

    def upward(y: Array) -> Array:
        away = np.maximum(np.maximum(bottom - y, y - top), 0)
        return np.asarray(np.minimum(tall + _GROWTH * away, tallest) / fineness)

    (_, *web), extent = polygons.web(girder), shapely.total_bounds(shapes)
    undersides = [shape.bounds[1] for shape in shapes if shape.bounds[1] > depth]
    levels = _apart([*extent[1::2], depth, *web, *undersides], size / 3)
    y = np.concatenate([_graded(low, high, upward) for low, high in pairwise(levels)])
    faces = [*extent[::2], *np.ravel(polygons.spans_at(girder, sum(web) / 2))]
    faces += [*np.ravel(polygons.spans_at(girder, depth))]
    parts = [_graded(*ends, across) for ends in pairwise(_apart(faces, size / 3))]

    def droppable(part: Array) -> Iterator[tuple[float, float]]:
        """Each inner knot, with how far from the spall's height a row still needs it."""
        if len(part) > 2:
            middle = (len(part) - int(part[0] + part[-1] < 0)) // 2  # so that mirrored spalls agree
            spare = (part[-1] - part[0]) / 1.4173 - across(part).min()
            yield part[middle], max(spare, 0) * fineness / _GROWTH
            yield from (*droppable(part[: middle + 1]), *droppable(part[middle:]))

    knots = [(parts[0][0], math.inf), *((part[-1], math.inf) for part in parts)]
    x, reach = np.transpose(sorted([*knots, *(knot for part in parts for knot in droppable(part))]))
    rows = [x[reach >= max(bottom - high, low - top)] for low, high in _supports(y)]
    return y, rows


class Integrals(NamedTuple):
    """Over one shape. A function has three kinds: its slope in x, its slope in y, and its value."""

    products: Array  # of two functions: by the kind of each, and then by the two functions
    moments: Array  # of one function, times 1, x and y: by its kind, the factor and the function


class Grid:
    """Its functions are its splines, of which one that spans a void or a gap is parted there.

    `size` is that of the cells at the spall, and a `fineness` over 1 divides every cell's size.
    """

    def __init__(
        self, girder: Shape, shapes: Sequence[Shape], spall: Shape, size: float, fineness: float
    ) -> None:
        whole = _united(shapes)
        self._inner = whole.buffer(-_JUST_INSIDE, join_style="mitre")
        self._y, rows = _knots(girder, shapes, spall, size, fineness)
        most = max(map(len, rows))
        self._x = np.array([np.pad(row, (0, most - len(row)), "edge") for row in rows])
        self._row_starts = np.cumsum([0, *(len(row) + 1 for row in rows)])
        x, y = np.unique(self._x)[:, None], np.unique(self._y)[None, :]
        self._cells = shapely.box(x[:-1], y[:, :-1], x[1:], y[:, 1:]).ravel()

        left, right = np.vstack([*map(_supports, rows)]).T
        bottom, top = _supports(self._y).repeat(np.diff(self._row_starts), axis=0).T
        self._parts, self._spline = _pieces(
            shapely.box(left, bottom, right, top), whole, 100 * _SLIVER
        )
        self.size = len(self._spline)
        self._counts = np.bincount(self._spline, minlength=len(left))
        x, xx = np.hstack([*map(_powers, rows)])[:, self._spline]
        y, yy = _powers(self._y).repeat(np.diff(self._row_starts), axis=1)[:, self._spline]
        self.polynomials = np.column_stack(
            [x**0, x, y, xx, x * y, yy]
        )  # each as a sum of the functions

    def _local(self, x: Array, y: Array, within: Array) -> tuple[Indices, Array]:
        """The nine functions of the cell that each point `within` is in, at that row of `x` and `y`.

        Returns their numbers, which is `size` for a spline with no concrete; and them, by kind.
        """
        level, up, rise = _splines(self._y, y, within[:, 1])
        rows = level[:, None] + np.arange(3)
        column, across, slope = _splines(self._x[rows], x[:, None], within[:, :1])
        splines = ((self._row_starts[rows] + column)[..., None] + np.arange(3)).reshape(-1, 9)
        numbers = np.where(self._counts[splines], np.searchsorted(self._spline, splines), self.size)
        for spline in np.flatnonzero(self._counts > 1):
            points, places = np.nonzero(splines == spline)
            parts = self._parts[self._spline == spline, None]
            numbers[points, places] += shapely.distance(
                parts, shapely.points(within[points])
            ).argmin(0)
        up, rise = up[:, :, None], rise[:, :, None]
        found = np.stack([slope * up, across * rise, across * up], axis=1)
        return numbers, found.reshape(len(x), 3, 9, x.shape[1])

    def at(self, points: Array) -> Array:
        """By kind, point and function. A point on the surface is in the cell that has the concrete."""
        lines = shapely.shortest_line(self._inner, shapely.points(points))
        numbers, local = self._local(
            points[:, :1], points[:, 1:], shapely.get_coordinates(lines)[::2]
        )
        found = np.zeros((3, len(points), self.size + 1))
        found[:, np.arange(len(points))[:, None], numbers] = local[..., 0].transpose(1, 0, 2)
        return found[..., :-1]

    def integrals(self, shape: Shape) -> Integrals:
        x, y, weights, within, starts = _quadrature(self._cells, shape)
        numbers, local = self._local(x, y, within)
        local, size = local.reshape(len(x), 27, -1), self.size + 1
        weighted = local * weights[:, None]
        rows = (size * np.arange(3)[:, None] + numbers[starts, None]).reshape(-1, 27, 1)

        def summed(places: Indices, factors: Array, count: int) -> Any:
            by_piece = np.add.reduceat(weighted @ factors, starts)
            return np.bincount(places.ravel(), by_piece.ravel(), count)

        products = summed(3 * size * rows + rows.mT, local.mT, 9 * size**2).reshape(
            3, size, 3, size
        )
        moments = summed(3 * rows + np.arange(3), np.stack([x**0, x, y], -1), 9 * size)
        return Integrals(
            products.transpose(0, 2, 1, 3)[..., :-1, :-1], moments.reshape(3, size, 3).mT[..., :-1]
        )


def _pieces(boxes: NDArray[Any], shape: Shape, least: float) -> tuple[NDArray[Any], Indices]:
    """Of a shape in each box, with the number of its box."""
    shapely.prepare(shape)
    (touched,) = np.nonzero(shapely.intersects(shape, boxes))
    cut = boxes[touched]
    crossed = ~shapely.covers(shape, cut)
    cut[crossed] = shapely.intersection(cut[crossed], shape)
    pieces, box = shapely.get_parts(cut, return_index=True)
    real = shapely.area(pieces) > least
    return pieces[real], touched[box[real]]


def _quadrature(cells: NDArray[Any], shape: Shape) -> tuple[Array, Array, Array, Array, Indices]:
    """Rows of x, y and weights; a point in the piece of a cell that each is from; and each piece's first row.

    A piece is the sum of the trapezoids under its edges, whose areas have signs.
    """
    pieces, cell = _pieces(cells, shape, _SLIVER)
    within = shapely.get_coordinates(shapely.point_on_surface(pieces))
    thin = shapely.area(pieces) < 0.05 * shapely.area(cells[cell])
    density = np.append(np.ones(len(pieces)), np.full(thin.sum(), _TRACE))
    pieces, within = np.append(pieces, cells[cell[thin]]), np.vstack([within, within[thin]])

    rings, piece = shapely.get_rings(pieces, return_index=True)
    is_outer = np.append(True, np.diff(piece) > 0)
    density = density[piece] * np.where(shapely.is_ccw(rings) == is_outer, -1, 1)
    corners, ring = shapely.get_coordinates(rings, return_index=True)
    start, step, floor = (
        corners[:-1],
        np.diff(corners, axis=0),
        shapely.bounds(pieces)[piece[ring[:-1]], 1],
    )
    kept = (np.diff(ring) == 0) & (step[:, 0] != 0) & ((start[:, 1] > floor) | (step[:, 1] != 0))
    ring, floor = ring[:-1][kept], floor[kept, None]
    x, top = (start[kept, :, None] + step[kept, :, None] * _ALONG).transpose(1, 0, 2)
    weights = (density[ring] * step[kept, 0])[:, None] * (top - floor) * _WEIGHTS
    starts = np.flatnonzero(np.diff(piece[ring], prepend=-1))
    return x, floor + (top - floor) * _UP, weights, within[piece[ring]], starts


# Gauss's points on a unit square, which are exact for two splines over a trapezoid.
(_x, _w_x), (_y, _w_y) = map(np.polynomial.legendre.leggauss, (5, 3))
_ALONG, _UP = (axis.ravel() / 2 + 0.5 for axis in np.meshgrid(_x, _y))
_WEIGHTS = np.outer(_w_y, _w_x).ravel() / 4


def _united(shapes: Sequence[Shape]) -> Shape:
    """With no hairline between parts that touch."""
    grown = shapely.union_all([shape.buffer(1e-6, join_style="mitre") for shape in shapes])
    return shapely.MultiPolygon(polygons.pieces(grown.buffer(-1e-6, join_style="mitre")))
