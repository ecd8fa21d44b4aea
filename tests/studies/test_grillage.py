"""Ratings, preloads and shed loads by the grillage. Expected values are limits that statics fixes."""

import numpy as np
import pytest
from bridges import fault_case
from plans import at, plain, ratings
from support import analyzed, changed, located, number, problems, warnings

from calc.case import parse_case
from calc.ledger.views import RestrictionView
from calc.report.chapters.contents import Contents
from calc.report.chapters.form import rating_summary
from calc.report.depth import written
from calc.studies.analysis import begin, engine_for

SPALL = {"side": "both", "width": "8 in", "height": "5 in", "length": "4 ft"}
CRACKED, DESTROYED = ["1:1-10", "2:1-3"], ["1:1-10", "2:1-10"]
PERMIT = {
    "name": "Wide",
    "axles": ["40 kip"] * 3,
    "spacings": ["10 ft"] * 2,
    "rated_as": "escorted permit",
}


def by_grillage(**changes):
    return plain(
        **{
            "rating__distribution": "grillage",
            "bridge__diaphragms": False,
            "rating__solid_model": False,
        }
        | changes
    )


def struck(severed, **keys):
    return [{**at((1, 35))[0], "damage": {"spall": SPALL, "severed": severed}, **keys}]


def factors(case, *lines, span=1):
    engine = engine_for(begin(parse_case(case)).bridge)
    return [engine.traffic(engine.bridge.girder(span, line)).factors for line in lines]


def moment(found, load="inventory"):
    return float(found.by_load[load].moment)


@pytest.mark.parametrize(
    "keys",
    [
        {},
        {"bridge__skew": "60 deg", "bridge__girders": 9, "bridge__roadway": "58 ft"},
        {"bridge__spans": ["60 ft", "80 ft"], "bridge__spacing": ["6 ft", "8 ft", "7 ft", "7 ft"]},
        {"framing": [{"spans": [1], "far_end": {"spacing": "9 ft"}}]},
    ],
)
def test_the_girders_add_up_to_the_beam_and_the_reactions_to_the_load(keys):
    ledger = located(by_grillage(**keys, location=at((1, 30))))
    proof = "loads.grillage.span_1.proof"
    assert [number(ledger, f"{proof}.{name}") for name in ("moments", "forces")] == pytest.approx(
        [1, 1], abs=1e-6
    )
    assert number(ledger, f"{proof}.R") == pytest.approx(
        72 if "bridge__skew" not in keys else number(ledger, f"{proof}.W")
    )


def test_on_a_square_span_the_moments_add_up_to_the_trucks_on_one_beam():
    ledger = located(by_grillage(location=at((1, 35))))
    assert number(ledger, "loads.grillage.span_1.proof.M_girders") == pytest.approx(
        32 * 17.5 + 40 * 10.5
    )


def test_it_is_near_the_formulas_where_they_were_calibrated_and_prints_both():
    for found in factors(by_grillage(), 1, 3):
        assert 0.85 < float(found.all_lanes.moment / found.by_formulas.moment) < 1
        assert 0.8 < float(found.all_lanes.shear / found.by_formulas.shear) < 1.02
    ledger = analyzed(by_grillage(location=at((3, 35))))
    assert number(ledger, "L1.loads.g_moment") == pytest.approx(
        moment(factors(by_grillage(), 3)[0])
    )
    usual = analyzed(plain(bridge__diaphragms=False, location=at((3, 35))))
    ratio = number(usual, "L1.loads.g_moment") / number(ledger, "L1.loads.g_moment")
    assert ratings(ledger, 1, 3, ["flexure"])[0] == pytest.approx(
        ratio * ratings(usual, 1, 3, ["flexure"])[0], rel=0.003
    )


def test_a_diaphragm_loads_the_edge_and_never_relieves_a_girder():
    free, braced = (factors(by_grillage(bridge__diaphragms=own), 1, 3) for own in (False, True))
    # No deck can give the edge more than the rigid section: two trucks, 10.5 ft and −1.5 ft from the middle.
    assert moment(free[0]) < moment(braced[0]) < 2 / 5 + 14 * 9 / 490
    assert moment(braced[1]) == pytest.approx(moment(free[1]))


