"""Slices of a prism in a row, condensed one after another onto the last face."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre, polynomial

from calc.mechanics.beams import Array
from calc.mechanics.solid.modes import Stiffness


class Functions:
    """Three polynomials along a slice for u, and three for w. The last of each alone is 1 at its end."""

    def __init__(self, u: list[list[int]], w: list[list[int]], samples: list[float]) -> None:
        self._coefficients = np.transpose([u, w], (2, 0, 1))
        self.samples = np.array(samples)  # where its stress is most accurate

    def at(self, shares: Array) -> Array:
        """By value and slope, u and w, function and place."""
        both = self._coefficients, polynomial.polyder(self._coefficients)
        return np.array([polynomial.polyval(shares, own) for own in both])

    @cached_property
    def products(self) -> Array:
        """Their integrals over a unit length, two at a time."""
        points, weights = legendre.leggauss(6)
        values = self.at((points + 1) / 2)
        return np.asarray(np.einsum("aisz,bjtz,z->aibjst", values, values, weights / 2))


_QUADRATIC = [[1, -1, 0], [0, 1, -1], [0, 1, 0]]
ORDINARY = Functions(_QUADRATIC, _QUADRATIC, [0.2113, 0.7887])
SYMMETRIC = Functions(  # about its start
    [[1, 0, -1, 0, 0, 0], [0, 0, 1, 0, -1, 0], [1, 0, 0, 0, 0, 0]],
    [[0, 1, 0, -1, 0, 0], [0, 0, 0, 1, 0, -1], [0, 1, 0, 0, 0, 0]],
    [0, 0.2, 0.4, 0.6, 0.8],
)


class Slice(NamedTuple):
    start: float
    end: float  # the nearer to the spall's end
    functions: Functions = ORDINARY

    @property
    def areas(self) -> Array:
        """Under each function of an ordinary slice."""
        return np.array([abs(self.end - self.start) / share for share in (2, 6, 2)])

    def stiffness(self, section: Stiffness) -> Array:
        """Its unknowns are in thirds: its first face, its inside, and its last face."""
        length, along, size = self.end - self.start, self.functions.products, len(section.uu)
        found = np.empty((3, size + len(section.ww)) * 2)

        def term(first: tuple[int, int], second: tuple[int, int], matrix: Array) -> Array:
            numbers = along[(*first, *second)] * abs(length) / length ** (first[0] + second[0])
            return np.asarray(numbers[:, None, :, None] * matrix[:, None])

        u, du, w, dw = (0, 0), (1, 0), (0, 1), (1, 1)
        found[:, :size, :, :size] = term(u, u, section.uu) + term(du, du, section.du_du)
        found[:, size:, :, size:] = term(w, w, section.ww) + term(dw, dw, section.dw_dw)
        found[:, :size, :, size:] = term(u, dw, section.u_dw) + term(du, w, section.du_w)
        found[:, size:, :, :size] = found[:, :size, :, size:].transpose(2, 3, 0, 1)
        return found.reshape(3 * found.shape[1], -1)


class Chain:
    def __init__(self, section: Stiffness, slices: Sequence[Slice]) -> None:
        self.slices, self._in_plane = slices, len(section.uu)
        self._steps: list[tuple[Array, Array]] = []
        face = self._in_plane + len(section.ww)
        self.stiffness = np.zeros((face, face))  # of all of them, at the last face
        for matrix in (own.stiffness(section) for own in slices):
            matrix[:face, :face] += self.stiffness
            inner, coupling = matrix[:-face, :-face], matrix[:-face, -face:]
            follows = -np.asarray(np.linalg.solve(inner, coupling))
            self.stiffness = matrix[-face:, -face:] + coupling.T @ follows
            self._steps.append((inner, follows))

    def condensed(self, loads: Array) -> tuple[list[Array], Array]:
        """How each slice moves under `loads` if its last face is held; and the load on the very last."""
        kept, passed = [], np.zeros(())
        for (inner, follows), (first, inside, last) in zip(self._steps, loads, strict=True):
            own = np.vstack([first + passed, inside])
            kept.append(np.linalg.solve(inner, own))
            passed = last + follows.T @ own
        return kept, passed

    def strains(self, last: Array, kept: Sequence[Array] = ()) -> tuple[Array, Array]:
        """Some stations in order; and u and the slope of w at those, by mode and load.

        `last` is how the last face moves.
        """
        found: dict[float, Array] = {}
        for number, (of, (_, follows)) in reversed(
            [*enumerate(zip(self.slices, self._steps, strict=True))]
        ):
            own = follows @ last + (kept[number] if kept else 0)
            moved, last = np.vstack([own, last]).reshape(3, *last.shape), own[: len(last)]
            (u, _), (_, dw) = of.functions.at(shares := of.functions.samples)
            length = of.end - of.start
            in_plane = np.tensordot(u, moved[:, : self._in_plane], (0, 0))
            axial = np.tensordot(dw / length, moved[:, self._in_plane :], (0, 0))
            found |= dict(
                zip(of.start + length * shares, np.hstack([in_plane, axial]), strict=True)
            )
        return np.array(sorted(found)), np.array([found[z] for z in sorted(found)])
