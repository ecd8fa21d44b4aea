"""LRFD 5.4, 5.6.2.2 and 5.9.2: material properties and stress limits."""

from dataclasses import replace

from calc.codes.sources import LRFD
from calc.ledger import Standard, Term, equation, least, sqrt, within

E_P = Standard("E_p", "Modulus of strand", 28_500, "ksi", LRFD.article("5.4.4.2"))
E_S = Standard("E_s", "Modulus of bars", 29_000, "ksi", LRFD.article("5.4.3.2"))
NORMAL_WEIGHT = 0.135 / 12**3  # the least, in kip/in³
YIELD_RATIO = {"low-relaxation": 0.90, "stress-relieved": 0.85}
JACKING_RATIO = {"low-relaxation": 0.75, "stress-relieved": 0.70}
_COVERED = LRFD.article("5.1").recalled
GREATEST_YIELD = Standard(
    "f_y,max",
    "Maximum yield strength covered by LRFD",
    100,
    "ksi",
    LRFD.article("5.4.3.1").recalled,
)
STRAND_LIMITS = LRFD.table("5.9.2.2-1")
COMPRESSION_LIMITS = LRFD.table("5.9.2.3.2a-1")
TRANSFER_LIMITS = LRFD.article("5.9.2.3.1")
TENSION_LIMITS = LRFD.table("5.9.2.3.2b-1")


@equation(
    "E_c",
    "Modulus of elasticity",
    LRFD.eq("5.4.2.4-1"),
    unit="ksi",
    takes={"w_c": "kcf", "f_c": "ksi"},
    valid={"w_c": (0.090, 0.155), "f_c": (0, 15)},
    safe="lesser",
)
def modulus(K_1: Term, w_c: Term, f_c: Term) -> Term:
    return 120_000 * K_1 * w_c**2 * f_c**0.33


patch_modulus = replace(modulus, safe="greater")  # a stiffer patch draws more tension


def greatest_strength(unit_weight: float) -> Standard:
    """Of the concrete that LRFD's provisions cover."""
    if unit_weight >= NORMAL_WEIGHT * (1 - 1e-9):
        return Standard("f'_c,max", "Maximum strength covered by LRFD", 15, "ksi", _COVERED)
    title = "Maximum strength covered by LRFD, lightweight"
    return Standard("f'_c,max", title, 10, "ksi", _COVERED)


@equation(
    "λ", "Concrete density modification factor", LRFD.article("5.4.2.8"), takes={"w_c": "kcf"}
)
def density_factor(w_c: Term) -> Term:
    return within(7.5 * w_c, 0.75, 1)


@equation(
    "f_r",
    "Modulus of rupture",
    LRFD.article("5.4.2.6"),
    unit="ksi",
    takes={"f_c": "ksi"},
    valid={"f_c": (0, 15)},
)
def modulus_of_rupture(lambda_: Term, f_c: Term) -> Term:
    return 0.24 * lambda_ * sqrt(f_c)


@equation("α_1", "Stress block intensity factor", LRFD.article("5.6.2.2"), takes={"f_c": "ksi"})
def block_intensity(f_c: Term) -> Term:
    return within(0.85 - 0.02 * (f_c - 10), 0.75, 0.85)


@equation("β_1", "Stress block depth factor", LRFD.article("5.6.2.2"), takes={"f_c": "ksi"})
def block_depth(f_c: Term) -> Term:
    return within(0.85 - 0.05 * (f_c - 4), 0.65, 0.85)


@equation("f_py", "Yield strength of strand", LRFD.table("5.4.4.1-1"), unit="ksi")
def strand_yield(ratio: Term, f_pu: Term) -> Term:
    return ratio * f_pu


@equation("f_pe,lim", "Limit on strand stress after losses", STRAND_LIMITS, unit="ksi")
def strand_service_limit(f_py: Term) -> Term:
    return 0.80 * f_py


@equation("f_cP", "Limit on compression, permanent load", COMPRESSION_LIMITS, unit="ksi")
def permanent_compression_limit(f_c: Term) -> Term:
    return 0.45 * f_c


@equation("f_cI", "Limit on compression, Service I", COMPRESSION_LIMITS, unit="ksi")
def service_compression_limit(f_c: Term) -> Term:
    return 0.60 * f_c


@equation("f_t", "Limit on tension", TENSION_LIMITS, unit="ksi", takes={"f_c": "ksi"})
def tension_limit(lambda_: Term, f_c: Term) -> Term:
    return -least(0.19 * lambda_ * sqrt(f_c), 0.6)


@equation("f_t", "Limit on tension, severe exposure", TENSION_LIMITS, "ksi", takes={"f_c": "ksi"})
def severe_tension_limit(lambda_: Term, f_c: Term) -> Term:
    return -least(0.0948 * lambda_ * sqrt(f_c), 0.3)


TENSION_LIMIT = {"moderate": tension_limit, "severe": severe_tension_limit}


@equation("f_ci,lim", "Limit on compression at transfer", TRANSFER_LIMITS, unit="ksi")
def transfer_compression_limit(f_ci: Term) -> Term:
    return 0.65 * f_ci


@equation("f_ti", "Limit on tension at transfer", TRANSFER_LIMITS, "ksi", takes={"f_ci": "ksi"})
def transfer_tension_limit(lambda_: Term, f_ci: Term) -> Term:
    return -least(0.0948 * lambda_ * sqrt(f_ci), 0.2)


@equation(
    "f_ti",
    "Limit on tension at transfer, with bonded steel",
    TRANSFER_LIMITS,
    "ksi",
    takes={"f_ci": "ksi"},
)
def reinforced_transfer_tension_limit(lambda_: Term, f_ci: Term) -> Term:
    return -0.24 * lambda_ * sqrt(f_ci)
