"""The Oklahoma report: bond-shear by Ross and Naji, encasement, and a beam under a point load."""

from calc.codes.sources import GEOMETRY, OKLAHOMA, STATICS
from calc.ledger import (
    Number,
    Term,
    cos,
    equation,
    floor,
    greatest,
    least,
    sin,
    sqrt,
    total,
    within,
)
from calc.ledger.citation import DEFINITION

BOND_SHEAR = OKLAHOMA.eq("16")
FAILURE_TYPES = OKLAHOMA.article("§2.3")
REPAIRED = OKLAHOMA.article("§7.5")
INTERFACE = OKLAHOMA.article("§7.2")
PRICES = OKLAHOMA.article("§4.5")
_PREDICTED = OKLAHOMA.article("§7.3.1")
FLATTEST = 2.5  # a/d


@equation("k_θ", "Cotangent of the crack's angle, from the shear span", _PREDICTED)
def crack_run(a: Term, d: Term) -> Term:
    return least(a / d, FLATTEST)


@equation("L_dt", "Embedment length behind the crack", OKLAHOMA.eq("19"), unit="in")
def embedment(edge: Term, y: Term, cot: Term, u_0: Term) -> Term:
    return edge + y * cot - u_0


@equation("f_BV", "Stress developed by the embedment", OKLAHOMA.eq("17"), unit="ksi")
def anchored_stress(f: Term, L: Term, l_t: Term) -> Term:
    return f * within(L / l_t, 0, 1)


@equation("V_T", "Shear resisted by this steel", BOND_SHEAR, unit="kip")
def tie_shear(A: Term, f: Term, psi: Term, cot: Term, h: Term, y: Term, d: Term) -> Term:
    return A * f * (cos(psi) / cot + sin(psi)) * (h - y) / d


@equation("N_cr", "Number of stirrups crossing the crack", _PREDICTED)
def crossing(run: Term, s: Term) -> Term:
    return run / s


@equation("V_s", "Force in the stirrups crossing the crack", OKLAHOMA.eq("21"), unit="kip")
def stirrups(N: Term, A_v: Term, A_cut: Term, f_y: Term) -> Term:
    return greatest(N * A_v - A_cut, Number(0, "in**2")) * f_y


@equation(
    "V_nB",
    "Bond-shear strength, with the stirrup force at the middle of the length counted",
    BOND_SHEAR,
    "kip",
)
def bond_shear(V_T: Term, F_f: Term, V_s: Term, run: Term, d: Term, cot: Term) -> Term:
    return V_T + F_f / cot + V_s * run / (2 * d * cot)


@equation(
    "V_c,e",
    "Shear resistance of the encasement",
    REPAIRED,
    "kip",
    takes={"f_c": "psi", "t": "in", "d": "in"},
)
def encasement_shear(f_c: Term, t: Term, d: Term) -> Term:
    return 2 * sqrt(f_c) * (2 * t) * d / 1000


@equation(
    "V_enc", "Shear strength of the encased end, limited by web crushing", REPAIRED, unit="kip"
)
def encased_shear(V_s: Term, V_c: Term, f_c: Term, b_w: Term, t: Term, d: Term) -> Term:
    return least(V_s + V_c, 0.25 * f_c * (b_w + 2 * t) * d)


@equation("A_cv", "Area of the interface, on both faces", INTERFACE, unit="in**2")
def interface_area(b: Term, length: Term) -> Term:
    return 2 * b * length


@equation("N_an,min", "Number of anchors required", INTERFACE)
def anchors(demand: Term, V_ri: Term, phi: Term, V_an: Term) -> Term:
    return -floor(least(V_ri - demand, Number(0, "kip")) / (phi * V_an))


@equation("Q_e", "Volume", GEOMETRY, unit="ft**3")
def volume(b: Term, t: Term, d: Term, A_in: Term, length: Term) -> Term:
    return ((b + 2 * t) * d - A_in) * length


@equation("K", "Cost", DEFINITION, unit="USD")
def cost(quantity: Term, price: Term, N_an: Term, p_an: Term) -> Term:
    return quantity * price + N_an * p_an


# A simple span under its own weight and one load, at `a` from the nearer bearing.


@equation("V", "Shear", STATICS, unit="kip")
def shear_at(P: Term, w: Term, L: Term, a: Term, x: Term) -> Term:
    return P * (L - a) / L + w * (L / 2 - x)


@equation("V", "Shear just past the load", STATICS, unit="kip")
def shear_past(P: Term, w: Term, L: Term, a: Term) -> Term:
    return P * a / L - w * (L / 2 - a)


@equation("M", "Moment under the load", STATICS, unit="kip*ft")
def moment_under(P: Term, w: Term, L: Term, a: Term) -> Term:
    return (P / L + w / 2) * a * (L - a)


@equation("P", "Load at that reaction", OKLAHOMA.eq("40"), unit="kip")
def load_at_reaction(V: Term, w: Term, L: Term, a: Term) -> Term:
    return (V - w * L / 2) * L / (L - a)


@equation("P", "Load at that moment", STATICS, unit="kip")
def load_at_moment(M: Term, w: Term, L: Term, a: Term) -> Term:
    return M * L / (a * (L - a)) - w * L / 2


@equation("F_Σ", "Force of the struts inside the encasement", INTERFACE, unit="kip")
def strut_sum(F: Term) -> Term:
    return -total(F)
