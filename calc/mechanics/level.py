"""Many sections at once, each bent about a level axis. Compression is positive.

They share their outlines, and differ in their steel and its locked-in strains. The last axis of
every array is the sections'. For one section, `flexure` finds the same balance, and can tilt its axis.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from calc.mechanics.beams import Array
from calc.mechanics.polygons import Ring
from calc.mechanics.roots import crossings


class Profile:
    """An outline's width against height, which is straight between its corners."""

    def __init__(self, rings: Sequence[Ring]) -> None:
        start = np.concatenate([np.array(ring) for ring in rings])
        end = np.concatenate([np.roll(ring, -1, axis=0) for ring in rings])
        self.levels = np.array(sorted({*start[:, 1].round(9).tolist()}))
        low, high = self.levels[:-1, None], self.levels[1:, None]
        rise = end[:, 1] - start[:, 1]
        crosses = (start[:, 1] - (low + high) / 2) * (end[:, 1] - (low + high) / 2) < 0
        lean = (end[:, 0] - start[:, 0]) / np.where(rise == 0, 1, rise)
        # Going counterclockwise, an edge that rises is a right-hand one.
        self.slope = (crosses * np.sign(rise) * lean).sum(axis=1)
        self.base = (crosses * np.sign(rise) * (start[:, 0] - lean * start[:, 1])).sum(axis=1)
        strips = np.arange(len(self.base))
        ends = self._integrals(strips, self.levels[1:])
        whole = ends - self._integrals(strips, self.levels[:-1])
        self._from_top = np.cumsum(whole[:, ::-1], axis=1)[:, ::-1] - whole + ends
        self._areas = np.array([self._from_top[0], self.base, self.slope / 2])

    def _integrals(self, strip: Any, y: Array) -> Array:
        base, slope, square = self.base[strip], self.slope[strip], y * y
        return np.array(
            [
                y * (base + slope * y / 2),
                square * (base / 2 + slope * y / 3),
                square * y * (base / 3 + slope * y / 4),
            ]
        )

    def above(self, y: Array) -> Array:
        """The area above each level, and its first and second moments about y = 0."""
        y = np.minimum(np.maximum(y, self.levels[0]), self.levels[-1])
        strip = self.levels[1:-1].searchsorted(y)
        return np.asarray(self._from_top[:, strip] - self._integrals(strip, y))

    def area_above(self, y: Array) -> Array:
        y = np.minimum(np.maximum(y, self.levels[0]), self.levels[-1])
        whole, base, half_slope = self._areas.take(self.levels[1:-1].searchsorted(y), axis=1)
        return np.asarray(whole - y * (base + half_slope * y))


profile_of = lru_cache(maxsize=64)(Profile)


class LevelConcrete(NamedTuple):
    """One concrete. Each of its holes is a square of that side, at that height, so many times."""

    profile: Profile
    holes: tuple[Array, Array, Array] | None  # (holes, sections) each: side, y and count

    def above(self, y: Array) -> Array:
        found = self.profile.above(y)
        if self.holes is None:
            return found
        side, middle, count = self.holes
        top = middle + side / 2
        low = np.minimum(np.maximum(y, top - side), top)
        area = count * side * (top - low)
        parts = area, area * (top + low) / 2, area * (top * top + top * low + low * low) / 3
        return np.asarray(found - np.array(parts).sum(axis=1))

    def area_above(self, y: Array) -> Array:
        found = self.profile.area_above(y)
        if self.holes is None:
            return found
        side, middle, count = self.holes
        height = np.minimum(np.maximum(middle + side / 2 - y, 0), side)
        return np.asarray(found - (count * side * height).sum(axis=0))


class LevelSteel(NamedTuple):
    """A row to each member. `law` maps their strains to their stresses."""

    area: Array
    y: Array
    locked: Array
    law: Callable[[Array], Array]


class Strengths(NamedTuple):
    depth: Array  # of the neutral axis
    moment: Array
    concrete: list[tuple[Array, Array]]  # each body's stressed area, and its centroid
    stresses: Array


