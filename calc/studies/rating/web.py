"""What damage and its repair do to the web: lost concrete, cut stirrups, and FRP for shear."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from calc.bridge.damage import Damage, Location
from calc.bridge.girder_type import GirderType
from calc.codes import arithmetic, prestress
from calc.codes.aci440 import detailing
from calc.codes.aci440 import flexure as aci
from calc.codes.aci440 import shear as wraps
from calc.codes.sources import GEOMETRY
from calc.ledger import ABSENT, Entry, Sheet, Term, Text, Topic, added
from calc.ledger.entries import holds
from calc.mechanics import polygons
from calc.studies.repair.repair import RepairWork
from calc.studies.section.cross_section import without


class Web(NamedTuple):
    """At one station."""

    width: Entry
    f_c: Entry
    cut: Term = ABSENT  # area of the stirrups' legs
    V_f: Term = ABSENT
    psi_f: Term = ABSENT
    encased: Term = ABSENT  # the shear strength of an encasement
    joint_is_cut: bool = False


class Anchorage(NamedTuple):
    """What holds the longitudinal reinforcement at a simple end's bearing, beside its strands."""

    edge: Term  # from the girder's end to the bearing's inside edge
    frp: Term = ABSENT
    lifted: bool = True  # whether the draped strands are bonded there, to give V_p
    bond_shear: Term = ABSENT  # the strength in that mode, where it is rated


class DamagedWeb(NamedTuple):
    """A diagonal crack can cross the damage from a depth away, so the loss counts that far."""

    damage: Damage
    web: Web
    reach: float  # from the middle of the damage
    wrapped: float  # and to the last section whose whole crack is under the strips


def sound_web(girder: GirderType) -> Web:
    return Web(girder.gross.web_width, girder.concrete.f_c)


def web_at(girder: GirderType, damaged: Sequence[DamagedWeb], x: float) -> Web:
    away = [(near, abs(x - near.damage.x.magnitude) - 1e-3) for near in damaged]
    hurt = [sound_web(girder), *(near.web for near, u in away if u <= near.reach)]
    wrapped = [hurt[0], *(near.web for near, u in away if u <= near.wrapped)]
    strongest = max(wrapped, key=lambda web: web.V_f.magnitude)
    return Web(
        min((web.width for web in hurt), key=lambda width: width.magnitude),
        min((web.f_c for web in hurt), key=lambda f_c: f_c.magnitude),
        added(web.cut for web in hurt),
        strongest.V_f,
        strongest.psi_f,
        joint_is_cut=any(
            near.damage.interface_is_cut and u <= near.damage.half_length for near, u in away
        ),
    )


def _bitten_to(girder: GirderType, damage: Damage) -> float | None:
    """The web's least width, if a spall has taken some of it."""
    left = polygons.least_width(without(girder.gross.shape, damage.spall), *girder.gross.web_levels)
    whole = polygons.least_width(girder.gross.shape, *girder.gross.web_levels)
    return left if left < min(whole, float(girder.gross.web_width)) - 1e-3 else None


def width_left(sheet: Sheet, girder: GirderType, damage: Damage) -> Entry:
    """The lesser of what the case's `web_loss` and its spall leave."""
    whole = girder.gross.web_width
    widths: list[Term] = [] if damage.web_loss is ABSENT else [whole - damage.web_loss]
    if (left := _bitten_to(girder, damage)) is not None:
        table = sheet.certify(
            "web", "The web beside the spall", GEOMETRY, ["Narrowest"], [girder, damage]
        )
        widths.append(table.unknown("b_left", "b_sp,w", "Least width of the web", left, "in"))
        table.column("b", "b", "Width", "in", widths[-1:])
    if not widths:
        return whole
    return sheet.add("b_v", arithmetic.least_of(*widths), "b_v", "Width of the web that is left")


