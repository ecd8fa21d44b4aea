"""What would change the decision: the bridge rated again, as found, with one thing changed at a time.

Only the numbers are kept. Each can be had again, with its steps, by making that change in the case.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from calc.bridge.damage import Location
from calc.bridge.girder import Girder
from calc.bridge.strands import Place, write_places
from calc.case import Case
from calc.case.keys import covers
from calc.codes.research import wisdot
from calc.ledger import Sheet
from calc.mechanics.roots import SolverError
from calc.studies.analysis import begin, engine_for
from calc.studies.criteria.method import LoadKind, RatedLoad
from calc.studies.location.advice import REPLACED
from calc.studies.rating.capacities import StateSections
from calc.studies.rating.engine import RatingEngine
from calc.studies.rating.search import GirderSearch
from calc.studies.rating.stations import span_stations
from calc.studies.repair.state import GirderState, State

RATINGS = ("inventory", "operating", "legal", "emergency")
CHANGE = 0.10  # of each input
MOST_LOCATIONS = 3  # whose strands are counted
_CONDITION_FACTORS = (1.0, 0.95, 0.85)  # good, fair and poor
_NEAR_ONE = 1.05  # more stations only lower a rating, and could bring one under this to under 1


class Lowest(NamedTuple):
    RF: float
    load: str
    limit: str
    span: int
    line: int
    station: float
    end: str = ""  # the name of the end, if it is at one


Ratings = dict[str, Lowest]  # by the names in RATINGS


class Variant(NamedTuple):
    change: str  # in words
    key: str
    ratings: Ratings  # empty if the calculation found no answer
    is_assumed: bool = False


class StrandMargin(NamedTuple):
    location: str
    exposed: int
    order: tuple[str, ...]  # in which the strands are taken, as far as any was tried
    more: dict[str, int | None]  # that may be lost with each rating at 1 or over. None: it is under
    # `more` is empty if the calculation found no answer.
    left: int
    repairable: int | None = None  # more that may be lost before it is replaced. None: it is now


class Sensitivity(NamedTuple):
    base: Ratings
    conditions: list[Variant]
    discontinuous: Variant | None
    overlaid: Variant | None  # with the future overlay
    inputs: list[Variant]  # from the greatest effect on the rating that decides
    strands: list[StrandMargin]

    @property
    def deciding(self) -> str:
        return _deciding(self.base)


def _deciding(ratings: Ratings) -> str:
    """Of the legal trucks and the emergency vehicles, those that rate lower."""
    return min(("legal", "emergency"), key=lambda name: ratings[name].RF)


class _Input(NamedTuple):
    title: str
    key: str
    way: int  # 1 where more is usually worse


_INPUTS = (
    _Input("Span", "bridge.spans", 1),
    _Input("Girder spacing", "bridge.spacing", 1),
    _Input("Strand area", "strands.area", -1),
    _Input("Jacking stress", "strands.jacking", -1),
    _Input("Girder strength", "girder.fc", -1),
    _Input("Stirrup spacing", "girder.stirrups.zones.spacing", 1),
    _Input("Deck thickness", "deck.thickness", 1),
    _Input("Deck bar spacing", "deck.bars.spacing", 1),
)


_GO_WITH = {
    "bridge.spans": (
        "bridge.bearing_offset",
        "location.at",
        "loads.point.at",
        "loads.line.start",
        "loads.line.end",
    ),
    "girder.stirrups.zones.spacing": ("girder.stirrups.far_zones.spacing",),
}


class _AsFound(RatingEngine):
    """It leaves out the lower bound and the repairs, which the decision does not rest on."""

    def states(self, girder: Girder, trial: Location | None = None) -> dict[State, GirderState]:
        every = super().states(girder, trial)
        found = State.DAMAGED if State.DAMAGED in every else State.REPAIRED
        return {name: state for name, state in every.items() if name in (State.UNDAMAGED, found)}


def sensitivity(case: Case) -> Sensitivity | None:
    """None for a laboratory's beam."""
    if case.laboratory:
        return None
    engine = _engine(case)
    by_girder = _by_girder(engine)
    base = _least(by_girder.values())
    if not any(lowest.RF for lowest in base.values()):
        return Sensitivity(base, [], None, None, [], [])
    conditions = [
        _variant(
            f"{factor:g}", "rating.condition_factor", _with(case, "rating.condition_factor", factor)
        )
        for factor in _CONDITION_FACTORS
        if factor != case.rating.condition_factor
    ]
    discontinuous = None
    if engine.bridge.continuous:
        simple = _with(case, "bridge.continuity", False)
        discontinuous = _variant("Simple spans", "bridge.continuity", simple)
    overlaid = None
    if more := case.loads.future_overlay:
        paved = _with(case, "loads.wearing_surface", case.loads.wearing_surface + more)
        overlaid = _variant("With the future overlay", "loads.future_overlay", paved)
    struck = [
        location
        for location in engine.bridge.locations
        if location.damage.is_real and not (location.damage.deck_is_off or location.table.is_end)
    ]
    struck.sort(key=lambda at: -len(at.damage.severed | at.damage.exposed))
    strands = []
    for location in struck[:MOST_LOCATIONS]:
        try:
            strands.append(_strand_margin(engine, location, by_girder[location.girder]))
        except (SolverError, ArithmeticError):
            strands.append(StrandMargin(location.name, len(location.damage.exposed), (), {}, 0))
    return Sensitivity(
        base, conditions, discontinuous, overlaid, _ranked(case, engine, base), strands
    )


