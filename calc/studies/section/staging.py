"""A section with all that has been locked into it, and the stages of the undamaged girder."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import field, replace

from calc.bridge.materials import StressLimits
from calc.codes import prestress
from calc.codes.lrfd import development
from calc.ledger import ABSENT, Entry, Sheet, Term, Topic
from calc.ledger.dependencies import CONTEXT
from calc.ledger.record import record
from calc.studies.loads.dead import DeadMoments
from calc.studies.section import planes
from calc.studies.section.cross_section import Body, CrossSection
from calc.studies.section.development import develop
from calc.studies.section.losses import long_term_loss
from calc.studies.section.planes import NO_STRESS, Plane, Stage
from calc.studies.section.properties import Properties, transformed
from calc.studies.section.station import GirderStation
from calc.studies.section.steel import steel_at
from calc.studies.section.tendons import Tendon, steel_stresses


@record
class Prestressed:
    """The girder alone, through stages 1 and 2."""

    cross_section: CrossSection
    at_transfer: Properties
    properties: Properties
    stages: tuple[Stage, Stage]
    f_p0: Entry
    loss: Entry
    dead: DeadMoments
    deck_is_off: bool


@record
class Aging:
    """How a patch shrinks and creeps. Unless the case `is_given` a figure, no check counts it."""

    shrinkage: Term
    creep: Entry
    modulus: Entry  # adjusted for its age
    n: Entry
    is_given: bool


@record
class PatchHistory:
    limits: StressLimits
    stages: Sequence[Stage]  # since it was cast, in girder concrete
    aging: Aging | None = None  # none for the deck's own concrete


@record
class Aged:
    """What a patch's shrinkage and creep have done in the end."""

    stage: Stage  # in girder concrete
    in_patch: Plane  # in its own
    held: Plane  # what the patch would lose if it were held fast
    aging: Aging
    properties: Properties


@record
class StressedConcrete:
    """One concrete of a section, at first or `late`, with the permanent stress in it."""

    body: Body
    limits: StressLimits
    permanent: Plane
    n: Term = ABSENT  # absent for the girder's
    late: bool = False


@record
class StagedSection:
    cross_section: CrossSection
    properties: Properties
    stages: Sequence[Stage]
    permanent: Plane  # their sum
    tendons: Sequence[Tendon]
    sound_tendons: Sequence[Tendon]  # before any damage
    prestressed: Prestressed
    deck_cast: Plane = NO_STRESS  # the girder's stress when its deck hardened
    patch: PatchHistory | None = None
    sound: StagedSection | None = field(default=None, metadata=CONTEXT)  # if this one is damaged
    aged: Aged | None = None

    @property
    def station(self) -> GirderStation:
        return self.cross_section.station

    @property
    def at_transfer(self) -> Plane:
        return self.prestressed.stages[0].plane

    @property
    def patch_cast(self) -> Plane:
        since = self.patch.stages if self.patch else ()
        return planes.combined(stage.plane for stage in self.stages if stage not in since)

    @property
    def concretes(self) -> list[StressedConcrete]:
        """The girder and any patch; and both again, if the patch's shrinkage and creep are counted."""
        section = self.cross_section
        found = [StressedConcrete(section.girder, section.type.limits, self.permanent)]
        if section.patch and self.patch:
            n = section.patch.concrete.n
            since_cast = planes.combined(stage.plane for stage in self.patch.stages)
            permanent = Plane(*(n * term for term in since_cast.terms))
            found.append(StressedConcrete(section.patch, self.patch.limits, permanent, n))
        changes = (self.aged.stage.plane, self.aged.in_patch) if self.aged else ()
        return found + [
            replace(concrete, permanent=planes.combined([concrete.permanent, change]), late=True)
            for concrete, change in zip(found, changes, strict=False)
        ]


