"""The concrete curve of Van Gysel and Taerwe, from Eq. 5.1 of the WisDOT report.

The report's print is garbled, so this is the form of CEB-FIP Model Code 1990 on which it is built.
Only the first branch is needed: up to 15 ksi it runs past the crushing strain. The aggregate
coefficient is 1, for quartzite.
"""

from calc.codes.sources import WISDOT
from calc.ledger import Number, Term, equation, greatest

_CITE = WISDOT.eq("5.1").recalled


@equation(
    "ε'_c",
    "Concrete strain at peak stress",
    _CITE,
    takes={"f_c": "MPa"},
    valid={"f_c": (13, 103.5)},
)
def peak_strain(f_c: Term) -> Term:
    return 0.0007 * f_c**0.31


@equation(
    "k_E",
    "Ratio of the initial modulus to the secant modulus at the peak",
    _CITE,
    takes={"f_c": "MPa"},
)
def stiffness_ratio(f_c: Term, epsilon_0: Term) -> Term:
    return 21_500 * (f_c / 10) ** (Number(1) / 3) * epsilon_0 / f_c


@equation("f_c", "Concrete stress", _CITE, unit="ksi")
def stress(epsilon: Term, f_c: Term, epsilon_0: Term, k: Term) -> Term:
    x = epsilon / epsilon_0
    return f_c * greatest((k * x - x**2) / (1 + (k - 2) * x), 0)
