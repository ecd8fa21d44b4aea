"""Eq. 4.13 of the WisDOT report: the change of stress, to first order in the loss of section.

It is printed for comparison only. Each Δ is the damaged value less the undamaged one.
"""

from calc.codes.sources import STATICS, WISDOT
from calc.ledger import Term, equation, total

CITE = WISDOT.eq("4.13")


@equation("P", "Force", STATICS, unit="kip")
def force(A: Term, f: Term) -> Term:
    return total(A * f)


@equation("y_P", "Height of the force", STATICS, unit="in")
def line_of_action(A: Term, f: Term, y: Term, P: Term) -> Term:
    return total(A * f * y) / P


@equation("M", "Total moment", CITE, unit="kip*ft")
def moment(M: Term, P: Term, e: Term) -> Term:
    return M + P * e


@equation("ΔM_P", "Change in the prestress moment", CITE, unit="kip*ft")
def moment_change(Delta_P: Term, e: Term, P: Term, Delta_e: Term) -> Term:
    return Delta_P * e + P * Delta_e


@equation("B", "Determinant", CITE, unit="in**8")
def determinant(I_x: Term, I_y: Term, I_xy: Term) -> Term:
    return I_x * I_y - I_xy**2


@equation("E", "Change due to the damage", CITE, unit="in**8")
def determinant_change(
    I_x: Term, I_y: Term, I_xy: Term, Delta_I_x: Term, Delta_I_y: Term, Delta_I_xy: Term
) -> Term:
    return Delta_I_x * I_y + I_x * Delta_I_y - 2 * I_xy * Delta_I_xy


@equation("C", "Numerator of a gradient", CITE, unit="kip*in**5")
def numerator(M: Term, I_other: Term, M_other: Term, I_xy: Term) -> Term:
    return M * I_other - M_other * I_xy


@equation("F", "Change due to the damage", CITE, unit="kip*in**5")
def numerator_change(
    M: Term,
    I_other: Term,
    M_other: Term,
    I_xy: Term,
    Delta_M: Term,
    Delta_I_other: Term,
    Delta_M_other: Term,
    Delta_I_xy: Term,
) -> Term:
    return Delta_M * I_other + M * Delta_I_other - Delta_M_other * I_xy - M_other * Delta_I_xy


@equation("Δσ_1", "Change of the axial stress", CITE, unit="ksi")
def axial(P: Term, Delta_P: Term, A: Term, A_damaged: Term) -> Term:
    return (Delta_P * A - (A_damaged - A) * P) / (A * A_damaged)


@equation("Δσ", "Change of a bending stress", CITE, unit="ksi")
def bending(B: Term, E: Term, C: Term, F: Term, y: Term, Delta_y: Term) -> Term:
    return (B * F - E * C) / B**2 * y + Delta_y * C / B
