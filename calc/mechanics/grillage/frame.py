"""A plane grid of members in bending and torsion, factorized once for any number of loads.

Each node has three unknowns: its deflection, downward, and that deflection's slopes along x and y.
"""

from __future__ import annotations

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from calc.mechanics.beams import Array
from calc.mechanics.roots import SolverError

Indices: TypeAlias = NDArray[np.intp]
_LEAST_PIVOT = 1e-11  # of a matrix whose diagonal is 1


class MechanismError(SolverError):
    """Some part of a deck can move with nothing to resist it."""


def member_matrices(first: Array, second: Array, EI: Array, GJ: Array) -> Array:
    """The stiffness of straight members between two lists of points, as (members, 6, 6)."""
    L = np.hypot(*(second - first).T)
    (cos, sin), local = (second - first).T / L, np.zeros((len(L), 6, 6))
    one = np.ones_like(L)
    bending = np.array(
        [
            [12 * one, 6 * L, -12 * one, 6 * L],
            [6 * L, 4 * L**2, -6 * L, 2 * L**2],
            [-12 * one, -6 * L, 12 * one, -6 * L],
            [6 * L, 2 * L**2, -6 * L, 4 * L**2],
        ]
    )
    bent, twisted = np.array([0, 1, 3, 4]), np.array([2, 5])
    local[:, bent[:, None], bent] = (bending * EI / L**3).transpose(2, 0, 1)
    local[:, twisted[:, None], twisted] = (GJ / L)[:, None, None] * np.array([[1, -1], [-1, 1]])
    turn = np.zeros_like(local)
    for end in (0, 3):
        turn[:, end, end] = 1
        turn[:, end + 1, end + 1] = turn[:, end + 2, end + 2] = cos
        turn[:, end + 1, end + 2], turn[:, end + 2, end + 1] = sin, -sin
    return np.asarray(turn.transpose(0, 2, 1) @ local @ turn)


def key_matrices(left: Array, right: Array, EI: Array) -> Array:
    """Members along y that are hinged `left` from their first node and `right` from their second."""
    one, zero = np.ones_like(left), np.zeros_like(left)
    gap = np.column_stack([one, zero, left, -one, zero, right])
    return np.asarray(
        (3 * EI / (left**3 + right**3))[:, None, None] * gap[:, :, None] * gap[:, None, :]
    )


class Frame:
    """`ends` has each member's two nodes, and `held` the unknowns that supports keep at zero."""

    def __init__(self, nodes: int, ends: Indices, matrices: Array, held: Indices) -> None:
        from scipy import sparse  # it is slow to import, and most cases need no grillage
        from scipy.sparse.linalg import splu

        self.size, self.matrices = 3 * nodes, matrices
        self.unknowns = (3 * ends[:, :, None] + np.arange(3)).reshape(-1, 6)
        rows, columns = np.repeat(self.unknowns, 6, axis=1), np.tile(self.unknowns, 6)
        self._whole = sparse.csc_array(
            (matrices.ravel(), (rows.ravel(), columns.ravel())), (self.size, self.size)
        )
        self._free = np.setdiff1d(np.arange(self.size), held)
        free = self._whole[self._free][:, self._free]
        fault = MechanismError(
            "The deck is a mechanism: some part of the grillage is free to move or to turn."
        )
        if (diagonal := free.diagonal()).min() <= 0:
            raise fault
        self._scale = diagonal**-0.5
        scaled = sparse.csc_array(free * self._scale[:, None] * self._scale)
        try:
            self._factors = splu(scaled, "MMD_AT_PLUS_A", 0.0, options={"SymmetricMode": True})
        except RuntimeError:
            raise fault from None
        if self._factors.U.diagonal().min() < _LEAST_PIVOT:
            raise fault

    def solve(self, loads: Array) -> Array:
        """The movements under each row of `loads`. By reciprocity, a response's row gives its
        influence surface.
        """
        found = np.zeros_like(loads)
        found[:, self._free] = (
            self._factors.solve((loads[:, self._free] * self._scale).T).T * self._scale
        )
        return found

    def end_force(self, member: int, which: int) -> Array:
        """The row that turns movements into one of the six forces on a member's ends."""
        row = np.zeros(self.size)
        row[self.unknowns[member]] = self.matrices[member, which]
        return row

    def end_forces(self, movements: Array) -> Array:
        """On every member, as (members, 6)."""
        return np.asarray((self.matrices @ movements[self.unknowns][:, :, None])[:, :, 0])

    def reactions(self, movements: Array, loads: Array) -> Array:
        """Upward, at each node."""
        return np.asarray(loads - self._whole @ movements)[::3]
