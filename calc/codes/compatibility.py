"""Strain compatibility at nominal strength, as a certificate adds it up. Compression is positive."""

from calc.codes.sources import GEOMETRY, LRFD, STATICS
from calc.ledger import Standard, Term, cos, equation, sin, total

METHOD = LRFD.article("5.6.3.2.5")
CRUSHING = Standard("ε_cu", "Crushing strain of concrete", 0.003, "", LRFD.article("5.6.2.1"))


@equation("z", "Lever arm, above the neutral axis", GEOMETRY, unit="in")
def lever_arm(c: Term, d: Term) -> Term:
    return c - d


@equation("ε", "Strain", METHOD)
def strain(epsilon_top: Term, z: Term, c: Term, epsilon_0: Term) -> Term:
    return epsilon_top * z / c - epsilon_0


@equation("M", "Moment", STATICS, unit="kip*ft")
def moment(F: Term, z: Term) -> Term:
    return F * z


@equation("M_n", "Nominal flexural strength", METHOD, unit="kip*ft")
def nominal_strength(M: Term) -> Term:
    return total(M)


@equation("ε_t", "Net tensile strain in the extreme steel", LRFD.article("5.6.2.1"))
def net_tensile_strain(epsilon_top: Term, d_t: Term, c: Term) -> Term:
    return epsilon_top * (d_t - c) / c


@equation("ε_ps", "Maximum strand strain", METHOD)
def strand_strain(epsilon_top: Term, d: Term, c: Term, epsilon_0: Term) -> Term:
    return epsilon_top * (d - c) / c + epsilon_0


@equation("f_cb", "Stress in the rectangular stress block", LRFD.article("5.6.2.2"), unit="ksi")
def block_stress(alpha_1: Term, f_c: Term) -> Term:
    return alpha_1 * f_c


@equation("d", "Depth, normal to the inclined neutral axis", GEOMETRY, unit="in")
def tilted_depth(x: Term, y: Term, x_top: Term, y_top: Term, beta: Term) -> Term:
    return (y_top - y) * cos(beta) - (x_top - x) * sin(beta)
