"""Adjacent units whose shear keys have failed."""

import pytest
from bridges import fault, fault_case
from support import analyzed, data, number, problems


def failed(*keys, **changes):
    return analyzed(fault_case("failed-shear-key", bridge__failed_keys=[*keys], **changes))


def test_an_edge_beam_alone_carries_a_wheel_line_and_its_own_barrier():
    sound, ledger = fault("failed-shear-key"), failed(1)
    assert number(ledger, "G1.loads.g_moment") == pytest.approx(1.2 / 2)
    assert number(ledger, "G1.loads.M_DC2") == pytest.approx(0.55 * 89**2 / 8)
    assert number(ledger, "G1.loads.M_DW") == pytest.approx(0.025 * 4 * 89**2 / 8)
    assert number(sound, "rating.bridge.RF_legal") > 1 > number(ledger, "rating.bridge.RF_legal")
    assert ledger["rating.bridge.decision"].value != "leave open"
    assert ledger["rating.restriction.finding"].value.startswith("Keep 2 lanes open")
    assert number(ledger, "rating.restriction.span_1.girder_1.g") < 0.01


def test_only_units_beside_the_key_or_in_a_small_group_stand_alone():
    def ratings(ledger):
        return [number(ledger, f"rating.span_1.girder_{n}.operating.RF") for n in range(2, 9)]

    sound, parted = ratings(fault("failed-shear-key")), ratings(failed(3))
    shares = [after / before for before, after in zip(sound, parted, strict=True)]
    assert (
        max(shares[:3]) < 0.5
    )  # units 2 and 3, which are a group of three with unit 1; and unit 4
    assert all(0.8 < share <= 1 for share in shares[3:])


def test_a_key_on_the_other_side_gives_the_mirror_image():
    left, right = (failed(key, location=[]) for key in (2, 6))
    for line in range(1, 9):
        assert number(left, f"rating.span_1.girder_{line}.inventory.RF") == pytest.approx(
            number(right, f"rating.span_1.girder_{9 - line}.inventory.RF")
        )


def test_a_key_that_is_not_there_is_refused():
    (problem,) = problems(fault_case("failed-shear-key", bridge__failed_keys=[8]))
    assert "bridge.failed_keys: there is no key 8" in problem
    (problem,) = problems(data(bridge__failed_keys=[1]))
    assert "adjacent boxes or slabs only" in problem


def test_a_unit_alone_takes_the_whole_of_a_preloads_wheel_line():
    repair = {"patch": {"fc": "6 ksi"}, "preload": "Type 3"}
    ledger = failed(1, bridge__skew="0 deg", bridge__roadway="31 ft", location__repair=repair)
    assert number(ledger, "G1.repaired.stage_5.g_credited") == pytest.approx(0.5, rel=0.01)
