"""How long a spall must be for plane sections to hold through it, from validation/spall_3d.py."""

from calc.ledger import Source, Term, equation

_STUDY = Source(
    "3D study",
    "",
    "girdercalc's manual, Validation: a 3D elastic model of spalls in the bottom flange of I girders.",
).whole
MOST_MISSED = 0.8  # ksi
ONE_SIDED = (
    "The one-sided spall, {} long, is shorter than {}, so plane sections may err on the unsafe side "
    "for service stress: in a 3D model, the flange's other tip had 0.3 to 0.8 ksi (2 to 6 MPa) more tension."
)
NOT_MODELLED = (
    "The one-sided spall, {} long, is shorter than {}, so plane sections may err on the unsafe side "
    "for service stress. That length is from a 3D model of I girders' bottom flanges alone."
)
SYMMETRIC = "The spall, {} long, is shorter than {}, so its service stresses are only approximate."


@equation("l_min", "Minimum one-sided spall length for an error under about 10 %", _STUDY, "ft")
def one_sided(h: Term) -> Term:
    return 5 * h


@equation("l_min", "Minimum symmetric spall length for an error under about 10 %", _STUDY, "ft")
def symmetric(h: Term) -> Term:
    return 2 * h
