"""LRFD 5.9.3: time-dependent losses. Concrete stress is positive in compression."""

from calc.codes.sources import BEAM_THEORY, LRFD
from calc.ledger import KSI, Standard, Term, equation, greatest


def relaxation(kind: str) -> Standard:
    loss = {"low-relaxation": 2.4, "stress-relieved": 10.0}[kind]
    return Standard("Δf_pR", f"Relaxation of {kind} strand", loss, "ksi", LRFD.article("5.9.3.3"))


def relaxation_constant(kind: str) -> Standard:
    K_L = {"low-relaxation": 30, "stress-relieved": 7}[kind]
    return Standard("K_L", f"Constant for {kind} strand", K_L, "", LRFD.article("5.9.3.4.2c"))


@equation("γ_h", "Humidity factor", LRFD.eq("5.9.3.3-2"))
def humidity_factor(H: Term) -> Term:
    return 1.7 - 0.01 * H


@equation("γ_st", "Concrete strength factor", LRFD.eq("5.9.3.3-3"), takes={"f_ci": "ksi"})
def strength_factor(f_ci: Term) -> Term:
    return 5 / (1 + f_ci)


@equation("Δf_pLT", "Long-term loss, approximate", LRFD.eq("5.9.3.3-1"), unit="ksi")
def approximate(
    f_pi: Term, A_ps: Term, A_g: Term, gamma_h: Term, gamma_st: Term, Delta_f_pR: Term
) -> Term:
    return 10 * f_pi * A_ps / A_g * gamma_h * gamma_st + 12 * KSI * gamma_h * gamma_st + Delta_f_pR


@equation("Δf_pES", "Elastic shortening", LRFD.article("5.9.3.2.3a"), unit="ksi")
def elastic_shortening(E_p: Term, E_ci: Term, f_cgp: Term) -> Term:
    return E_p / E_ci * f_cgp


@equation("K_id", "Transformed section coefficient", LRFD.eq("5.9.3.4.2a-2"))
def section_coefficient(
    E_p: Term, E_ci: Term, A_ps: Term, A: Term, e: Term, I_x: Term, psi_fi: Term
) -> Term:
    return 1 / (1 + E_p / E_ci * (A_ps / A) * (1 + A * e**2 / I_x) * (1 + 0.7 * psi_fi))


section_coefficient_composite = equation(
    "K_df", "Transformed section coefficient, composite", LRFD.eq("5.9.3.4.3a-2")
)(section_coefficient.function)


@equation("Δf_pSR", "Shrinkage loss, transfer to deck", LRFD.eq("5.9.3.4.2a-1"), unit="ksi")
def shrinkage_before_deck(epsilon_bid: Term, E_p: Term, K_id: Term) -> Term:
    return epsilon_bid * E_p * K_id


@equation("Δf_pCR", "Creep loss, transfer to deck", LRFD.eq("5.9.3.4.2b-1"), unit="ksi")
def creep_before_deck(E_p: Term, E_ci: Term, f_cgp: Term, psi_di: Term, K_id: Term) -> Term:
    return E_p / E_ci * f_cgp * psi_di * K_id


@equation("Δf_pR1", "Relaxation loss, transfer to deck", LRFD.eq("5.9.3.4.2c-1"), unit="ksi")
def relaxation_before_deck(f_pt: Term, K_L: Term, f_py: Term) -> Term:
    return f_pt / K_L * greatest(f_pt / f_py - 0.55, 0)


@equation("Δf_pSD", "Shrinkage loss, after the deck", LRFD.eq("5.9.3.4.3a-1"), unit="ksi")
def shrinkage_after_deck(epsilon_bif: Term, epsilon_bid: Term, E_p: Term, K_df: Term) -> Term:
    return (epsilon_bif - epsilon_bid) * E_p * K_df


@equation(
    "Δf_cd",
    "Change in concrete stress at the strands, from earlier losses and superimposed loads",
    BEAM_THEORY,
    unit="ksi",
)
def stress_change(
    Delta_f_id: Term,
    A_ps: Term,
    A_g: Term,
    e_pg: Term,
    I_g: Term,
    M_d: Term,
    M_c: Term,
    e_pc: Term,
    I_c: Term,
) -> Term:
    return -Delta_f_id * A_ps * (1 / A_g + e_pg**2 / I_g) - M_d * e_pg / I_g - M_c * e_pc / I_c


@equation("Δf_pCD", "Creep loss, after the deck", LRFD.eq("5.9.3.4.3b-1"), unit="ksi")
def creep_after_deck(
    E_p: Term,
    E_ci: Term,
    f_cgp: Term,
    psi_fi: Term,
    psi_di: Term,
    E_c: Term,
    Delta_f_cd: Term,
    psi_fd: Term,
    K_df: Term,
) -> Term:
    return E_p / E_ci * f_cgp * (psi_fi - psi_di) * K_df + E_p / E_c * Delta_f_cd * psi_fd * K_df


@equation("Δf_pR2", "Relaxation loss, after the deck", LRFD.eq("5.9.3.4.3c-1"), unit="ksi")
def relaxation_after_deck(Delta_f_pR1: Term) -> Term:
    return Delta_f_pR1


# The gain from deck shrinkage, Δf_pSS, is left out: it comes only with a tension in the girder
# that outweighs it.
@equation("Δf_pLT", "Long-term loss, refined", LRFD.eq("5.9.3.4.1-1"), unit="ksi")
def refined(Delta_f_id: Term, Delta_f_pSD: Term, Delta_f_pCD: Term, Delta_f_pR2: Term) -> Term:
    return Delta_f_id + Delta_f_pSD + Delta_f_pCD + Delta_f_pR2
