"""The refined estimate of long-term loss, at one station."""

from __future__ import annotations

from calc.bridge.girder import Girder
from calc.codes import arithmetic, sections
from calc.codes.lrfd import creep, losses
from calc.ledger import Entry, Sheet
from calc.ledger.record import record
from calc.studies.loads.dead import DeadMoments
from calc.studies.section.cross_section import CrossSection
from calc.studies.section.properties import gross_composite


@record
class Aging:
    """Creep coefficients and shrinkage strains, between transfer (i), deck (d) and final (f) ages."""

    psi_di: Entry
    psi_fi: Entry
    psi_fd: Entry
    epsilon_bid: Entry
    epsilon_bif: Entry


def refined_loss(
    sheet: Sheet, bare: CrossSection, f_cgp: Entry, shortening: Entry, dead: DeadMoments
) -> Entry:
    girder, steel, given = bare.type, bare.steel, bare.station.girder.inputs
    strand, gross = girder.strand, girder.gross
    E_p, E_ci, E_c, A_ps = strand.metal.E, girder.E_ci, girder.concrete.E_c, steel.A_ps
    age = _aging(sheet, bare.station.girder)

    sheet.section("Loss from transfer to the deck")
    formula = arithmetic.difference(strand.f_pj, shortening)
    f_pt = sheet.add("f_pt", formula, "f_pt", "Strand stress after transfer")
    e_pg = sheet.add(
        "e_pg", arithmetic.difference(gross.y_b, steel.y_p), "e_pg", "Eccentricity in the girder"
    )
    K_id = sheet.add(
        "K_id", losses.section_coefficient(E_p, E_ci, A_ps, gross.A, e_pg, gross.I_x, age.psi_fi)
    )
    SR = sheet.add("SR", losses.shrinkage_before_deck(age.epsilon_bid, E_p, K_id))
    CR = sheet.add("CR", losses.creep_before_deck(E_p, E_ci, f_cgp, age.psi_di, K_id))
    K_L = sheet.standard("K_L", losses.relaxation_constant(given["strands.relaxation"].value))
    R1 = sheet.add("R1", losses.relaxation_before_deck(f_pt, K_L, strand.f_py))
    early = sheet.add("before_deck", arithmetic.sum_of(SR, CR, R1), "Δf_id", "Loss before the deck")

    sheet.section("Loss after the deck")
    composite = gross_composite(sheet.under("composite"), bare)
    A_c, I_c = composite.A, composite.I_x
    e_pc = sheet.add(
        "e_pc",
        arithmetic.difference(composite.y_b, steel.y_p),
        "e_pc",
        "Eccentricity in the composite section",
    )
    K_df = sheet.add(
        "K_df", losses.section_coefficient_composite(E_p, E_ci, A_ps, A_c, e_pc, I_c, age.psi_fi)
    )
    SD = sheet.add("SD", losses.shrinkage_after_deck(age.epsilon_bif, age.epsilon_bid, E_p, K_df))
    change = sheet.add(
        "f_cd",
        losses.stress_change(
            early, A_ps, gross.A, e_pg, gross.I_x, dead.deck, dead.composite, e_pc, I_c
        ),
    )
    CD = sheet.add(
        "CD",
        losses.creep_after_deck(
            E_p, E_ci, f_cgp, age.psi_fi, age.psi_di, E_c, change, age.psi_fd, K_df
        ),
    )
    R2 = sheet.add("R2", losses.relaxation_after_deck(R1))
    if girder.deck:
        sheet.note(
            "Shrinkage of the deck is left out. Its gain of prestress comes only with a tension in "
            "the girder, and neither is counted."
        )
    return sheet.add("long_term", losses.refined(early, SD, CD, R2))


def _aging(sheet: Sheet, girder: Girder) -> Aging:
    sheet.section("Creep and shrinkage")
    given, gross = girder.inputs, girder.type.gross
    H, f_ci = given["bridge.humidity"], girder.type.f_ci
    t_i, t_d, t_f = (given[f"strands.ages.{age}"] for age in ("transfer", "deck", "final"))
    given["strands.ages.deck_loaded"]  # it has no effect, but its id is public
    k_hc, k_hs = (
        sheet.add("k_hc", creep.creep_humidity(H)),
        sheet.add("k_hs", creep.shrinkage_humidity(H)),
    )
    k_s = sheet.add(
        "k_s",
        creep.size_factor(sheet.add("V_S", sections.volume_to_surface(gross.A, gross.perimeter))),
    )
    k_f = sheet.add("k_f", creep.strength_factor(f_ci))

    def period(name: str, words: str, start: Entry, end: Entry) -> tuple[Entry, Entry, Entry]:
        days = sheet.add(
            f"t_{name}", arithmetic.difference(end, start), f"t_{name}", f"From {words}"
        )
        k_td = sheet.add(f"k_td_{name}", creep.time_factor(days, f_ci), f"k_td,{name}")
        psi = creep.creep(k_s, k_hc, k_f, k_td, start)
        return days, k_td, sheet.add(f"psi_{name}", psi, f"ψ_{name}", f"Creep, {words}")

    _, k_id, psi_id = period("id", "transfer to deck", t_i, t_d)
    _, k_if, psi_if = period("if", "transfer to final", t_i, t_f)
    _, _, psi_df = period("df", "deck to final", t_d, t_f)
    epsilon_bid = sheet.add(
        "epsilon_bid", creep.shrinkage(k_s, k_hs, k_f, k_id), "ε_bid", "Shrinkage, transfer to deck"
    )
    epsilon_bif = sheet.add(
        "epsilon_bif",
        creep.shrinkage(k_s, k_hs, k_f, k_if),
        "ε_bif",
        "Shrinkage, transfer to final",
    )

    return Aging(psi_id, psi_if, psi_df, epsilon_bid, epsilon_bif)
