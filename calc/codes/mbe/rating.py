"""MBE 6A: load and resistance factor rating."""

from calc.codes.sources import MBE
from calc.ledger import Number, Standard, Term, equation, greatest, within

GENERAL = MBE.eq("6A.4.2.1-1")
LEGAL_LOADS = MBE.article("6A.4.4.2.1")
YIELDING = MBE.article("6A.5.4.2.2b")
_FACTORS = MBE.table("6A.4.2.2-1")
INVENTORY = Standard("γ_inv", "Live-load factor, inventory", 1.75, "", _FACTORS)
OPERATING = Standard("γ_op", "Live-load factor, operating", 1.35, "", _FACTORS)
ADEQUATE = Standard("RF_min", "Required rating factor", 1, "", GENERAL)
_NOTHING = Number(0.001, "kip*ft")  # keeps a section with no strength from dividing by zero
LONGEST_SPAN_FOR_TRUCKS_ALONE = 200 * 12.0


@equation("γ_leg", "Live-load factor, legal loads", MBE.article("6A.4.4.2.3"))
def legal_factor(ADTT: Term) -> Term:
    return within(1.30 + 0.15 * (ADTT - 1000) / 4000, 1.30, 1.45)


@equation("K", "Minimum reinforcement factor", MBE.article("6A.5.6"))
def reinforcement_factor(M_r: Term, M_min: Term) -> Term:
    return M_r / greatest(M_r, M_min, _NOTHING)


@equation("C", "Capacity", MBE.article("6A.4.2.1"), unit=None)
def capacity(phi_c: Term, phi_s: Term, R: Term) -> Term:
    return greatest(phi_c * phi_s, 0.85) * R


@equation("C", "Shear capacity, with no system factor", MBE.article("6A.4.2.4"), "kip")
def shear_capacity(phi_c: Term, R: Term) -> Term:
    return phi_c * R


# A member that does not carry its dead load rates 0.
@equation("RF", "Rating factor", GENERAL)
def factor(C: Term, dead: Term, live: Term) -> Term:
    return greatest((C - dead) / live, 0)


@equation("RF_III", "Rating factor, Service III", MBE.article("6A.5.4.1"))
def service_rating(f_t: Term, f_P: Term, gamma: Term, f_LL: Term) -> Term:
    return factor.function(f_t, f_P, gamma * f_LL)


@equation("f_R", "Limit on the steel's stress under a permit", YIELDING, "ksi")
def yield_limit(f_y: Term) -> Term:
    return 0.9 * f_y


@equation("RF_I", "Rating factor, Service I", YIELDING)
def yield_rating(M_y: Term, M_DC: Term, M_DW: Term, M_LL: Term) -> Term:
    return factor.function(M_y, M_DC + M_DW, M_LL)


@equation(
    "M_u",
    "Factored moment under the preload, with the operating load factor",
    _FACTORS,
    unit="kip*ft",
)
def under_preload(M_uD: Term, gamma: Term, M: Term) -> Term:
    return M_uD + gamma * M


@equation("", "Load effect at the iterated rating factor", GENERAL, unit=None)
def at_trial(dead: Term, rho: Term, live: Term) -> Term:
    return dead + rho * live


@equation("RF", "Rating factor (iterated)", GENERAL)
def by_trial(rho: Term, C: Term, demand: Term, rho_0: Term) -> Term:
    return greatest(rho * C / demand, rho_0)


@equation("RF", "Rating factor (iterated)", GENERAL)
def factor_from(C: Term, dead: Term, live: Term, rho_0: Term) -> Term:
    return greatest(factor.function(C, dead, live), rho_0)


@equation("Δ", "Deficiency: demand minus capacity", GENERAL, unit=None)
def shortfall(demand: Term, C: Term) -> Term:
    return demand - C