def test_a_stiffer_girder_draws_more_load():
    deep = [{"name": "Deep", "girders": [3], "girder": {"shape": "AASHTO IV"}}]
    even, mixed = (factors(by_grillage(**keys), 2, 3) for keys in ({}, {"girder_type": deep}))
    assert moment(mixed[1]) > 1.1 * moment(even[1])
    assert moment(mixed[0]) < moment(even[0])


@pytest.mark.parametrize("skew", [0, 39])
def test_a_unit_whose_key_has_failed_carries_its_wheel_line_alone(skew):
    case = fault_case(
        "failed-shear-key", location=[], rating__distribution="grillage", bridge__skew=f"{skew} deg"
    )
    (keyed,), (alone,) = factors(case, 1), factors(changed(case, bridge__failed_keys=[1]), 1)
    # On a skew, the bearings resist the wheel's torque with a little bending too.
    assert 0.6 - 1e-3 < moment(alone) < (0.62 if skew else 0.601)
    assert moment(keyed) == pytest.approx(float(keyed.by_formulas.moment), rel=0.1)


def test_a_cracked_girder_charges_its_neighbor_and_is_not_credited_unless_asked():
    sound = factors(by_grillage(location=at((1, 35))), 1, 2)
    case = by_grillage(location=struck(CRACKED))
    charged, credited = (
        factors(case, 1, 2),
        factors(changed(case, rating__credit_shedding=True), 1, 2),
    )
    assert moment(charged[0]) == pytest.approx(moment(sound[0]), rel=0.01)
    assert moment(charged[1]) > 1.1 * moment(sound[1])
    assert moment(credited[0]) < 0.9 * moment(sound[0])
    assert moment(credited[1]) == pytest.approx(moment(charged[1]))


def test_a_destroyed_girder_sheds_its_dead_load_and_the_deck_is_not_checked():
    places = [*struck(DESTROYED), {**at((2, 35))[0], "name": "N"}]
    ledger, sound = (
        analyzed(by_grillage(location=places)),
        located(by_grillage(location=places[1:])),
    )
    own = sum(number(ledger, f"L1.loads.M_{kind}") for kind in ("DC", "DW"))
    shed = [
        entry.value.magnitude
        for id, entry in ledger.items()
        if ".shed.span_1." in id and id.endswith(".M")
    ]
    # The far girders are lifted and get no credit for it, so the near ones take more than all of it.
    assert own < sum(shed) < 1.2 * own
    assert number(ledger, "N.loads.M_DC2") - number(sound, "N.loads.M_DC2") == pytest.approx(
        shed[0]
    )
    assert number(ledger, "rating.span_1.girder_1.inventory.flexure") == 0
    assert "THE DECK ITSELF IS NOT CHECKED" in warnings(ledger)


def test_what_is_shed_crosses_the_pier():
    two = {
        "bridge__spans": ["70 ft"] * 2,
        "deck__bars": [{"size": "#8", "spacing": "6 in", "depth": "3 in"}],
    }
    ledger, sound = (
        analyzed(by_grillage(**two, location=struck(DESTROYED))),
        analyzed(by_grillage(**two)),
    )
    beside = [ratings(ledger, span, 2, ["negative"])[0] for span in (1, 2)]
    assert beside[1] == pytest.approx(beside[0], rel=0.2)
    for girder in (1, 2):
        assert (
            ratings(ledger, 2, girder, ["negative"])[0]
            < 0.85 * ratings(sound, 2, girder, ["negative"])[0]
        )


def test_damage_in_the_shorter_span_adds_to_the_load_at_the_pier():
    spans = {"bridge__spans": ["70 ft", "85 ft"]}
    for span, end in ((1, 1), (2, 0)):
        sound, damaged = (
            factors(by_grillage(**spans, location=own), 1, span=span)[0]
            for own in ([], struck(DESTROYED))
        )
        assert float(damaged.all_lanes.near_piers[end]) > 1.05 * float(
            sound.all_lanes.near_piers[end]
        )


def test_a_closure_is_drawn_and_keeps_every_permit_off():
    ledger = analyzed(by_grillage(location=struck(CRACKED), vehicle=[PERMIT]))
    assert "keep every permit off" in ledger["rating.restriction.finding"].value
    (form,) = (
        own for own in written(rating_summary, Contents(ledger)) if "restriction" in own.title
    )
    assert isinstance(form.blocks[-1].view(), RestrictionView)


