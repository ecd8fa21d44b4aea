"""A section whose tension passes the modulus of rupture, worked again with no tension in its concrete."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence

import numpy as np

from calc.codes import arithmetic, compatibility, cracking, elastic, prestress
from calc.codes.aci440 import flexure as aci
from calc.codes.lrfd import loads
from calc.ledger import (
    ABSENT,
    Certifier,
    Entry,
    Formula,
    Heading,
    Number,
    Row,
    Sheet,
    Term,
    Text,
    row,
    size,
)
from calc.ledger.entries import Concern
from calc.ledger.record import record
from calc.mechanics import flexure, polygons
from calc.mechanics.concrete import ConcreteZone
from calc.mechanics.polygons import Point
from calc.mechanics.roots import SolverError
from calc.studies.location.service import Service
from calc.studies.section.cross_section import Body
from calc.studies.section.staging import StagedSection
from calc.studies.section.stresses import Fiber, ServiceLoad, Stresses, id_in
from calc.studies.solid.departures import outline_points
from calc.studies.strength import forces
from calc.studies.strength.cracked import cracked_section
from calc.studies.strength.forces import Member

_MARKS = {"strand": "ps", "splice": "sp", "bar": "s", "frp": "f"}


def cracks_in_words(state: str, material: str, load: str, tension: float, f_r: Entry) -> Text:
    words = "{}: under {}, {} of tension in the {} exceeds `f_r` = {}, so the section cracks."
    return Text(words, state, load, size(tension, "ksi"), material, f_r)


def _cracked(service: Service) -> list[Stresses]:
    """Of each concrete that cracks, the stresses by the method that gives it the most tension."""
    concretes = filter(None, map(service.of, ("girder", "patch")))
    worst = (max(alike, key=lambda own: own.greatest_tension) for alike in concretes)
    return [own for own in worst if own.greatest_tension > float(own.limits.f_r)]


def warn_if_cracked(
    sheet: Sheet,
    service: Service,
    load: ServiceLoad,
    then: Callable[[Stresses], Text] | None = None,
) -> None:
    """`then` gives a concrete's warning a second sentence."""
    for own in _cracked(service):
        words, tension = _first_cracking(service.of(material := own.body.material), load)
        first = cracks_in_words(sheet.subject.title, material, words, tension, own.limits.f_r)
        also = " The girder's own stresses count on a patch that is whole." * (material == "patch")
        sheet.warn(Text("{} {}{}", first, then(own), also) if then else first, Concern.CRACKING)


def work_if_cracked(
    sheet: Sheet,
    staged: StagedSection,
    service: Service,
    load: ServiceLoad,
    frp: Sequence[Member],
    M_n: Entry,
) -> None:
    if not (cracked := _cracked(service)):
        return
    sheet.section("The cracked section")
    fiber, dead = min(cracked[0].fibers, key=_least_stress), staged.prestressed.dead
    live = (
        load.live if float(fiber.live) < 0 else ABSENT
    )  # a bare girder's top may crack without it
    weights = (dead.DC, dead.DW) if load.traffic else (dead.girder,)
    M = sheet.add("M_service", arithmetic.sum_of(*weights, live), "M_I", "Moment, at Service I")
    section = _solved(sheet, staged, frp, M) if staged.tendons and float(M) < float(M_n) else None
    when = "permanent load" if live is ABSENT else load.names[1]

    def outcome(own: Stresses) -> Text:
        if section is None:
            return Text("Once cracked, it cannot carry the service moment.")
        width = Number(float(f"{float(section.crack_width(own)):.2g}"), "in")
        return Text("Under {}, the widest crack is about {}.", when, width)

    warn_if_cracked(sheet, service, load, outcome)


def _least_stress(fiber: Fiber) -> float:
    return min(float(fiber.permanent), float(loads.service_i.over(fiber.permanent, fiber.live)))


