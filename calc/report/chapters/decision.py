"""The decision in sentences: what to do, what controls, and what that rests on."""

from __future__ import annotations

from collections.abc import Iterator

from calc.bridge.damage import Location
from calc.bridge.girder import Girder
from calc.ledger import Number, Text, listed
from calc.ledger.entries import Caution, Concern
from calc.ledger.text import Reported, capitalized
from calc.report.chapters.contents import Contents, state_of
from calc.report.chapters.verdicts import merged
from calc.studies.analysis import BridgeResults
from calc.studies.criteria.method import LoadKind
from calc.studies.decision import (
    GirderDecision,
    Remedy,
    TrafficDecision,
    lowest_legal,
    traffic_decision,
)
from calc.studies.rating.detailing import not_rated
from calc.studies.rating.girders import RatedGirder
from calc.studies.rating.governing import GirderRating, LoadRating
from calc.studies.rating.limit_states import LIMIT_STATES
from calc.studies.rating.limit_states.fatigue import FATIGUE
from calc.studies.rating.limit_states.service_i import SERVICE_I
from calc.studies.repair.state import State

_KEY_WORDS = {"at": "station", "adtt": "ADTT", "fc": "strength", "fci": "strength at transfer"}
_MOST_LOADS_NAMED = 4
_MOST_KEYS_NAMED = 16
_THEN = {
    TrafficDecision.OPEN: "which would not itself need a posting",
    TrafficDecision.RESTRICT: "and traffic must be restricted",
    TrafficDecision.CLOSE: "and the bridge must be closed",
}


def what_is_not_rated(*girders: Girder) -> str:
    """A sentence, or nothing."""
    if not (missing := not_rated(*girders)):
        return ""
    names = [limit.label for limit in LIMIT_STATES if limit.key in missing]
    if "shear" not in missing:
        names.append("shear wherever the moment is negative")
    keys = listed([*dict.fromkeys(missing.values())], "or")
    some = "" if all(not_rated(girder) == missing for girder in girders) else ", in some girders"
    return (
        f"NOT RATED: {listed(names)}{some}. The case gives no {keys}{' for them' if some else ''}."
    )


def bridge_decision(rated: BridgeResults) -> str:
    if rated.as_found.must_close:
        return "Close the bridge: it cannot be posted for 3 tons."
    if rated.traffic is TrafficDecision.CLOSE:
        then = ", and then post it" * any(
            own.rating.postings for own in rated.as_found.loads.values()
        )
        return f"Keep the bridge closed until its deck is cast{then}."
    if rated.traffic is TrafficDecision.OPEN:
        if not_rated(*rated.engine.bridge.girders()):
            return "Leave the bridge open, as far as it is rated. Some limit states are not: see below."
        return "Leave the bridge open. No posting is required, on the conditions below."
    posted = [own.rating.load.name for own in rated.as_found.loads.values() if own.rating.postings]
    which = listed(posted) if len(posted) <= _MOST_LOADS_NAMED else f"{len(posted)} vehicles"
    return f"Restrict traffic: post the bridge for {which}."


def restrictions(rated: BridgeResults) -> Iterator[Text]:
    """The limits to post, the lane closure that may stand in for some of them, and the permits refused."""
    ratings = [own.rating for own in rated.as_found.loads.values()]
    if not rated.as_found.must_close:
        trucks = [
            own for own in ratings if own.postings and own.load.kind is not LoadKind.EMERGENCY
        ]
        limits = [
            Text("{} at {}", own.load.name, Reported(own.postings["posting"], 1)) for own in trucks
        ]
        if limits:
            yield Text(f"Post {listed(['{}'] * len(limits))}.", *limits)
        if sign := rated.as_found.emergency_sign:
            words = "Post emergency vehicles at {} on a single axle, {} on a tandem and {} gross."
            yield Text(words, *(Reported(limit, 1) for limit in sign.values()))
    if rated.restriction and rated.restriction.view:
        yield Text(
            "A partial closure can carry the legal trucks instead. {}", rated.restriction.finding
        )
    for own in ratings:
        if own.load.kind is LoadKind.PERMIT and float(own.RF) < 1:
            yield Text("Refuse the permit for {}: it rates {}.", own.load.name, Reported(own.RF))
    yield from permits_past_yield(rated)


