"""Shear, by LRFD's general procedure; and the longitudinal reinforcement, which shear also loads.

Shear strength falls as the load rises, so each rating is the trial factor at which the two meet.
"""

from __future__ import annotations

from functools import partial

import numpy as np

from calc.bridge.reinforcement import Stirrups, StirrupZone
from calc.codes import arithmetic
from calc.codes.aci440 import shear as wraps
from calc.codes.lrfd import shear
from calc.codes.mbe import rating
from calc.codes.research import oklahoma
from calc.ledger import ABSENT, INCH, KIP, Number, Term, greatest
from calc.ledger.schedule import Varying
from calc.mechanics.beams import Array
from calc.mechanics.roots import Margin, crossings
from calc.studies.criteria.method import Effect
from calc.studies.loads.placing import Indices
from calc.studies.rating.effects import LoadEffectTable, RatingPoint, Traffic
from calc.studies.rating.limit_states.limit_state import (
    HIGHEST,
    NO_SHEAR,
    LimitCheck,
    LimitState,
    Rated,
)

_FLATTEST_CRACK = 1.8  # cot 29°
_SHEARS = (Effect.POSITIVE_SHEAR, Effect.NEGATIVE_SHEAR)


def _stirrups(table: LoadEffectTable) -> Stirrups:
    assert table.traffic.girder.type.stirrups is not None
    return table.traffic.girder.type.stirrups


def zones_of(table: LoadEffectTable) -> list[StirrupZone]:
    """The zone of stirrups that each point is in."""
    L = table.traffic.live.L
    return [_stirrups(table).zone_at(point.station.x, L) for point in table.points]


def _by_side(table: LoadEffectTable) -> LoadEffectTable:
    """A row for each side with steel that the growing load pulls, and the trials between which it does."""
    dead, live = table.rows.values("M_uD"), table.rows.values("M_uL")
    last = np.full(len(dead), HIGHEST)
    if table.ceilings is not None:
        last = np.minimum(last, table.ceilings[table.asked])
    with np.errstate(all="ignore"):
        turn = np.where(dead * live < 0, np.minimum(-dead / live, last), last)
    first = np.where(np.where(dead != 0, dead, live) < 0, -1, 1)
    side, row = np.concatenate([first, -first]), np.tile(np.arange(len(dead)), 2)
    low, high = np.concatenate([0 * turn, turn]), np.concatenate([turn, last])
    has_bars = table.capacities["strength"]["M_n"][table.point[row], 1] > 0
    kept = (low < high) & ((side > 0) | (has_bars & table.traffic.live.continuous))
    found = table.taken(row[kept]).on(side[kept])
    found.rows.number(
        "rho_1", "ρ_1", "Highest load factor at which this face is in tension", "", high[kept]
    )
    if low[kept].any():
        found.rows.number(
            "rho_0", "ρ_0", "Lowest load factor at which this face is in tension", "", low[kept]
        )
    else:
        found.rows.absent("rho_0")
    return found


def _web(table: LoadEffectTable) -> None:
    """The web and its stirrups. Those that are too far apart for every crack to cross one do not count."""
    rows, girder, zones = table.rows, table.traffic.girder.type, zones_of(table)
    webs, f_y = [point.web for point in table.points], _stirrups(table).f_y
    table.chosen("b_v", "b_v", "Width of the web", "in", [web.width for web in webs])
    table.chosen("f_c", "f'_c", "Concrete strength of the web", "ksi", [web.f_c for web in webs])
    s_v = table.chosen(
        "s_v", "s_v", "Spacing of the stirrups", "in", [zone.spacing for zone in zones]
    )
    A_v = table.chosen("A_v", "A_v", "Area of a stirrup", "in**2", [zone.area for zone in zones])
    A_cut = table.chosen(
        "A_cut", "A_cut", "Area of the cut legs", "in**2", [web.cut for web in webs]
    )
    d_e = table.of_section("d_e", "d_e", "Effective depth to the tensile force", "in")
    d_c = table.of_section("d_c", "d_c", "Depth to the compressive force", "in")
    d_v = rows.add("d_v", shear.shear_depth(d_e, d_c, girder.depth))
    counted = s_v.magnitude <= shear.widest_spacing.over(d_v) + 1e-6
    if not counted.all():
        flag = rows.number(
            "counted",
            "k_s",
            "0 where the stirrups are too far apart, or else 1",
            "",
            counted,
            table.points[0].state.sources,
        )
        A_v = rows.add(
            "A_ve", arithmetic.scaled(flag, A_v), "A_ve", "Area of a stirrup that counts"
        )
    else:
        rows.absent("A_ve")
    # The sound web's, or a thinner one would make too few stirrups enough.
    sound = girder.limits.density, girder.concrete.f_c, girder.gross.web_width
    least = rows.add("A_vmin", shear.least_stirrups(*sound, s_v, f_y))
    lacking = (A_v - A_cut * s_v / d_v).magnitude < least.magnitude * (1 - 1e-9)
    if lacking.any():
        flag = rows.number(
            "lacking",
            "k_min",
            "1 where the stirrups are less than the minimum, or else 0",
            "",
            lacking,
            table.points[0].state.sources,
        )
        rows.add("s_xe", shear.crack_spacing(flag, d_v, girder.given["stirrups.aggregate"]))
    else:
        rows.absent("s_xe", "lacking")


