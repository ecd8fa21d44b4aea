"""One lane of each load on one span: where it stands, and its moment and shear at any station."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import field
from functools import cache, lru_cache
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from calc.bridge.span import stations_on
from calc.catalog.vehicles import Vehicle
from calc.codes.lrfd import loads
from calc.ledger.record import record
from calc.mechanics.beams import Array, Beam, Lines
from calc.mechanics.traffic import Train, worst
from calc.studies.criteria.method import Effect, LoadPattern, RatedLoad

Indices: TypeAlias = NDArray[Any]
Placings: TypeAlias = NDArray[Any]

# A placing of one load for one station. The lane load, and any axle that may be left off, acts
# where `for_M` times the moment plus `for_V` times the shear is positive. The axles stand where row
# `row` of batch `batch` has them.
PLACING = np.dtype(
    [(name, float) for name in ("M", "V", "area_M", "area_V", "for_M", "for_V")]
    + [(name, np.intp) for name in ("pattern", "batch", "row")]
)

_FOR_MOMENT, _FOR_SHEAR = np.array([[1.0, -1, 0, 0], [0, 0, 1, -1]])  # by effect
_FOOT = 12.0

_ON = 1e-6  # an axle this near a station is on it
_FAR = 400 * _FOOT  # and three spans: no vehicle does its worst further off
_SHORT, _GAPS = 70 * _FOOT, 9  # on short spans, the worst gap may be inside its range
_STEPS, _FINE_STEPS = 40, 12  # to a span, and to one of those steps
# In the search for shear, so many depths of moment count for as much as a unit of shear.
_ARMS, _ARMS_AT_PIERS = (np.inf, 3.0, 0.5), (-5.0, -1.0)


def joined(parts: Sequence[NDArray[Any]], axis: int = 0) -> NDArray[Any]:
    """As `np.concatenate`, which takes long to see that records are of one type."""
    kind = parts[0].dtype
    if kind.names is None:
        return np.concatenate(parts, axis)
    raw = np.dtype((np.void, kind.itemsize))
    return np.concatenate([part.view(raw) for part in parts], axis).view(kind)


def train(vehicle: Vehicle) -> Train:
    slack = vehicle.longest - vehicle.spacings[vehicle.variable] if vehicle.longest else 0
    gaps = [_FOOT * spacing for spacing in vehicle.spacings]
    return Train(vehicle.axles, gaps, vehicle.variable, _FOOT * slack)


@cache
def _layouts(vehicle: Vehicle, gaps: int = 2) -> Array:
    """The axles' offsets: facing each way, and with a gap that varies at so many values over its range."""
    axles = train(vehicle)
    offsets = np.concatenate([[0.0], np.cumsum(axles.gaps)])
    found = [offsets]
    if axles.slack:
        behind = np.arange(len(offsets)) > axles.variable
        found += [offsets + slack * behind for slack in np.linspace(0, axles.slack, gaps)[1:]]
    return np.array([*found, *(-layout for layout in found)])


def worst_on_simple_span(lines: Lines, vehicle: Vehicle, side: Array) -> Array:
    """The lines peak at their stations alone, so an axle is there, or just to that `side`."""
    axles = lines.knots[:, 1, None, None] + _on_station(_layouts(vehicle))
    effects = lines.each_at(axles + _ON / 10 * side[:, None, None]) @ vehicle.axles
    ties = effects >= effects.max(axis=1, keepdims=True) - _ON * sum(vehicle.axles) / 1000
    return np.asarray(axles[np.arange(len(axles)), ties.argmax(axis=1)])


def _on_station(layouts: Array) -> Array:
    """Each layout, with each of its axles in turn at 0."""
    return (layouts[:, None] - layouts[:, :, None]).reshape(-1, layouts.shape[1])


@lru_cache(maxsize=64)
def _steps(vehicle: Vehicle, gaps: int, span: float) -> Array:
    """The axles' offsets from a station, by the sense of the shear, positive first, and by placing.

    On a simple `span`, given as 0, shear and moment are straight between the placings with an axle at the
    station. On a continuous one the vehicle is stepped too, from astride the station to a span past it.
    """
    layouts, steps, found = _layouts(vehicle, gaps), np.empty(0), []
    if span:
        astride = int(np.ptp(layouts, axis=1).max() * _STEPS / span)
        steps = np.arange(-astride, _STEPS + 1) * span / _STEPS
    for sense, nearest in ((1, layouts.min(axis=1)), (-1, layouts.max(axis=1))):
        ahead = (layouts - nearest[:, None])[:, None] + sense * steps[:, None]
        found.append(np.vstack([_on_station(layouts), *ahead]) + sense * _ON / 10)
    return np.array(found)