def test_a_permit_has_its_own_gauge_and_path():
    def shares(**keys):
        return [
            moment(found, "vehicle_1")
            for found in factors(by_grillage(vehicle=[PERMIT | keys]), 1, 2, 3, 4, 5)
        ]

    centered, wide = (
        shares(path="15.5 ft"),
        shares(path="15.5 ft", wheel_lines=["-9 ft", "-5 ft", "5 ft", "9 ft"]),
    )
    assert centered == pytest.approx(centered[::-1], abs=1e-6)
    # Each girder has its own worst section, so they add up to a little more than the vehicle.
    assert 1 <= sum(centered) < 1.1
    assert 1 <= sum(wide) < 1.1
    assert wide[2] < 0.7 * centered[2]
    assert (np.array(shares()) >= np.array(centered) - 1e-9).all()
    assert shares(gauge="12 ft")[2] < shares()[2]


@pytest.mark.parametrize(
    ("kind", "gamma", "beside"),
    [
        ("escorted permit", 1.1, False),
        ("single-trip permit", 1.0, True),
        ("routine permit", 1.4, True),
    ],
)
def test_permits_take_the_manuals_factors_for_a_refined_analysis(kind, gamma, beside):
    ledger = located(by_grillage(vehicle=[PERMIT | {"rated_as": kind}], location=at((3, 35))))
    assert number(ledger, "rating.loads.vehicle_1.gamma") == pytest.approx(gamma)
    wheels = ledger.certificates["loads.span_1.girder_3.vehicle_1.g_moment_wheels"]
    assert len(wheels.rows) == (4 if beside else 2)
    assert np.diff(np.sort(wheels.column("z").magnitude)).min() >= 47.5


def test_the_preload_and_its_deflection_are_those_of_the_girders_share():
    repair = {"patch": {"fc": "6 ksi"}, "preload": "design truck"}
    place = {
        **at((1, 35))[0],
        "damage": {"spall": {**SPALL, "width": "2 in", "height": "2 in"}},
        "repair": repair,
    }
    ledger, stage = (
        located(plain(bridge__diaphragms=False, location=[place])),
        "L1.repaired.stage_5",
    )
    g, sag = (number(ledger, f"{stage}.{id}") for id in ("g_credited", "deflection_most"))
    assert 0.4 < g < 0.6
    assert number(ledger, f"{stage}.M_credited") <= number(ledger, f"{stage}.M_most")
    EI = number(ledger, "girder.Ec") * number(ledger, "loads.grillage.span_1.girder_1.along.I_c")
    alone = 32 * 840**3 / 48 / EI + 40 * 252 * (3 * 840**2 - 4 * 252**2) / 48 / EI
    assert sag == pytest.approx(g * alone, rel=0.08)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"distribution": [{"moment": 0.5}]}, "Keep only one of the two."),
        (
            {"rating__distribution": "formulas", "rating__credit_shedding": True},
            'needs rating.distribution = "grillage"',
        ),
        (
            {
                "rating__credit_shedding": True,
                "location": struck(["1:1"], repair={"patch": {"fc": "6 ksi"}}),
            },
            "location L1 has a repair",
        ),
        (
            {"rating__distribution": "formulas", "vehicle": [PERMIT | {"gauge": "8 ft"}]},
            "vehicle.1.gauge: needs rating.distribution",
        ),
        (
            {"vehicle": [PERMIT | {"gauge": "8 ft", "rated_as": "legal"}]},
            "is for a vehicle that is rated_as a permit.",
        ),
        (
            {
                "vehicle": [PERMIT | {"gauge": "8 ft"}],
                "location": struck(["1:1"], repair={"patch": {"fc": "6 ksi"}, "preload": "Wide"}),
            },
            "is not for a preload",
        ),
        (
            {"vehicle": [PERMIT | {"path": "29 ft"}]},
            "vehicle.1.path: puts a wheel line off the roadway",
        ),
        (
            {"vehicle": [PERMIT | {"wheel_lines": ["1 ft", "7 ft"]}]},
            "measured from the vehicle's middle.",
        ),
    ],
)
def test_a_fault_is_named(changes, words):
    assert words in "\n".join(problems(by_grillage(**changes)))
