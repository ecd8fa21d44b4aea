"""Bridges whose girders differ by span and by line. Expected values are by statics, worked here."""

import math

import numpy as np
import pytest
from plans import LIMITS, at, bridge_of, plain, ratings
from support import GONE, analyzed, changed, example, located, number, warnings

from calc.bridge.views import elevation
from calc.case import parse_case
from calc.mechanics.beams import Beam
from calc.studies.sensitivity import sensitivity

BARS = [{"size": "#7", "spacing": "6 in", "depth": "3 in"}]
LIGHT = {
    "girder": {"shape": "AASHTO II", "fc": "6 ksi"},
    "strands": {"rows": [{"height": "2 in", "count": 8}], "draped": [], "grade": "250 ksi"},
}


def test_a_type_rates_as_the_same_girder_would_in_a_bridge_of_its_own():
    spans = {"bridge__spans": ["45 ft", "70 ft"], "bridge__continuity": False}
    mixed = analyzed(plain(**spans, girder_type=[{"name": "Short", "spans": [1], **LIGHT}]))
    keys = {f"{table}__{key}": value for table in LIGHT for key, value in LIGHT[table].items()}
    short, long = analyzed(plain(bridge__spans=["45 ft"], **keys)), analyzed(plain())
    for girder in (1, 3):
        assert ratings(mixed, 1, girder) == pytest.approx(ratings(short, 1, girder), rel=1e-6)
        assert ratings(mixed, 2, girder) == pytest.approx(ratings(long, 1, girder), rel=1e-6)
    assert number(mixed, "girder.A") == 559.5


def test_types_that_overlap_each_set_their_own_keys():
    types = [
        {"name": "Edge", "girders": [1, 5], "girder": {"fc": "8 ksi"}},
        {"name": "Left", "girders": [1, 2], "strands": {"grade": "300 ksi"}},
    ]
    kinds = [girder.type for girder in bridge_of(plain(girder_type=types)).girders()]
    assert [float(kind.concrete.f_c) for kind in kinds] == [8, 6.5, 6.5, 6.5, 8]
    assert [float(kind.strand.f_pj) for kind in kinds] == [225, 225, 202.5, 202.5, 202.5]
    assert kinds[0].concrete.f_c.key == "girder_type.1.girder.fc"
    assert kinds[2] is kinds[3]


def test_a_beam_of_unequal_stiffness_agrees_with_finite_elements():
    spans, EI = np.array([40.0, 70.0, 55.0]), np.array([1.0, 2.5, 0.7])
    lengths, stiffness = np.repeat(spans / 5, 5), np.repeat(EI, 5)
    K, elements = np.zeros((32, 32)), []
    for n, (L, k) in enumerate(zip(lengths, stiffness, strict=True)):
        rows = [[12, 6 * L, -12, 6 * L], [6 * L, 4 * L * L, -6 * L, 2 * L * L]]
        rows += [[-12, -6 * L, 12, -6 * L], [6 * L, 2 * L * L, -6 * L, 4 * L * L]]
        elements.append(k / L**3 * np.array(rows))
        K[2 * n : 2 * n + 4, 2 * n : 2 * n + 4] += elements[-1]
    free, nodes = np.setdiff1d(range(32), [0, 10, 20, 30]), np.cumsum([0, *lengths])
    beam = Beam(spans, 0.0, tuple(EI / EI[1]))
    for loaded in (2, 7, 13):
        u = np.zeros(32)
        u[free] = np.linalg.solve(K[np.ix_(free, free)], -1.0 * (free == 2 * loaded))
        shear, hogging = (elements[6] @ u[12:16])[:2]
        station = nodes[6]
        assert beam.moment(station).ordinates([nodes[loaded]])[0, 0] == pytest.approx(-hogging)
        assert beam.shear(station).ordinates([nodes[loaded]])[0, 0] == pytest.approx(shear)
        assert beam.deflection(station).ordinates([nodes[loaded]])[0, 0] / EI[1] == pytest.approx(
            -u[12]
        )


def composite_inertia(A, y, I, depth, n, b=84, t=8, haunch=1):  # noqa: E741
    areas, heights = np.array([A, n * b * t]), np.array([y, depth + haunch + t / 2])
    return I + n * b * t**3 / 12 + areas @ (heights - np.average(heights, weights=areas)) ** 2


