"""The corner of a concrete that live load brings to its limit on tension first."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from calc.bridge.materials import StressLimits
from calc.codes import elastic
from calc.codes.sources import GEOMETRY
from calc.ledger import ABSENT, Entry, Sheet, Term
from calc.mechanics import polygons
from calc.mechanics.beams import Array
from calc.studies.section import planes
from calc.studies.section.cross_section import Body
from calc.studies.section.planes import Plane
from calc.studies.section.properties import Properties
from calc.studies.section.staging import StagedSection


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


def section_modulus(sheet: Sheet, section: Properties, n: Term, x: Term, y: Term) -> Entry:
    """`n` is the modular ratio of a later concrete, or absent for the girder's."""
    if section.I_xy is ABSENT:
        S = elastic.bare_modulus(section.I_x, section.y_b, y).term
    else:
        inertia = section.I_x, section.I_y, section.I_xy
        S = elastic.biaxial_modulus(*inertia, section.x_b - x, section.y_b - y).term
    return sheet.add("S_c", elastic.corner_modulus(S if n is ABSENT else S / n))


def girder_corner(sheet: Sheet, staged: StagedSection, name: str = "") -> CriticalCorner:
    section = staged.cross_section
    return _corner(
        sheet, staged, section.girder, section.type.limits, staged.permanent, ABSENT, name
    )


def patch_corner(sheet: Sheet, staged: StagedSection) -> CriticalCorner | None:
    """None with no patch, or with one that live load only compresses."""
    body = staged.cross_section.patch
    if (
        not (body and staged.patch)
        or body.shape.bounds[1] > np.min(staged.properties.y_b.magnitude) - 1
    ):
        return None
    n, since_cast = body.concrete.n, planes.combined(stage.plane for stage in staged.patch.stages)
    permanent = Plane(*(n * term for term in since_cast.terms))
    return _corner(sheet, staged, body, staged.patch.limits, permanent, n)


def _corner(
    sheet: Sheet,
    staged: StagedSection,
    body: Body,
    limits: StressLimits,
    permanent: Plane,
    n: Term,
    name: str = "",
) -> CriticalCorner:
    hull = np.array(sorted(polygons.hull(body.shape)))
    x, y = hull[:, :1], hull[:, 1:]
    pull = tension_per_moment(staged.properties, x, y)
    spare = (permanent.over(x, y) - limits.tension.magnitude) / np.where(pull > 1e-12, pull, 1e-12)
    worst = np.where(pull > 1e-12, spare, np.inf).round(3).argmin(axis=0)
    at = hull[worst].T.reshape(2, *np.shape(staged.station.x.magnitude))
    title = f"The corner of the {name or body.material} that reaches its limit on tension first"
    table = sheet.certify("corner", title, GEOMETRY, ["Corner"], [permanent, staged.properties])
    across = table.unknown("x", "x_t", "Right of the web", at[0], "in")
    up = table.unknown("y", "y_t", "Above the soffit", at[1], "in")
    table.column("x", "x", "Right of the web", "in", [across])
    table.column("y", "y", "Above the soffit", "in", [up])
    f_P = sheet.add("f_P", permanent.at(across, up), "f_P", "Permanent stress at that corner")
    return CriticalCorner(
        up, limits.tension, f_P, section_modulus(sheet, staged.properties, n, across, up)
    )
