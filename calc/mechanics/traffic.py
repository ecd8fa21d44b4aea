"""The exact worst position of a train of axles on influence lines.

Between the positions at which some axle crosses a knot, the train's effect is one cubic. Its
greatest value is therefore at such a crossing or at a zero of a quadratic, and all are tried.
At each crossing the cubic changes by that axle's share of the line's own change at that knot, so
the cubics are running sums.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from calc.mechanics.beams import Array, Lines, shifted

_ROUNDING = 1e-12  # of the greatest term in a running sum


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


class _Changes(NamedTuple):
    """How each line's cubic changes at each knot. Both are measured from the line's `origin`."""

    origin: Array  # (stations, 1)
    knots: Array  # (stations, knots)
    cubics: Array  # (stations, knots, 4)
    noise: Array  # (stations, 1): ordinates that differ by less are the same


@lru_cache(maxsize=4)  # many trains cross the same lines in turn
def _changes(lines: Lines, sign: int) -> _Changes:
    origin = lines.knots[:, [lines.knots.shape[1] // 2]]
    knots = lines.knots - origin
    cubics, changes = sign * shifted(lines.cubics, -knots[:, :-1]), np.zeros((*knots.shape, 4))
    changes[:, :-1] = cubics
    changes[:, 1:] -= cubics
    reach = (knots[:, -1:] - knots[:, :1]) / 2
    sizes = (np.abs(changes) * reach[..., None] ** np.arange(4)).max(axis=2)
    noise, rows = _ROUNDING * sizes.max(axis=1, keepdims=True), np.arange(len(knots))[:, None]
    # Knots at which nothing changes are left out, as far as every line has some to spare.
    idle = sizes < noise / 100
    kept = idle.argsort(kind="stable")[:, : max(2, (~idle).sum(axis=1).max())]
    return _Changes(origin, knots[rows, kept], changes[rows, kept], noise)


def worst(lines: Lines, train: Train, sign: int) -> Placement:
    """The greatest effect (`sign` 1) or the least (−1), driving either way."""
    changes, weights = _changes(lines, sign), np.array(train.weights, float)
    offsets, noise = np.cumsum([0.0, *train.gaps]), changes.noise * weights.sum()
    symmetric = not train.slack and all(
        list(values) == list(values)[::-1] for values in (train.weights, train.gaps)
    )
    ways = np.array([[1.0]] if symmetric else [[1.0], [-1.0]])
    tries = [_rigid(changes, weights, ways * offsets, noise)]
    if train.slack:
        behind = np.arange(len(weights)) > train.variable
        tries.append(_rigid(changes, weights, ways * (offsets + train.slack * behind), noise))
        tries.append(_apart(changes, train, offsets, ways, noise))
    effects, positions = (
        np.stack(parts, axis=1).reshape(-1, *parts[0].shape[1:])
        for parts in zip(*tries, strict=True)
    )
    rows, best = np.arange(len(noise)), _first_greatest(effects.T, noise)
    return Placement(sign * effects[best, rows], changes.origin + positions[best, rows])


def _first_greatest(effects: Array, noise: Array) -> NDArray[np.intp]:
    """Of positions that tie, the first is kept, so that rounding cannot turn the truck around."""
    return np.asarray((effects >= effects.max(axis=-1, keepdims=True) - noise).argmax(axis=-1))


def _candidates(changes: _Changes, weights: Array, offsets: Array) -> tuple[Array, Array]:
    """Every position of the train's origin at which its effect can peak, and the effect there.

    `offsets` has a row to each way. The results are by the start, crest or end of a stretch between
    crossings, then by way, station and stretch.
    """
    shape = len(offsets), len(changes.knots), -1
    crossings = (changes.knots[:, :, None] - offsets[:, None, None]).reshape(shape)
    order = crossings.argsort(kind="stable")
    order += np.arange(0, order.size, order.shape[-1]).reshape(shape)
    crossings = crossings.take(order)
    # From the cubic in an axle's position to its effect as a cubic in the origin's.
    units = np.tile(weights[:, None, None] * np.eye(4), (len(offsets), 1, 1, 1))
    moved = shifted(units, offsets[..., None]).transpose(3, 0, 2, 1)
    each = changes.cubics.reshape(-1, 4) @ np.ascontiguousarray(moved)
    d, c, b, a = each.reshape(4, -1).take(order[..., :-1], axis=1).cumsum(axis=-1)
    origins = np.empty((3, *a.shape))
    origins[0], origins[2] = crossings[..., :-1], crossings[..., 1:]
    with np.errstate(all="ignore"):  # a cubic with no crest gives some other point of the stretch
        root = np.sqrt(np.abs(b * b - 3 * a * c)) + np.abs(b)
        crest = np.where(b > 0, root / (-3 * a), c / root)
    np.fmin(np.fmax(crest, origins[0]), origins[2], out=origins[1])
    effects = a * origins
    for coefficient in (b, c):
        effects += coefficient
        effects *= origins
    effects += d
    return origins, effects


def _rigid(changes: _Changes, weights: Array, offsets: Array, noise: Array) -> tuple[Array, Array]:
    """By way and station: the effect, and the axles' positions."""
    origins, effects = _candidates(changes, weights, offsets)
    way, row = np.indices((len(offsets), len(noise)), sparse=True)
    stretch = _first_greatest(effects.max(axis=0), noise)
    best = effects[:, way, row, stretch].argmax(axis=0), way, row, stretch
    return effects[best], origins[best][..., None] + offsets[:, None]


def _apart(
    changes: _Changes, train: Train, offsets: Array, ways: Array, noise: Array
) -> tuple[Array, Array]:
    """With the gap strictly inside its range, each half of the train stands at a peak of its own."""
    weights, behind = np.array(train.weights, float), np.arange(len(offsets)) > train.variable
    (front, front_effects), (rear, rear_effects) = (
        _peaks(changes, weights[half], ways * offsets[half], noise) for half in (~behind, behind)
    )
    opened = ways[..., None, None] * (rear[..., None, :] - front[..., None])
    effects = front_effects[..., None] + rear_effects[..., None, :]
    effects = np.where((opened >= 0) & (opened <= train.slack), effects, -1e300)
    way, row = np.indices((len(ways), len(noise)), sparse=True)
    i, j = np.divmod(effects.reshape(*front.shape[:2], -1).argmax(axis=2), rear.shape[2])
    origins = np.where(behind, rear[way, row, j, None], front[way, row, i, None])
    return effects[way, row, i, j], origins + (ways * offsets)[:, None]


def _peaks(changes: _Changes, weights: Array, offsets: Array, noise: Array) -> tuple[Array, Array]:
    """The candidates at which the effect last rose before it falls, padded with others to one length."""
    origins, effects = (
        values.transpose(1, 2, 3, 0).reshape(len(offsets) * len(noise), -1)
        for values in _candidates(changes, weights, offsets)
    )
    rise = np.diff(effects, prepend=-np.inf, append=-np.inf)
    row, place = np.nonzero(np.abs(rise) > np.tile(noise, (len(offsets), 1)))
    rising = rise[row, place] > 0
    turns = np.flatnonzero(rising[:-1] & ~rising[1:])
    row, place = row[turns], place[turns]
    count = np.arange(len(row)) - row.searchsorted(row)  # of the peaks before it in its row
    kept = np.zeros((len(rise), count.max() + 1), np.intp)
    kept[row, count] = place
    shape, rows = (len(offsets), len(noise), -1), np.arange(len(rise))[:, None]
    return origins[rows, kept].reshape(shape), effects[rows, kept].reshape(shape)
