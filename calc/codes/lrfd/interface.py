"""LRFD 5.7.4: shear friction across a joint between two concretes."""

from calc.codes.sources import GEOMETRY, LRFD
from calc.ledger import KSI, Number, Standard, Term, equation, greatest, least, within

METHOD = LRFD.article("5.7.4.3")
_FACTORS = LRFD.article("5.7.4.4")
NOT_ROUGHENED = (
    Standard("c_i", "Cohesion factor, surface not roughened", 0.075, "ksi", _FACTORS),
    Standard("μ", "Friction factor", 0.6, "", _FACTORS),
    Standard("K_1i", "Fraction of the concrete strength available", 0.2, "", _FACTORS),
    Standard("K_2i", "Limiting interface shear stress", 0.8, "ksi", _FACTORS),
)
ROUGHENED = (
    Standard("c_i", "Cohesion factor, deck on a roughened girder", 0.28, "ksi", _FACTORS),
    Standard("μ", "Friction factor", 1.0, "", _FACTORS),
    Standard("K_1i", "Fraction of the concrete strength available", 0.3, "", _FACTORS),
    Standard("K_2i", "Limiting interface shear stress", 1.8, "ksi", _FACTORS),
)
LIGHTWEIGHT_K_2 = Standard(
    "K_2i", "Limiting interface shear stress, lightweight", 1.3, "ksi", _FACTORS.recalled
)
HORIZONTAL_SHEAR = LRFD.article("5.7.4.5")
MINIMUM = LRFD.article("5.7.4.2")
WIDEST_SPACING = 48.0
WAIVED_BELOW = Standard(
    "v_w",
    "Stress below which minimum reinforcement is waived on a roughened interface",
    0.210,
    "ksi",
    MINIMUM,
)
PHI = Standard("φ_v", "Resistance factor in shear", 0.9, "", LRFD.article("5.5.4.2"))


@equation("A_cv", "Interface area, on one side of the location", GEOMETRY, unit="in**2")
def joint_area(b_v: Term, length: Term) -> Term:
    return b_v * length / 2


@equation("A_vf", "Area of anchors crossing the interface", GEOMETRY, unit="in**2")
def anchor_area(lines: Term, A_b: Term, length: Term, s: Term) -> Term:
    return lines * A_b * length / (2 * s)


@equation("V_ri", "Factored interface shear resistance", METHOD, unit="kip")
def resistance(
    phi: Term, c: Term, mu: Term, K_1: Term, K_2: Term, A_cv: Term, A_vf: Term, f_y: Term, f_c: Term
) -> Term:
    return phi * least(c * A_cv + mu * A_vf * f_y, K_1 * f_c * A_cv, K_2 * A_cv)


@equation("v_ni", "Nominal interface shear resistance per unit length", METHOD, unit="kip/in")
def strength_along(
    c: Term, mu: Term, K_1: Term, K_2: Term, b: Term, A_vf: Term, f_y: Term, s: Term, f_c: Term
) -> Term:
    return least(c * b + mu * A_vf * least(f_y, 60 * KSI) / s, K_1 * f_c * b, K_2 * b)


@equation(
    "d_vi", "Distance from the tension steel to mid-depth of the deck", HORIZONTAL_SHEAR, unit="in"
)
def lever_arm(d_e: Term, t_s: Term, h: Term) -> Term:
    return greatest(d_e, h / 2) - t_s / 2


@equation(
    "V_ni", "Vertical shear at the nominal interface resistance", HORIZONTAL_SHEAR, unit="kip"
)
def vertical_shear(v_ni: Term, d_vi: Term) -> Term:
    return v_ni * d_vi


@equation("A_vf,0", "Minimum interface reinforcement, per stirrup spacing", MINIMUM, unit="in**2")
def minimum_area(b: Term, s: Term, f_y: Term) -> Term:
    return 0.05 * KSI * b * s / least(f_y, 60 * KSI)


@equation(
    "A_vf,min",
    "Required interface reinforcement: the minimum, or enough for 1.33 times the shear",
    MINIMUM,
    "in**2",
)
def required_area(
    A_0: Term, V_u: Term, phi: Term, d: Term, c: Term, b: Term, mu: Term, f_y: Term, s: Term
) -> Term:
    resisting = (1.33 * V_u / (phi * d) - c * b) * s / (mu * least(f_y, 60 * KSI))
    return within(resisting, Number(0, "in**2"), A_0)


# With less than the minimum, the joint must resist 1.33 times its shear, or be under the waiver.
@equation(
    "v_ne",
    "Effective interface resistance, allowing for minimum reinforcement",
    MINIMUM,
    unit="kip/in",
)
def strength_counted(v_ni: Term, k: Term, v_w: Term, b: Term, phi: Term) -> Term:
    return greatest(v_ni / k, least(v_ni, v_w * b / phi))
