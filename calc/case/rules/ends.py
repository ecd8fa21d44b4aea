"""Rules on a damaged end, and on its repair."""

from __future__ import annotations

import math
from collections.abc import Callable

from calc.case.geometry import faces, layout
from calc.case.geometry.section_types import ONE_WEB
from calc.case.model import Case, LocationTable
from calc.case.problems import quoted
from calc.case.rules.common import Faults, Undecidable, shown, sound_outline, typed, unknown_places
from calc.case.rules.locations import station_fault
from calc.case.trusses import given_truss
from calc.mechanics import trusses

_OWN = {
    "damage": {
        "cracks",
        "bond",
        "slipped",
        "length",
        "bearing_loss",
        "prestress",
        "crack_control",
        "truss",
    },
    "repair": {"tie", "encasement"},
}
_OVER_A_LENGTH = ("spall", "severed", "weakened", "severed_stirrups", "web_loss")
_SHARED = {"damage": {"kind", *_OVER_A_LENGTH}, "repair": set[str]()}


def _given(location: LocationTable, table: str) -> set[str]:
    return set(getattr(getattr(location, table), "model_fields_set", ()))


def keys_are_not_an_ends(case: Case, location: LocationTable) -> Faults:
    for table, own in _OWN.items():
        yield from (
            (f"{table}.{key}", 'is for kind = "end" only.')
            for key in sorted(_given(location, table) & own)
        )


def keys_are_an_ends(case: Case, location: LocationTable) -> Faults:
    for table, own in _OWN.items():
        for key in sorted(_given(location, table) - own - _SHARED[table]):
            hint = (
                " List each crack, with its location, in damage.cracks."
                if key == "crack_width"
                else ""
            )
            yield f"{table}.{key}", f'is not for kind = "end".{hint}'
    if location.curves:
        yield "curves", "are not drawn for a girder end."
    if location.nonlinear:
        yield "nonlinear", "is a flexural analysis, and does not apply to a girder end."
    if location.repair and not _given(location, "repair"):
        yield "repair", "has no tie or encasement. If there is no repair, leave this table out."


def end_has_what_it_needs(case: Case, location: LocationTable) -> Faults:
    if not case.girder.stirrups:
        yield "damage.kind", "a girder end is rated in shear, so the case needs girder.stirrups."
    if not case.girder.bearing_length:
        yield (
            "damage.kind",
            "a girder end is rated at its bearing, so the case needs girder.bearing_length.",
        )
    depth = sound_outline(case).bounds[3]
    if not any(
        strand.y < depth / 2 and not strand.sleeve for strand in layout.at_end(case, location.at)
    ):
        yield "damage.kind", "no strand in the girder's lower half is bonded from its end."


def _room(case: Case, location: LocationTable) -> float:
    """From the girder's end to midspan."""
    if station_fault(case, location):
        raise Undecidable
    return (
        case.girder.end_distance
        + case.bridge.spans[max(layout.span_index(case, location.at), 0)] / 2
    )


def damage_is_at_the_end(case: Case, location: LocationTable) -> Faults:
    damage, girder = location.damage, case.girder
    assert damage is not None
    if damage.spall and damage.spall.length:
        yield (
            "damage.spall.length",
            "lost cover at an end is measured from the girder's end. Give damage.length instead.",
        )
    elif not damage.length and (found := [key for key in _OVER_A_LENGTH if getattr(damage, key)]):
        yield "damage.length", f"is missing: say how far from the girder's end {found[0]} applies."
    if damage.slipped and not (damage.cracks or damage.length):
        yield (
            "damage.slipped",
            "needs damage.cracks or damage.length, to show where the strands bond again.",
        )
    yield from (
        ("damage.slipped", fault)
        for fault in unknown_places(damage.slipped, case.strands.rows, "strands")
    )
    if damage.bearing_loss and damage.bearing_loss >= girder.bearing_length:
        yield "damage.bearing_loss", f"{typed(damage.bearing_loss)} leaves no bearing."
    places = {f"cracks.{n}.at": crack.at for n, crack in enumerate(damage.cracks, 1)} | {
        "length": damage.length or 0
    }
    most = _room(case, location) / 2
    for key in (key for key, at in places.items() if at > most):
        yield (
            f"damage.{key}",
            f"{typed(places[key])} is past the quarter point, {shown(case, most, 'in')} from the girder's "
            "end.",
        )


