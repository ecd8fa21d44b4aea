"""A girder as the plans detail it: its shape, its concrete and its steel."""

from __future__ import annotations

from dataclasses import field, replace
from typing import NamedTuple

import shapely

from calc.bridge import materials
from calc.bridge.gross import GrossSection, gross_section
from calc.bridge.inputs import Inputs
from calc.bridge.materials import Bars, Concrete, Strand, StressLimits
from calc.bridge.reinforcement import Stirrups, stirrups
from calc.bridge.strands import StrandPattern, strand_pattern
from calc.case import Case
from calc.case.geometry import faces, layout
from calc.case.geometry.section_types import DECKED, WIDEST_JOINT, Form, SectionType
from calc.case.model import Frp
from calc.codes import arithmetic, compatibility, sections, statics
from calc.codes.lrfd.materials import NORMAL_WEIGHT
from calc.codes.sources import GEOMETRY
from calc.ledger import ABSENT, Entry, Sheet, Term, Topic
from calc.ledger.dependencies import CONTEXT
from calc.ledger.entries import holds
from calc.ledger.record import record
from calc.mechanics import polygons
from calc.mechanics.polygons import Shape

__all__ = ["DECKED", "WIDEST_JOINT", "Deck", "Form", "GirderType", "SectionType"]


@record
class Deck:
    concrete: Concrete
    thickness: Entry
    haunch: Term  # that is part of the section
    limits: tuple[Entry, Entry]  # on compression: permanent, and Service I


class EndBlockWeight(NamedTuple):
    weight: Entry  # per length, beyond the girder's own
    reach: float  # from the girder's end, to the middle of its taper
    inputs: tuple[Entry, ...]


@record
class GirderType:
    name: str  # of its shape, if that is in the catalog
    title: str  # as the case names it, if it is not the plain one
    key: str  # which starts its ids, but for the first type's
    section_type: SectionType
    gross: GrossSection
    concrete: Concrete
    f_ci: Entry
    E_ci: Entry
    limits: StressLimits
    crushing: Entry
    weight: Entry
    normal_weight: bool
    strand: Strand
    pattern: StrandPattern
    bars: Bars | None
    stirrups: Stirrups | None
    end_distance: Entry  # past each bearing
    deck: Deck | None
    depth: Entry  # with the deck
    end_block: EndBlockWeight | None
    inputs: Inputs = field(metadata=CONTEXT)  # all of the case's, with its own in their place
    case: Case = field(metadata=CONTEXT)  # likewise
    bundle: Entry | None = None

    @property
    def given(self) -> Inputs:
        return self.inputs.under("girder")

    @property
    def bearing_length(self) -> Entry:
        return self.given["bearing_length"]

    def face(self, name: str) -> Shape:
        """Where FRP can be bonded, as lines. It is empty if the girder has no such face in reach."""
        return faces.face(self.case, name)

    def covered_face(self, frp: Frp, name: str) -> Shape:
        return faces.covered(self.case, frp, name)

    @property
    def around_bottom_flange(self) -> Shape:
        return faces.around_flange(self.case)

    @property
    def default_frp_height(self) -> float:
        return faces.default_web_height(self.case)

    def deck_shapes(self, width: float) -> tuple[Shape, Shape]:
        """The slab, centered on the girder, and the haunch, which may be empty."""
        assert self.deck is not None
        top = self.gross.shape.bounds[3]
        underside = top + self.deck.haunch.magnitude
        slab = shapely.box(
            -width / 2, underside, width / 2, underside + self.deck.thickness.magnitude
        )
        if underside == top:
            return slab, polygons.NOTHING
        flanges = polygons.spans_at(self.gross.shape, top)
        return slab, shapely.union_all([shapely.box(a, top, b, underside) for a, b in flanges])


