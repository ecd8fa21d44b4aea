"""Placed loads, strands of any kind, decked tees and old plans. Expected values are worked here."""

import math
import tomllib

import numpy as np
import pytest
from plans import at, bridge_of, plain, ratings
from support import GONE, ROOT, analyzed, changed, located, number, warnings

from calc.case import parse_case
from calc.codes.prestress import STRAND_CURVES
from calc.studies.sensitivity import sensitivity

MOMENTS = ("M_girder", "M_deck", "M_DC2", "M_DW")


def added(places=((3, 20),), **changes):
    """What some keys add to each dead load's moment at the first place."""
    spans = {key: value for key, value in changes.items() if key == "bridge__spans"}
    base, more = (located(plain(location=at(*places), **keys)) for keys in (spans, changes))
    return [number(more, f"L1.loads.{id}") - number(base, f"L1.loads.{id}") for id in MOMENTS]


@pytest.mark.parametrize(("kind", "index"), [("noncomposite", 1), ("DC", 2), ("DW", 3)])
def test_a_point_load_adds_to_the_moment_of_its_kind(kind, index):
    expected = [0.0] * 4
    expected[index] = 6 * 40 / 70 * 20
    assert added(loads__point=[{"force": "6 kip", "at": "30 ft", "kind": kind}]) == pytest.approx(
        expected
    )


def test_a_load_is_only_on_its_girders_and_in_its_spans():
    point = {"force": "6 kip", "at": "35 ft", "kind": "DC"}
    two = {"bridge__spans": ["70 ft"] * 2}
    pier = -3 * 6 * 70 / 32  # under one load at the middle of either span
    assert added(loads__point=[{**point, "girders": [1, 2]}]) == [0] * 4
    assert added(**two, loads__point=[{**point, "spans": [2]}])[2] == pytest.approx(pier * 20 / 70)
    assert added(**two, loads__point=[{**point, "spans": [1, 2]}])[2] == pytest.approx(
        60 + 2 * pier * 20 / 70
    )
    early = {**point, "kind": "noncomposite", "at": "105 ft"}
    assert added(**two, loads__point=[early]) == [0] * 4


@pytest.mark.parametrize("far", [False, True])
def test_a_load_inside_the_critical_section_still_counts_in_shear(far):
    def rated(feet):
        load = {"force": "80 kip", "at": f"{70 - feet if far else feet} ft", "kind": "DC"}
        return np.array(ratings(analyzed(plain(loads__point=[load])), 1, 3, ["shear", "tie"]))

    unloaded = ratings(analyzed(plain()), 1, 3, ["shear", "tie"])
    inside, outside = rated(2), rated(5)
    assert (inside < unloaded).all()
    assert inside[1] < outside[1] + 0.02


def test_a_partial_line_load():
    line = {"weight": "100 plf", "start": "10 ft", "end": "40 ft", "kind": "DW"}
    assert added(loads__line=[line])[3] == pytest.approx(3 * 45 / 70 * 20 - 0.1 * 10**2 / 2)


def test_a_line_load_all_along_rates_as_the_same_weight_given_otherwise():
    two = {
        "bridge__spans": ["70 ft", "60 ft"],
        "deck__bars": [{"size": "#7", "spacing": "6 in", "depth": "3 in"}],
    }
    lines = [{"weight": "124 plf", "kind": "DW"}, {"weight": "200 plf", "kind": "noncomposite"}]
    placed = analyzed(plain(**two, loads__wearing_surface="0 psf", loads__line=lines))
    spread = analyzed(plain(**two, loads__noncomposite="200 plf"))
    for span in (1, 2):
        assert ratings(placed, span, 2) == pytest.approx(ratings(spread, span, 2), rel=1e-6)
    cambers = [
        [entry.magnitude for id, entry in own.items() if id.endswith(".camber")]
        for own in (placed, spread)
    ]
    assert cambers[0] == pytest.approx(cambers[1]) != []


