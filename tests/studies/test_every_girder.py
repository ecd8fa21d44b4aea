"""Every girder of every span is rated as found, and the bridge's rating is the least of them."""

from functools import cache
from itertools import product

import pytest
from bridges import fault_case, least_factors
from support import GONE, analyzed, changed, number

from calc.catalog.vehicles import LEGAL
from calc.report.terminal import summary_text

LOADS = ("inventory", "operating", *LEGAL, "NRL", "EV2", "EV3")
SEARCH = 0.005
# Five AASHTO III girders at 7 ft, rated in flexure, with no location.
PLAIN = fault_case("deck-shrinkage", strands__losses=GONE, location=GONE)


def strike(name, girder, feet, severed, **spall):
    damage = {"severed": severed} | ({"spall": spall} if spall else {})
    return {"name": name, "girder": girder, "at": f"{feet} ft", "damage": damage}


def bridge(spans, *locations, **changes):
    case = changed(PLAIN, bridge__spans=[f"{span} ft" for span in spans], **changes)
    return case | ({"location": [*locations]} if locations else {})


@cache
def plain():
    return analyzed(bridge([50, 60], bridge__continuity=False))


@cache
def struck():
    return analyzed(bridge([50, 60], strike("A", 2, 20, ["1:1-7"]), bridge__continuity=False))


def of_girder(ledger, span, girder, id):
    return ledger[f"rating.span_{span}.girder_{girder}.{id}"].value


@pytest.mark.parametrize(("rated", "controlling"), [(plain, (2, 2)), (struck, (1, 2))])
def test_the_bridge_rates_as_the_least_of_all_its_girders(rated, controlling):
    ledger, girders = rated(), [*product((1, 2), range(1, 6))]
    for id in (*(f"{load}.RF" for load in LOADS), "RF_legal"):
        least = min(of_girder(ledger, *girder, id) for girder in girders)
        assert ledger[f"rating.bridge.{id}"].value == least
    for load in LOADS:
        place = tuple(number(ledger, f"rating.bridge.{load}.{key}") for key in ("span", "girder"))
        assert place == controlling
        for id in (f"{load}.{key}" for key in ("RF", "governs", "station", "tons")):
            assert ledger[f"rating.bridge.{id}"].value == of_girder(ledger, *controlling, id)


def test_a_case_with_no_location_is_a_plain_load_rating():
    located = analyzed(fault_case("deck-shrinkage", strands__losses=GONE))
    RF = number(plain(), "rating.bridge.inventory.RF")
    assert number(located, "G.rating.undamaged.inventory.RF") == pytest.approx(RF, rel=SEARCH)
    assert "rating.restriction.finding" not in plain()
    assert f"{RF:.2f}" in summary_text(plain())


def test_a_struck_girder_is_rated_as_found_and_no_other_girder_changes():
    for span, girder, load in product((1, 2), range(1, 6), LOADS):
        before, after = (
            of_girder(rated(), span, girder, f"{load}.RF") for rated in (plain, struck)
        )
        if (span, girder) == (1, 2):
            assert after == number(struck(), f"A.rating.damaged.{load}.RF") < 0.8 * before
        else:
            assert float(after) == pytest.approx(float(before), rel=SEARCH)


def flexure(*locations):
    return least_factors(bridge([60], *locations))[1, 2, "inventory", "flexure"]


def test_strands_cut_at_two_places_close_together_are_lost_together():
    """A foot from its cut, a strand has back less than a third of its strength."""
    first, second = strike("A", 2, 29, ["1:1-3"]), strike("B", 2, 30, ["1:8-10"])
    all_six = flexure(strike("A", 2, 30, ["1:1-3", "1:8-10"]))
    assert all_six < flexure(first, second) < 0.85 * min(flexure(first), flexure(second))


