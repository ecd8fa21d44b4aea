"""LRFD 4.6.2.2.3: live-load distribution for shear, in lanes to a girder.

A formula also takes the arguments on which only its range depends.
"""

from calc.codes.lrfd.boxes import (
    ADJACENT,
    ADJACENT_CURB_RANGE,
    ADJACENT_RANGE,
    CURB,
    SPREAD,
    SPREAD_CURB_RANGE,
    SPREAD_RANGE,
)
from calc.codes.lrfd.distribution import I_GIRDER, I_GIRDER_RANGE, MANY, factor
from calc.codes.sources import LRFD
from calc.ledger import Term, equation, greatest, least, sqrt, tan

INTERIOR = LRFD.table("4.6.2.2.3a-1")
EXTERIOR = LRFD.table("4.6.2.2.3b-1")
SKEW = LRFD.table("4.6.2.2.3c-1")
_SPACING, _SPACING_RANGE = {"S": "ft"}, {"S": I_GIRDER_RANGE["S"]}
_ADJACENT_RANGE = {**ADJACENT_RANGE, "J": (25_000, 610_000), "I_g": (40_000, 610_000)}
_SKEWED = "Skew correction for shear, applied along the whole girder"
_SKEW_RANGE = {"theta": (0.0, 60.0)}


@factor("g_v1", "Interior girder, one lane", INTERIOR, takes=_SPACING, valid=_SPACING_RANGE)
def interior_one_lane(S: Term) -> Term:
    return 0.36 + S / 25


@factor(
    "g_v2", "Interior girder, two or more lanes", INTERIOR, takes=_SPACING, valid=_SPACING_RANGE
)
def interior_lanes(S: Term) -> Term:
    return 0.2 + S / 12 - (S / 35) ** 2


@factor(
    "g_ve", "Exterior girder, two or more lanes", EXTERIOR, takes=CURB, valid={"d_e": (-1, 5.5)}
)
def exterior_lanes(d_e: Term, g_interior: Term) -> Term:
    return (0.6 + d_e / 10) * g_interior


@factor("g_v1", "Interior spread box, one lane", INTERIOR, takes=SPREAD, valid=SPREAD_RANGE)
def spread_one_lane(S: Term, L: Term, d: Term) -> Term:
    return (S / 10) ** 0.6 * (d / (12 * L)) ** 0.1


@factor(
    "g_v2", "Interior spread box, two or more lanes", INTERIOR, takes=SPREAD, valid=SPREAD_RANGE
)
def spread_lanes(S: Term, L: Term, d: Term) -> Term:
    return (S / 7.4) ** 0.8 * (d / (12 * L)) ** 0.1


@factor(
    "g_ve", "Exterior spread box, two or more lanes", EXTERIOR, takes=CURB, valid=SPREAD_CURB_RANGE
)
def spread_exterior(d_e: Term, g_interior: Term) -> Term:
    return (0.8 + d_e / 10) * g_interior


@factor("g_v1", "Interior adjacent box, one lane", INTERIOR, takes=ADJACENT, valid=_ADJACENT_RANGE)
def adjacent_one_lane(b: Term, L: Term, I_g: Term, J: Term) -> Term:
    return (b / (130 * L)) ** 0.15 * (I_g / J) ** 0.05


@factor(
    "g_v2",
    "Interior adjacent box, two or more lanes",
    INTERIOR,
    takes=ADJACENT,
    valid=_ADJACENT_RANGE,
)
def adjacent_lanes(b: Term, L: Term, I_g: Term, J: Term) -> Term:
    return (b / 156) ** 0.4 * (b / (12 * L)) ** 0.1 * (I_g / J) ** 0.05 * greatest(b / 48, 1)


@factor("g_ve1", "Exterior adjacent box, one lane", EXTERIOR, takes=CURB, valid=ADJACENT_CURB_RANGE)
def adjacent_exterior_one_lane(d_e: Term, g_interior: Term) -> Term:
    return greatest(1.25 + d_e / 20, 1) * g_interior


@factor(
    "g_ve2", "Exterior adjacent box, two or more lanes", EXTERIOR, takes={**CURB, "b": "in"},
    valid={**ADJACENT_CURB_RANGE, "b": ADJACENT_RANGE["b"]},
)  # fmt: skip
def adjacent_exterior(d_e: Term, g_interior: Term, b: Term) -> Term:
    return (1 + sqrt(greatest(d_e + b / 12 - 2, 0) / 40)) * least(48 / b, 1) * g_interior


@factor("c_v", "Skew coefficient", SKEW, takes=I_GIRDER, valid={**I_GIRDER_RANGE, "N_b": (4, MANY)})
def skew_term(S: Term, L: Term, K_g: Term, t_s: Term, N_b: Term) -> Term:
    return 0.20 * (12 * L * t_s**3 / K_g) ** 0.3


@factor("c_v", "Skew coefficient", SKEW, takes=SPREAD, valid={**SPREAD_RANGE, "S": (6.0, 11.5)})
def spread_skew_term(S: Term, L: Term, d: Term) -> Term:
    return sqrt(L * d / 12) / (6 * S)


@factor("r_v", _SKEWED, SKEW, valid=_SKEW_RANGE)
def skew_increase(c: Term, theta: Term) -> Term:
    return 1 + c * tan(theta)


@factor(
    "r_v", _SKEWED, SKEW, takes={"L": "ft", "d": "in"},
    valid={**_SKEW_RANGE, "L": ADJACENT_RANGE["L"], "d": (17, 60)},
)  # fmt: skip
def adjacent_skew_increase(L: Term, d: Term, theta: Term) -> Term:
    return 1 + 12 * L / (90 * d) * sqrt(tan(theta))


@equation("g_V", "Distribution factor for shear", LRFD.article("4.6.2.2.3"))
def governing(*factors: Term) -> Term:
    return greatest(*factors)


@equation("g_V", "Distribution factor for shear", LRFD.article("4.6.2.2.3"))
def governing_skewed(r: Term, *factors: Term) -> Term:
    return r * greatest(*factors)