def _trial(table: LoadEffectTable) -> LoadEffectTable:
    """The general procedure, with the live load at a trial factor of 1."""
    table = _by_side(table)
    rows, girder, L = table.rows, table.traffic.girder.type, table.traffic.live.L
    _web(table)
    EA = table.of_section("EA", "EA", "Axial stiffness of the tension reinforcement", "kip")
    N_po = table.of_section("N_po", "N_po", "Locked-in force of the strands", "kip", optional=True)
    A_ct = table.of_section("A_ct", "A_ct", "Concrete in the tension half", "in**2")
    upward = table.of_section(
        "V_p0", "V_p0", "Vertical component of the prestress force", "kip", optional=True
    )
    halves = table.of_points([1 if 2 * point.station.x <= L else -1 for point in table.points])
    half = rows.number(
        "half", "σ_x", "Sign for the half of the span: 1 in the first, −1 in the second", "", halves
    )
    V_p, d_v = rows.add("V_p", shear.helping(rows["sense"], half, upward)), rows["d_v"]
    rho = rows.number("rho", "ρ", "Trial rating factor, found by iteration", "", 1.0, table.sources)
    V_u = rows.add(
        "V_u",
        rating.at_trial(rows["V_uD"], rho, rows["V_uL"]),
        "V_u",
        "Factored shear, with the live load times the trial factor",
    )
    M_u = rows.add(
        "M_u",
        rating.at_trial(rows["M_uD"], rho, rows["M_uL"]),
        "M_u",
        "Concurrent factored moment",
    )
    N_s = rows.add("N_s", shear.net_force(M_u, d_v, V_u, V_p, N_po))
    strain = rows.add(
        "epsilon_s", shear.strain(N_s, _never_zero(EA, KIP), girder.concrete.E_c, A_ct)
    )
    theta = rows.add("theta", shear.theta(strain))
    A_v = rows["A_v"] if rows["A_ve"] is ABSENT else rows["A_ve"]
    steel = A_v, _stirrups(table).f_y, d_v, rows["s_v"], theta
    rows.add(
        "V_s",
        shear.stirrups(*steel)
        if rows["A_cut"] is ABSENT
        else shear.stirrups_left(*steel, rows["A_cut"]),
    )
    return table


def _never_zero(column: Term, least: Term) -> Term:
    """A section whose strands are all loose has no stiffness or strength to divide by."""
    return column if column.magnitude.all() else greatest(column, least)


def _stress_limit(table: LoadEffectTable) -> Term:
    """Over 0.125 f'c, LRFD allows only close stirrups. With wider ones, the strength stops there."""
    rows = table.rows
    close = rows.values("s_v") <= shear.widest_spacing_stressed.over(rows["d_v"]) + 1e-6
    if close.all():
        return Number(shear.WEB_CRUSHING)
    limits = np.where(close, shear.WEB_CRUSHING, shear.HIGH_STRESS)
    title = "Limit on the shear stress ratio: 0.125 unless stirrups meet LRFD 5.7.2.6"
    return rows.number("k_v", "k_v", title, "", limits, table.points[0].state.sources)


