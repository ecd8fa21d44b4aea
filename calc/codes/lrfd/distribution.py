"""LRFD 4.6.2.2: live-load distribution to I girders, in lanes to a girder."""

from functools import partial

from calc.codes.sources import GEOMETRY, LRFD, STATICS
from calc.ledger import DEG, Term, added, equation, greatest, least, tan, total

LEVER_RULE = LRFD.article("4.6.2.2.2")
RIGID_SECTION = LRFD.eq("C4.6.2.2.2d-1")
INTERIOR = LRFD.table("4.6.2.2.2b-1")
EXTERIOR = LRFD.table("4.6.2.2.2d-1")
SKEW = LRFD.table("4.6.2.2.2e-1")

SECTION_TYPES = LRFD.table("4.6.2.2.1-1")
LEAST_SKEW, GREATEST_SKEW = 30.0, 60.0
MOST_TWIST = 10.0  # between the skews of two supports, for moment to be reduced
MANY = 1000  # girders: a range with no upper end

factor = partial(equation, safe="greater")
"""A distribution factor, which is never extrapolated to a lesser value."""

I_GIRDER = {"S": "ft", "L": "ft", "K_g": "in**4", "t_s": "in"}
I_GIRDER_RANGE = {"S": (3.5, 16), "L": (20, 240), "K_g": (1e4, 7e6), "t_s": (4.5, 12.0)}


@equation("e_g", "Distance between the girder and deck centroids", GEOMETRY, unit="in")
def deck_eccentricity(h: Term, y_b: Term, t_h: Term, t_s: Term) -> Term:
    return h - y_b + t_h + t_s / 2


@equation("K_g", "Longitudinal stiffness parameter", LRFD.eq("4.6.2.2.1-1"), unit="in**4")
def stiffness(E_B: Term, E_D: Term, I_g: Term, A: Term, e_g: Term) -> Term:
    return E_B / E_D * (I_g + A * e_g**2)


@factor("g_1", "Interior girder, one lane", INTERIOR, takes=I_GIRDER, valid=I_GIRDER_RANGE)
def interior_one_lane(S: Term, L: Term, K_g: Term, t_s: Term) -> Term:
    return 0.06 + (S / 14) ** 0.4 * (S / L) ** 0.3 * (K_g / (12 * L * t_s**3)) ** 0.1


@factor("g_2", "Interior girder, two or more lanes", INTERIOR, takes=I_GIRDER, valid=I_GIRDER_RANGE)
def interior_lanes(S: Term, L: Term, K_g: Term, t_s: Term) -> Term:
    return 0.075 + (S / 9.5) ** 0.6 * (S / L) ** 0.2 * (K_g / (12 * L * t_s**3)) ** 0.1


@equation(
    "X_ext",
    "Distance from the center of the girder group to the exterior girder",
    GEOMETRY,
    unit="ft",
)
def exterior_offset(N_b: Term, S: Term) -> Term:
    return (N_b - 1) * S / 2


@equation("d_e,c", "Distance from the exterior web to the curb", GEOMETRY, unit="ft")
def curb_distance(W: Term, offset: Term, X_ext: Term, x_web: Term) -> Term:
    return W / 2 + offset - X_ext - x_web


@factor(
    "g_e",
    "Exterior girder, two or more lanes",
    EXTERIOR,
    takes={"d_e": "ft"},
    valid={"d_e": (-1, 5.5)},
)
def exterior_lanes(d_e: Term, g_interior: Term) -> Term:
    return (0.77 + d_e / 9.1) * g_interior


@equation("η", "The girder's reaction to the wheel line", STATICS)
def lever_reaction(u: Term, S: Term) -> Term:
    return greatest(1 - u / S, 0)


@equation("g", "Lever rule", LEVER_RULE)
def lever_rule(m: Term, eta: Term) -> Term:
    return m * total(eta) / 2


@equation("Σ_xx", "Sum of the squares of the girders' offsets", GEOMETRY, unit="ft**2")
def offsets_squared(N_b: Term, S: Term) -> Term:
    return N_b * (N_b**2 - 1) * S**2 / 12


@equation("Σ_xx", "Sum of the squares of the girders' offsets", GEOMETRY, unit="ft**2")
def sum_of_squares(X: Term) -> Term:
    return total(X**2)


@equation("X_h", "Half of the distance between the exterior girders", GEOMETRY, unit="ft")
def half_width(*bays: Term) -> Term:
    return added(bays) / 2


@equation("e", "Eccentricity of the truck from the center of the girder group", GEOMETRY, unit="ft")
def truck_offset(X_ext: Term, to_curb: Term, inset: Term, lanes_outside: Term, w: Term) -> Term:
    return X_ext + to_curb - inset - lanes_outside * w


@equation("g_r", "Rigid section", RIGID_SECTION)
def rigid_section(
    m: Term, N_L: Term, N_b: Term, X_ext: Term, Sigma_e: Term, Sigma_xx: Term
) -> Term:
    return m * (N_L / N_b + X_ext * Sigma_e / Sigma_xx)


@equation("c_1", "Skew coefficient", SKEW, takes=I_GIRDER, valid=I_GIRDER_RANGE)
def skew_coefficient(S: Term, L: Term, K_g: Term, t_s: Term) -> Term:
    return 0.25 * (K_g / (12 * L * t_s**3)) ** 0.25 * (S / L) ** 0.5


@equation("r", "Reduction for skew", SKEW, valid={"N_b": (4, MANY)})
def skew_reduction(c_1: Term, theta: Term, N_b: Term) -> Term:
    return 1 - c_1 * tan(least(theta, GREATEST_SKEW * DEG)) ** 1.5


@equation("g", "Distribution factor for moment", LRFD.article("4.6.2.2.2"))
def governing(*factors: Term) -> Term:
    return greatest(*factors)


@equation("g", "Distribution factor for moment", LRFD.article("4.6.2.2.2"))
def governing_skewed(r: Term, *factors: Term) -> Term:
    return r * greatest(*factors)
