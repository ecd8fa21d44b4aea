"""A section for the flexure solver, and the certificate of the plane that the solver finds."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping
from itertools import groupby
from typing import Literal, TypeAlias

import numpy as np

from calc.codes import compatibility, elastic, prestress
from calc.codes.aci440 import flexure as aci
from calc.codes.lrfd import materials
from calc.ledger import ABSENT, Certifier, Citation, Entry, Sheet, Term
from calc.ledger.record import record
from calc.ledger.terms import Magnitude
from calc.mechanics import concrete, flexure, polygons
from calc.mechanics.beams import Array
from calc.mechanics.flexure import Balance
from calc.mechanics.polygons import Ring
from calc.studies.section.cross_section import Body, CrossSection
from calc.studies.section.tendons import Tendon

Kind: TypeAlias = Literal["concrete", "strand", "bar", "deck bar", "frp"]
Law: TypeAlias = concrete.Block | concrete.StressCurve


@record
class Member:
    """Steel or FRP with one locked-in strain, which is positive in tension."""

    label: str
    kind: Kind
    points: tuple[tuple[Magnitude, float, Magnitude], ...]  # area, x, y
    locked: Term
    given: object
    cap: Entry | None = None
    tendon: Tendon | None = None


def steel_members(tendons: Iterable[Tendon], in_service: bool = False) -> list[Member]:
    """`in_service`, no bond fails, but a severed strand has only the prestress that it has regained."""
    members = []
    for tendon in tendons:
        area, y = tendon.area.magnitude * tendon.group.present, tendon.group.y.magnitude
        points = tuple((area, position.x, y) for position in tendon.positions)
        locked, cap = tendon.locked, None if in_service else tendon.cap
        if in_service and tendon.regained is not ABSENT:
            locked = tendon.regained * locked
        given = tendon.area, tendon.group.y, cap, locked
        members.append(Member(tendon.label, tendon.group.kind, points, locked, given, cap, tendon))
    return members


@record
class FlexureProblem:
    cross_section: CrossSection
    members: tuple[Member, ...]  # in the order of the solver's points
    section: flexure.Section

    def solved(self) -> Balance:
        """Under a deck the neutral axis is level. In a bare girder it is free to tilt."""
        return flexure.strength(self.section, free_to_tilt=not self.cross_section.deck)

    @property
    def kinds(self) -> list[Kind]:
        """Of each of the solver's sets of points."""
        return [*dict.fromkeys(member.kind for member in self.members)]

    def depths(self, balance: Balance, *kinds: Kind) -> list[tuple[float, Member]]:
        """The greatest depth of each member of some kinds."""
        members = (member for member in self.members if member.kind in kinds)
        return [
            (max(balance.depth_of(x, y) for _, x, y in member.points), member) for member in members
        ]

    def most_strained(self, balance: Balance, kind: Kind) -> tuple[float, Member]:
        curvature = balance.top_strain / balance.depth
        return max(
            self.depths(balance, kind), key=lambda pair: curvature * pair[0] + float(pair[1].locked)
        )


def block(body: Body, crushing: Entry) -> concrete.Block:
    return concrete.Block(
        float(body.concrete.block_stress), float(crushing) * (1 - float(body.concrete.beta_1))
    )


def problem(
    cross_section: CrossSection,
    members: Iterable[Member],
    law: Callable[[Body], Law] | None = None,
    locked: Mapping[str, concrete.Strain] | None = None,
    inverted: bool = False,
) -> FlexureProblem:
    """Each concrete has its stress block unless a `law` is given. `locked` is by material.

    For negative moment the concrete is `inverted`: turned through half a circle, as its members must be.
    """
    crushing = cross_section.type.crushing

    def part(body: Body) -> concrete.ConcreteZone:
        holes = (polygons.square(hole.area, hole.x, hole.y) for hole in cross_section.holes(body))
        rings = turned((*polygons.rings(body.shape), *holes), inverted)
        return concrete.ConcreteZone(
            rings, law(body) if law else block(body, crushing), (locked or {}).get(body.material)
        )

    ordered = sorted(members, key=lambda member: member.kind)
    points = [
        points_of(cross_section, list(alike))
        for _, alike in groupby(ordered, lambda member: member.kind)
    ]
    section = flexure.Section(
        [part(body) for body in cross_section.bodies], points, float(crushing)
    )
    return FlexureProblem(cross_section, tuple(ordered), section)


def turned(rings: tuple[Ring, ...], inverted: bool) -> tuple[Ring, ...]:
    return tuple(tuple((-x, -y) for x, y in ring) for ring in rings) if inverted else rings


def points_of(cross_section: CrossSection, members: list[Member]) -> flexure.Points:
    each = [
        (*point, -float(member.locked), float(member.cap) if member.cap else np.inf)
        for member in members
        for point in member.points
    ]
    area, x, y, locked, cap = np.array(each).T
    return flexure.Points(area, x, y, locked, law_of(cross_section, members[0].kind, cap))


