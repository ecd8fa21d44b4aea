"""The force in an area of concrete under a plane of strain. Compression is positive."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from calc.mechanics.beams import Array
from calc.mechanics.polygons import Point, Ring

# Four-point Gauss rule on 0 to 1: exact for a parabola over a polygon.
_SPREADS = [math.sqrt((3 + sign * 2 * math.sqrt(1.2)) / 7) for sign in (-1, 1)]
_NODES = np.array([(1 + sign * spread) / 2 for spread in _SPREADS for sign in (-1, 1)])
_WEIGHTS = np.repeat([18 + math.sqrt(30), 18 - math.sqrt(30)], 2) / 72


class Strain(NamedTuple):
    """A plane: `origin + per_x * x + per_y * y`."""

    origin: float = 0.0
    per_x: float = 0.0
    per_y: float = 0.0

    def at(self, x: float, y: float) -> float:
        return self.origin + self.per_x * x + self.per_y * y


class Block(NamedTuple):
    """A rectangular stress block: `stress` wherever the strain is at least `onset`."""

    stress: float
    onset: float


class StressCurve(NamedTuple):
    """A law for compression, which is smooth but for any `knee`. It maps strains to stresses."""

    stress: Callable[[Array], Array]
    onset: float = 0.0
    knee: float = 0.0


class Compression(NamedTuple):
    """The stressed area of one concrete, its force, and where the force acts."""

    area: float = 0.0
    force: float = 0.0
    x: float = 0.0
    y: float = 0.0


class ConcreteZone:
    """Rings of one concrete, with holes clockwise. `locked` is the strain that it has beyond the plane's."""

    def __init__(
        self, rings: Sequence[Ring], law: Block | StressCurve, locked: Strain | None = None
    ) -> None:
        self.rings, self.law, self.locked = rings, law, locked or Strain()
        self._boxes = []
        for ring in rings:
            xs, ys = zip(*ring, strict=True)
            self._boxes.append((min(xs), max(xs), min(ys), max(ys)))

    def strain(self, plane: Strain) -> Strain:
        origin, per_x, per_y = self.locked
        return Strain(plane.origin + origin, plane.per_x + per_x, plane.per_y + per_y)

    def stressed(self, plane: Strain) -> list[list[Point]]:
        origin, per_x, per_y = self.strain(plane)
        cut = Strain(origin - self.law.onset, per_x, per_y)
        return [
            clipped(ring, cut)
            for ring, (left, right, bottom, top) in zip(self.rings, self._boxes, strict=True)
            if per_x * (right if per_x > 0 else left) + per_y * (top if per_y > 0 else bottom)
            > -cut.origin
        ]

    def compression(self, plane: Strain) -> Compression:
        edges = [edge for ring in self.stressed(plane) for edge in pairwise([*ring, *ring[:1]])]
        area = first_x = first_y = 0.0
        for (x, y), (u, v) in edges:
            cross = x * v - u * y
            area += cross / 2
            first_x += cross * (x + u) / 6
            first_y += cross * (y + v) / 6
        if area <= 1e-12:
            return Compression()
        if isinstance(self.law, Block):
            return Compression(area, area * self.law.stress, first_x / area, first_y / area)
        return _integrated(np.array(edges), self.strain(plane), self.law, area)


def _integrated(edges: Array, strain: Strain, law: StressCurve, area: float) -> Compression:
    """By Green's theorem, in axes u along the neutral axis and v square to it."""
    slope = math.hypot(strain.per_x, strain.per_y)
    cos, sin = (strain.per_y / slope, -strain.per_x / slope) if slope else (1.0, 0.0)
    turned = edges @ np.array([[cos, -sin], [sin, cos]])
    start, step = turned[:, 0], turned[:, 1] - turned[:, 0]
    if law.knee and slope:
        rise = np.where(step[:, 1] == 0, 1, step[:, 1])
        near = (
            step * np.clip(((law.knee - strain.origin) / slope - start[:, 1]) / rise, 0, 1)[:, None]
        )
        start, step = np.concatenate([start, start + near]), np.concatenate([near, step - near])
    u, v = (start[:, axis, None] + step[:, axis, None] * _NODES for axis in (0, 1))
    strips = u * law.stress(np.maximum(strain.origin + slope * v, 0)) * step[:, 1, None] * _WEIGHTS
    if (force := float(strips.sum())) <= 1e-12:
        return Compression()
    along, across = float((strips * u).sum()) / 2 / force, float((strips * v).sum()) / force
    return Compression(area, force, along * cos - across * sin, along * sin + across * cos)


def clipped(ring: Ring, cut: Strain) -> list[Point]:
    """The part of a ring where `cut` is positive, by Sutherland and Hodgman's method."""
    origin, per_x, per_y = cut
    kept = []
    x0, y0 = ring[-1]
    before = origin + per_x * x0 + per_y * y0
    for x, y in ring:
        here = origin + per_x * x + per_y * y
        if (here > 0) != (before > 0):
            share = before / (before - here)
            kept.append((x0 + share * (x - x0), y0 + share * (y - y0)))
        if here > 0:
            kept.append((x, y))
        x0, y0, before = x, y, here
    return kept
