"""LRFD 4.6.3: a refined analysis of the deck, as a grillage. Its members, and the factors
that come from it.
"""

from calc.codes.sources import BEAM_THEORY, LRFD, MBE, STATICS
from calc.ledger import Standard, Term, equation, greatest, total

REFINED = LRFD.article("4.6.3.3").recalled
PERMITS = MBE.article("6A.4.5.4.2c").recalled
POISSON = 0.2
DIAPHRAGM = Standard("b_dia", "Thickness of a diaphragm, ASSUMED", 8, "in", REFINED)
BESIDE_A_PERMIT = 1.10  # on the legal truck in the next lane, where the permit itself has 1.0
MORE_FOR_ROUTINE = 0.10


@equation("J_c", "Torsion constant, with the deck", BEAM_THEORY, unit="in**4")
def composite_torsion(J: Term, n: Term, b: Term, t_s: Term) -> Term:
    return J + n * b * t_s**3 / 6


@equation(
    "i_s",
    "Moment of inertia across the bridge, per length; its torsion constant is twice that",
    BEAM_THEORY,
    unit="in**3",
)
def slab_inertia(t: Term) -> Term:
    return t**3 / 12


@equation("I_dia", "Moment of inertia of a diaphragm", BEAM_THEORY, unit="in**4")
def diaphragm_inertia(b: Term, h: Term) -> Term:
    return b * h**3 / 12


@equation("g", "Distribution factor", REFINED)
def factor(m: Term, eta: Term) -> Term:
    return m * total(eta) / 2


@equation("g", "Distribution factor of the permit, with any truck beside it", PERMITS)
def permit_factor(k: Term, eta: Term) -> Term:
    return total(k * eta)


@equation("γ", "Live-load factor, routine permit, in a refined analysis", PERMITS)
def routine_factor(gamma: Term) -> Term:
    return gamma + MORE_FOR_ROUTINE


@equation("M_g", "Moment on the girder, from the two wheel lines", STATICS, unit="kip*ft")
def parked_moment(P: Term, eta_1: Term, eta_2: Term) -> Term:
    return total(P * (eta_1 + eta_2) / 2)


@equation(
    "M_st", "Moment of the reactions and the wheels before the section", STATICS, unit="kip*ft"
)
def moment_by_statics(F: Term, a: Term) -> Term:
    return total(F * a)


@equation("P_sh", "Load at the damage's station that gives that moment", STATICS, unit="kip")
def shed_load(Delta_M: Term, eta: Term) -> Term:
    return Delta_M / eta


@equation("w_DC2", "Barriers and sidewalks, with the temporary barrier", STATICS, unit="kip/ft")
def with_barrier(w_DC2: Term, w_tb: Term, eta: Term) -> Term:
    return w_DC2 + w_tb * total(greatest(eta, 0))
