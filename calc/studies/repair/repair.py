"""A location's repair, as far as it is the same at every station: its materials and its preload."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import field
from typing import NamedTuple

from calc.bridge import materials
from calc.bridge.damage import Location
from calc.bridge.materials import Concrete, StressLimits
from calc.bridge.strands import Place
from calc.catalog import steel
from calc.codes import prestress
from calc.ledger import ABSENT, Entry, Term, Topic
from calc.ledger.dependencies import CONTEXT
from calc.ledger.record import record
from calc.studies.repair.aging import aging_of
from calc.studies.repair.preload import Parked, Preload, preload
from calc.studies.section.laminate import Laminate, lay_up
from calc.studies.section.staging import Aging


class PatchMaterial(NamedTuple):
    concrete: Concrete
    limits: StressLimits
    aging: Aging | None


@record
class Splices:
    factor: Entry  # the share of a strand that one restores
    areas: Mapping[Place, Entry]
    stress: Term  # absent where each takes its strand's stress before the damage


@record
class RepairWork:
    location: Location = field(metadata=CONTEXT)
    patch: PatchMaterial | None
    before_deck: bool  # a top patch hardens before the new deck is cast
    splices: Splices | None
    preload: Preload | None
    laminate: Laminate | None

    @property
    def name(self) -> str:
        return self.location.name


def repair_work(location: Location, parked: Parked | None = None) -> RepairWork:
    """A laboratory's beam has no preload, and needs no `parked`."""
    table = location.table.repair
    assert table is not None
    patch, laminate = _patch(location), None
    sheet = location.sheet(Topic.REPAIR, "repaired")
    loaded = (
        preload(sheet.under("stage_5"), location, parked)
        if parked and location.damage.is_real
        else None
    )
    splices = _splices(location) if table.spliced else None
    if table.frp:
        substrates = [location.girder.type.concrete.f_c]
        if patch and not location.damage.deck_is_off:
            substrates.append(patch.concrete.f_c)
        laminate = lay_up(sheet.under("frp"), location, table.frp, substrates)
    return RepairWork(location, patch, table.before_deck, splices, loaded, laminate)


def _patch(location: Location) -> PatchMaterial | None:
    girder, damage = location.girder, location.damage
    sheet = location.sheet(Topic.REPAIR, "repair.patch")
    if location.table.repair and location.table.repair.patch:
        sheet.section("Patch material")
        given = location.given.under("repair.patch")
        concrete = materials.concrete(sheet, given, ",p", girder.type.concrete.E_c, patch=True)
        if damage.deck_is_off:
            given["cast"]  # lists the default
    elif damage.deck_is_off and girder.type.deck and not damage.spall.is_empty:
        sheet.section("Patch material")
        sheet.note("The deck's own concrete fills the spall.")
        location.given.left_to("repair.patch", "the deck's concrete, cast with it", "Patch")
        given, concrete = girder.inputs.under("deck"), girder.type.deck.concrete
    else:
        return None
    exposure = girder.inputs["bridge.exposure"]
    limits = materials.limits(sheet, given, concrete.f_c, exposure, ",p")
    is_own = location.table.repair and location.table.repair.patch and not damage.spall.is_empty
    return PatchMaterial(concrete, limits, aging_of(sheet, location, concrete) if is_own else None)


def _splices(location: Location) -> Splices:
    sheet, given = location.sheet(Topic.REPAIR, "repaired"), location.given.under("repair")
    assert location.table.repair is not None
    sheet.section("Splices")
    strand = location.girder.type.strand
    factor = given.otherwise("splice_factor", steel.splice_factor(float(strand.diameter)))
    spliced = location.table.repair.spliced
    areas = {
        A_1: sheet.add(f"A_splice_{n + 1}" if n else "A_splice", prestress.splice_area(factor, A_1))
        for n, A_1 in enumerate(dict.fromkeys(map(strand.area_at, spliced)))
    }
    if not given.has("splice_stress"):
        given.left_to("splice_stress", "the strand's stress before the damage")
    stress = given["splice_stress"] if given.has("splice_stress") else ABSENT
    return Splices(factor, {place: areas[strand.area_at(place)] for place in spliced}, stress)
