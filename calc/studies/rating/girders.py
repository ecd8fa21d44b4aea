"""Every girder's rating in the ledger, with the rows behind it."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache, partial
from typing import NamedTuple

from calc.bridge.girder import Girder
from calc.bridge.span import Span
from calc.codes import arithmetic
from calc.codes.mbe import rating
from calc.ledger import Entry, Sheet, Topic
from calc.ledger.record import record
from calc.ledger.text import capitalized
from calc.studies.criteria.method import INVENTORY, LoadKind, RatedLoad
from calc.studies.loads.distribution import DistributionFactors
from calc.studies.rating import detailing
from calc.studies.rating.capacities import StateSections
from calc.studies.rating.charts import draw_along
from calc.studies.rating.design_checks import design_checks
from calc.studies.rating.engine import GirderGroup, RatingEngine
from calc.studies.rating.governing import (
    GirderRating,
    GoverningFactor,
    aliased,
    factor_id,
    merged,
    rate_state,
)
from calc.studies.rating.limit_states.limit_state import LimitState
from calc.studies.rating.limit_states.service_i import SERVICE_I
from calc.studies.rating.search import RatingRow
from calc.studies.rating.tables import RatingTables
from calc.studies.repair.state import State

_MOST_GROUPS = 4  # of girders that are alike, whose controlling rows the short package prints


class EndRatings(NamedTuple):
    as_found: GirderRating
    repaired: GirderRating  # or as found, if it has no repair


@record
class RatedGirder:
    girder: Girder
    group: GirderGroup
    states: Mapping[State, GirderRating]  # of its span, without any end that is assessed on its own
    found_state: State
    as_found: GirderRating
    repaired: GirderRating
    scopes: tuple[str, ...]  # of its checks and warnings

    @property
    def factors(self) -> DistributionFactors:
        return self.group.traffic.factors

    @property
    def sections(self) -> StateSections:
        """As found."""
        return self.group.sections(self.girder, self.found_state)


def rate_girders(
    engine: RatingEngine, ends: Mapping[Girder, Sequence[EndRatings]]
) -> dict[Girder, RatedGirder]:
    groups = engine.searched_groups()
    records = {group: _GroupRecord(engine, group) for group in groups}
    for own in (own for own in records.values() if own.group.states):
        own.settle()
    while not (controlling := _controlling([*records.values()]))[0][0].is_settled:
        controlling[0][0].settle()
    first, reported = controlling[0], _reported([*records.values()])
    for own in records.values():
        located = bool(own.group.states)
        own.record(ends, in_full=located or own is first[0])
        own.print_briefly(reported[own], first[1] if own is first[0] else None)
    for number, (own, row) in enumerate(controlling):
        is_chief = not number or row.check.name in ("flexure", "negative", "shear")
        own.work_out(row, is_chief, with_section=is_chief or own.is_cracked_in_fatigue(row))
    if posted := _posted([*records.values()]):
        own, row = posted
        is_worked = any(row[:2] == other[:2] and it is own for it, other in controlling[:1])
        own.work_out(row, is_chief=True, with_section=not is_worked and row.check.searched)
    for own, row in _yielding([*records.values()]):
        own.work_out(row, is_chief=False, with_section=True)
    found = {
        girder: records[group].rated(girder, ends.get(girder, ()))
        for group in groups
        for girder in group.girders
    }
    return {girder: found[girder] for girder in engine.bridge.girders()}


def _controlling(records: Sequence[_GroupRecord]) -> list[tuple[_GroupRecord, RatingRow]]:
    """Of the bridge as found, the row that controls each limit state under the design load, from
    the lowest.
    """
    lowest: dict[LimitState, tuple[float, _GroupRecord, RatingRow]] = {}
    for own in records:
        for state in own.as_found():
            for (load, limit), row in own.least[state].items():
                rank = own.group.search.rank(row)
                if (load == INVENTORY or limit.key == "fatigue") and (
                    limit not in lowest or rank < lowest[limit][0]
                ):
                    lowest[limit] = rank, own, row
    ordered = sorted(lowest.items(), key=lambda item: (item[0].key == "fatigue", item[1][0]))
    return [(own, row) for _, (_, own, row) in ordered]


def _posted(records: Sequence[_GroupRecord]) -> tuple[_GroupRecord, RatingRow] | None:
    """The row behind the lowest rating as found of a load that must be posted."""
    rows = [
        (own, row)
        for own in records
        for state in own.as_found()
        for row in own.overall(state)
        if own.engine.method.loads[row.load].needs_no_permit and own.search.rank(row) < 1
    ]
    return min(rows, key=lambda pair: pair[0].search.rank(pair[1]), default=None)


def _yielding(records: Sequence[_GroupRecord]) -> list[tuple[_GroupRecord, RatingRow]]:
    """The lowest row for a permit at Service I that fails: as found, and once repaired."""
    found = []
    for states in (_GroupRecord.as_found, _GroupRecord.repaired):
        every = (
            (own, row)
            for own in records
            for state in states(own)
            for row in own.least[state].values()
        )
        failing = [
            (own, row) for own, row in every if row.check is SERVICE_I and own.search.rank(row) < 1
        ]
        found += sorted(failing, key=lambda pair: pair[0].search.rank(pair[1]))[:1]
    return [*dict.fromkeys(found)]


def _reported(records: Sequence[_GroupRecord]) -> dict[_GroupRecord, set[RatingRow]]:
    """The rows behind the findings: on the bridge as found, the lowest of each kind of load and of each
    load that rates under 1; and each damaged or repaired girder's under the design and the legal loads.
    """
    found: dict[_GroupRecord, set[RatingRow]] = {own: set() for own in records}
    lowest: dict[RatedLoad | LoadKind, tuple[float, _GroupRecord, RatingRow]] = {}
    for own in records:
        rank, loads = own.search.rank, own.engine.method.loads
        for row in (row for state in own.as_found() for row in own.overall(state)):
            load = loads[row.load]
            key: RatedLoad | LoadKind = load if rank(row) < 1 else load.kind
            if key not in lowest or rank(row) < lowest[key][0]:
                lowest[key] = rank(row), own, row
        for rows in map(own.overall, own.states[1:]):
            found[own] |= {row for row in rows if row.load == INVENTORY}
            found[own].add(min((row for row in rows if loads[row.load].needs_no_permit), key=rank))
    sound = [(own, own.least_of(own.group.sound)) for own in records]
    for own, row in sorted(sound, key=lambda pair: pair[0].search.rank(pair[1]))[:_MOST_GROUPS]:
        found[own].add(row)
    for key, (_, own, row) in lowest.items():
        if key not in (LoadKind.FATIGUE, LoadKind.SCREENING):
            found[own].add(row)
    return found


class _GroupRecord:
    """Writes one group's search into the ledger."""

    def __init__(self, engine: RatingEngine, group: GirderGroup) -> None:
        self.engine, self.group, self.search = engine, group, group.search
        self.girder, self.ledger = group.traffic.girder, engine.bridge.ledger
        self.scope = engine.scope(self.girder)
        self.sheet = Sheet.on(
            self.ledger, Topic.ALONG_THE_GIRDER, f"girder.{self.girder.key}", self.scope
        )
        self.states = [
            group.sound,
            *(state for own in group.states.values() for state in own.values()),
        ]
        self.least = {state: self.search.least(state) for state in self.states}
        self.ratings: dict[StateSections, tuple[str, GirderRating]] = {}
        self._factors: dict[RatingRow, Entry] = {}
        self.is_settled = False
        self._stations_in = cache(self._stations)

    def settle(self) -> None:
        """For a group whose every named station will be printed."""
        self.search.settle(INVENTORY)
        self.least = {state: self.search.least(state) for state in self.states}
        self.is_settled = True

    def as_found(self) -> list[StateSections]:
        """The state of each of its girders, with no repeats."""
        group, name = self.group, self.engine.as_found
        states = (group.sections(girder, name(girder)) for girder in group.girders)
        return [*dict.fromkeys(states)]

    def repaired(self) -> list[StateSections]:
        return [state for state in self.states if state.state.name is State.REPAIRED]

    def _is_design(self, row: RatingRow) -> bool:
        return row.load == INVENTORY or self.engine.method.loads[row.load].kind is LoadKind.FATIGUE

    def record(self, ends: Mapping[Girder, object], in_full: bool) -> None:
        """`in_full`, the design load is tabulated at every named station, and the design checks are made."""
        search, real = (
            self.search,
            [s for s in self.states if s.state.name is not State.LOWER_BOUND],
        )
        governing = {row for least in self.least.values() for row in least.values()}
        strong = {
            row for state in real for row in self.least[state].values() if self._is_design(row)
        }
        shown = strong | {row for state in real for row in self.overall(state)}
        shown |= {
            row for state in real for row in self.least[state].values() if row.check is SERVICE_I
        }
        for state in real if in_full else ():
            for check in search.checks:
                rows = search.along(
                    state,
                    check,
                    len(self.engine.method.loads) - 1 if check.name == "fatigue" else INVENTORY,
                )
                rows = [row for row in rows if search.points[row.point].station.name]
                shown |= {
                    *(
                        rows
                        if check.name in ("flexure", "shear")
                        else sorted(rows, key=search.rank)[:5]
                    )
                }
                shown |= {*filter(self._checked_at_location, rows)}
        lacking = detailing.interface_rows(search, real)
        self.sheet.section("Stations", supporting=True)
        self.tables = RatingTables(self.sheet, search, governing | shown | {*lacking.values()})
        self.tables.print_stations()
        for check in self.tables.rows:
            self.sheet.section(f"{check.title}, at more stations", supporting=True)
            self.tables.print(check, shown | {*lacking.values()}, strong)
        detailing.warn(self.sheet, search)
        for state in self.states:
            self._rate(state, ends, lacking.get(state))
        if in_full:
            design_checks(self.sheet.about(Topic.DESIGN_CHECKS), search, self.group.sound)
            draw_along(self.sheet.about(Topic.DIAGRAMS), search, real)

    def print_briefly(self, reported: set[RatingRow], controlling: RatingRow | None) -> None:
        """The girder that controls the bridge has its tenth points too, in flexure and in shear."""
        search, L = self.search, self.search.traffic.live.L
        for check, rows in self.tables.rows.items():
            shown = reported.intersection(rows)
            if controlling and check.name in ("flexure", "shear"):
                state = next(
                    own for own in self.as_found() if controlling in self.least[own].values()
                )
                for row in search.along(state, check, INVENTORY):
                    station = search.points[row.point].station
                    if station.critical or abs(math.remainder(station.x, L / 10)) < 1e-3:
                        shown.add(row)
            if check.name == "shear":
                shown.update(self._lowest_in_damaged_webs(rows))
            if shown.intersection(rows):
                self.sheet.section(check.title)
                self.tables.name_rows(shown)
                self.tables.print(check, shown, reported)

    def _lowest_in_damaged_webs(self, rows: Sequence[RatingRow]) -> Iterator[RatingRow]:
        for state in self.as_found():
            at = [row for row in rows if self.search.points[row.point].state is state]
            at = [row for row in at if row.load == INVENTORY]
            if at and any(web.reach > 0 for web in state.webs):
                yield min(at, key=self.search.rank)

    def least_of(self, state: StateSections) -> RatingRow:
        """Under the design load."""
        return next(row for row in self.overall(state) if row.load == INVENTORY)

    def overall(self, state: StateSections) -> list[RatingRow]:
        """The row that governs each load."""
        found: dict[int, RatingRow] = {}
        method = self.engine.method
        for (load, limit), row in self.least[state].items():
            if method.counts(method.loads[load], self.girder.span, limit.key):
                found[load] = min(found.get(load, row), row, key=self.search.rank)
        return [*found.values()]

    def _home(self, state: StateSections, ends: Mapping[Girder, object]) -> str:
        """The first of the public names of a state's rating."""
        owners = self.group.states if state is self.group.sound else [state.state.girder]
        if locations := [at for girder in owners for at in self.engine.locations_on(girder)]:
            return f"{locations[0].name}.rating.{state.state.name}"
        own = self.girder in self.group.girders and self.girder not in ends
        return f"rating.{self.girder.key}" if own else self.sheet.id("rating")

    def _rate(
        self, state: StateSections, ends: Mapping[Girder, object], lacking: RatingRow | None
    ) -> None:
        method, girder, is_sound = self.engine.method, state.state.girder, state is self.group.sound
        scope = self.scope if is_sound else capitalized(girder.name)
        sheet = Sheet.on(self.ledger, Topic.RATINGS, self._home(state, ends), scope)
        least, fresh = {}, []
        for (number, limit), row in self.least[state].items():
            load = method.loads[number]
            if row not in self._factors:
                symbol, title = f"RF_{limit.key}", f"Rating factor, {limit.label}"
                self._factors[row] = self.tables.entry(
                    sheet, factor_id(load, limit), row, "RF", symbol, title
                )
                if row.check is SERVICE_I or (
                    self._is_design(row) and not self._checked_at_location(row)
                ):
                    fresh.append(row)
            least[load, limit] = GoverningFactor(
                self._factors[row], self.tables.station(row), limit, self.tables.label(row)
            )
        self.ratings[state] = sheet.prefix, rate_state(sheet, method, girder, state.title, least)
        if state.state.name is State.LOWER_BOUND:
            return
        detailing.warn_of_splices(sheet, self.search, state)
        for row in fresh:
            title = f"{capitalized(row.check.limit.label)} along the girder, {state.title.lower()}"
            name, cite, load = row.check.limit.key, rating.GENERAL, method.loads[row.load]
            if row.check is SERVICE_I:
                name, cite = f"{load.key}.steel_stress", row.check.cite
                title = f"{row.check.title} under permit {load.key.rpartition('_')[2]}, {state.title.lower()}"
            sheet.check(
                name,
                title,
                method.adequate,
                "<=",
                self._factors[row],
                cite,
            )
        if lacking and (is_sound or self.search.points[lacking.point].state is state):
            detailing.check_interface(sheet, self.tables, lacking)

    def _checked_at_location(self, row: RatingRow) -> bool:
        """A location has checks of its own, in flexure and at Service III."""
        point = self.search.points[row.point]
        located = (at for girder in self.group.states for at in self.engine.locations_on(girder))
        there = any(
            abs(at.x.magnitude - point.station.x) < 1e-6 and not at.damage.deck_is_off
            for at in located
        )
        return there and row.check.name in ("flexure", "service")

    def is_cracked_in_fatigue(self, row: RatingRow) -> bool:
        return (
            row.check.name == "fatigue" and self.search.points[row.point].capacity["range_cr"] > 0
        )

    def work_out(self, row: RatingRow, is_chief: bool, with_section: bool) -> None:
        """A chief rating goes in the body of the package."""
        if row.load != INVENTORY or not self._checked_at_location(row):
            state = self.search.points[row.point].state
            assert isinstance(state, StateSections)
            scope = (
                self.scope if state is self.group.sound else capitalized(state.state.girder.name)
            )
            topic = Topic.CONTROLLING_RATING if is_chief else Topic.OTHER_RATINGS
            sheet = Sheet.on(self.ledger, topic, self.sheet.prefix, scope, state.title)
            self.tables.work_out(
                sheet, row, with_section and not self._has_strength_of_location(row)
            )

    def _has_strength_of_location(self, row: RatingRow) -> bool:
        """A location works its own flexural strength, which holds for some way beside it."""
        own = self.search.points[row.point]
        assert isinstance(own.state, StateSections)
        located = self.engine.locations_on(own.state.state.girder)
        places = [at.x.magnitude for at in located if not at.damage.deck_is_off]
        points = (self.search.points[index] for index in self.search.series(own.state).tolist())
        return row.check.name == "flexure" and any(
            math.isclose(*(at.capacity["strength"]["M_r"][0] for at in (own, point)), rel_tol=1e-6)
            for point in points
            if point.state is own.state and any(abs(point.station.x - x) < 1e-6 for x in places)
        )

    def _stations(self, span: Span) -> Callable[[Entry], Entry] | None:
        """From the stations of the span that was searched to those of another that is alike."""
        if span is self.girder.span:
            return None
        line = next(girder.line for girder in self.group.girders if girder.span is span)
        is_first = span is next(
            own.span for own in self.group.girders if own.span.number == span.number
        )
        sheet = self.sheet.under(f"in_span_{span.number}{'' if is_first else f'_girder_{line}'}")
        sheet.section(f"The same stations in span {span.number}", supporting=True)
        own = self.girder.span

        @cache
        def moved(station: Entry) -> Entry:
            x = arithmetic.difference(station, *own.before).term
            x = span.length - x if span.pattern() != own.pattern() else x
            name, title = station.id.rpartition(".")[2], f"{station.title}, in span {span.number}"
            return Sheet(sheet.ledger, sheet.subject, sheet.prefix, terse=True).add(
                name, arithmetic.sum_of(*span.before, x), f"{station.symbol},{span.number}", title
            )

        return moved

    def rated(self, girder: Girder, ends: Sequence[EndRatings]) -> RatedGirder:
        """It gives the girder's ratings their public ids."""
        own = {State.UNDAMAGED: self.group.sound, **self.group.states.get(girder, {})}
        sheet = partial(Sheet, self.ledger, self.sheet.subject)
        states = {name: self.ratings[state][1] for name, state in own.items()}
        for location in self.engine.locations_on(girder):
            for name, state in own.items():
                if (prefix := f"{location.name}.rating.{name}") != self.ratings[state][0]:
                    aliased(sheet(prefix), states[name])
        found, prefix = self.engine.as_found(girder), f"rating.{girder.key}"
        moved, scope = self._stations_in(girder.span), capitalized(girder.name)
        if ends:
            apart = partial(Sheet.on, self.ledger, Topic.RATINGS, scope=scope)
            if moved:
                states[found] = aliased(sheet(f"girder.{girder.key}.in_span"), states[found], moved)
            least = merged([states[found], *(end.as_found for end in ends)])
            as_found = repaired = rate_state(
                apart(prefix), self.engine.method, girder, "As found, with its ends", least
            )
            if State.REPAIRED in states or any(end.repaired is not end.as_found for end in ends):
                least = merged(
                    [states.get(State.REPAIRED, states[found]), *(end.repaired for end in ends)]
                )
                repaired = rate_state(
                    apart(f"girder.{girder.key}.repaired"),
                    self.engine.method,
                    girder,
                    "Repaired, with its ends",
                    least,
                )
        else:
            if self.ratings[own[found]][0] != prefix:
                states[found] = aliased(sheet(prefix), states[found], moved)
            as_found, repaired = states[found], states.get(State.REPAIRED, states[found])
        return RatedGirder(
            girder, self.group, states, found, as_found, repaired, (self.scope, scope)
        )