def test_each_span_has_its_own_stiffness_in_the_continuous_beam():
    light = changed(LIGHT, girder__fc=GONE)
    case = plain(
        bridge__spans=["45 ft", "70 ft"],
        girder_type=[{"name": "Short", "spans": [1], **light}],
        location=at((3, 80)),
    )
    n = (4 / 6.5) ** 0.33
    I_1, I_2 = (
        composite_inertia(369, 15.829, 50_979, 36, n),
        composite_inertia(559.5, 20.273, 125_390, 45, n),
    )
    w = 2 * 0.4 / 5
    pier = -w * (45**3 / I_1 + 70**3 / I_2) / (8 * (45 / I_1 + 70 / I_2))
    assert number(located(case), "L1.loads.M_DC2") == pytest.approx(
        w * 70**2 / 8 + pier / 2, rel=1e-4
    )


def test_continuity_by_pier_and_bearing_offsets():
    case = plain(
        bridge__spans=["70 ft"] * 3,
        bridge__continuity=[True, False],
        bridge__bearing_offset="1 ft",
        location=at((3, 35), (3, 107), (3, 179)),
    )
    ledger, w = located(case), 0.16
    continuous = w * 35 * 36 / 2 - w * 71**2 / 8 * 35 / 71
    assert [number(ledger, f"L{n}.loads.M_DC2") for n in (1, 2, 3)] == pytest.approx(
        [continuous, continuous, w * 70**2 / 8]
    )
    assert number(ledger, "L2.loads.M_girder") == pytest.approx(559.5 / 144 * 0.15 * 70**2 / 8)


def test_negative_moment_is_rated_at_the_centerline_of_the_pier():
    changes = {"bridge__diaphragms": False, "deck__bars": BARS}
    apart = analyzed(plain(bridge__spans=["70 ft"] * 2, bridge__bearing_offset="1 ft", **changes))
    longer = analyzed(plain(bridge__spans=["71 ft"] * 2, **changes))
    # Only the distribution factor, of 70 ft against 71, tells them apart.
    assert ratings(apart, 1, 3, ["negative"]) == pytest.approx(
        ratings(longer, 1, 3, ["negative"]), rel=0.005
    )


def test_deck_bars_are_measured_from_the_centerline_of_the_pier():
    changes = {
        "bridge__diaphragms": False,
        "deck__bars": [*({**own, "length": "12 ft"} for own in BARS), {**BARS[0], "size": "#4"}],
    }
    apart = analyzed(plain(bridge__spans=["70 ft"] * 2, bridge__bearing_offset="2 ft", **changes))
    longer = analyzed(plain(bridge__spans=["72 ft"] * 2, **changes))
    strengths = [
        own.rated.girders[own.bridge.girder(1, 3)].group.sound.strengths(
            np.array([61.0, 63.0]) * 12
        )["strength"]["M_n"][:, 1]
        for own in (apart, longer)
    ]
    assert strengths[0] == pytest.approx(strengths[1])
    assert strengths[0][0] < strengths[0][1]


def test_unequal_bays_by_the_formulas_the_lever_rule_and_the_rigid_section():
    case = plain(
        bridge__spacing=["5 ft", "9 ft", "8 ft", "6 ft"],
        bridge__overhang=["2.5 ft", "3 ft"],
        bridge__roadway_offset="0.25 ft",
        location=at((1, 35), (2, 35), (5, 35)),
    )
    ledger, even = located(case), located(plain(location=at((2, 35))))
    assert number(ledger, "L2.loads.g_moment") == pytest.approx(number(even, "L1.loads.g_moment"))
    slab = [0.15 * (width * 8 / 12 + 16 / 144) * 70**2 / 8 for width in (5, 7, 6)]
    assert [number(ledger, f"L{n}.loads.M_deck") for n in (1, 2, 3)] == pytest.approx(slab)
    girders = np.array([0, 5, 14, 22, 28]) - 13.8
    curbs = np.array([-1.25, 29.75]) - 13.8
    for line, X, curb, d_e, bay in ((1, 13.8, -curbs[0], 1.25, 5), (5, 14.2, curbs[1], 1.75, 6)):
        own = f"loads.span_1.girder_{line}"
        assert number(ledger, f"{own}.g_lever_1") == pytest.approx(1.2 * (1 - (2 - d_e) / bay) / 2)
        assert number(ledger, f"{own}.g_rigid_2") == pytest.approx(
            2 / 5 + X * (2 * curb - 5 - 17) / (girders**2).sum()
        )


