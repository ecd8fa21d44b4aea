import numpy as np
import oracle
import pytest
import shapely
from support import GONE, at_location, example, number, warnings

from calc.catalog.shapes import SHAPES
from calc.mechanics.polygons import mirrored

TOP = "example-72W-top"


def top(**changes):
    return at_location(TOP, location__curves=False, project__assumed=[], **changes)


def one_sided(side="left", **changes):
    return top(
        location__damage__spall={
            "side": side,
            "width": "20 in",
            "height": "5.5 in",
            "length": "20 ft",
        },
        **changes,
    )


@pytest.mark.parametrize(
    ("state", "Mn", "phi", "inventory", "operating"),
    [("undamaged", 12_300, 0.80, 1.67, 2.16), ("damaged", 9640, 0.75, 1.02, 1.33)],
)
def test_the_independent_bare_girder(state, Mn, phi, inventory, operating):
    found = [
        number(example(TOP), f"G3.{state}.{name}")
        for name in ("Mn", "phi", "RF_inventory", "RF_operating")
    ]
    assert found[0] == pytest.approx(Mn, rel=0.01)
    assert found[1] == pytest.approx(phi, abs=0.01)
    assert found[2:] == pytest.approx([inventory, operating], abs=0.02)


def test_the_independent_damaged_section():
    assert [number(example(TOP), f"G3.damaged.{name}") for name in ("A", "Ix")] == pytest.approx(
        [851, 541_000], rel=0.001
    )


def test_a_cut_along_the_outline_leaves_no_false_corner():
    spall = {
        "unit": "in",
        "polygons": [[[24, 72], [24, 69], [11, 69 - 2.5 * 13 / 20.75], [11, 72]]],
    }
    ledger = top(location__damage__spall=spall)
    corners = ledger.certificates["G3.damaged.girder_stress.corners"]
    x, y = (column.magnitude for column in corners.columns)
    assert not ((x > 11.001) & (y > 60)).any()


def test_a_tilted_axis_agrees_with_a_grid_of_fibers():
    ledger = one_sided()
    girder = mirrored(SHAPES["WI 72W"].half) - shapely.box(-30, 66.5, -4, 73)
    area, x, y = oracle.fibers(girder, 0.05)
    x_p = np.array([2.0 * i - n + 1 for n in (14, 14, 14, 4) for i in range(n)])
    y_p = np.repeat([2.0, 4, 6, 8], [14, 14, 14, 4])
    tilt, c = np.radians(number(ledger, "G3.damaged.tilt")), number(ledger, "G3.damaged.c")
    top = (shapely.get_coordinates(girder) @ [-np.sin(tilt), np.cos(tilt)]).max()
    concrete = 6.8 * area * (top - (y * np.cos(tilt) - x * np.sin(tilt)) < 0.65 * c)
    strain = (202.5 - 24.262) / 28_500 + 0.003 * (
        top - (y_p * np.cos(tilt) - x_p * np.sin(tilt)) - c
    ) / c
    steel = 0.217 * np.where(strain <= 0.0086, 28_500 * strain, 270 - 0.04 / (strain - 0.007))
    assert concrete.sum() == pytest.approx(steel.sum(), rel=0.004)
    assert concrete @ x / concrete.sum() == pytest.approx(steel @ x_p / steel.sum(), abs=0.02)
    assert number(ledger, "G3.damaged.Mn") == pytest.approx(
        (concrete @ y - steel @ y_p) / 12, rel=0.004
    )


def test_a_one_sided_loss_rates_lower_and_mirrors():
    left, right = one_sided(), one_sided("right")
    assert number(left, "G3.tally.top.share") < number(example(TOP), "G3.tally.top.share")
    assert number(left, "G3.damaged.RF_inventory") < number(example(TOP), "G3.damaged.RF_inventory")
    assert number(left, "G3.damaged.Mn") == pytest.approx(number(right, "G3.damaged.Mn"))
    assert number(left, "G3.damaged.movement.sweep") == pytest.approx(
        -number(right, "G3.damaged.movement.sweep")
    )
    assert abs(number(left, "G3.damaged.residual_moment")) < 1e-6


@pytest.mark.parametrize("side", ["left", "both"])
def test_a_share_of_the_flange_is_that_share(side):
    ledger = top(location__damage__spall={"side": side, "flange_share": "40 %"})
    assert number(ledger, "G3.tally.top.share") == pytest.approx(0.4)
    assert "need a spall with its length" in warnings(ledger)


