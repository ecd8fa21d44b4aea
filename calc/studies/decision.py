"""What to do about each damaged girder, and about the bridge: its traffic, and the remedy."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from enum import StrEnum
from typing import TYPE_CHECKING

from calc.bridge.damage import Location
from calc.codes.mbe import loads as mbe
from calc.codes.sources import WISDOT
from calc.ledger import Entry, Sheet, Text, Topic
from calc.ledger.record import record
from calc.ledger.text import capitalized
from calc.studies.location.advice import REPLACED
from calc.studies.location.recommendation import LocationResult
from calc.studies.rating.girders import RatedGirder
from calc.studies.rating.governing import GirderRating, LoadRating

if TYPE_CHECKING:
    from calc.studies.ends.study import EndStudy


class TrafficDecision(StrEnum):
    """From the mildest."""

    OPEN = "leave open"
    RESTRICT = "restrict"
    CLOSE = "close"


class Remedy(StrEnum):
    REPAIR = "repair"
    REPLACE = "replace"


@record
class GirderDecision:
    rated: RatedGirder
    results: Sequence[LocationResult]  # of its damaged places in the span
    ends: Sequence[EndStudy]
    traffic: TrafficDecision
    remedy: Remedy

    @property
    def locations(self) -> list[Location]:
        return [
            *(result.study.location for result in self.results),
            *(end.location for end in self.ends),
        ]

    @property
    def deck_is_off(self) -> bool:
        return any(location.damage.deck_is_off for location in self.locations)


def lowest_legal(ratings: Iterable[LoadRating]) -> LoadRating:
    """Of every load that may cross without a permit, emergency vehicles among them."""
    legal = (rated for rated in ratings if rated.load.needs_no_permit and rated.applies)
    return min(legal, key=lambda rated: round(float(rated.RF), 9))


def traffic_decision(rating: GirderRating) -> TrafficDecision:
    if rating.must_close:
        return TrafficDecision.CLOSE
    posted = any(rated.postings for rated in rating.loads.values())
    return TrafficDecision.RESTRICT if posted else TrafficDecision.OPEN


def decide_girder(
    rated: RatedGirder, results: Sequence[LocationResult], ends: Sequence[EndStudy]
) -> GirderDecision:
    girder = rated.girder
    sheet = Sheet.on(
        girder.inputs.ledger, Topic.DECISION, f"rating.{girder.key}", capitalized(girder.name)
    )
    sheet.section("Decision")
    deck_is_off = any(result.study.location.damage.deck_is_off for result in results)
    traffic = TrafficDecision.CLOSE if deck_is_off else traffic_decision(rated.as_found)
    kinds = [result.study.location.given["damage.kind"] for result in results]
    _record_traffic(sheet, traffic, deck_is_off, rated.as_found.loads.values(), kinds)
    categories = [result.category for result in results if result.category]
    is_lost = any(
        category.value == REPLACED[kind.value]
        for kind, category in zip(kinds, categories, strict=True)
    )
    remedy = Remedy.REPLACE if is_lost else Remedy.REPAIR
    rule = Text(
        "A girder is replaced if its bottom damage is severe, or its top damage is significant. "
        "Any other damage is repaired."
    )
    evidence = (*categories, *kinds, *(end.recommendation for end in ends))
    sheet.finding("remedy", "Repair or replace", remedy.value, rule, WISDOT.article("9"), *evidence)
    return GirderDecision(rated, results, ends, traffic, remedy)


def decide_bridge(
    sheet: Sheet, girders: Iterable[RatedGirder], damaged: Sequence[GirderDecision]
) -> TrafficDecision:
    """The most severe of its girders', whether they are damaged or not."""
    ratings = dict.fromkeys(rated.as_found for rated in girders)
    every = {*map(traffic_decision, ratings), *(decision.traffic for decision in damaged)}
    traffic = max(every, key=[*TrafficDecision].index)
    sheet.section("Decision for the bridge")
    loads = (rated for rating in ratings for rated in rating.loads.values())
    kinds = [at.given["damage.kind"] for decision in damaged for at in decision.locations]
    _record_traffic(sheet, traffic, any(own.deck_is_off for own in damaged), loads, kinds)
    return traffic


def _record_traffic(
    sheet: Sheet,
    traffic: TrafficDecision,
    deck_is_off: bool,
    ratings: Iterable[LoadRating],
    kinds: Sequence[Entry],
) -> None:
    legal = [rated for rated in ratings if rated.load.needs_no_permit]
    lowest = lowest_legal(legal)
    rule = Text(
        "The lowest rating of a legal or emergency vehicle is {}, for {}. Under 1, traffic is restricted. "
        "If the lightest legal truck would be posted under 3 tons, the bridge is closed.",
        lowest.RF,
        lowest.load.name,
    )
    if deck_is_off:
        rule = Text("The deck is off, so the girder carries no traffic until a new one is cast.")
    evidence = (*(rated.RF for rated in legal), *kinds)
    sheet.finding("decision", "Traffic", traffic.value, rule, mbe.CLOSURE, *evidence)