def _first_cracking(found: Sequence[Stresses], load: ServiceLoad) -> tuple[str, float]:
    """The lightest combination that cracks a concrete, and the tension under it."""
    fibers = [fiber for own in found for fiber in own.fibers]
    tensions = [
        ("permanent load", -min(float(fiber.permanent) for fiber in fibers)),
        (load.names[0], -min(float(fiber.service3) for fiber in fibers)),
        (load.names[1], -min(map(_least_stress, fibers))),
    ]
    return next(pair for pair in tensions if pair[1] > float(found[0].limits.f_r))


def _solved(
    sheet: Sheet, staged: StagedSection, frp: Sequence[Member], M: Entry
) -> _Cracked | None:
    members = [*forces.steel_members(staged.tendons, in_service=True), *frp]
    posed = cracked_section(staged, members, lateral=True)
    try:
        balance = flexure.under_moment(posed.section, float(M), free_to_tilt=True)
    except SolverError:
        return None
    sheet.note(
        "The concrete is elastic and takes no tension, sections stay plane, and the axis is free to "
        "tilt. Each `ε_0` is a strain that is locked in, so a concrete's own neutral axis is where "
        "its `ε` is zero. A concrete's row is its part in compression, at its mean stress."
    )
    title, given = "Forces on the cracked section", [M, staged.permanent]
    found = forces.certify(sheet, title, cracking.SECTION, posed, balance, given)
    found.table.result("M", elastic.net_moment(found.M), "M_all", "Moment of all the forces")
    drawn_on = [found.c, found.top_strain]
    points = sheet.certify("points", "Extreme points", cracking.SECTION, ["Point"], drawn_on, False)
    section = _Cracked(sheet, staged, posed, balance, found, points)
    sheet.table(
        "The greatest compression in each concrete, and tension in each reinforcement",
        ("", Heading("`d`", "in"), Heading("`ε_0`"), Heading("`ε`"), Heading("Stress", "ksi")),
        [*section.in_concrete(), *section.in_reinforcement()],
    )
    return section


