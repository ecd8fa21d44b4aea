"""What the European guides share: partial factors, and the parabola-rectangle for concrete."""

from collections.abc import Callable

from calc.codes.guides.rules import Marked, Mix, Pen, Squeezed, Stock, law_of
from calc.codes.sources import EC2, UTA
from calc.ledger import Entry, Number, Standard, Term, equation, greatest, least

CURVE = EC2.eq("3.17")
_TABLE = EC2.table("3.1")
GAMMA_C = Standard("γ_c", "Partial factor on concrete", 1.5, "", EC2.table("2.1N"))
GAMMA_S = Standard("γ_s", "Partial factor on strand and bars", 1.15, "", EC2.table("2.1N"))
CRUSHING = Standard("ε_cu", "Crushing strain of concrete", 0.0035, "", UTA.eq("4"))
KNEE = Standard("ε_c2", "Concrete strain at peak stress", 0.002, "", UTA.eq("4"))
REMARK = (
    "The concrete's stress rises on a parabola to `f_cd` at `ε_c2`, and stays there. `f'_c` is "
    "taken as `f_ck`. The design stress of steel is read from its curve at a strain of `γ_s` "
    "`ε`, and is divided by `γ_s`."
)


@equation("f_cd", "Peak concrete stress", EC2.eq("3.15"), unit="ksi")
def design_strength(f_c: Term, gamma_c: Term) -> Term:
    return 0.85 * f_c / gamma_c


@equation("f_c", "Concrete stress, parabola-rectangle curve", CURVE, unit="ksi")
def curve(epsilon: Term, f_cd: Term, epsilon_c2: Term, n: Term) -> Term:
    return f_cd * (1 - (1 - least(epsilon / epsilon_c2, 1)) ** n)


@equation("ε_c2", "Concrete strain at peak stress", _TABLE, takes={"f_c": "MPa"})
def knee(f_c: Term) -> Term:
    return 0.002 + 0.000085 * greatest(least(f_c, 90) - 50, 0) ** 0.53


@equation("ε_cu", "Crushing strain", _TABLE, takes={"f_c": "MPa"})
def crushing(f_c: Term) -> Term:
    return least(0.0026 + 0.035 * (greatest(90 - f_c, 0) / 100) ** 4, 0.0035)


@equation("n", "Exponent of the parabola", _TABLE, takes={"f_c": "MPa"})
def power(f_c: Term) -> Term:
    return least(1.4 + 23.4 * (greatest(90 - f_c, 0) / 100) ** 4, 2)


def concretes(
    pen: Pen, stock: Stock, gamma_c: Term, shape: Callable[[Marked, Mix], tuple[Entry, Term]]
) -> dict[str, Squeezed]:
    """`shape` gives a concrete's knee and its power."""

    def law(own: Marked, mix: Mix) -> Squeezed:
        f_cd, (top, n) = own.add("f_cd", design_strength(mix.f_c, gamma_c)), shape(own, mix)
        return Squeezed(law_of(curve, f_cd, top, n), knee=float(top))

    return pen.each(stock, law)


def ordinary(pen: Pen, stock: Stock, gamma_c: Term) -> tuple[dict[str, Squeezed], Entry]:
    """With the strains of ordinary concrete at every strength, as before 2004."""
    top = pen.sheet.standard("epsilon_c2", KNEE)
    laws = concretes(pen, stock, gamma_c, lambda own, mix: (top, Number(2)))
    return laws, pen.sheet.standard("epsilon_cu", CRUSHING)
