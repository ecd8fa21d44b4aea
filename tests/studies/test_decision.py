"""The decision, and what would change it. Each sensitivity is checked by changing the case itself."""

import math
from functools import cache

import pytest
from support import analyzed, changed, data, example, number, variant

from calc.case import parse_case
from calc.report.html import Pages
from calc.studies.sensitivity import sensitivity

LEGAL = ("Type3", "Type3S2", "Type3-3", "SU4", "SU5", "SU6", "SU7")


def decided(ledger, girder="span_1.girder_3"):
    ids = "rating.bridge.decision", f"rating.{girder}.decision", f"rating.{girder}.remedy"
    return [ledger[id].value for id in ids]


def severed(rows):
    return variant(location__damage__severed=rows, location__repair={"patch": {"fc": "6 ksi"}})


def test_the_decision_follows_the_postings_and_the_category():
    assert decided(example()) == ["leave open", "leave open", "repair"]
    posted = severed(["1:1-10", "2:1-8"])
    assert 0.3 < number(posted, "rating.bridge.RF_legal") < 1
    assert decided(posted) == ["restrict", "restrict", "replace"]
    assert decided(severed(["1:1-14", "2:1-14", "3:1-8"])) == ["close", "close", "replace"]


def test_a_girder_with_its_deck_off_keeps_the_bridge_closed():
    assert decided(example("example-72W-top"))[:2] == ["close", "close"]


def test_a_plain_rating_decides_for_the_bridge_alone():
    ledger = example("load-rating")
    assert [id for id in ledger if id.endswith((".decision", ".remedy"))] == [
        "rating.bridge.decision"
    ]


def test_shear_that_is_not_iterated_takes_its_strength_at_strength_i():
    """By hand, at the change of stirrups: 28 ft, where #4 stirrups open to 15 in."""
    ledger = example("B-20-157")
    table = ledger.certificates["rating.bridge.inventory.not_iterated"]
    at = {column.id: float(column.magnitude[0]) for column in table.columns}
    assert (at["s"], at["s_v"]) == (28 * 12, 15)
    V_u, M_u = at["V_uD"] + at["V_uL"], at["M_uD"] + at["M_uL"]
    strain = (M_u / at["d_v"] + V_u - at["V_p"] - 0.7 * 270 * 6.51) / (28_500 * 6.51)
    V_c = 0.0316 * 4.8 / (1 + 750 * strain) * math.sqrt(8) * 6.5 * at["d_v"]
    V_s = 0.4 * 60 * at["d_v"] / 15 / math.tan(math.radians(29 + 3500 * strain))
    by_hand = (0.9 * (V_c + V_s + at["V_p"]) - at["V_uD"]) / at["V_uL"]
    assert number(ledger, "rating.bridge.inventory.shear_not_iterated") == pytest.approx(by_hand)
    assert by_hand > number(ledger, "rating.span_1.girder_1.inventory.shear") > 1


@cache
def changes(name):
    return sensitivity(parse_case(data(name)))


def lowest(ledger, prefix="rating.bridge"):
    loads = {"inventory": ["inventory"], "operating": ["operating"], "legal": LEGAL}
    return {
        name: min(number(ledger, f"{prefix}.{load}.RF") for load in keys)
        for name, keys in (loads | {"emergency": ["EV2", "EV3"]}).items()
    }


def factors(ratings):
    return {name: found.RF for name, found in ratings.items()}


@pytest.mark.parametrize("name", ["example-72W", pytest.param("B-20-157", marks=pytest.mark.slow)])
def test_the_base_and_a_poor_condition_rate_as_the_case_would(name):
    """To the search's own 0.5 %: without the repair, it takes other stations."""
    found = changes(name)
    assert factors(found.base) == pytest.approx(lowest(example(name)), rel=0.005)
    poor = variant(name, rating__condition_factor=0.85)
    assert factors(found.conditions[-1].ratings) == pytest.approx(lowest(poor), rel=0.005)


def test_a_changed_input_rates_as_the_case_would_and_the_greatest_effect_comes_first():
    found = changes("example-72W")
    less = next(one for one in found.inputs if one.key == "strands.jacking")
    f_pj = example().bridge.girder(1, 3).type.strand.f_pj.magnitude
    ledger = variant(strands__jacking=f"{0.9 * f_pj} ksi")
    expected = number(ledger, "rating.span_1.girder_3.inventory.RF")
    assert pytest.approx(expected, rel=0.005, abs=1e-6) == less.ratings["inventory"].RF
    EV3 = number(ledger, "rating.span_1.girder_3.EV3.RF")
    assert (found.deciding, less.ratings["emergency"].RF) == (
        "emergency",
        pytest.approx(EV3, rel=0.005),
    )
    base = found.base["emergency"].RF
    effects = [round(abs(one.ratings["emergency"].RF - base), 3) for one in found.inputs]
    assert effects == sorted(effects, reverse=True)
    assert effects[0] > 0.2


def test_one_strand_past_the_margin_brings_the_rating_under_1():
    case, (margin,) = data(), changes("example-72W").strands
    assert margin.more["inventory"] is None
    assert margin.repairable == 0  # 11 of its 46 strands are cut, and 12 are more than 25 %
    count, cut = margin.more["legal"], case["location"][0]["damage"]["severed"]
    for more, holds in ((count, True), (count + 1, False)):
        worse = analyzed(changed(case, location__damage__severed=[*cut, *margin.order[:more]]))
        assert (lowest(worse, "G3.rating.damaged")["legal"] >= 1) is holds


@pytest.mark.slow
def test_the_findings_give_the_ratings_without_continuity():
    found = changes("B-20-157")
    simple = lowest(variant("B-20-157", bridge__continuity=False))
    assert factors(found.discontinuous.ratings) == pytest.approx(simple, rel=0.005)
    page = Pages(example("B-20-157"), None, found).for_print()
    inventory = math.floor(100 * found.discontinuous.ratings["inventory"].RF) / 100
    assert f"As simple spans they rate {inventory:.2f} at inventory" in page
    assert "Span, 10 % more (assumed)" in page


def test_a_laboratory_beam_has_no_sensitivity():
    assert sensitivity(parse_case(data("oklahoma-M1"))) is None
