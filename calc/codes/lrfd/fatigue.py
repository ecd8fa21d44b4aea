"""LRFD 3.6.1.4 and 5.5.3: fatigue of strand."""

from calc.codes.lrfd.loads import COMBINATIONS
from calc.codes.sources import BEAM_THEORY, LRFD
from calc.ledger import Standard, Term, equation, sqrt

METHOD = LRFD.article("5.5.3.1")
_RANGES = LRFD.article("5.5.3.3").recalled
FACTOR = Standard("γ_F", "Load factor, Fatigue I", 1.75, "", COMBINATIONS)
IMPACT = Standard("IM_F", "Dynamic load allowance, for fatigue", 0.15, "", LRFD.table("3.6.2.1-1"))
STRAIGHT = Standard("ΔF_s", "Fatigue threshold of straight strand", 18, "ksi", _RANGES)
HARPED = Standard("ΔF_h", "Fatigue threshold of strand at a hold-down", 10, "ksi", _RANGES)


@equation(
    "f_F,cr", "Stress at which the section is taken as cracked", METHOD, "ksi", takes={"f_c": "ksi"}
)
def cracking(f_c: Term) -> Term:
    return -0.095 * sqrt(f_c)


@equation("f_F", "Concrete stress under permanent load and Fatigue I", METHOD, unit="ksi")
def concrete_stress(f_P: Term, M_F: Term, S: Term) -> Term:
    return f_P - M_F / S


@equation("Δf_u", "Stress range, uncracked", BEAM_THEORY, unit="ksi")
def uncracked_range(n: Term, M_max: Term, M_min: Term, S: Term) -> Term:
    return n * (M_max - M_min) / S


@equation("Δf_cr", "Stress range, cracked", METHOD, unit="ksi")
def cracked_range(
    E_p: Term, d: Term, epsilon_1: Term, c_1: Term, epsilon_2: Term, c_2: Term
) -> Term:
    return E_p * (epsilon_1 * (d - c_1) / c_1 - epsilon_2 * (d - c_2) / c_2)


@equation("RF", "Rating factor, fatigue", METHOD)
def rating(Delta_F: Term, Delta_f: Term) -> Term:
    return Delta_F / Delta_f
