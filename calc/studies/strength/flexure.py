"""Nominal flexural strength by strain compatibility."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from calc.codes import compatibility, sections
from calc.codes.lrfd import flexure
from calc.ledger import ABSENT, Entry, Sheet, Term
from calc.ledger.bulk import unrecorded
from calc.ledger.record import record
from calc.ledger.views import FailureView, Line, Region, Resultant
from calc.mechanics import concrete, polygons
from calc.mechanics.flexure import Balance
from calc.studies.section.cross_section import CrossSection
from calc.studies.strength import forces, many
from calc.studies.strength.forces import FlexureProblem, ForceRow, Forces, Kind, Member


@record
class TensionSteel:
    """An area on the tension side and its depth, for the closed form."""

    area: Term = ABSENT
    depth: Term = ABSENT


@record
class Strength:
    M_n: Entry
    epsilon_t: Entry
    rows: list[ForceRow]
    epsilon_ps: Term = ABSENT
    view: Callable[[], FailureView] | None = None
    strands: TensionSteel = TensionSteel()
    bars: TensionSteel = TensionSteel()


def nominal_strength(
    sheet: Sheet, cross_section: CrossSection, members: Sequence[Member], negative: bool = False
) -> Strength:
    """For `negative` moment the members are those of the section turned upside down."""
    if not members:
        table = sheet.certify(
            "forces", "No steel is left", compatibility.METHOD, ["Section"], [cross_section]
        )
        nothing = 0.0 * cross_section.station.x.magnitude
        M_n = table.unknown("Mn", "M_n", "Nominal flexural strength", nothing, "kip*ft")
        table.column("M", "M", "Moment", "kip*ft", [M_n])
        return Strength(
            M_n, table.unknown("epsilon_t", "ε_t", "Strain in the steel", nothing, ""), []
        )
    if not sheet.is_recorded:
        moment, strain, rows = many.strengths(cross_section, members, negative)
        return Strength(unrecorded(moment, "kip*ft"), unrecorded(strain, ""), rows)
    posed = forces.problem(cross_section, members, inverted=negative)
    balance, title = posed.solved(), "Forces at nominal strength"
    if negative:
        title += " in negative moment, with depths from the soffit"
    found = forces.certify(sheet, title, compatibility.METHOD, posed, balance)
    M_n = found.table.result("Mn", compatibility.nominal_strength(found.M))
    kinds: tuple[Kind, ...] = () if balance.tilt or negative else ("strand", "bar")
    steel = [_tension_steel(found, kind, balance.fiber[1] / 2) for kind in kinds]
    epsilon_t, epsilon_ps = steel_strains(sheet, posed, balance, found)
    view = partial(failure_view, posed, balance, found.rows)
    return Strength(M_n, epsilon_t, found.rows, epsilon_ps, view, *steel)


def resistance(sheet: Sheet, strength: Strength, symbol: str = "") -> Entry:
    phi = sheet.add("phi", flexure.resistance_factor(strength.epsilon_t))
    return sheet.add("Mr", flexure.resistance(phi, strength.M_n), symbol)


def steel_strains(
    sheet: Sheet, posed: FlexureProblem, balance: Balance, found: Forces
) -> tuple[Entry, Term]:
    """The net tensile strain, and the greatest strain in a strand."""
    depths = posed.depths(balance, "strand", "bar", "deck bar") or posed.depths(balance, "frp")
    d_t = found.table.unknown(
        "d_t", "d_t", "Depth of the extreme steel", max(d for d, _ in depths), "in"
    )
    formula = compatibility.net_tensile_strain(found.top_strain, d_t, found.c)
    epsilon_t = sheet.add("epsilon_t", formula)
    if "strand" not in posed.kinds:
        return epsilon_t, ABSENT
    return epsilon_t, most_strained_strand(sheet, posed, balance, found, d_t)[0]


def most_strained_strand(
    sheet: Sheet, posed: FlexureProblem, balance: Balance, found: Forces, d_t: Entry | None = None
) -> tuple[Entry, Entry]:
    strand = posed.cross_section.type.strand
    depth, member = posed.most_strained(balance, "strand")
    if d_t is None or not math.isclose(depth, float(d_t)):
        d_t = found.table.unknown("d_ps", "d_ps", "Depth of the most strained strand", depth, "in")
    strain = sheet.add(
        "epsilon_ps", compatibility.strand_strain(found.top_strain, d_t, found.c, member.locked)
    )
    return strain, sheet.add("f_ps", strand.curve(strain, strand.metal.E))


def _tension_steel(found: Forces, kind: Kind, below: float) -> TensionSteel:
    mark, total = ("p", "A_ps") if kind == "strand" else ("s", "A_s")
    column = found.area_of(
        f"A_{mark}",
        f"Of which {kind}, in the lower half",
        lambda part: part.kind == kind and part.y < below,
    )
    if column is ABSENT:
        return TensionSteel()
    area = found.table.result(
        total, sections.area(column), total, f"Area of {kind} on the tension side"
    )
    depth = found.table.result(
        f"d_{mark}", sections.centroid(column, found.d, area), f"d_{mark}", f"Depth of the {kind}s"
    )
    return TensionSteel(area, depth)


def failure_view(posed: FlexureProblem, balance: Balance, rows: list[ForceRow]) -> FailureView:
    """With a tilted axis, the diagrams are those of the vertical through the extreme fiber."""
    x_top, top = balance.fiber
    compressed, profiles = [], []
    for body, part in zip(posed.cross_section.bodies, posed.section.concrete, strict=True):
        solid = concrete.ConcreteZone(polygons.rings(body.shape), part.law)
        if rings := [tuple(ring) for ring in solid.stressed(balance.plane) if ring]:
            compressed.append(Region(body.material, tuple(rings)))
            heights = [y for ring in rings for _, y in ring]
            y = np.linspace(min(heights), max(heights), 12)
            strains = np.array([max(balance.plane.at(x_top, level), 0) for level in y])
            law = part.law
            stresses = (
                np.full_like(y, law.stress)
                if isinstance(law, concrete.Block)
                else law.stress(strains)
            )
            profiles.append(tuple(zip(stresses.tolist(), y.tolist(), strict=True)))
    steel = [part for part in rows if part.kind != "concrete"]
    resultants = []
    for name, sign in (("C", 1), ("T", -1)):
        acting = [
            (part.area * float(part.stress), part.y)
            for part in rows
            if sign * float(part.stress) > 0
        ]
        force = sum(each for each, _ in acting)
        resultants.append(Resultant(name, sum(each * y for each, y in acting) / force, force))
    return FailureView(
        posed.cross_section.drawing,
        tuple(compressed),
        Line((x_top, top - balance.depth / math.cos(balance.tilt)), math.tan(balance.tilt)),
        tuple((balance.plane.at(x_top, y), y) for y in (top, steel[-1].y)),
        tuple(profiles),
        tuple((float(part.stress), part.y) for part in steel),
        tuple(resultants),
    )
