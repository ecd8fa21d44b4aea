"""A spalled girder's cross-section, meshed once for all of its stages."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from calc.mechanics.beams import Array
from calc.mechanics.polygons import Shape
from calc.mechanics.solid.grid import Grid
from calc.mechanics.solid.modes import LAMBDA, MU, VALUE, Stiffness, X, Y, modes
from calc.mechanics.solid.sections import Bar, Concrete, Section, plane_terms

_WAVES = 4  # wavelengths from which the modes are found
_SOFT = 1e-3  # the spall's modulus while they are, so that each goes on smoothly through it
_NO_FILLING = 1e-7  # an empty spall's modulus, so that a shape which moves it alone is not free


class Outline(NamedTuple):
    """All that the mesh depends on."""

    girder: Shape  # before the damage
    spall: Shape
    concrete: tuple[Concrete, ...]  # of the girder that is left, and then of any deck
    steel: tuple[tuple[float, float], ...]  # where forces may be anchored
    half_length: float
    fineness: float

    @property
    def size(self) -> float:
        """Of the cells and the slices at the spall's end, at a fineness of 1."""
        usual = math.sqrt(self.girder.area) / 9
        return max(min(usual, math.sqrt(self.spall.area) / 2, self.half_length / 3.5), usual / 3)


class Mesh:
    def __init__(self, outline: Outline) -> None:
        shapes = [*(part.shape for part in outline.concrete), outline.spall]
        size, fineness = outline.size, outline.fineness
        self.grid = Grid(outline.girder, shapes, outline.spall, size, fineness)
        parts = [*map(self.grid.integrals, shapes)]
        moduli = [part.modulus for part in outline.concrete]
        rest = Stiffness.of(np.tensordot(moduli, [part.products for part in parts[:-1]], 1))
        spall = Stiffness.of(parts[-1].products)

        moments, plane = np.array([part.moments[VALUE] for part in parts]), self.grid.polynomials
        on_spall = parts[-1].products[VALUE, VALUE] @ _about(
            plane, outline.spall.centroid.coords[0]
        )
        places = np.array(outline.steel)
        on_steel = self.grid.at(places)[VALUE].T @ plane_terms(places - places.mean(axis=0) + 0.1)
        waves = np.geomspace(0.5 / size, 1 / outline.girder.bounds[3], round(_WAVES * fineness))
        sound, spalled = (_mixed(rest, spall, share) for share in (moduli[0], _SOFT))
        loads = np.hstack([on_spall, on_steel])
        self.u, self.w = modes(sound, spalled, loads, plane, waves, fineness)

        self._rest, self._spall = rest.in_modes(self.u, self.w), spall.in_modes(self.u, self.w)
        self.moments = moments @ self.w  # of each part's warping, times 1, x and y
        in_plane = np.array([np.hstack([*part.moments[[X, Y]]]) for part in parts]) @ self.u
        self.stress_moments = np.concatenate(
            [LAMBDA * in_plane, (LAMBDA + 2 * MU) * self.moments], -1
        )
        self._stresses = lru_cache(maxsize=16)(self._stresses_at)

    def stiffness(self, section: Section) -> Stiffness:
        concrete = _mixed(self._rest, self._spall, section.filling or _NO_FILLING)
        return concrete._replace(dw_dw=concrete.dw_dw + self.bars(section.bonded)[0])

    def bars(self, bars: Sequence[Bar]) -> tuple[Array, Array]:
        """Their stiffness in the modes of warping; and their force and its moments, by mode."""
        table = np.reshape(bars, (-1, 3))
        warping = self.warping(table[:, :2])
        forces = table[:, 2:] * warping
        return warping.T @ forces, plane_terms(table[:, :2]).T @ forces

    def warping(self, points: Array) -> Array:
        return np.asarray(self.stresses(points)[:, -self.w.shape[1] :] / (LAMBDA + 2 * MU))

    def stresses(self, points: Array) -> Array:
        """By point, f/E from each mode in the plane, and then from the slope of each mode of warping."""
        return self._stresses(np.ascontiguousarray(points, float).tobytes())

    def _stresses_at(self, points: bytes) -> Array:
        slope_x, slope_y, values = self.grid.at(np.frombuffer(points).reshape(-1, 2))
        return np.hstack(
            [LAMBDA * np.hstack([slope_x, slope_y]) @ self.u, (LAMBDA + 2 * MU) * values @ self.w]
        )


def _mixed(rest: Stiffness, spall: Stiffness, filling: float) -> Stiffness:
    return Stiffness(*(own + filling * other for own, other in zip(rest, spall, strict=True)))


def _about(plane: Array, center: tuple[float, ...]) -> Array:
    """The six terms of a quadratic, with x and y measured from another point."""
    (one, x, y, xx, xy, yy), (a, b) = plane.T, center
    squares = (
        xx - 2 * a * x + a * a * one,
        xy - a * y - b * x + a * b * one,
        yy - 2 * b * y + b * b * one,
    )
    return np.column_stack([one, x - a * one, y - b * one, *squares])


meshed = lru_cache(maxsize=8)(Mesh)