def test_a_haunch_that_varies_and_one_that_only_weighs():
    x = (np.arange(7000) + 0.5) / 100
    w = 0.15 * 16 * 3 / 144 * (1 - x / 35) ** 2
    ordinates = np.where(x < 20, x * 50 / 70, 20 * (70 - x) / 70)
    assert added(deck__haunch_at_bearings="4 in")[1] == pytest.approx(w @ ordinates / 100, rel=1e-5)
    idle, none, usual = (
        located(plain(location=at((3, 35)), **keys))
        for keys in ({"deck__haunch_carries": False}, {"deck__haunch": "0 in"}, {})
    )
    assert number(idle, "L1.undamaged.Ix") == pytest.approx(number(none, "L1.undamaged.Ix"))
    assert number(idle, "L1.loads.M_deck") == pytest.approx(number(usual, "L1.loads.M_deck"))


def test_end_blocks_add_their_weight():
    # Beside the web, 22 in of width over 45 in of depth is all filled.
    w, reach = (22 * 45 - 559.5) / 144 * 0.15, 4 + 1 - 0.75
    block = {"length": "4 ft", "width": "22 in", "taper": "2 ft"}
    assert added(girder__end_block=block)[0] == pytest.approx(w * reach**2 / 2)


@pytest.mark.parametrize(
    ("keys", "weights"),
    [
        ({}, [0.2] * 5),
        ({"loads__barrier_girders": 3}, [0.2, 0.2, 1 / 3, 0.4 / 3, 0.4 / 3]),
        ({"loads__barrier_shares": [0.75, 0.25]}, [0.45, 0.15, 0, 0.1, 0.3]),
    ],
)
def test_unlike_barriers_are_shared_as_the_case_says(keys, weights):
    bridge = bridge_of(plain(loads__barrier=["600 plf", "400 plf"], **keys))
    assert [12 * float(girder.weight("DC2")) for girder in bridge.girders()] == pytest.approx(
        weights
    )


def test_a_future_overlay_is_only_in_the_sensitivity():
    case, paved = plain(loads__future_overlay="30 psf"), plain(loads__wearing_surface="50 psf")
    assert ratings(analyzed(case), 1, 3) == ratings(analyzed(plain()), 1, 3)
    found = sensitivity(parse_case(case)).overlaid.ratings["inventory"].RF
    assert found == pytest.approx(number(analyzed(paved), "rating.bridge.inventory.RF"), rel=0.003)


def test_pedestrians_go_with_the_design_load_alone():
    keys = {"location": at((1, 35)), "loads__barrier_girders": 2}
    base, walked = (
        analyzed(plain(**keys)),
        analyzed(plain(**keys, loads__pedestrian={"width": ["6 ft", "0 ft"]})),
    )
    M_LL = number(base, "L1.loads.M_LL")
    more = 0.075 * 6 / 2 * 70**2 / 8
    assert number(walked, "L1.loads.M_LL") == pytest.approx(M_LL + more)
    before, after = (ratings(own, 1, 1, ["flexure"])[0] for own in (base, walked))
    assert after / before == pytest.approx(M_LL / (M_LL + more), rel=0.005)
    assert ratings(walked, 1, 1, ["shear"]) < ratings(base, 1, 1, ["shear"])
    assert ratings(walked, 1, 5) == pytest.approx(ratings(base, 1, 5), rel=0.003)
    assert number(walked, "rating.span_1.girder_1.RF_legal") == pytest.approx(
        number(base, "rating.span_1.girder_1.RF_legal"), rel=0.003
    )


