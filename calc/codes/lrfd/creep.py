"""LRFD 5.4.2.3: creep and shrinkage."""

from calc.codes.sources import LRFD
from calc.ledger import Term, equation, greatest


@equation("k_s", "Volume-to-surface factor", LRFD.eq("5.4.2.3.2-2"), takes={"V_S": "in"})
def size_factor(V_S: Term) -> Term:
    return greatest(1.45 - 0.13 * V_S, 1)


@equation("k_hc", "Humidity factor for creep", LRFD.eq("5.4.2.3.2-3"))
def creep_humidity(H: Term) -> Term:
    return 1.56 - 0.008 * H


@equation("k_hs", "Humidity factor for shrinkage", LRFD.eq("5.4.2.3.3-2"))
def shrinkage_humidity(H: Term) -> Term:
    return 2.00 - 0.014 * H


@equation("k_f", "Concrete strength factor", LRFD.eq("5.4.2.3.2-4"), takes={"f_ci": "ksi"})
def strength_factor(f_ci: Term) -> Term:
    return 5 / (1 + f_ci)


@equation(
    "k_td",
    "Time development factor",
    LRFD.eq("5.4.2.3.2-5"),
    takes={"t": "day", "f_ci": "ksi"},
    valid={"f_ci": (0, 15)},
)
def time_factor(t: Term, f_ci: Term) -> Term:
    return t / (12 * ((100 - 4 * f_ci) / (f_ci + 20)) + t)


@equation("ψ", "Creep coefficient", LRFD.eq("5.4.2.3.2-1"), takes={"t_i": "day"})
def creep(k_s: Term, k_hc: Term, k_f: Term, k_td: Term, t_i: Term) -> Term:
    return 1.9 * k_s * k_hc * k_f * k_td * t_i**-0.118


@equation("ε_sh", "Shrinkage strain", LRFD.eq("5.4.2.3.3-1"))
def shrinkage(k_s: Term, k_hs: Term, k_f: Term, k_td: Term) -> Term:
    return k_s * k_hs * k_f * k_td * 0.48e-3
