"""A deck as a grillage: a line of members for each girder, and cross members square to them.

x runs along the bridge and y to the right. Supports hold the girders up. A member along each
line of supports keeps that line straight, and leaves the deck free to turn about it.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from calc.mechanics.beams import Array
from calc.mechanics.grillage.frame import Frame, Indices, key_matrices, member_matrices

DIVISIONS = 16  # of a span, at the least
_STEADYING = 1e-4
_SAME = 1.5  # nodes that would be closer are one


class Weakening(NamedTuple):
    start: float
    end: float
    share: float  # of its stiffness that is left


class GirderLine(NamedTuple):
    supports: Sequence[float]  # x of each
    offsets: Sequence[float]  # y of each
    EI: Sequence[float]  # by span
    GJ: Sequence[float]
    stations: Sequence[float] = ()  # x at which it needs nodes
    weakenings: Sequence[Weakening] = ()

    def offset(self, x: Array | float) -> Array:
        return np.asarray(np.interp(x, self.supports, self.offsets))


class Bay(NamedTuple):
    """What joins two girders, per length of bridge. With no stiffness at all, nothing does."""

    EI: float  # of a slab
    GJ: float
    key_EI: float = 0.0  # of two flanges that are hinged together
    key_at: float | None = None  # as a share of the bay from the left, if the girders are units


class Diaphragm(NamedTuple):
    bay: int
    x: float
    EI: float


class Surface(NamedTuple):
    """A field of movements, as the deflection and the twist of each node."""

    deflection: Array
    twist: Array


class Deck:
    def __init__(
        self,
        lines: Sequence[GirderLine],
        bays: Sequence[Bay],
        diaphragms: Sequence[Diaphragm] = (),
        divisions: int = DIVISIONS,
    ) -> None:
        self.lines, self.bays = lines, bays
        self.cross_lines = _cross_lines(lines, [own.x for own in diaphragms], divisions)
        self.x = [_nodes(line, self.cross_lines) for line in lines]
        self._first = np.cumsum([0, *map(len, self.x)])
        self.points = np.vstack(
            [np.column_stack([x, line.offset(x)]) for x, line in zip(self.x, lines, strict=True)]
        )
        parts = [self._girder(number) for number in range(len(lines))]
        parts += [self._slab(number, diaphragms) for number in range(len(bays))]
        self.supports = [self.nodes_at(number, line.supports) for number, line in enumerate(lines)]
        parts.append(self._along_supports())
        self.ends, held = np.vstack([ends for ends, _ in parts]), 3 * np.concatenate(self.supports)
        self.frame = Frame(
            len(self.points), self.ends, np.concatenate([own for _, own in parts]), held
        )
        # All the lines end to end, so that one interpolation serves them.
        self._apart = (np.ptp(self.points[:, 0]) + 1) * np.arange(len(lines))[:, None]
        self._along = np.concatenate(
            [x + shift for x, shift in zip(self.x, self._apart, strict=True)]
        )
        self._limits = np.array([[x[0], x[-1]] for x in self.x])

    def nodes_at(self, line: int, x: Sequence[float] | Array) -> Indices:
        """The nearest."""
        return np.asarray(
            self._first[line] + np.abs(np.subtract.outer(x, self.x[line])).argmin(axis=1)
        )

    def node(self, line: int, x: float) -> int:
        return int(self.nodes_at(line, [x])[0])

    def _girder(self, number: int) -> tuple[Indices, Array]:
        line, x = self.lines[number], self.x[number]
        middles, nodes = (x[:-1] + x[1:]) / 2, self._first[number] + np.arange(len(x) - 1)
        span, left = np.searchsorted(line.supports, middles) - 1, np.ones_like(middles)
        for start, end, share in line.weakenings:
            left = np.where((start < middles) & (middles < end), np.minimum(left, share), left)
        EI, GJ = (left * np.array(values)[span] for values in (line.EI, line.GJ))
        return np.column_stack([nodes, nodes + 1]), member_matrices(
            self.points[nodes], self.points[nodes + 1], EI, GJ
        )

    def _slab(self, number: int, diaphragms: Sequence[Diaphragm]) -> tuple[Indices, Array]:
        """Each cross member stands for the deck halfway to the next. On a skew, the last takes the corner."""
        bay, (left, right) = self.bays[number], self.x[number : number + 2]
        start, end = max(left[0], right[0]), min(left[-1], right[-1])
        x = self.cross_lines[
            (start - _SAME <= self.cross_lines) & (self.cross_lines <= end + _SAME)
        ]
        if not len(x):
            return np.empty((0, 2), np.intp), np.empty((0, 6, 6))
        width = np.diff(
            [(left[0] + right[0]) / 2, *((x[:-1] + x[1:]) / 2), (left[-1] + right[-1]) / 2]
        ).clip(0)
        ends = np.column_stack([self.nodes_at(number, x), self.nodes_at(number + 1, x)])
        first, second = self.points[ends[:, 0]], self.points[ends[:, 1]]
        EI = bay.EI * width
        for own in (own for own in diaphragms if own.bay == number):
            EI[np.abs(x - own.x).argmin()] += own.EI
        matrices = member_matrices(first, second, EI, bay.GJ * width)
        if bay.key_EI and bay.key_at is not None:
            gap = second[:, 1] - first[:, 1]
            matrices += key_matrices(bay.key_at * gap, (1 - bay.key_at) * gap, bay.key_EI * width)
        return ends, matrices

    def _along_supports(self) -> tuple[Indices, Array]:
        """They are as stiff as a girder in bending, and have no torsion."""
        nodes = np.array(self.supports)
        ends = np.column_stack([nodes[:-1].ravel(), nodes[1:].ravel()])
        # Where nothing joins two girders, it only keeps a lone one from rolling over.
        joined = [1.0 if bay.EI or bay.key_EI else _STEADYING for bay in self.bays]
        EI = np.repeat(joined, nodes.shape[1]) * min(min(line.EI) for line in self.lines)
        return ends, member_matrices(self.points[ends[:, 0]], self.points[ends[:, 1]], EI, 0 * EI)

    def across_supports(self, movements: Array, x: float) -> float:
        """The moment that members along the supports carry across a section that cuts them, on a skew."""
        count = (len(self.lines) - 1) * len(self.lines[0].supports)
        forces, at = self.frame.end_forces(movements)[-count:], self.points[self.ends[-count:], 0]
        before = at < x - _SAME
        cut = before & ~before[:, ::-1]
        return float(((forces[:, [1, 4]] - forces[:, [0, 3]] * (x - at)) * cut).sum())

    def _members_at(self, line: int, x: float) -> tuple[int | None, int | None]:
        """Those of a girder that end at the nearest node, and that start there."""
        node = self.node(line, x)
        return (
            node - line - 1 if node > self._first[line] else None,
            node - line if node < self._first[line + 1] - 1 else None,
        )

    def moment(self, line: int, x: float) -> Array:
        """The response for a girder's sagging moment: the mean of the two sides of its node."""
        before, after = self._members_at(line, x)
        rows = [] if before is None else [-self.frame.end_force(before, 4)]
        return np.asarray(
            np.mean(rows + ([] if after is None else [self.frame.end_force(after, 1)]), axis=0)
        )

    def shear(self, line: int, x: float, before: bool) -> Array:
        """The response for its shear on one side of the node. It is positive where the moment grows."""
        member = self._members_at(line, x)[not before]
        assert member is not None
        return -self.frame.end_force(member, 0)

    def deflection(self, line: int, x: float) -> Array:
        row = np.zeros(self.frame.size)
        row[3 * self.node(line, x)] = 1
        return row

    def surfaces(self, responses: Sequence[Array]) -> list[Surface]:
        """Their influence surfaces."""
        return [
            Surface(row[::3].copy(), row[2::3].copy())
            for row in self.frame.solve(np.array(responses))
        ]

    def on_girders(self, surface: Surface, x: Array) -> Array:
        """At a row of `x` for each girder: every girder's deflection, and then every girder's twist."""
        along = x.clip(self._limits[:, :1], self._limits[:, 1:]) + self._apart
        return np.vstack([np.interp(along, self._along, values) for values in surface])

    def across(self, x: float, y: Array) -> Array:
        """The matrix that turns `on_girders` into ordinates at each `y`.

        A slab bends between its girders as a cubic. An overhang, or a unit, turns with its girder.
        """
        offsets, count = np.array([line.offset(x) for line in self.lines]), len(self.lines)
        bay = (np.searchsorted(offsets, y) - 1).clip(0, count - 2)
        width = offsets[bay + 1] - offsets[bay]
        s, rows = (y - offsets[bay]) / width, np.arange(len(y))
        keys = np.array([np.nan if own.key_at is None else own.key_at for own in self.bays])[bay]
        cubic = [
            1 - 3 * s**2 + 2 * s**3,
            width * s * (1 - s) ** 2,
            s**2 * (3 - 2 * s),
            width * s**2 * (s - 1),
        ]
        on_left, on_right = (s < 0) | (s <= keys), (s > 1) | (s > keys)
        rigid = [on_left * 1.0, on_left * width * s, on_right * 1.0, on_right * width * (s - 1)]
        found = np.zeros((len(y), 2 * count))
        for column, bent, turned in zip(
            (bay, count + bay, bay + 1, count + bay + 1), cubic, rigid, strict=True
        ):
            found[rows, column] = np.where(on_left | on_right, turned, bent)
        return found

    def ordinates(self, surface: Surface, x: Array, y: Array) -> Array:
        """Of an influence surface, by `y` and then by `x`."""
        on_girders = self.on_girders(surface, np.tile(x, (len(self.lines), 1)))
        if any(np.ptp(line.offsets) for line in self.lines):  # a splay moves the girders sideways
            each = zip(x, on_girders.T, strict=True)
            return np.column_stack([self.across(at, y) @ own for at, own in each])
        return np.asarray(self.across(float(x[0]), y) @ on_girders)

    def loads(self, x: Array, y: Array, forces: Array) -> Array:
        """On the nodes, from forces at some points."""
        found, count = np.zeros(self.frame.size), len(self.lines)
        for at, offset, force in zip(x, y, forces, strict=True):
            shares = force * self.across(at, np.array([offset]))[0]
            for line, nodes in enumerate(self.x):
                place = np.interp(at, nodes, np.arange(len(nodes)))
                before = min(int(place), len(nodes) - 2)
                for node, part in ((before, 1 + before - place), (before + 1, place - before)):
                    found[3 * (self._first[line] + node) + np.array([0, 2])] += (
                        part * shares[[line, count + line]]
                    )
        return found

    def moments_at(self, movements: Array, x: float) -> Array:
        """Each girder's, about the y axis, just before a cross line."""
        forces, found = self.frame.end_forces(movements), np.zeros(len(self.lines))
        for line, nodes in enumerate(self.x):
            if nodes[0] < x - _SAME and x <= nodes[-1] + _SAME:
                found[line] = -forces[self._members_at(line, x)[0], 4]
        return found

    def released(self, line: int, start: float, end: float, moment: float) -> Array:
        """The movements when a length of a girder lets go of a sagging moment."""
        loads = np.zeros(self.frame.size)
        loads[3 * self.nodes_at(line, [start, end]) + 1] = moment, -moment
        return np.asarray(self.frame.solve(loads[None])[0])

    def slab_moment(self, movements: Array) -> float:
        """The greatest in the deck across the girders, per length of bridge."""
        count = len(self.lines)
        slab = slice(len(self.points) - count, -(count - 1) * len(self.lines[0].supports))
        ends, forces = self.ends[slab], self.frame.end_forces(movements)[slab]
        length = self.points[ends[:, 1], 1] - self.points[ends[:, 0], 1]
        EI = np.array([bay.EI for bay in self.bays])[
            np.searchsorted(self._first, ends[:, 0], "right") - 1
        ]
        width = np.divide(
            self.frame.matrices[slab, 2, 2] * length / 4,
            EI,
            out=np.full(len(EI), np.inf),
            where=EI > 0,
        )
        return float(
            (np.abs(forces[:, [2, 5]]).max(axis=1) / np.maximum(width, _SAME)).max(initial=0)
        )


def _merged(fixed: Sequence[float] | Array, others: Sequence[float] | Array) -> Array:
    """All of the first, and those of the others that are apart from them and from each other."""
    found = [*fixed]
    for x in others:
        if not found or np.abs(np.subtract(found, x)).min() > _SAME:
            found.append(x)
    return np.sort(found)


def _cross_lines(lines: Sequence[GirderLine], wanted: Sequence[float], divisions: int) -> Array:
    """Through every support, and evenly between them."""
    known = _merged([], [*(x for line in lines for x in line.supports), *wanted])
    supports = np.mean([line.supports for line in lines], axis=0)
    found = [*known]
    for start, end in pairwise(known):
        span = np.searchsorted(supports[1:-1], (start + end) / 2)
        parts = int(np.ceil((end - start) * divisions / np.diff(supports)[span] - 0.01))
        found += [*np.linspace(start, end, parts + 1)[1:-1]]
    return np.sort(found)


def _nodes(line: GirderLine, cross_lines: Array) -> Array:
    wanted = np.array(
        [*cross_lines, *line.stations, *(x for own in line.weakenings for x in own[:2])]
    )
    return _merged(
        line.supports, wanted[(line.supports[0] < wanted) & (wanted < line.supports[-1])]
    )
