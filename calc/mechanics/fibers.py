"""A section as fibers, bent about a level axis. Compression is positive.

A plane is its strain at y = 0 and its curvature. Each function takes many planes at once.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from calc.mechanics.beams import Array
from calc.mechanics.polygons import Ring
from calc.mechanics.roots import SolverError, crossings

_GAUSS = np.array([-1, 1]) / (2 * np.sqrt(3))


class Fibers(NamedTuple):
    """Of one law, which must not fall as the strain grows. Each adds `locked` to the plane's strain."""

    area: Array
    y: Array
    locked: Array
    law: Callable[[Array], Array]

    def strains(self, origin: Array, curvature: Array) -> Array:
        return origin[..., None] + curvature[..., None] * self.y + self.locked


@lru_cache(maxsize=64)
def layers(rings: tuple[Ring, ...], top: float, count: int) -> tuple[Array, Array]:
    """Areas and heights. They are thinner toward the `top`, and exact while the stress is linear."""
    edges = np.array([edge for ring in rings for edge in pairwise((*ring, ring[0]))])
    (x, y), (u, v) = edges[:, 0].T, edges[:, 1].T
    graded = top * (1 - np.linspace(0, 1, count + 1) ** 2)
    levels = np.unique(np.concatenate([y, graded[(graded > y.min()) & (graded < y.max())]]))
    thickness = np.diff(levels)
    heights = ((levels[:-1] + thickness / 2)[:, None] + thickness[:, None] * _GAUSS).reshape(-1, 1)
    along = (heights - y) / np.where(v == y, 1, v - y)
    widths = np.where((along > 0) & (along < 1), np.sign(v - y) * (x + along * (u - x)), 0).sum(1)
    return widths * np.repeat(thickness, 2) / 2, heights[:, 0]


def force(section: Sequence[Fibers], origin: Array, curvature: Array) -> Array:
    return np.asarray(
        sum(part.law(part.strains(origin, curvature)) @ part.area for part in section)
    )


def moment(section: Sequence[Fibers], origin: Array, curvature: Array) -> Array:
    return force([part._replace(area=part.area * part.y) for part in section], origin, curvature)


def at_curvatures(section: Sequence[Fibers], curvature: Array, top: float) -> Array:
    """The origins that balance the forces. One that is not found is NaN."""
    reach = 0.02 + np.abs(curvature) * top
    low, high = -reach - np.maximum(curvature, 0) * top, reach
    origin = crossings(
        lambda strain: -force(section, strain, curvature), low, high, "the strain that balances"
    )
    return np.where((origin > low) & (origin < high), origin, np.nan)


def through(
    section: Sequence[Fibers], y: Array, strain: Array, low: float, high: float, sign: int
) -> Array:
    """The curvature at which each `y` reaches its `strain`: NaN if it does not between the two.

    `sign` is 1 where the strain must be rising to it, and −1 where it must be falling.
    """
    ends = np.full_like(y, low), np.full_like(y, high)

    def margin(curvature: Array) -> Array:
        return sign * force(section, strain - curvature * y, curvature)

    found = crossings(margin, *ends, "the curvature at a limit")
    # One step of Newton's leaves nothing but rounding for a certificate to show.
    off, nudge = margin(found), 1e-9 * (high - low) + 0 * found
    slope = (margin(found + 1e-3 * nudge) - off) / (1e-3 * nudge)
    polished = found - np.clip(off / np.where(slope < 0, slope, -np.inf), -nudge, nudge)
    return np.where((found > low) & (found < high), polished, np.nan)


def under(section: Sequence[Fibers], target: float, top: float) -> tuple[float, float]:
    """The balanced plane of a nearly elastic section under a moment, by Newton's method."""
    plane, nudges = np.zeros(2), 1e-8 * np.array([[0, 0], [1, 0], [0, 1 / top]])
    for _ in range(40):
        trials = (plane + nudges).T
        found = np.array([force(section, *trials), moment(section, *trials) - target])
        slopes = (found[:, 1:] - found[:, :1]) / nudges[1:].sum(axis=1)
        step = np.linalg.lstsq(slopes, -found[:, 0], rcond=None)[0]
        plane += step
        if abs(step[0]) + abs(step[1]) * top < 1e-13:
            return float(plane[0]), float(plane[1])
    raise SolverError("no uncracked state carries the permanent load")
