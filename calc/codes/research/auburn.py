"""Auburn report IR-07-02: slip at a cracked end, and the FRP tie with its anchorage."""

from calc.codes.sources import AUBURN, GEOMETRY
from calc.ledger import Number, Standard, Term, equation, greatest, least, sqrt, tanh

SLIP = AUBURN.article("§3.3")
BOND = AUBURN.article("§4.2.1")
MODELS = AUBURN.article("§4.1.2")
CURTAILMENT = AUBURN.article("§7.2.1")
ANCHORAGE = AUBURN.eq("7.13")
PHI = Standard("φ_F", "Resistance factor on the FRP tie", 0.70, "", AUBURN.eq("7.4"))
FIXED_STRAIN = Standard("ε_lim", "Breña's limit on the strain", 0.007, "", AUBURN.article("§7.3"))


@equation("δ_s", "Strand slip if bond is lost from the end to the crack", SLIP, unit="in")
def slip(f_pe: Term, E_p: Term, u: Term, l_t: Term) -> Term:
    return f_pe / E_p * (least(u, l_t) ** 2 / (2 * l_t) + u - least(u, l_t))


@equation(
    "κ_m", "Bond coefficient of ACI 440.2R-02", AUBURN.eq("7.2"), takes={"E_f": "psi", "t_f": "in"}
)
def kappa_thin(epsilon_fu: Term, n: Term, E_f: Term, t_f: Term) -> Term:
    return least((1 - n * E_f * t_f / 2_000_000) / (60 * epsilon_fu), 0.9)


@equation(
    "κ_m", "Bond coefficient of ACI 440.2R-02", AUBURN.eq("7.2"), takes={"E_f": "psi", "t_f": "in"}
)
def kappa_stiff(epsilon_fu: Term, n: Term, E_f: Term, t_f: Term) -> Term:
    return least(500_000 / (n * E_f * t_f) / (60 * epsilon_fu), 0.9)


STIFF = 1000.0  # n E_f t_f, in kip/in, past which the second holds


@equation("ε_fe", "Limit on the tie's strain", AUBURN.eq("7.3"))
def bonded_strain(kappa_m: Term, epsilon_fu: Term) -> Term:
    return kappa_m * epsilon_fu


@equation("F_f", "Strength of the tie", AUBURN.eq("7.3"), unit="kip")
def force(A_f: Term, E_f: Term, epsilon_fe: Term) -> Term:
    return A_f * E_f * epsilon_fe


@equation("φF_f", "Design strength of the tie", AUBURN.eq("7.4"), unit="kip")
def design_force(phi: Term, A_f: Term, E_f: Term, epsilon_fe: Term) -> Term:
    return phi * force.function(A_f, E_f, epsilon_fe)


@equation("f_p,max", "Strand stress at the tie's strain limit", AUBURN.eq("7.5"), unit="ksi")
def strand_stress(f_pe: Term, epsilon_fe: Term, E_p: Term, f_py: Term) -> Term:
    return least(f_pe + epsilon_fe * E_p, f_py)


@equation("τ_max", "Maximum bond stress", AUBURN.eq("7.9"), unit="psi", takes={"f_c": "psi"})
def bond_stress(f_c: Term) -> Term:
    return 12 * sqrt(f_c)


@equation("α", "Decay rate of the bond stress", AUBURN.eq("7.11"), unit="1/in")
def decay(g_b: Term, n: Term, E_f: Term, t_f: Term) -> Term:
    return sqrt(g_b / (n * E_f * t_f))


@equation("T_o", "Anchorage capacity per unit width, by Harmon et al.", AUBURN.eq("7.9"), "kip/in")
def unit_anchorage(tau: Term, alpha: Term, L: Term) -> Term:
    return tau / alpha * tanh(alpha * L)


@equation("F_a", "Anchorage capacity", AUBURN.eq("7.12"), unit="kip")
def anchorage(T_o: Term, w: Term) -> Term:
    return T_o * w


@equation(
    "F_a",
    "Anchorage capacity of the tie, the lesser of the two sides of the section",
    AUBURN.eq("7.12"),
    "kip",
)
def anchorage_between(
    F_1: Term, w: Term, tau: Term, alpha: Term, L_near: Term, L_far: Term
) -> Term:
    near, far = (w * unit_anchorage.function(tau, alpha, L) for L in (L_near, L_far))
    return least(greatest(F_1, near), far)


@equation(
    "F_fe", "Effective tie force: the lesser of strength and anchorage", ANCHORAGE, unit="kip"
)
def usable(psi: Term, F_f: Term, phi_a: Term, F_a: Term) -> Term:
    return least(psi * F_f, phi_a * F_a)


@equation("f_f", "Stress in the FRP", ANCHORAGE, unit="ksi")
def stress(F_fe: Term, A_f: Term) -> Term:
    return F_fe / A_f


@equation(
    "l_f,min",
    "Minimum length for every ply to extend past the strands' development length",
    CURTAILMENT,
    "in",
)
def least_length(u_0: Term, l_d: Term, edge: Term, n: Term, step: Term) -> Term:
    return greatest(u_0 + l_d - edge, Number(0, "in")) + (n - 1) * step


@equation(
    "u_f", "Distance from the girder's end to the end of the shortest ply", GEOMETRY, unit="in"
)
def cut_off(edge: Term, length: Term, n: Term, step: Term) -> Term:
    return edge + length - (n - 1) * step


@equation("Q_f", "Area of fabric", GEOMETRY, unit="ft**2")
def fabric(n: Term, w: Term, length: Term, step: Term, w_1: Term, L_1: Term) -> Term:
    return n * (w * (length - (n - 1) * step / 2) + w_1 * L_1)
