"""The sections of many stations, as the level solver takes them."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby
from typing import Any

import numpy as np

from calc.ledger.terms import Magnitude
from calc.mechanics import level, polygons
from calc.mechanics.beams import Array
from calc.studies.section.cross_section import Body, CrossSection
from calc.studies.section.staging import StagedSection
from calc.studies.strength.forces import ForceRow, Member, law_of, turned
from calc.studies.strength.locked import locked_strains


def stacked(section: CrossSection, values: Sequence[Magnitude]) -> Array:
    """A row to each value, and a column to each station."""
    found = np.empty((len(values), len(section.station.x.magnitude)))
    for index, value in enumerate(values):
        found[index] = value
    return found


def _body(section: CrossSection, body: Body, inverted: bool) -> level.LevelConcrete:
    profile = level.profile_of(turned(polygons.rings(body.shape), inverted))
    rows = [
        [*alike] for _, alike in groupby(section.holes(body), lambda hole: (hole.area, id(hole.y)))
    ]
    if not rows:
        return level.LevelConcrete(profile, None)
    side = stacked(section, [row[0].area ** 0.5 for row in rows])
    y = stacked(section, [-row[0].y if inverted else row[0].y for row in rows])
    return level.LevelConcrete(
        profile, (side, y, stacked(section, [sum(hole.count for hole in row) for row in rows]))
    )


def _steel(section: CrossSection, members: Sequence[Member]) -> level.LevelSteel:
    cap = stacked(section, [member.cap.magnitude if member.cap else np.inf for member in members])
    kinds = np.array([member.kind for member in members])
    laws = [
        (kinds == kind, law_of(section, kind, cap[kinds == kind]))
        for kind in {member.kind for member in members}
    ]

    def law(strain: Array) -> Array:
        if len(laws) == 1:
            return laws[0][1](strain)
        stress = np.empty_like(strain)
        for rows, of_kind in laws:
            stress[rows] = of_kind(strain[rows])
        return stress

    return level.LevelSteel(
        stacked(section, [sum(area for area, _, _ in member.points) for member in members]),
        stacked(section, [member.points[0][2] for member in members]),
        stacked(section, [-member.locked.magnitude for member in members]),
        law,
    )


def strengths(
    section: CrossSection, members: Sequence[Member], inverted: bool
) -> tuple[Array, Array, list[ForceRow]]:
    """The nominal moments, the net tensile strains, and each part's force."""
    steel, crushing = _steel(section, members), section.type.crushing.magnitude
    blocks = [
        (
            _body(section, body, inverted),
            body.concrete.block_stress.magnitude,
            body.concrete.beta_1.magnitude,
        )
        for body in section.bodies
    ]
    found = level.strengths(blocks, steel, crushing)
    rows = [
        ForceRow(body.name, "concrete", area, 0.0, y, stress, 0.0)
        for body, (_, stress, _), (area, y) in zip(
            section.bodies, blocks, found.concrete, strict=True
        )
    ]
    rows += [
        ForceRow(member.label, member.kind, area, 0.0, y, stress, member.locked, member)
        for member, area, y, stress in zip(
            members, steel.area, steel.y, found.stresses, strict=True
        )
    ]
    top = max(body.profile.levels[-1] for body, _, _ in blocks)
    deepest = np.where(steel.area > 0, top - steel.y, 0).max(axis=0)
    return found.moment, crushing * (deepest / found.depth - 1), rows


def cracked_strains(
    staged: StagedSection, members: Sequence[Member], moments: Sequence[Array]
) -> list[tuple[Array, Array]]:
    """Under each of the moments, the plane's strain at the soffit, and its gradient."""
    bodies, steel = _elastic_bodies(staged), _steel(staged.cross_section, members)
    return [level.cracked_strains(bodies, steel, moment) for moment in moments]


def moments_at_strains(
    staged: StagedSection, members: Sequence[Member], limits: Sequence[float]
) -> Array:
    """The moment on each cracked section when the first of its members reaches its limit on strain."""
    steel = _steel(staged.cross_section, members)
    stretch = np.where(steel.area > 0, stacked(staged.cross_section, limits), 1.0)
    return level.moment_at_strains(_elastic_bodies(staged), steel, stretch)


def _elastic_bodies(staged: StagedSection) -> list[Any]:
    section, locked = staged.cross_section, locked_strains(staged)
    return [
        (_body(section, body, False), body.concrete.E_c.magnitude, *locked[body.material][::2])
        for body in section.bodies
    ]