def test_the_lever_rule_takes_each_side_its_own_bay():
    case = plain(
        bridge__girders=3,
        bridge__spacing=["17 ft", "8 ft"],
        bridge__roadway="28 ft",
        location=at((2, 35)),
    )
    # One wheel is over the girder, and the other 6 ft into the wider bay.
    assert number(located(case), "loads.span_1.girder_2.g_lever_1") == pytest.approx(
        0.6 * (1 + 11 / 17)
    )


def test_skew_by_support_gives_each_girder_its_length_and_no_reduction():
    ledger = located(
        plain(bridge__skew=["45 deg", "30 deg"], location=at((1, 30), (5, 30), (3, 35)))
    )
    change = 14 * (1 - math.tan(math.radians(30)))
    lengths = [float(girder.L) / 12 for girder in ledger.bridge.girders()]
    assert lengths == pytest.approx(
        [70 + change, 70 + change / 2, 70, 70 - change / 2, 70 - change]
    )
    square, skewed = (
        located(plain(bridge__skew=f"{deg} deg", location=at((3, 35)))) for deg in (0, 45)
    )
    assert number(ledger, "L3.loads.g_moment") == pytest.approx(number(square, "L1.loads.g_moment"))
    assert number(ledger, "L3.girder.g_shear") == pytest.approx(number(skewed, "L1.girder.g_shear"))


def test_a_splayed_girder_takes_the_worse_of_its_ends():
    wide = {"spacing": "9 ft", "roadway": "39 ft"}
    places = at((1, 35), (3, 35))
    splayed = located(plain(framing=[{"spans": [1], "far_end": wide}], location=places))
    narrow = located(plain(location=places))
    broad = located(plain(bridge__spacing="9 ft", bridge__roadway="39 ft", location=places))
    for name in ("L1", "L2"):
        for id in ("loads.g_moment", "girder.g_shear", "loads.M_deck", "loads.M_DW"):
            assert number(splayed, f"{name}.{id}") == pytest.approx(
                max(number(own, f"{name}.{id}") for own in (narrow, broad))
            )
        assert number(splayed, f"{name}.undamaged.Ix") == pytest.approx(
            number(narrow, f"{name}.undamaged.Ix")
        )


def test_the_number_of_girders_may_change_by_span():
    framing = [{"spans": [2], "girders": 6, "spacing": "5.6 ft"}]
    ledger = analyzed(plain(bridge__spans=["70 ft"] * 2, bridge__continuity=False, framing=framing))
    alone = analyzed(plain(bridge__girders=6, bridge__spacing="5.6 ft"))
    assert ratings(ledger, 2, 6) == pytest.approx(ratings(alone, 1, 6), rel=1e-6)
    assert "rating.span_1.girder_6.inventory.RF" not in ledger
    assert [ledger.bridge.plans.line_through(2, line)[0] for line in range(1, 7)] == [
        1,
        2,
        3,
        3,
        4,
        5,
    ]


def lopsided(mirror):
    """Two continuous spans with nothing symmetric, or the same bridge seen from its other end."""
    way = -1 if mirror else 1
    near = [{"end": "10 ft", "size": "#4", "spacing": "6 in"}, {"size": "#4", "spacing": "12 in"}]
    far = [{"end": "5 ft", "size": "#3", "spacing": "6 in"}, {"size": "#3", "spacing": "14 in"}]
    zones = dict(zip(("zones", "far_zones"), [near, far][::way], strict=True))

    def station(s):
        return f"{142 - s if mirror else s} ft"

    line = dict(zip(("start", "end"), [station(10), station(90)][::way], strict=True))
    case = plain(
        bridge__spans=["70 ft"] * 2,
        bridge__bearing_offset="1 ft",
        bridge__spacing=["6 ft", "8 ft", "7 ft", "7 ft"][::way],
        deck__bars=BARS,
        girder__stirrups={"interface": "roughened", **zones},
        strands__hold_down=[0.3, 0.45][::way],
        loads__barrier=["600 plf", "300 plf"][::way],
        loads__barrier_girders=2,
        loads__point=[
            {"force": "15 kip", "at": station(20), "kind": "noncomposite"},
            {"force": "12 kip", "at": station(100), "kind": "DC", "girders": [4 if mirror else 2]},
        ],
        loads__line=[{"weight": "150 plf", "kind": "DW", **line}],
    )
    case["strands"]["draped"][0]["end_height"] = ["37 in", "20 in"][::way]
    return case


