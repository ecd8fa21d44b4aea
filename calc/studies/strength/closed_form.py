"""The closed form of LRFD 5.6.3.1.1, as a cross-check on strain compatibility."""

from __future__ import annotations

from calc.codes import arithmetic, elastic
from calc.codes.lrfd import flexure
from calc.ledger import ABSENT, Sheet, Term
from calc.studies.section.cross_section import CrossSection
from calc.studies.strength.flexure import Strength


def cross_check(sheet: Sheet, cross_section: CrossSection, strength: Strength) -> None:
    girder, strands, bars = cross_section.type, strength.strands, strength.bars
    if strands.area is ABSENT or not (cross_section.decked or cross_section.spall.is_empty):
        return
    sheet.section("Cross-check by the closed form")
    A_ps, d_p, f_pu = strands.area, strands.depth, girder.strand.f_pu
    k = sheet.add("k", flexure.strand_constant(girder.strand.f_py, f_pu))
    flange = cross_section.bodies[0].concrete
    f_cb, beta_1 = flange.block_stress, flange.beta_1
    b, h_f = (
        (cross_section.station.girder.width, girder.deck.thickness)
        if cross_section.deck and girder.deck
        else (girder.gross.top_width, girder.gross.top_thickness)
    )
    yielded = elastic.force(bars.area, girder.bars.f_y if girder.bars else ABSENT)
    T_s = sheet.add_if_present("T_s", yielded, "T_s", "Force of the bars at yield")
    axis = flexure.rectangular_axis(A_ps, f_pu, T_s, f_cb, beta_1, b, k, d_p)
    C_f: Term = ABSENT
    if float(beta_1) * axis.magnitude > float(h_f):
        sheet.note(
            "The block reaches below the flange. The closed form takes a plain T of the flange's "
            "concrete and the girder's web, and leaves out all between them."
        )
        b_w = girder.gross.web_width
        C_f = sheet.add("C_f", flexure.flange_force(f_cb, b, b_w, h_f))
        axis = flexure.flanged_axis(A_ps, f_pu, T_s, C_f, f_cb, beta_1, b_w, k, d_p)
    c = sheet.add("c", axis, "c_cf")
    f_ps = sheet.add("f_ps", flexure.strand_stress(f_pu, k, c, d_p), "f_ps,cf")
    a = sheet.add("a", flexure.block(beta_1, c))
    M_n = sheet.add("Mn", flexure.closed_form(A_ps, f_ps, d_p, T_s, bars.depth, a, C_f, h_f))
    title = "Closed form over strain compatibility; the latter is used"
    sheet.add("ratio", arithmetic.ratio(M_n, strength.M_n), "ρ_cf", title)
