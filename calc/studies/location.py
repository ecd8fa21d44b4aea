"""One location, from its loads to its repair."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from calc.case import layout
from calc.case.model import Location
from calc.codes import plane_sections
from calc.ledger import ABSENT, Check, Ledger, Sheet, Term, Text
from calc.ledger.record import record
from calc.studies.bridge import Bridge
from calc.studies.damage import damaged_state, exposed_strands_lost
from calc.studies.linearised import compare_with_report
from calc.studies.loads import Demand, moments
from calc.studies.movement import movement
from calc.studies.peak import Peak, greatest_moment, rate_at_peak
from calc.studies.prestress import prestress_girder
from calc.studies.repair import repaired_states
from calc.studies.site import Site, locate
from calc.studies.spall_end import rate_worst_of_spall
from calc.studies.state import State
from calc.studies.undamaged import undamaged_state


@record
class Study:
    site: Site
    demand: Demand  # of traffic
    states: dict[str, State]
    peak: Peak | None = None
    found_checks: Sequence[Check] = ()
    sweep: Term = ABSENT

    @property
    def found(self) -> State:
        return self.states.get("damaged") or self.states["undamaged"]

    def checks(self, *states: str) -> list[Check]:
        prefixes = tuple(f"{self.site.location.name}.{state}." for state in states)
        return [
            one for one in self.site.given.ledger.checks.values() if one.id.startswith(prefixes)
        ]


def study_as_found(ledger: Ledger, bridge: Bridge, location: Location) -> Study:
    sheet = Sheet.chapter(ledger, "Loads", f"{location.name}.loads", scope=location.name)
    sheet.section("Place on the bridge")
    site = locate(sheet, bridge, location)
    demand = moments(sheet, site)
    before = undamaged_state(prestress_girder(site, demand.dead), demand)
    if location.damage is None:
        return Study(site, demand, {before.name: before})

    sheet = damage_chapter(site)
    damaged = damaged_state(sheet, site, before)
    _warn_if_short(sheet, damaged)
    if damaged.condition.stages[-1].plane.k_y is not ABSENT:
        compare_with_report(sheet.under("linearised"), before, damaged)
    sweep = movement(sheet.under("movement"), damaged) if location.deck_is_off else ABSENT
    what_if = exposed_strands_lost(before, damaged)
    peak = None
    if location.deck_is_off:
        rate_worst_of_spall(sheet, damaged)
        _warn_if_phi_rises(sheet, before)
    else:
        peak = greatest_moment(site, before, damaged)
        rate_at_peak(sheet, peak, damaged)
    _warn_of_corrosion(sheet, site)
    study = Study(
        site,
        demand,
        {one.name: one for one in (before, damaged, what_if) if one},
        peak,
        sweep=sweep,
    )
    return replace(study, found_checks=study.checks("damaged"))


def damage_chapter(site: Site) -> Sheet:
    return site.chapter("The damaged girder" + ", bare" * site.location.deck_is_off, "damaged")


def with_repair(study: Study, site: Site) -> Study:
    """The study with the repair of `site`, which is its own or a trial's."""
    states = repaired_states(site, study.found, study.demand)
    ledger = site.given.ledger
    for state, chapter in zip(states, ledger.chapters[-len(states) :], strict=True):
        sheet = Sheet(ledger, chapter, f"{site.location.name}.{state.name}")
        if study.peak:
            rate_at_peak(sheet, study.peak, state)
        elif site.location.deck_is_off:
            rate_worst_of_spall(sheet, state)
    return replace(study, site=site, states=study.states | {one.name: one for one in states})


def repair_checks(study: Study) -> list[Check]:
    """What a repair must pass. A patch cast with the deck leaves the wet deck to the damaged girder."""
    checks = study.checks("patched", "repaired")
    if study.site.location.deck_is_off and "patched" not in study.states:
        return [*study.found_checks, *checks]
    return checks


def _warn_if_short(sheet: Sheet, damaged: State) -> None:
    makeup = damaged.condition.makeup
    length = makeup.site.spall_length
    if length is ABSENT:
        return
    sheet.section("Whether plane sections hold")
    rule, words = plane_sections.one_sided, plane_sections.ONE_SIDED
    if (
        makeup.site.location.deck_is_off
        or layout.section_type(makeup.site.bridge.case).form != "I girder"
    ):
        words = plane_sections.NOT_MODELLED
    if damaged.condition.section.I_xy is ABSENT:
        rule, words = plane_sections.symmetric, plane_sections.SYMMETRIC
    least = sheet.add("l_plane", rule(makeup.site.bridge.gross.depth))
    if float(length) < float(least):
        (girder,) = damaged.stresses
        spare = min(float(one.service3) for one in girder.fibres) - float(girder.limits.tension)
        words += " That could fail the check." * (
            words == plane_sections.ONE_SIDED and 0 <= spare < plane_sections.MOST_MISSED
        )
        sheet.warn(Text(words, length, least))


def _warn_if_phi_rises(sheet: Sheet, before: State) -> None:
    name = before.condition.makeup.site.location.name
    sound, damaged = (sheet.ledger[f"{name}.{one}.phi"] for one in (before.name, "damaged"))
    if float(damaged) > float(sound) + 0.005:
        words = (
            "The damage raises `φ` from {} to {}, because the tilted axis strains one corner strand "
            "more. That follows LRFD, but the girder is no more ductile: consider the lesser."
        )
        sheet.warn(Text(words, sound, damaged))


def _warn_of_corrosion(sheet: Sheet, site: Site) -> None:
    damage = site.location.damage
    if damage and any(one.area_loss for one in damage.weakened):
        words = (
            "If rust weakened the strands, hidden ones may be rusting too, and may break early. "
            "Stop it before any patch or FRP. The case takes `φ_c` = {} and {} exposure."
        )
        sheet.warn(Text(words, site.bridge.factors.condition, site.bridge.given["bridge.exposure"]))