def _engine(case: Case, only: Sequence[Lowest] = ()) -> RatingEngine:
    whole = engine_for(begin(case).bridge)
    names = {lowest.load for lowest in only}
    loads = (load for load in whole.method.loads if _rating_of(load))
    method = replace(whole.method, loads=[load for load in loads if not only or load.name in names])
    return _AsFound(whole.bridge, method, whole.distribution, whole.grillages)


def _rating_of(load: RatedLoad) -> str:
    if load.kind is LoadKind.DESIGN:
        return load.key
    if load.kind is LoadKind.EMERGENCY:
        return "emergency"
    return "legal" if load.needs_no_permit else ""


def _lowest(search: GirderSearch, state: Any, girder: Girder, end: str = "") -> Iterator[Ratings]:
    traffic = search.traffic
    for (number, limit), row in search.least(state).items():
        load = traffic.live.loads[number]
        if (name := _rating_of(load)) and traffic.method.counts(load, girder.span, limit.key):
            station = girder.span.start + search.points[row.point].station.x
            at = girder.span.number, girder.line, station, end
            yield {name: Lowest(search.factor(row), load.name, limit.label, *at)}


def _least(every: Iterable[Ratings]) -> Ratings:
    found: Ratings = {}
    for ratings in every:
        for name, lowest in ratings.items():
            found[name] = min(found.get(name, lowest), lowest, key=lambda of: round(of.RF, 9))
    return found


def _by_girder(engine: RatingEngine, only: Sequence[Lowest] = ()) -> dict[Girder, Ratings]:
    """Of one girder in each group that is alike, and of each that is damaged; or `only` of some."""
    bridge, found = engine.bridge, {}
    girders = dict.fromkeys(bridge.girder(own.span, own.line) for own in only if not own.end)
    for group in engine.searched_groups([*girders] if only else None):
        for girder in group.girders:
            state = group.sections(girder, engine.as_found(girder))
            if girder.span is group.traffic.girder.span:
                found[girder] = _least(_lowest(group.search, state, girder))
    for location in bridge.locations:
        if location.table.is_end and (not only or location.name in (own.end for own in only)):
            at_end = _at_end(engine, location)
            found[location.girder] = _least([found.get(location.girder, {}), *at_end])
    return dict(sorted(found.items(), key=lambda item: (item[0].span.number, item[0].line)))


