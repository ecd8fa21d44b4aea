"""One lane of each load on one span: where it stands, and its moment and shear at any station."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from calc.catalog.vehicles import Vehicle
from calc.codes.lrfd import loads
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
_BESIDE = 1e-4  # a station on a support stands this far into its span
_ON = 1e-6  # an axle this near a station is on it
_FAR = 400 * _FOOT  # and three spans: no vehicle does its worst further off
_SHORT, _GAPS = 70 * _FOOT, 9  # on short spans, the worst gap may be inside its range
_STEPS, _FINE_STEPS = 40, 12  # to a span, and to one of those steps
# In the search for shear, so many depths of moment count for as much as a unit of shear.
_ARMS, _ARMS_AT_PIERS = (np.inf, 3.0, 0.5), (-5.0, -1.0)


def joined(parts: Sequence[NDArray[Any]]) -> NDArray[Any]:
    """As `np.concatenate`, which takes long to see that records are of one type."""
    raw = np.dtype((np.void, parts[0].dtype.itemsize))
    return np.concatenate([part.view(raw) for part in parts]).view(parts[0].dtype)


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


class InfluenceLines(NamedTuple):
    """A row to each station. The two lines share their knots."""

    stations: Array
    moment: Lines
    shear: Lines

    def taken(self, rows: Indices) -> InfluenceLines:
        both = (Lines(line.knots[rows], line.cubics[rows]) for line in (self.moment, self.shear))
        return InfluenceLines(self.stations[rows], *both)


class LiveLoad:
    """It grows as stations are asked for. `depth` is the girder's, or 0 if shear is not rated."""

    def __init__(self, beam: Beam, span: int, rated: Sequence[RatedLoad], depth: float) -> None:
        self.beam, self.span, self.loads, self.depth = beam, span, rated, depth
        self.L, self.continuous = float(beam.spans[span]), len(beam.spans) > 1
        self.x = self.area_M = self.area_V = np.empty(0)
        self.extremes: Placings = np.empty((0, len(rated), len(Effect)), PLACING)
        self._index: dict[float, int] = {}
        self._batches: list[Array] = []
        self._stepped: dict[tuple[int, int, float], Placings] = {}

    @property
    def near_pier(self) -> NDArray[np.bool_]:
        return self.area_M < 0

    @property
    def dead_sense(self) -> Array:
        """The sign of the dead load's shear."""
        return np.where(self.area_V + self.L / 2 - self.x > -1e-6, 1.0, -1.0)

    def at(self, x: Sequence[float]) -> Indices:
        """The rows of some stations, given from the span's first bearing."""
        if new := sorted(set(x) - self._index.keys()):
            self._index |= {station: row for row, station in enumerate(new, len(self.x))}
            self._extend(np.array(new))
        return np.array([self._index[station] for station in x], np.intp)

    def near(self, x: float) -> Indices:
        """The row of a station that has been asked for, though it may since have been rounded."""
        return np.array([np.abs(self.x - x).argmin()])

    def lines(self, x: Array) -> InfluenceLines:
        stations = self.beam.supports[self.span] + x.clip(_BESIDE, self.L - _BESIDE)
        moment = self.beam.moment(stations)
        return InfluenceLines(stations, moment, self.beam.shear(stations).on(moment.knots))

    def axles(self, placing: Any) -> Array:
        return np.asarray(self._batches[placing["batch"]][placing["row"]])

    def _extend(self, x: Array) -> None:
        lines, first = self.lines(x), len(self.x)
        self.x = np.append(self.x, x)
        self.area_M = np.append(self.area_M, lines.moment.areas.sum(axis=1))
        self.area_V = np.append(self.area_V, lines.shear.areas.sum(axis=1))
        found = np.zeros((len(x), len(self.loads), len(Effect)), PLACING)
        done: dict[tuple[LoadPattern, ...], Placings] = {}
        for number, load in enumerate(self.loads):
            if load.patterns not in done:
                done[load.patterns] = self._extremes(lines, load, slice(first, None))
            found[:, number] = done[load.patterns]
        self.extremes = joined([self.extremes, found])

    def _extremes(self, lines: InfluenceLines, load: RatedLoad, rows: slice) -> Placings:
        """By station and effect: the worst of a load's patterns."""
        tried, harm = [], []
        signs = np.array([1.0, -1.0, 1.0, -1.0])
        for number, pattern in enumerate(load.patterns):
            placed = self._of_pattern(lines, pattern, number, self.dead_sense[rows])
            M, V = self.totals(load, placed, pattern)
            applies = np.isin(np.arange(len(Effect)), pattern.effects)
            applies = applies & (self.near_pier[rows, None] | (not pattern.near_pier))
            harm.append(np.where(applies, signs * np.hstack([M[:, :2], V[:, 2:]]), -np.inf))
            tried.append(placed)
        if len(tried) == 1:
            return tried[0]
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
        """Each is exact. On a simple span, the greatest shears have an axle at the station."""
        count, at = len(lines.stations), lines.stations[:, None, None]
        found = np.zeros((count, len(Effect)), PLACING)
        found["pattern"], found["for_M"], found["for_V"] = number, _FOR_MOMENT, _FOR_SHEAR
        sheared = bool(self.depth) and Effect.POSITIVE_SHEAR in pattern.effects
        sought = [Effect.POSITIVE_MOMENT]
        if self.continuous:
            sought = [*Effect][: 4 if sheared else 2]
        if effects := [effect for effect in sought if effect in pattern.effects]:
            for_M, for_V = _FOR_MOMENT[effects], _FOR_SHEAR[effects]
            cubics = (
                M * lines.moment.cubics + V * lines.shear.cubics
                for M, V in zip(for_M, for_V, strict=True)
            )
            every = Lines(np.vstack([lines.moment.knots] * len(effects)), np.vstack([*cubics]))
            every = every.part(1) if pattern.adverse_only else every
            near = self.beam.supports[
                [max(self.span - 3, 0), min(self.span + 4, len(self.beam.spans))]
            ]
            reach = min(near[0], at.min() - _FAR), max(near[1], at.max() + _FAR)
            axles = worst(every.between(*reach), train(pattern.vehicle), 1).positions
            axles = axles.reshape(len(effects), count, -1).transpose(1, 0, 2)
            side = np.where(for_V != 0, for_V, dead_sense[:, None])[..., None]
            axles = np.where(abs(axles - at) < _ON, at + _ON / 10 * side, axles)
            found[:, effects] = self._placed(lines, pattern, number, axles, for_M, for_V)
        if sheared and not self.continuous:
            layouts = _layouts(pattern.vehicle)
            on_station = (layouts[:, None] - layouts[:, :, None]).reshape(-1, layouts.shape[1])
            sense = np.repeat([1.0, -1.0], len(on_station))
            axles = at + np.vstack([on_station] * 2) + _ON / 10 * sense[:, None]
            placed = self._placed(lines, pattern, number, axles, 0.0, sense).reshape(count, 2, -1)
            best = (placed["for_V"] * placed["V"]).round(9).argmax(axis=2)
            found[:, 2:] = np.take_along_axis(placed, best[..., None], axis=2)[..., 0]
        return found

    def _placed(
        self, lines: InfluenceLines, pattern: LoadPattern, number: int, axles: Array,
        for_M: Array | float, for_V: Array | float,
    ) -> Placings:  # fmt: skip
        """`axles` is by station, placing and axle."""
        found = np.empty(axles.shape[:2], PLACING)
        found["for_M"], found["for_V"], found["pattern"] = for_M, for_V, number
        weights = found["for_M"][..., None], found["for_V"][..., None]
        eta_M, eta_V = self.ordinates(lines, pattern, axles, *weights)
        found["M"], found["V"] = eta_M @ pattern.vehicle.axles, eta_V @ pattern.vehicle.axles
        found["area_M"] = found["area_V"] = 0.0
        if pattern.lane.magnitude:
            areas = lines.moment.areas[:, None], lines.shear.areas[:, None]
            loaded = weights[0] * areas[0] + weights[1] * areas[1] > 0
            found["area_M"], found["area_V"] = ((loaded * area).sum(axis=2) for area in areas)
        found["batch"], found["row"] = (
            len(self._batches),
            np.arange(found.size).reshape(found.shape),
        )
        self._batches.append(axles.reshape(found.size, -1))
        return found

    def ordinates(
        self, lines: InfluenceLines, pattern: LoadPattern, axles: Array, for_M: Any, for_V: Any
    ) -> tuple[Array, Array]:
        """For moment and for shear, with zero for an axle that is left off."""
        eta_M = lines.moment.each_at(axles)
        eta_V = lines.shear.each_at(axles) if self.depth else np.zeros_like(eta_M)
        if not pattern.adverse_only:
            return eta_M, eta_V
        acting = for_M * eta_M + for_V * eta_V > 0
        return eta_M * acting, eta_V * acting

    def stepped(self, rows: Indices, load: Indices, sense: Array) -> tuple[Indices, Placings]:
        """For each station, load and sense of shear: the placings, of all along the span, that no
        other passes in both shear and moment. Returns each one's place among those asked for too.
        """
        keys = [*zip(rows.tolist(), load.tolist(), sense.tolist(), strict=True)]
        if new := [key for key in dict.fromkeys(keys) if key not in self._stepped]:
            self._step(*map(np.array, zip(*new, strict=True)))
        found = [self._stepped[key] for key in keys]
        return np.repeat(np.arange(len(keys)), [*map(len, found)]), joined(found)

    def _step(self, rows: Indices, load: Indices, sense: Array) -> None:
        lines = self.lines(self.x[rows])
        for number in np.unique(load).tolist():
            asked, rated = np.flatnonzero(load == number), self.loads[number]
            tried = [
                (self._along(lines.taken(asked), pattern, index, sense[asked]), pattern)
                for index, pattern in enumerate(rated.patterns)
                if Effect.POSITIVE_SHEAR in pattern.effects
            ]
            M, V = np.concatenate([self.totals(rated, *pair) for pair in tried], axis=2)
            V = (V * sense[asked, None]).round(9)
            order = np.argsort(-V, axis=1, kind="stable")
            M, V = (np.take_along_axis(values, order, axis=1) for values in (M, V))
            kept = np.zeros(M.shape, bool)
            for sign in (1, -1)[: 1 + self.continuous]:
                kept |= np.diff(np.maximum.accumulate(sign * M, axis=1), prepend=-1e99) > 1e-6
            every = joined([placed.T for placed, _ in tried]).T
            for row, index in enumerate(asked.tolist()):
                key = int(rows[index]), number, float(sense[index])
                self._stepped[key] = every[row, order[row, kept[row] & (V[row] > 0)]]

    def _along(
        self, lines: InfluenceLines, pattern: LoadPattern, number: int, sense: Array
    ) -> Placings:
        gaps = _GAPS if self.continuous and self.beam.spans.min() < _SHORT else 2
        layouts, at = _layouts(pattern.vehicle, gaps), lines.stations[:, None, None]
        on_station = (layouts[:, None] - layouts[:, :, None]).reshape(-1, layouts.shape[1])
        # On a simple span, shear and moment are straight between the placings with an axle at the station.
        # On a continuous one the vehicle is stepped too, from astride the station to a span past it.
        astride = int(np.ptp(layouts, axis=1).max() * _STEPS / self.L)
        steps = (
            np.arange(-astride, _STEPS + 1) * self.L / _STEPS if self.continuous else np.empty(0)
        )
        ahead = np.stack(
            [layouts - layouts.min(axis=1)[:, None], layouts - layouts.max(axis=1)[:, None]]
        )
        ahead = (
            ahead[(sense < 0).astype(np.intp), :, None] + (sense[:, None] * steps)[:, None, :, None]
        )
        offsets = np.concatenate(
            [
                np.broadcast_to(on_station, (len(at), *on_station.shape)),
                ahead.reshape(len(at), -1, layouts.shape[1]),
            ],
            axis=1,
        )
        axles = at + offsets + _ON / 10 * sense[:, None, None]
        arms = np.array(_ARMS + (_ARMS_AT_PIERS if self.continuous else ()))
        if not (pattern.adverse_only or pattern.lane.magnitude):
            arms = arms[:1]
        for_M = np.repeat(1 / (arms * self.depth), axles.shape[1])
        return self._placed(
            lines, pattern, number, np.tile(axles, (1, len(arms), 1)), for_M, sense[:, None]
        )

    def nudged(self, rows: Indices, load: Indices, placed: Placings) -> tuple[Indices, Placings]:
        """The same placings, moved in fine steps as far as the next that `stepped` tried."""
        lines, owners, found = self.lines(self.x[rows]), [], []
        moves = np.linspace(-1, 1, 2 * _FINE_STEPS + 1)[1:-1, None] * self.L / _STEPS
        for number, index in {*zip(load.tolist(), placed["pattern"].tolist(), strict=True)}:
            asked = np.flatnonzero((load == number) & (placed["pattern"] == index))
            axles = np.array([self.axles(placing) for placing in placed[asked]])[:, None] + moves
            weights = placed["for_M"][asked, None], placed["for_V"][asked, None]
            pattern = self.loads[number].patterns[index]
            found.append(self._placed(lines.taken(asked), pattern, index, axles, *weights).ravel())
            owners.append(np.repeat(asked, len(moves)))
        return np.concatenate(owners), joined(found)
