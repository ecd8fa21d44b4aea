"""The exact worst position of a train of axles on influence lines.

Between the positions at which some axle crosses a knot, the train's effect is one cubic. Its
greatest value is therefore at such a crossing or at a zero of a quadratic, and all are tried.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from calc.mechanics.beams import Array, Lines, polynomial, quadratic_roots


@dataclass(frozen=True)
class Train:
    """Axle weights and the gaps between them. One gap may open further, by up to `slack`."""

    weights: Sequence[float]
    gaps: Sequence[float]
    variable: int = 0
    slack: float = 0.0


@dataclass(frozen=True)
class Placement:
    effect: Array  # (stations,)
    positions: Array  # (stations, axles), in the train's own order


def worst(lines: Lines, train: Train, sign: int) -> Placement:
    """The greatest effect (`sign` 1) or the least (−1), driving either way."""
    signed = Lines(lines.knots, sign * lines.cubics)
    weights = np.array(train.weights, float)
    offsets = np.concatenate([[0.0], np.cumsum(train.gaps)])
    tries = []
    symmetric = not train.slack and all(
        list(values) == list(values)[::-1] for values in (train.weights, train.gaps)
    )
    for way in (1,) if symmetric else (1, -1):
        tries.append(_rigid(signed, weights, way * offsets))
        if train.slack:
            behind = np.arange(len(weights)) > train.variable
            tries.append(_rigid(signed, weights, way * (offsets + train.slack * behind)))
            tries.append(_apart(signed, weights, offsets, behind, train.slack, way))
    effects = np.array([attempt.effect for attempt in tries])
    # Of positions that tie, the first is kept, so that rounding cannot turn the truck around.
    peak = effects.max(axis=0)
    best = (effects >= peak - 1e-12 * np.abs(peak)).argmax(axis=0)
    rows = np.arange(len(best))
    positions = np.array([attempt.positions for attempt in tries])
    return Placement(sign * effects[best, rows], positions[best, rows])


def _candidates(lines: Lines, weights: Array, offsets: Array) -> tuple[Array, Array]:
    """Every position of the train's origin at which its effect can peak, and the effect there."""
    rows = len(lines.knots)
    crossings = np.sort((lines.knots[:, :, None] - offsets).reshape(rows, -1))
    start, length = crossings[:, :-1], np.diff(crossings)
    axles = start[:, None] + offsets[:, None]
    each = lines.cubics_at(axles + length[:, None] / 2, axles)
    cubics = (weights @ each.transpose(3, 0, 1, 2)).transpose(1, 2, 0)
    level = quadratic_roots(cubics[..., 1], 2 * cubics[..., 2], 3 * cubics[..., 3], length)
    u = np.array([0 * length, *level, length])
    origins, effects = (values.transpose(1, 2, 0) for values in (start + u, polynomial(cubics, u)))
    return origins.reshape(rows, -1), effects.reshape(rows, -1)


def _rigid(lines: Lines, weights: Array, offsets: Array) -> Placement:
    origins, effects = _candidates(lines, weights, offsets)
    rows, best = np.arange(len(origins)), effects.argmax(axis=1)
    return Placement(effects[rows, best], origins[rows, best, None] + offsets)


def _apart(
    lines: Lines, weights: Array, offsets: Array, behind: NDArray[np.bool_], slack: float, way: int
) -> Placement:
    """With the gap strictly inside its range, each half of the train stands at a peak of its own."""
    front, front_effects = _peaks(lines, weights[~behind], way * offsets[~behind])
    rear, rear_effects = _peaks(lines, weights[behind], way * offsets[behind])
    opened = way * (rear[:, None, :] - front[:, :, None])
    effects = front_effects[:, :, None] + rear_effects[:, None, :]
    effects = np.where((opened >= 0) & (opened <= slack), effects, -1e300).reshape(len(front), -1)
    rows, best = np.arange(len(front)), effects.argmax(axis=1)
    i, j = np.divmod(best, rear.shape[1])
    origins = np.where(behind, rear[rows, j, None], front[rows, i, None])
    return Placement(effects[rows, best], origins + way * offsets)


def _peaks(lines: Lines, weights: Array, offsets: Array) -> tuple[Array, Array]:
    """The candidates that are no lower than their neighbors, padded with others to one length."""
    origins, effects = _candidates(lines, weights, offsets)
    order = np.argsort(origins, axis=1, kind="stable")
    origins, effects = (np.take_along_axis(values, order, axis=1) for values in (origins, effects))
    padded = np.pad(effects, ((0, 0), (1, 1)), constant_values=-np.inf)
    peak = (effects > padded[:, :-2]) & (effects >= padded[:, 2:])
    keep = np.argsort(~peak, axis=1, kind="stable")[:, : peak.sum(axis=1).max()]
    return np.take_along_axis(origins, keep, axis=1), np.take_along_axis(effects, keep, axis=1)
