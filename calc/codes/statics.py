"""Weights, and the moments of loads on beams and influence lines."""

from calc.codes.sources import BEAM_THEORY, GEOMETRY, STATICS
from calc.ledger import Number, Term, added, equation, greatest, tan, total


@equation("w_g", "Weight of the girder", STATICS, unit="kip/ft")
def girder_weight(w_c: Term, A_g: Term) -> Term:
    return w_c * A_g


@equation("w_d", "Weight of the deck, haunch and other noncomposite load", STATICS, unit="kip/ft")
def deck_weight(w_c: Term, b: Term, t_s: Term, t_w: Term, b_t: Term, t_h: Term, w_nc: Term) -> Term:
    return w_c * (b * (t_s + t_w) + b_t * t_h) + w_nc


@equation("M", "Moment on a simple span", STATICS, unit="kip*ft")
def simple_span_moment(w: Term, x: Term, L: Term) -> Term:
    return w * x * (L - x) / 2


@equation("Δw_h", "Added weight of the haunch, at the bearings", STATICS, unit="kip/ft")
def haunch_weight(w_c: Term, b_t: Term, t_hb: Term, t_h: Term) -> Term:
    return w_c * b_t * (t_hb - t_h)


@equation("M_h", "Moment of the haunch's added weight, a parabola", STATICS, unit="kip*ft")
def parabolic_moment(w: Term, x: Term, L: Term) -> Term:
    return w * L**2 / 48 * (1 - (1 - 2 * x / L) ** 4)


@equation("V_h", "Shear of the haunch's added weight, a parabola", STATICS, unit="kip")
def parabolic_shear(w: Term, x: Term, L: Term) -> Term:
    return w * L / 6 * (1 - 2 * x / L) ** 3


@equation("M", "Moment", STATICS, unit="kip*ft")
def total_moment(*moments: Term) -> Term:
    return added(moments)


@equation("w_e", "Uniform load that gives the same moment", STATICS, unit="kip/ft")
def equivalent_load(M: Term, x: Term, L: Term) -> Term:
    return 2 * M / (x * (L - x))


@equation("L_g", "Length of the girder, between its own bearings", GEOMETRY, unit="ft")
def girder_length(L: Term, e_2: Term, theta_2: Term, e_1: Term, theta_1: Term) -> Term:
    return L + e_2 * tan(theta_2) - e_1 * tan(theta_1)


@equation(
    "I_c", "Gross composite moment of inertia, for the continuous beam", BEAM_THEORY, unit="in**4"
)
def composite_inertia(I_g: Term, A_g: Term, n: Term, b: Term, t_s: Term, e_g: Term) -> Term:
    return I_g + n * b * t_s**3 / 12 + A_g * n * b * t_s / (A_g + n * b * t_s) * e_g**2


@equation("M", "Moment due to a uniform load", STATICS, unit="kip*ft")
def uniform_moment(w: Term, Omega: Term) -> Term:
    return w * Omega


@equation("ξ", "Position, as a fraction of the span", GEOMETRY)
def place_in_span(x: Term, L: Term) -> Term:
    return x / L


@equation("η", "Influence line ordinate", BEAM_THEORY, unit=None)
def continuous(simple: Term, xi: Term, left: Term, right: Term) -> Term:
    return simple + (1 - xi) * left + xi * right


@equation("Ω", "Area under the influence line", GEOMETRY, unit="ft**2")
def line_area(Omega: Term) -> Term:
    return total(Omega)


@equation("Ω", "Positive area", GEOMETRY, unit="ft**2")
def positive_area(Omega: Term) -> Term:
    return total(greatest(Omega, Number(0, "ft**2")))


@equation("M", "Moment due to the load", STATICS, unit="kip*ft")
def axle_moment(P: Term, eta: Term) -> Term:
    return P * eta


@equation("V", "Shear due to the load", STATICS, unit="kip")
def axle_shear(P: Term, eta: Term) -> Term:
    return P * eta


@equation("V", "Shear on a simple span", STATICS, unit="kip")
def simple_span_shear(w: Term, x: Term, L: Term) -> Term:
    return w * (L / 2 - x)


@equation("V", "Shear due to a uniform load", STATICS, unit="kip")
def uniform_shear(w: Term, Omega: Term) -> Term:
    return w * Omega


@equation("Ω", "Influence area under the lane load", GEOMETRY, unit=None)
def loaded_area(on: Term, Omega: Term) -> Term:
    return total(on * Omega)


@equation("V", "Shear", STATICS, unit="kip")
def total_shear(*shears: Term) -> Term:
    return added(shears)
