"""LRFD 4.6.2.2: deck bulb tees and double tees, joined only enough to deflect together at their edges."""

from calc.codes.lrfd.distribution import INTERIOR
from calc.codes.sources import GEOMETRY
from calc.ledger import FT, Number, Term, equation, greatest, least, sqrt

POISSON = Number(0.2)
GREATEST_SKEW, MOST_LANES = 45.0, 6


@equation("e_g", "Distance between the centroids of the unit and its flange", GEOMETRY, unit="in")
def flange_eccentricity(h: Term, y_b: Term, t_s: Term) -> Term:
    return h - y_b - t_s / 2


@equation("K", "Constant for the type of construction", INTERIOR)
def constant(mu: Term, I_g: Term, J: Term) -> Term:
    return sqrt((1 + mu) * I_g / J)


@equation("C", "Stiffness parameter", INTERIOR)
def stiffness(K: Term, W: Term, L: Term) -> Term:
    return least(K * W / L, K)


@equation("D", "Width that carries one lane", INTERIOR, unit="ft")
def width_for_a_lane(N_L: Term, C: Term) -> Term:
    return (11.5 - N_L + 1.4 * N_L * greatest(1 - 0.2 * C, 0) ** 2) * FT


@equation("g_D", "Interior unit, any number of lanes", INTERIOR)
def interior(S: Term, D: Term) -> Term:
    return S / D
