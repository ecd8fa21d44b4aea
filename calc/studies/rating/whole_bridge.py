"""The rating of the whole bridge: the lowest of its girders'."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from calc.bridge.girder import Girder
from calc.codes import arithmetic
from calc.codes.mbe import rating
from calc.ledger import Entry, Sheet
from calc.ledger.record import record
from calc.studies.criteria.method import INVENTORY, RatedLoad
from calc.studies.rating.governing import (
    GirderRating,
    GoverningFactor,
    LoadRating,
    emergency_sign,
)
from calc.studies.rating.limit_states import LIMIT_STATES
from calc.studies.rating.limit_states.limit_state import LimitState


class Controlling(NamedTuple):
    girder: Girder
    rating: LoadRating


@record
class BridgeRating:
    """The least of the girders."""

    loads: Mapping[str, Controlling]
    limits: Mapping[
        LimitState, tuple[Girder, GoverningFactor]
    ]  # under the design load, or the fatigue truck
    legal: Entry
    emergency_sign: Mapping[str, Entry]
    must_close: bool


def bridge_rating(
    sheet: Sheet, loads: Sequence[RatedLoad], ratings: Mapping[Girder, GirderRating]
) -> BridgeRating:
    sheet.section(sheet.subject.title, supporting=True)
    found: dict[str, Controlling] = {}
    rows: list[tuple[str | Entry, ...]] = []
    for load in loads:
        each = [
            Controlling(girder, rated.loads[load.key])
            for girder, rated in ratings.items()
            if load.key in rated.loads
        ]
        if not (each := [of for of in each if of.rating.applies] or each):
            continue
        own, worst = sheet.under(load.key), min(each, key=lambda of: round(float(of.rating.RF), 9))
        distinct = dict.fromkeys(of.rating.RF for of in each)
        RF = own.cell(
            "RF",
            arithmetic.least_of(*distinct),
            worst.rating.RF.symbol,
            "Rating factor of the bridge",
        )
        choice = own.certify(
            "least", "The girder that controls", rating.GENERAL, ["Least"], distinct, placed=False
        )
        span = choice.unknown("span", "", "The span that controls", worst.girder.span.number, "")
        line = choice.unknown("girder", "", "The girder that controls", worst.girder.line, "")
        named = {
            "governs": worst.rating.governs,
            "station": worst.rating.worst.station,
            "tons": worst.rating.tons,
        }
        for name, entry in (named | {**worst.rating.postings}).items():
            own.alias(name, entry)
        found[load.key] = worst
        rows.append((load.key, RF, span, line, *named.values()))
    sheet.table(
        "The controlling girder for each load",
        ("Load", "`RF`", "Span", "Girder", "Governs", "Station", "`RT`"),
        rows,
        worked=False,
    )
    distinct = dict.fromkeys(rated.legal for rated in ratings.values())
    legal = sheet.add(
        "RF_legal",
        arithmetic.least_of(*distinct),
        "RF_leg",
        "Lowest rating factor of the legal loads",
    )
    if sign := emergency_sign(sheet, (of.rating for of in found.values())):
        sheet.listing("Posting for emergency vehicles", sign.values())
    limits = {}
    for limit in LIMIT_STATES:
        load = loads[-1] if limit.key == "fatigue" else loads[INVENTORY]
        if rated_in := [
            (girder, at)
            for girder, rated in ratings.items()
            if (at := rated.governing(load, limit))
        ]:
            limits[limit] = min(rated_in, key=lambda pair: round(float(pair[1].factor), 9))
    return BridgeRating(
        found, limits, legal, sign, any(rated.must_close for rated in ratings.values())
    )
