"""The whole calculation: the bridge, every girder's rating, and each location on it."""

from __future__ import annotations

import datetime
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from calc.bridge.bridge import Bridge
from calc.bridge.girder import Girder
from calc.bridge.inputs import fingerprint
from calc.case import Case
from calc.case.model import Nonlinear, Repair
from calc.case.queries import queries
from calc.ledger import Ledger, Sheet, Text, Topic
from calc.ledger.blocks import Photograph, Project
from calc.ledger.entries import Caution, Concern
from calc.ledger.record import record
from calc.studies.closure.restriction import Restriction, restrict
from calc.studies.criteria.lrfr import lrfr
from calc.studies.decision import GirderDecision, TrafficDecision, decide_bridge, decide_girder
from calc.studies.grillage.factors import Grillage
from calc.studies.grillage.model import Grillages
from calc.studies.grillage.shedding import shed_dead_load
from calc.studies.loads.distribution import Formulas
from calc.studies.loads.given import GivenFirst
from calc.studies.location.recommendation import LocationResult, conclude
from calc.studies.location.study import LocationStudy, study_location
from calc.studies.rating.engine import RatingEngine
from calc.studies.rating.girders import EndRatings, RatedGirder, rate_girders
from calc.studies.rating.not_iterated import NotIterated, shear_not_iterated
from calc.studies.rating.whole_bridge import BridgeRating, bridge_rating
from calc.studies.repair.state import State
from calc.studies.section.losses import loss_method, warn_of_method

if TYPE_CHECKING:
    from calc.studies.ends.study import EndStudy


@record
class BridgeResults:
    engine: RatingEngine
    girders: Mapping[Girder, RatedGirder]
    as_found: BridgeRating
    repaired: BridgeRating | None
    locations: Sequence[LocationResult]
    ends: Sequence[EndStudy]
    restriction: Restriction | None
    not_iterated: NotIterated | None  # the lowest shear rating of the spans, as found
    damaged: Sequence[GirderDecision]  # from the lowest rated
    traffic: TrafficDecision


class Analysis(Ledger):
    """A ledger, with the typed results that the report makes its front sheets from."""

    bridge: Bridge
    rated: BridgeResults | None = None  # none for a laboratory's beam


def analyze(case: Case, date: str | None = None) -> Analysis:
    """Calculate a case, dated `date` if the case has no date of its own.

    Raises `SolverError` if a solver finds no answer.
    """
    ledger = begin(case, date)
    if not case.laboratory:
        ledger.rated = _rate(engine_for(ledger.bridge))
    elif case.location[0].is_end:
        from calc.studies.ends.specimen import study_specimen

        study_specimen(ledger.bridge.locations[0])
    else:
        from calc.studies.failure.laboratory import study_beam

        study_beam(ledger.bridge.locations[0])
    return ledger


def begin(case: Case, date: str | None = None) -> Analysis:
    """A new ledger, with the inputs and the bridge in it."""
    ledger = Analysis(_project(case, date), case.project.system)
    ledger.source = case.source
    ledger.photographs = [Photograph(photo.file, photo.caption) for photo in case.photo]
    for query in queries(case):
        text = Text("{}: {}", query.key, query.message)
        ledger.warnings.append(Caution(query.location, text, Concern.INPUT))
    ledger.warnings += [Caution("", Text("{}", note), Concern.INPUT) for note in case.project.notes]
    # A girder whose deck is off gets a new one, whether or not the case says how.
    locations = [
        table.model_copy(update={"repair": Repair.model_construct()})
        if table.deck_is_off and not table.repair
        else table
        for table in case.location
    ]
    if case.laboratory and not (locations[0].is_end or locations[0].nonlinear):
        locations = [locations[0].model_copy(update={"nonlinear": Nonlinear.model_construct()})]
    ledger.bridge = Bridge(ledger, case.model_copy(update={"location": locations}))
    return ledger


def engine_for(bridge: Bridge) -> RatingEngine:
    each = {girder.type: girder for girder in bridge.girders()}.values()
    for girder in each:
        warn_of_method(Sheet.on(bridge.ledger, Topic.MATERIALS), girder)
    is_refined = any(loss_method(girder).is_refined for girder in each)
    method, grillages = lrfr(bridge, is_refined), Grillages(bridge)
    if bridge.given["rating.distribution"].value == "formulas":
        return RatingEngine(bridge, method, GivenFirst(Formulas()), grillages)
    shed_dead_load(grillages)
    return RatingEngine(bridge, method, Grillage(grillages, method), grillages)


