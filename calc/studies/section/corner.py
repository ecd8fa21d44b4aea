"""The corner of a concrete that live load brings to its limit on tension first."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from calc.codes import elastic, solid
from calc.codes.sources import GEOMETRY
from calc.ledger import ABSENT, Entry, Formula, Sheet, Term
from calc.mechanics import polygons
from calc.mechanics.beams import Array
from calc.studies.section.properties import Properties
from calc.studies.section.staging import StagedSection, StressedConcrete
from calc.studies.section.stresses import Departure


class CriticalCorner(NamedTuple):
    y: Entry
    f_t: Entry
    f_P: Entry
    S_c: Entry  # the moment that adds a unit of tension there

    @property
    def spare(self) -> Array:
        """The live-load moment that it can take."""
        return np.asarray((self.f_P.magnitude - self.f_t.magnitude) * self.S_c.magnitude)


def tension_per_moment(section: Properties, x: Array | float, y: Array | float) -> Array:
    inertia = section.I_x, section.I_y, section.I_xy
    k_x, k_y = (
        gradient.over(1.0, 0.0, *inertia) for gradient in (elastic.gradient_x, elastic.gradient_y)
    )
    return np.asarray(k_x * (section.x_b.magnitude - x) + k_y * (section.y_b.magnitude - y))


def section_modulus(section: Properties, n: Term, x: Term, y: Term) -> Formula:
    """`n` is the modular ratio of a later concrete, or absent for the girder's."""
    if section.I_xy is ABSENT:
        S = elastic.bare_modulus(section.I_x, section.y_b, y).term
    else:
        inertia = section.I_x, section.I_y, section.I_xy
        S = elastic.biaxial_modulus(*inertia, section.x_b - x, section.y_b - y).term
    return elastic.corner_modulus(S if n is ABSENT else S / n)


def girder_corner(sheet: Sheet, staged: StagedSection, name: str = "") -> CriticalCorner:
    """By plane sections, at first."""
    return critical_corner(sheet, staged, staged.concretes[0], name=name)


def is_pulled(staged: StagedSection, concrete: StressedConcrete) -> bool:
    """False of a patch that live load only compresses."""
    return bool(concrete.body.shape.bounds[1] <= np.min(staged.properties.y_b.magnitude) - 1)


def critical_corner(
    sheet: Sheet,
    staged: StagedSection,
    concrete: StressedConcrete,
    departure: Departure | None = None,
    name: str = "",
) -> CriticalCorner:
    """With a solid model's `departure`, it may be any point of the outline."""
    body, permanent, stations = concrete.body, concrete.permanent, staged.station.x.magnitude
    points = departure.points if departure else np.array(sorted(polygons.hull(body.shape)))
    x, y = points[:, :1], points[:, 1:]
    pull, f_P = tension_per_moment(staged.properties, x, y), permanent.over(x, y)
    below = pull > 1e-12
    if departure:
        n = 1.0 if concrete.n is ABSENT else concrete.n.magnitude
        per_moment = np.minimum(departure.per_moment, 0.95 * n * pull)  # so that it is still pulled
        pull, f_P = pull - per_moment / n, f_P + departure.permanent
    spare = (f_P - concrete.limits.tension.magnitude) / np.where(below, pull, 1e-12)
    worst = np.where(below, spare, np.inf).round(3).argmin(axis=0)
    columns = [
        ("x", "x_t", "Right of the web", points[worst, 0], "in"),
        ("y", "y_t", "Above the soffit", points[worst, 1], "in"),
    ]
    kind, cite, given = "corner", GEOMETRY, list[object]([permanent, staged.properties])
    if departure:
        kind, cite, own = "point", solid.METHOD, (worst, np.arange(len(worst)))
        given.append(departure.sources)
        per_unit = per_moment[own] * float(solid.UNIT_MOMENT)
        columns += [
            ("d_P", "δ_P", "The solid's departure under permanent load", departure.permanent[own], "ksi"),
            ("d_1", "δ_1", "The solid's departure under the unit moment below", per_unit, "ksi"),
        ]  # fmt: skip
    title = f"The {kind} of the {name or body.material} that reaches its limit on tension first"
    table = sheet.certify("corner", title, cite, [kind.capitalize()], given)
    found = []
    for id, symbol, words, values, unit in columns:
        found.append(table.unknown(id, symbol, words, values.reshape(np.shape(stations)), unit))
        table.column(id, symbol.removesuffix("_t"), words, unit, found[-1:])
    across, up, *departures = found
    stress, S_c = (
        permanent.at(across, up),
        section_modulus(staged.properties, concrete.n, across, up),
    )
    if departures:
        flat = sheet.add("f_plane", stress, "f_P0", "Permanent stress there, by plane sections")
        S = sheet.add("S_plane", S_c, "S_0", "Section modulus there, by plane sections")
        stress, S_c = solid.stress(flat, departures[0]), solid.modulus(S, departures[1])
    title = "" if departures else "Permanent stress at that corner"
    f_P = sheet.add("f_P", stress, "f_P", title)
    return CriticalCorner(up, concrete.limits.tension, f_P, sheet.add("S_c", S_c))
