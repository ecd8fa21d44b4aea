"""A patch's restrained shrinkage and creep, by the age-adjusted effective modulus."""

from calc.codes.sources import BEAM_THEORY, GEOMETRY, LRFD
from calc.ledger import Source, Standard, Term, equation

METHOD = Source(
    "Age-adjusted modulus",
    "",
    "Z. P. Bažant, Prediction of concrete creep effects using age-adjusted effective modulus method, "
    "ACI Journal, 1972.",
).whole.recalled
AGING = Standard("χ", "Aging coefficient", 0.7, "", LRFD.eq("5.9.3.4.2a-2"))
TRIAL = Standard("ε_1", "A trial shrinkage", 0.01, "percent", METHOD)


@equation(
    "f'_ci,p", "Strength of the patch when it takes load", LRFD.article("5.4.2.3.2").recalled, "ksi"
)
def early_strength(f_c: Term) -> Term:
    return 0.8 * f_c


@equation("V/S_p", "Area of the patch over its exposed perimeter", GEOMETRY, "in")
def volume_to_surface(A: Term, p: Term) -> Term:
    return A / p


@equation("E_a", "Age-adjusted modulus of the patch", METHOD, "ksi")
def adjusted_modulus(E: Term, chi: Term, psi: Term) -> Term:
    return E / (1 + chi * psi)


@equation("q", "Stress that the patch would lose if it were held fast", METHOD, unit=None)
def relaxation(E_a: Term, epsilon_sh: Term, psi: Term, f: Term, E: Term) -> Term:
    return E_a * (epsilon_sh + psi * f / E)


@equation("Δf", "Change of stress in the patch", METHOD, unit=None)
def change(n_a: Term, f_girder: Term, q: Term) -> Term:
    return n_a * f_girder - q


@equation("N_1", "Force that holds the patch against the trial shrinkage", BEAM_THEORY, "kip")
def holding_force(E_a: Term, epsilon: Term, A: Term) -> Term:
    return E_a * epsilon * A


@equation("ε_cr", "Shrinkage at which the patch cracks", METHOD, "percent")
def cracking_shrinkage(
    epsilon_sh: Term, epsilon_1: Term, f: Term, f_r: Term, Delta_f_1: Term
) -> Term:
    return epsilon_sh - epsilon_1 * (f + f_r) / Delta_f_1
