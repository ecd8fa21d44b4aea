"""Exact influence lines of a beam on rigid supports. Each span is prismatic.

An influence line is a cubic between supports and the station, so it is held as cubics and never
sampled. One object holds the lines of many stations, so that an envelope is one pass of numpy.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array: TypeAlias = NDArray[np.float64]


def polynomial(cubics: Array, u: Array) -> Array:
    """The cubics, whose last axis holds the coefficients from the constant up, at `u`."""
    return cubics[..., 0] + u * (cubics[..., 1] + u * (cubics[..., 2] + u * cubics[..., 3]))


def shifted(cubics: Array, by: Array) -> Array:
    """The same cubics about an origin that is `by` further on."""
    moved = cubics.copy(order="K")
    for lowest in range(3):  # synthetic division, three times over
        for power in range(2, lowest - 1, -1):
            moved[..., power] += by * moved[..., power + 1]
    return moved


def quadratic_roots(c: Array, b: Array, a: Array, length: Array) -> Array:
    """Both roots of c + b u + a u² on a new first axis. One outside 0 to `length` becomes 0."""
    with np.errstate(all="ignore"):
        q = -(b + np.copysign(np.sqrt(b * b - 4 * a * c), b)) / 2
        roots = np.array([q / a, c / q])
    return np.where((roots > 0) & (roots < length), roots, 0.0)


@dataclass(frozen=True, eq=False)
class Lines:
    """Piecewise cubics, a row to each station. They are zero off the beam."""

    knots: Array  # (stations, pieces + 1)
    cubics: Array  # (stations, pieces, 4), each about its own left knot

    def pieces(self, positions: Array) -> NDArray[np.intp]:
        """Which piece each of a station's positions is on, as a column of `_table`."""
        rows, knots = self.knots.shape
        past = positions.reshape(rows, -1) >= self.knots.T[..., None]
        passed = past.view(np.uint8).sum(axis=0, dtype=np.min_scalar_type(knots))
        return np.reshape(passed + (knots + 1) * np.arange(rows)[:, None], positions.shape)

    @cached_property
    def _table(self) -> Array:
        """A column to each piece: its coefficients, then its left knot. Zeros lie off each end.

        What is taken from it has each coefficient together in memory, which is twice as quick.
        """
        table = np.zeros((5, len(self.knots), self.knots.shape[1] + 1))
        table[:4, :, 1:-1], table[4, :, 1:] = self.cubics.transpose(2, 0, 1), self.knots
        return table.reshape(5, -1)

    def ordinates(self, positions: ArrayLike) -> Array:
        """A row of ordinates to each station, at the same positions."""
        return self.each_at(np.tile(np.asarray(positions, float), (len(self.knots), 1)))

    def each_at(self, positions: Array, pieces: NDArray[np.intp] | None = None) -> Array:
        """Each station's ordinates, at its own row of positions, whose `pieces` may be known."""
        pieces = self.pieces(positions) if pieces is None else pieces
        *lower, found, knot = (row.take(pieces) for row in self._table)
        u = positions - knot
        for coefficient in reversed(lower):
            found *= u
            found += coefficient
        return np.asarray(found)

    def between(self, start: float, end: float) -> Lines:
        """Only the pieces that reach between two stations."""
        kept = np.flatnonzero(
            ((self.knots[:, 1:] > start) & (self.knots[:, :-1] < end)).any(axis=0)
        )
        first, last = kept[0], kept[-1] + 1
        return Lines(self.knots[:, first : last + 1], self.cubics[:, first:last])

    def on(self, knots: Array) -> Lines:
        """The same lines, cut at other knots, which must include every change of cubic."""
        pieces = self.pieces((knots[:, :-1] + knots[:, 1:]) / 2)
        found = self._table.take(pieces, axis=1).transpose(1, 2, 0)
        return Lines(knots, shifted(found[..., :4], knots[:, :-1] - found[..., 4]))

    @cached_property
    def areas(self) -> Array:
        """The area under each piece."""
        length = np.diff(self.knots)
        return length * polynomial(self.cubics / [1, 2, 3, 4], length)

    def area_between(self, start: float, end: float) -> Array:
        """Under each line, between two stations."""
        cuts = np.clip([start, end], self.knots[:, :1], self.knots[:, -1:])
        cut = self.on(np.sort(np.column_stack([self.knots, cuts])))
        middles = (cut.knots[:, :-1] + cut.knots[:, 1:]) / 2
        return np.asarray((cut.areas * ((start < middles) & (middles < end))).sum(axis=1))

    def part(self, sign: int) -> Lines:
        """Only the positive or the negative part. No piece changes sign, by construction."""
        return Lines(self.knots, self.cubics * (sign * self.areas > 0)[..., None])