def test_two_spalls_that_overlap_act_as_one():
    spall = {"width": "5 in", "height": "3 in", "length": "4 ft"}
    left = strike("A", 2, 29, ["1:1-2"], side="left", **spall)
    right = strike("B", 2, 31, ["1:9-10"], side="right", **spall)
    both = strike("A", 2, 30, ["1:1-2", "1:9-10"], side="both", **spall | {"length": "2 ft"})
    cases = [bridge([60], *places) for places in ([left, right], [both])]
    key = 1, 2, "inventory", "service"
    assert least_factors(cases[0])[key] < least_factors(cases[1])[key]  # each alone is a solid too
    apart, together = (least_factors(changed(case, rating__solid_model=False)) for case in cases)
    for limit in ("flexure", "service"):
        key = 1, 2, "inventory", limit
        assert apart[key] == pytest.approx(together[key], rel=SEARCH)


def test_places_far_apart_rate_as_the_worse_alone():
    first, second = strike("A", 2, 18, ["1:1-4"]), strike("B", 2, 40, ["1:6-10"])
    worse = min(flexure(first), flexure(second))
    assert flexure(first, second) == pytest.approx(worse, rel=SEARCH)


def test_every_location_on_a_girder_reports_that_girders_one_rating():
    ledger = analyzed(bridge([60], strike("A", 2, 29, ["1:1"]), strike("B", 2, 12, ["1:10"])))
    for name in "AB":
        rating = ledger[f"{name}.rating.damaged.inventory.RF"].value
        assert rating == of_girder(ledger, 1, 2, "inventory.RF")


def test_the_restriction_keeps_traffic_off_both_struck_edges():
    def edges(*locations):
        ledger = analyzed(bridge([60], *locations))
        return [number(ledger, f"rating.restriction.{side}_1") for side in ("left", "right")]

    left, right = strike("A", 1, 30, ["1:1-7"]), strike("B", 5, 30, ["1:4-10"])
    closed, far_curb = edges(left)
    assert closed > 0
    assert far_curb == pytest.approx(30)
    both = edges(left, right)
    assert both[0] > 0
    assert both[1] < 30


def test_a_sound_girder_that_is_weak_counts_in_the_restriction():
    """The struck girder still carries the legal loads, but the longer span never did."""
    ledger = analyzed(bridge([40, 80], strike("A", 1, 20, ["1:1"]), bridge__continuity=False))
    assert number(ledger, "A.rating.damaged.RF_legal") > 1 > of_girder(ledger, 2, 3, "RF_legal")
    assert ledger["rating.restriction.finding"].value != "None is needed."


def stations(ledger, span, load):
    return of_girder(ledger, span, 2, f"{load}.station").m_as("ft")


def test_a_simple_span_that_repeats_another_has_its_stations_moved_along():
    ledger = analyzed(bridge([60, 45, 60], bridge__continuity=False))
    for load in LOADS:
        assert 0 < stations(ledger, 1, load) < 60 < stations(ledger, 2, load) < 105
        assert stations(ledger, 3, load) == pytest.approx(stations(ledger, 1, load) + 105)


@pytest.mark.parametrize("located", [False, pytest.param(True, marks=pytest.mark.slow)])
def test_a_continuous_span_that_mirrors_another_has_its_stations_mirrored(located):
    """A location in the last span makes that the span which is searched."""
    locations = [{"name": "A", "girder": 2, "at": "150 ft"}] if located else []
    ledger = analyzed(bridge([60, 50, 60], *locations))
    for load in LOADS:
        assert 20 < stations(ledger, 1, load) < 30  # a pier draws the greatest moment off midspan
        assert stations(ledger, 3, load) == pytest.approx(170 - stations(ledger, 1, load))
        assert of_girder(ledger, 3, 2, f"{load}.RF") == of_girder(ledger, 1, 2, f"{load}.RF")


@pytest.mark.slow
def test_spans_that_are_taken_as_alike_rate_as_they_would_on_their_own():
    """A hundredth of a foot makes each span be searched. The middle two mirror each other."""
    alike, apart = (least_factors(bridge([55, 60, 60, last])) for last in (55, 55.01))
    assert alike == pytest.approx(apart, rel=SEARCH)


def test_a_roadway_off_center_gives_the_two_exterior_girders_their_own_ratings():
    ledger = analyzed(bridge([60], bridge__roadway="28 ft", bridge__roadway_offset="1 ft"))
    left, right = (of_girder(ledger, 1, line, "inventory.RF") for line in (1, 5))
    assert right < 0.9 * left
