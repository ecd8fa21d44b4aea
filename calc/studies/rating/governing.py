"""A girder's rating in one state: for each load, the factor that governs, where, and any posting."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple, TypeAlias

from calc.bridge.girder import Girder
from calc.codes import arithmetic
from calc.codes.mbe import loads as mbe
from calc.codes.mbe import rating
from calc.ledger import Entry, Heading, Sheet, Text, row
from calc.ledger.entries import holds
from calc.ledger.record import record
from calc.ledger.text import capitalized
from calc.studies.criteria.method import LoadKind, RatedLoad, RatingMethod
from calc.studies.rating.limit_states import LIMIT_STATES
from calc.studies.rating.limit_states.fatigue import FATIGUE
from calc.studies.rating.limit_states.limit_state import LimitState
from calc.studies.repair.state import State


class GoverningFactor(NamedTuple):
    """The least rating factor of one load in one limit state."""

    factor: Entry
    station: Entry
    limit: LimitState
    row: str  # of its table


Least: TypeAlias = Mapping[tuple[RatedLoad, LimitState], GoverningFactor]


@record
class LoadRating:
    load: RatedLoad
    RF: Entry
    governs: Entry
    worst: GoverningFactor
    tons: Entry
    postings: Mapping[str, Entry]  # by id; empty unless it must be posted
    applies: bool  # or else it is for information


@record
class GirderRating:
    title: str
    least: Least
    loads: Mapping[str, LoadRating]  # by key
    legal: Entry  # the least of the standard legal loads
    entries: Mapping[str, Entry]  # by the end of its id

    def governing(self, load: RatedLoad, limit: LimitState) -> GoverningFactor | None:
        return self.least.get((load, limit))

    @property
    def inventory(self) -> LoadRating:
        return self.loads["inventory"]

    @property
    def must_close(self) -> bool:
        """A sign must suit the lightest legal truck, and none is put up for less than 3 tons."""
        lightest = min(
            (rated for rated in self.loads.values() if rated.load.kind is LoadKind.LEGAL),
            key=lambda rated: float(rated.load.weight),
        )
        return "posting" in lightest.postings and not float(lightest.postings["posting"])


def rate_state(
    sheet: Sheet, method: RatingMethod, girder: Girder, title: str, least: Least
) -> GirderRating:
    """Each of the `least` factors is given an id here, unless it has that one already."""
    entries: dict[str, Entry] = {}
    loads: dict[str, LoadRating] = {}
    for load in method.loads:
        limits = {limit: least[load, limit] for limit in LIMIT_STATES if (load, limit) in least}
        for limit, lowest in limits.items():
            name = factor_id(load, limit)
            entries[name] = sheet.found(name) or sheet.alias(name, lowest.factor)
        if limits and load.kind is not LoadKind.FATIGUE:
            own = sheet.under(load.key)
            rated = loads[load.key] = _load_rating(own, method, girder, load, limits.values())
            named = {"RF": rated.RF, "governs": rated.governs, "tons": rated.tons, **rated.postings}
            named["station"] = own.alias("station", rated.worst.station)
            entries |= {f"{load.key}.{name}": entry for name, entry in named.items()}
    kinds = LoadKind.LEGAL, LoadKind.LANE_TYPE
    legal = arithmetic.least_of(
        *(rated.RF for rated in loads.values() if rated.load.kind in kinds and rated.applies)
    )
    entries["RF_legal"] = sheet.cell(
        "RF_legal", legal, "RF_leg", "Lowest rating factor of the legal loads"
    )
    signs = emergency_sign(sheet, loads.values())
    found = GirderRating(title, least, loads, entries["RF_legal"], entries | signs)
    _tabulate(sheet, method, found)
    if signs:
        sheet.listing("Posting for emergency vehicles", signs.values())
    return found


def factor_id(load: RatedLoad, limit: LimitState) -> str:
    return "RF_fatigue" if load.kind is LoadKind.FATIGUE else f"{load.key}.{limit.key}"


def emergency_sign(sheet: Sheet, ratings: Iterable[LoadRating]) -> dict[str, Entry]:
    posted = [
        rated.postings
        for rated in ratings
        if rated.load.kind is LoadKind.EMERGENCY and rated.postings
    ]
    return {
        f"emergency.{name}": sheet.cell(
            f"emergency.{name}",
            arithmetic.least_of(*(postings[key] for postings in posted)),
            f"W_EV,{name.partition('_')[0]}",
            title,
        )
        for name, key, title in (
            ("single_axle", "posting_single_axle", "Limit on a single axle"),
            ("tandem", "posting_tandem", "Limit on a tandem"),
            ("gross", "posting", "Limit on the gross weight"),
        )
        if posted
    }


def _load_rating(
    sheet: Sheet,
    method: RatingMethod,
    girder: Girder,
    load: RatedLoad,
    limits: Iterable[GoverningFactor],
) -> LoadRating:
    every = [*limits]
    counted = [found for found in every if method.counts(load, girder.span, found.limit.key)]
    formula = arithmetic.least_of(*(found.factor for found in counted or every))
    RF = sheet.cell("RF", formula, f"RF_{load.key.replace('_', '')}", "Rating factor of the girder")
    worst = min(counted or every, key=lambda found: round(float(found.factor), 9))
    rule = Text("The least is {}, in row {} of its table.", worst.factor, worst.row)
    governs = sheet.finding_cell(
        "governs", "Controlling limit state", worst.limit.stored, rule, rating.GENERAL, RF
    )
    governs.label = worst.limit.label
    postings = method.post(sheet, load, RF) if counted and not holds(float(RF), ">=", 1) else {}
    return LoadRating(
        load,
        RF,
        governs,
        worst,
        sheet.cell("tons", mbe.tons(RF, load.weight)),
        postings,
        bool(counted),
    )


def _tabulate(sheet: Sheet, method: RatingMethod, found: GirderRating) -> None:
    # The load rating summary has the repaired bridge.
    sheet.section(found.title, supporting=found.title == State.REPAIRED.label)
    limits = [limit for limit in LIMIT_STATES if limit.key != "fatigue"]
    rows = []
    for rated in found.loads.values():
        factors = (
            at.factor if (at := found.governing(rated.load, limit)) else None for limit in limits
        )
        postings = (
            rated.postings.get(name)
            for name in ("posting_by_formula", "posting", "posting_single_axle", "posting_tandem")
        )
        rows.append(
            row(
                Text("{}", rated.load.name),
                *factors,
                rated.RF,
                rated.governs,
                rated.worst.station,
                rated.tons,
                *postings,
            )
        )
    blank = [None] * len(limits)
    rows.append(row("Lowest of the legal trucks", *blank, found.legal, *[None] * 7, strong=True))
    if tired := found.governing(method.loads[-1], FATIGUE.limit):
        rows.append(
            row("Fatigue truck", *blank, tired.factor, "fatigue", tired.station, *[None] * 5)
        )
    tons = "Safe load", "By formula", "Posting", "Single axle", "Tandem"
    headings: tuple[Heading | str, ...] = (
        "Load", *(Heading(capitalized(limit.label), decimals=2) for limit in limits),
        Heading("`RF`", decimals=2), "Controlled by", Heading("Station", "ft"),
        *(Heading(text, "ton", 1) for text in tons),
    )  # fmt: skip
    sheet.table(
        "The lowest rating factor in each limit state, rounded down",
        headings,
        rows,
        worked=any(rated.postings for rated in found.loads.values()),
    )


def aliased(
    sheet: Sheet, found: GirderRating, station_of: Callable[[Entry], Entry] | None = None
) -> GirderRating:
    """The same rating under other ids: for another name of a girder, or for one that is alike."""
    if station_of is None:
        for name, entry in found.entries.items():
            sheet.alias(name, entry)
        return found
    least = {key: at._replace(station=station_of(at.station)) for key, at in found.least.items()}
    loads = {
        key: LoadRating(
            rated.load,
            rated.RF,
            rated.governs,
            least[rated.load, rated.worst.limit],
            rated.tons,
            rated.postings,
            rated.applies,
        )
        for key, rated in found.loads.items()
    }
    entries = {
        **found.entries,
        **{f"{key}.station": rated.worst.station for key, rated in loads.items()},
    }
    return aliased(sheet, GirderRating(found.title, least, loads, found.legal, entries))


def merged(ratings: Iterable[GirderRating]) -> Least:
    """The least of several ratings of one girder."""
    least: dict[tuple[RatedLoad, LimitState], GoverningFactor] = {}
    for found in ratings:
        for key, at in found.least.items():
            least[key] = min(
                least.get(key, at), at, key=lambda governing: round(float(governing.factor), 9)
            )
    return least
