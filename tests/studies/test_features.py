"""Each option of a case, against a hand calculation."""

import math
import re

import oracle
import pytest
from support import GONE, at_location, data, example, number, warnings

from calc.catalog.shapes import SHAPES
from calc.catalog.vehicles import LEGAL


def sound(at="73 ft", girder=3, **changes):
    return at_location(
        location=[{"name": "G", "girder": girder, "at": at}], project__assumed=GONE, **changes
    )


def test_an_outline_of_ones_own_gives_what_the_catalog_does():
    half = SHAPES["WI 72W"].half
    points = [[25.4 * x, 25.4 * y] for x, y in (*half, *((-x, y) for x, y in half[::-1]))]
    own = at_location(girder__shape=GONE, girder__outline={"unit": "mm", "points": points[::-1]})
    for id in ("G3.repaired.f_min_service3", "G3.repaired.Mn"):
        assert number(own, id) == pytest.approx(number(example(), id))


def test_draped_strands_rise_from_the_hold_down():
    drape = {
        "strands__hold_down": 0.25,
        "strands__draped": [{"strands": ["4:2-3"], "end_height": "68 in"}],
    }
    assert number(sound(**drape), "G.strands.y_p") == pytest.approx(200 / 46)
    assert number(sound("127.75 ft", **drape), "G.strands.y_p") == pytest.approx(
        (200 + 2 * 30) / 46
    )


def test_debonded_strands_come_in_over_their_transfer_length():
    sleeves = {"strands__debonded": [{"strands": ["1:3-4,11-12"], "length": "20 ft"}]}
    assert number(sound("19 ft", **sleeves), "G.strands.A_ps") == pytest.approx(42 * 0.217)
    assert number(sound("21.5 ft", **sleeves), "G.transfer.N") == pytest.approx(44 * 0.217 * 202.5)
    assert number(sound(**sleeves), "G.undamaged.Mn") == pytest.approx(
        number(example(), "G3.undamaged.Mn")
    )


def test_one_sided_debonding_bends_the_girder_sideways():
    ledger = sound("19 ft", strands__debonded=[{"strands": ["1:1-2"], "length": "20 ft"}])
    assert number(ledger, "G.strands.x_p") == pytest.approx(24 / 44)
    assert number(ledger, "G.transfer.kx") > 0


def test_bond_limits_the_strength_near_an_end():
    ledger = sound("6 ft")
    f_pe, f_ps = (
        number(ledger, "G.undamaged.steel.strand_1_1.f_pe"),
        270,
    )  # the longest that l_d can be
    f_px = f_pe + (72 - 36) / (1.6 * (f_ps - 2 / 3 * f_pe) * 0.6 - 36) * (f_ps - f_pe)
    assert number(ledger, "G.undamaged.development.strand_1_1.f_px") == pytest.approx(f_px)
    force = 46 * 0.217 * f_px  # nearly: the upper rows keep a little more prestress
    assert number(ledger, "G.undamaged.Mn") == pytest.approx(
        force * (81.5 - 200 / 46 - force / 612) / 12, rel=0.004
    )
    strengths = [number(sound(f"{at} ft"), "G.undamaged.Mn") for at in (1, 2.99, 3.01, 6, 12, 16)]
    assert strengths == sorted(strengths)
    assert strengths[1] == pytest.approx(strengths[2], rel=0.01)


def test_grade_250_stress_relieved():
    ledger = sound(
        strands__grade="250 ksi",
        strands__relaxation="stress-relieved",
        strands__jacking=GONE,
        strands__diameter="1/2 in",
    )
    assert number(ledger, "strands.jacking") == 175
    assert number(ledger, "G.losses.long_term") == pytest.approx(
        (1750 * 46 * 0.144 / 914.42 + 12) * 5 / 7.8 + 10, rel=1e-5
    )
    assert 245 < number(ledger, "G.undamaged.f_ps") < 250
    assert number(ledger, "G.undamaged.closed_form.k") == pytest.approx(0.38)


def test_mild_bars_add_their_yield_force():
    few = {"strands__rows": [{"height": "2 in", "count": 14}]}
    bars = [{"size": "#8", "count": 4, "height": "4 in", "spacing": "6 in"}]
    plain, barred = sound(**few), sound(girder__bars=bars, **few)
    strands = 14 * 0.217 * number(barred, "G.undamaged.f_ps")
    a = (strands + 189.6) / (3.4 * 90)
    assert number(barred, "G.undamaged.Mn") == pytest.approx(
        (strands * (79.5 - a / 2) + 189.6 * (77.5 - a / 2)) / 12
    )
    assert number(barred, "G.undamaged.A") - number(plain, "G.undamaged.A") == pytest.approx(
        3.16 * (29_000 / 6351 - 1)
    )