def _shear(table: LoadEffectTable) -> Rated:
    table = _trial(table.taken(table.rows.values("V_uL") > NO_SHEAR))
    rows, webs = table.rows, [point.web for point in table.points]
    web, strain = (rows["f_c"], rows["b_v"], rows["d_v"]), rows["epsilon_s"]
    beta = rows.add(
        "beta",
        shear.beta(strain) if rows["s_xe"] is ABSENT else shear.beta_by_size(strain, rows["s_xe"]),
    )
    V_c = rows.add("V_c", shear.concrete(beta, table.traffic.girder.type.limits.density, *web))
    V_f = table.chosen("V_f", "V_f", "Shear resistance of the FRP", "kip", [at.V_f for at in webs])
    if V_f is ABSENT:
        rows.absent("V_fe")
    else:
        psi_f = table.chosen(
            "psi_f", "ψ_fv", "Reduction factor on the FRP's shear", "", [at.psi_f for at in webs]
        )
        most = rows.add("V_lim", wraps.reinforcement_limit(rows["f_c"], rows["b_v"], rows["d_e"]))
        V_f = rows.add("V_fe", wraps.credited(psi_f, V_f, most, rows["V_s"], rows["theta"]))
    V_n = rows.add(
        "V_n", shear.nominal(V_c, rows["V_s"], V_f, rows["V_p"], _stress_limit(table), *web)
    )
    encased = table.chosen(
        "V_enc", "V_enc", "Shear strength of the encasement", "kip", [at.encased for at in webs]
    )
    if encased is not ABSENT:
        V_n = rows.add(
            "V_ne",
            arithmetic.greatest_of(V_n, encased),
            "V_ne",
            "The greater of that and the encasement's strength",
        )
    C = rows.add("C", table.traffic.method.shear_capacity(_stirrups(table).phi * V_n))
    rows.add("RF", rating.factor_from(C, rows["V_uD"], rows["V_uL"], rows["rho_0"]))
    return _iterated(table, "V_u")


def _greatest_moments(traffic: Traffic) -> Array:
    """By sense and load: the factored dead and live moments where their sum is greatest in the span."""
    live = traffic.live
    key = "greatest moments", traffic, len(live.x)
    if key not in traffic.girder.span.memo:
        at, peaks = np.arange(len(live.x)), np.zeros((2, len(live.loads), 2))
        every, gamma = np.arange(len(live.loads)), [load.gamma.magnitude for load in live.loads]
        for effect in tuple(Effect)[: 1 + live.continuous]:
            sign = 1 - 2 * effect
            dead = traffic.factored_dead_moment(at, sign)
            moment = gamma * traffic.moment(at[:, None], every, effect)
            worst = (sign * (dead[:, None] + moment)).round(6).argmax(axis=0)
            peaks[effect] = np.column_stack([dead[worst], moment[worst, every]])
        traffic.girder.span.memo[key] = peaks
    return traffic.girder.span.memo[key]  # type: ignore[no-any-return]


