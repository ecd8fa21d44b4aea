"""Stress in an uncracked section. Compression is positive.

Each action gives a plane of stress, f = f_0 + k_x x + k_y y, with x from the web's centerline and
y from the soffit. All sections share those axes, so the planes of different stages simply add.
M_x is positive when it compresses the top, and M_y when it compresses the right side.
"""

from calc.codes.sources import BEAM_THEORY, STATICS, WISDOT
from calc.ledger import Term, added, equation, total

BIAXIAL = WISDOT.eq("4.12")


@equation("M_x", "Moment about the horizontal axis", STATICS, unit="kip*ft")
def eccentric_moment(N: Term, y_N: Term, y_b: Term, M: Term) -> Term:
    return N * (y_N - y_b) + M


@equation("k_y", "Vertical stress gradient", BEAM_THEORY, unit="ksi/in")
def gradient(M_x: Term, I_x: Term) -> Term:
    return M_x / I_x


@equation("k_y", "Vertical stress gradient", BIAXIAL, unit="ksi/in")
def gradient_y(M_x: Term, M_y: Term, I_x: Term, I_y: Term, I_xy: Term) -> Term:
    return (M_x * I_y - M_y * I_xy) / (I_x * I_y - I_xy**2)


@equation("k_x", "Horizontal stress gradient", BIAXIAL, unit="ksi/in")
def gradient_x(M_x: Term, M_y: Term, I_x: Term, I_y: Term, I_xy: Term) -> Term:
    return (M_y * I_x - M_x * I_xy) / (I_x * I_y - I_xy**2)


@equation("f_0", "Stress at the middle of the soffit", BEAM_THEORY, unit="ksi")
def origin_stress(N: Term, A: Term, k_x: Term, x_b: Term, k_y: Term, y_b: Term) -> Term:
    return N / A - k_x * x_b - k_y * y_b


@equation("f", "Stress at a point", BEAM_THEORY, unit="ksi")
def stress_at(f_0: Term, k_x: Term, x: Term, k_y: Term, y: Term) -> Term:
    return f_0 + k_x * x + k_y * y


@equation("f", "Stress", BEAM_THEORY, unit="ksi")
def stress_sum(*stages: Term) -> Term:
    return added(stages)


@equation(
    "S_nc", "Section modulus of the noncomposite girder at the point", BEAM_THEORY, unit="in**3"
)
def bare_modulus(I_x: Term, y_b: Term, y: Term) -> Term:
    return I_x / (y_b - y)


@equation("f_LL", "Live-load stress", BEAM_THEORY, unit="ksi")
def bottom_stress(M: Term, S: Term) -> Term:
    return -M / S


@equation("f_cpe", "Compression from prestress alone", BEAM_THEORY, unit="ksi")
def prestress_alone(f_P: Term, M_dnc: Term, S_nc: Term, M_dc: Term, S_c: Term) -> Term:
    return f_P + M_dnc / S_nc + M_dc / S_c


# What the lost material carried, as sums over a certificate.


@equation("N", "Force carried by the part before the damage", STATICS, unit="kip")
def carried_force(A: Term, f_c: Term, f_p: Term) -> Term:
    return A * (f_c - f_p)


@equation("M", "Moment carried by the part before the damage", STATICS, unit="kip*ft")
def carried_moment(
    N: Term, y: Term, y_b: Term, k_along: Term, I_0: Term, k_across: Term, I_xy0: Term
) -> Term:
    return N * (y - y_b) + k_along * I_0 + k_across * I_xy0


@equation("N", "Force", STATICS, unit="kip")
def net_force(N: Term) -> Term:
    return total(N)


@equation("M", "Moment", STATICS, unit="kip*ft")
def net_moment(M: Term) -> Term:
    return total(M)


@equation("N", "Force", STATICS, unit="kip")
def force(A: Term, f: Term) -> Term:
    return A * f


@equation("M", "Moment", STATICS, unit="kip*ft")
def moment_about(N: Term, y: Term, y_b: Term) -> Term:
    return N * (y - y_b)


@equation("f_d", "Stress in the deck", BEAM_THEORY, unit="ksi")
def later_concrete(n: Term, f_now: Term, f_when_cast: Term) -> Term:
    return n * (f_now - f_when_cast)


@equation("S", "Section modulus in biaxial bending", BIAXIAL, unit="in**3")
def biaxial_modulus(I_x: Term, I_y: Term, I_xy: Term, left: Term, below: Term) -> Term:
    """At a point so far to the left of the centroid, and below it."""
    return (I_x * I_y - I_xy**2) / (I_y * below - I_xy * left)


@equation("S_c", "Section modulus at the critical corner", BEAM_THEORY, unit="in**3")
def corner_modulus(S: Term) -> Term:
    return S
