"""The summary sheet: what a chief engineer needs in order to decide."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from calc.case import Case
from calc.ledger import Heading, Ledger, Row, Sheet, Text, listed, row
from calc.ledger.entries import Caution
from calc.ledger.views import DamageView
from calc.report.chapters.form import what_is_not_rated
from calc.studies.analysis import BridgeResults
from calc.studies.criteria.method import LoadKind
from calc.studies.location.recommendation import LocationResult
from calc.studies.location.study import LocationStudy
from calc.studies.repair.state import State

_MOST_DRAWN = 3
_MOST_FAILED = 10  # so that the summary keeps to one sheet
_MOST_GIRDERS_NAMED = 3
_KEY_WORDS = {"at": "station", "adtt": "ADTT", "fc": "strength", "fci": "strength at transfer"}


def summarize(sheet: Sheet, case: Case, rated: BridgeResults) -> None:
    outcomes, ends = rated.locations, rated.ends
    _bridge_rating(sheet, rated)
    if ends:
        from calc.report.chapters.ends import draw_worst, tabulate_ends

        draw_worst(sheet, ends)
    _draw_damage(sheet, [outcome.study for outcome in outcomes])
    decided = [
        (outcome.study.location, outcome.category, outcome.recommendation) for outcome in outcomes
    ]
    decisions = [
        (Text("{}", at.name), Text("Girder {} at {}", at.girder.line, at.station), *findings)
        for at, *findings in (*decided, *((end.location, None, end.recommendation) for end in ends))
    ]
    if decisions:
        sheet.table("", ["Location", "Where", "Category", "Recommendation"], decisions)
    if case.project.outcome:
        sheet.note("{}", case.project.outcome)
    if outcomes:
        _states(sheet, outcomes)
    if ends:
        tabulate_ends(sheet, ends)


def _bridge_rating(sheet: Sheet, rated: BridgeResults) -> None:
    found = rated.as_found
    girder, inventory = found.loads["inventory"]
    emergency = min(
        (
            worst.rating
            for worst in found.loads.values()
            if worst.rating.load.kind is LoadKind.EMERGENCY
        ),
        key=lambda rating: float(rating.RF),
    )
    sheet.note(
        "{} As found, the HL-93 inventory rating factor is {} ({}; {}, at {}). The least is {} for "
        "the legal trucks, and {} for emergency vehicles ({}). {}",
        _decision(rated), inventory.RF, inventory.governs, girder.name, inventory.worst.station,
        found.legal, emergency.RF, emergency.load.name, what_is_not_rated(girder),
    )  # fmt: skip


def _decision(rated: BridgeResults) -> str:
    found = rated.as_found
    if any(location.damage.deck_is_off for location in rated.engine.bridge.locations):
        return "The bridge stays closed until its deck is cast. Its ratings are those with the new deck."
    if found.must_close:
        return "Close the bridge: it cannot be posted for 3 tons."
    if posted := [
        worst.rating.load.name for worst in found.loads.values() if worst.rating.postings
    ]:
        return f"Post or restrict the bridge for {listed(posted)}, as in the load rating summary."
    bounds = (own.states.get(State.LOWER_BOUND) for own in rated.girders.values())
    if any(load.postings for bound in bounds if bound for load in bound.loads.values()):
        return "No posting is required if the exposed strands are sound."
    return "No posting is required."


def end_summary(sheet: Sheet, case: Case, continuous: bool) -> None:
    ledger = sheet.ledger
    if ledger.checks:
        sheet.section("Failed checks")
    if ledger.checks and not ledger.failed:
        count = len(ledger.checks)
        words = f"None of the {count} checks fails." if count > 1 else "The one check passes."
        sheet.note(
            words + (" The warnings say what the checks leave out." if ledger.warnings else "")
        )
    located = {location.name for location in case.location}
    failed = sorted(ledger.failed, key=lambda check: check.scope not in located)
    shown = failed if len(failed) <= _MOST_FAILED + 2 else failed[:_MOST_FAILED]
    for check in shown:
        sheet.place(check)
    if rest := failed[len(shown) :]:
        scopes = "; ".join(dict.fromkeys(check.scope or "the bridge" for check in rest))
        sheet.note("{} more checks fail, on the sheets for: {}.", len(rest), scopes)
    if ledger.warnings:
        sheet.section("Warnings")
        alike: dict[str, list[Caution]] = {}
        for warning in ledger.warnings:
            alike.setdefault(warning.text.plain(), []).append(warning)
        sheet.items(
            Text("{}{}", _scopes([warning.scope for warning in same]), same[0].text)
            for same in alike.values()
        )
    sheet.section("Assumed inputs")
    _assumed(sheet, case)
    # An end is rated with and without continuity.
    if continuous and not (case.location and all(location.is_end for location in case.location)):
        sheet.note(
            "The spans are taken as continuous (LRFD 5.12.3.3 †). If they are not, run the case "
            "with bridge.continuity = false."
        )


def _scopes(scopes: list[str]) -> str:
    of_girders = [scope for scope in scopes if scope.startswith("Span ")]
    if len(of_girders) > _MOST_GIRDERS_NAMED:
        scopes = ["Several girders", *(scope for scope in scopes if scope not in of_girders)]
    elif len(of_girders) > 1:
        return f"{'; '.join(scopes)}: "
    return f"{listed(scopes)}: " if any(scopes) else ""


def _draw_damage(sheet: Sheet, studies: list[LocationStudy]) -> None:
    struck = [study for study in studies if study.location.damage.is_real]
    worst = sorted(struck, key=lambda study: float(study.found.rating.inventory))[:_MOST_DRAWN]
    if drawn := {
        study.location.name: study.found.section.cross_section for study in struck if study in worst
    }:
        which = (
            "The damage"
            if len(worst) == len(struck)
            else f"The {len(worst)} lowest-rated of {len(struck)} damaged sections"
        )
        sheet.figure(
            lambda: DamageView(tuple((name, section.drawing) for name, section in drawn.items())),
            f"{which}, to scale, looking up-station.",
        )


def _states(sheet: Sheet, outcomes: Sequence[LocationResult]) -> None:
    studies = [outcome.study for outcome in outcomes]
    headings = (
        "", "State", Heading("`M_n`", "kip*ft"), Heading("Capacity", "kip*ft"), "`RF` inventory",
        "`RF` operating", "`RF` legal", "`RF` Service III", Heading("Least `f_III`", "ksi"), "`RF` at peak",
        "Girder, inventory", "Girder, legal",
    )  # fmt: skip
    title = "Positive flexure at the location; then the whole girder's least rating factors."
    title += (
        " A girder without its deck is rated for the wet deck."
        if any(study.location.table.deck_is_off for study in studies)
        else ""
    )
    title += (
        " At peak: inventory, at the point of greatest moment."
        if any(sheet.ledger.find(f"{study.location.name}.damaged.RF_peak") for study in studies)
        else ""
    )
    sheet.table(
        title, headings, [line for outcome in outcomes for line in _rows(sheet.ledger, outcome)]
    )


def _rows(ledger: Ledger, whole: LocationResult) -> Iterator[Row]:
    study = whole.study
    name = study.location.name
    for index, state in enumerate(study.states.values()):
        rating, id = state.rating, f"{name}.{state.state.name}"
        strength = (
            state.strength.M_n,
            rating.capacity,
            rating.inventory,
            rating.operating,
            rating.legal,
        )
        girder, *patch = state.stresses
        service = girder.rating, ledger[f"{id}.f_min_service3"]
        along = whole.rated.states.get(state.state.name) if state.demand.traffic else None
        overall = (along.loads["inventory"].RF, along.legal) if along else (None, None)
        peak = ledger.find(f"{id}.RF_peak")
        yield row(
            Text("{}", "" if index else name),
            state.state.title,
            *strength,
            *service,
            peak,
            *overall,
            strong=state.state.name == "damaged",
        )
        for stresses in patch:
            yield row(
                "",
                "\N{EM SPACE}its patch",
                *[None] * len(strength),
                stresses.rating,
                ledger[f"{id}.patch_f_min_service3"],
                *[None] * 3,
            )


def _assumed(sheet: Sheet, case: Case) -> None:
    ledger = sheet.ledger
    assumed, given = len(ledger.inputs("assumed")), len(ledger.inputs("assumed", "given"))
    defaults = Text("{} more are defaults, listed with the basis.", len(ledger.inputs("default")))
    if not case.project.assumed:
        sheet.note("The case marks none of its {} inputs as assumed. {}", given, defaults)
        return
    sheet.note(
        "{} of the {} inputs are assumed, not taken from plans or measured, and the results "
        "rest on them: {}. {}",
        assumed, given, "; ".join(map(_in_words, case.project.assumed)), defaults,
    )  # fmt: skip


def _in_words(key: str) -> str:
    """`location.G3.damage.spall` is "G3 damage spall", and `deck` is "all deck inputs"."""
    parts = key.removeprefix("location.").split(".")
    words = " ".join(_KEY_WORDS.get(part, part).replace("_", " ") for part in parts)
    return f"all {words} inputs" if len(parts) == 1 else words
