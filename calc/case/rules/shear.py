"""Rules on what the whole girder's rating needs: stirrups and FRP for shear."""

from __future__ import annotations

import math
from collections.abc import Callable

from calc.case.geometry import layout
from calc.case.model import Case, LocationTable
from calc.case.rules.common import Faults, shown, sound_outline, typed
from calc.case.structure import Zone
from calc.mechanics import polygons

_HAIR = 0.05  # between zones typed in different units


def zones_follow_each_other(case: Case) -> Faults:
    if case.girder.stirrups and not case.girder.stirrups.zones:
        yield "girder.stirrups.zones", "is missing."
    for name, zones in layout.stirrup_zones(case.girder).items():
        yield from _zones_follow(case, name, zones)


def _zones_follow(case: Case, name: str, zones: list[Zone]) -> Faults:
    reached = 0.0
    for number, (start, end) in enumerate(layout.zone_limits(zones), 1):
        key = f"{name}.{number}"
        if reached == math.inf:
            yield key, f"overlaps zone {number - 1}, which has no end and so runs to midspan."
            return
        begins, before = shown(case, start, "ft"), shown(case, reached, "ft")
        if start < reached - _HAIR:
            yield f"{key}.start", f"{begins} overlaps zone {number - 1}, which ends at {before}."
        elif start > reached + _HAIR:
            gap = f"leaves a gap from {before}. For a length with no stirrups, give a zone with legs = 0."
            yield f"{key}.start", f"{begins} {gap}"
        if end <= start:
            yield f"{key}.end", f"{typed(end)} is not past the zone's start, {begins}."
        reached = max(end, reached)
    if reached < max(case.bridge.spans) / 2 - _HAIR:
        key = f"{name}.{len(zones)}.end"
        yield key, f"{typed(reached)} stops short of midspan. Leave it out, or add a zone."


def shear_has_what_it_needs(case: Case) -> Faults:
    girder = case.girder
    if not (stirrups := girder.stirrups):
        return
    if not girder.end_distance:
        yield (
            "girder.end_distance",
            "is missing or zero. A case with stirrups needs it, to rate the longitudinal "
            "reinforcement at the bearing (LRFD 5.7.3.5).",
        )
    elif girder.bearing_length > 2 * girder.end_distance + _HAIR:
        yield "girder.bearing_length", f"{typed(girder.bearing_length)} runs past the girder's end."
    if case.deck.thickness and stirrups.interface is None and not case.laboratory:
        yield (
            "girder.stirrups.interface",
            'is missing: is the girder\'s top "roughened" or "smooth"?',
        )
    shape = sound_outline(case)
    if (stirrups.interface_width or 0) > polygons.width_at(shape, shape.bounds[3]) + _HAIR:
        yield "girder.stirrups.interface_width", "is more than the width of the girder's top."


def repair_keys_have_a_use(case: Case, location: LocationTable) -> Faults:
    damage, repair = location.damage, location.repair
    if repair and repair.stirrups_restored and not (damage and damage.severed_stirrups):
        yield "repair.stirrups_restored", "is given, but no stirrup is severed."
    if repair and repair.splice_fatigue_limit and not repair.spliced:
        yield "repair.splice_fatigue_limit", "is given, but no strand is spliced."


def shear_frp_can_be_fitted(case: Case, location: LocationTable) -> Faults:
    if not (location.repair and (frp := location.repair.shear_frp)):
        return
    sound_outline(case)
    damage = location.damage
    if not case.girder.stirrups:
        yield (
            "repair.shear_frp",
            "shear is not rated without girder.stirrups, so FRP for shear would have no effect.",
        )
    if layout.section_type(case).adjacent:
        yield "repair.shear_frp", "the webs of adjacent boxes cannot be reached."
    if frp.width > frp.spacing + _HAIR:
        yield (
            "repair.shear_frp.width",
            f"{typed(frp.width)} is more than the spacing. For a continuous sheet, make them equal.",
        )
    if (
        damage
        and (damage.spall or damage.web_loss)
        and not (location.repair.patch or location.deck_is_off)
    ):
        yield (
            "repair.patch",
            "is missing: lost concrete must be patched before shear_frp is bonded.",
        )


OF_THE_BRIDGE: tuple[Callable[[Case], Faults], ...] = (
    zones_follow_each_other,
    shear_has_what_it_needs,
)
OF_A_LOCATION: tuple[Callable[[Case, LocationTable], Faults], ...] = (
    repair_keys_have_a_use,
    shear_frp_can_be_fitted,
)
