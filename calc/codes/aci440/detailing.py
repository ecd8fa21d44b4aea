"""ACI 440.2R-17, sections 11.4 and 14.1: bond of U-wraps, anchorage and development."""

from calc.codes.sources import ACI440, GEOMETRY
from calc.ledger import Number, Term, equation, greatest, least, sqrt

_BOND = ACI440.article("11.4.1.2")
_PSI = {"f_c": "psi", "E_f": "psi", "t_f": "in"}


@equation(
    "l_df", "Development length of the FRP", ACI440.article("14.1.3").recalled, "in", takes=_PSI
)
def development_length(n: Term, E_f: Term, t_f: Term, f_c: Term) -> Term:
    return 0.057 * sqrt(n * E_f * t_f / sqrt(f_c))


@equation("l_f", "Minimum length of FRP, centered on the damage", GEOMETRY, unit="ft")
def least_length(l_sp: Term, l_d: Term, l_df: Term) -> Term:
    return l_sp + 2 * (l_d + l_df)


@equation("L_e", "Active bond length", _BOND, unit="in", takes={"E_f": "psi", "t_f": "in"})
def bond_length(n: Term, t_f: Term, E_f: Term) -> Term:
    return 2500 / (n * t_f * E_f) ** 0.58


@equation("k_1", "Modification factor for concrete strength", _BOND, takes={"f_c": "psi"})
def strength_factor(f_c: Term) -> Term:
    return (f_c / 4000) ** (Number(2) / 3)


@equation("k_2", "Modification factor for a U-wrap", _BOND)
def wrap_factor(d_fv: Term, L_e: Term) -> Term:
    return greatest((d_fv - L_e) / d_fv, 0)


@equation("κ_v", "Bond-reduction coefficient", _BOND, takes={"L_e": "in"})
def bond_reduction(k_1: Term, k_2: Term, L_e: Term, epsilon_fu: Term) -> Term:
    return least(k_1 * k_2 * L_e / (468 * epsilon_fu), 0.75)


@equation(
    "A_U", "Area of U-wrap at each end of the FRP", ACI440.article("14.1.2").recalled, "in**2"
)
def anchor_area(A_f: Term, epsilon_fe: Term, kappa_v: Term, epsilon_fu: Term) -> Term:
    return A_f * epsilon_fe / (kappa_v * epsilon_fu)


@equation("w_U", "Length of girder covered by the U-wrap", GEOMETRY, unit="in")
def wrap_width(A_U: Term, n: Term, t_f: Term) -> Term:
    return A_U / (2 * n * t_f)


@equation("l_U", "Length of U-wrap to confine the patch and lap its ends", GEOMETRY, unit="ft")
def patch_wrap(l_sp: Term, l_df: Term) -> Term:
    return l_sp + 2 * l_df