def _rate(engine: RatingEngine) -> BridgeResults:
    bridge, ends, by_girder = engine.bridge, [], dict[Girder, list[EndRatings]]()
    for location in (location for location in bridge.locations if location.table.is_end):
        from calc.studies.ends.study import study_end

        ends.append(end := study_end(engine, location))
        last = [*end.results.values()][-1]
        by_girder.setdefault(location.girder, []).append(
            EndRatings(end.as_found.rating, last.rating)
        )
    girders, results = rate_girders(engine, by_girder), []
    for location in (location for location in bridge.locations if not location.table.is_end):
        rated = girders[location.girder]
        results.append(conclude(study := study_location(engine, location, rated.group), rated))
        _on_request(study)

    def whole(prefix: str, title: str, repaired: bool) -> BridgeRating:
        sheet = Sheet.on(bridge.ledger, Topic.RATINGS, prefix, title=title)
        ratings = {
            girder: rated.repaired if repaired else rated.as_found
            for girder, rated in girders.items()
        }
        return bridge_rating(sheet, engine.method.loads, ratings)

    as_found = whole("rating.bridge", "The bridge as found", repaired=False)
    mended = any(rated.repaired is not rated.as_found for rated in girders.values())
    repaired = (
        whole("rating.repaired", "The bridge once repaired", repaired=True) if mended else None
    )
    restriction = restrict(engine, girders)
    not_iterated = shear_not_iterated(
        Sheet.on(bridge.ledger, Topic.CONTROLLING_RATING, "rating.bridge.inventory"),
        dict.fromkeys((rated.group.search, rated.sections) for rated in girders.values()),
    )
    damaged = _decisions(girders, results, ends)
    sheet = Sheet.on(bridge.ledger, Topic.DECISION, "rating.bridge")
    traffic = decide_bridge(sheet, girders.values(), damaged)
    return BridgeResults(
        engine, girders, as_found, repaired, results, ends, restriction, not_iterated, damaged,
        traffic,
    )  # fmt: skip


def _decisions(
    girders: Mapping[Girder, RatedGirder],
    results: Sequence[LocationResult],
    ends: Sequence[EndStudy],
) -> list[GirderDecision]:
    found = []
    for girder, rated in girders.items():
        struck = [own for own in results if own.category and own.study.location.girder is girder]
        at_ends = [end for end in ends if end.location.girder is girder and end.is_damaged]
        if struck or at_ends:
            found.append(decide_girder(rated, struck, at_ends))

    def severity(decision: GirderDecision) -> tuple[float, ...]:
        """Where sound parts control both girders, the damaged sections tell them apart."""
        states = (state for own in decision.results for state in own.study.states.values())
        lowest = min((float(state.rating.inventory) for state in states), default=0.0)
        return round(float(decision.rated.as_found.inventory.RF), 9), lowest

    return sorted(found, key=severity)


def _on_request(study: LocationStudy) -> None:
    """The calculations that a location must ask for."""
    location, table = study.location, study.location.table
    if table.curves:
        from calc.studies.search.sweep import record_sweep

        record_sweep(study)
    if table.repair and table.repair.frp and table.repair.frp.compare:
        from calc.studies.strength.guides.comparison import compare_guides

        repaired = study.states[State.REPAIRED]
        assert repaired.resistance.bonded is not None
        compare_guides(location, repaired.section, repaired.resistance.bonded)
    if table.nonlinear:
        from calc.studies.failure.study import bridge_to_failure

        bridge_to_failure(study)


def _project(case: Case, date: str | None) -> Project:
    project = case.project
    return Project(
        bridge=project.bridge,
        title=project.title,
        owner=project.owner,
        job=project.job,
        by=project.by,
        checked=project.checked,
        date=project.date or date or datetime.date.today().isoformat(),
        revision=project.revision,
        fingerprint=fingerprint(case),
        revision_note=project.revision_note,
    )