@record
class _Cracked:
    sheet: Sheet
    staged: StagedSection
    posed: forces.FlexureProblem
    balance: flexure.Balance
    found: forces.Forces
    points: Certifier  # of its extreme stresses

    def _zone(self, body: Body) -> ConcreteZone:
        return self.posed.section.concrete[self.posed.cross_section.bodies.index(body)]

    def _most_compressed(self, body: Body) -> Point:
        plane = self._zone(body).strain(self.balance.plane)
        return max(polygons.hull(body.shape), key=lambda at: round(plane.at(*at), 12))

    def _strain(self, name: str, mark: str, at: Point, locked: Term) -> tuple[Entry, Entry]:
        found, depth = self.found, self.balance.depth_of(*at)
        d = self.points.unknown(
            f"{name}.d", f"d_{mark}", "Depth from the extreme fiber", depth, "in"
        )
        formula = compatibility.strain(found.top_strain, found.c - d, found.c, locked)
        return d, self.sheet.cell(f"{name}.epsilon", formula, f"ε_{mark}")

    def in_concrete(self) -> Iterator[Row]:
        for body in self.posed.cross_section.bodies:
            zone, corner, name = self._zone(body), self._most_compressed(body), body.material
            if body.name == "Haunch" or zone.strain(self.balance.plane).at(*corner) <= 0:
                continue
            mark, own = f"c{name[0]}", -zone.locked.at(*corner)
            locked = self.points.unknown(
                f"{name}.epsilon_0", f"ε_0,{mark}", "Locked-in strain", own, ""
            )
            d, strain = self._strain(name, mark, corner, locked)
            formula, title = (
                arithmetic.scaled(body.concrete.E_c, strain),
                f"Greatest compression in the {name}",
            )
            yield row(
                body.name,
                d,
                locked,
                strain,
                self.sheet.cell(f"f_{name}", formula, f"f_{mark},cr", title),
            )

    def in_reinforcement(self) -> Iterator[Row]:
        alike: dict[str, list[tuple[float, Point, Member]]] = {}
        for member in self.posed.members:
            name: str = "splice" if member.tendon and member.tendon.spliced else member.kind
            for _, x, y in member.points:
                own = self.balance.plane.at(x, float(y)) - float(member.locked)
                alike.setdefault(name, []).append((round(own, 12), (x, float(y)), member))
        for name, points in alike.items():
            _, at, member = min(points, key=lambda point: point[0])
            mark, noun = _MARKS[name], name.replace("frp", "FRP")
            d, strain = self._strain(name, mark, at, member.locked)
            title = f"Greatest tension in the {noun}"
            stress = self.sheet.cell(f"f_{name}", self._law(name, -strain), f"f_{mark},cr", title)
            yield row(noun[0].upper() + noun[1:], d, member.locked, strain, stress)

    def _law(self, name: str, stretch: Term) -> Formula:
        section, girder = self.posed.cross_section, self.posed.cross_section.type
        if name == "bar" and girder.bars:
            return prestress.bar_stress(stretch, girder.bars.metal.E, girder.bars.f_y)
        if name == "frp" and section.laminate:
            return aci.stress(stretch, section.laminate.given["modulus"])
        return girder.strand.curve(stretch, girder.strand.metal.E)

    def _bonded_steel(self) -> Iterator[Point]:
        section = self.posed.cross_section
        loose = {place for damage in section.damages for place in damage.exposed}
        for tendon in self.staged.tendons:
            for at in tendon.positions:
                if section.patch or not (
                    tendon.spliced or (tendon.is_strand and at.place in loose)
                ):
                    yield at.x, float(tendon.group.y)

    def crack_width(self, uncracked: Stresses) -> Entry:
        """Of one concrete, at the point of its surface where it is widest. That may be far from any steel."""
        body, name, sheet = uncracked.body, uncracked.body.material, self.sheet
        plane, depth = (
            self._zone(body).strain(self.balance.plane),
            self.posed.cross_section.type.gross.depth,
        )
        points, steel = outline_points(body.shape), np.reshape([*self._bonded_steel()], (-1, 1, 2))
        stretch = -(plane.origin + points @ plane[1:])
        cover = np.linalg.norm(points - steel, axis=-1).min(axis=0, initial=float(depth))
        # The uncracked tension, which may be a solid model's, counts at its own point.
        fiber = min(uncracked.fibers, key=_least_stress)
        at_fiber = np.linalg.norm(
            points - (float(fiber.corner.x), float(fiber.corner.y)), axis=1
        ).argmin()
        tension = uncracked.greatest_tension * (np.arange(len(points)) == at_fiber)
        widths = cracking.width.over(
            cracking.stretch.over(stretch, tension, body.concrete.E_c), cover, depth
        )
        at = int(widths.round(9).argmax())
        cracked = max(stretch.max() - max(stretch.min(), 0), 0) / math.hypot(*plane[1:])

        mark, given = (
            ",p" * (name == "patch"),
            [self.found.c, self.found.top_strain, uncracked.fibers],
        )
        table = sheet.certify(
            name, f"The widest crack in the {name}", cracking.SECTION, ["Point"], given
        )
        measured = []
        for id, symbol, title, value, unit in (
            (
                "cracked_depth",
                "h_cr",
                "Depth that is cracked, square to the neutral axis",
                cracked,
                "in",
            ),
            ("x", "x_w", "Right of the web", points[at, 0], "in"),
            ("y", "y_w", "Above the soffit", points[at, 1], "in"),
            ("cover", "d_w", "To the nearest bonded steel", cover[at], "in"),
            ("epsilon_cr", "ε_cr", "Stretch of the cracked section", stretch[at], ""),
            (
                "tension",
                "f_w",
                "Greatest uncracked tension by any method, if it is here",
                tension[at],
                "ksi",
            ),
        ):
            measured.append(table.unknown(f"{name}.{id}", symbol + mark, title, value, unit))
            table.column(id, symbol, title, unit, measured[-1:])
        *_, d, epsilon, f_w = measured
        strain = sheet.add(
            f"{name}.epsilon_w", cracking.stretch(epsilon, f_w, body.concrete.E_c), f"ε_w{mark}"
        )
        return sheet.add(id_in(body, "crack_width"), cracking.width(strain, d, depth), f"w{mark}")
