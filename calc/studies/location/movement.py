"""What damage does to a girder's shape: sweep, camber, and restraint at its bearings."""

from __future__ import annotations

from calc.bridge.damage import Location
from calc.codes import deformation, prestress, span
from calc.ledger import ABSENT, Sheet, Term, Text
from calc.studies.location.assessment import Assessment


def movement(sheet: Sheet, location: Location, damaged: Assessment) -> Term:
    """Returns the sweep over 10 ft, which is absent if it is zero or cannot be found."""
    sheet.section("Sweep, camber and restraint")
    girder, length = location.girder.type, location.damage.length
    plane = damaged.section.stages[-1].plane
    if length is ABSENT or plane.k_y is ABSENT:
        sheet.warn(
            Text(
                "Sweep, camber and restraint are not calculated: they need a spall with its length."
            )
        )
        return ABSENT
    sheet.note(
        "Stage 4 changes the curvature over the spall's length, as it does at the location. The girder "
        "is a simple span with no help from diaphragms. Movement is positive up, and to the right. "
        "A measured sweep also holds what the girder had when it was cast."
    )
    E_c, place = girder.concrete.E_c, (length, location.x, location.girder.L)
    kappa = sheet.add(
        "kappa_y",
        deformation.curvature(plane.k_y, E_c),
        "κ_y",
        "Change of curvature, in positive bending",
    )
    sheet.add(
        "camber", deformation.movement(kappa, *place), "δ_y", "Change of camber at the location"
    )
    sweep: Term = ABSENT
    if plane.k_x is not ABSENT:
        lateral = sheet.add(
            "kappa_x", deformation.curvature(plane.k_x, E_c), "κ_x", "Change of curvature, sideways"
        )
        sheet.add("sweep", deformation.movement(lateral, *place), "δ_x", "Sweep at the location")
        gauge = sheet.add("gauge", deformation.within_gauge(length))
        sweep = sheet.add("sweep_10ft", deformation.local_sweep(lateral, gauge))
    if (wet := damaged.service.found[0].live.k_x) is not ABSENT:
        title = "Further curvature, sideways, if the wet deck goes on the damaged girder"
        more = sheet.add("kappa_x_deck", deformation.curvature(wet, E_c), "κ_x,d", title)
        sheet.add("sweep_deck", deformation.movement(more, *place), "δ_x,d", "Sweep that it adds")

    sheet.note(
        "Continuity bars or a diaphragm may keep an end from turning. The sound girder's "
        "stiffness is used, and a restraint over the end's cracking moment raises a warning."
    )
    sound = damaged.section.prestressed.properties
    held = [
        sheet.add(name, equation(E_c, sound.I_x, kappa, *place))
        for name, equation in (
            ("M_one_end", deformation.one_end_held),
            ("M_both_ends", deformation.both_ends_held),
        )
    ]
    M_cr = sheet.add(
        "M_cracking",
        deformation.end_cracking(girder.limits.f_r, sound.I_x, sound.y_b, girder.gross.depth),
    )
    if abs(float(worst := max(held, key=lambda moment: abs(float(moment))))) > float(M_cr):
        sheet.warn(Text("If the girder's ends cannot turn, {} of restraint may crack them.", worst))
    return sweep


def camber_change(sheet: Sheet, location: Location, sound: Assessment, damaged: Assessment) -> None:
    """Under a deck. The damage's curvature acts over the spall, and half a transfer length past any cut."""
    girder, damage = location.girder, location.damage
    length = damage.length + (girder.type.strand.transfer_length if damage.severed else ABSENT)
    if length is not ABSENT:
        x_e = prestress.nearer_bearing(location.x, girder.L).term
        gradients = damaged.section.permanent.k_y, sound.section.permanent.k_y
        sheet.add(
            "camber_change", span.camber_change(*gradients, girder.type.concrete.E_c, length, x_e)
        )