def test_a_bridge_seen_from_its_other_end_rates_the_same():
    one, other = analyzed(lopsided(False)), analyzed(lopsided(True))
    limits = (*LIMITS, "negative")
    for span, girder in ((span, girder) for span in (1, 2) for girder in range(1, 6)):
        # Each search is within 0.3 % of the true least.
        assert ratings(one, span, girder, limits) == pytest.approx(
            ratings(other, 3 - span, 6 - girder, limits), rel=0.006
        )
    assert ratings(one, 1, 3, ["shear"]) != pytest.approx(ratings(one, 2, 3, ["shear"]), rel=0.02)


def test_spans_that_repeat_keep_their_stations_and_those_that_mirror_turn_them():
    ledger = analyzed(
        plain(
            bridge__spans=["70 ft"] * 4,
            bridge__continuity=[True, False, True],
            deck__bars=BARS,
            deck__fy="40 ksi",
        )
    )
    first, *others = (
        number(ledger, f"rating.span_{n}.girder_3.inventory.station") for n in range(1, 5)
    )
    assert first > 50
    assert others == pytest.approx([140 - first, 140 + first, 280 - first])


def test_each_end_has_its_own_stirrups():
    light = [{"size": "#3", "spacing": "12 in"}]
    both = analyzed(plain(girder__stirrups__zones=light))
    far = analyzed(plain(girder__stirrups__far_zones=light))
    assert ratings(far, 1, 3) == pytest.approx(ratings(both, 1, 3), rel=0.006)
    assert number(far, "rating.span_1.girder_3.inventory.station") > 35
    runs = elevation(far.bridge.girder(1, 3)).stirrups
    assert [(run.start, run.end, run.size) for run in runs] == [
        (0, 120, "#4"),
        (120, 420, "#4"),
        (420, 840, "#3"),
    ]


def test_a_damaged_far_end_has_the_stirrups_and_the_drapes_of_that_end():
    def case(far):
        way = -1 if far else 1
        zones = [{"size": "#3", "spacing": "9 in"}], [{"size": "#5", "spacing": "6 in"}]
        damage = {"kind": "end", "length": "20 in", "severed": ["1:1-2"]}
        return plain(
            girder__stirrups={
                "interface": "roughened",
                **dict(zip(("zones", "far_zones"), zones[::way], strict=True)),
            },
            strands__hold_down=[0.25, 0.45][::way],
            location=[
                {"name": "E", "girder": 3, "at": "69 ft" if far else "1 ft", "damage": damage}
            ],
        )

    near, far = analyzed(case(False)), analyzed(case(True))
    for id in ("bond_shear.V_n", "inventory.shear", "inventory.tie"):
        assert number(far, f"E.damaged.{id}") == pytest.approx(
            number(near, f"E.damaged.{id}"), rel=0.006
        )


@pytest.mark.parametrize(
    ("keys", "reason"),
    [
        ({"framing": [{"spans": [1], "far_end": {"spacing": "7.2 ft"}}]}, "cross-section changes"),
        ({"distribution": [{"girders": [1], "moment": 0.9}]}, "factors are given"),
    ],
)
def test_no_lane_closure_is_offered_where_its_rules_do_not_hold(keys, reason):
    damage = {
        "spall": {"side": "both", "width": "8 in", "height": "5 in"},
        "severed": ["1:1-10", "2:1-4"],
    }
    ledger = analyzed(plain(location=[{**at((1, 35))[0], "damage": damage}], **keys))
    assert reason in ledger["rating.restriction.finding"].value


def test_the_sensitivity_changes_every_type():
    strong = {
        "name": "All",
        "girder": {"fc": "6.5 ksi"},
        "strands": {"rows": plain()["strands"]["rows"]},
    }
    typed, usual = (
        sensitivity(parse_case(case)) for case in (plain(girder_type=[strong]), plain())
    )
    assert [(own.change, own.ratings) for own in typed.inputs] == [
        (own.change, own.ratings) for own in usual.inputs
    ]


def test_the_notes_of_a_case_are_among_its_warnings():
    assert "The sign's weight is from its maker." in warnings(example("as-built"))
