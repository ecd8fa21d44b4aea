"""LRFD 5.8.2: the strut-and-tie method, and the statics of its truss."""

from calc.codes.sources import GEOMETRY, LRFD, STATICS
from calc.ledger import KSI, Number, Standard, Term, equation, greatest, least, sqrt, within

TIES, ANCHORAGE = LRFD.article("5.8.2.4.1"), LRFD.article("5.8.2.4.2").recalled
NODES = LRFD.article("5.8.2.5.3a")
_PHI, _EFFICIENCY = LRFD.article("5.5.4.2"), LRFD.table("5.8.2.5.3a-1")
PHI_TIE = Standard("φ_t", "Resistance factor on a tie", 0.90, "", _PHI)
PHI_STRUT = Standard("φ_s,c", "Resistance factor on a strut or a node", 0.70, "", _PHI)
LEAST_ANGLE = Standard(
    "θ_min", "Minimum angle between a strut and a tie", 25, "deg", LRFD.article("5.8.2.2").recalled
)
UNREINFORCED = Standard(
    "ν", "Concrete efficiency factor, without crack control reinforcement", 0.45, "", _EFFICIENCY
)
BEARING_FACE = Standard(
    "ν_b", "Concrete efficiency factor, bearing face of a CCT node", 0.70, "", _EFFICIENCY
)


@equation("ν", "Concrete efficiency factor, strut-to-node interface", _EFFICIENCY)
def efficiency(f_c: Term) -> Term:
    return within(0.85 - f_c / (20 * KSI), 0.45, 0.65)


@equation("l", "Length", GEOMETRY, unit="in")
def length(dx: Term, dy: Term) -> Term:
    return sqrt(dx**2 + dy**2)


@equation("", "Component", STATICS, unit="kip")
def component(F: Term, run: Term, length: Term) -> Term:
    return F * run / length


@equation("P_r", "Resistance of a strut or node face", NODES, unit="kip")
def concrete(phi: Term, nu: Term, f_c: Term, b: Term, w: Term) -> Term:
    return phi * nu * f_c * b * w


@equation("w_s", "Width of the strut at the bearing node", LRFD.article("5.8.2.5.2").recalled, "in")
def strut_at_node(l_b: Term, y: Term, dx: Term, dy: Term) -> Term:
    return (l_b * dy + 2 * y * dx) / length.function(dx, dy)


@equation("P_r", "Resistance of a band of stirrups", TIES, unit="kip")
def stirrups(phi: Term, f_y: Term, A: Term, A_cut: Term) -> Term:
    return phi * f_y * greatest(A - A_cut, Number(0, "in**2"))


@equation("P_r", "Resistance of a tie of bars", TIES, unit="kip")
def bars(phi: Term, f_y: Term, A: Term) -> Term:
    return phi * f_y * A


@equation("f_p,tie", "Limit on strand stress in a tie", TIES, unit="ksi")
def strand_limit(f_pe: Term) -> Term:
    return f_pe + 60 * KSI


@equation("P_r", "Resistance of the bottom tie, limited by anchorage", TIES, unit="kip")
def chord(phi: Term, F_s: Term, phi_f: Term, F_f: Term, phi_a: Term, F_a: Term) -> Term:
    return phi * F_s + least(phi_f * F_f, phi_a * F_a)


@equation("F_u,f", "Force that the FRP must carry", TIES, unit="kip")
def left_to_frp(F: Term, phi: Term, F_s: Term) -> Term:
    return greatest(F - phi * F_s, Number(0, "kip"))