def damaged_web(location: Location, work: RepairWork | None) -> DamagedWeb:
    girder, damage, given = location.girder.type, location.damage, location.given
    assert girder.stirrups is not None
    sheet = (
        location.sheet(Topic.REPAIR, "repaired.web")
        if work
        else location.sheet(Topic.DAMAGE, "damaged.web")
    )
    width, f_c, cut = girder.gross.web_width, girder.concrete.f_c, ABSENT
    thinned = damage.web_loss is not ABSENT or _bitten_to(girder, damage) is not None
    loose = damage.cut_stirrups is not ABSENT and not (
        work and given["repair.stirrups_restored"].value
    )
    if thinned or loose:
        sheet.section("The repaired web" if work else "The damaged web")
    if thinned and work and work.patch:
        weaker = arithmetic.least_of(f_c, work.patch.concrete.f_c)
        f_c = sheet.add(
            "f_c", weaker, "f'_c,w", "The patch restores the web, at the weaker strength"
        )
    elif thinned:
        width = width_left(sheet, girder, damage)
    if loose:
        x, L = float(location.x), float(location.girder.L)
        ends = x - damage.half_length, x, x + damage.half_length
        bar = max((girder.stirrups.zone_at(at, L).bar for at in ends), key=float)
        formula = prestress.steel_area(damage.cut_stirrups, bar)
        cut = sheet.add("A_cut", formula, "A_cut", "Area of the cut legs")
        sheet.note("The cut legs are taken from `V_s`, and from the area that decides `β`.")
    reach = damage.half_length + float(girder.depth) if thinned or loose else -1.0
    if not (work and location.table.repair and location.table.repair.shear_frp):
        return DamagedWeb(damage, Web(width, f_c, cut), reach, -1.0)
    strength = _wrap(sheet.under("shear_frp"), location, f_c)
    wrapped = (float(given["repair.shear_frp.length"]) - float(girder.depth)) / 2
    return DamagedWeb(damage, Web(width, f_c, cut, *strength), reach, wrapped)


def _strand_centroid(location: Location) -> float:
    """Of the strands at the location, draped or not."""
    sets, x = location.girder.type.pattern.sets, np.array(float(location.x))
    heights = [strands.heights(x, float(location.girder.L)) for strands in sets]
    return float(
        np.average(heights, weights=[float(own.area) * len(own.positions) for own in sets])
    )


def _wrap(sheet: Sheet, location: Location, f_c: Entry) -> tuple[Term, Term]:
    sheet.section("FRP for shear")
    given, girder = location.given.under("repair.shear_frp"), location.girder.type
    gross, scheme, flat = girder.gross, given["scheme"].value, girder.section_type.has_flat_sides
    if scheme != "two sides" and not flat and not given["anchored"].value:
        words = (
            "The {} has no anchors at the web's re-entrant corners, so it counts as bonded "
            "to the web's two sides only."
        )
        sheet.warn(Text(words, scheme))
        scheme = "two sides"
    if scheme != "full wrap" and not holds(float(f_c), ">=", aci.LEAST_SUBSTRATE):
        words = (
            "The FRP for shear is not counted: ACI 440.2R needs concrete of 2.5 ksi to bond "
            "it to, and this has {}."
        )
        sheet.warn(Text(words, f_c))
        return ABSENT, ABSENT
    foot, head = (0.0, float(gross.depth)) if flat else gross.web_levels
    y_p = _strand_centroid(location)
    low = max(foot, y_p) if scheme == "two sides" else y_p
    high = float(gross.depth) if scheme == "full wrap" else head
    title = "Height over which the FRP is counted"
    table = sheet.certify("depth", title, GEOMETRY, ["From", "To"], [location.girder, location.x])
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
    if not sheet.check(
        "spacing", "Spacing of the FRP strips", given["spacing"], "<=", widest, widest.cite
    ).ok:
        sheet.warn(
            Text(
                "The FRP strips are too far apart for every crack to cross one, so they are not counted."
            )
        )
        return ABSENT, ABSENT
    sheet.note(
        "ACI's `V_f` is added to LRFD's `V_c` and `V_s`, under LRFD's `φ_v`, with which `ψ_fv` was not "
        "calibrated. It counts from half a depth inside each end, and not as longitudinal reinforcement."
    )
    if location.girder.span.continuous and scheme != "full wrap":
        sheet.note(
            "Where the moment is negative, the strips' free ends are in tension, and need anchors."
        )
    return V_f, psi_f
