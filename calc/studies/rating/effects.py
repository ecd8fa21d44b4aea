"""The load effects on a girder: a row to each point, load and placing that is rated."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import field, replace
from functools import cached_property
from itertools import compress
from typing import Any, NamedTuple, Protocol, TypeAlias

import numpy as np
from numpy.typing import NDArray

from calc.bridge.girder import Girder
from calc.codes import arithmetic
from calc.codes.lrfd import loads
from calc.ledger import ABSENT, Entry, Schedule, Sheet, Term
from calc.ledger.dependencies import CONTEXT, entries_in
from calc.ledger.record import record
from calc.ledger.schedule import Rows, indices
from calc.mechanics.beams import Array
from calc.studies.criteria.method import INVENTORY, Effect, LoadKind, RatingMethod
from calc.studies.loads.dead import dead_moments, dead_shears
from calc.studies.loads.distribution import DistributionFactors
from calc.studies.loads.placing import Indices, LiveLoad, Placings
from calc.studies.rating.web import Anchorage, Web

Known: TypeAlias = dict[str, Term]  # steps, by the columns of a schedule that they stand for
Capacities: TypeAlias = NDArray[Any]


class Station(NamedTuple):
    x: float  # into the span
    name: str = ""
    is_break: bool = False  # a rating may jump or turn here
    bent: bool = True  # positive moment is rated here
    sheared: bool = False  # it is at a critical section, or between the two
    critical: bool = False


class RatedState(Protocol):
    """A girder in one state, as the engine asks about it."""

    @property
    def title(self) -> str: ...

    @property
    def sources(self) -> Sequence[Entry]:
        """What its sections are made from."""

    @property
    def anchorage(self) -> Anchorage: ...

    def differs(self, x: Array) -> NDArray[np.bool_]:
        """Where it is not as the sound girder is."""

    def capacities(self, x: Array) -> Capacities: ...

    def web_at(self, x: float) -> Web: ...

    def prove(self, sheet: Sheet, station: Entry, columns: Sequence[str], negative: bool) -> Known:
        """Some of the numbers of `capacities` at one station, worked in steps."""


class RatingPoint(NamedTuple):
    state: RatedState
    station: Station
    capacity: Any  # a row of `capacities`
    web: Web


def capacities_of(points: Sequence[RatingPoint]) -> Capacities:
    """By their bytes, as numpy takes long to see that records are of one type."""
    raw = b"".join(point.capacity.tobytes() for point in points)
    return np.frombuffer(raw, points[0].capacity.dtype)


@record
class Traffic:
    """A girder, with the lanes of each load that it carries."""

    girder: Girder
    method: RatingMethod = field(metadata=CONTEXT)
    factors: DistributionFactors
    live: LiveLoad

    @cached_property
    def sources(self) -> tuple[Entry, ...]:
        """What its load effects come from."""
        live = ((load.gamma, load.impact, load.weight) for load in self.live.loads)
        weights = [load.parts for load in self.girder.dead_loads]
        return entries_in(self.girder.span, weights, self.girder.pedestrians, self.factors, [*live])

    @cached_property
    def line_sources(self) -> tuple[Entry, ...]:
        """What a vehicle's place on its influence lines comes from."""
        vehicles = self.girder.inputs.within("vehicle")
        return entries_in(self.girder.span, self.girder.type.depth, vehicles)

    @cached_property
    def moment_factors(self) -> list[Term]:
        """Three to each load."""
        return [
            g
            for lanes in map(self.factors.of, self.live.loads)
            for g in (lanes.moment, *lanes.near_piers)
        ]

    @cached_property
    def lane_loads(self) -> list[Term]:
        """Three to each load, by pattern."""
        return [
            load.patterns[min(n, len(load.patterns) - 1)].lane
            for load in self.live.loads
            for n in range(3)
        ]

    @cached_property
    def pedestrians(self) -> list[Term]:
        """By load. They go with the design load alone."""
        return [
            self.girder.pedestrians if load.kind is LoadKind.DESIGN else ABSENT
            for load in self.live.loads
        ]

    def moment_factor(self, at: Indices, load: Indices | int, placed: Placings) -> Indices:
        """Which of `moment_factors` each row takes."""
        pier = self.live.near_pier * (1 + (2 * self.live.x > self.live.L))
        return np.asarray(3 * load + pier[at] * (placed["M"] < 0))

    def moment(self, at: Indices, load: Indices | int, effect: Effect) -> Array:
        """The greatest live-load moment of one sign on the girder, as bare numbers."""
        placed = self.live.extreme(at, load, effect)
        g = np.array([g.magnitude for g in self.moment_factors])[
            self.moment_factor(at, load, placed)
        ]
        w = np.array([w.magnitude for w in self.lane_loads])[3 * load + placed["pattern"]]
        impact = np.array([rated.impact.magnitude for rated in self.live.loads])[load]
        w_ped = np.array([w.magnitude for w in self.pedestrians])[load]
        return loads.live_with_pedestrians.over(g, impact, placed["M"], w, placed["area_M"], w_ped)

    def factored_dead_moment(self, at: Indices, sign: int) -> Array:
        """With the load factors that suit a moment of this sign."""
        rows = Schedule(len(at))
        x = rows.number("x", "", "", "ft", self.live.x[at])
        dead = dead_moments(
            rows, self.girder, x, rows.number("area", "", "", "ft**2", self.live.area_M[at])
        )
        parts = []
        for kind, moment in (("DC", dead.DC), ("DW", dead.DW)):
            greatest, least = (factor.magnitude for factor in self.method.dead_factors[kind])
            parts += [np.where(sign * moment.magnitude < -1e-9, least, greatest), moment]
        return loads.dead.over(*parts)

    def strength_moment(self, x: Sequence[float], gamma: float | None = None) -> Array:
        """Under the design load, at the inventory level unless another `gamma` is given."""
        at, gamma = (
            self.live.at(x),
            self.method.inventory.gamma.magnitude if gamma is None else gamma,
        )
        return self.factored_dead_moment(at, 1) + gamma * self.moment(at, 0, Effect.POSITIVE_MOMENT)

    def design_only(self) -> Traffic:
        """With the design load and the fatigue truck alone, which is far quicker."""
        key, live = ("design only", self.live.beam, self.live.depth), self.live
        if key not in self.girder.span.memo:
            kept = [
                load for n, load in enumerate(live.loads) if not n or load.kind is LoadKind.FATIGUE
            ]
            self.girder.span.memo[key] = LiveLoad(
                live.beam, live.span, kept, live.depth, live.insets
            )
        return replace(self, live=self.girder.span.memo[key])


