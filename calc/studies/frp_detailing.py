"""How far the FRP runs, and the U-wraps that anchor it and hold the patch."""

from __future__ import annotations

from calc.case import faces, layout
from calc.codes import arithmetic
from calc.codes.aci440 import detailing
from calc.ledger import ABSENT, Entry, Number, Sheet, Term, Text
from calc.studies.condition import Condition
from calc.studies.laminate import Laminate


def detail(sheet: Sheet, condition: Condition, laminate: Laminate, strain: Entry) -> None:
    sheet.section("Length of the FRP, and U-wraps")
    makeup, given = condition.makeup, laminate.given
    t_f, E_f = given["thickness"], given["modulus"]
    l_df = sheet.add("l_df", detailing.development_length(given["plies"], E_f, t_f, laminate.f_c))
    length = makeup.site.spall_length
    if makeup.site.location.damage is None:
        sheet.note(
            "Run the FRP at least `l_df` past the points at which the factored moment falls to the "
            "cracking moment. Those points are not calculated."
            + " With no length given, the FRP is counted at the location alone."
            * (not given.has("length"))
        )
    else:
        lost = [one.l_d for one in condition.sound if makeup.cut(one.group) or makeup.weakened]
        l_d: Term = ABSENT
        if any(one is not ABSENT for one in lost):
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
    if length is ABSENT and makeup.patch:
        sheet.note("The case gives no length for the spall: add it to each length here.")
    _wraps(sheet, condition, laminate, strain, l_df)


def _wraps(
    sheet: Sheet, condition: Condition, laminate: Laminate, strain: Entry, l_df: Entry
) -> None:
    site, given = condition.makeup.site, laminate.given
    case = site.bridge.case
    side = faces.face(case, "web" if layout.section_type(case).has_flat_sides else "flange")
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
    if condition.makeup.patch and not site.location.deck_is_off:
        sheet.add("patch_wrap", detailing.patch_wrap(site.spall_length, l_df))
