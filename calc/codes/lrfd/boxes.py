"""LRFD 4.6.2.2: live-load distribution to boxes, tubs and slabs, in lanes to a beam."""

import math

from calc.codes.lrfd.distribution import EXTERIOR, GREATEST_SKEW, INTERIOR, SKEW, factor
from calc.codes.sources import GEOMETRY, LRFD
from calc.ledger import DEG, Term, equation, greatest, least, tan

SPREAD = {"S": "ft", "L": "ft", "d": "in"}
SPREAD_RANGE = {"S": (6.0, 18.0), "L": (20.0, 140.0), "d": (18.0, 65.0)}
SPREAD_CURB_RANGE = {"d_e": (0.0, 4.5)}
ADJACENT = {"b": "in", "L": "ft", "I_g": "in**4", "J": "in**4"}
ADJACENT_RANGE = {"b": (35.0, 60.0), "L": (20.0, 120.0)}
ADJACENT_CURB_RANGE = {"d_e": (-math.inf, 2.0)}
ADJACENT_COUNT_RANGE = {"N_b": (5.0, 20.0)}
CURB = {"d_e": "ft"}


@equation("J", "Torsion constant of a thin-walled box", LRFD.eq("C4.6.2.2.1-3"), unit="in**4")
def hollow_torsion(b_o: Term, h_o: Term, t_top: Term, t_bottom: Term, t_web: Term) -> Term:
    return 4 * (b_o * h_o) ** 2 / (b_o / t_top + b_o / t_bottom + 2 * h_o / t_web)


@equation("J", "Torsion constant of a solid section", LRFD.article("C4.6.2.2.1").recalled, "in**4")
def solid_torsion(A: Term, I_x: Term, I_y: Term) -> Term:
    return A**4 / (40 * (I_x + I_y))


@equation("h_o", "Distance between the flange centerlines", GEOMETRY, unit="in")
def between_walls(outside: Term, t_1: Term, t_2: Term) -> Term:
    return outside - (t_1 + t_2) / 2


@factor("g_1", "Interior spread box, one lane", INTERIOR, takes=SPREAD, valid=SPREAD_RANGE)
def spread_one_lane(S: Term, L: Term, d: Term) -> Term:
    return (S / 3) ** 0.35 * (S * d / (12 * L**2)) ** 0.25


@factor("g_2", "Interior spread box, two or more lanes", INTERIOR, takes=SPREAD, valid=SPREAD_RANGE)
def spread_lanes(S: Term, L: Term, d: Term) -> Term:
    return (S / 6.3) ** 0.6 * (S * d / (12 * L**2)) ** 0.125


@factor(
    "g_e", "Exterior spread box, two or more lanes", EXTERIOR, takes=CURB, valid=SPREAD_CURB_RANGE
)
def spread_exterior(d_e: Term, g_interior: Term) -> Term:
    return (0.97 + d_e / 28.5) * g_interior


@factor("k_b", "Constant for the number of boxes", INTERIOR, valid=ADJACENT_COUNT_RANGE)
def adjacent_constant(N_b: Term) -> Term:
    return greatest(2.5 * N_b**-0.2, 1.5)


@factor("g_1", "Interior adjacent box, one lane", INTERIOR, takes=ADJACENT, valid=ADJACENT_RANGE)
def adjacent_one_lane(k: Term, b: Term, L: Term, I_g: Term, J: Term) -> Term:
    return k * (b / (33.3 * L)) ** 0.5 * (I_g / J) ** 0.25


@factor(
    "g_2",
    "Interior adjacent box, two or more lanes",
    INTERIOR,
    takes=ADJACENT,
    valid=ADJACENT_RANGE,
)
def adjacent_lanes(k: Term, b: Term, L: Term, I_g: Term, J: Term) -> Term:
    return k * (b / 305) ** 0.6 * (b / (12 * L)) ** 0.2 * (I_g / J) ** 0.06


@factor("g_e1", "Exterior adjacent box, one lane", EXTERIOR, takes=CURB, valid=ADJACENT_CURB_RANGE)
def adjacent_exterior_one_lane(d_e: Term, g_interior: Term) -> Term:
    return greatest(1.125 + d_e / 30, 1) * g_interior


@factor(
    "g_e2",
    "Exterior adjacent box, two or more lanes",
    EXTERIOR,
    takes=CURB,
    valid=ADJACENT_CURB_RANGE,
)
def adjacent_exterior(d_e: Term, g_interior: Term) -> Term:
    return greatest(1.04 + d_e / 25, 1) * g_interior


@equation("r", "Reduction for skew", SKEW)
def skew_reduction(theta: Term) -> Term:
    return least(1.05 - 0.25 * tan(least(theta, GREATEST_SKEW * DEG)), 1)
