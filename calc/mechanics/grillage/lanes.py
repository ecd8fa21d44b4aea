"""Trucks placed across a deck, for many transverse influence lines at once, to the nearest inch."""

from __future__ import annotations

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from calc.mechanics.beams import Array
from calc.mechanics.transverse import Roadway


def interpolation(knots: Array, y: Array) -> Array:
    """The matrix that turns a line's ordinates at its knots into those at each `y`."""
    return np.array([np.interp(y, knots, row) for row in np.eye(len(knots))])


class LanePlacing:
    """Lanes may stand anywhere between the curbs, apart or together, and a truck anywhere in its lane."""

    def __init__(self, knots: Array, road: Roadway) -> None:
        steps = max(round(road.right - road.left), 1)
        step, self.road = (road.right - road.left) / steps, road
        self._lane = min(int(road.lane / step + 1e-6), steps)
        play = max(self._lane * step - road.gauge - 2 * road.clearance, 0.0)
        self._play = int(play / step + 0.5)
        edge = (self._lane * step - road.gauge - play) / 2
        self._first = road.left + edge + step * np.arange(steps - self._lane + self._play + 1)
        self._first = np.minimum(self._first, road.right - edge - road.gauge)
        self._trucks = (
            interpolation(knots, self._first) + interpolation(knots, self._first + road.gauge)
        ) / 2

    def _totals(self, lines: Array, most: int) -> list[Array]:
        """For each number of trucks: by line, and by the place of the last lane."""
        lanes = sliding_window_view(lines @ self._trucks, self._play + 1, axis=-1).max(axis=-1)
        found = [lanes]
        for _ in range(1, most):
            before = np.full_like(lanes, -np.inf)
            before[:, self._lane :] = np.maximum.accumulate(found[-1], axis=1)[
                :, : max(lanes.shape[1] - self._lane, 0)
            ]
            found.append(before + lanes)
        return found

    def shares(self, lines: Array, most: int) -> Array:
        """The greatest, by number of trucks and then by line, in trucks."""
        return np.array([totals.max(axis=1) for totals in self._totals(lines, most)])

    def wheels(self, line: Array, trucks: int) -> Array:
        """The wheel lines that give one line its greatest share."""
        found, limit, each = list[float](), None, line @ self._trucks
        for totals in reversed(self._totals(line[None], trucks)):
            lane = int(totals[0, :limit].round(12).argmax())
            first = self._first[lane + each[lane : lane + self._play + 1].round(12).argmax()]
            found, limit = [first, first + self.road.gauge, *found], lane - self._lane + 1
        return np.array(found)


def beside(
    knots: Array,
    line: Array,
    wheels: Array,
    middles: Array,
    other: Array,
    others: Array,
    road: Roadway,
) -> tuple[Array, Array]:
    """The worst wheel lines of a vehicle whose middle may be at any of `middles`, and those of another
    that passes it, if that has room and adds anything. Each one's wheels are given from its middle.
    """
    own = np.interp(middles[:, None] + wheels, knots, line).mean(axis=1)
    low, high = (
        (road.left + road.clearance - others[0], road.right - road.clearance - others[-1])
        if len(others)
        else (0, -1)
    )
    if high < low:
        return middles[own.round(12).argmax()] + wheels, np.empty(0)
    places = np.linspace(low, high, round(high - low) + 1)
    passing = np.interp(places[:, None] + others, knots, other).mean(axis=1)
    apart, gap = places - middles[:, None], 2 * road.clearance - 0.5
    clear = (apart + others[0] - wheels[-1] >= gap) | (wheels[0] - apart - others[-1] >= gap)
    added = np.where(clear, passing, 0).clip(0)
    best = int((own + added.max(axis=1)).round(12).argmax())
    return middles[best] + wheels, places[added[best].argmax()] + others if added[
        best
    ].any() else np.empty(0)
