"""Envelopes of moment and shear, against a truck that is stepped along."""

import numpy as np
import oracle
import pytest
from bridges import tenths
from hypothesis import given, settings
from hypothesis import strategies as st

from calc.catalog import vehicles
from calc.ledger import Number
from calc.mechanics.beams import Beam
from calc.studies.criteria.method import Effect, LoadKind, LoadPattern, RatedLoad
from calc.studies.loads.placing import LiveLoad

FLEET = [
    *(LoadPattern(vehicle, adverse_only=True) for vehicle in (vehicles.DESIGN_TRUCK, vehicles.DESIGN_TANDEM, vehicles.NOTIONAL)),
    *map(LoadPattern, (*vehicles.LEGAL.values(), *vehicles.EMERGENCY.values())),
    *map(LoadPattern, (vehicles.FATIGUE_TRUCK, vehicles.LANE_TYPE, vehicles.LANE_TYPE_PAIR)),
]  # fmt: skip
POSITIVE = Effect.POSITIVE_MOMENT, Effect.POSITIVE_SHEAR


def live_load(spans, span, x, patterns):
    """In inches, with a load to each pattern."""
    loads = [
        RatedLoad("", "", LoadKind.LEGAL, Number(1), Number(0), Number(1), (pattern,))
        for pattern in patterns
    ]
    live = LiveLoad(Beam(spans), span, loads, depth=60)
    live.at(x)
    return live


def stepped(spans, station, pattern, effect):
    vehicle, sign = pattern.vehicle, 1 if effect in POSITIVE else -1
    gaps, line = (
        list(vehicle.spacings),
        oracle.shear_line if effect >= Effect.POSITIVE_SHEAR else oracle.influence,
    )
    best = 0
    for gap in np.arange(
        gaps[vehicle.variable], (vehicle.longest or gaps[vehicle.variable]) + 0.1, 1.0
    ):
        gaps[vehicle.variable] = gap
        found = oracle.stepped(
            spans, station, vehicle.axles, gaps, sign, pattern.adverse_only, 0.25, line
        )
        best = max(best, sign * found)
    return best


@settings(max_examples=12)
@given(st.lists(tenths(30, 140), min_size=1, max_size=3), st.data())
def test_every_vehicle_in_a_span_and_just_beside_its_supports(spans, data):
    span = data.draw(st.integers(0, len(spans) - 1))
    x = np.array([0.01, data.draw(tenths(0.5, 9.5)) / 10 * spans[span], spans[span] - 0.01])
    live = live_load(12 * np.array(spans), span, (12 * x).tolist(), FLEET)
    for number, pattern in enumerate(FLEET):
        for effect in Effect:
            placed, sign = live.extremes[:, number, effect], 1 if effect in POSITIVE else -1
            exact = sign * (placed["V"] if effect >= Effect.POSITIVE_SHEAR else placed["M"] / 12)
            brute = np.array(
                [stepped(spans, sum(spans[:span]) + one, pattern, effect) for one in x]
            )
            assert (brute - 1e-3 <= exact).all(), (pattern.vehicle.name, effect)
            assert (exact <= 1.005 * brute + 0.02).all(), (
                pattern.vehicle.name,
                effect,
            )  # a step's worth


def test_the_moment_that_goes_with_the_greatest_shear_is_that_of_the_same_axles():
    live = live_load([960, 1200], 1, [300.0], [FLEET[4]])
    placed = live.extremes[0, 0, Effect.POSITIVE_SHEAR]
    ordinates = oracle.influence([960, 1200], 1260, live.axles(placed))
    assert placed["M"] == pytest.approx(ordinates @ FLEET[4].vehicle.axles)


def lane_and_truck(spans, station, effect):
    """As Auburn loads its models: no impact, and the lane load over every span."""
    live = live_load(spans, 0, [float(station)], FLEET[:1])
    return abs(live.extremes[0, 0, effect]["V"] + 0.64 / 12 * live.area_V[0])


def test_auburn_simple_span():
    assert lane_and_truck([1161.3], 0, Effect.POSITIVE_SHEAR) == pytest.approx(96.0, abs=0.1)


def test_auburn_two_spans():
    """Its frame model has about 2 % less continuity than a beam in pure bending: see the manual."""
    free = lane_and_truck([1173.3] * 2, 0, Effect.POSITIVE_SHEAR)
    pier = lane_and_truck([1173.3] * 2, 1161.3, Effect.NEGATIVE_SHEAR)
    assert (free, pier) == pytest.approx((87.1, 105.4), rel=3e-3)
    assert free + pier == pytest.approx(87.1 + 105.4, abs=0.1)  # in which the continuity cancels


def test_deflection_lines_meet_the_closed_forms():
    assert Beam([10]).deflection(5).areas.sum() == pytest.approx(5 * 10**4 / 384)
    assert Beam([10, 10]).deflection(5).areas.sum() == pytest.approx(10**4 / 192)
    assert Beam([10, 10]).deflection(5).ordinates([5])[0, 0] == pytest.approx(23 * 10**3 / 1536)
