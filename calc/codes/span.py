"""The camber and the deflections of a whole span."""

from calc.codes.sources import BEAM_THEORY, LRFD, PCI_MANUAL
from calc.ledger import Term, equation, greatest, total

DEFLECTION_LOAD = LRFD.article("3.6.1.3.2")
DEFLECTION_LIMIT = LRFD.article("2.5.2.6.2")


@equation(
    "f_pe", "Strand stress at midspan, with no elastic gain from loads", BEAM_THEORY, unit="ksi"
)
def least_prestress(
    f_p0: Term, n_i: Term, A_ps: Term, A_g: Term, y_g: Term, y_p: Term, I_g: Term
) -> Term:
    return f_p0 / (1 + n_i * A_ps * (1 / A_g + (y_g - y_p) ** 2 / I_g))


@equation("Q", "Contribution of a strand group to the camber", BEAM_THEORY, unit="in**4")
def camber_share(A: Term, y_b: Term, y: Term, y_e: Term, L: Term, a: Term, l_0: Term) -> Term:
    return A * ((y_b - y) * L**2 / 8 - (y_e - y) * a**2 / 6 - (y_b - y_e) * l_0**2 / 2) / L


@equation("δ_p", "Camber due to prestress", BEAM_THEORY, unit="in")
def camber(f: Term, Q: Term, L: Term, E: Term, I_x: Term) -> Term:
    return f * total(Q) * L / (E * I_x)


@equation("δ", "Deflection due to a uniform load", BEAM_THEORY, unit="in")
def uniform_deflection(w: Term, L: Term, E: Term, I_x: Term) -> Term:
    return 5 * w * L**4 / (384 * E * I_x)


@equation("δ_h", "Deflection under the haunch's added weight", BEAM_THEORY, unit="in")
def parabolic_deflection(w: Term, L: Term, E: Term, I_x: Term) -> Term:
    return 7 * w * L**4 / (2880 * E * I_x)


@equation("δ_e", "Camber at erection, with creep", PCI_MANUAL.whole.recalled, unit="in")
def camber_at_erection(delta_p: Term, delta_g: Term) -> Term:
    return 1.80 * delta_p - 1.85 * delta_g


@equation("δ", "Deflection, from the influence line", BEAM_THEORY, unit="in")
def deflection_of_line_load(w: Term, Omega: Term, E: Term, I_x: Term) -> Term:
    return w * Omega / (E * I_x)


@equation("δ_tr", "Deflection under the design truck", BEAM_THEORY, unit="in")
def deflection_of_axles(P: Term, eta: Term, E: Term, I_x: Term) -> Term:
    return total(P * eta) / (E * I_x)


@equation(
    "g_δ",
    "Distribution factor for deflection, with all girders deflecting equally",
    DEFLECTION_LIMIT,
)
def deflection_share(m: Term, N_L: Term, N_b: Term) -> Term:
    return m * N_L / N_b


@equation("δ_LL", "Live-load deflection", DEFLECTION_LOAD, unit="in")
def live_deflection(g: Term, IM: Term, truck: Term, lane: Term) -> Term:
    return g * greatest((1 + IM) * truck, 0.25 * (1 + IM) * truck + lane)


@equation("Δδ", "Change of camber at midspan", BEAM_THEORY, unit="in")
def camber_change(k: Term, k_0: Term, E_c: Term, l_w: Term, x_e: Term) -> Term:
    return (k_0 - k) / E_c * l_w * x_e / 2


@equation("δ_lim", "Optional limit on deflection", DEFLECTION_LIMIT, unit="in")
def deflection_limit(L: Term, ratio: Term) -> Term:
    return L / ratio


@equation("f", "Stress", BEAM_THEORY, unit="ksi")
def stress(N: Term, A: Term, y_N: Term, M: Term, y: Term, y_b: Term, I_x: Term) -> Term:
    return N / A + (N * (y_N - y_b) + M) * (y - y_b) / I_x
