"""Strands at a section: their places, forces, stresses and strains. Tension is positive in steel."""

from calc.codes.sources import BEAM_THEORY, GEOMETRY, PCI, STATICS, WISDOT
from calc.ledger import KSI, Equation, Number, Term, equation, greatest, least, within

SPLICES = WISDOT.article("6.4")


@equation("x_e", "Distance to the nearer bearing", GEOMETRY, unit="ft")
def nearer_bearing(x: Term, L: Term) -> Term:
    return least(x, L - x)


@equation("l_px", "Bonded length", GEOMETRY, unit="in")
def bonded_length(x_e: Term, l_end: Term, l_db: Term) -> Term:
    return x_e + l_end - l_db


@equation("l_px", "Bonded length, less the length exposed by a spall", GEOMETRY, unit="in")
def bonded_past_spall(l_px: Term, u: Term, l_sp: Term) -> Term:
    """`u` runs from the middle of the spall to the station, away from the girder's nearer end."""
    return l_px - within(u + l_sp / 2, Number(0, "in"), l_sp)


@equation("y", "Height of the draped strands", GEOMETRY, unit="in")
def draped_height(y_h: Term, y_e: Term, x_e: Term, alpha: Term, L: Term) -> Term:
    return y_h + (y_e - y_h) * greatest(1 - x_e / (alpha * L), 0)


@equation("y", "Height of the draped strands", GEOMETRY, unit="in")
def unevenly_draped_height(
    y_h: Term, y_1: Term, y_2: Term, x: Term, alpha_1: Term, alpha_2: Term, L: Term
) -> Term:
    first, second = greatest(1 - x / (alpha_1 * L), 0), greatest(1 - (L - x) / (alpha_2 * L), 0)
    return y_h + (y_1 - y_h) * first + (y_2 - y_h) * second


@equation("A", "Area", GEOMETRY, unit="in**2")
def steel_area(count: Term, A_1: Term) -> Term:
    return count * A_1


@equation("A_e", "Equivalent fully prestressed area", GEOMETRY, unit="in**2")
def stressed_area(tau: Term, A: Term) -> Term:
    return tau * A


@equation("N", "Jacking force", STATICS, unit="kip")
def jacking_force(f_pj: Term, A_ps: Term) -> Term:
    return f_pj * A_ps


@equation("N", "Prestress force lost to long-term losses", STATICS, unit="kip")
def loss_force(Delta_f_pLT: Term, A_ps: Term) -> Term:
    return -Delta_f_pLT * A_ps


@equation("f_p0", "Strand stress at decompression of the concrete", BEAM_THEORY, unit="ksi")
def decompression_stress(f_pj: Term, Delta_f_pLT: Term) -> Term:
    return f_pj - Delta_f_pLT


@equation("f_pe", "Steel stress under permanent load", BEAM_THEORY, unit="ksi")
def bonded_stress(f_p0: Term, n_i: Term, f_c1: Term, n: Term, f_c2: Term) -> Term:
    return f_p0 - n_i * f_c1 - n * f_c2


@equation("ε_0", "Locked-in strain", BEAM_THEORY)
def locked_strain(f_p0: Term, E_p: Term, Delta_f_c: Term, E_c: Term) -> Term:
    return f_p0 / E_p + Delta_f_c / E_c


@equation("A_sp", "Effective area of a spliced strand", SPLICES, unit="in**2")
def splice_area(k: Term, A_1: Term) -> Term:
    return k * A_1


# Each curve's two branches meet at its knee, so the lesser of the two is the curve.


@equation("f_ps", "Strand stress, grade 270", PCI.whole, unit="ksi")
def grade_270(epsilon: Term, E_p: Term) -> Term:
    return least(E_p * epsilon, 270 * KSI - 0.04 * KSI / (greatest(epsilon, 0.0086) - 0.007))


@equation("f_ps", "Strand stress, grade 250", PCI.whole, unit="ksi")
def grade_250(epsilon: Term, E_p: Term) -> Term:
    return least(E_p * epsilon, 250 * KSI - 0.04 * KSI / (greatest(epsilon, 0.0076) - 0.0064))


# Stress-relieved strand falls short of its strength by 0.38/0.28 times as much, as it does in LRFD's
# closed form. That scaling of the curves is ours.
@equation("f_ps", "Strand stress, grade 270, stress-relieved", PCI.whole, unit="ksi")
def relieved_270(epsilon: Term, E_p: Term) -> Term:
    return least(E_p * epsilon, 270 * KSI - 0.054 * KSI / (greatest(epsilon, 0.0086) - 0.007))


@equation("f_ps", "Strand stress, grade 250, stress-relieved", PCI.whole, unit="ksi")
def relieved_250(epsilon: Term, E_p: Term) -> Term:
    return least(E_p * epsilon, 250 * KSI - 0.054 * KSI / (greatest(epsilon, 0.0076) - 0.0064))


def _moved(grade: int, knee: float, origin: float, relieved: bool) -> Equation[[Term, Term]]:
    """PCI's curve, moved to meet the elastic line at another grade. No code gives it."""
    short, kind = (0.054, ", stress-relieved") if relieved else (0.04, "")

    @equation(
        "f_ps", f"Strand stress, grade {grade}{kind}, by PCI's curve moved", PCI.whole, unit="ksi"
    )
    def curve(epsilon: Term, E_p: Term) -> Term:
        return least(E_p * epsilon, grade * KSI - short * KSI / (greatest(epsilon, knee) - origin))

    return curve


STRAND_CURVES: dict[tuple[int, str], Equation[[Term, Term]]] = {
    (232, "low-relaxation"): _moved(232, 0.0070, 0.0058, False),
    (232, "stress-relieved"): _moved(232, 0.0070, 0.0058, True),
    (300, "low-relaxation"): _moved(300, 0.0096, 0.0080, False),
    (300, "stress-relieved"): _moved(300, 0.0096, 0.0080, True),
    (250, "low-relaxation"): grade_250,
    (270, "low-relaxation"): grade_270,
    (250, "stress-relieved"): relieved_250,
    (270, "stress-relieved"): relieved_270,
}
RUPTURE_STRAIN = 0.035


@equation("f_s", "Bar stress, elastic-plastic", BEAM_THEORY, unit="ksi")
def bar_stress(epsilon: Term, E_s: Term, f_y: Term) -> Term:
    return within(E_s * epsilon, -f_y, f_y)


@equation("A_w", "Remaining area of a corroded strand", GEOMETRY, unit="in**2")
def corroded_area(A_1: Term, loss: Term) -> Term:
    return A_1 * (1 - loss)


@equation("A_w", "Remaining area of a strand with broken wires", GEOMETRY, unit="in**2")
def nicked_area(A_1: Term, wires: Term) -> Term:
    return A_1 * (7 - wires) / 7


@equation("l_cut", "Distance from the nearer end of the damage", GEOMETRY, unit="in")
def beyond_damage(x_m: Term, x: Term, l_sp: Term) -> Term:
    return abs(x_m - x) - l_sp / 2


@equation("l_px", "Bonded length, to the nearest end or cut", GEOMETRY, unit="in")
def shortest_bond(*lengths: Term) -> Term:
    return greatest(least(*lengths), Number(0.01, "in"))