def test_movement_by_integrating_the_curvature():
    ledger = one_sided(location__at="50 ft")
    s, L = np.arange(480.05, 720, 0.1), 1752
    unit_moment = np.minimum(s, 600) * (L - np.maximum(s, 600)) / L
    for name, gradient in (("camber", "ky"), ("sweep", "kx")):
        kappa = float(ledger[f"G3.damaged.stage_4.{gradient}"]) / 6351
        assert number(ledger, f"G3.damaged.movement.{name}") == pytest.approx(
            -kappa * unit_moment.sum() * 0.1
        )
    kappa, EI = float(ledger["G3.damaged.stage_4.ky"]) / 6351, 6351 * number(ledger, "G3.bare.Ix")
    turns = kappa * 0.1 * np.array([(1 - s / L).sum(), (s / L).sum()])
    both = np.linalg.solve(L / (6 * EI) * np.array([[2, 1], [1, 2]]), -turns)
    assert float(ledger["G3.damaged.movement.M_one_end"]) == pytest.approx(-3 * EI * turns[0] / L)
    assert float(ledger["G3.damaged.movement.M_both_ends"]) == pytest.approx(both[0])


def test_the_overstress_is_optional():
    limits = [
        float(
            top(location__damage__overstress=one).checks["G3.damaged.compression_permanent"].limit
        )
        for one in (False, True)
    ]
    assert limits == pytest.approx([3.6, 3.96])
    assert float(example(TOP).checks["G3.repaired.compression_permanent"].limit) == pytest.approx(
        3.6
    )


def test_a_speck_and_a_new_deck_give_back_the_sound_girder():
    ledger = top(
        location__damage__spall={"side": "left", "width": "0.05 in", "height": "0.05 in"},
        location__repair=GONE,
    )
    for name in ("f_min_permanent", "f_max_service1", "Mn", "RF_inventory"):
        assert number(ledger, f"G3.repaired.{name}") == pytest.approx(
            number(example(), f"G3.undamaged.{name}"), rel=1e-4
        )


def test_a_patch_before_the_deck_shares_its_weight_and_one_with_it_does_not():
    before, together = (
        example(TOP),
        top(location__repair={"patch": {"fc": "6.5 ksi", "Ec": "4890 ksi"}}),
    )
    assert number(before, "G3.patched.RF_inventory") > number(before, "G3.damaged.RF_inventory")
    assert "G3.patched.Mn" not in together
    third = float(together["G3.repaired.stage_3.f0"]) + 72 * float(
        together["G3.repaired.stage_3.ky"]
    )
    assert number(together, "G3.repaired.patch_f_max_permanent") == pytest.approx(
        third * 4890 / 6351
    )
    assert number(before, "G3.repaired.patch_f_max_permanent") > 1


def test_a_temporary_preload_leaves_the_top_patch_in_tension():
    assert (
        number(top(location__repair__preload="500 kip*ft"), "G3.patched.patch_f_max_permanent") < 0
    )


def test_too_few_anchors_fail():
    assert example(TOP).checks["G3.patched.anchors.shear"].ok
    ledger = top(location__repair__anchors={"spacing": "12 in"})
    joint = 2 * (3 + 2.5 * 13 / 20.75) * 120
    assert number(ledger, "G3.patched.anchors.V_r") == pytest.approx(
        0.9 * (0.075 * joint + 0.6 * 2 * 10 * 0.2 * 60), rel=1e-4
    )
    assert not ledger.checks["G3.patched.anchors.shear"].ok


def test_the_worst_part_of_a_long_spall_is_rated_too():
    ledger, at_midspan = example("B-64-123"), at_location("B-64-123", location__at="33 ft")
    assert number(ledger, "G3.damaged.spall.station") == pytest.approx(33)
    for state in ("damaged", "patched"):
        # The location's own strands have lost a little more prestress than those at midspan.
        expected = number(at_midspan, f"G3.{state}.RF_inventory")
        assert number(ledger, f"G3.{state}.RF_spall") == pytest.approx(expected, rel=0.01)
    assert "G3.damaged.flexure_in_spall" in ledger.checks
    assert "G3.damaged.RF_spall" not in at_midspan