def test_too_little_steel_cuts_the_capacity():
    ledger = sound(
        bridge__spans=["60 ft"], at="30 ft", strands__rows=[{"height": "2 in", "count": 4}]
    )
    assert not ledger.checks["G.undamaged.minimum_reinforcement"].ok
    M_r, M_min = (number(ledger, f"G.undamaged.{name}") for name in ("Mr", "M_min"))
    assert number(ledger, "G.undamaged.C") == pytest.approx(M_r**2 / M_min)


def test_refined_losses_by_hand():
    """Worked apart from the product, with H = 70, f'ci = 6.8 ksi, and ages of 1, 90 and 20,000 days."""
    ledger = sound(strands__losses="refined")
    A, I_g, e, A_ps, n_i, n = (
        914.42,
        654_658,
        34.886 - 200 / 46,
        9.982,
        28_500 / 4999,
        28_500 / 6351,
    )
    k_s = 1.45 - 0.13 * A / number(ledger, "girder.perimeter")
    k = [k_s * 5 / 7.8 * t / (32.597 + t) for t in (89, 19_999, 19_910)]
    psi_d, psi_f, psi_df = 1.9 * k[0], 1.9 * k[1], 1.9 * k[2] * 90**-0.118
    flexibility = 1 / A + e * e / I_g
    f_cgp = (202.5 * A_ps * flexibility - 2538 * 12 * e / I_g) / (
        1 + (n_i - 1) * A_ps * flexibility
    )
    K_id = 1 / (1 + n_i * A_ps * flexibility * (1 + 0.7 * psi_f))
    f_pt = 202.5 - n_i * f_cgp
    R1 = f_pt / 30 * (f_pt / 243 - 0.55)
    early = (1.02 * 0.48e-3 * k[0] * 28_500 + n_i * f_cgp * psi_d) * K_id + R1
    A_c, y_c, I_c = (number(ledger, f"G.losses.composite.{name}") for name in ("A", "yb", "Ix"))
    e_c = y_c - 200 / 46
    K_df = 1 / (1 + n_i * A_ps * (1 / A_c + e_c**2 / I_c) * (1 + 0.7 * psi_f))
    f_cd = -early * A_ps * flexibility - 2264.8 * 12 * e / I_g - 699 * 12 * e_c / I_c
    late = (
        1.02 * 0.48e-3 * (k[1] - k[0]) * 28_500 + n_i * f_cgp * (psi_f - psi_d) + n * f_cd * psi_df
    )
    expected = early + late * K_df + R1  # with no gain from the deck's shrinkage
    assert number(ledger, "G.losses.long_term") == pytest.approx(expected, rel=1e-3)
    assert number(ledger, "rating.service3_factor") == 1.0


def test_sidewalks_are_shared_equally():
    ledger = sound(loads__sidewalk="300 plf", loads__sidewalks=2)
    assert number(ledger, "G.loads.M_DC2") == pytest.approx((0.774 + 0.6) / 6 * 146**2 / 8)


def test_continuity_is_a_listed_default_and_can_be_turned_off():
    spans = {"bridge__spans": ["100 ft", "146 ft"], "at": "173 ft"}
    assert "bridge.continuity" in [one.id for one in sound(**spans).inputs("default")]
    simple = sound(bridge__continuity=False, **spans)
    assert number(simple, "G.undamaged.RF_inventory") == pytest.approx(
        number(example(), "G3.undamaged.RF_inventory")
    )


def test_near_a_pier_two_trucks_govern_and_relieving_load_takes_its_least_factor():
    spans, at = [146, 120], 140
    ledger = sound("140 ft", bridge__spans=["146 ft", "120 ft"])
    two = min(
        oracle.stepped(spans, at, [8, 32, 32] * 2, [14, 14, gap, 14, 14], -1, step=0.5)
        for gap in range(50, 130, 2)
    )
    lane = (
        0.0064 * oracle.influence(spans, at, [x / 100 for x in range(26_600)]).clip(None, 0).sum()
    )
    assert number(ledger, "G.loads.negative.M_LL_lane") == pytest.approx(
        0.9 * (1.33 * two + lane), rel=1e-3
    )
    assert number(ledger, "loads.span_1.girder_3.pier_1.L") == 133
    assert 0.65 in [float(entry) for entry in ledger["G.loads.M_dead"].inputs]