@record
class LoadEffectTable:
    """A schedule, and what each of its rows is."""

    traffic: Traffic
    rows: Schedule
    points: Sequence[RatingPoint]
    capacities: Capacities  # of each point
    point: Indices
    load: Indices
    placed: Placings
    sense: Array  # of the shear that is rated
    asked: Indices  # its place among the rows that were asked for
    side: Indices  # 1 where the bottom is in tension, and −1 where the top is
    as_loaded: bool = False  # strength is wanted under the loads as they are, and not iterated
    # By the rows that were asked for: a factor above which their ratings need not be found.
    ceilings: Array | None = None

    def taken(self, rows: Rows) -> LoadEffectTable:
        rows, each = indices(rows), ("point", "load", "placed", "sense", "asked", "side")
        own = {name: getattr(self, name).take(rows) for name in each}
        return replace(self, rows=self.rows.taken(rows), **own)

    def on(self, side: int | Indices) -> LoadEffectTable:
        return replace(self, side=np.broadcast_to(side, self.rows.size))

    def of_points(self, values: Sequence[float]) -> Array:
        return np.array(values, float)[self.point]

    def chosen(
        self, name: str, symbol: str, title: str, unit: str, options: Sequence[Term]
    ) -> Term:
        """A column with an option to each point."""
        return self.rows.chosen(name, symbol, title, unit, options, self.point)

    def of_section(
        self, name: str, symbol: str, title: str, unit: str, optional: bool = False
    ) -> Term:
        """A column of the sections' numbers. A strength is that of each row's own side."""
        if name in self.capacities.dtype.names:  # type: ignore[operator]
            values = self.capacities[name].take(self.point)
        else:
            values = self.capacities["strength"][name].take(2 * self.point + (self.side < 0))
        if np.isnan(values).any():
            raise KeyError(f"{name} is not found for every state's sections")
        if optional and not values.any():
            return self.rows.absent(name)
        return self.rows.number(name, symbol, title, unit, values, self.sources)

    @property
    def sources(self) -> list[Sequence[Entry]]:
        """What the sections of its points are made from."""
        return [state.sources for state in dict.fromkeys([at.state for at in self.points])]

    def of_loads(self, name: str, symbol: str, title: str, options: Sequence[Term]) -> Term:
        return self.rows.chosen(name, symbol, title, "", options, self.load)

    def live_moment(self, placed: Placings, mark: str = "", all_lanes: bool = False) -> Term:
        """`mark` keeps its columns apart from those of another placing. With `all_lanes`, even a load
        that crosses alone takes the factor for any number of lanes.
        """
        traffic, rows, at = self.traffic, self.rows, self.stations
        given = traffic.line_sources
        factor = traffic.moment_factor(
            at, INVENTORY if all_lanes and not traffic.factors.by_load else self.load, placed
        )
        g = rows.chosen(
            f"g_M{mark}",
            "g_M",
            "Distribution factor for moment",
            "",
            traffic.moment_factors,
            factor,
        )
        title = "Moment of the axles, in one lane"
        axles = rows.number(
            f"M_ax{mark}", f"M_ax{mark.replace('_', ',')}", title, "kip*ft", placed["M"], given
        )
        area = self._lane_area("Omega_LM", "Ω_LM", "moment", "ft**2", placed["area_M"])
        formula = loads.live_with_pedestrians(g, rows["IM"], axles, rows["w"], area, rows["w_ped"])
        return rows.add(
            f"M_LL{mark}",
            formula,
            f"M_LL{mark.replace('_', ',')}",
            "Live-load moment on the girder",
        )

    def live_shear(self) -> Term:
        traffic, rows, given = self.traffic, self.rows, self.traffic.line_sources
        factors = [traffic.factors.of(load).shear for load in traffic.live.loads]
        g = rows.chosen(
            "g_V",
            "g_V",
            "Distribution factor for shear",
            "",
            factors,
            self.load,
        )
        axles = rows.number(
            "V_ax", "V_ax", "Shear of the axles, in one lane", "kip", self.placed["V"], given
        )
        area = self._lane_area("Omega_LV", "Ω_LV", "shear", "ft", self.placed["area_V"])
        return rows.add(
            "V_LL",
            loads.live_with_pedestrians(g, rows["IM"], axles, rows["w"], area, rows["w_ped"]),
            "V_LL",
            "Live-load shear on the girder",
        )

    def _lane_area(self, name: str, symbol: str, effect: str, unit: str, areas: Array) -> Term:
        if not self.rows.values("w").any():
            return ABSENT
        title = f"Area for {effect} under the lane load"
        return self.rows.number(name, symbol, title, unit, areas, self.traffic.line_sources)

    @cached_property
    def stations(self) -> Indices:
        """Each row's place among the stations of the live load."""
        return self.traffic.live.at([point.station.x for point in self.points])[self.point]