def girder_type(sheet: Sheet, case: Case, inputs: Inputs, other_deck: Deck | None) -> GirderType:
    """`other_deck` is that of an earlier type, whose concrete is not worked again."""
    own, given = sheet.under("girder"), inputs.under("girder")
    gross = gross_section(own.about(Topic.GROSS_SECTION), case, given)
    sheet.section("Girder concrete")
    f_ci = materials.strength(own, given, "fci")
    E_ci = materials.modulus(own, given, "Eci", f_ci)
    concrete = materials.concrete(own, given)
    limits = materials.limits(own, given, concrete.f_c, inputs["bridge.exposure"])
    crushing = sheet.standard("rating.epsilon_cu", compatibility.CRUSHING)
    deck = _deck(sheet.under("deck"), inputs.under("deck"), concrete, other_deck)
    sheet.section("Strand")
    strand = materials.strand(
        sheet.under("strands"), case, inputs.under("strands"), E_ci, concrete.E_c
    )
    steel = sheet.about(Topic.REINFORCEMENT)
    bars = materials.bars(steel.under("girder.bars"), case, given, E_ci, concrete, limits.density)
    above: tuple[Term, ...] = (deck.haunch, deck.thickness) if deck else (ABSENT,)
    depth = own.about(Topic.GROSS_SECTION).add(
        "h_c", arithmetic.sum_of(gross.depth, *above), "h_c", "Depth, with any deck"
    )
    loads = sheet.about(Topic.DEAD_LOADS)
    loads.section("Weight of the girder")
    detailed = GirderType(
        case.girder.shape or "",
        sheet.subject.scope,
        sheet.prefix,
        layout.section_type(case),
        gross,
        concrete,
        f_ci,
        E_ci,
        limits,
        crushing,
        loads.add("loads.w_girder", statics.girder_weight(given["unit_weight"], gross.A)),
        holds(case.girder.unit_weight, ">=", NORMAL_WEIGHT),
        strand,
        strand_pattern(sheet.under("strands"), case, inputs, strand),
        bars,
        stirrups(
            steel.under("girder.stirrups"),
            case,
            inputs,
            concrete,
            deck.concrete if deck else None,
            gross.top_width,
        ),
        given["end_distance"],
        deck,
        depth,
        _end_block(loads.under("loads"), given.under("end_block"), given["unit_weight"], gross),
        inputs,
        case,
    )
    sizes = inputs.geometry(
        "girder.end_distance", "girder.bearing_length", "deck.haunch", "deck.haunch_carries"
    )
    title = "The girder's shape, materials and steel"
    return replace(detailed, bundle=own.bundle("details", title, detailed, sizes))


def _deck(sheet: Sheet, given: Inputs, girder: Concrete, other: Deck | None) -> Deck | None:
    if not given["thickness"].magnitude:
        return None
    sheet.section("Deck concrete")
    if other:
        n = sheet.add("n", sections.modular_ratio(other.concrete.E_c, girder.E_c), "n_c,d")
        concrete, limits = replace(other.concrete, n=n), other.limits
    else:
        concrete = materials.concrete(sheet, given, ",d", girder.E_c)
        limits = materials.compression_limits(sheet, concrete.f_c, ",d")
    haunch: Term = given["haunch"]
    if given.has("haunch_carries") and not given["haunch_carries"].value:
        haunch = ABSENT
        sheet.note("The haunch has weight, but the section has the slab directly on the girder.")
    elif given.has("haunch_at_bearings"):
        formula = arithmetic.least_of(haunch, given["haunch_at_bearings"])
        haunch = sheet.add(
            "haunch_counted", formula, "t_h,e", "Haunch that the section takes, all along"
        )
    return Deck(concrete, given["thickness"], haunch, limits)


def _end_block(
    sheet: Sheet, given: Inputs, unit_weight: Entry, gross: GrossSection
) -> EndBlockWeight | None:
    if not (inputs := given.geometry("")):
        return None
    sheet.note(
        "The end blocks add their weight, to the middle of any taper. Their strength is not counted."
    )
    half = float(given["width"]) / 2
    added = shapely.box(-half, 0, half, float(gross.depth)).difference(gross.shape).area
    table = sheet.certify("end_block", "End block", GEOMETRY, ["Block"], [gross.A, inputs], False)
    area = table.unknown("A_end_block", "A_eb", "Area that an end block adds", added, "in**2")
    sheet.listing("", [area])
    formula = statics.girder_weight(unit_weight, area)
    weight = sheet.add("w_end_block", formula, "w_eb", "Weight that an end block adds")
    return EndBlockWeight(weight, float(given["length"]) + float(given["taper"]) / 2, inputs)
