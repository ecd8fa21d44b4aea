"""A girder as the plans detail it: its shape, its concrete and its steel."""

from __future__ import annotations

from dataclasses import field, replace

import shapely

from calc.bridge import materials
from calc.bridge.gross import GrossSection, gross_section
from calc.bridge.inputs import Inputs
from calc.bridge.materials import Bars, Concrete, Strand, StressLimits
from calc.bridge.reinforcement import Stirrups, stirrups
from calc.bridge.strands import StrandPattern, strand_pattern
from calc.case import Case
from calc.case.geometry import faces, layout
from calc.case.geometry.section_types import Form, SectionType
from calc.case.model import Frp
from calc.codes import arithmetic, compatibility, statics
from calc.codes.lrfd.materials import NORMAL_WEIGHT
from calc.ledger import ABSENT, Entry, Sheet, Term, Topic
from calc.ledger.dependencies import CONTEXT
from calc.ledger.entries import holds
from calc.ledger.record import record
from calc.mechanics import polygons
from calc.mechanics.polygons import Shape

__all__ = ["Deck", "Form", "GirderType", "SectionType"]


@record
class Deck:
    concrete: Concrete
    thickness: Entry
    haunch: Entry
    limits: tuple[Entry, Entry]  # on compression: permanent, and Service I


@record
class GirderType:
    name: str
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
    given: Inputs = field(metadata=CONTEXT)  # the keys of its table
    case: Case = field(metadata=CONTEXT)
    bundle: Entry | None = None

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


def girder_type(sheet: Sheet, case: Case, inputs: Inputs) -> GirderType:
    own, given = sheet.under("girder"), inputs.under("girder")
    gross = gross_section(own.about(Topic.GROSS_SECTION), case, given)
    sheet.section("Girder concrete")
    f_ci = materials.strength(own, given, "fci")
    E_ci = materials.modulus(own, given, "Eci", f_ci)
    concrete = materials.concrete(own, given)
    limits = materials.limits(own, given, concrete.f_c, inputs["bridge.exposure"])
    crushing = sheet.standard("rating.epsilon_cu", compatibility.CRUSHING)
    deck = _deck(sheet.under("deck"), inputs.under("deck"), concrete)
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
    loads.section("Dead loads that all girders share")
    detailed = GirderType(
        case.girder.shape or "",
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
        strand_pattern(case, inputs),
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
        given,
        case,
    )
    inputs.geometry("girder.end_distance", "girder.bearing_length", "deck.haunch")
    title = "The girder's shape, materials and steel"
    return replace(detailed, bundle=own.bundle("details", title, detailed))


def _deck(sheet: Sheet, given: Inputs, girder: Concrete) -> Deck | None:
    if not given["thickness"].magnitude:
        return None
    sheet.section("Deck concrete")
    concrete = materials.concrete(sheet, given, ",d", girder.E_c)
    limits = materials.compression_limits(sheet, concrete.f_c, ",d")
    return Deck(concrete, given["thickness"], given["haunch"], limits)
