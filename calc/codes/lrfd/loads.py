"""LRFD 3.4, 3.6 and 4.6.2: loads, their factors, and each girder's share of the permanent ones."""

from calc.codes.sources import GEOMETRY, LRFD, MBE
from calc.ledger import FT, Equation, Standard, Term, equation, floor, greatest, least

COMBINATIONS = LRFD.table("3.4.1-1")
_RATING = MBE.eq("6A.4.2.1-1")
_PERMANENT = LRFD.table("3.4.1-2")
_SHARED = LRFD.article("4.6.2.2.1")
PLACEMENT = LRFD.article("3.6.1.3.1")

LANE = Standard("w_L", "Design lane load", 0.64, "kip/ft", LRFD.article("3.6.1.2"))
IMPACT = Standard("IM", "Dynamic load allowance, on axles", 0.33, "", LRFD.table("3.6.2.1-1"))
PRESENCE = LRFD.table("3.6.1.1.2-1")
LANE_WIDTH, WHEEL_GAUGE, WHEEL_CLEARANCE = 144.0, 72.0, 24.0
NARROWEST_FOR_TWO_LANES = 18 * 12.0


def multiple_presence(lanes: int) -> float:
    return (1.20, 1.00, 0.85, 0.65)[min(lanes, 4) - 1]


def dead_load_factor(load: str, adverse: bool, mark: str = "") -> Standard:
    greatest_and_least = {"DC": (1.25, 0.90), "DW": (1.50, 0.65)}[load]
    title = f"Load factor on {load}" + ("" if adverse else ", which relieves the section")
    return Standard(f"γ_{load}{mark}", title, greatest_and_least[not adverse], "", _PERMANENT)


def service_iii_factor(refined_losses: bool) -> float:
    """Transformed sections take the elastic gain, so refined losses call for 1.0."""
    return 1.0 if refined_losses else 0.8


@equation("N_L", "Design lanes", LRFD.article("3.6.1.1.1"))
def design_lanes(W: Term) -> Term:
    return greatest(floor(W / (12 * FT)), 1)


@equation("N_L", "Lanes: two, each half of a roadway from 18 to 24 ft", MBE.article("6A.2.3.2"))
def narrow_lanes(W: Term) -> Term:
    return floor(W / (9 * FT))


def lanes_rule(roadway: float) -> Equation[[Term]]:
    return narrow_lanes if NARROWEST_FOR_TWO_LANES - 1e-6 <= roadway < 24 * 12 else design_lanes


@equation("w_90", "Lane load combined with two trucks", PLACEMENT, unit="kip/ft")
def lane_near_pier(w: Term) -> Term:
    return 0.9 * w


@equation("w_DC2", "Barriers and sidewalks, shared equally", _SHARED, unit="kip/ft")
def barrier_share(n_b: Term, w_b: Term, n_sw: Term, w_sw: Term, N_b: Term) -> Term:
    return (n_b * w_b + n_sw * w_sw) / N_b


@equation(
    "w_DC2", "Barriers and sidewalks, by the girder's share of each side", _SHARED, unit="kip/ft"
)
def barriers_by_side(
    rho_L: Term, w_bL: Term, w_swL: Term, rho_R: Term, w_bR: Term, w_swR: Term
) -> Term:
    return rho_L * (w_bL + w_swL) + rho_R * (w_bR + w_swR)


@equation(
    "w_ped",
    "Pedestrians, by the girder's share of each side",
    LRFD.article("3.6.1.6").recalled,
    unit="kip/ft",
)
def pedestrians(q: Term, rho_L: Term, b_L: Term, rho_R: Term, b_R: Term) -> Term:
    return q * (rho_L * b_L + rho_R * b_R)


@equation("w_DW", "Wearing surface, shared equally", _SHARED, unit="kip/ft")
def wearing_share(q: Term, W: Term, N_b: Term) -> Term:
    return q * W / N_b


@equation("b_d", "Tributary width of deck", GEOMETRY, unit="in")
def tributary_width(S: Term, overhang: Term) -> Term:
    return S / 2 + overhang


# LRFD's tributary width holds for a span of two spacings or more, and an overhang of up to half of one.
EFFECTIVE_WIDTH = LRFD.article("4.6.2.6.1")
GREATEST_SKEW_FOR_WIDTH = 75.0


