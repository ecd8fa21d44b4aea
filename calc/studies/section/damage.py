"""Stage 4: what the lost concrete and the severed steel carried goes onto what remains."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple, TypeAlias

import numpy as np

from calc.bridge.damage import Damage
from calc.bridge.strands import Place, StrandPosition
from calc.codes import arithmetic, elastic, prestress
from calc.codes.lrfd import development
from calc.codes.sources import STATICS
from calc.ledger import ABSENT, Entry, Number, Sheet, Term, Topic, greatest
from calc.ledger.terms import Magnitude
from calc.mechanics import polygons
from calc.mechanics.polygons import Moments, Shape
from calc.studies.section import planes
from calc.studies.section.cross_section import CrossSection
from calc.studies.section.development import capped, tabulate_bond
from calc.studies.section.planes import Action, Plane, Stage
from calc.studies.section.properties import (
    Properties,
    displaced_moments,
    moment_columns,
    transformed,
)
from calc.studies.section.staging import StagedSection, summed
from calc.studies.section.station import NearbyDamage
from calc.studies.section.steel import label
from calc.studies.section.tendons import Tendon

_LostAreas: TypeAlias = tuple[Tendon, dict[StrandPosition, Magnitude]]


class StressedPart(NamedTuple):
    label: str
    moments: Moments
    concrete_stress: Magnitude = 0.0
    steel_stress: Term | float = 0.0


def damaged_section(
    sheet: Sheet, sound: StagedSection, nearby: Sequence[NearbyDamage], mark: str = "d"
) -> StagedSection:
    section = with_damage(sound.cross_section, nearby)
    properties = transformed(sheet, mark, section)
    sheet = sheet.about(Topic.STAGES)
    tendons = remaining_tendons(sheet.under("development"), section, sound.tendons, nearby)
    sheet.section("Stage 4: stress redistribution due to section loss")
    sheet.note(
        "The lost concrete carried compression `f_c`, from the permanent stress of the undamaged "
        "girder, and lost steel carried tension `f_p`. The same force and moments now act on the "
        "damaged section, about its own centroid. For plane sections this is exact."
    )
    gone = [*_lost_areas(sound, tendons)]
    lost = [*concrete_parts("Spall", section, section.spall, sound.permanent), *_lost_steel(gone)]
    plane, title = Plane(), "Forces carried by the lost concrete and steel"
    if lost:
        plane = released(sheet.under("stage_4"), "4", title, lost, sound.permanent, properties)
    anchored = [
        (at.x, tendon.group.y.magnitude, -area * tendon.group.present * tendon.stress.magnitude)
        for tendon, areas in gone
        for at, area in areas.items()
    ]
    action = Action(section, released=sound.permanent, anchored=anchored)
    before = Stage("U", "Before the damage", sound.permanent)
    stages = [before, Stage("4", "4  Damage", plane, (action,))]
    return replace(
        sound,
        sound=sound,
        cross_section=section,
        properties=properties,
        stages=stages,
        permanent=summed(sheet, mark, stages),
        tendons=tendons,
    )


def with_damage(section: CrossSection, nearby: Sequence[NearbyDamage]) -> CrossSection:
    """A weakened strand keeps its lesser area for a development length, which errs on the safe side."""
    areas = [item for damage, _ in nearby for item in damage.weakened.items()]
    weakened = dict(sorted(areas, key=lambda item: -item[1].magnitude))
    inside = tuple(damage for damage, is_inside in nearby if is_inside)
    return replace(section, damages=inside, weakened=weakened)


class _Fate(NamedTuple):
    area: Entry
    cut_at: tuple[Damage, ...]
    exposed_at: tuple[Damage, ...]


def remaining_tendons(
    sheet: Sheet, section: CrossSection, sound: Sequence[Tendon], nearby: Sequence[NearbyDamage]
) -> list[Tendon]:
    """What is not severed at the station. Steel that is cut near it bonds again from the cut."""
    found, shortened = [], list[tuple[Tendon, Term]]()
    for tendon in sound:
        alike: dict[_Fate, list[StrandPosition]] = {}
        for position in set(section.whole(tendon.group)).intersection(tendon.positions):
            fate = _fate(section, tendon, position.place, nearby)
            alike.setdefault(fate._replace(area=section.area(tendon.group, position)), []).append(
                position
            )
        for fate, positions in sorted(
            alike.items(), key=lambda item: min(at.place for at in item[1])
        ):
            ordered = tuple(sorted(positions, key=lambda position: position.place))
            part = replace(tendon, positions=ordered, area=fate.area, cut_at=fate.cut_at)
            if fate.cut_at or fate.exposed_at:
                if not shortened:
                    sheet.section("Development past the damage")
                    sheet.note(
                        "A severed strand or bar bonds again on each side of the cut, as from a "
                        "girder's end. An exposed strand has no bond over the spall's length. "
                        "No bond at all is taken as 0.01 in."
                    )
                part, bonded = _rebonded(sheet, section, part, fate)
                shortened.append((part, bonded))
            found.append(part)
    if shortened:
        tabulate_bond(sheet, shortened)
    return found


def _fate(
    section: CrossSection, tendon: Tendon, place: Place, nearby: Sequence[NearbyDamage]
) -> _Fate:
    cut = tuple(
        damage
        for damage, inside in nearby
        if not inside and place in (damage.severed if tendon.is_strand else damage.severed_bars)
    )
    exposed = tuple(
        damage
        for damage, _ in nearby
        if tendon.is_strand and place in damage.exposed and _in_development(section, tendon, damage)
    )
    return _Fate(tendon.area, cut, exposed)


def _in_development(section: CrossSection, tendon: Tendon, damage: Damage) -> bool:
    """Whether the spall starts before the strand is developed from the girder's end."""
    girder, x = section.station.girder, damage.x.magnitude
    assert tendon.group.strands is not None
    clear = min(x, girder.L.magnitude - x) - damage.half_length + girder.type.end_distance.magnitude
    reached = clear - tendon.group.strands.sleeve.magnitude < np.max(tendon.l_d.magnitude)
    return bool(reached and damage.half_length and not damage.spall.is_empty)


