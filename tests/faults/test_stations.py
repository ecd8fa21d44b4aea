"""Every station has its own state, and the worst damage still gives an answer."""

from functools import cache

import numpy as np
import pytest
from bridges import fault, fault_case, searched
from support import GONE, analyzed, number

from calc.report.terminal import summary_text


def test_a_long_spall_rates_no_higher_than_a_part_of_it():
    """With the bond of its center all along it, the long one had 1.10 in shear."""
    long, short = fault("spall-long"), fault("spall-short")
    assert number(long, "G2.rating.damaged.inventory.shear") <= 0.96
    for limit in ("flexure", "shear", "tie", "service"):
        id = f"G2.rating.damaged.inventory.{limit}"
        assert number(long, id) <= number(short, id), limit


def test_the_end_of_a_long_spall_has_its_own_bond():
    """By hand, at 5 ft: 18 strands are neither debonded nor severed, and have 72 in of bond.

    With the bond of the spall's center, it was 4,654 kip·ft. With that at 6 ft it would be 3,040.
    """
    _, groups = searched(fault_case("spall-long"))
    (states,) = (states for group in groups for states in group.states.values())
    (section,) = states["damaged"].strengths(np.array([60.0]))
    f_pe = section["f_pe"]  # the least of the rows', so the strength is good to about 1 %
    l_d = 1.6 * (270 - 2 * f_pe / 3) * 0.5
    force = 18 * 0.153 * (f_pe + (72 - 30) / (l_d - 30) * (270 - f_pe))
    by_hand = force * (54 + 1 + 8.5 - 4 - force / (0.85 * 4 * 102) / 2)
    assert section["strength"]["M_n"][0] == pytest.approx(by_hand, rel=0.01)
    assert section["strength"]["M_r"][0] < 12 * 3040


@pytest.mark.parametrize("id", ["inventory.service", "RF_fatigue"])
def test_service_and_fatigue_are_rated_at_the_worst_end_of_a_spall(id):
    """The last foot of the long spall, where the moment is greatest, is a spall of its own.

    That is so for plane sections alone: to a solid, a short spall is the sharper notch.
    """
    part = fault_part()
    whole = number(
        analyzed(fault_case("spall-long", rating__solid_model=False)), f"G2.rating.damaged.{id}"
    )
    assert whole == pytest.approx(number(part, f"G2.rating.damaged.{id}"), rel=0.005)
    assert whole < number(part, f"G2.rating.undamaged.{id}")


@cache
def fault_part():
    changes = {"location__at": "24.5 ft", "location__damage__spall__length": "1 ft"}
    return analyzed(
        fault_case("spall-long", girder__stirrups=GONE, rating__solid_model=False, **changes)
    )


def test_one_sound_girder_has_one_rating_wherever_its_locations_are():
    """It was 0.886 or 0.945, as the loss of one location was used all along the girder."""
    ledger = fault("two-locations")
    assert number(ledger, "A.losses.long_term") > number(ledger, "B.losses.long_term") + 4
    rating = number(ledger, "rating.span_1.girder_1.inventory.RF")
    for name in "AB":
        assert number(ledger, f"{name}.rating.undamaged.inventory.RF") == rating
    assert rating == pytest.approx(number(ledger, "B.undamaged.RF_service3"), rel=0.005)
    plain = analyzed(fault_case("two-locations", location=GONE))
    assert number(plain, "rating.span_1.girder_1.inventory.RF") == pytest.approx(rating, rel=0.005)


def test_a_girder_with_every_strand_cut_rates_0_and_the_rest_are_rated():
    ledger = fault("every-strand-cut")
    for id in ("G1.damaged.RF_inventory", "G1.rating.damaged.RF_legal", "rating.bridge.Type3.RF"):
        assert number(ledger, id) == 0
    assert (
        0 < number(ledger, "G2.damaged.RF_inventory") < number(ledger, "G2.undamaged.RF_inventory")
    )
    for line in (2, 3, 4):
        assert number(ledger, f"rating.span_1.girder_{line}.RF_legal") > 1
    assert "Close the bridge" in ledger["rating.restriction.finding"].value
    assert "Close the bridge" in " ".join(summary_text(ledger).split())


@pytest.mark.parametrize(
    ("name", "at", "severed"),
    [("untopped-boxes", "30 ft", ["1:1-18"]), ("system-factor", "2 ft", ["1:1-10", "2:1-6"])],
    ids=["a box with no deck", "beside a bearing"],
)
def test_so_does_any_other_girder_with_no_strand_left(name, at, severed):
    ledger = analyzed(fault_case(name, location__at=at, location__damage={"severed": severed}))
    assert number(ledger, "G.rating.damaged.operating.RF") == 0
    assert number(ledger, "rating.span_1.girder_1.operating.RF") > 1
    assert "Close the bridge" in ledger["rating.restriction.finding"].value