def permits_past_yield(rated: BridgeResults) -> Iterator[Text]:
    """Those that rate 1 or more as found, but fail the check of their steel at Service I."""
    for _, own in rated.as_found.loads.values():
        if own.load.kind is not LoadKind.PERMIT or float(own.RF) < 1:
            continue
        found, repaired = (
            min(
                (
                    at.factor
                    for rating in ratings
                    if (at := rating.governing(own.load, SERVICE_I.limit))
                ),
                key=float,
                default=None,
            )
            for ratings in zip(
                *((girder.as_found, girder.repaired) for girder in rated.girders.values()),
                strict=True,
            )
        )
        if found and repaired and float(found) < 1:
            then = Text(", and {} once repaired", Reported(repaired)) if rated.repaired else ""
            words = (
                "{} has the strength it needs, but rates {} for the steel's stress at Service I{}."
            )
            yield Text(words, own.load.name, Reported(found), then)


def controlling_rating(rated: BridgeResults) -> Text:
    girder, inventory = rated.as_found.loads["inventory"]
    legal = lowest_legal(own.rating for own in rated.as_found.loads.values())
    deck_is_off = any(decision.deck_is_off for decision in rated.damaged)
    tired = rated.as_found.limits.get(FATIGUE.limit)
    return Text(
        "{} the controlling rating factor is {} (HL-93 inventory), from {} in {}, {}. "
        "The lowest for a legal or emergency vehicle is {} ({}).{}{}",
        "With the new deck," if deck_is_off else "As found,",
        Reported(inventory.RF),
        inventory.governs,
        girder.name,
        _where(rated.girders[girder], inventory),
        Reported(legal.RF),
        legal.load.name,
        " The strands also fail in fatigue." if tired and float(tired[1].factor) < 1 else "",
        " Stations are from the bridge's first bearing."
        if len(rated.engine.bridge.lengths) > 1
        else "",
    )


def _where(rated: RatedGirder, rating: LoadRating) -> Text:
    x = float(rating.worst.station) - rated.girder.span.start
    stations = (point.station for point in rated.group.search.points)
    names = [station.name for station in stations if station.name and abs(station.x - x) < 0.2]
    if names and rated.girder.span is rated.group.traffic.girder.span:
        return Text("at {} ({})", rating.worst.station, names[0])
    return Text("at {}", rating.worst.station)


def what_to_do(decision: GirderDecision) -> str:
    if decision.deck_is_off:
        return f"Keep closed, and {decision.remedy}"
    return f"{capitalized(decision.traffic)}, and {decision.remedy}"


def what_is_damaged(decision: GirderDecision) -> Text:
    categories = {own.study.location: own.category for own in decision.results}
    places = []
    for at in decision.locations:
        kind = Text("{}", category) if (category := categories.get(at)) else Text("a damaged end")
        counts = (len(at.damage.severed), "severed"), (len(at.damage.exposed), "exposed")
        strands = [f"{_strands(count)} {words}" for count, words in counts if count]
        places.append(
            Text("{} at {}: {}{}", at.name, at.station, kind, "".join(f", {s}" for s in strands))
        )
    return Text("; ".join(["{}"] * len(places)), *places)


def _strands(count: int) -> str:
    return f"{count} strand{'' if count == 1 else 's'}"


def girder_rating(decision: GirderDecision) -> Text:
    """The one rating that controls a damaged girder, where it is, and whether the damage causes it."""
    rated = decision.rated
    if bare := [own.study for own in decision.results if own.study.location.damage.deck_is_off]:
        study = min(bare, key=lambda study: float(study.found.rating.inventory))
        enough = "has" if float(study.found.rating.inventory) >= 1 else "lacks"
        return Text(
            "{} for the wet deck, from flexure at {}. As found, it {} the strength for that.",
            Reported(study.found.rating.inventory), study.location.name, enough,
        )  # fmt: skip
    found, sound = rated.as_found.inventory, rated.states[State.UNDAMAGED].inventory
    why = _at_damage(decision)
    if float(found.RF) < float(sound.RF) - 0.005:
        why = Text("Undamaged, it would rate {} ({}).", Reported(sound.RF), sound.governs)
    return Text("{}, from {} {}. {}", Reported(found.RF), found.governs, _where(rated, found), why)