def _longitudinal(table: LoadEffectTable) -> Rated:
    table = _trial(table)
    rows, traffic = table.rows, table.traffic
    M_r = table.of_section("M_r", "M_r", "Factored flexural resistance", "kip*ft")
    M_n = table.of_section("M_n", "M_n", "Nominal flexural strength", "kip*ft")
    T_n = table.of_section("T_n", "T_n", "Capacity of the longitudinal reinforcement", "kip")
    ratio = arithmetic.ratio(*(_never_zero(moment, KIP * INCH) for moment in (M_r, M_n)))
    phi_f = rows.add("phi_f", ratio, "φ_f", "Resistance factor in flexure")
    peaks = _greatest_moments(traffic)[(1 - table.side) // 2, table.load].T
    dead, live = (
        rows.number(
            f"M_m{mark}",
            f"M_m{mark}",
            f"Factored {words} moment, at the greatest moment in the span",
            "kip*ft",
            values,
            traffic.sources,
        )
        for mark, words, values in zip("DL", ("dead-load", "live-load"), peaks, strict=True)
    )
    M_m = rows.add(
        "M_m",
        rating.at_trial(dead, rows["rho"], live),
        "M_m",
        "Greatest moment of this sign in the span",
    )
    M_u, d_v, shears = (
        rows["M_u"],
        rows["d_v"],
        (rows["V_u"], _stirrups(table).phi, rows["V_p"], rows["V_s"]),
    )
    T_1 = rows.add("T_1", shear.tie(M_u, d_v, phi_f, *shears, rows["theta"]))
    rows.add("T_u", shear.tie_needed(T_1, M_m, M_u, d_v, phi_f))
    return _against(table, T_n)


def _outward(table: LoadEffectTable) -> LoadEffectTable:
    """The rows whose shear is that of the nearer bearing's reaction."""
    first_half = table.of_points(
        [2 * point.station.x <= table.traffic.live.L for point in table.points]
    )
    return table.taken(
        (table.rows.values("V_uL") > NO_SHEAR) & ((table.sense > 0) == (first_half > 0))
    )


def _across_end_crack(table: LoadEffectTable) -> Term:
    """The stirrups' shear, less where the flattest crack from the bearing reaches a lighter zone."""
    rows, stirrups = table.rows, _stirrups(table)
    start = float(table.traffic.girder.type.bearing_length) / 2
    length = _FLATTEST_CRACK * rows.values("d_v")
    first, second = (
        sum(
            (np.minimum(zone.end, start + length) - max(zone.start, start)).clip(0)
            * float(zone.area)
            / float(zone.spacing)
            for zone in zones
        )
        for zones in (stirrups.zones, stirrups.far_zones)
    )
    crossed = np.where(2 * rows.values("x") > table.traffic.live.L, second, first)
    assumed = rows.values("A_v") / rows.values("s_v") * length
    share = np.where(crossed < assumed * (1 - 1e-9), crossed / np.maximum(assumed, 1e-9), 1.0)
    if (share == 1).all():
        rows.absent("k_z")
        return rows["V_s"]
    title = "Stirrups on a 29° crack from the bearing, over those at the critical section's spacing"
    k_z = rows.number("k_z", "k_z", title, "", share, table.points[0].state.sources)
    return rows.add("V_sz", arithmetic.scaled(k_z, rows["V_s"]), "V_sz", "Shear of those stirrups")


def _at_bearing(table: LoadEffectTable) -> Rated:
    """At a simple end, with the loads and the angle of its critical section."""
    table = _trial(_outward(table))
    table = table.taken(table.side > 0)
    rows, anchorages = table.rows, [point.state.anchorage for point in table.points]
    A = table.of_section("A_end", "A_end", "Bonded strand in the lower half, at the end", "in**2")
    y = table.of_section("y_end", "y_end", "Height of those strands' centroid", "in")
    f_pe = table.of_section("f_pe", "f_pe", "Least effective prestress", "ksi")
    V_p = rows["V_p"] if anchorages[0].lifted else ABSENT
    V_s = _across_end_crack(table)
    rows.add(
        "T_u", shear.tie_at_bearing(rows["V_u"], _stirrups(table).phi, V_s, V_p, rows["theta"])
    )
    l_px = rows.add("l_px", shear.anchored_length(anchorages[0].edge, y, rows["theta"]))
    l_t = table.traffic.girder.type.strand.transfer_length
    return _against(
        table, rows.add("T_nb", shear.anchored_force(A, f_pe, l_px, l_t, anchorages[0].frp))
    )


def _against(table: LoadEffectTable, T_n: Term) -> Rated:
    rows = table.rows
    C = rows.add("C", table.traffic.method.capacity(T_n))
    with np.errstate(all="ignore"):
        rows.add("RF", rating.by_trial(rows["rho"], C, rows["T_u"], rows["rho_0"]))
    return _iterated(table, "T_u")


def _iterated(table: LoadEffectTable, demand: str) -> Rated:
    """A row whose side is no longer in tension by the time that it would fail does not count."""
    rows = table.rows
    at_one = rows.values(demand), rows.values("C")
    if table.as_loaded:
        return Rated(table, *at_one, (rows.values("rho_0") <= 1) & (rows.values("rho_1") >= 1))

    def margin(following: Varying, C: Array, rho: Array) -> Array:
        values = following(rho)
        return np.asarray(values.get("C", C) - values[demand])

    def margin_of(some: Indices) -> Margin:
        return partial(margin, following.taken(some), at_one[1][some])

    with np.errstate(all="ignore"):
        low, last, following = rows.values("rho_0"), rows.values("rho_1"), rows.varying("rho")
        of_all = partial(margin, following, at_one[1])
        rho = crossings(of_all, low, last, "an iterated rating factor", 1e-11, margin_of)
        rows.assign(following(rho))
    return Rated(table, *at_one, rho < last)


def _bond(table: LoadEffectTable) -> Rated:
    table = _outward(table)
    rows, strength = table.rows, table.points[0].state.anchorage.bond_shear
    V_nB = table.chosen(
        "V_nB", "V_nB", "Bond-shear strength", "kip", [strength] * len(table.points)
    )
    V_u = rows.add("V_u", arithmetic.sum_of(rows["V_uD"], rows["V_uL"]), "V_u", "Factored shear")
    C = rows.add("C", table.traffic.method.shear_capacity(_stirrups(table).phi * V_nB))
    rows.add("RF", rating.factor(C, rows["V_uD"], rows["V_uL"]))
    return Rated(table, V_u.magnitude, C.magnitude)


def _at_simple_end(traffic: Traffic, point: RatingPoint) -> bool:
    far = 2 * point.station.x > traffic.live.L
    return point.station.critical and not (
        traffic.live.continuous and traffic.girder.span.is_pier(far)
    )


SHEAR = LimitCheck(
    "shear",
    LimitState("shear", "shear", "shear"),
    "Shear",
    shear.GENERAL,
    _shear,
    tuple(Effect),
    lambda _, point: point.station.sheared,
    "s V_uD V_uL M_u d_v V_p epsilon_s theta beta V_c V_s V_fe V_enc C RF",
    first_step="d_v",
    note=(
        "The load is in the position that rates lowest. Shear strength falls as the load rises, so the live "
        "load is multiplied by a trial factor `ρ`, which is iterated until the rating factor equals it. "
        "A strand counts in proportion to the stress that bond can develop. Under negative moment the deck's "
        "bars are the tension steel and the strands do not count, so the strength drops where the moment "
        "changes sign. The rating is never less than the factor `ρ_0` at which that happens."
    ),
    sheared=True,
    searched=True,
)
_TIE = LimitState("tie", "longitudinal tie", "longitudinal reinforcement")
LONGITUDINAL = LimitCheck(
    "tie",
    _TIE,
    "Longitudinal reinforcement",
    shear.TIE,
    _longitudinal,
    tuple(Effect),
    lambda _, point: point.station.sheared,
    "s M_u V_u d_v V_p theta V_s T_1 M_m T_u C RF",
    first_step="d_v",
    note=(
        "The rating is the factor on the live load at which the longitudinal force reaches the capacity of "
        "the steel in the tension half. The force need not exceed that from the span's greatest moment, "
        "`M_m`, acting alone at this section's `d_v`. It can rate lower than flexure."
    ),
    sheared=True,
    searched=True,
)
AT_BEARING = LimitCheck(
    "bearing",
    _TIE,
    "Longitudinal reinforcement at the bearing",
    shear.TIE_AT_BEARING,
    _at_bearing,
    (Effect.POSITIVE_MOMENT, *_SHEARS),
    _at_simple_end,
    "s V_u V_p theta V_s k_z A_end f_pe l_px T_u T_nb C RF",
    first_step="d_v",
    note=(
        "Each row takes the shear and the angle of the critical section, at station `s`, and only "
        "the strands that are bonded from the end."
    ),
    sheared=True,
    at_bearing=True,
)
BOND = LimitCheck(
    "bond",
    LimitState("bond", "bond-shear", "bond-shear"),
    "Bond-shear",
    oklahoma.BOND_SHEAR,
    _bond,
    _SHEARS,
    lambda traffic, point: (
        _at_simple_end(traffic, point) and point.state.anchorage.bond_shear is not ABSENT
    ),
    "s V_uD V_uL V_nB C RF",
    first_step="C",
    sheared=True,
    at_bearing=True,
)
