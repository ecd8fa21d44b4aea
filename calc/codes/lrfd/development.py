"""LRFD 5.9.4.3: transfer and development of pretensioned strand."""

from calc.codes.sources import LRFD
from calc.ledger import Standard, Term, equation, greatest, least, sqrt, within

_TRANSFER = LRFD.article("5.9.4.3.1")


def kappa(depth: float, debonded: bool) -> Standard:
    if debonded:
        return Standard("κ_db", "Factor for debonded strand", 2.0, "", LRFD.article("5.9.4.3.3"))
    deep = depth > 24 + 1e-6
    title = f"Factor for a member {'more than' if deep else 'up to'} 24 in deep"
    return Standard("κ", title, 1.6 if deep else 1.0, "", LRFD.article("5.9.4.3.2"))


@equation("l_t", "Transfer length", _TRANSFER, unit="in")
def transfer_length(d_b: Term) -> Term:
    return 60 * d_b


@equation("τ", "Fraction of the prestress transferred", _TRANSFER)
def transferred(l_px: Term, l_t: Term) -> Term:
    return least(l_px / l_t, 1)


@equation(
    "l_d",
    "Development length",
    LRFD.eq("5.9.4.3.2-1"),
    unit="in",
    takes={"f_ps": "ksi", "f_pe": "ksi", "d_b": "in"},
)
def development_length(kappa: Term, f_ps: Term, f_pe: Term, d_b: Term) -> Term:
    return kappa * (f_ps - 2 * f_pe / 3) * d_b


# Eqs. 5.9.4.3.2-2 and -3 are two straight lines, and the first is the steeper.
@equation("f_px", "Stress that bond can develop", LRFD.article("5.9.4.3.2"), unit="ksi")
def developed_stress(f_pe: Term, l_px: Term, l_t: Term, l_d: Term, f_ps: Term) -> Term:
    return least(f_pe * l_px / l_t, f_pe + (l_px - l_t) / (l_d - l_t) * (f_ps - f_pe), f_ps)


@equation("f_px", "Stress that bond or the splice can develop", LRFD.article("5.9.4.3.2"), "ksi")
def spliced_stress(f_px: Term, k: Term, f_pu: Term, from_end: Term) -> Term:
    return least(greatest(f_px, k * f_pu), from_end)


@equation(
    "l_d", "Development length of a bar", LRFD.article("5.10.8.2.1"), "in",
    takes={"A_b": "in**2", "f_y": "ksi", "f_c": "ksi"},
)  # fmt: skip
def bar_length(A_b: Term, f_y: Term, f_c: Term, lambda_: Term) -> Term:
    return greatest(2.4 * sqrt(A_b / 0.7854) * f_y / (lambda_ * sqrt(f_c)), 12)


@equation("f_sx", "Stress that bond can develop in a bar", LRFD.article("5.10.8.2.1"), unit="ksi")
def developed_bar_stress(f_y: Term, length: Term, l_d: Term) -> Term:
    return f_y * least(length / l_d, 1)


@equation(
    "A_s", "Area of deck bars in the effective width", LRFD.article("4.6.2.6.1"), unit="in**2"
)
def deck_bars(A_b: Term, b: Term, s: Term) -> Term:
    return A_b * b / s


@equation("A_se", "Developed area of deck bars", LRFD.article("5.10.8.2.1"), unit="in**2")
def developed_bars(A_s: Term, l_b: Term, u: Term, l_d: Term) -> Term:
    return A_s * within((l_b - u) / l_d, 0, 1)
