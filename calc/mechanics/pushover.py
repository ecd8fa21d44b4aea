"""A simple span of sections with known responses, under loads that grow together."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from calc.mechanics.beams import Array
from calc.mechanics.curvature import Response

_DOUBT = 0.015  # of the deflection
_SHORTEST = 1e-3  # of the span


def unit_moments(length: float, x: Array, loads: Sequence[tuple[float, float]]) -> Array:
    """Of loads that are each a place and a weight."""
    at, weight = np.array(loads).T
    lines = np.minimum(x[:, None] * (length - at), at * (length - x[:, None])) / length
    return np.asarray(lines @ weight)


def deflection_weights(length: float, x: Array) -> Array:
    """Of each curvature in midspan's deflection, by virtual work. Between the `x` it is straight."""
    virtual, run = unit_moments(length, x, [(length / 2, 1)]), np.diff(x)
    ahead, behind = run * (2 * virtual[:-1] + virtual[1:]), run * (virtual[:-1] + 2 * virtual[1:])
    return np.asarray((np.append(ahead, 0) + np.append(0, behind)) / 6)


class PushedSpan(NamedTuple):
    """`x` holds both bearings, midspan and every load."""

    x: Array
    sections: Sequence[Response]
    permanent: Array  # moments
    unit: Array  # those of the loads, when they total 1

    def loads_at(self, moments: Sequence[float] | Array) -> Array:
        """That bring each section to its moment. One that the loads do not bend never gets there."""
        bent = self.unit > 1e-9
        return np.where(
            bent, (np.asarray(moments) - self.permanent) / np.where(bent, self.unit, 1), np.inf
        )

    @property
    def reach(self) -> Array:
        """The load at which each section's response ends."""
        return self.loads_at([section.moment[-1] for section in self.sections])

    def curvatures(self, loads: Array) -> Array:
        """A row to each load."""
        moments = self.permanent + loads[:, None] * self.unit
        found = (
            np.interp(moments[:, index], section.moment, section.mean)
            for index, section in enumerate(self.sections)
        )
        return np.column_stack([*found])

    def deflections(self, loads: Array) -> Array:
        return self.curvatures(loads) @ deflection_weights(self.x[-1], self.x)

    def too_coarse(self, load: float) -> Array:
        """The middles of the steps over which the curvature changes too much for the deflection."""
        before, bent = self.curvatures(np.array([0, load]))
        middle, run = (self.x[:-1] + self.x[1:]) / 2, np.diff(self.x)
        doubt = (
            np.abs(np.diff(bent - before))
            * run
            * unit_moments(self.x[-1], middle, [(self.x[-1] / 2, 1)])
        )
        whole = (bent - before) @ deflection_weights(self.x[-1], self.x)
        return np.asarray(middle[(doubt > _DOUBT * whole) & (run > _SHORTEST * self.x[-1])])

    def cracked_length(self, load: float) -> float:
        over = (
            self.permanent
            + load * self.unit
            - np.minimum([section.cracking for section in self.sections], 1e12)
        )
        low, high = np.minimum(over[:-1], over[1:]), np.maximum(over[:-1], over[1:])
        share = np.clip(high / np.where(high > low, high - low, 1e-12), 0, 1)
        return float(share @ np.diff(self.x))