def _rebonded(
    sheet: Sheet, section: CrossSection, tendon: Tendon, fate: _Fate
) -> tuple[Tendon, Entry]:
    station, place = section.station, tendon.positions[0].place
    own = sheet.under(f"{tendon.group.kind}_{place.row}_{place.place}")
    x, L, nearer = station.x, station.girder.L, tendon.group.bonded
    from_ends: dict[bool, Term] = {}  # by whether it is the first end
    for damage in fate.exposed_at:
        first = 2 * damage.x.magnitude <= L.magnitude
        past, beyond_middle = (x - damage.x, 2 * x - L) if first else (damage.x - x, L - 2 * x)
        whole = nearer
        if np.any(beyond_middle.magnitude > 0):
            whole = nearer + greatest(beyond_middle, Number(0, "in"))
        from_ends[first] = prestress.bonded_past_spall(
            from_ends.get(first, whole), past, damage.length
        ).term
    lengths = [*from_ends.values()]
    if not any(np.all(length.magnitude <= nearer.magnitude) for length in lengths):
        lengths.append(nearer)
    gaps = [
        prestress.beyond_damage(station.x, damage.x, damage.length).term for damage in fate.cut_at
    ]
    bonded = own.cell("l_px", prestress.shortest_bond(*lengths, *gaps), f"l_px,{place}")
    tendon = capped(sheet, section.type, tendon, bonded)
    l_t = section.type.strand.transfer_length
    if tendon.is_strand and np.any(bonded.magnitude < l_t.magnitude):
        shares = [development.transferred(gap, l_t).term for gap in gaps]
        if from_ends:  # a spall that reaches the transfer length frees the strands in it
            kept, had = (development.transferred(l_px, l_t).term for l_px in (bonded, nearer))
            shares.append(kept / had)
        title = "Share of its prestress that a severed or freed strand has here"
        share = own.add("regained", arithmetic.least_of(*shares), f"τ_{place}", title)
        tendon = replace(tendon, regained=share)
    return tendon, bonded


def concrete_parts(
    name: str, section: CrossSection, shape: Shape, stress: Plane
) -> Iterator[StressedPart]:
    if shape.is_empty:
        return
    parts = [(name, polygons.moments(shape))]
    if holes := section.displaced(shape):
        parts.append(("Less the steel in it", displaced_moments(holes)))
    for words, moments in parts:
        yield StressedPart(words, moments, stress.over(moments.x, moments.y))


def _lost_areas(sound: StagedSection, left: Sequence[Tendon]) -> Iterator[_LostAreas]:
    """Each strand's area, less what is left of it and stressed."""
    for tendon in sound.tendons:
        whole = tendon.area.magnitude
        gone: dict[StrandPosition, Magnitude] = dict.fromkeys(tendon.positions, whole)
        for part in (part for part in left if part.group is tendon.group):
            share = 1.0 if part.regained is ABSENT else part.regained.magnitude
            gone |= dict.fromkeys(part.positions, whole - part.area.magnitude * share)
        if gone := {position: area for position, area in gone.items() if np.count_nonzero(area)}:
            yield tendon, gone


def _lost_steel(gone: Sequence[_LostAreas]) -> Iterator[StressedPart]:
    for tendon, areas in gone:
        group = tendon.group
        points = polygons.point_moments(
            (area * group.present, at.x, group.y.magnitude) for at, area in areas.items()
        )
        even = replace(points, Ix=0.0, Iy=0.0, Ixy=0.0)  # one stress through the group
        yield StressedPart(label(group.kind, areas), even, steel_stress=tendon.stress)


def released(
    sheet: Sheet, mark: str, title: str, lost: list[StressedPart], before: Plane, after: Properties
) -> Plane:
    """The plane of the forces in some parts, whose concrete has the stress `before`."""
    labels = (part.label for part in lost)
    table = sheet.certify("lost", title, STATICS, labels, [before, after.of])
    own = [part.moments for part in lost]
    A, x, y, I_x0, I_y0, I_xy0 = moment_columns(table, own, lateral=before.k_x is not ABSENT)
    title = "Concrete stress at the centroid"
    f_c = table.column("f_c", "f_c", title, "ksi", (part.concrete_stress for part in lost))
    f_p = table.column("f_p", "f_p", "Steel stress", "ksi", (part.steel_stress for part in lost))
    N = table.derive("N", elastic.carried_force(A, f_c, f_p))
    about_x = elastic.carried_moment(N, y, after.y_b, before.k_y, I_x0, before.k_x, I_xy0)
    about_y = elastic.carried_moment(N, x, after.x_b, before.k_x, I_y0, before.k_y, I_xy0)
    M_x, M_y = table.derive("Mx", about_x, "M_x"), table.derive("My", about_y, "M_y")
    return planes.act_summed(sheet, mark, after, table, N, M_x, M_y)
