"""What must hold for any bridge: more damage or more load rates no higher, and a mirror changes nothing."""

from functools import cache

import pytest
from bridges import fault_case, least_factors, seeds, struck_bridge
from support import changed

SEARCH = (
    1.005  # a rating is within 0.5 % of the true least, so the worse case may be that much over
)
STRENGTH = ("flexure", "negative", "shear", "tie", "interface")


def size(text):
    return float(text.split()[0])


def grown(text, more):
    return f"{size(text) + more:g} {text.split()[1]}"


@cache
def as_drawn(seed):
    return least_factors(struck_bridge(seed))


def assert_no_higher(seed, worse):
    """Every load in every strength limit state, on every girder. A factor over 100 is not kept."""
    before, after = as_drawn(seed), least_factors(worse)
    assert after.keys() >= {key for key, factor in before.items() if factor < 20}
    risen = {
        key: (factor, after[key])
        for key, factor in before.items()
        if key.limit in STRENGTH and after.get(key, 0) > SEARCH * factor + 1e-9
    }
    assert not risen


def longer_spall(case):
    spall = case["location"][0]["damage"]["spall"]
    return changed(case, location__damage__spall__length=grown(spall["length"], 5))


def larger_spall(case):
    spall = case["location"][0]["damage"]["spall"]
    larger = {key: grown(spall[key], 2) for key in ("width", "height")}
    return changed(case, location__damage__spall=spall | larger)


def one_more_strand(case):
    damage, count = case["location"][0]["damage"], case["strands"]["rows"][0]["count"]
    cut = len(damage["severed"])
    place = cut + 1 if damage["spall"]["side"] == "left" else count - cut
    return changed(case, location__damage__severed=[*damage["severed"], f"1:{place}"])


def more_dead_load(case):
    return changed(case, loads__barrier="600 plf", loads__wearing_surface="40 psf")


def heavier_axle(case):
    first, *others = case["vehicle"][0]["axles"]
    return changed(case, vehicle__axles=[grown(first, 6), *others])


def across(case):
    location, rows = case["location"][0], case["strands"]["rows"]
    damage = location["damage"]
    places = [map(int, place.split(":")) for place in damage["severed"]]
    return changed(
        case,
        bridge__roadway_offset=f"{-size(case['bridge']['roadway_offset']):g} ft",
        location__girder=case["bridge"]["girders"] + 1 - location["girder"],
        location__damage__spall__side="left" if damage["spall"]["side"] == "right" else "right",
        location__damage__severed=[f"{row}:{rows[row - 1]['count'] + 1 - n}" for row, n in places],
    )


def end_for_end(case):
    spans = case["bridge"]["spans"]
    at = sum(map(size, spans)) - size(case["location"][0]["at"])
    return changed(case, bridge__spans=spans[::-1], location__at=f"{at:.1f} ft")


DRAWS = seeds(quick=[1], slow=[2])


@pytest.mark.parametrize("worsened", [longer_spall, larger_spall, one_more_strand])
@pytest.mark.parametrize("seed", DRAWS)
def test_more_damage_never_raises_a_strength_rating(seed, worsened):
    """LRFD has one exception, which is under 0.5 % in these draws: damage at a critical section
    strains it more, which steepens its crack, and so lessens the force in the strands at the bearing.
    """
    assert_no_higher(seed, worsened(struck_bridge(seed)))


@pytest.mark.slow
@pytest.mark.parametrize(("seed", "worsened"), [(8, one_more_strand), (10, larger_spall)])
def test_more_damage_on_draws_that_once_rated_higher(seed, worsened):
    """An exposed strand is no worse than a severed one, and lost concrete does not lower ε_s."""
    assert_no_higher(seed, worsened(struck_bridge(seed)))


@pytest.mark.parametrize("loaded", [more_dead_load, heavier_axle])
@pytest.mark.parametrize("seed", DRAWS)
def test_a_heavier_load_never_raises_one(seed, loaded):
    """The exception is dead load that opposes the live load, as in a short span beside a long one.

    The spans that are drawn are too nearly equal for that.
    """
    assert_no_higher(seed, loaded(struck_bridge(seed)))


@pytest.mark.parametrize("seed", DRAWS)
def test_a_bridge_mirrored_across_has_its_girders_ratings_in_reverse(seed):
    case = struck_bridge(seed)
    last = case["bridge"]["girders"]
    found = {key._replace(girder=last + 1 - key.girder): RF for key, RF in as_drawn(seed).items()}
    assert least_factors(across(case)) == pytest.approx(found, rel=1e-6)


@pytest.mark.parametrize("seed", seeds(quick=[1], slow=[5]))  # the last has continuous spans
def test_a_bridge_turned_end_for_end_has_its_spans_ratings_in_reverse(seed):
    case = struck_bridge(seed)
    last = len(case["bridge"]["spans"])
    found = {key._replace(span=last + 1 - key.span): RF for key, RF in as_drawn(seed).items()}
    assert least_factors(end_for_end(case)) == pytest.approx(found, rel=SEARCH - 1)


@pytest.mark.parametrize(
    ("severed", "side", "width", "height"), [([], "both", 10.9, 1.5), (["1:1"], "left", 7, 9)]
)
def test_a_spall_earns_no_credit_in_the_minimum_reinforcement_factor(severed, side, width, height):
    """This girder has so few strands that K is under 1, and a spall lowers its cracking moment."""

    def flexure(width, height):
        spall = {"side": side, "width": f"{width} in", "height": f"{height} in", "length": "20 ft"}
        case = fault_case(
            "emergency-posting", location__damage={"spall": spall, "severed": severed}
        )
        return least_factors(case)[1, 2, "inventory", "flexure"]

    assert flexure(width, height) <= SEARCH * flexure(1, 1)


def test_a_thinned_web_earns_no_credit_against_the_minimum_stirrups():
    """What is left of these stirrups is under the minimum for the whole web, but not for a thinner one."""
    spall = {"side": "both", "width": "1 in", "height": "1 in", "length": "26 ft"}
    case = fault_case(
        "system-factor",
        girder__stirrups__zones=[{"size": "#3", "spacing": "20 in"}],
        location__at="15 ft",
        location__damage={"spall": spall, "severed_stirrups": 1},
    )
    thinned, key = changed(case, location__damage__web_loss="1.5 in"), (1, 2, "inventory", "shear")
    assert least_factors(thinned)[key] <= SEARCH * least_factors(case)[key]
