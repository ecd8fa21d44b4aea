"""The search of a span for each load's least rating, in every limit state and every state.

Stations are added wherever a rating may dip between them, and the slow checks rate them for that
load alone. For shear, each load is then moved along the span wherever its greatest shear and its
greatest moment, taken together, could rate lower.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import compress
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from calc.mechanics.beams import Array
from calc.mechanics.refinement import dips
from calc.studies.criteria.method import Effect
from calc.studies.loads.placing import PLACING, Indices, joined
from calc.studies.rating.effects import (
    Asked,
    RatedState,
    RatingPoint,
    Station,
    Traffic,
    dead_loads,
    load_effects,
)
from calc.studies.rating.limit_states import CHECKS
from calc.studies.rating.limit_states.limit_state import LimitCheck, LimitState, Rated
from calc.studies.rating.stations import Extent

Curves: TypeAlias = NDArray[np.bool_]  # by check and load: those that a station is rated for

TOLERANCE = 0.003  # of a rating factor, for the stations; and again for the placings
_CLOSEST = 0.6  # in: stations are added no closer than a quarter of this
_WORTH_REFINING = 20.0  # a higher rating factor is left as it is first found
_LOWEST_CEILING = 0.1  # so that ratings of 0 are still found, and ranked
_WORTH_MOVING, _NEAR_THE_LEAST = 1.02, 1.06  # times the least rating

# `rank` orders the ratings of 0 too, by how far the demand passes the capacity.
_BEST = np.dtype(
    [
        *((name, float) for name in ("RF", "rank", "demand", "capacity", "sense", "side")),
        ("placed", PLACING),
    ]
)
_NO_RATING = np.zeros(1, _BEST)
_NO_RATING["RF"] = _NO_RATING["rank"] = np.inf


class _Tried(NamedTuple):
    """Of each row that was asked for."""

    RF: Array
    rank: Array
    demand: Array
    capacity: Array
    side: Array


class RatingRow(NamedTuple):
    """One check, at one point, under one load."""

    check: LimitCheck
    point: int
    load: int


def _nothing(points: int, loads: int) -> NDArray[Any]:
    return _NO_RATING.repeat(points * loads).reshape(points, loads)


def _least_of_each(values: Array, groups: Indices) -> Indices:
    """The first row that has each group's least value, in the order of the groups."""
    size = groups.max(initial=-1) + 1
    values, least, first = values.round(9), np.full(size, np.inf), np.full(size, len(values))
    np.fmin.at(least, groups, values)
    rows = np.flatnonzero(values == least.take(groups))
    np.minimum.at(first, groups.take(rows), rows)
    return np.asarray(first[first < len(values)])


def least_rows(rated: Rated) -> Indices:
    """Of the rows that each one asked for has become, that which rates lowest."""
    return _least_of_each(rated.factors, rated.table.asked)


