"""A staged section's factored resistance in flexure, each way."""

from __future__ import annotations

import numpy as np

from calc.bridge.girder import Girder
from calc.codes import arithmetic
from calc.codes.lrfd import development, flexure
from calc.ledger import ABSENT, Entry, Number, Sheet, Term, Text
from calc.ledger.record import record
from calc.mechanics.roots import SolverError
from calc.studies.section.cross_section import CrossSection
from calc.studies.section.staging import StagedSection
from calc.studies.strength.bonded import Bonded, Strengthened, bond
from calc.studies.strength.flexure import Strength, nominal_strength, resistance
from calc.studies.strength.forces import Member, steel_members
from calc.studies.strength.frp_strength import frp_strength


@record
class Resistance:
    """The design strength, and the nominal one that gives it: with any FRP, or without if that is more."""

    M_r: Entry
    strength: Strength
    without_frp: Entry
    with_frp: Strengthened | None = None
    bonded: Bonded | None = None


def positive_resistance(sheet: Sheet, section: StagedSection) -> Resistance:
    cross_section, members = section.cross_section, steel_members(section.tendons)
    laminate = cross_section.laminate
    own = sheet.under("without_frp") if laminate else sheet
    sheet.section("Flexural strength without the FRP" if laminate else "Flexural strength")
    axis = "is level" if cross_section.deck else "is free to tilt until the lateral moment is zero"
    sheet.note(
        f"The neutral axis {axis}, and the extreme fiber is at `ε_cu`. Each concrete is at its "
        "`f_cb` down to its own `β_1` `c`, and each steel follows its curve. Compression is positive."
    )
    strength = nominal_strength(own, cross_section, members)
    alone = resistance(own, strength, "M_r,0" if laminate else "")
    if not (laminate and sheet.is_recorded):
        return Resistance(alone, strength, alone)
    bonded = bond(sheet.under("frp.substrate"), section)
    assert bonded is not None
    found = frp_strength(sheet, cross_section, section.tendons, bonded)
    if not laminate.can_bond:
        words = "The FRP is not counted: ACI 440.2R needs concrete of 2.5 ksi to bond it to, and this has {}."
        sheet.warn(Text(words, laminate.f_c))
        M_r = sheet.add(
            "Mr", arithmetic.same_as(alone), "M_r", "Factored resistance, without the FRP"
        )
    else:
        title = "Factored resistance: if the FRP debonds, the section still has its own"
        M_r = sheet.add("Mr", arithmetic.greatest_of(found.M_r, alone), "M_r", title)
    governing = found.strength if float(M_r) > float(alone) else strength
    return Resistance(M_r, governing, alone, found, bonded)


def resistance_or_plain(sheet: Sheet, section: StagedSection) -> Resistance:
    """With next to no strand, no balance has the FRP at its limit. It is then not counted."""
    try:
        return positive_resistance(sheet, section)
    except SolverError:
        if not section.cross_section.laminate:
            raise
    strength = nominal_strength(
        sheet.under("plain"), section.cross_section, steel_members(section.tendons)
    )
    M_r = resistance(sheet.under("plain"), strength)
    return Resistance(M_r, strength, M_r)


def negative_resistance(sheet: Sheet, section: CrossSection) -> Resistance:
    """With the deck's bars alone, as far as they are developed."""
    sheet.section("Flexural strength in negative moment")
    girder, x = section.station.girder, section.station.x
    assert girder.deck_bars is not None
    members, h = [], girder.type.depth
    from_pier: Term = ABSENT
    for number, bars in enumerate(girder.deck_bars.sets, 1):
        formula = development.deck_bars(bars.area, girder.width, bars.spacing)
        area = sheet.add(f"A_deck_{number}", formula, f"A_sd{number}")
        if bars.length is not ABSENT:
            if from_pier is ABSENT:
                from_pier = sheet.add(
                    "u",
                    arithmetic.least_of(*_to_piers(girder, x)),
                    "u",
                    "Distance from the pier's centerline",
                )
            formula = development.developed_bars(area, bars.length, from_pier, bars.l_d)
            area = sheet.add(f"A_{number}", formula, f"A_se{number}")
        if np.any(area.magnitude > 1e-6):
            point = area.magnitude, 0.0, bars.depth.magnitude - h.magnitude
            members.append(
                Member(f"Deck bars {number}", "deck bar", (point,), ABSENT, (area, bars.depth))
            )
    strength = nominal_strength(sheet, section, members, negative=True)
    limit = Number(flexure.compression_controlled_strain(float(girder.deck_bars.f_y)))
    phi = sheet.add("phi", flexure.reinforced_factor(strength.epsilon_t, limit))
    M_r = sheet.add("Mr", flexure.resistance(phi, strength.M_n))
    return Resistance(M_r, strength, M_r)


def _to_piers(girder: Girder, x: Term) -> list[Term]:
    span = girder.span
    return [
        u + span.insets[support]
        for support, u in enumerate((x, girder.L - x))
        if span.is_pier(support)
    ]
