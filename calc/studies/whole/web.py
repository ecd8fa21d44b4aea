"""What a wound and its repair do to the web: lost concrete, cut stirrups, and FRP for shear."""

from __future__ import annotations

from calc.case import layout
from calc.case.model import ShearFrp
from calc.codes import arithmetic, prestress
from calc.codes.aci440 import detailing
from calc.codes.aci440 import flexure as aci
from calc.codes.aci440 import shear as wraps
from calc.codes.sources import GEOMETRY
from calc.ledger import ABSENT, Entry, Sheet, Term, Text
from calc.ledger.record import record
from calc.mechanics import polygons
from calc.studies.bridge import Bridge
from calc.studies.makeup import Makeup
from calc.studies.state import State
from calc.studies.whole.girder import Girder


@record
class Web:
    """In one state. A diagonal crack can cross the wound from a depth away, so the loss counts that far."""

    width: Entry
    f_c: Entry
    cut: Term = ABSENT  # area of the legs
    reach: float = -1.0
    V_f: Term = ABSENT
    psi_f: Term = ABSENT
    wrapped: float = -1.0  # how far from the location
    joint_is_cut: bool = False


def sound_web(bridge: Bridge) -> Web:
    return Web(bridge.gross.web_width, bridge.concrete.f_c)


def wrapped_reach(girder: Girder, frp: ShearFrp) -> float:
    """From the location to the last section whose whole crack is under the strips."""
    return (frp.length - float(girder.basis.depth)) / 2


def _bitten_to(makeup: Makeup) -> float | None:
    """The web's least width, if a spall has taken some of it."""
    gross = makeup.site.bridge.gross
    left = polygons.least_width(makeup.girder.shape, *gross.web_levels)
    return left if left < float(gross.web_width) - 1e-3 else None


def width_left(sheet: Sheet, makeup: Makeup, beside: str) -> Entry:
    """The lesser of what the case's `web_loss` and its spall leave."""
    site, whole = makeup.site, makeup.site.bridge.gross.web_width
    thinned = site.location.damage and site.location.damage.web_loss
    widths: list[Term] = [whole - site.given["damage.web_loss"]] if thinned else []
    if (left := _bitten_to(makeup)) is not None:
        title = f"The web beside the {beside}"
        table = sheet.certify("web", title, GEOMETRY, ["Narrowest"], makeup.sources)
        widths.append(table.unknown("b_left", "b_sp,w", "Least width of the web", left, "in"))
        table.column("b", "b", "Width", "in", widths[-1:])
    if not widths:
        return whole
    return sheet.add("b_v", arithmetic.least_of(*widths), "b_v", "Width of the web that is left")


def web_of(sheet: Sheet, girder: Girder, state: State) -> Web:
    site, gross, shear = girder.site, girder.bridge.gross, girder.basis.shear
    assert shear is not None
    damage, makeup = site.location.damage, state.condition.makeup
    repair = site.location.repair if state.name == "repaired" else None
    width, f_c, cut = gross.web_width, girder.bridge.concrete.f_c, ABSENT
    thinned = bool(damage and (damage.web_loss or _bitten_to(makeup) is not None))
    loose = bool(
        damage
        and damage.severed_stirrups
        and not (repair and site.given["repair.stirrups_restored"].value)
    )
    if thinned or loose:
        sheet.section(f"The web, {state.title.lower()}")
    if thinned and makeup.patch:
        weaker = arithmetic.least_of(f_c, makeup.patch.f_c)
        f_c = sheet.add(
            "f_c", weaker, "f'_c,w", "The patch restores the web, at the weaker strength"
        )
    elif thinned:
        width = width_left(sheet, makeup, "spall")
    if loose:
        bar = shear.zone_at(min(float(site.x), float(site.L) - float(site.x))).bar
        cut = sheet.add(
            "A_cut",
            prestress.steel_area(site.given["damage.severed_stirrups"], bar),
            "A_cut",
            "Area of the cut legs",
        )
        sheet.note(
            "The cut legs are taken from `V_s`, and from the area that decides `β`. The gap that they leave "
            "is not held to the widest spacing."
        )
    reach = float(site.spall_length) / 2 + float(girder.basis.depth) if thinned or loose else -1.0
    joint = bool(damage and damage.interface_bars != "none")
    if not (repair and repair.shear_frp):
        return Web(width, f_c, cut, reach, joint_is_cut=joint)
    V_f, psi_f = _wrap(sheet.under("shear_frp"), girder, state, repair.shear_frp, f_c)
    return Web(width, f_c, cut, reach, V_f, psi_f, wrapped_reach(girder, repair.shear_frp), joint)