def test_a_given_factor_is_used_as_it_is_and_marked():
    given = [{"girders": [2], "moment": 0.9, "reason": "From a {load} test."}]
    base, ledger = (
        analyzed(plain(location=at((2, 35)), **keys)) for keys in ({}, {"distribution": given})
    )
    assert number(ledger, "L1.loads.g_moment") == 0.9
    assert number(ledger, "L1.girder.g_shear") == number(base, "L1.girder.g_shear")
    ratio = number(base, "L1.loads.g_moment") / 0.9
    assert ratings(ledger, 1, 2, ["flexure"])[0] == pytest.approx(
        ratio * ratings(base, 1, 2, ["flexure"])[0], rel=0.003
    )
    assert ratings(ledger, 1, 3) == pytest.approx(ratings(base, 1, 3), rel=0.003)
    assert "GIVEN" in warnings(ledger)
    assert "From a {load} test." in warnings(ledger)


def test_a_beam_alone_under_one_wheel_line_and_its_own_barrier():
    case = tomllib.loads((ROOT / "tests/faults/failed-shear-key.toml").read_text())
    case = changed(
        case,
        loads__barrier_girders=1,
        distribution=[{"girders": [1], "moment": 0.5}],
        rating__solid_model=False,
    )
    ledger = analyzed(case)
    assert number(ledger, "G1.loads.M_DC2") == pytest.approx(0.55 * 89**2 / 8)
    assert number(ledger, "rating.span_1.girder_1.RF_legal") == pytest.approx(0.36, abs=0.02)


def strands(rows, **keys):
    return located(plain(strands__rows=rows, strands__draped=[], location=at((3, 35)), **keys))


def test_strands_at_coordinates_in_bundles_are_as_those_in_a_row():
    xs = [f"{x} in" for x in range(-9, 10, 2)]
    row = strands([{"height": "3 in", "count": 10}])
    for other in ({"x": xs}, {"x": ["0 in"] * 10, "bundled": True}):
        ledger = strands([{"height": "3 in", **other}])
        for id in ("Mn", "f_min_permanent", "Ix"):
            assert number(ledger, f"L1.undamaged.{id}") == pytest.approx(
                number(row, f"L1.undamaged.{id}")
            )


def test_mixed_sizes_have_their_own_areas_and_splices():
    rows = [
        {"height": "3 in", "count": 6},
        {"height": "3 in", "x": ["-9 in", "9 in"], "diameter": "0.5 in"},
    ]
    area = 6 * 0.217 + 2 * 0.153
    mixed, even = (
        strands(rows),
        strands([{"height": "3 in", "count": 8}], strands__area=f"{area / 8} in2"),
    )
    for id in ("Mn", "f_min_permanent"):
        assert number(mixed, f"L1.undamaged.{id}") == pytest.approx(
            number(even, f"L1.undamaged.{id}")
        )
    place = {
        **at((3, 35))[0],
        "damage": {
            "spall": {"side": "left", "width": "7 in", "height": "5 in"},
            "severed": ["2:1", "1:1"],
        },
        "repair": {"patch": {"fc": "6 ksi"}, "spliced": ["2:1", "1:1"]},
    }
    ledger = located(plain(strands__rows=rows, strands__draped=[], location=[place]))
    assert number(ledger, "L1.damaged.A_ps") == pytest.approx(area - 0.217 - 0.153)
    assert number(ledger, "L1.repaired.A_ps") == pytest.approx(area - 0.4 * (0.217 + 0.153))


def test_each_drape_has_its_own_hold_downs_and_ends():
    drapes = [
        {"strands": ["1:5-6"], "end_height": ["30 in", "20 in"], "hold_down": [0.5, 0.25]},
        {"strands": ["2:5-6"], "end_height": "39 in"},
    ]
    ledger = located(plain(strands__draped=drapes, location=at((3, 7), (3, 63))))
    heights = [number(ledger, f"L{n}.strands.y_drape_{drape}") for n in (1, 2) for drape in (1, 2)]
    assert heights == pytest.approx([2 + 28 * 0.8, 4 + 35 * 0.75, 2 + 18 * 0.6, 4 + 35 * 0.75])


