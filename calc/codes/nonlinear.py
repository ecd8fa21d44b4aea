"""The laws of the analysis to failure. They are best estimates from published models, with no factors."""

from calc.codes.prestress import RUPTURE_STRAIN
from calc.codes.sources import EC2, STATICS
from calc.ledger import Source, Standard, Term, equation, greatest, least, total

COLLINS = Source(
    "Collins and Mitchell",
    "1991",
    "M. P. Collins and D. Mitchell, Prestressed Concrete Structures, 1991: their form of Popovics's curve.",
).whole
SAID_WU = Source(
    "Said and Wu",
    "2008",
    "H. Said and Z. Wu, Evaluating and proposing models of predicting IC debonding failure, Journal of "
    "Composites for Construction, 2008.",
).whole
METHOD = Source("Plane sections", "", "").whole
STIFFENING = EC2.eq("7.19")
# As the catalog has it, so that the references list it once.
_ASTM = Source(
    "ASTM A416", "", "ASTM A416, seven-wire steel strand for prestressed concrete."
).whole.recalled
STRAND_YIELD = Standard("ε_py", "Yield strain of strand", 0.010, "", _ASTM)
STRAND_RUPTURE = Standard("ε_pu", "Rupture strain of strand", RUPTURE_STRAIN, "", _ASTM)


@equation("n", "Curve-fitting factor", COLLINS, takes={"f_c": "MPa"})
def shape(f_c: Term) -> Term:
    return 0.8 + f_c / 17


@equation("ε'_c", "Strain at peak stress", COLLINS)
def peak_strain(f_c: Term, E_c: Term, n: Term) -> Term:
    return f_c / E_c * n / (n - 1)


@equation("f_c", "Compressive stress, constant after the peak", COLLINS, unit="ksi")
def stress(epsilon: Term, f_c: Term, epsilon_c: Term, n: Term) -> Term:
    r = least(greatest(epsilon, 0) / epsilon_c, 1)
    return f_c * n * r / (n - 1 + r**n)


@equation(
    "ε_fb",
    "FRP strain at intermediate crack debonding",
    SAID_WU,
    takes={"f_c": "MPa", "E_f": "MPa", "t_f": "mm"},
)
def debonding_strain(f_c: Term, n: Term, E_f: Term, t_f: Term) -> Term:
    return 0.23 * f_c**0.2 / (n * E_f * t_f) ** 0.35


@equation("ζ", "Interpolation factor for tension stiffening", STIFFENING)
def cracked_share(M: Term, M_cr: Term, M_0: Term) -> Term:
    """Both moments count from `M_0`, which leaves the cracking fiber at rest."""
    return 1 - ((M_cr - M_0) / (M - M_0)) ** 2


@equation("ε", "Strain", METHOD)
def strain(epsilon_b: Term, kappa: Term, y: Term, epsilon_0: Term) -> Term:
    return epsilon_b + kappa * y - epsilon_0


@equation("P", "Applied load at that moment", STATICS, unit="kip")
def load_at(M: Term, M_P: Term, m: Term) -> Term:
    return (M - M_P) / m


@equation("m", "Moment at the location from this load", STATICS, unit="in")
def unit_moment(share: Term, x_P: Term, x: Term, L: Term) -> Term:
    return share * least(x * (L - x_P), x_P * (L - x)) / L


@equation("δ_0", "Camber at midspan, upward", METHOD, unit="in")
def camber(w: Term, kappa: Term) -> Term:
    return -total(w * kappa)


@equation("δ_u", "Midspan deflection from the applied load", METHOD, unit="in")
def deflection(w: Term, kappa: Term, kappa_0: Term) -> Term:
    return total(w * (kappa - kappa_0))


@equation("λ", "Failure load as a multiple of the vehicle", STATICS)
def multiple(P: Term, g: Term, W: Term) -> Term:
    return P / (g * W)
