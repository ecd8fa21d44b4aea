"""LRFD 5.5.4.2 and 5.6.3: resistance in flexure, the closed form, and minimum reinforcement."""

from calc.codes.sources import LRFD
from calc.ledger import Standard, Term, equation, least, within

MINIMUM = LRFD.article("5.6.3.3")
GAMMA_1 = Standard("γ_1", "Flexural cracking variability factor", 1.6, "", MINIMUM)
GAMMA_2 = Standard("γ_2", "Prestress variability factor", 1.1, "", MINIMUM)
GAMMA_3 = Standard("γ_3", "Ratio of yield to tensile strength, for strand", 1.0, "", MINIMUM)


def gamma_3_bars(f_y: float) -> Standard:
    ratio = 0.67 if f_y < 61 else 0.75
    return Standard(
        "γ_3,b", "Ratio of yield to tensile strength, for A615 bars", ratio, "", MINIMUM
    )


@equation("φ", "Resistance factor", LRFD.article("5.5.4.2"))
def resistance_factor(epsilon_t: Term) -> Term:
    return within(0.75 + 0.25 * (epsilon_t - 0.002) / 0.003, 0.75, 1)


@equation("φ", "Resistance factor, with bars alone", LRFD.article("5.5.4.2"))
def reinforced_factor(epsilon_t: Term, epsilon_cl: Term) -> Term:
    return within(0.75 + 0.15 * (epsilon_t - epsilon_cl) / (0.005 - epsilon_cl), 0.75, 0.9)


def compression_controlled_strain(f_y: float) -> float:
    """LRFD 5.6.2.1: 0.002 for Grade 60 and below, and otherwise the yield strain."""
    return 0.002 if f_y < 61 else f_y / 29_000


@equation("M_r", "Factored resistance", LRFD.article("5.6.3.2.1").recalled, unit="kip*ft")
def resistance(phi: Term, M_n: Term) -> Term:
    return phi * M_n


@equation("k", "Strand constant", LRFD.eq("5.6.3.1.1-2"))
def strand_constant(f_py: Term, f_pu: Term) -> Term:
    return 2 * (1.04 - f_py / f_pu)


@equation("c", "Neutral axis depth, rectangular section", LRFD.eq("5.6.3.1.1-4"), unit="in")
def rectangular_axis(
    A_ps: Term, f_pu: Term, T_s: Term, f_cb: Term, beta_1: Term, b: Term, k: Term, d_p: Term
) -> Term:
    return (A_ps * f_pu + T_s) / (f_cb * beta_1 * b + k * A_ps * f_pu / d_p)


@equation("C_f", "Force in the overhanging flange", LRFD.eq("5.6.3.1.1-3"), unit="kip")
def flange_force(f_cb: Term, b: Term, b_w: Term, h_f: Term) -> Term:
    return f_cb * (b - b_w) * h_f


@equation("c", "Neutral axis depth, T section", LRFD.eq("5.6.3.1.1-3"), unit="in")
def flanged_axis(
    A_ps: Term,
    f_pu: Term,
    T_s: Term,
    C_f: Term,
    f_cb: Term,
    beta_1: Term,
    b_w: Term,
    k: Term,
    d_p: Term,
) -> Term:
    return (A_ps * f_pu + T_s - C_f) / (f_cb * beta_1 * b_w + k * A_ps * f_pu / d_p)


@equation("f_ps", "Average strand stress", LRFD.eq("5.6.3.1.1-1"), unit="ksi")
def strand_stress(f_pu: Term, k: Term, c: Term, d_p: Term) -> Term:
    return f_pu * (1 - k * c / d_p)


@equation("a", "Depth of the stress block", LRFD.article("5.6.2.2"), unit="in")
def block(beta_1: Term, c: Term) -> Term:
    return beta_1 * c


@equation(
    "M_n,cf",
    "Nominal flexural strength, closed-form equation",
    LRFD.eq("5.6.3.2.2-1"),
    unit="kip*ft",
)
def closed_form(
    A_ps: Term, f_ps: Term, d_p: Term, T_s: Term, d_s: Term, a: Term, C_f: Term, h_f: Term
) -> Term:
    return A_ps * f_ps * (d_p - a / 2) + T_s * (d_s - a / 2) + C_f * (a / 2 - h_f / 2)


@equation("M_cr", "Cracking moment", LRFD.eq("5.6.3.3-1"), unit="kip*ft")
def cracking_moment(
    gamma_1: Term,
    gamma_2: Term,
    gamma_3: Term,
    f_r: Term,
    f_cpe: Term,
    S_c: Term,
    S_nc: Term,
    M_dnc: Term,
) -> Term:
    return gamma_3 * ((gamma_1 * f_r + gamma_2 * f_cpe) * S_c - M_dnc * (S_c / S_nc - 1))


@equation("M_r,min", "Minimum required resistance", MINIMUM, unit="kip*ft")
def least_resistance(M_cr: Term, M_u: Term) -> Term:
    return least(M_cr, 1.33 * M_u)


@equation("M_cr,n", "Cracking moment of the deck", LRFD.eq("5.6.3.3-1"), unit="kip*ft")
def deck_cracking_moment(
    gamma_1: Term, gamma_3: Term, f_r: Term, I_c: Term, n: Term, h: Term, y_c: Term
) -> Term:
    return gamma_3 * gamma_1 * f_r * I_c / (n * (h - y_c))


@equation("M_r,min", "Minimum required resistance", MINIMUM, unit="kip*ft")
def least_negative_resistance(M_cr: Term, M_u: Term) -> Term:
    return least_resistance.function(M_cr, abs(M_u))


@equation(
    "d_c",
    "Depth to the compression resultant, rectangular stress block",
    LRFD.article("5.6.2.2"),
    "in",
)
def block_center(T: Term, f_cb: Term, b: Term) -> Term:
    return T / (2 * f_cb * b)


@equation("M_n", "Nominal flexural strength", LRFD.article("5.6.2.2"), unit="kip*ft")
def couple(T: Term, d_e: Term, d_c: Term) -> Term:
    return T * (d_e - d_c)
