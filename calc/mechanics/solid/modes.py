"""The few shapes in which a spalled section deforms: in its own plane, and by warping.

The grid's functions are many. Loads that vary along the prism as waves, from a few inches long to many
depths, show which sums of them the section really takes, sound or spalled. Only those are kept.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from calc.mechanics.beams import Array

POISSON = 0.2
LAMBDA = POISSON / ((1 + POISSON) * (1 - 2 * POISSON))  # Lamé's constants, for a unit modulus
MU = 1 / (2 + 2 * POISSON)
X, Y, VALUE = range(3)  # the kinds of a function
_IN_PLANE, _WARPING = 36, 30  # modes that are kept, beyond those of plane sections


class Stiffness(NamedTuple):
    """Of a section, between its displacement u in its plane and w along z, and their slopes in z."""

    uu: Array
    du_du: Array
    ww: Array
    dw_dw: Array
    u_dw: Array
    du_w: Array

    @classmethod
    def of(cls, products: Array) -> Stiffness:
        """From the integrals of a grid's functions, times the modulus. u has all of x, and then of y."""
        P, shear, none = products, MU * (products[X, X] + products[Y, Y]), 0 * products[X, X]
        uu = [[LAMBDA * P[i, j] + MU * P[j, i] + (i == j) * shear for j in (X, Y)] for i in (X, Y)]
        mass = P[VALUE, VALUE]
        return cls(
            np.block(uu),
            MU * np.block([[mass, none], [none, mass]]),
            shear,
            (LAMBDA + 2 * MU) * mass,
            LAMBDA * np.vstack([P[X, VALUE], P[Y, VALUE]]),
            MU * np.vstack([P[VALUE, X], P[VALUE, Y]]),
        )

    def in_modes(self, u: Array, w: Array) -> Stiffness:
        sides = (u, u), (u, u), (w, w), (w, w), (u, w), (u, w)
        return Stiffness(
            *(left.T @ own @ right for own, (left, right) in zip(self, sides, strict=True))
        )

    def under_wave(self, k: float, loads: Array) -> tuple[Array, Array]:
        """u cos kz and w sin kz, under axial loads that vary as sin kz. Each has a unit of energy."""
        coupling = k * (self.u_dw - self.du_w)
        matrix = np.block(
            [[self.uu + k**2 * self.du_du, coupling], [coupling.T, self.ww + k**2 * self.dw_dw]]
        )
        size = len(self.uu)
        moved = np.linalg.solve(matrix, np.vstack([np.zeros((size, loads.shape[1])), loads]))
        moved /= np.sqrt((moved[size:] * loads).sum(axis=0))
        return moved[:size], moved[size:]


def modes(
    sound: Stiffness, spalled: Stiffness, loads: Array, plane: Array, waves: Array, fineness: float
) -> tuple[Array, Array]:
    """Of u and of w, as columns. `plane` is the grid's 1, x, y, x², xy and y². The first six
    `loads` are on the spall's area; the spalled section takes the stress that they cause instead.

    The modes of plane sections come first: for u, sliding and spinning, and the three of Poisson's effect.
    """
    one, x, y, xx, xy, yy = plane.T
    in_plane = [(one, 0 * x), (0 * x, one), (-y, x), (x, y), (xx - yy, 2 * xy), (2 * xy, yy - xx)]
    u, w = list[Array](), list[Array]()
    for k in waves:
        whole = sound.under_wave(k, loads)
        cut = spalled.under_wave(k, spalled.dw_dw @ whole[1][:, :6])
        u, w = [*u, whole[0], cut[0]], [*w, whole[1], cut[1]]
    k = np.sqrt(waves[0] * waves[-1])
    return (
        _principal(
            np.transpose([*map(np.concatenate, in_plane)]),
            np.hstack(u),
            sound.uu + k**2 * sound.du_du,
            int(_IN_PLANE * fineness),
        ),
        _principal(
            plane[:, :3], np.hstack(w), sound.ww + k**2 * sound.dw_dw, int(_WARPING * fineness)
        ),
    )


def _principal(exact: Array, shapes: Array, measure: Array, count: int) -> Array:
    """The `exact` shapes, and then the `count` that best make up the others, all orthonormal."""
    exact = exact @ np.linalg.inv(np.linalg.cholesky(exact.T @ measure @ exact)).T
    for _ in range(2):
        shapes = shapes - exact @ (exact.T @ measure @ shapes)
    squares, mixes = np.linalg.eigh(shapes.T @ measure @ shapes)
    kept = np.flatnonzero(squares > 1e-10 * squares[-1])[-count:]
    return np.hstack([exact, shapes @ (mixes[:, kept] / np.sqrt(squares[kept]))])
