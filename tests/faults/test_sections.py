"""A section is rated by the formulas of its own type. 0.2.0 took slabs and tubs for I girders."""

import pytest
from bridges import fault, fault_case
from support import GONE, analyzed, number

from calc.report.terminal import summary_text


def outlined(name, points, voids=(), **changes):
    case = fault_case(name, **changes)
    case["girder"].pop("shape", None)
    case["girder"]["outline"] = {"unit": "in", "points": points, "voids": [*voids]}
    return analyzed(case)


def slab_stiffness(width, depth):
    """I over J, with J of LRFD Eq. C4.6.2.2.1-2."""
    inertia, polar = width * depth**3 / 12, width * depth * (width**2 + depth**2) / 12
    return inertia / ((width * depth) ** 4 / (40 * polar))


def test_solid_slabs_take_the_factor_of_adjacent_units():
    """LRFD Table 4.6.2.2.2b-1, type f. As I girders they had 0.467."""
    ledger, k = fault("solid-slabs"), 2.5 * 7**-0.2
    by_hand = k * (48 / 305) ** 0.6 * (48 / (12 * 40)) ** 0.2 * slab_stiffness(48, 15) ** 0.06
    assert by_hand == pytest.approx(0.328, abs=5e-4)
    assert number(ledger, "G2.loads.g_moment") == pytest.approx(by_hand)
    assert "solid slab" in summary_text(ledger)


def test_solid_slabs_need_no_topping():
    ledger = analyzed(fault_case("solid-slabs", deck=GONE, girder__stirrups=GONE))
    assert ledger["loads.section_type"].value == "solid slab"
    assert number(ledger, "G2.loads.g_moment") == pytest.approx(0.328, abs=5e-4)
    assert number(ledger, "rating.bridge.inventory.RF") > 0


def test_wide_slabs_have_more_shear_than_an_i_girder_would():
    """LRFD Table 4.6.2.2.3a-1, for two lanes."""
    ledger = outlined(
        "solid-slabs",
        [[-30, 0], [30, 0], [30, 21], [-30, 21]],
        bridge__spacing="5 ft",
        bridge__overhang="2.5 ft",
        bridge__roadway="32 ft",
    )
    by_hand = (60 / 156) ** 0.4 * (60 / 480) ** 0.1 * slab_stiffness(60, 21) ** 0.05 * 60 / 48
    assert number(ledger, "G2.girder.g_shear") == pytest.approx(by_hand)
    assert by_hand > 0.2 + 5 / 12 - (5 / 35) ** 2


def test_a_tub_takes_the_factors_of_type_c():
    """LRFD Tables 4.6.2.2.2b-1 and 4.6.2.2.3a-1, for two lanes, with S = 11 ft, d = 40 in and L = 60 ft."""
    tub = [[-20, 0], [20, 0], [32, 40], [26, 40], [16, 7], [-16, 7], [-26, 40], [-32, 40]]
    ledger = outlined(
        "spread-boxes-13ft",
        tub,
        bridge__spacing="11 ft",
        bridge__overhang="5 ft",
        bridge__skew="0 deg",
    )
    assert ledger["loads.section_type"].value == "tub"
    moment = (11 / 6.3) ** 0.6 * (11 * 40 / (12 * 60**2)) ** 0.125
    assert number(ledger, "G.loads.g_moment") == pytest.approx(moment)
    shear = (11 / 7.4) ** 0.8 * (40 / (12 * 60)) ** 0.1
    assert number(ledger, "G.girder.g_shear") == pytest.approx(shear)


def test_d_e_of_a_box_is_from_its_web_and_not_from_its_wider_flange():
    """The web is from 15 to 20 in off center, the flange reaches 24 in, and the curb 30 in."""
    ledger = outlined(
        "spread-boxes-13ft",
        [[-24, 0], [24, 0], [24, 6], [20, 6], [20, 33], [-20, 33], [-20, 6], [-24, 6]],
        [[[-15, 6], [15, 6], [15, 27], [-15, 27]]],
        bridge__overhang="4 ft",
        bridge__roadway="44 ft",
        girder__stirrups=GONE,
    )
    assert ledger["loads.span_1.girder_1.d_e"].value.m_as("in") == pytest.approx(30 - 17.5)
