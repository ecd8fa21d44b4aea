"""A location, or a bridge that has none, in one line: what an owner's inventory keeps of it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from calc.bridge.damage import Location
from calc.bridge.girder import Girder
from calc.ledger import Entry
from calc.studies.analysis import Analysis
from calc.studies.rating.detailing import not_rated
from calc.studies.rating.governing import GirderRating, LoadRating
from calc.studies.rating.whole_bridge import BridgeRating
from calc.studies.repair.state import State


class Factors(NamedTuple):
    inventory: Entry | None = None
    operating: Entry | None = None
    legal: Entry | None = None
    governs: str = ""
    posting: tuple[str, Entry] | None = None  # the least, with its vehicle
    status: str = ""  # "post" or "close", if it must


class Digest(NamedTuple):
    """The ratings are the whole girder's. Those of a girder whose deck is off are for the wet deck."""

    location: Location | None
    status: str
    as_found: Factors = Factors()
    repaired: Factors = Factors()
    bridge: Factors = Factors()
    controlling: Girder | None = None
    category: Entry | None = None
    recommendation: Entry | None = None
    not_rated: tuple[str, ...] = ()
    failed: int = 0  # checks, as found or repaired
    warnings: int = 0
    solid_model: str = ""  # whether the stresses at its spall are from one, or why not


def _factors(loads: Iterable[LoadRating], legal: Entry, must_close: bool) -> Factors:
    by_key = {rated.load.key: rated for rated in loads}
    postings = [(key, rated.postings["posting"]) for key, rated in by_key.items() if rated.postings]
    inventory, least = (
        by_key["inventory"],
        min(postings, key=lambda pair: float(pair[1]), default=None),
    )
    status = "close" if must_close else "post" if postings else ""
    return Factors(
        inventory.RF, by_key["operating"].RF, legal, inventory.governs.value, least, status
    )


def _of_girder(rating: GirderRating | None) -> Factors:
    return _factors(rating.loads.values(), rating.legal, rating.must_close) if rating else Factors()


def _of_bridge(rating: BridgeRating) -> Factors:
    return _factors(
        (worst.rating for worst in rating.loads.values()), rating.legal, rating.must_close
    )


def digests(ledger: Analysis) -> Iterator[Digest]:
    """In the order of the case's locations."""
    if (rated := ledger.rated) is None:
        yield from (
            Digest(at, "not rated", failed=len(ledger.failed), warnings=len(ledger.warnings))
            for at in ledger.bridge.locations
        )
        return
    bridge, controlling = _of_bridge(rated.as_found), rated.as_found.loads["inventory"].girder

    def digest(
        location: Location | None,
        found: Factors,
        repaired: Factors,
        category: Entry | None = None,
        advice: Entry | None = None,
    ) -> Digest:
        girder = location.girder if location else controlling
        scopes = {"", location.name, *rated.girders[girder].scopes} if location else None
        failed = sum(scopes is None or check.scope in scopes for check in ledger.failed)
        warnings = sum(scopes is None or warning.scope in scopes for warning in ledger.warnings)
        lacking = tuple(
            words
            for key, words in (("shear", "shear"), ("negative", "negative flexure"))
            if key in not_rated(*([girder] if location else rated.girders))
        )
        status = found.status or ("checks fail" if failed else "ok")
        return Digest(
            location,
            status,
            found,
            repaired,
            bridge,
            controlling,
            category,
            advice,
            lacking,
            failed,
            warnings,
        )

    found = {}
    for end in rated.ends:
        mended = end.results.get(State.REPAIRED)
        ratings = _of_girder(end.as_found.rating), _of_girder(mended.rating if mended else None)
        found[end.location] = digest(end.location, *ratings, None, end.recommendation)
    for result in rated.locations:
        location, states, here = (
            result.study.location,
            result.rated.states,
            result.study.found.rating,
        )
        as_found = _of_girder(states[result.rated.found_state])
        if location.damage.deck_is_off:
            as_found = Factors(here.inventory, here.operating, governs="the wet deck")
        found[location] = digest(
            location,
            as_found,
            _of_girder(states.get(State.REPAIRED)),
            result.category,
            result.recommendation,
        )._replace(solid_model=result.study.solid_model)
    yield from [found[location] for location in ledger.bridge.locations] or [
        digest(None, bridge, Factors())
    ]
