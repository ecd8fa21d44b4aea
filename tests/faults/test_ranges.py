"""Provisions at the edge of their range, or past it. 0.2.0 rated each of these cases wrongly.

A value marked "by hand" is worked here. The others are given to the figures at which they were
confirmed in other rating programs, and the tolerance is half of the last figure, or the search's 0.5 %.
"""

import pytest
from bridges import fault, fault_case
from support import GONE, analyzed, number, problems, warnings

from calc.report.terminal import summary_text

TON = 2  # kip


def changed_fault(name, **changes):
    return analyzed(fault_case(name, **changes))


def test_a_roadway_of_18_ft_has_two_lanes():
    """MBE 6A.2.3.2. With one lane the factor was 0.508, and the rating 1.008."""
    ledger = fault("roadway-18ft")
    assert number(ledger, "G2.loads.g_moment") == pytest.approx(0.652, abs=5e-4)
    assert number(ledger, "G2.rating.undamaged.inventory.RF") == pytest.approx(0.874, rel=0.005)


@pytest.mark.parametrize(("roadway", "factor"), [("17.9 ft", 0.508), ("19.9 ft", 0.652)])
def test_the_second_lane_starts_at_18_ft(roadway, factor):
    ledger = changed_fault("roadway-18ft", bridge__roadway=roadway, girder__stirrups=GONE)
    assert number(ledger, "G2.loads.g_moment") == pytest.approx(factor, abs=5e-4)


def test_three_girders_take_no_reduction_for_skew():
    """By hand: the lever rule, with one wheel over the girder and one 6 ft inside it."""
    ledger = fault("skew-three-girders")
    assert number(ledger, "G.loads.g_moment") == pytest.approx(1.2 * (1 + 5 / 11) / 2)
    assert "moment is not reduced for its skew" in warnings(ledger)


@pytest.mark.parametrize(
    "outside",
    [
        {"bridge__spacing": "17 ft", "bridge__roadway": "54 ft"},
        {"bridge__spans": ["19 ft"], "location__at": "9 ft"},
    ],
    ids=["spacing", "span"],
)
def test_nor_does_any_other_bridge_outside_the_range_of_that_reduction(outside):
    four = {"bridge__girders": 4, "bridge__roadway": "36 ft", "girder__stirrups": GONE} | outside
    skewed = changed_fault("skew-three-girders", **four)
    square = changed_fault("skew-three-girders", **four, bridge__skew="0 deg")
    assert number(skewed, "G.loads.g_moment") == number(square, "G.loads.g_moment")
    assert "moment is not reduced for its skew" in warnings(skewed)


def test_d_e_is_no_less_than_minus_one_foot():
    """LRFD 4.6.2.2.2d. At its own −5 ft the factors were 0.160 and 0.081."""
    ledger = fault("wide-sidewalk")
    assert number(ledger, "G.loads.g_moment") == pytest.approx(0.480, abs=5e-4)
    assert number(ledger, "G.girder.g_shear") == pytest.approx(0.407, abs=5e-4)
    assert "d_e,c = −5 ft is below the range" in warnings(ledger)


def test_a_sidewalk_on_one_side_moves_only_that_curb():
    """By hand: the right curb is 1 ft outside its girder, so the wheels are 1 ft and 7 ft inside it."""
    ledger = changed_fault(
        "wide-sidewalk",
        bridge__roadway="36 ft",
        bridge__roadway_offset="3 ft",
        girder__stirrups=GONE,
    )
    left, right = (number(ledger, f"loads.span_1.girder_{line}.g_moment") for line in (1, 6))
    interior = number(ledger, "loads.span_1.girder_2.g_moment")
    assert left == pytest.approx((0.77 - 1 / 9.1) * interior)
    assert right == pytest.approx(max(1.2 * (7 + 1) / 8 / 2, (0.77 + 1 / 9.1) * interior))


def test_the_skew_correction_of_spread_boxes_ends_at_11_5_ft():
    said = warnings(fault("spread-boxes-13ft"))
    assert "S = 13 ft (bridge.spacing) is above the range of LRFD Table 4.6.2.2.3c-1" in said
    assert "ends at 11.5 ft" in said


def interface_row(ledger):
    table = ledger.certificates["girder.span_1.girder_2.interface"]
    return {column.id: column.magnitude[0] for column in table.columns}


def test_a_joint_with_no_bars_fails_the_minimum():
    ledger = fault("no-interface-bars")
    assert not ledger.checks["G.rating.undamaged.interface_minimum"].ok
    assert "less steel than LRFD 5.7.4.2 asks for" in warnings(ledger)


def test_a_joint_with_no_bars_must_resist_a_third_more_than_its_shear():
    """By hand: cohesion on the 16 in flange. Undivided, it rated 1.21."""
    ledger = fault("no-interface-bars")
    row = interface_row(ledger)
    assert row["C"] == pytest.approx(0.9 * 0.28 * 16 * row["d_vi"] / 1.33)
    assert number(ledger, "G.rating.undamaged.inventory.interface") < 1