def _at_damage(decision: GirderDecision) -> Text:
    """The lower of the ratings in flexure and at Service III, at the worst of a girder's locations."""
    ratings = [
        (factor, words, own.study.location.name)
        for own in decision.results
        for factor, words in (
            (own.study.found.rating.inventory, "flexure"),
            (own.study.found.service.rating, "Service III"),
        )
    ]
    for own in decision.results:  # the worst part of a spall may not be its middle
        location = own.study.location
        for id, words in (("RF_spall", "flexure"), ("RF_service3_spall", "Service III")):
            if factor := location.given.ledger.find(f"{location.name}.damaged.{id}"):
                ratings.append((factor, words, location.name))
    if not ratings:
        return Text("The damage does not control.")
    factor, words, name = min(ratings, key=lambda rating: float(rating[0]))
    if float(factor) < float(decision.rated.as_found.inventory.RF) + 0.01:
        return Text("The damage lowers it by less than 0.01.")
    return Text("The damage does not control: {} at {} rates {}.", words, name, Reported(factor))


def conditions(contents: Contents) -> Iterator[Text]:
    """What the decision rests on, with the rating that follows if it is not so."""
    ledger, rated = contents.ledger, contents.rated
    if rated:
        if missing := what_is_not_rated(*ledger.bridge.girders()):
            yield Text("{} Any of them could control.", missing)
        for decision in rated.damaged:
            yield from _exposed_strands(contents, decision)
        if any(decision.deck_is_off for decision in rated.damaged):
            yield Text("Each girder must be braced while its deck is off.")
        if ledger.bridge.continuous and float(rated.as_found.legal) > 0:
            yield _continuity(contents)
    yield from merged(own for own in ledger.warnings if own.concern is Concern.MAY_FAIL_A_CHECK)
    if flat := [own.location.name for own in contents.studies() if own.solid_model == "no length"]:
        yield Text(
            "{}: give the spall and its length, for a solid model. "
            "Plane sections alone can understate the tension.",
            listed(flat),
        )
    if assumed := ledger.bridge.case.project.assumed:
        named = [*map(_in_words, assumed[:_MOST_KEYS_NAMED])]
        named += ["others"] if assumed[_MOST_KEYS_NAMED:] else []
        count, every = len(ledger.inputs("assumed")), len(ledger.inputs("assumed", "given"))
        yield Text(
            "{} inputs are assumed, not taken from plans or measured. Confirm them: {}.",
            f"All {every}" if count == every else f"{count} of the {every}",
            listed(named),
        )


def _exposed_strands(contents: Contents, decision: GirderDecision) -> Iterator[Text]:
    if not (bound := decision.rated.states.get(State.LOWER_BOUND)):
        return
    exposed: list[Location] = [own.study.location for own in decision.results]
    exposed = [at for at in exposed if at.damage.exposed and not at.damage.deck_is_off]
    legal, then = lowest_legal(bound.loads.values()), traffic_decision(bound)
    margin = ""
    for own in contents.sensitivity.strands if contents.sensitivity else ():
        counts = [own.more.get("legal"), own.more.get("emergency")]
        if [own.location] == [at.name for at in exposed] and None not in counts:
            most = min(count for count in counts if count is not None)
            margin = f" Posting starts once {most + 1} are lost." if most < own.exposed else ""
    count = sum(len(at.damage.exposed) for at in exposed)
    yield Text(
        "The {} at {} {} taken to have lost {}: confirm that. "
        "If {} ineffective, the girder rates {} for {} ({}), {}.{}",
        "exposed strand" if count == 1 else f"{count} exposed strands",
        listed([at.name for at in exposed]),
        "is" if count == 1 else "are",
        "no more than the case gives" if any(at.damage.weakened for at in exposed) else "no area",
        "it is" if count == 1 else "they are",
        Reported(legal.RF),
        legal.load.name,
        legal.governs,
        _if_lost(decision.traffic, then, bound),
        margin,
    )


def _if_lost(now: TrafficDecision, then: TrafficDecision, bound: GirderRating) -> Text:
    if not now is then is TrafficDecision.RESTRICT:
        return Text(_THEN[then])
    posted = [own for own in bound.loads.values() if own.postings]
    lowest = min(posted, key=lambda own: float(own.postings["posting"]))
    return Text(
        "and {} must be posted, down to {} ({})",
        f"{len(posted)} vehicles" if posted[1:] else "one vehicle",
        Reported(lowest.postings["posting"], 1),
        lowest.load.name,
    )