@equation("b", "Effective width of the deck", EFFECTIVE_WIDTH, unit="in")
def interior_width(S: Term, L: Term) -> Term:
    return least(S, L / 2)


@equation("b", "Effective width of the deck", EFFECTIVE_WIDTH, unit="in")
def exterior_width(S: Term, L: Term, overhang: Term) -> Term:
    return least(S, L / 2) / 2 + least(overhang, S / 2, L / 4)


@equation("M_HL", "HL-93 moment in one lane, with impact", PLACEMENT, unit="kip*ft")
def hl93(IM: Term, M_truck: Term, M_tandem: Term, M_lane: Term) -> Term:
    return (1 + IM) * greatest(M_truck, M_tandem) + M_lane


@equation("M_HL,n", "Negative HL-93 moment in one lane, with impact", PLACEMENT, unit="kip*ft")
def hl93_negative(IM: Term, M_truck: Term, M_tandem: Term, M_lane: Term) -> Term:
    return (1 + IM) * least(M_truck, M_tandem) + M_lane


@equation("M_HL,n", "Negative HL-93 moment in one lane, near a pier", PLACEMENT, unit="kip*ft")
def hl93_near_pier(M_one: Term, IM: Term, M_two: Term, M_lane: Term) -> Term:
    return least(M_one, 0.9 * ((1 + IM) * M_two + M_lane))


@equation("M_LL", "Live-load moment on the girder", LRFD.article("4.6.2.2.2"), unit="kip*ft")
def distributed(g: Term, M: Term, M_ped: Term) -> Term:
    return g * M + M_ped


@equation("M_u", "Strength I moment", COMBINATIONS, unit="kip*ft")
def factored(M_uD: Term, gamma_LL: Term, M_LL: Term) -> Term:
    return M_uD + gamma_LL * M_LL


@equation("f_I", "Service I stress", COMBINATIONS, unit="ksi")
def service_i(f_P: Term, f_LL: Term) -> Term:
    return f_P + f_LL


@equation("f_I,n", "Service I stress, negative live load", COMBINATIONS, unit="ksi")
def service_i_negative(f_P: Term, f_LL: Term, M_n: Term, M_LL: Term) -> Term:
    return f_P + M_n / M_LL * f_LL


@equation("f_III", "Service III stress", COMBINATIONS, unit="ksi")
def service_iii(f_P: Term, gamma: Term, f_LL: Term) -> Term:
    return f_P + gamma * f_LL


@equation("M_EE", "Extreme Event II moment, without the collision itself", COMBINATIONS, "kip*ft")
def extreme_event(M_DC: Term, M_DW: Term, M_LL: Term) -> Term:
    return M_DC + M_DW + 0.5 * M_LL


@equation("", "Live load on the girder, with impact", LRFD.article("3.6.2.1"), unit=None)
def live(g: Term, IM: Term, axles: Term, w: Term, Omega: Term) -> Term:
    return g * ((1 + IM) * axles + w * Omega)


@equation("", "Live load on the girder, with impact", LRFD.article("3.6.2.1"), unit=None)
def live_with_pedestrians(
    g: Term, IM: Term, axles: Term, w: Term, Omega: Term, w_ped: Term
) -> Term:
    return live.function(g, IM, axles, w, Omega) + w_ped * Omega


@equation("", "Factored dead load", _PERMANENT, unit=None)
def dead(gamma_DC: Term, DC: Term, gamma_DW: Term, DW: Term) -> Term:
    return gamma_DC * DC + gamma_DW * DW


@equation("V_uD", "Factored dead-load shear, in the direction rated", _PERMANENT, unit="kip")
def dead_shear(sense: Term, gamma_DC: Term, V_DC: Term, gamma_DW: Term, V_DW: Term) -> Term:
    return sense * dead.function(gamma_DC, V_DC, gamma_DW, V_DW)


@equation("V_uL", "Factored live-load shear, in the direction rated", _RATING, unit="kip")
def live_shear(sense: Term, gamma: Term, V_LL: Term) -> Term:
    return sense * gamma * V_LL


@equation("M_uL", "Factored live-load moment", _RATING, unit="kip*ft")
def live_moment(gamma: Term, M_LL: Term) -> Term:
    return gamma * M_LL