class Asked(NamedTuple):
    """Rows to rate."""

    point: Indices
    load: Indices
    placed: Placings
    sense: Array

    def taken(self, rows: Rows) -> Asked:
        rows = indices(rows)
        return Asked(*(values.take(rows) for values in self))


def load_effects(
    traffic: Traffic,
    points: Sequence[RatingPoint],
    asked: Asked,
    sheared: bool,
    stations: Mapping[float, Entry] | None = None,
    dead: Schedule | None = None,
) -> LoadEffectTable:
    """Dead and live load, factored apart. The dead load's factors suit the effect that is sought.

    `dead` is `dead_loads` of all the points, if that is at hand.
    """
    is_used = np.bincount(asked.point) > 0
    point = (is_used.cumsum() - 1).take(asked.point)
    points = [*compress(points, is_used.tolist())]
    if dead is None:
        rows = dead_loads(traffic, points, sheared, stations).taken(point)
    else:
        rows = dead.taken(asked.point)
    capacities = capacities_of(points)
    every, bottom = np.arange(len(point)), np.ones(len(point), np.intp)
    table = LoadEffectTable(traffic, rows, points, capacities, point, *asked[1:], every, bottom)
    rated = traffic.live.loads
    table.of_loads("IM", "IM", "Dynamic load allowance", [load.impact for load in rated])
    rows.chosen(
        "w",
        "w",
        "Lane load",
        "kip/ft",
        traffic.lane_loads,
        3 * asked.load + asked.placed["pattern"],
    )
    rows.chosen("w_ped", "w_ped", "Pedestrians", "kip/ft", traffic.pedestrians, asked.load)
    M_LL, factors = table.live_moment(asked.placed), []
    for kind, pair in traffic.method.dead_factors.items():
        harm = asked.placed["for_M"] * rows.values(f"M_{kind}")
        if sheared:
            harm = np.where(
                asked.placed["for_V"] != 0, asked.sense * rows.values(f"V_{kind}"), harm
            )
        relieves = (harm < -1e-9).astype(np.intp)
        factors.append(
            rows.chosen(f"gamma_{kind}", f"γ_{kind}", f"Load factor on {kind}", "", pair, relieves)
        )
    DC, DW = factors
    gamma = table.of_loads("gamma", "γ", "Live-load factor", [load.gamma for load in rated])
    rows.add(
        "M_uD", loads.dead(DC, rows["M_DC"], DW, rows["M_DW"]), "M_uD", "Factored dead-load moment"
    )
    rows.add("M_uL", loads.live_moment(gamma, M_LL))
    if sheared:
        V_LL = table.live_shear()
        sign = rows.number("sense", "σ", "Sign of the shear that is rated", "", asked.sense)
        rows.add("V_uD", loads.dead_shear(sign, DC, rows["V_DC"], DW, rows["V_DW"]))
        rows.add("V_uL", loads.live_shear(sign, gamma, V_LL))
    return table


def dead_loads(
    traffic: Traffic,
    points: Sequence[RatingPoint],
    sheared: bool,
    stations: Mapping[float, Entry] | None = None,
) -> Schedule:
    girder, live, rows = traffic.girder, traffic.live, Schedule(len(points))
    x = [point.station.x for point in points]
    at, s = live.at(x), ABSENT
    if stations is None:
        s = rows.number("s", "s", "Station", "ft", girder.span.start + np.array(x))
    else:
        s = rows.chosen("s", "s", "Station", "ft", [stations[place] for place in x])
    into = rows.add(
        "x", arithmetic.difference(s, *girder.span.before), "x", "Distance into the span"
    )

    def area(mark: str, effect: str, unit: str, values: Array) -> Term:
        if not live.continuous:
            return ABSENT
        title = f"Area under the line for {effect}"
        return rows.number(
            f"Omega_{mark}", f"Ω_{mark}", title, unit, values[at], traffic.line_sources
        )

    dead_moments(rows, girder, into, area("M", "moment", "ft**2", live.area_M))
    if sheared:
        dead_shears(rows, girder, into, area("V", "shear", "ft", live.area_V))
    return rows
