"""LRFD 5.7.2 and 5.7.3: shear by the general procedure, and the longitudinal reinforcement."""

from calc.codes.sources import GEOMETRY, LRFD, STATICS
from calc.ledger import (
    DEG,
    INCH,
    Number,
    Standard,
    Term,
    equation,
    greatest,
    least,
    sin,
    sqrt,
    tan,
    total,
    within,
)

GENERAL = LRFD.article("5.7.3.4.2")
SPACING = LRFD.article("5.7.2.6")
TIE = LRFD.eq("5.7.3.5-1")
TIE_AT_BEARING = LRFD.eq("5.7.3.5-2")
_NOMINAL, _DEPTH = LRFD.article("5.7.3.3"), LRFD.article("5.7.2.8")


def phi(debonded: bool) -> Standard:
    title = "Resistance factor in shear" + (", with debonded strands" if debonded else "")
    return Standard("φ_v", title, 0.85 if debonded else 0.90, "", LRFD.article("5.5.4.2"))


# The tension side at nominal flexural strength, as sums over a certificate.


@equation("T_n", "Capacity of the longitudinal reinforcement", TIE, unit="kip")
def chord_force(A: Term, f: Term) -> Term:
    return total(A * f)


@equation("d_e", "Effective depth to the tensile force", _DEPTH, unit="in")
def effective_depth(A: Term, f: Term, d: Term) -> Term:
    return total(A * f * d) / greatest(total(A * f), Number(0.001, "kip"))


@equation("A_e", "Area of strand, reduced where it is not developed", GENERAL, unit="in**2")
def developed_area(A_p: Term, f_px: Term, f_pu: Term) -> Term:
    return A_p * f_px / f_pu


@equation(
    "N_po", "Locked-in force, at 0.7 of the tensile strength once transferred", GENERAL, "kip"
)
def locked_force(A_e: Term, f_pu: Term, f_px: Term, f_pe: Term) -> Term:
    return total(A_e * 0.7 * f_pu * least(f_px / f_pe, 1))


@equation("EA", "Axial stiffness of the tension reinforcement", GENERAL, unit="kip")
def chord_stiffness(E_p: Term, A_p: Term, E_s: Term, A_s: Term) -> Term:
    return total(E_p * A_p + E_s * A_s)


@equation("V_p0", "Vertical component of the prestress force", STATICS, unit="kip")
def prestress_shear(A: Term, f: Term, psi: Term) -> Term:
    return total(A * f * sin(psi))


# The general procedure.


@equation("d_v", "Effective shear depth", _DEPTH, unit="in")
def shear_depth(d_e: Term, d_c: Term, h: Term) -> Term:
    return greatest(d_e - d_c, 0.9 * d_e, 0.72 * h)


@equation(
    "A_v,min", "Minimum area of stirrups", LRFD.article("5.7.2.5"), "in**2",
    takes={"f_c": "ksi", "b_v": "in", "s": "in", "f_y": "ksi"},
)  # fmt: skip
def least_stirrups(lambda_: Term, f_c: Term, b_v: Term, s: Term, f_y: Term) -> Term:
    return 0.0316 * lambda_ * sqrt(f_c) * b_v * s / f_y


@equation("V_p", "Component of the prestress that resists the applied shear", STATICS, unit="kip")
def helping(sense: Term, half: Term, V_p0: Term) -> Term:
    return sense * half * V_p0


@equation("s_xe", "Crack spacing parameter, for less than minimum stirrups", GENERAL, "in")
def crack_spacing(lacking: Term, d_v: Term, a_g: Term) -> Term:
    return within(lacking * d_v * (1.38 * INCH) / (a_g + 0.63 * INCH), 12 * INCH, 80 * INCH)


@equation("N_s", "Net force on the tension side", GENERAL, unit="kip")
def net_force(M_u: Term, d_v: Term, V_u: Term, V_p: Term, N_po: Term) -> Term:
    return greatest(abs(M_u) / d_v, abs(V_u - V_p)) + abs(V_u - V_p) - N_po


@equation(
    "ε_s",
    "Net longitudinal strain, including the concrete's stiffness if negative",
    LRFD.eq("5.7.3.4.2-4"),
)
def strain(N_s: Term, EA: Term, E_c: Term, A_ct: Term) -> Term:
    return within(greatest(N_s / EA, N_s / (EA + E_c * A_ct)), -0.0004, 0.006)


