"""What a spall, or a short zone of stirrups, does near a bearing; and a second load of one kind."""

from dataclasses import replace

import pytest
from support import at_location, data, example, number, variant

from calc.bridge.loads import GirderLoads

CORNER = [[[12, -1], [4, -1], [4, 5], [12, 5]]]


def spalled(length):
    spall = {"length": length, "unit": "in", "polygons": CORNER}
    location = {"name": "L", "girder": 2, "at": "12 ft", "damage": {"spall": spall}}
    return at_location("load-rating", location=[location])


def test_strands_that_a_spall_frees_at_the_end_lose_their_prestress():
    """A spall to the bearing leaves them 9 in of bond, which is a quarter of the transfer length."""
    short, long = spalled("4 ft"), spalled("24 ft")
    kept, freed, cut = (
        number(ledger, f"L.{state}.stage_4.N")
        for ledger, state in ((short, "damaged"), (long, "damaged"), (long, "whatif"))
    )
    assert (kept - freed) / (kept - cut) == pytest.approx(1 - 9 / 36)
    assert number(long, "L.damaged.RF_service3") < number(short, "L.damaged.RF_service3")


def test_the_crack_from_the_bearing_counts_only_the_stirrups_that_it_crosses():
    zones = data("load-rating")["girder"]["stirrups"]["zones"]
    ledger = variant("load-rating", girder__stirrups__zones=[{**zones[0], "end": "5 ft"}, zones[1]])
    table = ledger.certificates["girder.span_1.girder_2.bearing"]
    crack, close = 1.8 * table.column("d_v").magnitude[0], 60 - 4.5
    assert table.column("k_z").magnitude[0] == pytest.approx((close + (crack - close) / 2) / crack)


def test_two_halves_of_a_load_rate_as_the_whole_does(monkeypatch):
    whole, loads_of = example("load-rating"), GirderLoads.of

    def halved(*arguments):
        *others, surface = loads_of(*arguments)
        half = replace(surface, weight=surface.weight / 2)
        return *others, half, replace(half, key="utility", mark="ut")

    monkeypatch.setattr(GirderLoads, "of", halved)
    parts = variant("load-rating")
    for limit in ("flexure", "shear", "tie", "service"):
        id = f"rating.span_1.girder_2.inventory.{limit}"
        assert number(parts, id) == pytest.approx(number(whole, id))