def truss_stands(case: Case, location: LocationTable) -> Faults:
    if not (location.damage and (truss := location.damage.truss)):
        return
    names, faults = [node.name for node in truss.nodes], []
    top = sound_outline(case).bounds[3] + case.deck.haunch + case.deck.thickness
    for number, node in enumerate(truss.nodes, 1):
        key = f"damage.truss.nodes.{number}"
        if not node.name.isalnum() or node.name in names[: number - 1]:
            faults.append(
                (
                    f"{key}.name",
                    f"{quoted(node.name)} must be letters and digits, and must differ from every "
                    "other node's name.",
                )
            )
        if any(
            math.dist((node.x, node.y), (earlier.x, earlier.y)) < 0.1
            for earlier in truss.nodes[: number - 1]
        ):
            faults.append((key, "is at the same place as an earlier node."))
        if node.y > top or node.x > _room(case, location) + 1e-6:
            faults.append((key, "is above the deck, or past midspan."))
    for number, member in enumerate(truss.members, 1):
        if len(set(member.nodes).intersection(names)) != 2:
            faults.append(
                (f"damage.truss.members.{number}.nodes", f"must be two of {', '.join(names)}.")
            )
    yield from faults
    if not faults:
        try:
            if not trusses.solve(given_truss(truss)).forces.any():
                yield (
                    "damage.truss",
                    "carries no load. Use down or along to put a load on a node that is not a support.",
                )
        except trusses.TrussError as error:
            yield "damage.truss", f"{error}."


def repair_can_be_fitted(case: Case, location: LocationTable) -> Faults:
    if not (repair := location.repair):
        return
    sound_outline(case)
    edge, room = case.girder.end_distance + case.girder.bearing_length / 2, _room(case, location)
    if tie := repair.tie:
        most = faces.around_flange(case).length
        if case.laboratory:
            yield "repair.tie", "is not calculated for a laboratory beam."
        for key, limit, words in (
            ("width", most, "the bottom flange's perimeter"),
            ("width_behind", tie.width or most, "the tie's width"),
            ("behind", edge, "the girder's length behind the bearing's inside edge"),
            ("length", room - edge, "the length to midspan"),
        ):
            if (size := getattr(tie, key)) and size > limit + 0.05:
                yield (
                    f"repair.tie.{key}",
                    f"{typed(size)} is more than {words}, {shown(case, limit, 'in')}.",
                )
        if tie.length and tie.length <= (tie.plies - 1) * tie.step:
            yield (
                "repair.tie.length",
                f"{typed(tie.length)} is too short: the last ply would have no length.",
            )
    if encasement := repair.encasement:
        if layout.section_type(case).form not in ONE_WEB:
            yield (
                "repair.encasement",
                "is for I girders only. The Oklahoma report's method does not cover boxes.",
            )
        if not edge < encasement.length <= room:
            yield (
                "repair.encasement.length",
                f"{typed(encasement.length)} must extend past the bearing, and must not extend "
                "past midspan.",
            )
        if (encasement.interface_height or 0) > sound_outline(case).bounds[3]:
            yield "repair.encasement.interface_height", "is more than the girder's depth."


OF_AN_END: tuple[Callable[[Case, LocationTable], Faults], ...] = (
    keys_are_an_ends,
    end_has_what_it_needs,
    damage_is_at_the_end,
    truss_stands,
    repair_can_be_fitted,
)
