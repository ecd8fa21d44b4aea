"""What a slice of the solid is made of. Moduli may be in any one unit."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from calc.mechanics import polygons
from calc.mechanics.beams import Array
from calc.mechanics.polygons import Shape


class Concrete(NamedTuple):
    shape: Shape
    modulus: float


class Bar(NamedTuple):
    x: float
    y: float
    stiffness: float  # EA, less that of any concrete that it displaces


class Section(NamedTuple):
    concrete: tuple[Concrete, ...]  # all that there is but for the spall's own area
    filling: float  # the modulus of that area, or 0 if it is empty
    bonded: tuple[Bar, ...] = ()
    ties: tuple[Bar, ...] = ()  # unbonded over the spall

    def rigidity(self, spall: Shape) -> Array:
        """Under plane sections: the force and its moments, from the three terms of a plane of strain."""
        concrete = sum(
            E * area_matrix(shape) for shape, E in (*self.concrete, (spall, self.filling))
        )
        return np.asarray(concrete + bar_matrix([*self.bonded, *self.ties]))


def plane_terms(points: Array) -> Array:
    """1, x and y, for each point."""
    return np.column_stack([np.ones(len(points)), points])


def area_matrix(shape: Shape) -> Array:
    """The integrals of the products of 1, x and y."""
    own = polygons.moments(shape)
    centroid = np.array([1, own.x, own.y])
    about_centroid = np.array([[0, 0, 0], [0, own.Iy, own.Ixy], [0, own.Ixy, own.Ix]])
    return np.asarray(own.area * np.outer(centroid, centroid) + about_centroid)


def bar_matrix(bars: Sequence[Bar]) -> Array:
    table = np.reshape(bars, (-1, 3))
    terms = plane_terms(table[:, :2])
    return np.asarray(terms.T @ (table[:, 2:] * terms))
