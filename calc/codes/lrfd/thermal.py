"""LRFD 3.12.3: the temperature gradient, and the moments that continuity makes of it."""

from calc.codes.sources import BEAM_THEORY, LRFD
from calc.ledger import Standard, Term, equation, total

GRADIENT = LRFD.article("3.12.3")
EXPANSION = Standard(
    "α_T", "Thermal expansion of concrete", 6e-6, "1/degF", LRFD.article("5.4.2.2").recalled
)
_ZONES = {1: (54, 14), 2: (46, 12), 3: (41, 11), 4: (38, 9)}
DEPTHS = (0.0, 4.0, 16.0)  # at which the rise is T_1, T_2 and nothing


def temperatures(zone: int) -> list[Standard]:
    cite, places = LRFD.table("3.12.3-1"), ("at the top", "4 in down")
    return [
        Standard(f"T_{n}", f"Temperature rise {place}, zone {zone}", rise, "degF", cite)
        for n, (rise, place) in enumerate(zip(_ZONES[zone], places, strict=True), 1)
    ]


@equation("M", "Moment for full restraint of the band", BEAM_THEORY, unit="kip*ft")
def band_moment(
    alpha: Term, E: Term, n: Term, A: Term, T: Term, y: Term, y_b: Term, k: Term, I_0: Term
) -> Term:
    return alpha * E * n * (A * T * (y - y_b) + k * I_0)


@equation("M_T", "Fixed-end moment from the temperature gradient", GRADIENT, unit="kip*ft")
def free_moment(M: Term) -> Term:
    return total(M)


@equation("N", "Axial force for full restraint of the band", BEAM_THEORY, unit="kip")
def band_force(alpha: Term, E: Term, n: Term, A: Term, T: Term) -> Term:
    return alpha * E * n * A * T


@equation("f_T", "Self-equilibrating thermal stress at the soffit", BEAM_THEORY, unit="ksi")
def own_stress(M_T: Term, y_c: Term, I_c: Term, N_T: Term, A_c: Term) -> Term:
    return M_T * y_c / I_c - N_T / A_c


@equation("M_cr", "Restraint moment that cracks the soffit", BEAM_THEORY, unit="kip*ft")
def cracking_moment(
    f_r: Term, f_T: Term, f_cpe: Term, M_dnc: Term, y_g: Term, I_g: Term, I_c: Term, y_c: Term
) -> Term:
    return (f_r + f_T + f_cpe - M_dnc * y_g / I_g) * I_c / y_c
