"""The bond-shear strength of Ross and Naji: moments about the top of a crack from the bearing."""

from __future__ import annotations

import math
from typing import NamedTuple

from calc.case.values.places import Place, write_places
from calc.codes import arithmetic
from calc.codes.research import oklahoma
from calc.codes.sources import GEOMETRY
from calc.ledger import ABSENT, Entry, Sheet, Term
from calc.studies.ends.end import EndState


class Crack(NamedTuple):
    """As predicted from the shear span."""

    d: Entry
    cot: Entry
    run: Entry  # over which stirrups cross it
    stirrups: Entry
    area: Entry  # of one stirrup


class _Steel(NamedTuple):
    y: float
    area: float  # of one
    start: float
    slope: float
    stress: Entry
    length: Term | float  # that it needs


def predicted_crack(sheet: Sheet, built: EndState, a: Entry) -> Crack:
    end = built.end
    table = sheet.certify(
        "tie",
        "Centroid of the straight strands that are bonded from the girder's end",
        GEOMETRY,
        ["Centroid"],
        built.sources,
    )
    y = table.unknown("y_t", "y_t", "Height of the tension steel", end.tie_height, "in")
    table.column("y", "y_t", "Height above the soffit", "in", [y])
    d = sheet.add("d", arithmetic.difference(end.depth, y), "d", "Depth to the tension steel")
    cot = sheet.add("cot", oklahoma.crack_run(a, d))
    run = sheet.add(
        "run", arithmetic.least_of(d, a), "l_cr", "Length over which stirrups are counted"
    )
    zones = (stirrup_zone for stirrup_zone in end.stirrups.zones if stirrup_zone.start < float(run))
    zone = min(
        zones, key=lambda stirrup_zone: float(stirrup_zone.area) / float(stirrup_zone.spacing)
    )
    return Crack(
        d, cot, run, sheet.add("stirrups", oklahoma.crossing(run, zone.spacing)), zone.area
    )


def bond_shear(sheet: Sheet, found: EndState, crack: Crack) -> Entry:
    end, steel = found.end, _steel(found)
    table = sheet.certify(
        "steel", "Steel crossing the crack", oklahoma.BOND_SHEAR, steel, found.sources
    )
    rows = [group for group, _ in steel.values()]
    A = table.column(
        "A", "A", "Area", "in**2", (group.area * count for group, count in steel.values())
    )
    y = table.column("y", "y", "Height at the bearing", "in", (line.y for line in rows))
    start = table.column(
        "u_0", "u_0", "Distance to the start of bond", "in", (line.start for line in rows)
    )
    psi = table.column("psi", "ψ", "Slope", "deg", (line.slope for line in rows))
    most = table.column(
        "f", "f", "Prestress, or a bar's yield strength", "ksi", (line.stress for line in rows)
    )
    needed = table.column(
        "l", "l", "Transfer or development length", "in", (line.length for line in rows)
    )
    L = table.derive("L", oklahoma.embedment(found.edge, y, crack.cot, start), totalled=False)
    f = table.derive("f_BV", oklahoma.anchored_stress(most, L, needed), totalled=False)
    V = table.derive("V", oklahoma.tie_shear(A, f, psi, crack.cot, end.depth, y, crack.d))
    V_T = table.result(
        "V_T", arithmetic.tally(V), "ΣV_T", "Shear resisted by the longitudinal steel"
    )
    V_s = sheet.add(
        "V_s", oklahoma.stirrups(crack.stirrups, crack.area, found.web.cut, end.stirrups.f_y)
    )
    frp = found.tie.usable if found.tie else ABSENT
    return sheet.add("V_n", oklahoma.bond_shear(V_T, frp, V_s, crack.run, crack.d, crack.cot))


def _steel(found: EndState) -> dict[str, tuple[_Steel, int]]:
    """By label, each kind with its count."""
    end, girder = found.end, found.end.type
    alike = dict[_Steel, list[Place]]()
    for strand in end.strands:
        area = float(found.strand_area(strand.place))
        start, slope = (
            max(strand.sleeve, float(found.loose.get(strand.place, 0))),
            math.degrees(math.atan2(strand.rise, strand.hold_down * float(end.girder.L))),
        )
        kind = _Steel(
            strand.y, area, start, slope, end.prestress.f_pe, girder.strand.transfer_length
        )
        alike.setdefault(kind, []).append(strand.place)
    steel = {
        f"Strands {'; '.join(write_places(places))}": (group, len(places))
        for group, places in alike.items()
    }
    for number, row in enumerate(girder.pattern.bar_rows):
        if girder.bars and (y := float(row.height)) < float(end.depth) / 2:
            area, l_d = float(girder.bars.areas[number]), girder.bars.development[number]
            steel[f"Bars, row {number + 1}"] = (
                _Steel(y, area, 0, 0, girder.bars.f_y, l_d),
                len(row.positions),
            )
    return steel