def _wrap(
    sheet: Sheet, girder: Girder, state: State, frp: ShearFrp, f_c: Entry
) -> tuple[Entry, Entry]:
    sheet.section("FRP for shear")
    given, gross = girder.site.given.under("repair.shear_frp"), girder.bridge.gross
    scheme, box = given["scheme"].value, layout.section_type(girder.bridge.case).has_flat_sides
    if scheme != "two sides" and not box and not given["anchored"].value:
        words = (
            "The {} has no anchors at the web's re-entrant corners, so it counts as bonded to "
            "the web's two sides only."
        )
        sheet.warn(Text(words, scheme))
        scheme = "two sides"
    foot, head = (0.0, float(gross.depth)) if box else gross.web_levels
    y_p = float(state.condition.makeup.steel.y_p)
    low = max(foot, y_p) if scheme == "two sides" else y_p
    high = float(gross.depth) if scheme == "full wrap" else head
    given_by = [gross.depth, state.condition.makeup.steel.y_p]
    table = sheet.certify(
        "depth", "Height over which the FRP is counted", GEOMETRY, ["From", "To"], given_by
    )
    ends = [
        table.unknown(
            "y_low", "y_f1", "The strands' centroid, or the foot of a flat side", low, "in"
        ),
        table.unknown("y_high", "y_f2", "Top of the FRP", max(high, low + 1e-3), "in"),
    ]
    table.column("y", "y", "Above the soffit", "in", ends)
    d_fv = sheet.add(
        "d_fv", arithmetic.difference(*ends[::-1]), "d_fv", "Effective depth of the FRP"
    )
    C_E = sheet.standard(
        "C_E", aci.environmental_factor(given["fiber"].value, given["exposure"].value)
    )
    psi_f = sheet.standard("psi_f", wraps.psi_f(scheme == "full wrap"))
    rupture = sheet.add("epsilon_fu", aci.rupture_strain(C_E, given["rupture_strain"]))
    plies, t_f, E_f = given["plies"], given["thickness"], given["modulus"]
    if scheme == "full wrap":
        strain = sheet.add("epsilon_fe", wraps.wrapped_strain(rupture))
    else:
        L_e = sheet.add("L_e", detailing.bond_length(plies, t_f, E_f))
        k_1 = sheet.add("k_1", detailing.strength_factor(f_c))
        k_2 = sheet.add(
            "k_2",
            (wraps.sides_factor if scheme == "two sides" else detailing.wrap_factor)(d_fv, L_e),
        )
        kappa = sheet.add("kappa_v", detailing.bond_reduction(k_1, k_2, L_e, rupture))
        strain = sheet.add("epsilon_fe", wraps.bonded_strain(kappa, rupture))
    A_fv = sheet.add("A_fv", wraps.area(plies, t_f, given["width"]))
    V_f = sheet.add(
        "V_f", wraps.strength(A_fv, E_f, strain, given["angle"], d_fv, given["spacing"])
    )
    widest = sheet.add("s_max", wraps.widest_spacing(given["width"], d_fv))
    sheet.check(
        "spacing",
        "Spacing of the FRP strips",
        given["spacing"],
        "<=",
        widest,
        wraps.widest_spacing.cite,
    )
    sheet.note(
        "ACI's `V_f` is added to LRFD's `V_c` and `V_s`, under LRFD's `φ_v`, with which `ψ_fv` "
        "was not calibrated. "
        "It counts from half a depth inside each end, and not in the tie."
        + " Where the moment is negative, the free ends are in tension, and need anchors."
        * (girder.site.continuous and scheme != "full wrap")
    )
    return V_f, psi_f