class Beam:
    """Continuous over all of its spans. `start` is the station of its first support.

    `stiffness` is each span's EI, over that for which deflections and restraint are wanted.
    """

    def __init__(
        self, spans: Sequence[float], start: float = 0.0, stiffness: Sequence[float] = ()
    ) -> None:
        self.spans = np.array(spans, float)
        self.stiffness = np.array(stiffness or [1.0] * len(spans), float)
        self.key = tuple(map(float, spans)), float(start), tuple(stiffness)  # which makes it again
        self.supports = start + np.concatenate([[0.0], np.cumsum(self.spans)])

    def span_of(self, stations: ArrayLike) -> NDArray[np.intp]:
        return np.asarray(self.supports[1:-1].searchsorted(np.asarray(stations), side="right"))

    @cached_property
    def _support_cubics(self) -> Array:
        """(support, span, 4): each support's moment for a unit load in each span."""
        L, count = self.spans, len(self.spans)
        zero, span = np.zeros(count), np.arange(count)
        # Clapeyron's three-moment equation, with its load terms as cubics in the load's position.
        loads = np.zeros((count + 1, count, 4))
        loads[span, span] = np.stack([zero, -2 * L, zero + 3, -1 / L], axis=-1)
        loads[span + 1, span] = np.stack([zero, -L, zero, 1 / L], axis=-1)
        loads /= self.stiffness[:, None]
        return self._three_moments(loads.reshape(count + 1, -1)).reshape(loads.shape)

    def _three_moments(self, loads: Array) -> Array:
        """The moment at each support, from the load terms at each."""
        L, moments = self.spans / self.stiffness, np.zeros_like(loads)
        if len(L) > 1:
            matrix = np.diag(2 * (L[:-1] + L[1:])) + np.diag(L[1:-1], 1) + np.diag(L[1:-1], -1)
            moments[1:-1] = np.linalg.solve(matrix, loads[1:-1])
        return moments

    @property
    def restraint(self) -> Array:
        """The sagging moment at each support when every span would hog freely to a unit curvature."""
        L = np.pad(self.spans, 1)
        return self._three_moments(3 * (L[:-1] + L[1:]))

    def support_moment(self, support: int) -> Lines:
        return Lines(self.supports[None, :], self._support_cubics[support][None])

    def simple_moment(self, stations: ArrayLike) -> Lines:
        """The moment at each station if its span were simply supported."""
        x = np.atleast_1d(np.asarray(stations, float))
        span = self.span_of(x)
        left, L = self.supports[span], self.spans[span]
        xi = (x - left) / L
        cubics = np.zeros((len(x), 2, 4))
        cubics[:, 0, 1], cubics[:, 1, 0], cubics[:, 1, 1] = 1 - xi, (x - left) * (1 - xi), -xi
        return Lines(np.stack([left, x, left + L], axis=-1), cubics)

    def moment(self, stations: ArrayLike) -> Lines:
        """Sagging is positive. The lines have a knot wherever they change sign."""
        simple = self.simple_moment(stations)
        if len(self.spans) == 1:
            return simple
        left, x, right = simple.knots.T
        span, rows, xi = self.span_of(x), np.arange(len(x)), (x - left) / (right - left)
        lines = self._restrained(simple, 1 - xi, xi)

        # Only the station's own span can change sign. Each side of it is zero at its support, so
        # the other zeros are those of a quadratic, taken from that support.
        near = lines.cubics[rows, span]
        far = shifted(lines.cubics[rows, span + 1], right - x)
        from_left = quadratic_roots(near[:, 1], near[:, 2], near[:, 3], x - left).max(axis=0)
        from_right = quadratic_roots(far[:, 1], -far[:, 2], far[:, 3], right - x).max(axis=0)
        return lines.on(
            np.sort(np.column_stack([lines.knots, left + from_left, right - from_right]))
        )

    def shear(self, stations: ArrayLike) -> Lines:
        """Positive where the moment grows. It jumps by 1 at the station, and no piece changes sign."""
        left, x, right = (knots := self.simple_moment(stations).knots).T
        L = right - left
        cubics = np.zeros((len(x), 2, 4))
        cubics[:, :, 1], cubics[:, 1, 0] = -1 / L[:, None], (right - x) / L
        return self._restrained(Lines(knots, cubics), -1 / L, 1 / L)

    def deflection(self, stations: ArrayLike) -> Lines:
        """Downward, times EI."""
        left, at, right = (knots := self.simple_moment(stations).knots).T
        L, x, zero = right - left, at - left, 0 * at
        # Maxwell's reciprocal theorem: the simple span's own shape under a load at the station.
        near = np.stack([zero, (L - x) * x * (2 * L - x), zero, x - L], axis=-1)
        far = shifted(np.stack([zero, -x * (L * L - x * x), zero, x], axis=-1), x - L)
        simple = Lines(knots, np.stack([near, far], axis=1) / (6 * L[:, None, None]))
        return self._restrained(simple, near[:, 1] / (6 * L), x * (L * L - x * x) / (6 * L))

    def _restrained(self, simple: Lines, left: Array, right: Array) -> Lines:
        """A simple span's lines, plus so much of the moment at each of its two supports."""
        if len(self.spans) == 1:
            return simple
        x = simple.knots[:, 1]
        span, supports = self.span_of(x), np.tile(self.supports, (len(x), 1))
        ends = self._support_cubics[span], self._support_cubics[span + 1]
        restraint = Lines(supports, left[:, None, None] * ends[0] + right[:, None, None] * ends[1])
        knots = np.sort(np.column_stack([supports, x]))
        return Lines(knots, restraint.on(knots).cubics + simple.on(knots).cubics)