def prestressed(
    sheet: Sheet, station: GirderStation, dead: DeadMoments, deck_is_off: bool
) -> Prestressed:
    stages, sections = sheet.about(Topic.STAGES), sheet.about(Topic.SECTION_PROPERTIES)
    steel = steel_at(sections.under("strands"), station)
    bare, f_pj = CrossSection(station, steel), station.type.strand.f_pj
    young = transformed(sections.under("transfer"), "i", bare, at_transfer=True)
    mature = transformed(sections.under("bare"), "n", bare)

    stages.section("Stage 1: transfer")
    stages.note(
        "The jacking force and the girder's weight act on the transformed girder, with `E_ci`. "
        "Elastic shortening is implicit in a transformed section, and is not deducted again."
    )
    P = stages.add("transfer.N", prestress.jacking_force(f_pj, steel.A_pe), "N_1")
    first = planes.act_at(
        stages.under("transfer"), "1", young, P, steel.x_p, steel.y_p, dead.girder
    )

    losses = sheet.about(Topic.LOSSES).under("losses")
    loss = long_term_loss(losses, bare, first, dead)
    f_p0 = losses.add("f_p0", prestress.decompression_stress(f_pj, loss))

    title = "Long-term loss" if deck_is_off else "Long-term loss and deck"
    stages.section(f"Stage 2: {title.lower()}")
    stages.note(
        "The force of the long-term loss is released on the transformed girder, with `E_c`. "
        + (
            "The old deck's weight has come and gone."
            if deck_is_off
            else "The wet deck acts on it too."
        )
    )
    lost = stages.add("bare.N", prestress.loss_force(loss, steel.A_pe), "N_2")
    wet = ABSENT if deck_is_off else dead.deck
    second = planes.act_at(stages.under("bare"), "2", mature, lost, steel.x_p, steel.y_p, wet)
    both = Stage("1", "1  Transfer", first), Stage("2", f"2  {title}", second)
    return Prestressed(bare, young, mature, both, f_p0, loss, dead, deck_is_off)


def temporary_strands(sheet: Sheet, girder: Prestressed) -> Plane:
    """What they add at transfer. They are cut before the deck is cast, so no later stage has them."""
    station = girder.cross_section.station
    strand, temporary = station.type.strand, station.type.pattern.temporary
    assert temporary is not None
    x_e = prestress.nearer_bearing(station.x, station.girder.L).term
    share = development.transferred(x_e + station.type.end_distance, strand.transfer_length).term
    area = prestress.stressed_area(share, prestress.steel_area(temporary[0], strand.area).term)
    P = sheet.add("N", prestress.jacking_force(strand.f_pj, area.term), "N_t")
    return planes.act_at(sheet, "t", girder.at_transfer, P, ABSENT, temporary[1], ABSENT)


def undamaged_section(sheet: Sheet, girder: Prestressed) -> StagedSection:
    """Under its deck, or noncomposite if the deck is off."""
    section = replace(girder.cross_section, decked=not girder.deck_is_off)
    properties = transformed(sheet, "c" if section.deck else "u", section)
    stages, on_stages = list(girder.stages), sheet.about(Topic.STAGES)
    if section.decked and girder.dead.composite is not ABSENT:
        stages.append(superimposed(sheet, properties, girder.dead.composite))
    permanent = summed(sheet, "u", stages)
    on_stages.section("Stress in the steel")
    steel = on_stages.under("steel")
    later = planes.summed(steel.under("later").add_if_present, "L", [s.plane for s in stages[1:]])
    tendons = steel_stresses(steel, section.steel, girder.f_p0, stages[0].plane, later)
    tendons = develop(on_stages.under("development"), section.type, tendons)
    deck_cast = planes.combined(stage.plane for stage in girder.stages)
    return StagedSection(
        section, properties, stages, permanent, tendons, tendons, girder, deck_cast
    )


def superimposed(sheet: Sheet, properties: Properties, moment: Term) -> Stage:
    sheet = sheet.about(Topic.STAGES)
    sheet.section("Stage 3: barriers and wearing surface")
    return planes.bending(sheet, "3", "Barriers and surface", properties, moment)


def summed(sheet: Sheet, mark: str, stages: Sequence[Stage]) -> Plane:
    sheet = sheet.about(Topic.STAGES)
    sheet.section("Stress under permanent load, from every stage")
    write = sheet.under("permanent").add_if_present
    return planes.summed(write, f"P{mark}", [stage.plane for stage in stages])
