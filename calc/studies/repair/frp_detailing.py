"""How far the FRP runs, and the U-wraps that anchor it and hold the patch."""

from __future__ import annotations

from calc.bridge.damage import Location
from calc.bridge.girder_type import Form
from calc.codes import arithmetic
from calc.codes.aci440 import detailing
from calc.ledger import ABSENT, Entry, Number, Sheet, Term, Text
from calc.studies.section.laminate import Laminate
from calc.studies.section.staging import StagedSection


def detail(
    sheet: Sheet, location: Location, section: StagedSection, laminate: Laminate, strain: Entry
) -> None:
    sheet.section("Length of the FRP, and U-wraps")
    cross_section, given = section.cross_section, laminate.given
    t_f, E_f = given["thickness"], given["modulus"]
    l_df = sheet.add("l_df", detailing.development_length(given["plies"], E_f, t_f, laminate.f_c))
    length = location.damage.length
    if not location.damage.is_real:
        sheet.note(
            "Run the FRP at least `l_df` past the points at which the factored moment falls to the "
            "cracking moment. Those points are not calculated."
        )
        if not given.has("length"):
            sheet.note("With no length given, the FRP is counted at the location alone.")
    else:
        lost = [
            tendon.l_d
            for tendon in section.sound_tendons
            if cross_section.cut(tendon.group) or cross_section.weakened
        ]
        l_d: Term = ABSENT
        if lost:
            l_d = sheet.add(
                "l_d",
                arithmetic.greatest_of(*lost),
                "l_d",
                "Length over which the cut strands redevelop",
            )
        least = sheet.add("length", detailing.least_length(length, l_d, l_df))
        if given.has("length"):
            sheet.check("long_enough", "Length of the FRP", least, "<=", given["length"], l_df.cite)
        sheet.note(
            "ACI also asks that the FRP run `l_df` past the points at which the factored moment "
            "falls to the cracking moment. Those points are not calculated."
        )
    if length is ABSENT and cross_section.patch:
        sheet.note("The case gives no length for the spall: add it to each length here.")
    _wraps(sheet, location, section, laminate, strain, l_df)


def _wraps(
    sheet: Sheet,
    location: Location,
    section: StagedSection,
    laminate: Laminate,
    strain: Entry,
    l_df: Entry,
) -> None:
    girder, given = location.girder.type, laminate.given
    side = girder.face("flange" if girder.section_type.form == Form.I_GIRDER else "web")
    if side.is_empty:
        sheet.warn(
            Text(
                "This girder has no side for a U-wrap: anchor the FRP and hold any patch by other means."
            )
        )
        return
    plies, t_f = given["wrap_plies"], given["thickness"]
    d_fv = Number(round(side.bounds[3] - side.bounds[1], 6), "in")
    sheet.note(
        "U-wraps are sized with the FRP's own thickness and modulus. A precured plate cannot turn "
        "the corners: use plies of fabric that give the same `n` `t_f` `E_f`. "
        "Their bond is counted on the upright sides alone, which are {} high.",
        d_fv,
    )
    L_e = sheet.add("L_e", detailing.bond_length(plies, t_f, given["modulus"]))
    k_1, k_2 = (
        sheet.add("k_1", detailing.strength_factor(laminate.f_c)),
        sheet.add("k_2", detailing.wrap_factor(d_fv, L_e)),
    )
    if not float(k_2):
        sheet.warn(Text("The sides are too short to bond a U-wrap: it needs mechanical anchors."))
        return
    kappa = sheet.add("kappa_v", detailing.bond_reduction(k_1, k_2, L_e, laminate.rupture))
    area = sheet.add(
        "A_wrap", detailing.anchor_area(laminate.area, strain, kappa, laminate.rupture)
    )
    sheet.add("wrap_width", detailing.wrap_width(area, plies, t_f))
    if section.cross_section.patch and not location.damage.deck_is_off:
        sheet.add("patch_wrap", detailing.patch_wrap(location.damage.length, l_df))
