"""How a solid model's stresses enter the checks."""

from calc.ledger import Number, Source, Term, equation

METHOD = Source(
    "Solid model",
    "",
    "girdercalc's manual, Methods and Validation: a linear-elastic solid model of a spalled girder.",
).whole
UNIT_MOMENT = Number(1000, "kip*ft")


@equation("f_P", "Permanent stress at that point, with the solid's departure", METHOD, "ksi")
def stress(f_plane: Term, delta: Term) -> Term:
    return f_plane + delta


@equation("S_c", "Effective section modulus at that point", METHOD, "in**3")
def modulus(S: Term, delta_1: Term) -> Term:
    return 1 / (1 / S - delta_1 / UNIT_MOMENT)
