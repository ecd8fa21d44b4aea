"""One state of a location's section, assessed: its stresses, its strength and its rating there."""

from __future__ import annotations

from enum import Enum, auto

from calc.codes import arithmetic, prestress
from calc.codes.aci440 import flexure as aci
from calc.codes.lrfd import flexure, materials
from calc.codes.mbe import rating
from calc.codes.research import wisdot
from calc.ledger import Entry, Number, Row, Sheet, Text, Topic
from calc.ledger.record import record
from calc.ledger.views import Line, SectionView
from calc.studies.location.cracking import warn_if_cracked, work_if_cracked
from calc.studies.location.demand import Demand
from calc.studies.location.service import Service, in_service
from calc.studies.repair.frp_detailing import detail
from calc.studies.repair.frp_service import service_limits
from calc.studies.repair.state import GirderState, State
from calc.studies.section.staging import StagedSection
from calc.studies.solid.departures import NO_SOLIDS, solids_of
from calc.studies.strength.closed_form import cross_check
from calc.studies.strength.flexure import Strength
from calc.studies.strength.minimum import cracking_moment, flexural_capacity
from calc.studies.strength.resistance import Resistance, positive_resistance


class SolidUse(Enum):
    NONE = auto()  # for a first answer, by plane sections alone
    QUICK = auto()  # for a trial
    PROVED = auto()  # with the checks on the model, and any cracked section


@record
class SectionRating:
    capacity: Entry
    inventory: Entry
    operating: Entry
    legal: Entry | None = None  # the least of the legal trucks'


@record
class Assessment:
    state: GirderState
    section: StagedSection
    demand: Demand
    service: Service
    resistance: Resistance
    rating: SectionRating

    @property
    def strength(self) -> Strength:
        """With any FRP, whether or not that governs."""
        with_frp = self.resistance.with_frp
        return with_frp.strength if with_frp else self.resistance.strength


def assess(
    sheet: Sheet, state: GirderState, section: StagedSection, demand: Demand, use: SolidUse
) -> Assessment:
    """The lower bound is not the girder as found, so it gets no checks, figures or cross-check."""
    real = state.name is not State.LOWER_BOUND
    if real:
        _draw(sheet.about(Topic.SECTION_PROPERTIES), section)
    if state.name is State.UNDAMAGED:
        check_strand_stress(sheet.about(Topic.STAGES).under("steel"), section)
    solids = NO_SOLIDS if use is SolidUse.NONE else solids_of(state)
    proved = use is SolidUse.PROVED
    service = in_service(sheet.about(Topic.STRESSES), section, demand.service, solids, real, proved)
    sheet = sheet.about(Topic.FLEXURE)
    resistance = positive_resistance(sheet, section)
    strength = resistance.with_frp.strength if resistance.with_frp else resistance.strength
    if real and strength.view:
        caption = "Strain, stress and force at nominal strength."
        if not section.cross_section.deck:
            caption += (
                " If the axis tilts, strain and concrete stress are those under the extreme fiber."
            )
        sheet.figure(strength.view, caption)
    developed = not any(tendon.cap for tendon in section.tendons)
    if developed and float(resistance.strength.epsilon_ps) > prestress.RUPTURE_STRAIN:
        words = (
            "The strands' strain passes {} at nominal strength{}, so they may rupture first, at "
            "a slightly lower moment."
        )
        when = "" if real else " if the exposed strands are ineffective"
        when += " without the FRP" if resistance.with_frp else ""
        sheet.warn(Text(words, Number(prestress.RUPTURE_STRAIN), when))
    if resistance.with_frp:
        _check_frp(sheet.about(Topic.REPAIR).under("frp"), state, section, resistance, demand)
    elif real and developed:
        cross_check(
            sheet.about(Topic.CROSS_CHECKS).under("closed_form"), section.cross_section, strength
        )
    cracking = sheet.about(Topic.CRACKING).under("cracked")
    if proved:
        frp = resistance.bonded.members if resistance.bonded else ()
        work_if_cracked(cracking, section, service, demand.service, frp, strength.M_n)
    else:
        warn_if_cracked(cracking, service, demand.service)
    rated = rate_section(sheet, section, demand, resistance.M_r, checked=real)
    return Assessment(state, section, demand, service, resistance, rated)