def test_temporary_strands_act_at_transfer_and_in_no_rating():
    base, tied = (
        analyzed(plain()),
        analyzed(plain(strands__temporary={"count": 2, "height": "43 in"})),
    )
    assert ratings(tied, 1, 3) == ratings(base, 1, 3)
    girders = (own.rated.as_found.loads["inventory"].girder for own in (base, tied))
    middle = [
        own.rated.girders[girder].group.sound.capacities(np.array([420.0]))["f_1_max"][0]
        for own, girder in zip((base, tied), girders, strict=True)
    ]
    P = 2 * 0.217 * 202.5
    # By the gross section, which is a few percent softer than the transformed one.
    assert middle[1] - middle[0] == pytest.approx(
        P / 559.5 - P * (43 - 20.273) * 20.273 / 125_390, rel=0.1
    )


@pytest.mark.parametrize(("grade", "kind"), STRAND_CURVES)
def test_every_strand_curve_rises_to_its_grade_and_meets_its_yield(grade, kind):
    stresses = STRAND_CURVES[grade, kind].over(np.linspace(0, 0.035, 351), 28_500)
    assert (np.diff(stresses) >= 0).all()
    assert 0.99 * grade < stresses[-1] < grade
    assert stresses[100] >= (0.9 if kind == "low-relaxation" else 0.85) * grade


@pytest.mark.parametrize(
    ("typed", "grade"), [("1725 MPa", 250), ("1860 MPa", 270), ("2070 MPa", 300)]
)
def test_metric_grades(typed, grade):
    assert (
        bridge_of(plain(strands__grade=typed)).girder(1, 1).type.strand.curve
        is STRAND_CURVES[grade, "low-relaxation"]
    )


@pytest.mark.parametrize(
    ("size", "area"), [("#2", 0.05), ("10M", 100 / 645.16), ("D20", 0.2), ("w4.5", 0.045)]
)
def test_small_bars_metric_bars_and_wire(size, area):
    girder = bridge_of(plain(girder__stirrups__zones=[{"size": size, "spacing": "6 in"}])).girder(
        1, 1
    )
    assert float(girder.type.stirrups.zones[0].area) == pytest.approx(2 * area, rel=1e-3)


def test_wire_counts_no_more_than_75_ksi():
    assert (
        float(bridge_of(plain(girder__stirrups__fy="80 ksi")).girder(1, 1).type.stirrups.f_y) == 75
    )


def test_panels_leave_less_of_the_flange_to_bond():
    paneled = analyzed(plain(deck__panels={"thickness": "4 in", "bearing": "2 in"}))
    narrow = analyzed(plain(girder__stirrups__interface_width="12 in"))
    assert ratings(paneled, 1, 3) == pytest.approx(ratings(narrow, 1, 3))


def test_a_number_of_strands_fills_the_grid():
    keys = {
        "girder__shape": "Tx54",
        "strands__rows": GONE,
        "strands__draped": GONE,
        "strands__hold_down": GONE,
    }
    ledger = located(
        plain(
            **keys,
            strands__count=30,
            strands__harped=6,
            strands__harped_top="40.5 in",
            location=at((3, 35)),
        )
    )
    pattern = ledger.bridge.girder(1, 3).type.pattern
    assert sorted(at.y for at in pattern.positions) == [2.5] * 14 + [4.5] * 14 + [6.5] * 2
    assert sorted(at.y for at in pattern.at_end(False) if at.rise) == [
        36.5,
        36.5,
        38.5,
        38.5,
        40.5,
        40.5,
    ]
    assert "ASSUMED to fill the grid" in warnings(ledger)
    types = [{"name": "More", "girders": [1], "strands": {"count": 40}}]
    bridge = bridge_of(plain(**keys, strands__count=20, girder_type=types))
    assert [len(bridge.girder(1, line).type.pattern.positions) for line in (1, 2)] == [40, 20]


