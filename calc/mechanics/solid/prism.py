"""Half of a long prism with a square-ended spall, as a solid. Stress is positive in compression.

z runs from the middle of the spall, which is a plane of symmetry. An element is a whole slice of the
prism, so its stiffness is made of a few matrices over the section, and a few numbers along z. The slices
are condensed onto the spall's end: those beyond it once, and those within it for each section.
"""

from __future__ import annotations

import math
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from calc.mechanics.beams import Array
from calc.mechanics.polygons import Point
from calc.mechanics.roots import SolverError
from calc.mechanics.solid.grid import steps_in
from calc.mechanics.solid.mesh import Outline, meshed
from calc.mechanics.solid.sections import Bar, Section, area_matrix, bar_matrix, plane_terms
from calc.mechanics.solid.slices import SYMMETRIC, Chain, Slice

TAIL = 8  # depths of sound girder beyond the spall
MOMENT, RELEASED, ANCHORED = 0, slice(1, 4), 4  # the places of the unit loads
_GROWTH = 2.5  # of one slice's length over the last
_UNBALANCED = 0.005  # of a load: more than this is a failure


class Prism(NamedTuple):
    """All that is the same at every stage."""

    outline: Outline
    sound: Section
    displaced: tuple[Bar, ...]  # the area of the spall that steel takes up
    transfer_length: float

    def lengthening(self, length: float, first: float) -> list[float]:
        """From 0 to `length`, in steps that grow."""
        count = math.log(1 + length / first * (_GROWTH - 1), _GROWTH)
        places = _GROWTH ** np.linspace(0, count, steps_in(count * self.outline.fineness) + 1) - 1
        return [*length * places / places[-1]]


@lru_cache(maxsize=8)
def tail(prism: Prism) -> Chain:
    """The sound girder beyond the spall, from its far end."""
    outline, l_t = prism.outline, prism.transfer_length
    rest = max(TAIL * outline.girder.bounds[3], 2 * l_t) - l_t
    places = prism.lengthening(l_t, outline.size)
    places += [l_t + z for z in prism.lengthening(rest, l_t)[1:]]
    slices = [Slice(*ends) for ends in pairwise(outline.half_length + np.array(places[::-1]))]
    return Chain(meshed(outline).stiffness(prism.sound), slices)


class Solution:
    """The displacements under unit loads, of which any load is a sum. In their order, the loads are:

    a moment; a plane of stress that the spall's area lets go at its end, in its three terms; and a force
    at each of some `anchors`, which passes evenly into the concrete over the transfer length.
    """

    def __init__(self, prism: Prism, section: Section, anchors: tuple[Point, ...]) -> None:
        self.prism, self.anchors = prism, np.reshape(anchors, (-1, 2))
        outline, a = prism.outline, prism.outline.half_length
        self.mesh = mesh = meshed(outline)
        places = [a - z for z in prism.lengthening(a, outline.size)[::-1]]
        slices = [
            Slice(0.0, places[1], SYMMETRIC),
            *(Slice(*ends) for ends in pairwise(places[1:])),
        ]
        within, beyond = Chain(mesh.stiffness(section), slices), tail(prism)

        warps, (ties, tie_forces) = mesh.w.shape[1], mesh.bars(section.ties)
        stiffness = beyond.stiffness + within.stiffness
        stiffness[-warps:, -warps:] += ties / a
        # Springs against sliding sideways and spinning carry no force, as every load is axial.
        stiffness[range(3), range(3)] += stiffness.diagonal().mean()
        kept, at_end = beyond.condensed(self._loads(beyond))
        moved = np.asarray(np.linalg.solve(stiffness, at_end), float)

        # Each of these is for the spall, and then for the girder beyond it.
        self._rigidities = [own.rigidity(outline.spall) for own in (section, prism.sound)]
        self._strains = within.strains(moved), beyond.strains(moved, kept)
        self.unknowns = len(stiffness) * (2 * (len(slices) + len(beyond.slices)) + 1)

        middle, moduli = (
            self._strains[0][1][0],
            [*(E for _, E in section.concrete), section.filling],
        )
        concrete = np.array(moduli)[:, None, None] * mesh.stress_moments @ middle
        steel = mesh.bars(section.bonded)[1] @ middle[-warps:] + tie_forces @ moved[-warps:] / a
        # At the middle: by each concrete, the filling and the steel; the force and its moments; and load.
        self.forces = np.array([*concrete, steel])
        scale, applied = np.array([[outline.girder.bounds[3]], [1], [1]]), self.resultants(0.0)
        left, whole = (
            np.abs(scale * of).max(axis=0) for of in (self.forces.sum(0) - applied, applied)
        )
        if not (left <= _UNBALANCED * whole).all():
            raise SolverError("the stresses of the solid model do not balance its loads")

    def _loads(self, beyond: Chain) -> Array:
        """By slice, function along it, mode and load."""
        mesh, prism, outline = self.mesh, self.prism, self.prism.outline
        loads = np.zeros(
            (len(beyond.slices), 3, len(beyond.stiffness), ANCHORED + len(self.anchors))
        )
        axial = loads[:, :, -mesh.w.shape[1] :]
        moduli = [*(E for _, E in prism.sound.concrete), prism.sound.filling]
        whole = np.tensordot(moduli, mesh.moments, 1) + mesh.bars(prism.sound.bonded)[1]
        axial[0, 0, :, MOMENT] = (
            np.linalg.solve(prism.sound.rigidity(outline.spall), [0, 0, 1]) @ whole
        )
        axial[-1, -1, :, RELEASED] = (mesh.moments[-1] - mesh.bars(prism.displaced)[1]).T
        at_anchors = mesh.warping(self.anchors).T / prism.transfer_length
        for own, of in zip(axial, beyond.slices, strict=True):
            if of.start - outline.half_length < prism.transfer_length + 1e-6:
                own[..., ANCHORED:] = np.multiply.outer(of.areas, at_anchors)
        return loads

    def resultants(self, z: float) -> Array:
        """By statics: the force on a section, and its moments about x = 0 and y = 0, by load."""
        prism, past = self.prism, z - self.prism.outline.half_length
        released = (area_matrix(prism.outline.spall) - bar_matrix(prism.displaced)) * (past <= 0)
        anchored = plane_terms(self.anchors).T * min(max(1 - past / prism.transfer_length, 0), 1)
        return np.column_stack([[0, 0, 1], released, anchored])

    def departures(self, loads: Array, points: Array, beyond: bool = False) -> tuple[Array, Array]:
        """Some stations in the spall, or `beyond` it. And, under so much of each unit load, the solid's
        f/E less that of plane sections, by point and station.
        """
        stations, strains = self._strains[beyond]
        forces = np.transpose([self.resultants(z) @ loads for z in stations])
        plane = plane_terms(points) @ np.linalg.solve(self._rigidities[beyond], forces)
        return stations, self.mesh.stresses(points) @ (strains @ loads).T - plane


solution = lru_cache(maxsize=256)(Solution)
