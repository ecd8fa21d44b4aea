"""The search finds each least rating within 0.5 %, against a dense search of stations and placings."""

from functools import cache
from itertools import product

import numpy as np
import pytest
from bridges import searched, seeds, struck_bridge
from oracle import influence, shear_line
from support import GONE, data, example

from calc.studies.criteria.method import Effect
from calc.studies.loads.placing import PLACING
from calc.studies.rating.effects import Asked, load_effects
from calc.studies.rating.limit_states.shear import SHEAR
from calc.studies.rating.search import GirderSearch

PROMISE = 1.005
STATION_STEP, LOAD_STEP = 3.0, 3.0  # in
OF_INTEREST = 10  # a higher factor governs nothing


def struck_search(case):
    """Of the girders that are like the struck one; and the struck girder's states."""
    _, groups = searched(case)
    group = next(group for group in groups if group.states)
    return group.search


def dense_search(search):
    """At close stations that the search did not choose, and just to each side of those where it has a break."""
    L, own = search.traffic.live.L, [point.station for point in search.points]
    beside = {at.x + side for at in own if at.is_break for side in (-0.01, 0.01)}
    places = sorted(x for x in {*np.arange(0.37, L, STATION_STEP).tolist(), *beside} if 0 < x < L)
    stations = [search.extent.station(x) for x in places]
    dense = GirderSearch(search.traffic, search.states, stations, search.extent)
    dense.advance()
    return dense


def station_misses(search):
    """By state, load and limit state: the factor that was found, over the dense search's."""
    dense, ratios = dense_search(search), {}
    for state in search.states:
        found = search.least(state)
        for (load, limit), row in dense.least(state).items():
            if (least := dense.factor(row)) < OF_INTEREST:
                key = state.title, search.traffic.live.loads[load].key, limit.key
                x = dense.points[row.point].station.x
                ratios[*key, x] = (search.factor(found[load, limit]) + 1e-4) / (least + 1e-4)
    return ratios


def every_placing(live, x, load, sense):
    """Each vehicle stepped along both ways, with its lane load on every choice of stretches.

    The influence lines are the oracle's. A stretch is a span, or a part of one beside the station.
    """
    spans = [float(span) for span in live.beam.spans]
    station, found = sum(spans[: live.span]) + x, []
    edges = np.sort([0, *np.cumsum(spans), station])
    middles = edges[:-1, None] + np.diff(edges)[:, None] * (np.arange(200) + 0.5) / 200
    areas = [
        line(spans, station, middles.ravel()).reshape(middles.shape).mean(axis=1) * np.diff(edges)
        for line in (influence, shear_line)
    ]
    for number, pattern in enumerate(load.patterns):
        if Effect.POSITIVE_SHEAR not in pattern.effects:
            continue
        vehicle, positions = pattern.vehicle, []
        gaps = np.array(vehicle.spacings, float)
        shortest = gaps[vehicle.variable]
        for gap, way in product({*np.linspace(shortest, vehicle.longest or shortest, 5)}, (1, -1)):
            gaps[vehicle.variable] = gap
            offsets = 12 * way * np.cumsum([0, *gaps])
            origins = [*np.arange(-live.L, live.L, LOAD_STEP), *(sense * 1e-3 - offsets)]
            positions.append(station + np.array(origins)[:, None] + offsets)
        at = np.vstack(positions)
        M, V = (
            line(spans, station, at.ravel()).reshape(at.shape) for line in (influence, shear_line)
        )
        acting = [np.ones(at.shape), sense * V > 0][: 1 + pattern.adverse_only]
        M, V = (np.concatenate([(eta * on) @ vehicle.axles for on in acting]) for eta in (M, V))
        kept = sense * V > 0.3 * (sense * V).max()
        choices = (0, 1) if pattern.lane.magnitude else (0,)
        for loaded in product(choices, repeat=len(edges) - 1):
            placed = np.zeros(kept.sum(), PLACING)
            placed["M"], placed["V"], placed["for_V"] = M[kept], V[kept], sense
            placed["area_M"], placed["area_V"] = (area @ loaded for area in areas)
            placed["pattern"] = number
            found.append(placed)
    return np.concatenate(found)


def placing_misses(search, keys=("inventory", "Type3S2", "SU7", "NRL")):
    """The same ratio, for every placing at the three stations that rate lowest."""
    live, state, ratios = search.traffic.live, search.states[1], {}
    checks = [check for check in search.checks if check.searched]
    loads = [(number, load) for number, load in enumerate(live.loads) if load.key in keys]
    for check, (number, load) in product(checks, loads):
        rows = sorted(search.along(state, check, number), key=search.factor)
        for row in rows[:3]:
            x = search.points[row.point].station.x
            placed = np.concatenate([every_placing(live, x, load, sense) for sense in (1, -1)])
            point, same_load = (np.full(len(placed), index) for index in (row.point, number))
            asked = Asked(point, same_load, placed, placed["for_V"])
            rated = check.rate(load_effects(search.traffic, search.points, asked, sheared=True))
            ratios[load.key, check.name, x] = (search.factor(rows[0]) + 1e-4) / (
                rated.factors.min() + 1e-4
            )
    return ratios


@cache
def search_of(draw):
    """A seed, or the name of an example."""
    if isinstance(draw, int):
        return struck_search(struck_bridge(draw))
    return struck_search(data(draw, location__repair=GONE, project__assumed=GONE))


# A simple span; short continuous spans, where a truck straddles a pier; and a real bridge.
DRAWS = seeds(quick=[1], slow=[5, 10, "B-20-157"])


@pytest.mark.parametrize("misses", [station_misses, placing_misses])
@pytest.mark.parametrize("draw", DRAWS)
def test_no_station_or_placing_rates_half_a_percent_lower(draw, misses):
    ratios = misses(search_of(draw))
    assert not {key: ratio for key, ratio in ratios.items() if ratio > PROMISE}
    # The dense search is itself close enough to show a miss.
    assert np.median([*ratios.values()]) > 0.9
    assert max(ratios.values()) > 0.999


def test_a_printed_row_that_does_not_control_has_its_lowest_placing_too():
    """Beside a pier, a truck that leaves the moment just negative rates far lower in shear than the
    one with the greatest shear. The search alone does not move it where the girder's least is elsewhere.
    """
    ledger = example("B-20-157")
    group = next(iter(ledger.rated.girders.values())).group
    search, live = group.search, group.search.traffic.live
    rows = search.along(group.sound, SHEAR, 0)
    rows = [row for row in rows if search.points[row.point].station.name]
    assert len(rows) > 15
    for row in rows:
        at, sense = live.at([search.points[row.point].station.x] * 2), np.array([1.0, -1.0])
        owner, placed = live.stepped(at, np.zeros(2, np.intp), sense)
        asked = Asked(np.full(len(owner), row.point), 0 * owner, placed, sense[owner])
        lowest = SHEAR.rate(load_effects(search.traffic, search.points, asked, True)).factors.min()
        assert search.factor(row) <= 1.005 * lowest, search.points[row.point].station
