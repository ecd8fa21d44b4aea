"""A laboratory's beam in flexure: its stages as for a bridge, and then its loads to failure."""

from __future__ import annotations

from dataclasses import replace

from calc.bridge.damage import Location
from calc.codes import arithmetic, nonlinear
from calc.ledger import Entry, Heading, Sheet, Term, Text, Topic
from calc.studies.failure.sections import LoadedState
from calc.studies.failure.study import ToFailure, draw, results_sheet, tabulate, to_failure
from calc.studies.location.assessment import check_strand_stress
from calc.studies.location.study import describe_damage
from calc.studies.repair.repair import repair_work
from calc.studies.repair.state import GirderState, Staging, State
from calc.studies.strength.guides.comparison import Compared, compare_guides
from calc.studies.strength.resistance import positive_resistance


def study_beam(location: Location) -> None:
    sheet, girder = location.sheet(Topic.DEAD_LOAD_EFFECTS, "loads"), location.girder
    staging = Staging.at(sheet, girder, location.x)
    staging.sheet = location.sheet(Topic.STAGES)
    w = sheet.add(
        "w",
        arithmetic.sum_of(*(load.weight for load in girder.dead_loads)),
        "w_P",
        "Permanent load",
    )
    M_P = sheet.add("M_P", arithmetic.same_as(staging.dead.DC), "M_P", "Permanent moment")
    states, compared = [], {}
    for state in _states(location):
        own = location.sheet(Topic.STAGES, state.name, state.title)
        states.append(LoadedState(state, section := staging.section(own, state), w))
        if state.name is State.UNDAMAGED:
            check_strand_stress(own.under("steel"), section)
        found = positive_resistance(own := own.about(Topic.FLEXURE), section)
        if found.with_frp and found.bonded and found.with_frp.strength.view:
            own.figure(
                found.with_frp.strength.view,
                "Strain, stress and force at nominal strength, with the FRP.",
            )
            if found.bonded.laminate.given["compare"].value:
                compared = {**compare_guides(location, section, found.bonded)}
    failed = to_failure(location, states)
    _against_cambers(results_sheet(location), location, failed)
    summary = replace(location.sheet(Topic.TEST_RESULTS), prefix=f"{location.name}.test")
    draw(summary, failed)
    tabulate(summary, failed)
    _against_tests(summary, results_sheet(location), location, failed)
    _against_published(summary, location, failed, compared, M_P)


def _states(location: Location) -> list[GirderState]:
    girder, damages = location.girder, (location.damage,)
    states = [GirderState(girder)]
    if location.damage.is_real:
        describe_damage(location)
        states.append(GirderState(girder, State.DAMAGED, damages))
    if location.table.repair:
        states.append(GirderState(girder, State.REPAIRED, damages, (repair_work(location),)))
    return states


def _against_tests(sheet: Sheet, results: Sheet, location: Location, found: ToFailure) -> None:
    given, rows = location.girder.inputs.under("laboratory"), []
    as_found = "damaged" if location.damage.is_real else "undamaged"
    for key, state in (("tested", as_found), ("retested", "repaired")):
        if given.has(key) and (load := found.spans[state].load) and float(load) > 0:
            ratio = sheet.cell(
                f"{state}.ratio",
                arithmetic.ratio(given[key], load),
                "P_t/P_u",
                "Test / predicted",
            )
            seen = given[f"{key}_mode"] if given.has(f"{key}_mode") else None
            if seen and seen.value.casefold() != found.spans[state].mode.value.casefold():
                results.warn(
                    Text(
                        "The predicted failure mode of the {} beam differs from the observed "
                        "one, so any agreement between the loads is partly by chance.",
                        state,
                    )
                )
            rows.append((state.capitalize(), load, given[key], seen, ratio))
    if rows:
        headings = (
            "",
            Heading("Predicted", "kip"),
            Heading("Tested", "kip"),
            "Observed",
            "Test / predicted",
        )
        title = "Comparison with the test"
        if location.girder.inputs.assumed:
            title += ". Some inputs are assumed, so this is not a validation"
        sheet.table(title, headings, rows, worked=False)


def _against_published(
    sheet: Sheet, location: Location, found: ToFailure, compared: Compared, M_P: Entry
) -> None:
    given, laboratory = (
        location.girder.inputs.under("laboratory"),
        location.girder.type.case.laboratory,
    )
    assert laboratory is not None
    published = {
        published.by: given[f"published.{n}.load"]
        for n, published in enumerate(laboratory.published, 1)
    }
    rows: list[tuple[str | Term | None, ...]] = []
    for number, (name, (nominal, design)) in enumerate(compared.items(), 1):
        loads = (
            sheet.cell(
                f"guide_{number}.{level}",
                nonlinear.load_at(strength.M, M_P, found.loading.m),
                f"P_{level[0]}{number}",
                f"Load at the {level} strength of {name}",
            )
            for level, strength in (("nominal", nominal), ("design", design))
        )
        rows.append((name, *loads, nominal.mode, published.pop(name, None)))
    last = [*found.spans.values()][-1]
    if rows or published:
        rows.append(("Nonlinear", last.load, None, last.mode, published.pop("nonlinear", None)))
        rows += [(name, None, None, None, load) for name, load in published.items()]
        headings = ("", "Nominal", "Design", Heading("Nominal mode"), "Published")
        sheet.table(
            "Total load at failure by each method. The nominal values include no factors, not "
            "even ACI's `ψ_f`",
            headings,
            rows,
            unit="kip",
        )


def _against_cambers(sheet: Sheet, location: Location, found: ToFailure) -> None:
    given = location.girder.inputs.under("laboratory")
    cambers = [
        (words, ours, given[key])
        for key, words, ours in zip(
            ("camber", "loaded_camber"),
            ("Prestress alone", "With self-weight"),
            found.cambers,
            strict=False,
        )
        if given.has(key)
    ]
    if cambers:
        sheet.section("Comparison with the published cambers")
        sheet.table(
            "Camber at transfer, upward", ("", "Calculated", "Published"), cambers, unit="in"
        )