@equation("β", "Factor for shear transfer in cracked concrete", LRFD.eq("5.7.3.4.2-1"))
def beta(epsilon_s: Term) -> Term:
    return 4.8 / (1 + 750 * epsilon_s)


@equation(
    "β",
    "Factor for shear transfer in cracked concrete, with size effect",
    LRFD.eq("5.7.3.4.2-2"),
    takes={"s_xe": "in"},
)
def beta_by_size(epsilon_s: Term, s_xe: Term) -> Term:
    return beta.function(epsilon_s) * 51 / (39 + s_xe)


@equation("θ", "Angle of the diagonal compression", LRFD.eq("5.7.3.4.2-3"), unit="deg")
def theta(epsilon_s: Term) -> Term:
    return 29 * DEG + 3500 * DEG * epsilon_s


@equation(
    "V_c",
    "Shear resistance of the concrete",
    _NOMINAL,
    "kip",
    takes={"f_c": "ksi", "b_v": "in", "d_v": "in"},
)
def concrete(beta: Term, lambda_: Term, f_c: Term, b_v: Term, d_v: Term) -> Term:
    return 0.0316 * beta * lambda_ * sqrt(f_c) * b_v * d_v


@equation("V_s", "Shear resistance of the stirrups", _NOMINAL, unit="kip")
def stirrups(A_v: Term, f_y: Term, d_v: Term, s: Term, theta: Term) -> Term:
    return A_v * f_y * d_v / (s * tan(theta))


@equation("V_s", "Shear resistance of the stirrups, less the cut legs", _NOMINAL, unit="kip")
def stirrups_left(A_v: Term, f_y: Term, d_v: Term, s: Term, theta: Term, A_cut: Term) -> Term:
    return greatest(stirrups.function(A_v, f_y, d_v, s, theta) - A_cut * f_y, Number(0, "kip"))


@equation("V_n", "Nominal shear strength", _NOMINAL, unit="kip")
def nominal(
    V_c: Term, V_s: Term, V_f: Term, V_p: Term, k: Term, f_c: Term, b_v: Term, d_v: Term
) -> Term:
    return least(V_c + V_s + V_f, k * f_c * b_v * d_v) + V_p


@equation("s_max", "Maximum stirrup spacing, at low shear stress", SPACING, "in")
def widest_spacing(d_v: Term) -> Term:
    return least(0.8 * d_v, 24 * INCH)


@equation("s_max", "Maximum stirrup spacing, at high shear stress", SPACING, "in")
def widest_spacing_stressed(d_v: Term) -> Term:
    return least(0.4 * d_v, 12 * INCH)


# Shares of the concrete's strength: the web's limit, and the stress that calls for close stirrups.
WEB_CRUSHING, HIGH_STRESS = 0.25, 0.125


@equation("T_1", "Longitudinal force", TIE, unit="kip")
def tie(
    M_u: Term, d_v: Term, phi_f: Term, V_u: Term, phi_v: Term, V_p: Term, V_s: Term, theta: Term
) -> Term:
    shear = abs(V_u / phi_v - V_p) - 0.5 * least(V_s, abs(V_u) / phi_v)
    return abs(M_u) / (d_v * phi_f) + shear / tan(theta)


@equation(
    "T_u",
    "Longitudinal force, limited to that at the maximum moment",
    LRFD.article("5.7.3.5"),
    "kip",
)
def tie_needed(T_1: Term, M_m: Term, M_u: Term, d_v: Term, phi_f: Term) -> Term:
    return least(T_1, greatest(abs(M_m), abs(M_u)) / (d_v * phi_f))


@equation("T_u", "Longitudinal force at the bearing's inside edge", TIE_AT_BEARING, unit="kip")
def tie_at_bearing(V_u: Term, phi_v: Term, V_s: Term, V_p: Term, theta: Term) -> Term:
    return (V_u / phi_v - 0.5 * least(V_s, V_u / phi_v) - V_p) / tan(theta)


@equation(
    "l_pb",
    "Bonded length to the crack from the bearing's inside edge",
    GEOMETRY,
    "in",
)
def anchored_length(edge: Term, y: Term, theta: Term) -> Term:
    return edge + y / tan(theta)


@equation("T_nb", "Force developed at that crack", LRFD.article("5.9.4.3.2"), unit="kip")
def anchored_force(A: Term, f_pe: Term, l_px: Term, l_t: Term, F_f: Term) -> Term:
    return A * f_pe * least(l_px / l_t, 1) + F_f
