"""Rules on a location's damage."""

from __future__ import annotations

from collections.abc import Callable

from calc.case.geometry import layout
from calc.case.geometry.spalls import lost_and_left
from calc.case.model import Case, DamageTable, LocationTable, Spall
from calc.case.problems import quoted
from calc.case.rules.common import (
    Faults,
    polygon_fault,
    shown,
    sound_outline,
    typed,
    unknown_places,
)
from calc.case.values.places import write_places
from calc.mechanics import polygons

_TOP_ONLY = ("interface_bars", "support_cracks", "overstress")
_FORMS = "polygons with their unit; a side, a width and a height; or a flange_share"


def damage_is_something(case: Case, location: LocationTable) -> Faults:
    if (damage := location.damage) is None:
        return
    found = damage.spall, damage.severed, damage.severed_bars, damage.weakened, damage.crack_width
    if not (any(found) or damage.severed_stirrups or damage.web_loss):
        yield (
            "damage",
            "names no spall, crack or strand. For an undamaged girder, leave this table out.",
        )


def keys_suit_the_kind(case: Case, location: LocationTable) -> Faults:
    if (damage := location.damage) is None:
        return
    if damage.kind == "bottom":
        given = (key for key in _TOP_ONLY if key in damage.model_fields_set)
        yield from ((f"damage.{key}", 'is for kind = "top" only.') for key in given)
    elif not case.deck.thickness:
        yield "damage.kind", "top damage is caused by deck removal, and this bridge has no deck."


def severed_strands_exist(case: Case, location: LocationTable) -> Faults:
    if location.damage:
        for message in unknown_places(location.damage.severed, case.strands.rows, "strands"):
            yield "damage.severed", message


def severed_bars_exist(case: Case, location: LocationTable) -> Faults:
    if location.damage:
        for message in unknown_places(location.damage.severed_bars, case.girder.bars, "bars"):
            yield "damage.severed_bars", message


def weakened_strands_exist(case: Case, location: LocationTable) -> Faults:
    if (damage := location.damage) is None:
        return
    seen = set(damage.severed)
    for number, weakening in enumerate(damage.weakened, 1):
        key = f"damage.weakened.{number}"
        for message in unknown_places(weakening.strands, case.strands.rows, "strands"):
            yield f"{key}.strands", message
        if twice := write_places(seen.intersection(weakening.strands)):
            yield f"{key}.strands", f"{quoted(twice[0])} is already severed or weakened."
        seen.update(weakening.strands)
        if (weakening.area_loss is None) == (weakening.wires is None):
            yield key, 'needs an area_loss, such as "15 %", or a number of wires, and not both.'


def _form_faults(spall: Spall, on_top: bool) -> Faults:
    keys = {"polygons": ("unit",), "width": ("height", "side"), "flange_share": ("side",)}
    given = [
        key
        for key in ("polygons", "unit", "side", "width", "height", "flange_share")
        if getattr(spall, key)
    ]
    forms = [key for key in keys if key in given]
    if len(forms) != 1 or not set(given) <= {forms[0], *keys[forms[0]]}:
        yield "damage.spall", f"needs just one of these: {_FORMS}."
        return
    yield from (
        (f"damage.spall.{key}", "is missing.") for key in keys[forms[0]] if key not in given
    )
    if spall.flange_share and not on_top:
        yield "damage.spall.flange_share", 'is for kind = "top" only.'


def _polygon_faults(case: Case, spall: Spall) -> Faults:
    for number, points in enumerate(spall.polygons, 1):
        drawn, key = layout.polygon(points, spall.unit or ""), f"damage.spall.polygons.{number}"
        if fault := polygon_fault(drawn):
            yield key, fault
        elif polygons.tidy(sound_outline(case).intersection(drawn)).is_empty:
            yield (
                key,
                "misses the girder. x runs from the web's centerline, and y runs up from the soffit.",
            )


def _remainder_faults(case: Case, damage: DamageTable) -> Faults:
    depth = sound_outline(case).bounds[3]
    lost, remains = lost_and_left(damage, case.girder)
    left = polygons.pieces(remains)
    if len(left) > 1:
        loose = min(left, key=lambda piece: piece.area).centroid
        near = f"x = {shown(case, loose.x, 'in')}, y = {shown(case, loose.y, 'in')}"
        message = f"cuts the section in two, leaving a loose piece near {near}. If that piece is"
        yield "damage.spall", f"{message} gone, extend the spall past the outline to include it."
    elif not left or left[0].bounds[1] > depth / 2 or left[0].bounds[3] < depth / 2:
        yield "damage.spall", "removes half of the girder's depth, or more. Check its unit."
    elif damage.kind != "top" and case.deck.thickness and left[0].bounds[3] < depth - 1e-6:
        yield "damage.spall", "separates the girder from its deck."
    elif damage.kind == "top" and lost.bounds[3] < depth / 2:
        yield "damage.spall", 'is in the lower half of the girder, but the kind is "top".'


def spall_bites_the_girder(case: Case, location: LocationTable) -> Faults:
    if (damage := location.damage) and damage.spall:
        faults = [*_form_faults(damage.spall, damage.kind == "top")] or [
            *_polygon_faults(case, damage.spall)
        ]
        yield from faults or _remainder_faults(case, damage)


def some_web_is_left(case: Case, location: LocationTable) -> Faults:
    if (damage := location.damage) and damage.web_loss >= polygons.web(sound_outline(case))[0]:
        yield "damage.web_loss", f"{typed(damage.web_loss)} leaves no web."


def spall_fits_the_span(case: Case, location: LocationTable) -> Faults:
    if location.damage and location.damage.spall and (length := location.damage.spall.length):
        room = 2 * min(abs(location.at - support) for support in layout.supports(case))
        if length > room + 1e-6:
            most = shown(case, room, "ft")
            yield (
                "damage.spall.length",
                f"extends past a bearing. A spall centered on this location can be at most {most} long.",
            )


OF_AN_END: tuple[Callable[[Case, LocationTable], Faults], ...] = (
    severed_strands_exist,
    weakened_strands_exist,
    spall_bites_the_girder,
    some_web_is_left,
)
RULES = (
    damage_is_something,
    keys_suit_the_kind,
    severed_bars_exist,
    *OF_AN_END,
    spall_fits_the_span,
)