def _at_end(engine: RatingEngine, location: Location) -> Iterator[Ratings]:
    from calc.studies.ends.rating import search_models
    from calc.studies.ends.study import end_setting

    setting = end_setting(engine, location)
    sections = setting.sections(Sheet.scratch(), setting.found)
    for searched in search_models(sections, setting.models):
        yield from _lowest(searched.search, sections, location.girder, location.name)


def _variant(change: str, key: str, case: Case, only: Sequence[Lowest] = ()) -> Variant:
    try:
        ratings = _least(_by_girder(_engine(case, only), only).values())
    except (SolverError, ArithmeticError):
        ratings = {}
    assumed = any(covers(table, key) or covers(key, table) for table in case.project.assumed)
    return Variant(change, key, ratings, assumed)


def _changed(table: Any, key: str, change: Callable[[Any], Any]) -> Any:
    """A copy of a table of the case. A list has each of its items changed."""
    if isinstance(table, list):
        return [_changed(item, key, change) for item in table]
    if not key or table is None:
        return change(table)
    name, _, rest = key.partition(".")
    new = _changed(old := getattr(table, name), rest, change)
    return table if new == old else table.model_copy(update={name: new})


def _with(case: Case, key: str, value: float | bool) -> Case:
    table, _, name = key.partition(".")
    return case.model_copy(update={table: getattr(case, table).model_copy(update={name: value})})


def _scaled_everywhere(case: Case, key: str, factor: float) -> Case:
    """In each girder type that gives the key, too."""

    def scale(value: float | None) -> float | None:
        return value and factor * value

    def gives(table: Any, path: str) -> bool:
        name, _, rest = path.partition(".")
        given = name in getattr(table, "model_fields_set", ())
        return given and (
            not rest or isinstance(inner := getattr(table, name), list) or gives(inner, rest)
        )

    types = [_changed(own, key, scale) if gives(own, key) else own for own in case.girder_type]
    return _changed(case, key, scale).model_copy(update={"girder_type": types})  # type: ignore[no-any-return]


def _scaled(case: Case, girder: Girder, key: str, factor: float) -> Case | None:
    """None if the bridge has no such input, or could not be built with the change."""
    strand = girder.type.strand
    if key in (built := {"strands.area": strand.area, "strands.jacking": strand.f_pj}):
        sizes = {"diameter", "area", "grade", "relaxation", "jacking"}
        tables = [case.strands, *(own.strands for own in case.girder_type if own.strands)]
        if any(own.model_fields_set & sizes for own in tables[1:]) or any(
            row.diameter or row.area for own in tables for row in own.rows
        ):
            return None
        return _with(case, key, factor * built[key].magnitude)
    if key == "bridge.spacing":
        if girder.type.section_type.has_flat_sides or not girder.type.deck or case.framing:
            return None
        wider = (factor - 1) * sum(map(float, girder.framing.bays))
        case = _with(case, "bridge.roadway", case.bridge.roadway + wider)
    if key == "bridge.spans" and any(location.is_end for location in case.location):
        return None
    scaled = case
    for own in (key, *_GO_WITH.get(key, ())):
        scaled = _scaled_everywhere(scaled, own, factor)
    return (
        None
        if all(
            getattr(scaled, name) == getattr(case, name)
            for name in (key.partition(".")[0], "girder_type")
        )
        else scaled
    )


def _ranked(case: Case, engine: RatingEngine, base: Ratings) -> list[Variant]:
    """For the girders and the loads that control. One that rates 0 has nothing left to lose."""
    lowest, deciding, found = base["inventory"], _deciding(base), []
    girder = engine.bridge.girder(lowest.span, lowest.line)
    for title, key, way in _INPUTS if base[deciding].RF > 0 else ():
        if scaled := _scaled(case, girder, key, 1 + way * CHANGE):
            change = f"{title}, {100 * CHANGE:.0f} % {'more' if way > 0 else 'less'}"
            found.append(_variant(change, key, scaled, only=(lowest, base[deciding])))

    def effect(variant: Variant) -> list[float]:
        names = (name for name in (deciding, "inventory") if variant.ratings)
        return [round(abs(variant.ratings[name].RF - base[name].RF), 3) for name in names]

    return sorted(found, key=effect, reverse=True)