def rate_section(
    sheet: Sheet, section: StagedSection, demand: Demand, M_r: Entry, checked: bool
) -> SectionRating:
    method, dead = demand.method, demand.factored_dead
    if demand.traffic:
        sheet.section("Minimum reinforcement")
        M_cr = cracking_moment(sheet, method, section)
        M_min = sheet.add("M_min", flexure.least_resistance(M_cr, demand.strength))
        if checked:
            sheet.check(
                "minimum_reinforcement", "Minimum reinforcement", M_min, "<=", M_r, flexure.MINIMUM
            )
        sheet.section("Rating in flexure")
        C = flexural_capacity(sheet, method, M_r, M_min)
    else:
        sheet.section("Construction rating")
        sheet.note(
            "As in WHRP 0092-17-02, the wet deck is rated as a live load, in strength and in service, "
            "with the factors that LRFD and the MBE give to traffic. That report takes `φ` = 1; here it "
            "is LRFD's, as a noncomposite girder is seldom tension-controlled."
        )
        C = sheet.add("C", method.capacity(M_r))
    assert isinstance(C, Entry)
    title = "Rating factor, HL-93" if demand.traffic else "Construction rating,"
    inventory, operating = (
        sheet.add(
            f"RF_{load.key}",
            rating.factor(C, dead, load.gamma * demand.live),
            symbol,
            f"{title} {load.key}",
        )
        for load, symbol in ((method.inventory, "RF_inv"), (method.operating, "RF_op"))
    )
    if checked:
        title, cite = (
            ("Flexure, Strength I", rating.GENERAL)
            if demand.traffic
            else ("Flexure under the wet deck", wisdot.CONSTRUCTION)
        )
        sheet.check("flexure", title, demand.strength, "<=", C, cite)
    if not demand.legal:
        return SectionRating(C, inventory, operating)
    legal = [
        sheet.cell(
            f"RF_legal.{load.key}", rating.factor(C, dead, load.gamma * moment),
            f"RF_{load.key.removeprefix('Type')}", f"Rating factor, {load.name}",
        )
        for load, moment in demand.legal.items()
    ]  # fmt: skip
    least = sheet.cell(
        "RF_legal_least",
        arithmetic.least_of(*legal),
        "RF_leg",
        "Lowest rating factor of the legal trucks",
    )
    sheet.table(
        "Legal trucks",
        ["", *(load.name for load in demand.legal), "Least"],
        [
            Row(("Live-load moment", *demand.legal.values(), None), unit="kip*ft"),
            ("`RF`", *legal, least),
        ],
    )
    return SectionRating(C, inventory, operating, least)


def _draw(sheet: Sheet, staged: StagedSection) -> None:
    section = staged.properties
    centroid = float(section.x_b), float(section.y_b)
    axis = Line(centroid, float(section.I_xy) / float(section.I_y))
    sheet.figure(
        lambda: SectionView(staged.cross_section.drawing, centroid, axis),
        "The section, with its centroid and its neutral axis under live load.",
    )


def check_strand_stress(sheet: Sheet, section: StagedSection) -> None:
    sheet.section("Strand stress after losses")
    stresses = arithmetic.greatest_of(
        *(tendon.f_pe for tendon in section.tendons if tendon.is_strand)
    )
    highest, limit = (
        sheet.add("f_pe_max", stresses, "f_pe,max", "Greatest strand stress"),
        section.cross_section.type.strand.limit,
    )
    sheet.check(
        "strand_stress", "Strand stress after losses", highest, "<=", limit, materials.STRAND_LIMITS
    )


def _check_frp(
    sheet: Sheet, state: GirderState, section: StagedSection, resistance: Resistance, demand: Demand
) -> None:
    found, bonded, alone, dead = (
        resistance.with_frp,
        resistance.bonded,
        resistance.without_frp,
        demand.dead,
    )
    assert found is not None
    assert bonded is not None
    sheet.section("Strength if the FRP is lost")
    least = sheet.add("M_limit", aci.strengthening_limit(dead.DC, dead.DW, demand.live))
    sheet.check(
        "strengthening_limit", "Strength if the FRP is lost", least, "<=", alone, aci.STRENGTHENING
    )
    if float(found.M_r) < float(alone):
        words = (
            "The FRP adds nothing to the design strength: {} with it, and {} without. The "
            "rating takes the latter."
        )
        sheet.warn(Text(words, found.M_r, alone))
    service_limits(sheet.under("service"), section, bonded, demand.live, found.strength.M_n)
    work = next(work for work in state.repairs if work.laminate is bonded.laminate)
    detail(sheet, work.location, section, bonded.laminate, found.strain)