def law_of(cross_section: CrossSection, kind: Kind, cap: Array) -> Callable[[Array], Array]:
    """Stress from strain. The equations take tension as positive, and the solvers compression."""
    girder, strand = cross_section.station.girder, cross_section.type.strand

    def law(strain: Array) -> Array:
        if kind == "bar" and (bars := girder.type.bars):
            return np.clip(prestress.bar_stress.over(strain, bars.metal.E, bars.f_y), -cap, cap)
        if kind == "deck bar" and girder.deck_bars:
            return prestress.bar_stress.over(strain, float(materials.E_S), girder.deck_bars.f_y)
        if kind == "frp" and cross_section.laminate:
            return -aci.stress.over(-strain, cross_section.laminate.given["modulus"])
        return -np.minimum(strand.curve.over(-strain, strand.metal.E), cap)

    return law


@record
class ForceRow:
    """A part's force, as its area, its mean stress and the place where the force acts."""

    label: str
    kind: Kind
    area: Magnitude
    x: float
    y: Magnitude
    stress: Magnitude | Term
    locked: float | Term
    member: Member | None = None


@record
class Forces:
    """An open certificate, with the columns that further sums need."""

    table: Certifier
    rows: list[ForceRow]
    c: Entry
    top_strain: Entry
    d: Term
    y: Term  # absent under a level axis
    strain: Term
    f: Term
    M: Term

    def area_of(self, symbol: str, title: str, counts: Callable[[ForceRow], bool]) -> Term:
        """A column of the areas of some rows, or absent if there are none."""
        areas = [part.area * counts(part) for part in self.rows]
        return self.table.column(symbol, symbol, title, "in**2", areas) if any(areas) else ABSENT


def certify(
    sheet: Sheet,
    title: str,
    cite: Citation,
    posed: FlexureProblem,
    balance: Balance,
    given: object = (),
) -> Forces:
    cross_section, rows = posed.cross_section, _rows(posed, balance)
    drawn = [given, [member.given for member in posed.members], cross_section]
    table = sheet.certify("forces", title, cite, (part.label for part in rows), drawn)
    c = table.unknown("c", "c", "Depth of the neutral axis", balance.depth, "in")
    top_strain = cross_section.type.crushing
    if not math.isclose(balance.top_strain, float(top_strain), rel_tol=1e-9):
        top_strain = table.unknown("epsilon_c", "ε_c", "Strain at the top", balance.top_strain, "")

    A = table.column("A", "A", "Area", "in**2", (part.area for part in rows))
    x = y = ABSENT
    if balance.tilt:
        tilt = table.unknown(
            "tilt", "β", "Tilt of the axis, up to the right", math.degrees(balance.tilt), "deg"
        )
        top = (
            table.unknown(f"{axis}_top", f"{axis}_top", "The extreme fiber", at, "in")
            for axis, at in zip("xy", balance.fiber, strict=True)
        )
        x = table.column("x", "x", "Where the force acts", "in", (part.x for part in rows))
        y = table.column("y", "y", "Where the force acts", "in", (part.y for part in rows))
        d = table.derive(
            "d", compatibility.tilted_depth(x, y, next(top), next(top), tilt), totalled=False
        )
        z: Term = c - d
    else:
        d = table.column(
            "d",
            "d",
            "Depth at which the force acts",
            "in",
            (balance.fiber[1] - part.y for part in rows),
        )
        z = table.derive("z", compatibility.lever_arm(c, d), totalled=False)
    locked = table.column(
        "epsilon_0", "ε_0", "Locked-in strain", "", (part.locked for part in rows)
    )
    strain = table.derive("epsilon", compatibility.strain(top_strain, z, c, locked), totalled=False)
    f = table.column("f", "f", "Mean stress", "ksi", (part.stress for part in rows))
    F = table.derive("F", elastic.force(A, f), "F")
    M = table.derive("M", compatibility.moment(F, y if balance.tilt else z))
    table.residual("residual", elastic.net_force(F), "R", "Residual force")
    if balance.tilt:
        lateral = table.derive("My", compatibility.moment(F, x), "M_y")
        table.residual(
            "residual_moment", elastic.net_moment(lateral), "R_y", "Residual lateral moment"
        )
    return Forces(table, rows, c, top_strain, d, y, strain, f, M)


def _rows(posed: FlexureProblem, balance: Balance) -> list[ForceRow]:
    rows = []
    for body, part, found in zip(
        posed.cross_section.bodies, posed.section.concrete, balance.concrete, strict=True
    ):
        if found.area:
            own = body.concrete.block_stress
            usual = isinstance(part.law, concrete.Block) and part.law.stress == float(own)
            stress = own if usual else found.force / found.area
            locked = -part.locked.at(found.x, found.y)
            rows.append(
                ForceRow(body.name, "concrete", found.area, found.x, found.y, stress, locked)
            )
    ends = np.cumsum([len(member.points) for member in posed.members])
    steel = []
    for member, stresses in zip(
        posed.members, np.split(np.concatenate(balance.stresses), ends), strict=False
    ):
        area, x, y = np.array(member.points).T
        weights = area * stresses if abs(area @ stresses) > 1e-9 else area
        at = (round(float(weights @ axis / weights.sum()), 12) for axis in (x, y))
        steel.append(
            ForceRow(
                member.label,
                member.kind,
                float(area.sum()),
                next(at),
                next(at),
                float(area @ stresses / area.sum()),
                member.locked,
                member,
            )
        )
    return rows + sorted(steel, key=lambda part: -part.y)