def _in_order_of_loss(location: Location) -> list[Place]:
    """The exposed strands, and then the rest; each from the struck corner of the flange."""
    damage, girder = location.damage, location.girder.type
    cut = [at.x for at in girder.pattern.positions if at.place in damage.severed | damage.exposed]
    left, _, right, _ = girder.gross.shape.bounds
    side = damage.spall.centroid.x if not damage.spall.is_empty else sum(cut)
    corner = right if side > 0 else left, 0.0
    positions = sorted(
        (at for at in girder.pattern.positions if at.place not in damage.severed),
        key=lambda at: (at.place not in damage.exposed, math.dist(corner, (at.x, at.y))),
    )
    return [at.place for at in positions]


def _strand_margin(engine: RatingEngine, location: Location, found: Ratings) -> StrandMargin:
    girder, order = location.girder, _in_order_of_loss(location)
    state = engine.states(girder)[State.DAMAGED]
    sound = StateSections(engine.traffic(girder), GirderState(girder))

    def with_lost(count: int) -> Ratings:
        """Where the loss reaches. The rest of the girder rates as it did."""
        worse = location.damage.with_lost(order[:count])
        damages = tuple(worse if own is location.damage else own for own in state.damages)
        sections = engine.sections(replace(state, damages=damages))
        breaks = sorted(sections.places(), key=lambda place: not place[1])
        stations, extent = span_stations(sound, breaks, [*sections.solid_places()])
        reached = sections.differs(np.array([station.x for station in stations]))
        near = [station for station, differs in zip(stations, reached, strict=True) if differs]
        search = GirderSearch(sections.traffic, [sections], near, extent)
        search.advance()
        rough = _least(_lowest(search, sections, girder))
        if not any(1 <= lowest.RF < _NEAR_ONE for lowest in rough.values()):
            return rough
        return _least(_lowest(search.finish(), sections, girder))

    tried, more = {0: found}, {}
    for name in RATINGS:
        more[name] = None if found[name].RF < 1 else _most_lost(name, tried, with_lost, len(order))
    shown = order[: max((count + 1 for count in more.values() if count is not None), default=0)]
    written = tuple(write_places([place])[0] for place in shown)
    return StrandMargin(
        location.name,
        len(location.damage.exposed),
        written,
        more,
        len(order),
        _repairable(location),
    )


def _repairable(location: Location) -> int | None:
    count, severed = len(location.girder.type.pattern.positions), len(location.damage.severed)
    categories = (wisdot.bottom_category((severed + more) / count, 0).name for more in range(count))
    return max(
        (more for more, name in enumerate(categories) if name != REPLACED["bottom"]), default=None
    )


def _most_lost(
    name: str, tried: dict[int, Ratings], with_lost: Callable[[int], Ratings], every: int
) -> int:
    """The last count at which a rating is still 1 or more. It falls nearly in a straight line."""

    def RF(count: int) -> float:
        return tried[count][name].RF if name in tried[count] else math.inf

    while True:
        fails = min((count for count in tried if RF(count) < 1), default=every + 1)
        holds = max(count for count in tried if count < fails)
        if fails == holds + 1:
            return holds
        count = _next_count([(known, RF(known)) for known in sorted(tried) if known], every)
        count = min(max(count, holds + 1), fails - 1)
        tried[count] = with_lost(count)


def _next_count(known: Sequence[tuple[int, float]], every: int) -> int:
    """Where the line through the two ratings nearest to 1 reaches it."""
    nearest = sorted(
        (pair for pair in known if 0 < pair[1] < math.inf), key=lambda p: abs(p[1] - 1)
    )
    if len(nearest) < 2 or abs(nearest[0][1] - nearest[1][1]) < 1e-6:
        return 2 * max((count for count, _ in known), default=0) + 1
    (first, at_first), (second, at_second) = nearest[:2]
    return min(
        math.floor(first + (second - first) * (1 - at_first) / (at_second - at_first)), every
    )
