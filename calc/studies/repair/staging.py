"""Stages 5 to 10: the order of a repair's work, and the section that it leaves."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from calc.ledger import ABSENT, Sheet, Term, Topic
from calc.studies.repair.aging import aged
from calc.studies.repair.repair import RepairWork
from calc.studies.repair.splices import spliced
from calc.studies.section import planes
from calc.studies.section.cross_section import Body, joined, without
from calc.studies.section.laminate import Laminate
from calc.studies.section.planes import Stage
from calc.studies.section.properties import transformed
from calc.studies.section.staging import PatchHistory, StagedSection, summed, superimposed


class _UnderPreload(NamedTuple):
    section: StagedSection  # whose properties are still the damaged ones
    moment: Term


def patched_section(
    sheet: Sheet, damaged: StagedSection, repairs: Sequence[RepairWork]
) -> StagedSection:
    """The girder with its deck off, once a patch that is cast before the deck has hardened."""
    section = _hardened(sheet, *_cast(sheet, damaged, repairs), "p")
    return replace(section, permanent=summed(sheet, "p", section.stages))


def repaired_section(
    sheet: Sheet,
    damaged: StagedSection,
    repairs: Sequence[RepairWork],
    laminate: Laminate | None,
    patched: StagedSection | None = None,
) -> StagedSection:
    """From the `patched` section, if the patch came before the deck."""
    section, preload = (patched, ABSENT) if patched else _cast(sheet, damaged, repairs)
    deck_is_off = damaged.prestressed.deck_is_off
    if deck_is_off:
        section = _redecked(sheet, section, patch_helps=bool(patched))
    if laminate is None:
        section = _hardened(sheet, section, preload, "r")
    elif preload is not ABSENT or deck_is_off:
        section = _hardened(sheet.under("before_frp"), section, preload, "b")
    if deck_is_off and (later := section.prestressed.dead.composite) is not ABSENT:
        section = _loaded(section, superimposed(sheet, section.properties, later))
    if laminate is not None:
        wrapped = replace(section.cross_section, laminate=laminate)
        section = _hardened(sheet, replace(section, cross_section=wrapped), ABSENT, "r")
    section = replace(section, permanent=summed(sheet, "r", section.stages))
    if section.patch and section.patch.aging and section.patch.aging.is_given:
        return replace(section, aged=aged(sheet, section))
    return section


def _cast(sheet: Sheet, damaged: StagedSection, repairs: Sequence[RepairWork]) -> _UnderPreload:
    """The preload placed, the splices tensioned and the patch cast.

    Where spalls overlap, the patch is of the weakest material, and is credited with the least preload.
    """
    sheet, section = sheet.about(Topic.STAGES), damaged.cross_section
    here = {damage.name: damage.spall for damage in section.damages}
    inside = [work for work in repairs if work.name in here]
    stages, moment = [*damaged.stages], ABSENT
    preloads = [work.preload for work in inside if work.preload]
    if preloads and len(preloads) == len(inside):
        sheet.section("Stage 5: preload")
        sheet.note(
            "The preload stands on the damaged girder, before any splice, with no other traffic on it."
        )
        least = min(preloads, key=lambda preload: float(preload.credited))
        moment = least.moment(sheet.under("stage_5"), section.station)
        stages.append(planes.bending(sheet, "5", "Preload", damaged.properties, moment))
    found = spliced(sheet, replace(damaged, stages=stages), repairs)
    actions = tuple(action for stage in damaged.stages for action in stage.actions)
    as_found = Stage("D", "As found", damaged.permanent, actions if damaged.sound else ())
    found = replace(found, stages=[as_found, *found.stages[len(damaged.stages) :]])
    patches = {work.name: work.patch for work in inside if work.patch}
    left_open = joined(*(spall for name, spall in here.items() if name not in patches))
    if patches and not (shape := without(section.spall, left_open)).is_empty:
        concrete, limits, aging = min(patches.values(), key=lambda patch: float(patch.concrete.f_c))
        filled = replace(found.cross_section, patch=Body("Patch", "patch", shape, concrete))
        found = replace(found, cross_section=filled, patch=PatchHistory(limits, (), aging))
    return _UnderPreload(found, moment)


def _loaded(section: StagedSection, stage: Stage, patch_helps: bool = True) -> StagedSection:
    patch = section.patch
    if patch and patch_helps:
        patch = replace(patch, stages=[*patch.stages, stage])
    return replace(section, stages=[*section.stages, stage], patch=patch)


def _redecked(sheet: Sheet, section: StagedSection, patch_helps: bool) -> StagedSection:
    sheet = sheet.about(Topic.STAGES)
    sheet.section("Stage 8: the new deck, wet")
    sheet.note(f"The {'patched' if patch_helps else 'damaged'} girder carries it alone.")
    wet = planes.bending(sheet, "8", "New deck", section.properties, section.prestressed.dead.deck)
    section = _loaded(section, wet, patch_helps)
    cast = planes.combined(stage.plane for stage in section.stages)
    return replace(
        section, cross_section=replace(section.cross_section, decked=True), deck_cast=cast
    )


def _hardened(sheet: Sheet, section: StagedSection, preload: Term, mark: str) -> StagedSection:
    """The patch and the splices join the section, and stage 7 takes the preload off it."""
    section = replace(section, properties=transformed(sheet, mark, section.cross_section))
    if preload is ABSENT:
        return section
    sheet = sheet.about(Topic.STAGES)
    sheet.section("Stage 7: preload removed")
    return _loaded(
        section, planes.bending(sheet, "7", "Preload removed", section.properties, -preload)
    )
