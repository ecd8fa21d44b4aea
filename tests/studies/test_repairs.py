"""FRP, preload by a vehicle, weakened strands, boxes, and the point of greatest moment."""

import oracle
import pytest
from support import GONE, at_location, data, example, number, problems, warnings

FRP = "example-72W-frp"
TRUCK = [
    {
        "name": "Dump",
        "axles": ["14 kip", "22 kip", "22 kip", "22 kip"],
        "spacings": ["12 ft", "4 ft", "4 ft"],
    }
]


def frp(**keys):
    changes = {f"location__repair__frp__{key}": one for key, one in keys.items() if "__" not in key}
    return at_location(
        FRP,
        location__curves=False,
        **changes,
        **{key: one for key, one in keys.items() if "__" in key},
    )


def test_the_reports_strength_with_one_ply():
    """It has no ψf, and does not say how many strands it spliced."""
    ledger = example(FRP)
    assert number(ledger, "G3.repaired.Mn") == pytest.approx(14_845, rel=0.05)
    assert ledger["G3.repaired.frp.failure_mode"].value == "FRP debonding"
    assert number(ledger, "G3.repaired.frp.A") == pytest.approx(28.5 * 0.047)


def test_the_rating_takes_the_better_of_with_and_without():
    aci, lrfd = example(FRP), frp(phi="LRFD")
    assert number(aci, "G3.repaired.phi") < 0.9
    assert number(aci, "G3.repaired.RF_inventory") == pytest.approx(
        number(example(), "G3.repaired.RF_inventory")
    )
    assert "adds nothing" in warnings(aci)
    assert number(lrfd, "G3.repaired.Mr") == pytest.approx(number(lrfd, "G3.repaired.Mn"))
    assert "LRFD's resistance factor" in warnings(lrfd)


def test_a_thin_fabric_ruptures_and_a_weak_deck_crushes():
    assert (
        frp(thickness="0.0065 in", rupture_strain=0.012)["G3.repaired.frp.failure_mode"].value
        == "FRP rupture"
    )
    crushed = frp(
        thickness="0.0065 in", deck__fc="2.5 ksi", deck__thickness="4.5 in", deck__haunch="0 in",
        girder__fc="5 ksi", girder__fci="5 ksi",
    )  # fmt: skip
    assert crushed["G3.repaired.frp.failure_mode"].value == "concrete crushing"
    assert number(crushed, "G3.repaired.frp.epsilon_fe") < number(
        crushed, "G3.repaired.frp.epsilon_fd"
    )


def test_the_two_concrete_laws_nearly_agree():
    assert number(frp(concrete_law="Van Gysel"), "G3.repaired.Mn") == pytest.approx(
        number(example(FRP), "G3.repaired.Mn"), rel=0.005
    )


TYPE_VI = {
    "girder__shape": "AASHTO VI",
    "strands__spacing": "1.9 in",
    "location__damage__spall": {"side": "left", "width": "5 in", "height": "7 in"},
}


@pytest.mark.parametrize(
    ("keys", "width"),
    [
        ({"faces": ["flange"]}, 13.5),
        ({"faces": ["soffit", "flange"], "soffit_width": "20 in"}, 33.5),
        ({"faces": ["web"], "web_height": "24 in", **TYPE_VI}, 48),
        ({"faces": ["slopes"], **TYPE_VI}, 20 * 2**0.5),
    ],
)
def test_each_face_has_its_own_width(keys, width):
    assert number(frp(**keys), "G3.repaired.frp.A") == pytest.approx(0.047 * width)


def test_with_no_tension_anywhere_the_service_solver_gives_the_elastic_stresses():
    ledger = example("three-span")  # a sound girder, strengthened
    assert "G5.damaged.Mn" not in ledger
    assert number(ledger, "G5.repaired.girder_stress.A.service1") > 0
    live = number(ledger, "G5.repaired.live.f0")
    assert number(ledger, "G5.repaired.frp.service.f_f") == pytest.approx(
        -number(ledger, "G5.repaired.frp.n") * live, rel=2e-3
    )
    at_row = live + 2 * float(ledger["G5.repaired.live.ky"])
    elastic = (
        number(ledger, "G5.undamaged.steel.strand_1_1.f_pe") - number(ledger, "strands.n") * at_row
    )
    assert number(ledger, "G5.repaired.frp.service.f_ps") == pytest.approx(elastic, rel=2e-3)


def test_cracking_raises_the_frps_service_stress_and_glass_can_fail_in_creep():
    ledger = example(FRP)
    assert number(ledger, "G3.repaired.frp.service.f_f") > -2 * number(
        ledger, "G3.repaired.frp.n"
    ) * number(ledger, "G3.repaired.live.f0")
    assert (
        not frp(fiber="glass", rupture_strain=0.003)
        .checks["G3.repaired.frp.service.creep_rupture"]
        .ok
    )


