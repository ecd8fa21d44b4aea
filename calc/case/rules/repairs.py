"""Rules on a location's repair."""

from __future__ import annotations

from collections.abc import Callable

from calc.case.geometry import faces, layout
from calc.case.model import FRP_FACES, PRELOAD_MOMENT, Case, LocationTable
from calc.case.problems import quoted
from calc.case.rules.common import Faults, shown, sound_outline, typed
from calc.case.rules.locations import station_fault
from calc.case.values.places import write_places
from calc.case.vehicles import unknown_vehicle, vehicle_name
from calc.catalog import steel


def repair_fits_the_damage(case: Case, location: LocationTable) -> Faults:
    repair, damage = location.repair, location.damage
    if repair is None:
        return
    if damage is None:
        if repair.patch or repair.spliced or repair.preload or not (repair.frp or repair.shear_frp):
            yield (
                "repair",
                "there is no damage to repair. An undamaged girder can take only frp and shear_frp.",
            )
    elif repair.patch and not (damage.spall or damage.web_loss):
        yield "repair.patch", "there is no spall to patch."
    elif location.deck_is_off:
        return
    elif repair.frp and damage.spall and not repair.patch:
        yield "repair.patch", "is missing: the spall must be patched before FRP is bonded."
    elif not (
        repair.patch or repair.spliced or repair.frp or repair.shear_frp or repair.stirrups_restored
    ):
        yield "repair", "has no patch, splice or frp. If there is no repair, leave this table out."


def top_keys_suit_the_kind(case: Case, location: LocationTable) -> Faults:
    if (repair := location.repair) is None:
        return
    if repair.patch and "cast" in repair.patch.model_fields_set and not location.deck_is_off:
        yield "repair.patch.cast", 'is for damage of kind = "top" only.'
    elif "anchors" in repair.model_fields_set and not repair.before_deck:
        yield "repair.anchors", 'are for a top patch with cast = "before deck" only.'


def splices_join_severed_strands(case: Case, location: LocationTable) -> Faults:
    if not (location.repair and location.damage):
        return
    spliced = location.repair.spliced
    if whole := write_places(set(spliced) - location.damage.cut):
        yield (
            "repair.spliced",
            f"{quoted(', '.join(whole))} is not severed, so it cannot be spliced.",
        )
    if not station_fault(case, location):
        sleeved = write_places(
            place for place in spliced if not layout.is_bonded(case, location.at, place)
        )
        if sleeved:
            yield (
                "repair.spliced",
                f"{quoted(', '.join(sleeved))} is debonded here, so nothing would anchor a splice.",
            )


def splices_have_a_factor(case: Case, location: LocationTable) -> Faults:
    repair, diameter = location.repair, layout.largest_strand(case.strands)
    if repair and repair.spliced and not (repair.splice_factor or steel.splice_factor(diameter)):
        yield (
            "repair.splice_factor",
            f"is missing: there is no default for {typed(diameter)} strand.",
        )


def preload_names_a_vehicle(case: Case, location: LocationTable) -> Faults:
    if not (location.repair and isinstance(name := location.repair.preload, str)):
        return
    if vehicle_name(case, name) is None:
        words = unknown_vehicle(case, name)
        if not name[:1].isalpha():
            try:
                PRELOAD_MOMENT.read(name)
            except ValueError as error:
                words = f"is neither a vehicle nor a moment: {error}"
        yield "repair.preload", words
    elif location.deck_is_off:
        yield (
            "repair.preload",
            "no vehicle can stand on a girder whose deck is off. Give the moment instead.",
        )


def frp_has_faces(case: Case, location: LocationTable) -> Faults:
    if not (location.repair and (frp := location.repair.frp)):
        return
    sound_outline(case)
    reachable = {name: face for name in FRP_FACES if not (face := faces.face(case, name)).is_empty}
    for number, name in enumerate(frp.faces):
        if name not in reachable:
            choices = ", ".join(reachable) or "none"
            yield (
                "repair.frp.faces",
                f'this girder has no "{name}" face to bond to. Its faces are: {choices}.',
            )
        elif name in frp.faces[:number]:
            yield "repair.frp.faces", f'"{name}" is listed twice.'
    for name, key, axis in (("soffit", "soffit_width", 0), ("web", "web_height", 1)):
        if (size := getattr(frp, key)) and name not in frp.faces:
            yield f"repair.frp.{key}", f'is given, but "{name}" is not among the faces.'
        elif size and name in reachable:
            most = reachable[name].bounds[axis + 2] - reachable[name].bounds[axis]
            if size > most + 0.01:
                yield (
                    f"repair.frp.{key}",
                    f"{typed(size)} is more than the size of that face, {shown(case, most, 'in')}.",
                )


RULES: tuple[Callable[[Case, LocationTable], Faults], ...] = (
    repair_fits_the_damage,
    top_keys_suit_the_kind,
    splices_join_severed_strands,
    splices_have_a_factor,
    preload_names_a_vehicle,
    frp_has_faces,
)
