"""One end of one girder, and its states. Along it, `u` runs from the girder's end into the span."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping
from dataclasses import field, replace
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

from calc.bridge.damage import Damage, Location
from calc.bridge.girder import Girder
from calc.bridge.girder_type import GirderType
from calc.bridge.inputs import Inputs
from calc.bridge.materials import Concrete
from calc.bridge.reinforcement import Stirrups
from calc.bridge.strands import Place, StrandAtEnd
from calc.case import model
from calc.codes import arithmetic, prestress
from calc.codes.lrfd import development
from calc.ledger import ABSENT, Entry, Formula, Sheet, Term
from calc.ledger.dependencies import CONTEXT, entries_in
from calc.ledger.record import record
from calc.mechanics.polygons import Shape
from calc.studies.rating.web import Web, sound_web
from calc.studies.repair.state import State
from calc.studies.section.cross_section import without

Pen: TypeAlias = Callable[[str, Formula], Entry]  # a sheet's `add` or `cell`


class Flange(NamedTuple):
    width: Entry
    thickness: Entry
    concrete: Concrete


class EndPrestress(NamedTuple):
    """It is taken as the same all along the end."""

    f_pe: Entry
    locked: Entry
    l_d: Mapping[bool, Entry]  # by whether a strand is debonded


def end_prestress(sheet: Sheet, girder: GirderType, f_pe: Entry, f_p0: Entry) -> EndPrestress:
    strand, lengths = girder.strand, {}
    locked = sheet.add(
        "epsilon_0", prestress.locked_strain(f_p0, strand.metal.E, ABSENT, strand.metal.E)
    )
    for debonded in (False, True) if girder.pattern.sleeves else (False,):
        name, symbol = ("_debonded", "l_d,db") if debonded else ("", "l_d")
        kappa = sheet.standard(
            f"kappa{name}", development.kappa(float(girder.gross.depth), debonded)
        )
        formula = development.development_length(kappa, strand.f_pu, f_pe, strand.diameter)
        lengths[debonded] = sheet.add(f"l_d{name}", formula, symbol)
    return EndPrestress(f_pe, locked, lengths)


@record
class End:
    location: Location = field(metadata=CONTEXT)
    girder: Girder
    prestress: EndPrestress
    capacities: dict[Hashable, Any] = field(default_factory=dict, metadata=CONTEXT)  # found so far

    @property
    def type(self) -> GirderType:
        return self.girder.type

    @property
    def depth(self) -> Entry:
        return self.type.depth

    @property
    def stirrups(self) -> Stirrups:
        assert self.type.stirrups is not None
        return self.type.stirrups.seen_from(self.far)

    @property
    def strands(self) -> list[StrandAtEnd]:
        return self.type.pattern.at_end(self.far)

    @property
    def damage(self) -> model.DamageTable:
        assert self.location.table.damage is not None
        return self.location.table.damage

    @property
    def far(self) -> bool:
        return self.location.at_far_end

    @property
    def overhang(self) -> float:
        return float(self.type.end_distance)

    @property
    def l_d(self) -> Entry:
        return self.prestress.l_d[False]

    @property
    def top(self) -> Flange:
        """What takes the compression: the deck, if there is one."""
        if deck := self.type.deck:
            return Flange(self.girder.width, deck.thickness, deck.concrete)
        return Flange(self.type.gross.top_width, self.type.gross.top_thickness, self.type.concrete)

    @property
    def tie_height(self) -> float:
        """The centroid of the straight strands in the lower half that were bonded from the end."""
        low = [
            strand
            for strand in self.strands
            if not strand.sleeve and 2 * strand.y < float(self.depth)
        ]
        tie = [strand for strand in low if not strand.rise] or low
        return sum(strand.area * strand.y for strand in tie) / sum(strand.area for strand in tie)

    def into_span(self, u: float) -> float:
        return float(self.girder.L) - u + self.overhang if self.far else u - self.overhang

    def from_end(self, x: float) -> float:
        return self.overhang + (float(self.girder.L) - x if self.far else x)

    def distance(self, x: Term) -> Term:
        """As `from_end`, for a sheet."""
        return self.type.end_distance + (self.girder.L - x if self.far else x)


@record
class Tie:
    """FRP along the bottom flange. Its forces are nominal."""

    given: Inputs = field(metadata=CONTEXT)
    plies: Term
    width: Entry
    lines: Shape
    area: Entry
    force: Entry  # at its limit on strain
    strand_stress: Entry
    tau: Entry
    alpha: Entry
    behind: Entry  # the length past the bearing's inside edge
    at_bearing: Entry  # the force that this anchors
    usable: Entry  # of that, with its factors
    length: Entry
    cut_off: Entry  # u at the end of the shortest ply
    phi: Entry  # in the truss
    psi: Entry  # in a section
    phi_a: Entry  # on its anchorage
    quantity: Entry

    @property
    def height(self) -> float:
        return float(self.lines.centroid.y)


@record
class Encasement:
    given: Inputs = field(metadata=CONTEXT)
    length: Entry
    f_c: Entry  # the weaker of it and the girder
    strength: Entry
    quantity: Entry


@record
class EndState:
    name: State
    end: End
    damage: Damage  # its lost cover, its weakened strands and its deteriorated length
    web: Web  # as far as `web_reach`
    bearing: Entry  # its length
    edge: Entry  # u at its inside edge
    loose: Mapping[Place, Entry] = field(default_factory=dict)  # the u at which each bonds again
    tie: Tie | None = None
    encased: Encasement | None = None

    @property
    def title(self) -> str:
        return self.name.label

    @property
    def length(self) -> Term:
        return self.damage.length

    @property
    def last_loose(self) -> Term:
        return max(self.loose.values(), key=float, default=ABSENT)

    @property
    def web_reach(self) -> float:
        return -1.0 if self.length is ABSENT else float(self.length + self.end.depth)

    @property
    def remains(self) -> Shape:
        return without(self.end.type.gross.shape, self.damage.spall)

    @cached_property
    def sources(self) -> tuple[Entry, ...]:
        return entries_in(self)

    def web_at(self, u: float) -> Web:
        return self.web if u <= self.web_reach + 1e-3 else sound_web(self.end.type)

    def strand_area(self, place: Place) -> Entry:
        return self.damage.weakened.get(place, self.end.type.strand.area_at(place))

    def with_bearing_loss(self, sheet: Sheet, lost: Entry) -> EndState:
        left = arithmetic.difference(self.bearing, lost)
        bearing = sheet.add(
            "bearing",
            left,
            "l_b",
            "Remaining bearing length, with the loss taken at the inside edge",
        )
        return replace(self, bearing=bearing, edge=inside_edge(sheet, self.end, lost))


def inside_edge(sheet: Sheet, end: End, lost: Term = ABSENT) -> Entry:
    formula = arithmetic.difference(end.type.end_distance + end.type.bearing_length / 2, lost)
    return sheet.add(
        "edge", formula, "u_b", "Distance from the girder's end to the inside edge of the bearing"
    )
