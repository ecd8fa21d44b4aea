"""Half of a spalled girder as a linear-elastic solid, in 18-node quadratic wedges.

z runs along the girder from the middle of the spall, which is a plane of symmetry. A wedge is a
triangle of the section times an interval of z, so each of its integrals is the Kronecker product of
one over the section and one along the girder. Nothing here assumes that sections stay plane.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np
import shapely
from scipy import sparse
from scipy.sparse.linalg import splu
from skfem import Basis, BilinearForm, ElementLineP2, ElementTriP2, LinearForm, MeshLine
from skfem.models.elasticity import lame_parameters

from validation import section as given
from validation.section import E_DECK, E_GIRDER, E_PATCH, E_STRAND, STRAND_AREA, Before, Section
from validation.triangles import triangulate

POISSON = 0.2
LAMBDA, MU = lame_parameters(1.0, POISSON)  # for a unit modulus
TRANSFER = 60 * given.STRAND_DIAMETER
TAIL = 8  # depths of sound girder beyond the spall
X, Y, Z = range(3)


@dataclass(frozen=True)
class Stresses:
    """At the vertices of one concrete on one section, positive in compression."""

    x: np.ndarray
    y: np.ndarray
    permanent: np.ndarray
    live: np.ndarray


def _integral(basis: Basis, test: int | None, trial: int | None) -> sparse.csr_matrix:
    """Of the product of two shape functions, each differentiated along its axis, if it has one."""

    @BilinearForm
    def form(u: np.ndarray, v: np.ndarray, _: object) -> np.ndarray:
        return (v if test is None else v.grad[test]) * (u if trial is None else u.grad[trial])

    return form.assemble(basis)


def _concrete(across: Basis, along: Basis, modulus: float) -> sparse.csr_matrix:
    """The stiffness of a prism, with all of u_x first, then u_y, then u_z."""
    in_section, in_length = (X, Y, None), (None, None, 0)
    G = {
        (i, j): sparse.kron(
            _integral(across, in_section[i], in_section[j]),
            _integral(along, in_length[i], in_length[j]),
            format="csr",
        )
        for i, j in product(range(3), repeat=2)
    }
    trace = G[X, X] + G[Y, Y] + G[Z, Z]
    blocks = [
        [LAMBDA * G[i, j] + MU * G[j, i] + MU * (i == j) * trace for j in range(3)]
        for i in range(3)
    ]
    return modulus * sparse.bmat(blocks, format="csr")


def _graded(length: float, first: float, growth: float) -> np.ndarray:
    """Stations from 0 to `length`, each step `growth` times the last, and three steps at least."""
    count = max(3, int(np.ceil(np.log(1 + length / first * (growth - 1)) / np.log(growth))))
    stations = growth ** np.arange(count + 1) - 1
    return length * stations / stations[-1]


class Solid:
    """`size` is that of the elements at the spall; `growth` grades them along the girder."""

    def __init__(self, section: Section, size: float, growth: float) -> None:
        self.section, self.mesh = section, triangulate(section, size)
        self.whole = Basis(self.mesh, ElementTriP2())
        x, y = self.mesh.p[:, self.mesh.t].mean(axis=1)
        lost, deck = shapely.contains_xy(shapely.Polygon(section.cut), x, y), y > section.depth
        self.lost, self.girder = (
            self.whole.with_elements(np.flatnonzero(of)) for of in (lost, ~lost & ~deck)
        )
        self.decks = [self.whole.with_elements(np.flatnonzero(deck))] if deck.any() else []
        self.probes = self.whole.probes(section.strands).tocsr()
        self.in_spall = shapely.intersects_xy(section.spall, *section.strands)
        gaps = shapely.distance(section.spall, shapely.points(section.strands.T))
        self.exposed, self.severed = (
            gaps < given.STRAND_DIAMETER / 2,
            section.among(section.severed),
        )

        half = section.length / 2
        within = np.append(0, half - _graded(half, 2 * size, growth)[-2::-1])
        within = np.insert(within, 1, within[1] / 3)  # a short element where the stress is read
        bonding = half + _graded(TRANSFER, 2 * size, growth)
        beyond = bonding[-1] + _graded(
            TAIL * section.depth - TRANSFER, growth * np.diff(bonding)[-1], growth
        )
        self.along = Basis(
            MeshLine(np.concatenate([within, bonding[1:], beyond[1:]])), ElementLineP2()
        )
        ends = np.cumsum([len(within), len(bonding), len(beyond)]) - [1, 2, 3]
        self.inside, self.bonding, self.sound = (
            self.along.with_elements(np.arange(*limits))
            for limits in ((0, ends[0]), ends[:2], ends[::2])
        )
        self.end_face, self.far_face = (
            self.along.probes(np.array([[z]])).toarray()[0] for z in (half, beyond[-1])
        )
        self.unknowns = 0

    def stresses(self, before: Before, z: float = 0.0) -> dict[str, Stresses]:
        """Of the `damaged` girder; and, after any repair, of the `repaired` girder and its `patch`."""
        section, forces = self.section, STRAND_AREA * before.strand_stress
        pushed = LinearForm(lambda v, w: before.stress.at(*w.x) * v).assemble(self.lost)
        pushed -= self.probes.T @ (self.in_spall * STRAND_AREA * before.stress.at(*section.strands))
        spliced = given.SPLICE_FACTOR * section.among(section.spliced or ())
        damage = np.outer(pushed, self.end_face) - self._anchored(self.severed * forces)
        loads = damage, self._moment(), self._anchored(spliced * forces)
        released, bent, tensioned = self._solve(self._stiffness(None), loads)

        x, y, change = self._stress(released, self.girder, E_GIRDER, z)
        permanent, per_moment = (
            before.stress.at(x, y) + change,
            self._stress(bent, self.girder, E_GIRDER, z)[2],
        )
        found = {"damaged": Stresses(x, y, permanent, before.moment * per_moment)}
        if section.spliced is not None:
            (whole,), preload = (
                self._solve(self._stiffness(spliced), loads[1:2]),
                12 * given.PRELOAD,
            )
            mended = self._stress(whole, self.girder, E_GIRDER, z)[2]
            permanent = (
                permanent
                + preload * (per_moment - mended)
                + self._stress(tensioned, self.girder, E_GIRDER, z)[2]
            )
            found["repaired"] = Stresses(x, y, permanent, before.moment * mended)
            x, y, mended = self._stress(whole, self.lost, E_PATCH, z)
            found["patch"] = Stresses(x, y, -preload * mended, before.moment * mended)
        return found

    def _anchored(self, forces: np.ndarray) -> np.ndarray:
        """Compressive forces at the strands, spread evenly over the transfer length."""
        evenly = LinearForm(lambda v, _: v / TRANSFER).assemble(self.bonding)
        return np.outer(self.probes.T @ forces, evenly)

    def _moment(self) -> np.ndarray:
        """A unit moment, as a linear stress over the far end."""
        parts = [
            (self.girder, E_GIRDER),
            (self.lost, E_GIRDER),
            *((deck, E_DECK) for deck in self.decks),
        ]
        steel, y = STRAND_AREA * (E_STRAND - E_GIRDER), self.section.strands[1]
        even = sum(E * LinearForm(lambda v, _: v).assemble(part) for part, E in parts)
        rising = sum(E * LinearForm(lambda v, w: w.x[Y] * v).assemble(part) for part, E in parts)
        even, rising = even + self.probes.T @ (steel + 0 * y), rising + self.probes.T @ (steel * y)
        couple = rising - even * rising.sum() / even.sum()
        return np.outer(couple / (couple @ self.whole.doflocs[Y]), self.far_face)

    def _stiffness(self, spliced: np.ndarray | None) -> sparse.csr_matrix:
        """With a patch, unless `spliced` is None. Bonded strands displace concrete; exposed ones are ties."""
        K = _concrete(self.girder, self.along, E_GIRDER) + _concrete(
            self.lost, self.sound, E_GIRDER
        )
        K += sum(_concrete(deck, self.along, E_DECK) for deck in self.decks)
        left = 1.0 - self.severed
        bonded, tied = left * ~self.exposed * (E_STRAND - E_GIRDER), left * self.exposed * E_STRAND
        if spliced is not None:
            K += _concrete(self.lost, self.inside, E_PATCH)
            bonded, tied = (
                (left + spliced) * (E_STRAND - np.where(self.in_spall, E_PATCH, E_GIRDER)),
                0 * tied,
            )
        tie = sparse.csr_matrix(np.outer(self.end_face, self.end_face) / (self.section.length / 2))
        axial = sum(
            sparse.kron(
                self.probes.T @ sparse.diags(STRAND_AREA * moduli) @ self.probes, lengthwise
            )
            for moduli, lengthwise in (
                (np.full(len(left), E_STRAND - E_GIRDER), _integral(self.sound, 0, 0)),
                (bonded, _integral(self.inside, 0, 0)),
                (tied, tie),
            )
        )
        return K + sparse.kron(sparse.diags([0.0, 0.0, 1.0]), axial, format="csr")

    def _solve(self, K: sparse.csr_matrix, pushes: Sequence[np.ndarray]) -> list[np.ndarray]:
        """With symmetry, and three restraints against rigid motion that carry no force."""
        free = K.diagonal().reshape(3, self.whole.N, self.along.N) > 0
        free[Z, :, 0] = False
        vertices = np.unique(self.mesh.t[:, self.girder.tind])
        left, right = vertices[np.argsort(self.mesh.p[X, vertices])[[0, -1]]]
        free[[X, Y, Y], [left, left, right], 0] = False
        self.unknowns, rows = int(free.sum()), np.flatnonzero(free)
        options = {"SymmetricMode": True}
        factors = splu(
            K[rows][:, rows].tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=0, options=options
        )
        found = []
        for push in pushes:
            load, u = np.zeros((2, *free.shape))
            load[Z] = -push
            u[free] = factors.solve(load[free])
            reactions = (K @ u.ravel() - load.ravel()).reshape(3, -1)[:Z]
            assert np.abs(reactions).max() <= 1e-5 * np.abs(load).sum(), (
                "the girder must bend freely"
            )
            found.append(u)
        return found

    def _stress(
        self, u: np.ndarray, part: Basis, modulus: float, z: float
    ) -> tuple[np.ndarray, ...]:
        """x, y and the axial stress on one section, averaged at each vertex of one concrete."""
        ahead = self.along.probes(np.array([[z, z + 1e-4]])).toarray()
        vertices = (np.array([[0.0, 1.0, 0.0], [0.0, 0.0, 1.0]]), np.ones(3))
        basis = Basis(self.mesh, self.whole.elem, quadrature=vertices)
        e_x, e_y = (basis.interpolate(u[axis] @ ahead[0]).grad[axis] for axis in (X, Y))
        e_z = np.asarray(basis.interpolate(u[Z] @ (ahead[1] - ahead[0]) / 1e-4))
        tension = LAMBDA * (e_x + e_y + e_z) + 2 * MU * e_z
        nodes, index = np.unique(self.mesh.t.T[part.tind].ravel(), return_inverse=True)
        mean = np.bincount(index, tension[part.tind].ravel()) / np.bincount(index)
        return *self.mesh.p[:, nodes], -modulus * mean
