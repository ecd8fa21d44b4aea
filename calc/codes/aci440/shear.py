"""ACI 440.2R-17, chapter 11: FRP in shear. The bond of a wrap is in `detailing`."""

from calc.codes.sources import ACI440
from calc.ledger import Number, Standard, Term, cos, equation, greatest, least, sin, sqrt, tan

METHOD = ACI440.article("11.4")
_BOND, _LIMIT = ACI440.article("11.4.1.2"), ACI440.article("11.4.3")


def psi_f(fully_wrapped: bool) -> Standard:
    title = f"Reduction on the FRP's shear, {'' if fully_wrapped else 'not '}fully wrapped"
    return Standard(
        "ψ_fv", title, 0.95 if fully_wrapped else 0.85, "", ACI440.table("11.3").recalled
    )


@equation("k_2", "Modification factor for FRP on two sides", _BOND)
def sides_factor(d_fv: Term, L_e: Term) -> Term:
    return greatest((d_fv - 2 * L_e) / d_fv, 0)


@equation("ε_fe", "Effective strain, limited by bond", _BOND)
def bonded_strain(kappa_v: Term, epsilon_fu: Term) -> Term:
    return least(kappa_v * epsilon_fu, 0.004)


@equation("ε_fe", "Effective strain of a full wrap", ACI440.article("11.4.1.1").recalled)
def wrapped_strain(epsilon_fu: Term) -> Term:
    return least(0.004, 0.75 * epsilon_fu)


@equation("A_fv", "Area of one strip, on both faces", METHOD, unit="in**2")
def area(n: Term, t_f: Term, w_f: Term) -> Term:
    return 2 * n * t_f * w_f


@equation("V_f", "Shear resistance of the FRP", METHOD, unit="kip")
def strength(A_fv: Term, E_f: Term, epsilon_fe: Term, alpha: Term, d_fv: Term, s_f: Term) -> Term:
    return A_fv * E_f * epsilon_fe * (sin(alpha) + cos(alpha)) * d_fv / s_f


@equation(
    "V_lim",
    "Limit on the shear resistance of stirrups and FRP",
    _LIMIT,
    "kip",
    takes={"f_c": "psi", "b_w": "in", "d": "in"},
)
def reinforcement_limit(f_c: Term, b_w: Term, d: Term) -> Term:
    return 8 * sqrt(f_c) * b_w * d / 1000


@equation("V_fe", "Shear credited to the FRP", _LIMIT, unit="kip")
def credited(psi_f: Term, V_f: Term, V_lim: Term, V_s: Term, theta: Term) -> Term:
    """ACI's crack is at 45°. A steeper one crosses less of the FRP."""
    return psi_f * least(V_f, V_f / tan(theta), greatest(V_lim - V_s, Number(0, "kip")))


@equation("s_f,max", "Maximum spacing of strips", ACI440.article("11.1").recalled, unit="in")
def widest_spacing(w_f: Term, d_fv: Term) -> Term:
    return w_f + d_fv / 4
