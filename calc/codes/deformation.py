"""How a simple span moves when a length of it, centered on a location, changes its curvature."""

from calc.codes.sources import BEAM_THEORY
from calc.ledger import FT, Term, equation, greatest, least


@equation("κ", "Change of curvature", BEAM_THEORY, unit="1/in")
def curvature(k: Term, E_c: Term) -> Term:
    return k / E_c


@equation("δ", "Movement at the location", BEAM_THEORY, unit="in")
def movement(kappa: Term, l_sp: Term, x: Term, L: Term) -> Term:
    return -kappa * l_sp * (x * (L - x) / L - l_sp / 8)


@equation("l_10", "Damaged length within a 10 ft gauge length", BEAM_THEORY, unit="ft")
def within_gauge(l_sp: Term) -> Term:
    return least(l_sp, 10 * FT)


@equation("δ_10", "Sweep over 10 ft", BEAM_THEORY, unit="in")
def local_sweep(kappa: Term, l_10: Term) -> Term:
    return abs(kappa) * l_10 * (10 * FT / 4 - l_10 / 8)


@equation(
    "M_s", "Restraint moment at the nearer bearing, with that end fixed", BEAM_THEORY, unit="kip*ft"
)
def one_end_held(E_c: Term, I_x: Term, kappa: Term, l_sp: Term, x: Term, L: Term) -> Term:
    return -3 * E_c * I_x * kappa * l_sp * greatest(x, L - x) / L**2


@equation(
    "M_ss",
    "Restraint moment at the nearer bearing, with both ends fixed",
    BEAM_THEORY,
    unit="kip*ft",
)
def both_ends_held(E_c: Term, I_x: Term, kappa: Term, l_sp: Term, x: Term, L: Term) -> Term:
    return -2 * E_c * I_x * kappa * l_sp * (3 * greatest(x, L - x) - L) / L**2


@equation("M_s,cr", "Cracking moment at the end, neglecting prestress", BEAM_THEORY, "kip*ft")
def end_cracking(f_r: Term, I_x: Term, y_b: Term, h: Term) -> Term:
    return f_r * I_x / greatest(y_b, h - y_b)