def test_so_must_a_smooth_joint_with_too_few():
    """By hand: 0.22 in² at 24 in, where 0.05 × 16 × 24 / 60 = 0.32 in² is the minimum."""
    stirrups = {"interface": "smooth", "zones": [{"size": "#3", "spacing": "24 in"}]}
    row = interface_row(changed_fault("no-interface-bars", girder__stirrups=stirrups))
    strength = 0.075 * 16 + 0.6 * 0.22 * 60 / 24
    assert row["C"] == pytest.approx(0.9 * strength * row["d_vi"] / 1.33)


def test_stirrups_past_the_widest_spacing_are_not_counted():
    def spaced(**zone):
        zones = [{"size": "#5", "spacing": "30 in", **zone}]
        return changed_fault("system-factor", girder__stirrups__zones=zones)

    wide, id = spaced(), "G.rating.undamaged.inventory.shear"
    assert number(wide, id) == pytest.approx(number(spaced(legs=0), id))
    assert "farther apart than LRFD 5.7.2.6 allows" in warnings(wide)


def test_deck_shrinkage_gives_neither_its_gain_nor_its_tension():
    """With the gain alone it was 1.29, and with both it would be 0.99."""
    ledger = fault("deck-shrinkage")
    assert number(ledger, "G.undamaged.RF_service3") == pytest.approx(1.27, abs=0.005)


def test_untopped_boxes_take_the_refined_loss_where_it_is_greater():
    ledger = fault("untopped-boxes")
    assert number(ledger, "G.losses.approximate.long_term") == pytest.approx(20.0, abs=0.05)
    assert number(ledger, "G.losses.long_term") == pytest.approx(25.0, abs=0.05)
    assert "presumes normal-weight concrete and a composite deck" in warnings(ledger)


def test_a_lightweight_girder_takes_the_greater_loss_too():
    ledger = changed_fault("deck-shrinkage", strands__losses=GONE, girder__unit_weight="120 pcf")
    both = [number(ledger, f"G.losses.{way}.long_term") for way in ("approximate", "refined")]
    assert both[0] != both[1]
    assert number(ledger, "G.losses.long_term") == max(both)


def test_the_system_factor_is_1_in_shear():
    """MBE 6A.4.2.4. With 0.85 it was 1.21."""
    ledger = fault("system-factor")
    assert number(ledger, "G.rating.undamaged.inventory.shear") == pytest.approx(1.31, abs=0.005)
    redundant = number(fault("no-interface-bars"), "G.undamaged.RF_inventory")
    assert number(ledger, "G.undamaged.RF_inventory") < 0.85 * redundant


def test_a_stirrup_that_cannot_fit_is_refused_with_its_inch_pound_name():
    for problem in problems(fault_case("metric-bar-names")):
        assert "girder.stirrups.zones" in problem
        assert "cannot fit" in problem
        assert 'type "#3"' in problem


def test_the_stirrups_that_the_hint_names_rate_087():
    """As #10 bars they rated 2.23."""
    case = fault_case("metric-bar-names")
    for zone in case["girder"]["stirrups"]["zones"]:
        zone["size"] = "#3"
    shear = number(analyzed(case), "G2.rating.undamaged.inventory.shear")
    assert shear == pytest.approx(0.87, abs=0.01)


def test_a_bridge_that_cannot_carry_three_tons_is_closed():
    """MBE 6A.8.1 and 6A.8.3."""
    ledger = fault("under-three-tons")
    by_formula = 25 * (number(ledger, "rating.bridge.Type3.RF") - 0.3) / 0.7
    assert 1.1 < by_formula < 1.5
    assert number(ledger, "rating.bridge.Type3.posting") == 0
    assert number(ledger, "G.rating.undamaged.Type3.posting") == 0
    said = summary_text(ledger).lower()
    assert "close the bridge" in said
    assert "restrict traffic" not in said


def test_a_bridge_that_carries_more_is_posted_and_stays_open():
    ledger = fault("emergency-posting")
    tons = 25 * (number(ledger, "rating.bridge.Type3.RF") - 0.3) / 0.7
    assert number(ledger, "rating.bridge.Type3.posting") == pytest.approx(TON * tons)
    assert "close the bridge" not in summary_text(ledger).lower()


@pytest.mark.parametrize(
    ("limit", "tons"), [("single_axle", 11.2), ("tandem", 13.6), ("gross", 18.8)]
)
def test_emergency_vehicles_are_posted_at_their_factor_times_their_weight(limit, tons):
    posted = number(fault("emergency-posting"), f"rating.bridge.emergency.{limit}") / TON
    assert posted == pytest.approx(tons, abs=0.05 + 0.005 * tons)


def test_the_lane_type_load_is_not_posted_on_a_short_simple_span():
    ledger = fault("emergency-posting")
    assert number(ledger, "G.rating.undamaged.lane.RF") < 1
    assert not [id for id in ledger if id.endswith(".lane.posting")]


def test_the_lane_type_load_is_posted_for_negative_moment():
    bars = [{"size": "#4", "spacing": "9 in", "depth": "3 in"}]
    ledger = changed_fault("emergency-posting", bridge__spans=["60 ft"] * 2, deck__bars=bars)
    assert ledger["rating.bridge.lane.governs"].value == "negative flexure"
    assert "rating.bridge.lane.posting" in ledger
    assert number(ledger, "rating.bridge.RF_legal") <= number(ledger, "rating.bridge.lane.RF")