@pytest.mark.parametrize("name", LEGAL)
def test_legal_ratings(name):
    moment = oracle.stepped([146], 73, LEGAL[name].axles, LEGAL[name].spacings, step=0.5)
    spare = 1.0319 * 1.75 * 4828.1  # from the inventory rating
    assert number(example(), f"G3.damaged.RF_legal.{name}") == pytest.approx(
        spare / (1.45 * 1.33 * moment), rel=1e-4
    )


def test_three_girders_take_no_more_than_the_lever_rule():
    ledger = sound(
        girder=2,
        bridge__girders=3,
        bridge__spacing="5 ft",
        bridge__roadway="14 ft",
        bridge__spans=["20 ft"],
        at="10 ft",
    )
    assert number(ledger, "loads.span_1.girder_2.g_one") > 0.6
    assert number(ledger, "G.loads.g_moment") == pytest.approx(
        1.2 * 0.8 / 2
    )  # the curb keeps a wheel 1 ft off


def test_wide_spacing_takes_the_lever_rule_and_says_so():
    ledger = sound(bridge__spacing="18 ft", bridge__roadway="90 ft")
    assert number(ledger, "G.loads.g_moment") == pytest.approx((18 + 12 + 14 + 8) / 18 / 2)
    assert "lever rule is used" in warnings(ledger)


def test_skew_past_sixty_degrees_is_taken_as_sixty():
    steep = sound(bridge__skew="70 deg")
    assert number(steep, "loads.span_1.girder_3.r_skew") == pytest.approx(
        1 - number(steep, "loads.span_1.girder_3.c_1") * math.sqrt(3) ** 1.5
    )
    assert "bridge.skew = 70° is above" in warnings(steep)


def test_an_offset_roadway_moves_each_curb():
    d_e = [
        number(sound(girder=line, bridge__roadway_offset="1 ft"), f"loads.span_1.girder_{line}.d_e")
        for line in (1, 6)
    ]
    assert d_e == pytest.approx([0.25, 2.25])


def test_a_formula_outside_its_range_warns_on_the_summary():
    ledger = sound(bridge__spans=["250 ft"])
    assert (
        "L_1 = 250 ft (bridge.spans.1) is above the range of LRFD Table 4.6.2.2.2b-1, which ends at 240 ft"
        in warnings(ledger)
    )


def test_the_what_if_is_the_same_as_severing_the_exposed_strands():
    cut = at_location(location__damage__severed=["1:1-4", "2:1-4", "3:1-4"])
    assert "G3.whatif.Mn" not in cut
    for name in ("Mn", "RF_inventory", "f_min_service3"):
        assert number(example(), f"G3.whatif.{name}") == pytest.approx(
            number(cut, f"G3.damaged.{name}")
        )
    assert not any("whatif" in id for id in example().checks)


def test_a_cracked_section_is_called_cracked():
    assert re.search("G3: Damaged: under Service III, .* the section cracks", warnings(example()))
    assert not example().checks["G3.damaged.tension_service3"].ok


def test_a_patch_without_preload_starts_free_of_stress_and_governs_the_service_rating():
    ledger = at_location(location__repair__preload=GONE)
    assert number(ledger, "G3.repaired.patch_f_min_permanent") == 0
    assert (
        number(ledger, "G3.repaired.RF_service3")
        == number(ledger, "G3.repaired.patch_RF_service3")
        < 0.6
    )


def test_a_splice_can_be_set_by_hand():
    ledger = at_location(
        location__repair__splice_factor=0.8, location__repair__splice_stress="150 ksi"
    )
    assert number(ledger, "G3.repaired.stage_6.N") == pytest.approx(6 * 0.8 * 0.217 * 150)


def test_damage_within_a_development_length_weakens_its_neighbor():
    first = data()["location"][0]
    other = {"name": "H", "girder": 3, "damage": {"severed": ["1:12-14"]}}
    near, far = (at_location(location=[first, {**other, "at": at}]) for at in ("76 ft", "100 ft"))
    alone = number(example(), "G3.damaged.Mn")
    assert number(near, "G3.damaged.Mn") < 0.98 * alone
    assert number(far, "G3.damaged.Mn") == pytest.approx(alone)


def test_assumed_inputs_and_defaults_are_marked():
    statuses = [
        example()[id].status
        for id in (
            "loads.barrier",
            "loads.barriers",
            "G3.damage.severed",
            "G3.repair.splice_factor",
        )
    ]
    assert statuses == ["assumed", "given", "assumed", "default"]


def test_the_fingerprint_follows_the_inputs_alone():
    mark = example().project.fingerprint
    assert at_location(project__by="A", bridge__spacing="90 in").project.fingerprint == mark
    assert at_location(bridge__humidity=71).project.fingerprint != mark