def strengths(
    blocks: Sequence[tuple[LevelConcrete, float, float]], steel: LevelSteel, crushing: float
) -> Strengths:
    """At crushing. Each body comes with its block's stress, and its depth over that of the axis."""
    top = max(body.profile.levels[-1] for body, _, _ in blocks)

    level_strain, rise = crushing + steel.locked, crushing * (steel.y - top)

    def stresses(depth: Array) -> Array:
        return steel.law(level_strain + rise / depth)

    def pull(depth: Array) -> Array:
        force = (steel.area * stresses(depth)).sum(axis=0)
        for body, stress, share in blocks:
            if (cut := top - share * depth).min() < body.profile.levels[-1]:
                force = force + stress * body.area_above(cut)
        return np.asarray(-force)

    reach = (top - steel.y).max(axis=0)
    # Most axes are shallow, and a tight bracket saves iterations.
    low, high = 1e-9 * reach, reach / 5
    for deeper in (0.3, 0.5, 1, 4):
        if not (short := pull(high) >= 0).any():
            break
        low, high = np.where(short, high, low), np.where(short, deeper * reach, high)
    depth = crossings(pull, low, high, "the depth of the neutral axis")
    found, concrete = stresses(depth), []
    moment = (steel.area * found * steel.y).sum(axis=0)
    for body, stress, share in blocks:
        area, first, _ = body.above(top - share * depth)
        moment = moment + stress * first
        concrete.append((area, first / np.maximum(area, 1e-12)))
    return Strengths(depth, moment, concrete, found)


# Each with its modulus, and the strain that it has beyond the plane's: at y = 0, and its gradient.
ElasticBodies: TypeAlias = Sequence[tuple[LevelConcrete, float, Any, Any]]


def _compressed(
    bodies: ElasticBodies, wholes: Sequence[Array], origin: Array, gradient: Array
) -> tuple[Any, Any, Any]:
    """The concrete's force and moment; and E times the three moments of its area in compression."""
    N = M = K = np.zeros(())
    for (body, E, own, own_gradient), whole in zip(bodies, wholes, strict=True):
        at_0, slope = origin + own, gradient + own_gradient
        above = body.above(-at_0 / np.where(slope == 0, 1e-30, slope))
        part = E * np.where(slope >= 0, above, whole - above)
        N, M = N + at_0 * part[0] + slope * part[1], M + at_0 * part[1] + slope * part[2]
        K = K + part
    return N, M, K


def moment_at_strains(bodies: ElasticBodies, steel: LevelSteel, limits: Array) -> Array:
    """The moment under which the first steel is stretched to its limit, with no tension in concrete."""
    wholes = [body.above(np.full(steel.y.shape[1], -1.0)) for body, *_ in bodies]
    height = max(body.profile.levels[-1] for body, *_ in bodies)

    def sums(gradient: Array) -> tuple[Array, Array]:
        origin = (-limits - steel.locked - gradient * steel.y).max(axis=0)
        force = steel.area * steel.law(origin + gradient * steel.y + steel.locked)
        N, M, _ = _compressed(bodies, wholes, origin, gradient)
        return N + force.sum(axis=0), M + (force * steel.y).sum(axis=0)

    flat = np.zeros(steel.y.shape[1])
    gradient = crossings(lambda guess: -sums(guess)[0], flat, flat + 0.05 / height, "the curvature")
    return sums(gradient)[1]


def cracked_strains(bodies: ElasticBodies, steel: LevelSteel, moment: Array) -> tuple[Array, Array]:
    """The strain at y = 0 and its gradient under a moment, with concrete that takes no tension.

    By Newton's method. A section that does not converge gets NaN.
    """
    origin, gradient = np.full_like(moment, 0.002), np.zeros_like(moment)
    height = max(body.profile.levels[-1] for body, *_ in bodies)
    wholes = [body.above(np.full_like(moment, -1.0)) for body, *_ in bodies]
    for _ in range(60):
        strain = origin + gradient * steel.y + steel.locked
        force = steel.area * steel.law(strain)
        stiff = (steel.area * steel.law(strain + 1e-9) - force) / 1e-9
        N, M = force.sum(axis=0), (force * steel.y).sum(axis=0) - moment
        K = np.array([stiff, stiff * steel.y, stiff * steel.y**2]).sum(axis=1)
        in_concrete = _compressed(bodies, wholes, origin, gradient)
        N, M, K = N + in_concrete[0], M + in_concrete[1], K + in_concrete[2]
        determinant = K[0] * K[2] - K[1] ** 2
        determinant = np.where(determinant > 0, determinant, np.inf)
        to_origin = (M * K[1] - N * K[2]) / determinant
        to_gradient = (N * K[1] - M * K[0]) / determinant
        size = np.maximum(abs(to_origin), abs(to_origin + height * to_gradient))
        if (size < 1e-13).all():
            break
        damping = np.maximum(size / 0.003, 1)
        origin, gradient = origin + to_origin / damping, gradient + to_gradient / damping
    solved = (abs(N) < 1e-4) & (abs(M) < 1e-2)
    return np.where(solved, origin, np.nan), np.where(solved, gradient, np.nan)