@pytest.mark.parametrize(
    ("year", "expected"),
    [
        (1953, [2.5, 3.125, 2.5, 33, 232]),
        (1959, [3, 3.75, 3, 40, 232]),
        (1963, [3, 3.75, 3, 40, 250]),
    ],
)
def test_unknown_strengths_are_the_manuals_and_marked_assumed(year, expected):
    keys = ("deck.fc", "girder.fc", "girder.fci", "girder.stirrups.fy", "strands.grade")
    ledger = located(
        plain(
            bridge__year_built=year,
            location=at((3, 35)),
            **{key.replace(".", "__"): "Unknown" for key in keys},
        )
    )
    assert [number(ledger, key) for key in keys] == pytest.approx(expected)
    assert {ledger[key].status for key in keys} == {"assumed"}
    assert number(ledger, "strands.jacking") == pytest.approx(0.7 * expected[-1])
    assert "MBE Table 6A.5.2.3-1" in warnings(ledger)


def tees(shape, rows, **keys):
    case = plain(
        deck=GONE, girder__shape=shape, girder__stirrups__interface=GONE, bridge__girders=4,
        bridge__spacing="8 ft", bridge__overhang="4 ft", bridge__roadway="29 ft",
        strands__rows=rows, strands__draped=[], location=at((2, 35), (1, 35)),
    )  # fmt: skip
    return analyzed(changed(case, **keys))


@pytest.mark.parametrize(
    ("shape", "rows", "letter"),
    [
        (
            "PCI DBT 96x53",
            [{"height": "2 in", "count": 10}, {"height": "4 in", "count": 10}],
            "deck bulb tee",
        ),
        (
            "NEXT 36D-96",
            [
                {
                    "height": f"{y} in",
                    "x": ["-33 in", "-30 in", "-27 in", "27 in", "30 in", "33 in"],
                }
                for y in (2.5, 4.5, 6.5, 8.5)
            ],
            "double tee",
        ),
    ],
)
def test_untopped_tees_take_s_over_d_unless_they_act_as_a_unit(shape, rows, letter):
    hinged, unit = tees(shape, rows), tees(shape, rows, bridge__acts_as_unit=True)
    gross = hinged.bridge.girder(1, 2).type.gross
    A, I_x, I_y = map(float, (gross.A, gross.I_x, gross.I_y))
    t = {"deck bulb tee": 6, "double tee": 8}[letter]  # at the flange's edge
    C = math.sqrt(1.2 * I_x / (A**4 / 40 / (I_x + I_y))) * 32 / 70
    assert hinged["loads.section_type"].value == letter
    assert number(hinged, "L1.loads.g_moment") == pytest.approx(
        8 / (9.5 + 2.8 * (1 - 0.2 * C) ** 2)
    )
    # Two trucks, with a wheel over the girder and others 6 ft, 4 ft and 10 ft from it.
    assert number(hinged, "L1.girder.g_shear") == pytest.approx((1 + 2 / 8 + 4 / 8) / 2)
    K_g = I_x + A * (float(gross.depth - gross.y_b) - t / 2) ** 2
    g = 0.075 + (8 / 9.5) ** 0.6 * (8 / 70) ** 0.2 * (K_g / (12 * 70 * t**3)) ** 0.1
    assert number(unit, "L1.loads.g_moment") == pytest.approx(g)
    assert number(hinged, "L1.loads.M_deck") == 0


def test_untopped_boxes_that_do_not_act_as_a_unit_take_s_over_d():
    case = tomllib.loads((ROOT / "tests/faults/failed-shear-key.toml").read_text())
    ledger = located(changed(case, bridge__acts_as_unit=False, location=at((4, 44))))
    C = math.sqrt(1.2 * number(ledger, "girder.I") / number(ledger, "loads.J")) * 32 / 89
    assert number(ledger, "L1.loads.g_moment") == pytest.approx(
        4 / (9.5 + 2.8 * (1 - 0.2 * C) ** 2)
    )
