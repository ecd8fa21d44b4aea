"""What to do about a location: its category, and its girder's ratings and checks in a few sentences."""

from __future__ import annotations

from collections.abc import Sequence

from calc.codes.sources import MBE, WISDOT
from calc.ledger import ABSENT, Check, Entry, Sheet, Text, Topic, listed
from calc.ledger.entries import holds
from calc.ledger.record import record
from calc.ledger.text import size, uncapitalized
from calc.studies.location.advice import ACTIONS, advise
from calc.studies.location.category import categorize
from calc.studies.location.study import LocationStudy
from calc.studies.rating.detailing import not_rated
from calc.studies.rating.girders import RatedGirder
from calc.studies.repair.state import State

_MOST_CHECKS_NAMED = 2


@record
class LocationResult:
    study: LocationStudy
    rated: RatedGirder
    category: Entry | None
    recommendation: Entry
    advice: str  # for its category
    repair_verdict: Text | None
    why_lower: str  # if the girder rates lower once it is repaired


def conclude(study: LocationStudy, rated: RatedGirder) -> LocationResult:
    location = study.location
    category = categorize(study) if location.damage.is_real else None
    advice = ACTIONS[location.given["damage.kind"].value][category.value] if category else ""
    verdict = _repair_verdict(study) if location.table.repair else None
    why_lower = _why_repair_rates_lower(study, rated) if verdict else ""
    said = [f"For its category: {uncapitalized(advice)}"] if advice else []
    said += [verdict.plain(), why_lower] if verdict else []
    sheet = location.sheet(Topic.RECOMMENDATION)
    sheet.section("Recommendation", supporting=True)
    recommendation = _recommend(sheet, study, rated, category, said)
    if category:
        advise(sheet, location.given["damage.kind"].value, category.value)
    return LocationResult(study, rated, category, recommendation, advice, verdict, why_lower)


def girder_checks(study: LocationStudy, state: State) -> list[Check]:
    """Those of its whole girder in one state, which are under the name of the girder's first location."""
    ledger, girder = study.engine.bridge.ledger, study.location.girder
    girders = study.group.states if study.group and state is State.UNDAMAGED else [girder]
    first = next(location for owner in girders for location in study.engine.locations_on(owner))
    return [
        check
        for id, check in ledger.checks.items()
        if id.startswith(f"{first.name}.rating.{state}.")
    ]


def _recommend(
    sheet: Sheet,
    study: LocationStudy,
    rated: RatedGirder,
    category: Entry | None,
    of_repair: Sequence[str],
) -> Entry:
    found, location = study.found, study.location
    words = [_traffic(rated) if found.demand.traffic else _wet_deck(found.rating.inventory)]
    along = girder_checks(study, rated.found_state) if found.demand.traffic else []
    if others := [
        at.name
        for at in study.engine.locations_on(location.girder)
        if at is not location and at.damage.is_real
    ]:
        words.append(f"That is with the damage at {listed(others)} too.")
    if fails := failing([*study.checks(found.state.name), *along]):
        words.append(f"It fails {fails}.")
    if (governs := sheet.found("damaged.governs")) and governs.value != "the wound":
        words.append("The point of greatest moment rates lower than the damaged section.")
    words += filter(None, of_repair)
    factor, basis = rated.as_found.legal, "girder's least rating for legal loads"
    if not found.demand.traffic:
        factor, basis = found.rating.inventory, "construction rating"
    rule = Text(
        f"From the {basis}, {{}}, the checks{' and the category' if category else ''}.", factor
    )
    evidence = [
        *filter(None, [category]),
        *(state.rating.inventory for state in study.states.values()),
    ]
    cite = WISDOT.article("9") if category else MBE.article("6A.4.4")
    return sheet.finding("recommendation", "Recommendation", " ".join(words), rule, cite, *evidence)


def _repair_verdict(study: LocationStudy) -> Text:
    work = study.engine.work(study.location)
    if fails := failing([*study.repair_checks, *girder_checks(study, State.REPAIRED)]):
        return Text("The proposed repair fails {}: it must be revised.{}", fails, _shrinkage(study))
    warnings = study.engine.bridge.ledger.warnings
    but = ", but see its warnings" * any(own.scope == study.location.name for own in warnings)
    said = [Text("The proposed repair meets its checks{}.", but)]
    repaired = study.states[State.REPAIRED]
    stresses = sorted(repaired.service.found, key=lambda own: -own.greatest_tension)
    if cracked := [own for own in stresses if own.greatest_tension > float(own.limits.f_r)]:
        said = [
            Text(
                "The proposed repair meets its checks, but the {} cracks under the full live load: "
                "{} of tension exceeds `f_r` = {}.",
                cracked[0].body.material,
                size(cracked[0].greatest_tension, "ksi"),
                cracked[0].limits.f_r,
            )
        ]
    needed = [Text("a preload of {}", work.preload.credited)] if work.preload else []
    needed += [
        Text(words) for words, has in (("splices", work.splices), ("FRP", work.laminate)) if has
    ]
    if needed:
        said.append(Text(f"It relies on {listed(['{}'] * len(needed))}.", *needed))
    return Text(" ".join(["{}"] * len(said)) + "{}", *said, _shrinkage(study))


def _shrinkage(study: LocationStudy) -> Text | str:
    """The limit for the specification, unless the case's own figure meets it."""
    limits = study.shrinkage
    if not limits or (
        limits.aging.shrinkage is not ABSENT
        and float(limits.aging.shrinkage) < float(limits.loaded)
    ):
        return ""
    return Text(" {}", limits.in_words)


def _why_repair_rates_lower(study: LocationStudy, rated: RatedGirder) -> str:
    before, after = rated.as_found.inventory, rated.repaired.inventory
    if not study.found.demand.traffic or float(after.RF) > float(before.RF) - 0.005:
        return ""
    girder, patch = map(study.states[State.REPAIRED].service.worst, ("girder", "patch"))
    if girder and patch and patch.spare < girder.spare and after.worst.limit.key == "service":
        if study.states[State.REPAIRED].section.aged:
            return "The rating falls because the patch is rated too, after it has shrunk and crept."
        return "The rating falls because the patch is rated too, and the strands do not precompress it."
    return f"The rating falls because the repair lowers the capacity in {after.worst.limit.label}."


def failing(checks: Sequence[Check]) -> str:
    titles = [f"“{uncapitalized(check.title)}”" for check in checks if not check.ok]
    return listed(titles) if len(titles) <= _MOST_CHECKS_NAMED else f"{len(titles)} checks"


def _traffic(rated: RatedGirder) -> str:
    legal = float(rated.as_found.legal)
    if legal <= 0:
        return "Close the bridge, and shore the girder: it does not carry its factored dead load."
    if rated.as_found.must_close:
        return "Close the bridge: as found, the girder's posting would be under 3 tons."
    if not holds(legal, ">=", 1):
        return "Restrict traffic: as found, the girder does not carry the legal trucks."
    words = "As found, the girder carries the legal trucks"
    if not_rated(rated.girder):
        words += " in the limit states that are rated"
    if (lower := rated.states.get(State.LOWER_BOUND)) and not holds(float(lower.legal), ">=", 1):
        return f"{words}, if its exposed strands are sound. Protect them."
    return f"{words}."


def _wet_deck(RF: Entry) -> str:
    if holds(float(RF), ">=", 1):
        return "As found, the girder has the strength for the wet deck, if it is braced."
    return "Do not cast the deck on the girder as found: it lacks the strength."