class GirderSearch:
    """The first state is rated at every station. The others have its points, except where they differ."""

    def __init__(
        self,
        traffic: Traffic,
        states: Sequence[RatedState],
        stations: Sequence[Station],
        extent: Extent,
        checks: Sequence[LimitCheck] = CHECKS,
    ) -> None:
        self.traffic, self.states, self.extent, self.checks = traffic, states, extent, checks
        self.points: list[RatingPoint] = []
        self.best = {check: _nothing(0, len(traffic.live.loads)) for check in checks}
        self._every: Curves = np.ones((len(checks), len(traffic.live.loads)), bool)
        self._rated = np.zeros((0, *self._every.shape), bool)  # by point
        self._series: dict[RatedState, Indices] = {}
        self._point_at: dict[tuple[RatedState, float], int] = {}
        x = np.array([station.x for station in stations])
        self.wanted = {states[0]: dict.fromkeys(stations, self._every)}
        for state in states[1:]:
            own = compress(stations, state.differs(x))
            self.wanted[state] = dict.fromkeys(own, self._every)

    def under(
        self, traffic: Traffic, state: RatedState, checks: Sequence[LimitCheck]
    ) -> GirderSearch:
        """One state's points, rated again under other traffic."""
        other = GirderSearch(traffic, [state], [], self.extent, checks)
        other._add([self.points[index] for index in self.series(state).tolist()])
        other._rate_points(np.ones_like(other._rated))
        return other

    def finish(self) -> GirderSearch:
        finish([self])
        return self

    def advance(self) -> None:
        """Rate the stations that are wanted, and find those that are wanted next."""
        points = []
        for state, stations in self.wanted.items():
            if new := [at for at in stations if (state, at.x) not in self._point_at]:
                capacities = state.capacities(np.array([station.x for station in new]))
                points += [
                    RatingPoint(state, station, capacity, state.web_at(station.x))
                    for station, capacity in zip(new, capacities, strict=True)
                ]
        self._add(points)
        wanted = np.zeros_like(self._rated)
        for state, stations in self.wanted.items():
            for station, curves in stations.items():
                wanted[self._point_at[state, station.x]] = curves
        self._rate_points(wanted)

    def _add(self, points: Sequence[RatingPoint]) -> None:
        for point in points:
            self._point_at[point.state, point.station.x] = len(self.points)
            self.points.append(point)
        self._series.clear()
        self._dead = dead_loads(self.traffic, self.points, sheared=True)
        self._rated = np.concatenate(
            [self._rated, np.zeros((len(points), *self._every.shape), bool)]
        )
        unrated = _nothing(len(points), len(self.traffic.live.loads))
        self.best = {check: joined([best, unrated]) for check, best in self.best.items()}

    def _rate_points(self, wanted: NDArray[np.bool_]) -> None:
        """A load is rated in every check. The checks that are quick take every load."""
        quick = np.array([not check.searched for check in self.checks])[:, None]
        wanted = wanted.any(axis=1, keepdims=True) | (
            quick & wanted.any(axis=(1, 2), keepdims=True)
        )
        wanted &= ~self._rated
        for number, check in enumerate(self.checks):
            self._rate(check, wanted[:, number])
        self._rated |= wanted
        self.wanted = self._refinements()

    def series(self, state: RatedState) -> Indices:
        """A state's points, in order along the span."""
        if state not in self._series:
            x = np.array([point.station.x for point in self.points])
            own = np.array([point.state is state for point in self.points])
            if state is not self.states[0]:
                own |= np.array(
                    [point.state is self.states[0] for point in self.points]
                ) & ~state.differs(x)
            self._series[state] = np.flatnonzero(own)[np.argsort(x[own], kind="stable")]
        return self._series[state]

    def factor(self, row: RatingRow) -> float:
        return float(self.best[row.check]["RF"][row.point, row.load])

    def rank(self, row: RatingRow) -> float:
        return round(float(self.best[row.check]["rank"][row.point, row.load]), 9)

    def along(self, state: RatedState, check: LimitCheck, load: int) -> list[RatingRow]:
        series = self.series(state)
        rated = (
            series[np.isfinite(self.best[check]["RF"][series, load])] if check in self.best else ()
        )
        return [RatingRow(check, int(point), load) for point in rated]

    def least(self, state: RatedState) -> dict[tuple[int, LimitState], RatingRow]:
        """By load and limit state."""
        series, found = self.series(state), dict[tuple[int, LimitState], RatingRow]()
        for check in self.checks:
            ranks = self.best[check]["rank"][series].round(9)
            points = series[ranks.argmin(axis=0)].tolist()
            for load in np.flatnonzero(np.isfinite(ranks).any(axis=0)).tolist():
                row, other = RatingRow(check, points[load], load), found.get((load, check.limit))
                found[load, check.limit] = min(other, row, key=self.rank) if other else row
        return found

    def asked(self, check: LimitCheck, rows: Sequence[RatingRow]) -> Asked:
        point, load = (np.array([row[n] for row in rows], np.intp) for n in (1, 2))
        best = self.best[check][point, load]
        return Asked(point, load, best["placed"], best["sense"])

    def extremes(self, check: LimitCheck, points: Sequence[int], loads: Sequence[int]) -> Asked:
        """Each load at each point, placed for each of a check's effects."""
        live = self.traffic.live
        effects = [
            effect
            for effect in check.effects
            if live.continuous or effect is not Effect.NEGATIVE_MOMENT
        ]
        which, load, effect = np.indices((len(points), len(loads), len(effects))).reshape(3, -1)
        load, effect = np.array(loads)[load], np.array(effects)[effect]
        at = live.at([self.points[index].station.x for index in points])[which]
        placed = live.extreme(at, load, effect)
        sense = np.where(placed["for_V"] != 0, placed["for_V"], live.dead_sense[at])
        return Asked(np.array(points, np.intp)[which], load, placed, sense)

    def _rate(self, check: LimitCheck, wanted: NDArray[np.bool_]) -> None:
        """`wanted` is by point and load."""
        wanted = wanted & [check.takes(load) for load in self.traffic.live.loads]
        points = np.flatnonzero(wanted.any(axis=1)).tolist()
        points = [index for index in points if check.applies(self.traffic, self.points[index])]
        if not points:
            return
        asked = self.extremes(check, points, range(wanted.shape[1]))
        asked = asked.taken(wanted[asked.point, asked.load])
        if not check.searched:
            self._keep(check, asked, self._tried(check, asked))
            return
        # No placing has more shear than the greatest, or more moment: together they bound the rating.
        bounds = self._envelopes(asked)
        highest = _WORTH_MOVING * self._ceilings(check)[bounds.point, bounds.load]
        both = Asked(*map(joined, zip(asked, bounds, strict=True)))
        found = self._tried(check, both, np.append(np.full(len(asked.point), np.inf), highest))
        self._keep(check, asked, found)
        self._move_loads(check, bounds, found.RF[len(asked.point) :], self._ceilings(check))

    def settle(self, load: int) -> None:
        """Find one load's lowest placing at every named station, for a table that prints them.

        The search itself moves a load only where that could lower the girder's rating.
        """
        for check in (check for check in self.checks if check.searched):
            factors = self.best[check]["RF"]
            rated = np.flatnonzero(np.isfinite(factors[:, load])).tolist()
            if points := [index for index in rated if self.points[index].station.name]:
                bounds = self._envelopes(self.extremes(check, points, [load]))
                lowest = self._tried(check, bounds).RF
                self._move_loads(check, bounds, lowest, np.minimum(factors, _WORTH_REFINING))

    def _tried(self, check: LimitCheck, asked: Asked, ceilings: Array | None = None) -> _Tried:
        """A rating that is above its ceiling may come back as infinite."""
        table = load_effects(self.traffic, self.points, asked, check.sheared, dead=self._dead)
        if ceilings is not None:
            table = replace(table, ceilings=np.maximum(ceilings, _LOWEST_CEILING))
        rated, found = check.rate(table), _Tried(*np.zeros((5, len(asked.point))))
        rows, factors = least_rows(rated), rated.factors
        rank = np.where(factors > 0, factors, -1e-7 * np.abs(rated.demand - rated.capacity))
        found.RF[:] = found.rank[:] = np.inf
        where = rated.table.asked[rows]
        own = factors, rank, rated.demand, rated.capacity, rated.table.side
        for column, values in zip(found, own, strict=True):
            column[where] = values[rows]
        return found

    def _keep(self, check: LimitCheck, asked: Asked, found: _Tried) -> None:
        """`found` may go on past the rows that were asked for."""
        best = self.best[check].reshape(-1)
        pair = asked.point * len(self.traffic.live.loads) + asked.load
        rows = _least_of_each(found.rank[: len(pair)], pair)
        rows = rows[found.rank[rows] < best["rank"][pair[rows]] - 1e-9]
        kept = pair[rows]
        for name, values in zip(found._fields, found, strict=True):
            best[name][kept] = values[rows]
        best["sense"][kept] = asked.sense[rows]
        best["placed"][kept] = asked.placed.take(rows)

    def _envelopes(self, asked: Asked) -> Asked:
        """Each greatest shear with each greatest moment, though no one placing gives both."""
        effects = 3 + self.traffic.live.continuous
        first = np.arange(0, len(asked.point), effects)
        pairs = [(moment, effects + shear) for moment in range(effects - 2) for shear in (-2, -1)]
        moments, shears = np.add.outer(np.transpose(pairs), first).reshape(2, -1)
        bounds, bent = asked.taken(shears), asked.placed.take(moments)
        lanes = np.array([lane.magnitude for lane in self.traffic.lane_loads])
        w_M, w_V = (lanes[3 * bounds.load + placed["pattern"]] for placed in (bent, bounds.placed))
        bounds.placed["M"] = bent["M"]
        bounds.placed["area_M"] = bent["area_M"] * w_M / np.where(w_V, w_V, 1)
        return bounds

    def _ceilings(self, check: LimitCheck) -> Array:
        """By point and load, the highest of the least ratings of the states that have the point."""
        factors = self.best[check]["RF"]
        found = np.zeros_like(factors)
        for state in self.states:
            series = self.series(state)
            found[series] = np.maximum(found[series], factors[series].min(axis=0))
        return np.asarray(np.minimum(found, _WORTH_REFINING))

    def _move_loads(self, check: LimitCheck, bounds: Asked, lowest: Array, ceilings: Array) -> None:
        live, pair = self.traffic.live, (bounds.point, bounds.load)
        matters = np.minimum(self.best[check]["RF"][pair], _WORTH_MOVING * ceilings[pair])
        open_ = bounds.taken(lowest < (1 - TOLERANCE) * matters)
        if not len(open_.point):
            return
        kind = (open_.point * len(live.loads) + open_.load) * 2 + (open_.sense > 0)
        open_ = open_.taken(_least_of_each(np.zeros(len(kind)), kind))
        at = live.at([self.points[index].station.x for index in open_.point.tolist()])
        owner, placed = live.stepped(at, open_.load, open_.sense)
        asked = Asked(open_.point[owner], open_.load[owner], placed, open_.sense[owner])
        pair = asked.point, asked.load
        highest = np.maximum(self.best[check]["RF"], _NEAR_THE_LEAST * ceilings)
        self._keep(check, asked, found := self._tried(check, asked, highest[pair]))
        # Where the moment changes sign the rating jumps, so the lowest on the negative side is
        # sought closely.
        highest = _NEAR_THE_LEAST * ceilings[pair]
        rows = np.flatnonzero(np.less(found.RF, highest) & (found.side < 0))
        lowest_rows = rows[_least_of_each(found.RF[rows], owner[rows])]
        if len(lowest_rows):
            again, placed = live.nudged(
                at[owner[lowest_rows]], asked.load[lowest_rows], placed[lowest_rows]
            )
            asked = asked.taken(lowest_rows[again])._replace(placed=placed)
            self._keep(check, asked, self._tried(check, asked))

    def _refinements(self) -> dict[RatedState, dict[Station, Curves]]:
        found: dict[RatedState, dict[float, Curves]] = {state: {} for state in self.states}
        for state in self.states:
            curve, places = self._dips(state)
            own = state.differs(places) | (state is self.states[0])
            for number, x, is_own in zip(curve.tolist(), places.tolist(), own, strict=True):
                owner = state if is_own else self.states[0]
                point = self._point_at.get((owner, x))
                if point is None or not self._rated[point].flat[number]:
                    found[owner].setdefault(x, ~self._every).flat[number] = True
        return {
            state: {self.extent.station(x): places[x] for x in sorted(places)}
            for state, places in found.items()
        }

    def _dips(self, state: RatedState) -> tuple[Indices, Array]:
        """The quarter points of each interval in which a curve may pass its least value, with the
        curve's number.
        """
        series = self.series(state)
        stations = [self.points[index].station for index in series.tolist()]
        curves = np.vstack([self.best[check]["RF"][series].T for check in self.checks])
        least = curves.min(axis=1)
        along = np.repeat([not check.at_bearing for check in self.checks], self._every.shape[1])
        kept = np.flatnonzero(along & (least > 0) & (least < _WORTH_REFINING))
        # Each curve has the stations that it was rated at, and then blanks.
        rated = self._rated[series].reshape(len(series), -1).T[kept]
        order = np.argsort(~rated, axis=1, kind="stable")
        x = np.array([at.x for at in stations])[order]
        x[np.arange(len(series)) >= rated.sum(axis=1, keepdims=True)] = np.nan
        breaks = np.array([at.is_break for at in stations])[order]
        lowest = dips(x, curves[kept[:, None], order], breaks)
        width = np.diff(x)
        curve, interval = np.nonzero(
            (lowest < (1 - TOLERANCE) * least[kept, None] - 1e-4) & (width > _CLOSEST)
        )
        places = x[curve, interval, None] + width[curve, interval, None] * np.arange(1, 4) / 4
        return np.repeat(kept[curve], 3), places.round(2).ravel()


def finish(searches: Iterable[GirderSearch]) -> None:
    """Searches of one span advance together, so that its live load is placed once for all of them."""
    waiting = [*searches]
    while waiting := [search for search in waiting if any(search.wanted.values())]:
        for live in dict.fromkeys(search.traffic.live for search in waiting):
            live.at(
                [
                    at.x
                    for s in waiting
                    if s.traffic.live is live
                    for own in s.wanted.values()
                    for at in own
                ]
            )
        for search in waiting:
            search.advance()
