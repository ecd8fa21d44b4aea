"""A cracked section against concreteproperties: `python -m validation.cracked`.

That program locks no strain into concrete, needs symmetry, and keeps the steel elastic. So the girder
is a box with no topping and one modulus, which has lost as many strands on each side.
"""

from __future__ import annotations

import sys
from typing import Any

import calc
from calc.case import parse_case
from calc.catalog.shapes import SHAPES
from calc.ledger import Ledger
from calc.mechanics import polygons

SHAPE, MODULUS, STRANDS, STRAND_AREA = "AASHTO BIII-48", 4800.0, 22, 0.153


def case_of(span: int, cut: int) -> dict[str, Any]:
    """With so many strands `cut` on each side."""
    damage = {"severed": [f"1:1-{cut}", f"1:{STRANDS + 1 - cut}-{STRANDS}"]}
    moduli = dict.fromkeys(("Ec", "Eci"), f"{MODULUS} ksi")
    return {
        "format": 1,
        "project": {"bridge": "Cracked box"},
        "bridge": {
            "spans": [f"{span} ft"],
            "girders": 8,
            "spacing": "4 ft",
            "overhang": "2 ft",
            "roadway": "29 ft",
        },
        "deck": {"thickness": "0 in"},
        "loads": {"barrier": "400 plf", "wearing_surface": "35 psf"},
        "girder": {"shape": SHAPE, "fc": "6 ksi", "fci": "5 ksi", **moduli},
        "strands": {
            "diameter": "0.5 in",
            "losses": "25 ksi",
            "rows": [{"height": "2 in", "count": STRANDS}],
        },
        "location": [{"name": "L", "girder": 4, "at": f"{span / 2} ft", "damage": damage}],
    }


def ours(ledger: Ledger) -> list[float]:
    """The depth of the neutral axis, the concrete's stress and the strands'."""
    return [float(ledger[f"L.damaged.cracked.{id}"]) for id in ("c", "f_girder", "f_strand")]


def theirs(ledger: Ledger, cut: int) -> list[float]:
    from concreteproperties import Concrete, PrestressedSection, SteelStrand, add_bar
    from concreteproperties import stress_strain_profile as laws
    from sectionproperties.pre import Geometry

    block = laws.RectangularStressBlock(6, alpha=0.85, gamma=0.75, ultimate_strain=0.003)
    concrete = Concrete("Girder", 0, laws.ConcreteLinear(MODULUS), "grey", block, 0.5)
    profile = laws.StrandProfile(
        [-0.1, -0.0086, 0, 0.0086, 0.1], [-270, -245.1, 0, 245.1, 270], 243
    )
    strand = SteelStrand("Strand", 0, profile, "black", float(ledger["L.losses.f_p0"]))
    geometry = Geometry(polygons.mirrored(SHAPES[SHAPE].half, SHAPES[SHAPE].half_void), concrete)
    for place in range(cut, STRANDS - cut):
        geometry = add_bar(geometry, STRAND_AREA, strand, 2.0 * place - STRANDS + 1, 2.0)
    section = PrestressedSection(geometry)
    cracked = section.calculate_cracked_properties(
        m_ext=float(ledger["L.damaged.cracked.M_service"])
    )
    stresses = section.calculate_cracked_stress(cracked)
    greatest = max(own.max() for own in stresses.concrete_stresses)
    return [cracked.d_nc, greatest, -min(stresses.strand_stresses)]


def main() -> int:
    print("Each cell is girdercalc / concreteproperties.\n")
    print(
        "| Span, ft | Strands cut | Neutral axis, in | Concrete, ksi | Strand, ksi |\n|---|---|---|---|---|"
    )
    worst = 0.0
    for span, cut in ((80, 4), (92, 2), (100, 1)):
        ledger = calc.analyze(parse_case(case_of(span, cut)))
        pairs = [*zip(ours(ledger), theirs(ledger, cut), strict=True)]
        worst = max(worst, *(abs(own / other - 1) for own, other in pairs))
        print(
            f"| {span} | {2 * cut} | {' | '.join(f'{own:.4g} / {other:.4g}' for own, other in pairs)} |"
        )
    print(f"\nThe greatest difference is {worst:.2%}, of 1 % allowed.")
    return int(not worst <= 0.01)


if __name__ == "__main__":
    sys.exit(main())
