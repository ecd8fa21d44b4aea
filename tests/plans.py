"""A plain bridge to vary, for the tests of what real plans add to it."""

from support import changed, data, number

from calc.case import parse_case
from calc.studies.analysis import begin

LIMITS = ("flexure", "shear", "tie", "interface", "service")


def plain(**changes):
    """70 ft of five AASHTO III girders at 7 ft, with no skew."""
    return changed(data("load-rating", bridge__skew="0 deg", project__assumed=[]), **changes)


def at(*places):
    return [
        {"name": f"L{n}", "girder": girder, "at": f"{s} ft"}
        for n, (girder, s) in enumerate(places, 1)
    ]


def ratings(ledger, span, girder, limits=LIMITS):
    return [number(ledger, f"rating.span_{span}.girder_{girder}.inventory.{key}") for key in limits]


def bridge_of(case):
    return begin(parse_case(case)).bridge
