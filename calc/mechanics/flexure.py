"""A section in bending, by strain compatibility. Strain and stress are positive in compression.

One plane of strain is sought. Each part adds its own locked-in strain to that plane, and follows
its own law. Concrete is integrated over its outline; steel and FRP are sets of points.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from calc.mechanics.beams import Array
from calc.mechanics.concrete import Compression, ConcreteZone, Strain
from calc.mechanics.polygons import Point
from calc.mechanics.roots import SolverError, root


class Points(NamedTuple):
    """Strands, bars or FRP of one law. `law` maps an array of strains to stresses."""

    area: Array
    x: Array
    y: Array
    locked: Array
    law: Callable[[Array], Array]

    def stresses(self, plane: Strain) -> Array:
        return self.law(plane.origin + plane.per_x * self.x + plane.per_y * self.y + self.locked)


class Tether(NamedTuple):
    """A point at which the plane may stretch only so far, as where FRP debonds."""

    x: float
    y: float
    stretch: float


class Section(NamedTuple):
    concrete: Sequence[ConcreteZone]
    steel: Sequence[Points]
    crushing: float
    tethers: Sequence[Tether] = ()


class Balance(NamedTuple):
    """A plane under which the forces balance."""

    depth: float  # of the neutral axis from the extreme fiber, square to the axis
    tilt: float  # of the axis, in radians, rising to the right
    fiber: Point  # the extreme one in compression
    plane: Strain
    concrete: tuple[Compression, ...]
    stresses: tuple[Array, ...]
    moment: float
    lateral_moment: float

    @property
    def top_strain(self) -> float:
        return self.plane.at(*self.fiber)

    def depth_of(self, x: float, y: float) -> float:
        return (self.fiber[1] - y) * math.cos(self.tilt) - (self.fiber[0] - x) * math.sin(self.tilt)


def strength(section: Section, free_to_tilt: bool = False) -> Balance:
    """The positive moment at which the concrete crushes or a tether is reached.

    A free axis tilts until the lateral moment is zero.
    """
    level = _at_limit(section, 0.0)
    if not free_to_tilt or abs(level.lateral_moment) <= 1e-9 * abs(level.moment):
        return level
    # Tilting up to the right moves the compression to the left. The nearest such balance is wanted.
    way, near = math.copysign(1, level.lateral_moment), 0.0
    for far in (0.1, 0.3, 0.6, 0.9, 1.2, 1.4, 1.55):
        if way * _at_limit(section, way * far).lateral_moment <= 0:
            tilt = root(
                lambda guess: _at_limit(section, way * guess).lateral_moment, near, far, "the tilt"
            )
            return _at_limit(section, way * tilt)
        near = far
    raise SolverError("flexural strength: no tilt of the neutral axis balances the lateral moment")


def under_moment(section: Section, moment: float, free_to_tilt: bool = False) -> Balance:
    """The plane that carries a moment, with no limit on strain, by Newton's method.

    It is level, unless it is free to tilt until the lateral moment is zero.
    """
    height, unknowns = _extreme_fiber(section, 0.0)[1], 3 if free_to_tilt else 2

    def plane_for(strains: Array) -> Strain:
        soffit, top, aside = np.append(strains, 0.0)[:3].tolist()
        return Strain(soffit, aside / height, (top - soffit) / height)

    def residual(strains: Array) -> Array:
        force, lateral, found = _sums(section, plane_for(strains))
        return np.array([force, (found - moment) / height, lateral / height])[:unknowns]

    # All in compression, so the first step is the uncracked answer.
    strains = np.array([0.002, 0.002, 0.0])[:unknowns]
    off = residual(strains)
    tolerance = 1e-9 * np.abs(off).max()
    for _ in range(60):
        slopes = np.column_stack(
            [(residual(strains + nudge) - off) / 1e-9 for nudge in 1e-9 * np.eye(unknowns)]
        )
        step = np.linalg.lstsq(slopes, -off, rcond=None)[0]
        strains = strains + step / max(np.abs(step).max() / 0.003, 1)
        if np.abs(off).max() <= tolerance:  # and that last step has left only rounding
            plane = plane_for(strains)
            if abs(plane.per_x) < 1e-7 * abs(plane.per_y):
                plane = plane._replace(per_x=0.0)
            tilt = math.atan(-plane.per_x / plane.per_y) + 0.0
            fiber = _extreme_fiber(section, tilt)
            depth = plane.at(*fiber) * math.cos(tilt) / plane.per_y
            return _balance(section, plane, depth, tilt, fiber)
        off = residual(strains)
    raise SolverError("the strains under the service moment did not converge")


def _extreme_fiber(section: Section, tilt: float) -> Point:
    sin, cos = math.sin(tilt), math.cos(tilt)
    corners = (point for part in section.concrete for ring in part.rings for point in ring)
    return max(corners, key=lambda point: (point[1] * cos - point[0] * sin, point[0]))


def _at_limit(section: Section, tilt: float) -> Balance:
    sin, cos = math.sin(tilt), math.cos(tilt)
    fiber = _extreme_fiber(section, tilt)
    top = fiber[1] * cos - fiber[0] * sin
    reach = max(float(np.max(top - (steel.y * cos - steel.x * sin))) for steel in section.steel)
    tethers = [
        (top - (tether.y * cos - tether.x * sin), tether.stretch) for tether in section.tethers
    ]

    def plane_for(depth: float) -> Strain:
        held = (stretch / (below - depth) for below, stretch in tethers if below > depth)
        curvature = min((section.crushing / depth, *held))
        return Strain(curvature * (depth - top), -curvature * sin, curvature * cos)

    what = "the depth of the neutral axis"
    depth = root(lambda guess: _net_force(section, plane_for(guess)), 1e-9 * reach, 4 * reach, what)
    return _balance(section, plane_for(depth), depth, tilt, fiber)


def _net_force(section: Section, plane: Strain) -> float:
    steel = sum(float(steel.area @ steel.stresses(plane)) for steel in section.steel)
    return steel + sum(part.compression(plane).force for part in section.concrete)


def _sums(section: Section, plane: Strain) -> tuple[float, float, float]:
    """The net force, and its moments about x = 0 and y = 0."""
    sums = np.zeros(3)
    for part in section.concrete:
        found = part.compression(plane)
        sums += found.force * np.array([1, found.x, found.y])
    for steel in section.steel:
        sums += np.array([np.ones_like(steel.x), steel.x, steel.y]) @ (
            steel.area * steel.stresses(plane)
        )
    force, lateral, moment = sums.tolist()
    return force, lateral, moment


def _balance(section: Section, plane: Strain, depth: float, tilt: float, fiber: Point) -> Balance:
    concrete = tuple(part.compression(plane) for part in section.concrete)
    force, lateral, moment = _sums(section, plane)
    if not abs(force) <= 1e-7 * sum(part.force for part in concrete):
        raise SolverError("flexural strength: the forces do not balance")
    stresses = tuple(steel.stresses(plane) for steel in section.steel)
    return Balance(depth, tilt, fiber, plane, concrete, stresses, moment, lateral)