def test_frp_is_no_excuse_for_too_weak_a_girder():
    ledger = frp(location__damage__severed=["1:1-14", "2:1-10", "3:1-3"])
    assert not ledger.checks["G3.repaired.frp.strengthening_limit"].ok


def test_a_vehicle_preloads_by_the_lesser_share_and_is_checked_by_the_greater():
    ledger = at_location(vehicle=TRUCK, location__repair__preload="Dump", location__at="50 ft")
    moment = oracle.stepped([146], 50, [14, 22, 22, 22], [12, 4, 4], step=0.5)
    lever, rigid = (1 + 1.5 / 7.5) / 2, 1 / 6 + 3.75 * 0.75 / (7.5**2 * 17.5)
    found = [number(ledger, f"G3.repaired.stage_5.{name}") for name in ("M_credited", "M_most")]
    assert number(ledger, "G3.repaired.stage_5.M_vehicle") == pytest.approx(moment)
    assert rigid * moment < found[0] < found[1] < lever * moment  # a rigid deck, and a hinged one
    assert ledger["G3.repaired.stage_5.facing"].value == "up-station"
    mirrored = at_location(vehicle=TRUCK, location__repair__preload="Dump", location__at="96 ft")
    assert mirrored["G3.repaired.stage_5.facing"].value == "down-station"


def test_splices_that_crowd_or_pass_half_warn():
    assert "crowd" not in warnings(example())
    found = warnings(at_location(location__repair__spliced=["1:1-4", "2:1-3"]))
    assert "crowd each other" in found
    assert "7 of the 11 severed" in found


def weakened(**keys):
    return at_location(
        location__damage={"weakened": [{"strands": ["1:1-4"], **keys}]},
        location__repair=GONE,
        project__assumed=[],
    )


def test_a_damaged_wire_severs_its_strand_unless_the_case_says_otherwise():
    cut = at_location(
        location__damage={"severed": ["1:1-4"]}, location__repair=GONE, project__assumed=[]
    )
    assert number(weakened(wires=1), "G3.damaged.Mn") == number(cut, "G3.damaged.Mn")
    kept, corroded = weakened(wires=1, severed=False), weakened(area_loss="50 %")
    assert number(kept, "G3.damaged.A_ps") == pytest.approx((46 - 4 / 7) * 0.217)
    assert number(corroded, "G3.damaged.stage_4.N") == pytest.approx(
        number(cut, "G3.damaged.stage_4.N") / 2
    )
    assert number(corroded, "G3.whatif.Mn") == pytest.approx(number(cut, "G3.damaged.Mn"))
    assert (corroded["G3.category"].value, corroded["G3.category_harries"].value) == (
        "moderate",
        "severe I",
    )


def test_an_inspectors_spall_is_its_rectangle():
    told = at_location(
        location__damage__spall={
            "side": "left",
            "width": "9 in",
            "height": "12 in",
            "length": "4 ft",
        }
    )
    drawn = at_location(
        location__damage__spall={
            "unit": "in",
            "polygons": [[[-20, -1], [-6, -1], [-6, 12], [-20, 12]]],
        }
    )
    assert number(told, "G3.damaged.f_min_service3") == pytest.approx(
        number(drawn, "G3.damaged.f_min_service3")
    )
    assert number(told, "G3.tally.exposed") == 1
    assert "G3.damaged.solid.f_min_service3" in told
    assert "G3.damaged.solid.f_min_service3" not in drawn  # which has no length


def test_a_wide_crack_is_not_minor():
    found = [
        at_location(
            location__damage={"crack_width": width}, location__repair=GONE, project__assumed=[]
        )["G3.category"].value
        for width in ("0.005 in", "0.006 in")
    ]
    assert found == ["minor", "moderate"]


def test_severed_strands_redevelop_toward_the_point_of_greatest_moment():
    assert example()["G3.damaged.governs"].value == "the wound"
    near, far = at_location(location__at="65 ft"), at_location(location__at="30 ft")

    def at_peak(ledger):
        return ledger.certificates["G3.damaged.along.flexure"].column("M_r").magnitude[0] / 12

    assert at_peak(far) == pytest.approx(number(example(), "G3.undamaged.Mn"), rel=1e-4)
    assert far["G3.damaged.governs"].value == "the point of greatest moment"
    assert number(example(), "G3.damaged.Mn") < at_peak(near) < at_peak(far)


def test_a_severed_strand_redevelops_as_lrfd_5_9_4_3_2_has_it():
    struck = data()["location"][0]
    ledger = at_location(location=[struck, {"name": "P", "girder": 3, "at": "81 ft"}])
    l_d, f_pe, f_px = (
        float(ledger[f"P.{id}"])
        for id in (
            "undamaged.development.strand_1_1.l_d",
            "undamaged.steel.strand_1_1.f_pe",
            "damaged.development.strand_1_1.f_px",
        )
    )
    gap = 8 * 12
    assert f_px == pytest.approx(f_pe + (gap - 36) / (l_d - 36) * (270 - f_pe))