class Hinged(Beam):
    """A continuous beam with one hinge, which must have a pier beside it.

    The hinge kinks the beam until the moment there is gone. A kink's moments are straight between supports.
    """

    def __init__(
        self,
        spans: Sequence[float],
        hinge: float,
        start: float = 0.0,
        stiffness: Sequence[float] = (),
    ) -> None:
        super().__init__(spans, start, stiffness)
        self.hinge, span = hinge, int(self.span_of(hinge))
        share, kink = (hinge - self.supports[span]) / self.spans[span], np.zeros(len(spans) + 1)
        kink[span : span + 2] = 1 - share, share
        moments = self._three_moments(kink)
        self._kink = moments / np.interp(hinge, self.supports, moments)

    def moment(self, stations: ArrayLike) -> Lines:
        x = np.atleast_1d(np.asarray(stations, float))
        return self._released(super().moment(x), x, np.interp(x, self.supports, self._kink))

    def shear(self, stations: ArrayLike) -> Lines:
        x = np.atleast_1d(np.asarray(stations, float))
        return self._released(
            super().shear(x), x, (np.diff(self._kink) / self.spans)[self.span_of(x)]
        )

    def _released(self, whole: Lines, x: Array, share: Array) -> Lines:
        at_hinge = super().moment(np.full_like(x, self.hinge))
        knots = np.sort(np.column_stack([whole.knots, np.full_like(x, self.hinge)]))
        cubics = whole.on(knots).cubics - share[:, None, None] * at_hinge.on(knots).cubics
        return Lines(
            knots, np.where(np.abs(cubics) * self.spans.max() ** np.arange(4) < 1e-9, 0, cubics)
        )
