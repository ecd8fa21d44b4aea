"""A plane pin-jointed truss, by equilibrium alone. Tension is positive, and y is up."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from calc.mechanics.beams import Array
from calc.mechanics.polygons import Point
from calc.mechanics.roots import SolverError


class Joint(NamedTuple):
    name: str
    at: Point
    held: tuple[int, ...] = ()  # the axes, 0 or 1
    load: Point = (0.0, 0.0)


class Truss(NamedTuple):
    joints: Sequence[Joint]
    members: Sequence[tuple[int, int]]

    def run(self, member: int) -> Point:
        (x, y), (u, v) = (self.joints[end].at for end in self.members[member])
        return u - x, v - y

    def meeting(self, joint: int) -> Iterator[tuple[int, int]]:
        """Each member at a joint, with 1 if it starts there and −1 if it ends there."""
        for member, ends in enumerate(self.members):
            if joint in ends:
                yield member, 1 if ends[0] == joint else -1


class Solution(NamedTuple):
    forces: Array
    external: Array  # (joints, 2): loads and reactions together


class TrussError(SolverError):
    """Equilibrium has no answer, or more than one."""


def solve(truss: Truss) -> Solution:
    count = len(truss.members)
    held = [(index, axis) for index, joint in enumerate(truss.joints) for axis in joint.held]
    matrix = np.zeros((len(truss.joints), 2, count + len(held)))
    for member, (start, end) in enumerate(truss.members):
        way = np.array(truss.run(member)) / math.hypot(*truss.run(member))
        matrix[start, :, member], matrix[end, :, member] = way, -way
    for column, (joint, axis) in enumerate(held, count):
        matrix[joint, axis, column] = 1
    square = matrix.reshape(2 * len(truss.joints), -1)
    motions, sizes, _ = np.linalg.svd(square)
    rank = int((sizes > 1e-7 * sizes[0]).sum())
    if rank < len(square):
        moves = np.abs(motions[:, rank:]).reshape(len(truss.joints), -1).max(axis=1) > 1e-6
        loose = ", ".join(
            joint.name for joint, free in zip(truss.joints, moves, strict=True) if free
        )
        raise TrussError(f"the truss is a mechanism: {loose} can move. Add a member or a support")
    if spare := square.shape[1] - rank:
        raise TrussError(
            f"the truss has {spare} more members or supports than equilibrium can solve for. Take as many out"
        )
    loads = np.array([joint.load for joint in truss.joints], float)
    found = np.linalg.solve(square, -loads.ravel())
    found[np.abs(found) < 1e-11 * np.abs(found).max()] = 0
    return Solution(found[:count], loads + matrix[..., count:] @ found[count:])


def least_angle(truss: Truss, forces: Array) -> float:
    """In degrees, between a strut and a tie that meet. It is 90 if none do."""
    angles = [90.0]
    for joint in range(len(truss.joints)):
        for (first, way), (other, its_way) in combinations(truss.meeting(joint), 2):
            if forces[first] * forces[other] < 0:
                turn = way * complex(*truss.run(first)) / (its_way * complex(*truss.run(other)))
                angles.append(abs(float(np.angle(turn, deg=True))))
    return min(angles)
