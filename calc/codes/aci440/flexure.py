"""ACI 440.2R-17, chapters 9 and 10: FRP in flexure."""

from calc.codes.sources import ACI440, GEOMETRY
from calc.ledger import Entry, Standard, Term, equation, greatest, least, sqrt, total, within

METHOD = ACI440.article("10.3").recalled
STRENGTHENING = ACI440.eq("9.2")
SERVICE_STEEL = ACI440.article("10.3.1.4").recalled
CREEP_RUPTURE = ACI440.table("10.2.9")
PSI_F = Standard("ψ_f", "FRP strength reduction factor", 0.85, "", ACI440.article("10.2.10"))
LEAST_SUBSTRATE = 2.5  # ksi: FRP that relies on bond is not for a weaker concrete

_ENVIRONMENT = {
    "interior": {"carbon": 0.95, "glass": 0.75, "aramid": 0.85},
    "exterior": {"carbon": 0.85, "glass": 0.65, "aramid": 0.75},
    "aggressive": {"carbon": 0.85, "glass": 0.50, "aramid": 0.70},
}
SUSTAINED_RATIO = {"carbon": 0.55, "glass": 0.20, "aramid": 0.30}


def environmental_factor(fiber: str, exposure: str) -> Standard:
    title = f"Environmental factor, {fiber}, {exposure} exposure"
    return Standard("C_E", title, _ENVIRONMENT[exposure][fiber], "", ACI440.table("9.4"))


@equation(
    "M_lim",
    "Strengthening limit: moment to be carried without the FRP",
    STRENGTHENING,
    unit="kip*ft",
)
def strengthening_limit(M_DC: Term, M_DW: Term, M_LL: Term) -> Term:
    return 1.1 * (M_DC + M_DW) + 0.75 * M_LL


@equation("ε_fu", "Design rupture strain", ACI440.article("9.4"))
def rupture_strain(C_E: Term, epsilon_fu_star: Term) -> Term:
    return C_E * epsilon_fu_star


@equation(
    "ε_fb", "Debonding strain", ACI440.eq("10.1.1"), takes={"f_c": "psi", "E_f": "psi", "t_f": "in"}
)
def debonding_strain(f_c: Term, n: Term, E_f: Term, t_f: Term) -> Term:
    return 0.083 * sqrt(f_c / (n * E_f * t_f))


@equation("ε_fd", "Limit on the FRP's strain", ACI440.eq("10.1.1"))
def strain_limit(epsilon_fb: Term, epsilon_fu: Term) -> Term:
    return least(epsilon_fb, 0.9 * epsilon_fu)


def broken_at(debonding: Entry, limit: Entry, rupture: Entry) -> Entry:
    """The strain that counts as rupture: a limit of 0.9 of it does too."""
    return rupture if float(debonding) <= float(limit) else limit


@equation("A_f", "Area of FRP", GEOMETRY, unit="in**2")
def area(n: Term, t_f: Term, w_f: Term) -> Term:
    return n * t_f * w_f


@equation("ε_bi", "Initial substrate strain at FRP installation, tension positive", METHOD)
def substrate_strain(f_1: Term, E_ci: Term, f_P: Term, E_c: Term) -> Term:
    return -(f_1 / E_ci + (f_P - f_1) / E_c)


@equation("ε_0", "Strain offset, so that the FRP is unstressed at installation", METHOD)
def locked_strain(epsilon_bi: Term) -> Term:
    return -epsilon_bi


@equation("f_f", "Stress in the FRP", METHOD, unit="ksi")
def stress(epsilon: Term, E_f: Term) -> Term:
    return E_f * greatest(epsilon, 0)


@equation("ε_fe", "Effective strain in the FRP", METHOD)
def effective_strain(epsilon_top: Term, d_f: Term, c: Term, epsilon_bi: Term) -> Term:
    return epsilon_top * (d_f - c) / c - epsilon_bi


@equation("ε'_c", "Concrete strain at peak stress", ACI440.article("10.2.10"))
def peak_strain(f_c: Term, E_c: Term) -> Term:
    return 1.7 * f_c / E_c


@equation("f_c", "Concrete stress, parabolic curve", ACI440.article("10.2.10"), unit="ksi")
def parabola(epsilon: Term, f_c: Term, epsilon_c: Term) -> Term:
    return f_c * greatest(2 * epsilon / epsilon_c - (epsilon / epsilon_c) ** 2, 0)


@equation("d_c", "Depth to the concrete compression resultant", GEOMETRY, unit="in")
def concrete_resultant(A_c: Term, f: Term, d: Term) -> Term:
    return total(A_c * f * d) / total(A_c * f)


@equation("M_nf", "FRP contribution to the nominal moment", METHOD, unit="kip*ft")
def frp_moment(A_f: Term, f: Term, arm: Term) -> Term:
    return total(A_f * f * arm)


@equation("M_n", "Nominal strength with the FRP", ACI440.article("10.2.10"), unit="kip*ft")
def nominal_strength(M: Term, psi_f: Term, M_nf: Term) -> Term:
    return M - (1 - psi_f) * M_nf


@equation("ε_p", "Strain at the centroid of the strands", METHOD)
def mean_strand_strain(A_p: Term, epsilon: Term) -> Term:
    return -total(A_p * epsilon) / total(A_p)


@equation("φ", "Resistance factor with the FRP", ACI440.article("10.3.1.3").recalled)
def resistance_factor(epsilon_ps: Term) -> Term:
    return within(0.65 + 0.25 * (epsilon_ps - 0.010) / 0.003, 0.65, 0.90)


@equation("M_r", "Design strength", METHOD, unit="kip*ft")
def design_strength(phi: Term, M_n: Term) -> Term:
    return phi * M_n


@equation("f_ps,lim", "Limit on strand stress in service", SERVICE_STEEL, unit="ksi")
def strand_service_limit(f_py: Term, f_pu: Term) -> Term:
    return least(0.82 * f_py, 0.74 * f_pu)


@equation("f_f,lim", "Creep-rupture and fatigue stress limit", CREEP_RUPTURE, unit="ksi")
def creep_rupture_limit(ratio: Term, E_f: Term, epsilon_fu: Term) -> Term:
    return ratio * E_f * epsilon_fu
