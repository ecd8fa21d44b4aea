"""The worked example of WHRP 0092-17-02, against an independent brute-force calculation."""

import oracle
import pytest
from bridges import bridges
from hypothesis import given
from support import example, located, number

INDEPENDENT = {
    "girder.A": 915.0, "girder.I": 655_090, "girder.yb": 34.89,
    "G3.loads.M_girder": 2540, "G3.loads.M_deck": 2265, "G3.loads.M_DC2": 343.7, "G3.loads.M_DW": 355.3,
    "G3.loads.M_LL_lane": 4828, "G3.loads.g_moment": 0.636, "G3.losses.long_term": 24.25,
    "G3.undamaged.A": 1451, "G3.undamaged.Ix": 1_307_000, "G3.undamaged.yb": 48.75,
    "G3.undamaged.Mn": 16_129, "G3.undamaged.RF_inventory": 1.704, "G3.undamaged.RF_operating": 2.209,
    "G3.damaged.A": 1378, "G3.damaged.Ix": 1_150_500, "G3.damaged.Ixy": -36_500,
    "G3.damaged.Mn": 12_514, "G3.damaged.RF_inventory": 1.031, "G3.damaged.RF_operating": 1.337,
    "G3.repaired.Mn": 13_737, "G3.repaired.RF_inventory": 1.259,
}  # fmt: skip
STRESSES = {
    "undamaged.f_min_permanent": 1.201, "undamaged.f_min_service3": 0.101,
    "undamaged.f_max_permanent": 2.341, "undamaged.f_max_service1": 2.996,
    "damaged.f_min_permanent": 0.202, "damaged.f_min_service3": -1.128,
    "repaired.f_min_service3": -0.579, "repaired.patch_f_min_service3": -0.750,
}  # fmt: skip


# The two calculations draw the fillets with different chords, which is worth 0.07 % of the area.
@pytest.mark.parametrize(("id", "expected"), INDEPENDENT.items())
def test_properties_loads_and_strengths(id, expected):
    assert number(example(), id) == pytest.approx(expected, rel=0.0015)


@pytest.mark.parametrize(("id", "expected"), STRESSES.items())
def test_stresses(id, expected):
    assert number(example(), f"G3.{id}") == pytest.approx(expected, abs=0.003)


def test_b_20_157_rates_as_its_assumed_plans_should():
    ledger = example("B-20-157")
    assert number(ledger, "G1.undamaged.RF_inventory") == pytest.approx(1.25, abs=0.02)
    assert [ledger[f"{name}.category"].value for name in ("G4", "G1")] == ["moderate"] * 2
    assert (
        number(ledger, "G1.whatif.Mn")
        < number(ledger, "G4.whatif.Mn")
        < number(ledger, "G4.damaged.Mn")
    )


@given(bridges())
def test_random_bridges_agree_with_brute_force(case):
    ledger = located(case)
    for id, expected in oracle.calculate(case).items():
        # The grid's cells have no inertia of their own, and its truck moves in steps.
        tolerance = {"abs": 0.005} if "f_m" in id else {"rel": 0.002, "abs": 1e-6}
        assert number(ledger, f"L.{id}") == pytest.approx(expected, **tolerance), id
