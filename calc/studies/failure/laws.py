"""A section's materials as fibers, with what happens to each. It needs no bridge."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from calc.codes import nonlinear
from calc.codes.guides import european
from calc.codes.guides.rules import Law, Marked, law_of, strain_limit
from calc.ledger import Entry, Sheet, Term
from calc.mechanics import fibers, flexure
from calc.mechanics.beams import Array
from calc.mechanics.curvature import Face, Limit, Model
from calc.mechanics.fibers import Fibers

CRUSHING, DEBONDING, RUPTURE = "concrete crushing", "FRP debonding", "FRP rupture"
LAYERS = 36


class ConcreteLaw(NamedTuple):
    """One concrete."""

    f_c: Entry
    E_c: Entry
    f_r: Entry
    peak: Entry
    n: Entry
    crushing: Entry


def concrete_law(pen: Marked, f_c: Entry, E_c: Entry, f_r: Entry) -> ConcreteLaw:
    n = pen.add("n", nonlinear.shape(f_c))
    peak = pen.add("epsilon_peak", nonlinear.peak_strain(f_c, E_c, n))
    crushing = pen.add("epsilon_cu", european.crushing(f_c))
    return ConcreteLaw(f_c, E_c, f_r, peak, n, max(crushing, peak, key=float))


def frp_limit(sheet: Sheet, debonding: Entry, rupture: Entry) -> tuple[str, Entry]:
    limit = sheet.add("epsilon_fd", strain_limit(debonding, rupture))
    return DEBONDING if float(debonding) < float(rupture) else RUPTURE, limit


def pulled_to(
    name: str, strain: Term | float, y: float, locked: Term | float, ends: bool = False
) -> Limit:
    """Of steel or FRP, whose own strains are positive in tension."""
    return Limit(name, y, float(locked) - float(strain), ends)


def top_of(section: flexure.Section) -> float:
    return max(y for part in section.concrete for ring in part.rings for _, y in ring)


def _fibers(section: flexure.Section, laws: Sequence[Law]) -> list[Fibers]:
    """Each concrete's, and then each steel's."""
    found = []
    for part, law in zip(section.concrete, laws, strict=True):
        area, y = fibers.layers((*part.rings,), top_of(section), LAYERS)
        found.append(Fibers(area, y, part.locked.origin + part.locked.per_y * y, law))
    return [
        *found,
        *(Fibers(steel.area, steel.y, steel.locked, steel.law) for steel in section.steel),
    ]


def model_of(
    section: flexure.Section, concretes: Sequence[ConcreteLaw], limits: Sequence[Limit]
) -> Model:
    """`concretes` are of the section's concretes, in order. Their own laws are not used."""
    squeezed = [
        law_of(nonlinear.stress, concrete.f_c, concrete.peak, concrete.n) for concrete in concretes
    ]
    faces, crushing = [], []
    for part, material in zip(section.concrete, concretes, strict=True):
        heights = [y for ring in part.rings for _, y in ring]
        low, high = min(heights), max(heights)
        at_rest = -part.locked.at(0, low)
        faces.append(Face(low, at_rest, at_rest - float(material.f_r / material.E_c)))
        crushing.append(
            Limit(CRUSHING, high, float(material.crushing) - part.locked.at(0, high), True)
        )
    whole = [
        partial(_with_tension, law, float(part.E_c))
        for law, part in zip(squeezed, concretes, strict=True)
    ]
    return Model(
        _fibers(section, squeezed), _fibers(section, whole), faces, crushing, limits, top_of(section),
        nonlinear.cracked_share.over,
    )  # fmt: skip


def _with_tension(law: Law, modulus: float, strain: Array) -> Array:
    return law(strain) + modulus * np.minimum(strain, 0)