def _continuity(contents: Contents) -> Text:
    words = "The spans are taken as continuous for live load (LRFD 5.12.3.3 †)."
    if not contents.sensitivity:
        return Text("{} The package's sensitivity sheet tries simple spans.", words)
    if not ((simple := contents.sensitivity.discontinuous) and simple.ratings):
        return Text("{}", words)
    inventory = simple.ratings["inventory"]
    legal = min(simple.ratings["legal"], simple.ratings["emergency"])
    return Text(
        "{} As simple spans they rate {} at inventory ({}) and {} for {}, {}.",
        words, Reported(Number(inventory.RF)), inventory.limit, Reported(Number(legal.RF)), legal.load,
        _THEN[TrafficDecision.OPEN] if legal.RF >= 1 else "which needs a posting or a closure",
    )  # fmt: skip


def _in_words(key: str) -> str:
    """`location.G3.damage.spall` is "G3 damage spall"."""
    parts = key.removeprefix("location.").split(".")
    return " ".join(_KEY_WORDS.get(part, part).replace("_", " ") for part in parts)


def repair_verdicts(contents: Contents, decision: GirderDecision) -> Text:
    """What the category calls for, and how the case's repair fares."""
    said: list[Text] = []
    if decision.remedy is Remedy.REPLACE or not any(at.table.repair for at in decision.locations):
        said += dict.fromkeys(Text("{}", own.advice) for own in decision.results)
    for name, verdict in (
        *((own.study.location.name, own.repair_verdict) for own in decision.results),
        *((end.location.name, end.repair_verdict) for end in decision.ends),
    ):
        if verdict:
            said.append(Text("{}: {}", name, verdict) if decision.locations[1:] else verdict)
    rated = decision.rated
    if rated.repaired is not rated.as_found:
        after = rated.repaired.inventory
        said.append(
            Text(
                "Once repaired, the girder rates {}, from {} {}.",
                Reported(after.RF),
                after.governs,
                _where(rated, after),
            )
        )
        if (traffic := traffic_decision(rated.repaired)) is not TrafficDecision.OPEN:
            said.append(Text("Even then, {}.", _THEN[traffic].removeprefix("and ")))
        elif traffic_decision(rated.as_found) is not TrafficDecision.OPEN:
            said.append(Text("The girder then needs no posting."))
        if float((sound := rated.states[State.UNDAMAGED].inventory).RF) < 1:
            words = "It rated {} before the damage, so a repair of the damage alone cannot meet every check."
            said.append(Text(words, Reported(sound.RF)))
        said += dict.fromkeys(
            Text("{}", own.why_lower) for own in decision.results if own.why_lower
        )
    if not said:
        said.append(Text("The case gives no repair. girdercalc design looks for one."))
    return Text("{}: " + " ".join(["{}"] * len(said)), capitalized(rated.girder.name), *said)


def other_warnings(contents: Contents) -> list[Text]:
    """Those that neither a condition nor a repair's verdict answers for. Any on the input come first."""

    def is_answered(warning: Caution) -> bool:
        state = state_of(warning.state)
        return (
            warning.concern is Concern.MAY_FAIL_A_CHECK
            or state is State.LOWER_BOUND
            or (warning.concern is Concern.CRACKING and state is State.REPAIRED)
        )

    others = (warning for warning in contents.ledger.warnings if not is_answered(warning))
    return merged(sorted(others, key=lambda warning: warning.concern is not Concern.INPUT))


def checks_in_brief(contents: Contents) -> str:
    ledger = contents.ledger
    count, failed = len(ledger.checks), len(ledger.failed)
    if failed:
        return f"{failed} of the {count} checks {'fails' if failed == 1 else 'fail'}."
    words = f"None of the {count} checks fails" if count > 1 else "The one check passes"
    doubtful = [own.scope for own in ledger.warnings if own.concern is Concern.MAY_FAIL_A_CHECK]
    if doubtful:
        return f"Service III at {listed(doubtful)} is not proven: see the conditions. {words} as calculated."
    return f"{words}."