def test_a_long_spall_takes_in_the_point_of_greatest_moment():
    ledger = at_location(location__at="60 ft", location__damage__spall__length="30 ft")
    assert number(ledger, "G3.damaged.RF_peak") == pytest.approx(
        number(example(), "G3.damaged.RF_inventory"), rel=2e-3
    )


def test_the_linearized_change_is_near_the_exact_one_for_a_small_loss():
    """It never reaches it: it puts every earlier load on the composite section."""
    ledger = at_location(
        location__damage={"severed": ["1:1"]}, location__repair=GONE, project__assumed=[]
    )
    estimate, exact = (
        number(ledger, f"G3.damaged.{id}")
        for id in ("linearized.A.change", "girder_stress.A.stage_4")
    )
    assert estimate == pytest.approx(exact, rel=0.05)


def test_extreme_event_moment():
    assert number(example(), "G3.loads.M_extreme") == pytest.approx(
        2538.0 + 2264.8 + 343.7 + 355.3 + 0.5 * 3072.4, abs=0.2
    )


def test_adjacent_boxes_by_hand():
    ledger = example("box-beam")
    J = 4 * (43 * 27.5) ** 2 / (2 * 43 / 5.5 + 2 * 27.5 / 5)
    assert number(ledger, "loads.J") == pytest.approx(J)
    interior = 2.5 * 8**-0.2 * (48 / 305) ** 0.6 * (48 / 900) ** 0.2 * (110_499 / J) ** 0.06
    d_e = 14.5 - 14 - 21.5 / 12
    assert number(ledger, "B1.loads.g_moment") == pytest.approx(
        interior * max(1.04 + d_e / 25, 1) * (1.05 - 0.25 * 0.36397), rel=1e-4
    )


def test_spread_boxes_by_hand():
    ledger = at_location(
        "box-beam",
        bridge__spacing="8 ft",
        bridge__girders=5,
        bridge__skew="0 deg",
        deck__thickness="8 in",
        location__girder=3,
    )
    assert number(ledger, "B1.loads.g_moment") == pytest.approx(
        (8 / 6.3) ** 0.6 * (8 * 33 / (12 * 75**2)) ** 0.125
    )


@pytest.mark.parametrize("shape", ["AASHTO BII-48", "WI box 48x12"])
def test_boxes_without_a_topping(shape):
    ledger = at_location(
        "box-beam",
        deck=GONE,
        girder__shape=shape,
        bridge__spans=["30 ft"],
        location__at="15 ft",
        strands__losses="refined",
        project__assumed=[],
    )
    assert number(ledger, "B1.loads.M_deck") == pytest.approx(0.03 * 30**2 / 8)
    assert number(ledger, "B1.undamaged.A") == number(ledger, "B1.bare.A")
    assert number(ledger, "B1.undamaged.closed_form.ratio") == pytest.approx(1, abs=0.06)
    assert number(ledger, "B1.damaged.tilt") != 0
    assert "no topping" in warnings(ledger)


@pytest.mark.parametrize(
    ("name", "changes", "message"),
    [
        (FRP, {"location__repair__frp__plies": 0}, "repair.frp.plies: 0 is outside 1 to 10"),
        (FRP, {"location__repair__frp__faces": ["top"]}, "is not a choice"),
        (FRP, {"location__repair__frp__soffit_width": "30 in"}, "is more than the size of that face, 28.5 in"),
        (FRP, {"location__repair__patch": GONE}, "must be patched before FRP"),
        (FRP, {"location__repair__preload": "Dumb", "vehicle": TRUCK}, 'Did you mean "Dump"?'),
        (FRP, {"vehicle": [{**TRUCK[0], "spacings": ["4 ft"]}]}, "there are 1, but 4 axles need 3"),
        (FRP, {"location__damage__spall": {"side": "left", "width": "4 in"}}, "damage.spall.height: is missing"),
        (FRP, {"location__damage__spall": {"side": "left", "flange_share": "20 %"}}, 'for kind = "top" only'),
        (FRP, {"location__damage__spall__length": "200 ft"}, "extends past a bearing"),
        (FRP, {"location__damage__weakened": [{"strands": ["4:1"], "area_loss": 0.2}]}, "percent sign"),
        (FRP, {"location__damage__weakened": [{"strands": ["1:1"], "wires": 1}]}, "already severed"),
        (FRP, {"deck": GONE}, "only adjacent boxes and slabs may have no deck"),
        ("box-beam", {"location__repair__frp__faces": ["web"]}, 'has no "web" face to bond to. Its faces are: soffit.'),
        ("box-beam", {"location__damage__spall": {"unit": "in", "polygons": [[[-25, 9], [25, 9], [25, 11], [-25, 11]]]}}, "cuts the section in two"),
        ("example-72W-top", {"location__damage__spall": {"unit": "in", "polygons": [[[-16, -1], [-9, -1], [-16, 5]]]}}, "lower half"),
    ],
)  # fmt: skip
def test_bad_input_is_named(name, changes, message):
    (line,) = problems(data(name, **changes))
    assert message in line