@record
class InfluenceLines:
    """A row to each station. The two lines share their knots."""

    stations: Array
    moment: Lines
    shear: Lines
    harmful: dict[tuple[tuple[Effect, ...], bool], Lines] = field(default_factory=dict)

    def taken(self, rows: Indices) -> InfluenceLines:
        moment, shear = (
            Lines(line.knots[rows], line.cubics[rows]) for line in (self.moment, self.shear)
        )
        return InfluenceLines(self.stations[rows], moment, shear)

    def followed_by(self, other: InfluenceLines) -> InfluenceLines:
        moment, shear = (
            Lines(np.vstack([own.knots, more.knots]), np.vstack([own.cubics, more.cubics]))
            for own, more in ((self.moment, other.moment), (self.shear, other.shear))
        )
        return InfluenceLines(np.append(self.stations, other.stations), moment, shear)


class LiveLoad:
    """It grows as stations are asked for. `depth` is the girder's, or 0 if shear is not rated.

    `insets` are from the beam's supports to the span's bearings.
    """

    def __init__(
        self,
        beam: Beam,
        span: int,
        rated: Sequence[RatedLoad],
        depth: float,
        insets: tuple[float, float] = (0.0, 0.0),
    ) -> None:
        self.beam, self.span, self.loads, self.depth = beam, span, rated, depth
        self.insets, self.continuous = insets, len(beam.spans) > 1
        self.L = float(beam.spans[span]) - sum(insets)
        self.x = self.area_M = self.area_V = np.empty(0)
        self.extremes: Placings = np.empty((0, len(rated), len(Effect)), PLACING)
        self._index: dict[float, int] = {}
        self._batches: list[Array] = []
        self._stepped: dict[tuple[int, int, float], Placings] = {}
        # Loads that differ only in their load factors stand alike, and the first is placed for all.
        kinds = [(load.patterns, load.impact.magnitude) for load in rated]
        self._first_alike = np.array([kinds.index(kind) for kind in kinds])

    @property
    def near_pier(self) -> NDArray[np.bool_]:
        return self.area_M < 0

    @property
    def dead_sense(self) -> Array:
        """The sign of the dead load's shear."""
        return np.where(self.area_V + self.L / 2 - self.x > -1e-6, 1.0, -1.0)

    def at(self, x: Sequence[float]) -> Indices:
        """The rows of some stations, given from the span's first bearing."""
        if new := sorted(set(x).difference(self._index)):
            self._index |= {station: row for row, station in enumerate(new, len(self.x))}
            self._extend(np.array(new))
        return np.array([self._index[station] for station in x], np.intp)

    def extreme(self, at: Indices, load: Indices | int, effect: Indices | int) -> Placings:
        """As `extremes[at, load, effect]`, which is slow for many rows."""
        return np.asarray(self.extremes.take((at * len(self.loads) + load) * len(Effect) + effect))

    def near(self, x: float) -> Indices:
        """The row of a station that has been asked for, though it may since have been rounded."""
        return np.array([np.abs(self.x - x).argmin()])

    def lines(self, x: Array) -> InfluenceLines:
        stations = stations_on(self.beam, self.span, self.insets, x)
        moment = self.beam.moment(stations)
        return InfluenceLines(stations, moment, self.beam.shear(stations).on(moment.knots))

    def axles(self, placing: Any) -> Array:
        return np.asarray(self._batches[placing["batch"]][placing["row"]])

    def _extend(self, x: Array) -> None:
        lines, first = self.lines(x), len(self.x)
        self._lines: InfluenceLines = self._lines.followed_by(lines) if first else lines
        self.x = np.append(self.x, x)
        self.area_M = np.append(self.area_M, lines.moment.areas.sum(axis=1))
        self.area_V = np.append(self.area_V, lines.shear.areas.sum(axis=1))
        found = np.zeros((len(x), len(self.loads), len(Effect)), PLACING)
        sense = self.dead_sense[first:]
        for number, alike in enumerate(self._first_alike.tolist()):
            found[:, number] = (
                found[:, alike]
                if alike < number
                else self._extremes(lines, self.loads[number], sense, self.near_pier[first:])
            )
        self.extremes = joined([self.extremes, found])

    def _extremes(
        self,
        lines: InfluenceLines,
        load: RatedLoad,
        dead_sense: Array,
        near_pier: NDArray[np.bool_],
    ) -> Placings:
        """By station and effect: the worst of a load's patterns."""
        tried, harm = [], []
        for number, pattern in enumerate(load.patterns):
            tried.append(placed := self._of_pattern(lines, pattern, number, dead_sense))
            if len(load.patterns) == 1:
                return placed
            M, V = self.totals(load, placed, pattern)
            applies = [effect in pattern.effects for effect in Effect] & (
                near_pier[:, None] | (not pattern.near_pier)
            )
            harm.append(np.where(applies, _FOR_MOMENT * M + _FOR_SHEAR * V, -np.inf))
        best = np.round(harm, 7).argmax(axis=0)
        for number, placed in enumerate(tried[1:], 1):
            tried[0][best == number] = placed[best == number]
        return tried[0]

    @staticmethod
    def totals(load: RatedLoad, placed: Placings, pattern: LoadPattern) -> tuple[Array, Array]:
        """Moment and shear in one lane, with impact."""
        impact, lane = load.impact.magnitude, pattern.lane.magnitude
        M, V = (loads.live.function(1, impact, placed[e], lane, placed[f"area_{e}"]) for e in "MV")  # type: ignore[arg-type]
        return M, V  # type: ignore[return-value]

    def _of_pattern(
        self, lines: InfluenceLines, pattern: LoadPattern, number: int, dead_sense: Array
    ) -> Placings:
        """Each is exact."""
        count, at = len(lines.stations), lines.stations[:, None, None]
        found = np.zeros((count, len(Effect)), PLACING)
        found["pattern"], found["for_M"], found["for_V"] = number, _FOR_MOMENT, _FOR_SHEAR
        effects = [
            effect
            for effect in Effect
            if effect in pattern.effects
            and (self.continuous or effect is not Effect.NEGATIVE_MOMENT)
            and (self.depth or not _FOR_SHEAR[effect])
        ]
        if not effects:
            return found
        for_M, for_V = _FOR_MOMENT[effects], _FOR_SHEAR[effects]
        every = self._harmful(lines, tuple(effects), pattern.adverse_only)
        side = np.where(for_V != 0, for_V, dead_sense[:, None])[..., None]
        if self.continuous:
            axles = worst(every, train(pattern.vehicle), 1).positions
        else:
            axles = worst_on_simple_span(every, pattern.vehicle, side.swapaxes(0, 1).ravel())
        axles = axles.reshape(len(effects), count, -1).transpose(1, 0, 2)
        axles = np.where(abs(axles - at) < _ON, at + _ON / 10 * side, axles)
        found[:, effects] = self._placed(lines, pattern, number, axles, for_M, for_V)
        return found

    def _harmful(
        self, lines: InfluenceLines, effects: tuple[Effect, ...], adverse_only: bool
    ) -> Lines:
        """The lines for each effect in turn, positive where a load adds to it."""
        if (key := (effects, adverse_only)) not in lines.harmful:
            cubics = [
                _FOR_MOMENT[effect] * lines.moment.cubics + _FOR_SHEAR[effect] * lines.shear.cubics
                for effect in effects
            ]
            every = Lines(np.vstack([lines.moment.knots] * len(effects)), np.vstack(cubics))
            near = self.beam.supports[max(self.span - 3, 0) : self.span + 5]
            every = every.between(
                min(near[0], lines.stations.min() - _FAR),
                max(near[-1], lines.stations.max() + _FAR),
            )
            lines.harmful[key] = every.part(1) if adverse_only else every
        return lines.harmful[key]

    def _placed(
        self, lines: InfluenceLines, pattern: LoadPattern, number: int, axles: Array,
        for_M: Array, for_V: Array,
    ) -> Placings:  # fmt: skip
        """`axles` is by station, then by placing in any shape that suits the weights, then by axle."""
        weights = for_M[..., None], for_V[..., None]
        eta_M, eta_V = self.ordinates(lines, pattern, axles, *weights)
        found = np.zeros(np.broadcast(axles[..., 0], for_M, for_V).shape, PLACING)
        found["for_M"], found["for_V"], found["pattern"] = for_M, for_V, number
        P = np.array(pattern.vehicle.axles, float)
        found["M"], found["V"] = eta_M @ P, eta_V @ P
        if pattern.lane.magnitude:
            shape = len(axles), *[1] * (axles.ndim - 2), -1
            areas = lines.moment.areas.reshape(shape), lines.shear.areas.reshape(shape)
            loaded = weights[0] * areas[0] + weights[1] * areas[1] > 0
            found["area_M"], found["area_V"] = ((loaded * area).sum(axis=-1) for area in areas)
        self._batches.append(batch := axles.reshape(-1, len(P)))
        found["batch"] = len(self._batches) - 1
        found["row"] = np.arange(len(batch)).reshape(axles.shape[:-1])
        return found

    def ordinates(
        self, lines: InfluenceLines, pattern: LoadPattern, axles: Array, for_M: Any, for_V: Any
    ) -> tuple[Array, Array]:
        """For moment and for shear, with zero for an axle that is left off."""
        pieces = lines.moment.pieces(axles)
        eta_M = lines.moment.each_at(axles, pieces)
        eta_V = lines.shear.each_at(axles, pieces) if self.depth else np.zeros_like(eta_M)
        if not pattern.adverse_only:
            return eta_M, eta_V
        acting = for_M * eta_M + for_V * eta_V > 0
        return eta_M * acting, eta_V * acting

    def stepped(self, rows: Indices, load: Indices, sense: Array) -> tuple[Indices, Placings]:
        """For each station, load and sense of shear: the placings, of all along the span, that no
        other passes in both shear and moment. Returns each one's place among those asked for too.
        """
        keys = [*zip(rows.tolist(), self._first_alike[load].tolist(), sense.tolist(), strict=True)]
        if new := [key for key in dict.fromkeys(keys) if key not in self._stepped]:
            self._step(*map(np.array, zip(*new, strict=True)))
        found = [self._stepped[key] for key in keys]
        return np.repeat(np.arange(len(keys)), [*map(len, found)]), joined(found)

    def _step(self, rows: Indices, load: Indices, sense: Array) -> None:
        for number in sorted({*load.tolist()}):
            asked, rated = np.flatnonzero(load == number), self.loads[number]
            own = self._lines.taken(rows[asked])
            tried = [
                (self._along(own, pattern, index, sense[asked]), pattern)
                for index, pattern in enumerate(rated.patterns)
                if Effect.POSITIVE_SHEAR in pattern.effects
            ]
            M, V = np.concatenate([self.totals(rated, *pair) for pair in tried], axis=2)
            V = (V * sense[asked, None]).round(9)
            order = np.argsort(-V, axis=1, kind="stable")
            order += M.shape[1] * np.arange(len(asked))[:, None]
            M, kept = M.take(order), np.zeros(M.shape, bool)
            kept[:, 0] = True
            for sign in (1, -1)[: 1 + self.continuous]:
                kept[:, 1:] |= np.diff(np.maximum.accumulate(sign * M, axis=1)) > 1e-6
            kept &= V.take(order) > 0
            every = joined([placed for placed, _ in tried], axis=1).take(order[kept])
            for index, own_placings in zip(
                asked, np.split(every, kept.sum(axis=1).cumsum()[:-1]), strict=True
            ):
                self._stepped[int(rows[index]), number, float(sense[index])] = own_placings

    def _along(
        self, lines: InfluenceLines, pattern: LoadPattern, number: int, sense: Array
    ) -> Placings:
        gaps = _GAPS if self.continuous and self.beam.spans.min() < _SHORT else 2
        offsets = _steps(pattern.vehicle, gaps, self.L if self.continuous else 0.0)
        axles = lines.stations[:, None, None] + offsets[(sense < 0).astype(np.intp)]
        arms = np.array(_ARMS + (_ARMS_AT_PIERS if self.continuous else ()))
        if not (pattern.adverse_only or pattern.lane.magnitude):
            arms = arms[:1]
        weights = 1 / (arms[:, None] * self.depth), sense[:, None, None]
        return self._placed(lines, pattern, number, axles[:, None], *weights).reshape(
            len(sense), -1
        )

    def nudged(self, rows: Indices, load: Indices, placed: Placings) -> tuple[Indices, Placings]:
        """The same placings, moved in fine steps as far as the next that `stepped` tried."""
        lines, owners, found = self._lines.taken(rows), [], []
        moves = np.linspace(-1, 1, 2 * _FINE_STEPS + 1)[1:-1, None] * self.L / _STEPS
        for number, index in {*zip(load.tolist(), placed["pattern"].tolist(), strict=True)}:
            asked = np.flatnonzero((load == number) & (placed["pattern"] == index))
            axles = np.array([self.axles(placing) for placing in placed[asked]])[:, None] + moves
            weights = placed["for_M"][asked, None], placed["for_V"][asked, None]
            pattern = self.loads[number].patterns[index]
            found.append(self._placed(lines.taken(asked), pattern, index, axles, *weights).ravel())
            owners.append(np.repeat(asked, len(moves)))
        return np.concatenate(owners), joined(found)
