"""The whole calculation, chapter by chapter."""

from __future__ import annotations

import datetime
from itertools import combinations

from calc.case import Case
from calc.case.model import Nonlinear, Repair
from calc.case.queries import queries
from calc.ledger import Ledger, Sheet, Text, size
from calc.ledger.entries import Caution
from calc.ledger.outline import Photograph, Project
from calc.studies.basis import state_basis
from calc.studies.bridge import Bridge, describe_bridge
from calc.studies.findings import conclude
from calc.studies.given import Given, fingerprint
from calc.studies.location import Study, study_as_found, with_repair
from calc.studies.summary import begin_summary, end_summary, summarise
from calc.studies.whole.basis import Basis, rating_basis
from calc.studies.whole.form import Filed, fill_in, not_rated
from calc.studies.whole.restriction import restrict
from calc.studies.whole.study import Whole, rate_whole_girder


def analyze(case: Case, date: str | None = None) -> Ledger:
    """Calculate a case, dated `date` if the case has no date of its own.

    Raises `SolverError` if a solver finds no answer.
    """
    bridge = begin(case, date)
    ledger = bridge.given.ledger
    ledger.warnings[:0] = [
        Caution(query.location, Text("{}: {}", query.key, query.message)) for query in queries(case)
    ]
    if case.laboratory:
        _test(bridge)
    else:
        _rate(bridge)
    end_summary(ledger, case)
    return ledger


def _test(bridge: Bridge) -> None:
    ledger, (location,) = bridge.given.ledger, bridge.case.location
    if location.is_end:
        from calc.studies.ends.findings import summarise_specimen
        from calc.studies.ends.specimen import study_specimen

        predictions = study_specimen(bridge, location)
        summarise_specimen(begin_summary(ledger), predictions)
    else:
        from calc.studies.laboratory import study_beam

        study_beam(bridge, location)
    state_basis(ledger, bridge.case)


def _on_request(whole: Whole) -> None:
    """The chapters that a location must ask for."""
    study, location = whole.study, whole.study.site.location
    if location.curves:
        from calc.studies.sweep import sweep_chapter

        sweep_chapter(study)
    if location.repair and location.repair.frp and location.repair.frp.compare:
        from calc.studies.guides.comparison import compare_guides

        repaired = study.states["repaired"]
        assert repaired.resistance.bonded is not None
        compare_guides(repaired.condition, repaired.resistance.bonded)
    if location.nonlinear:
        from calc.studies.nonlinear.chapter import bridge_to_failure

        bridge_to_failure(whole)


def _rate(bridge: Bridge) -> None:
    ledger, case = bridge.given.ledger, bridge.case
    basis, outcomes, ends, filed = basis_of(bridge), [], [], []
    for location in case.location:
        if location.is_end:
            from calc.studies.ends.findings import recommend
            from calc.studies.ends.study import study_end

            end = study_end(basis, location)
            ends.append((end, recommend(end)))
            ratings = {name: one.rating for name, one in end.results.items()}
            filed.append(Filed(end.site, ratings, end.as_found.rating))
            continue
        study = study_as_found(ledger, bridge, location)
        if location.repair:
            study = with_repair(study, study.site)
        outcomes.append(conclude(whole := rate_whole_girder(basis, study)))
        filed.append(Filed(study.site, whole.ratings, whole.as_found))
        _on_request(whole)
    restriction = restrict(basis, [one.whole for one in outcomes])
    fill_in(Sheet(ledger, ledger.ratings), basis, filed, restriction)
    state_basis(ledger, case)
    _warn_of_neighbours(Sheet(ledger, ledger.basis), [one.study for one in outcomes])
    summarise(begin_summary(ledger), case, outcomes, ends, not_rated(basis))


def basis_of(bridge: Bridge) -> Basis:
    ledger = bridge.given.ledger
    return rating_basis(Sheet(ledger, ledger.chapters[0], "rating"), bridge)


def begin(case: Case, date: str | None = None) -> Bridge:
    """A new ledger, with the inputs and the bridge in it."""
    ledger = Ledger(_project(case, date), case.project.system)
    ledger.source = case.source
    ledger.photographs = [Photograph(one.file, one.caption) for one in case.photo]
    # A girder whose deck is off gets a new one, whether or not the case says how.
    locations = [
        one.model_copy(update={"repair": Repair.model_construct()})
        if one.deck_is_off and not one.repair
        else one
        for one in case.location
    ]
    if case.laboratory and not (locations[0].is_end or locations[0].nonlinear):
        locations = [locations[0].model_copy(update={"nonlinear": Nonlinear.model_construct()})]
    case = case.model_copy(update={"location": locations})
    return describe_bridge(ledger, case, Given.recorded(ledger, case, assumed=case.project.assumed))


def _warn_of_neighbours(sheet: Sheet, studies: list[Study]) -> None:
    """A wound reaches as far as its strands take to redevelop, but not past a bearing."""
    for one, other in combinations(studies, 2):
        first, second = one.site.location, other.site.location
        if first.girder != second.girder or one.site.span != other.site.span:
            continue
        reach = max(float(tendon.l_d) for tendon in one.found.condition.sound)
        reach += (float(one.site.spall_length) + float(other.site.spall_length)) / 2
        apart = abs(first.at - second.at)
        if (first.damage or second.damage) and apart < reach:
            sheet.warn(
                Text(
                    "{} and {} are {} apart on one girder, and damage reaches {} along it. They "
                    "may interact, but each is analysed on its own.",
                    first.name, second.name, size(apart, "ft"), size(reach, "ft"),
                )
            )  # fmt: skip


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
