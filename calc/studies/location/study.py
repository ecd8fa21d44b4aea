"""One location, from its loads to its repair."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from calc.bridge.damage import Location
from calc.bridge.strands import write_places
from calc.codes.mbe import rating
from calc.ledger import ABSENT, Check, Sheet, Term, Text, Topic
from calc.ledger.entries import Concern
from calc.ledger.record import record
from calc.studies.location.along import quick_search, rate_along, rate_spall_without_deck
from calc.studies.location.assessment import Assessment, SolidUse, assess
from calc.studies.location.demand import Demand, under_traffic, under_wet_deck
from calc.studies.location.linearized import compare_with_report
from calc.studies.location.movement import camber_change, movement
from calc.studies.location.patch_life import ShrinkageLimits, patch_over_time
from calc.studies.location.repair_checks import check_work
from calc.studies.rating.engine import GirderGroup, RatingEngine
from calc.studies.repair.state import GirderState, Staging, State
from calc.studies.section.station import GirderStation
from calc.studies.solid.departures import has_solid, solids_of


@record
class LocationStudy:
    engine: RatingEngine
    location: Location
    staging: Staging
    demand: Demand  # of traffic
    demand_as_found: Demand  # which is the wet deck, if its deck is off
    states: Mapping[State, Assessment]
    group: GirderGroup | None  # its girder's search, if the whole bridge has been rated
    solid: SolidUse = SolidUse.QUICK
    sweep: Term = ABSENT
    shrinkage: ShrinkageLimits | None = None  # of its patch

    @property
    def found(self) -> Assessment:
        return self.states.get(State.DAMAGED) or self.states[State.UNDAMAGED]

    @property
    def solid_model(self) -> str:
        """Whether its stresses are from one, or why not. Empty if nothing is lost here."""
        damage = self.location.damage
        if not has_solid(damage):
            return "no length" if damage.severed or not damage.spall.is_empty else ""
        if not self.location.girder.inputs["rating.solid_model"].value:
            return "off"
        failures = (
            failed for own in self.states.values() for failed, _ in own.service.solids.failures
        )
        return "failed" if any(failed.name == damage.name for failed in failures) else "used"

    def checks(self, *states: State) -> list[Check]:
        """Of the ledger that the states were written in, which for a trial is its own."""
        name, ledgers = (
            self.location.name,
            (self.engine.bridge.ledger, self.location.given.ledger),
        )
        prefixes = tuple(f"{name}.{state}." for state in states)
        every = {id: check for ledger in ledgers for id, check in ledger.checks.items()}
        return [check for id, check in every.items() if id.startswith(prefixes)]

    @property
    def repair_checks(self) -> list[Check]:
        """A patch that is cast with the deck leaves the wet deck to the damaged girder."""
        with_deck = self.location.damage.deck_is_off and State.PATCHED not in self.states
        return self.checks(*([State.DAMAGED] if with_deck else []), State.PATCHED, State.REPAIRED)

    def sheet(self, state: GirderState, topic: Topic = Topic.STAGES) -> Sheet:
        return self.location.sheet(topic, state.name, state.title)

    def with_state(self, state: GirderState) -> LocationStudy:
        sheet = self.sheet(state)
        demand = self.demand_as_found if state.noncomposite else self.demand
        found = assess(sheet, state, self.staging.section(sheet, state), demand, self.solid)
        if state.damages:
            _warn_if_no_solid(self, state)
        return replace(self, states={**self.states, state.name: found})

    def ask_along(self, state: State) -> None:
        """The rest of the spall, and the point of greatest moment."""
        found, location = self.states[state], self.location
        sheet = self.sheet(found.state, Topic.FLEXURE)
        if found.state.noncomposite:
            rate_spall_without_deck(sheet, location, found)
        elif self.group:
            rate_along(
                sheet,
                self.engine,
                location,
                found,
                self.group.search,
                self.group.states[location.girder][state],
            )
        else:
            search = quick_search(self.engine, location, found.state)
            rate_along(sheet, self.engine, location, found, search, search.states[0])


def study_location(
    engine: RatingEngine, location: Location, group: GirderGroup | None = None, along: bool = True
) -> LocationStudy:
    """Without `along`, only its own section is rated, and by plane sections alone."""
    solid = SolidUse.PROVED if along else SolidUse.NONE
    study = with_damage(
        replace(undamaged_study(engine, location, group), solid=solid), in_full=True
    )
    if along and location.damage.is_real:
        study.ask_along(State.DAMAGED)
    study = with_repair(study, along)
    if along and location.table.repair and (repaired := study.states.get(State.REPAIRED)):
        return replace(study, shrinkage=patch_over_time(study.sheet(repaired.state), repaired))
    return study


def undamaged_study(
    engine: RatingEngine, location: Location, group: GirderGroup | None = None
) -> LocationStudy:
    girder, deck_is_off = location.girder, location.damage.deck_is_off
    demand = as_found = under_traffic(location, engine.traffic(girder))
    if deck_is_off:
        as_found = under_wet_deck(
            location.sheet(Topic.DEAD_LOAD_EFFECTS, "undamaged.construction"), location, demand
        )
    staging = Staging(location.sheet(Topic.STAGES), GirderStation(girder, location.x), demand.dead)
    study = LocationStudy(engine, location, staging, demand, as_found, {}, group)
    return study.with_state(GirderState(girder, noncomposite=deck_is_off))


def trial_of(
    study: LocationStudy, location: Location, solid: SolidUse = SolidUse.QUICK
) -> LocationStudy:
    """With another damage or repair, whose steps go on its own scratch ledger."""
    return replace(
        study, location=location, staging=study.staging.branch(), group=None, solid=solid
    )


def _girder_states(study: LocationStudy) -> dict[State, GirderState]:
    location, engine = study.location, study.engine
    is_trial = location not in engine.locations_on(location.girder)
    return engine.states(location.girder, location if is_trial else None)


def with_damage(study: LocationStudy, in_full: bool = False) -> LocationStudy:
    """As found. `in_full`, with the lower bound, the cross-checks and the warnings too."""
    location, damage = study.location, study.location.damage
    others = (
        at.damage for at in study.engine.locations_on(location.girder) if at.name != location.name
    )
    every = tuple(found for found in (damage, *others) if found.is_real)
    state = GirderState(location.girder, State.DAMAGED, every, noncomposite=True)
    worse = replace(
        state, name=State.LOWER_BOUND, damages=tuple(found.with_exposed_lost() for found in every)
    )
    if not damage.deck_is_off:
        states = _girder_states(study)
        if State.DAMAGED not in states:
            return study
        state, worse = states[State.DAMAGED], states.get(State.LOWER_BOUND, worse)
    if not (nearby := state.at(float(location.x)).damage):
        return study
    study = study.with_state(state)
    if not in_full:
        return study
    if any(near.exposed and (damage.deck_is_off or not near.deck_is_off) for near, _ in nearby):
        study.sheet(worse, Topic.FLEXURE).note(
            "Exposed strands corrode, and may have been nicked. As a lower bound, they are taken as severed "
            "too. This is not the girder as found, so it carries no checks."
        )
        study = study.with_state(worse)
    return _described(study) if damage.is_real else study


def describe_damage(location: Location) -> Sheet:
    sheet, damage = location.sheet(Topic.DAMAGE, "damaged"), location.damage
    sheet.section("The damage")
    if (table := location.table.damage) and table.spall and not table.spall.polygons:
        sheet.note(
            "The spall is taken as the whole rectangle that its size allows, in from the edge."
        )
    sheet.note(
        "Severed strands: {}. Exposed but not severed: {}. A strand is exposed where "
        "the spall reaches its surface.",
        *("; ".join(write_places(places)) or "none" for places in (damage.severed, damage.exposed)),
    )
    return sheet


def _described(study: LocationStudy) -> LocationStudy:
    location, damage, found = study.location, study.location.damage, study.found
    sheet, sound, table = (
        describe_damage(location),
        study.states[State.UNDAMAGED],
        location.table.damage,
    )
    if table and any(strands.area_loss for strands in table.weakened):
        words = (
            "If rust weakened the strands, hidden ones may be rusting too, and may break early. "
            "Stop it before any patch or FRP. The case takes `φ_c` = {} and {} exposure."
        )
        sheet.warn(
            Text(words, study.engine.method.condition, location.girder.inputs["bridge.exposure"])
        )
    if found.section.stages[-1].mark == "4" and found.section.stages[-1].plane.k_y is not ABSENT:
        compare_with_report(
            study.sheet(found.state, Topic.CROSS_CHECKS).under("linearized"), sound, found
        )
    flexure = study.sheet(found.state, Topic.FLEXURE)
    if not damage.deck_is_off:
        camber_change(sheet, location, sound, found)
        title = "The struck girder under dead load alone"
        replace(flexure, prefix=f"{location.name}.rating").check(
            "dead_load",
            title,
            found.demand.factored_dead,
            "<=",
            found.rating.capacity,
            rating.GENERAL,
        )
        return study
    before, after = (
        sheet.ledger[f"{location.name}.{state}.phi"] for state in (State.UNDAMAGED, State.DAMAGED)
    )
    if float(after) > float(before) + 0.005:
        words = (
            "The damage raises `φ` from {} to {}, because the tilted axis strains one corner strand "
            "more. That follows LRFD, but the girder is no more ductile: consider the lesser."
        )
        flexure.warn(Text(words, before, after))
    return replace(study, sweep=movement(sheet.under("movement"), location, found))


def with_repair(study: LocationStudy, along: bool = True) -> LocationStudy:
    """Its own repair, and any other that reaches it."""
    location, damaged = study.location, study.found
    state = _girder_states(study).get(State.REPAIRED)
    if state is None or not state.at(float(location.x)).repairs:
        return study
    work, added = state.repair_of(location.damage), [state]
    if work and work.before_deck and location.damage.deck_is_off:
        added.insert(0, replace(state, name=State.PATCHED, noncomposite=True))
    for next_state in added:
        study = study.with_state(next_state)
    if work:
        first = study.states[added[0].name]
        check_work(location.sheet(Topic.REPAIR, first.state.name), work, damaged, first.section)
    if along and location.damage.is_real:
        for next_state in added:
            study.ask_along(next_state.name)
    return study


def _warn_if_no_solid(study: LocationStudy, state: GirderState) -> None:
    damage, sheet = study.location.damage, study.sheet(state, Topic.STRESSES)
    if study.solid is SolidUse.NONE or not has_solid(damage):
        return
    then = "so its service stresses and ratings rest on plane sections alone, which can be unsafe at a spall."
    reasons = [why for failed, why in solids_of(state).failures if failed.name == damage.name]
    if not study.location.girder.inputs["rating.solid_model"].value:
        sheet.warn(Text(f"The solid model is turned off, {then}"), Concern.MAY_FAIL_A_CHECK)
    elif reasons:
        sheet.warn(
            Text(f"The solid model FAILED ({{}}), {then}", reasons[0]), Concern.MAY_FAIL_A_CHECK
        )
