import re

import numpy as np
import pytest
from bridges import bridges
from hypothesis import given
from support import GONE, analyzed, changed, located, number

from calc.ledger.entries import Solved, Step
from calc.ledger.units import scale

STRESSES = ("f_min_permanent", "f_max_permanent", "f_min_service3", "f_max_service1")
# Each stage with the section that it acts on.
STAGES = {
    "transfer": "transfer", "bare": "bare", "damaged.stage_4": "damaged",
    "repaired.stage_6": "damaged", "repaired.stage_7": "repaired",
}  # fmt: skip


def column(ledger, id, name):
    return next(one for one in ledger.certificates[id].columns if one.id == name).magnitude


@given(bridges())
def test_forces_balance_after_every_stage(case):
    """Each stage's stresses, summed over the parts of its section, give back what acted on it."""
    ledger = located(case)

    def value(id):
        return float(ledger[id]) if id in ledger else 0.0

    for stage, section in STAGES.items():
        n, A, x, y, I_x, I_y, I_xy = (
            column(ledger, f"L.{section}.parts", name)
            for name in ("n", "A", "x", "y", "Ix0", "Iy0", "Ixy0")
        )
        f_0, k_x, k_y, *actions = (
            value(f"L.{stage}.{name}") for name in ("f0", "kx", "ky", "N", "Mx", "My")
        )
        if stage.endswith("7"):
            actions[1] = -value("L.repair.preload")
        force = n * A * (f_0 + k_x * x + k_y * y)
        M_x = force @ (y - value(f"L.{section}.yb")) + n @ (k_y * I_x + k_x * I_xy)
        M_y = force @ (x - value(f"L.{section}.xb")) + n @ (k_x * I_y + k_y * I_xy)
        assert [force.sum(), M_x, M_y] == pytest.approx(actions, abs=1e-5)
    for state in ("undamaged", "damaged", "repaired"):
        assert abs(number(ledger, f"L.{state}.residual")) < 1e-6


@given(bridges())
def test_mirrored_damage_mirrors_the_stresses(case):
    location, rows = case["location"][0], case["strands"]["rows"]

    def flipped(names):
        places = (map(int, name.split(":")) for name in names)
        return [f"{row}:{rows[row - 1]['count'] + 1 - place}" for row, place in places]

    mirror = changed(
        case,
        location__girder=case["bridge"]["girders"] + 1 - location["girder"],
        location__damage__spall__polygons=[
            [[-x, y] for x, y in location["damage"]["spall"]["polygons"][0]]
        ],
        location__damage__severed=flipped(location["damage"]["severed"]),
        location__repair__spliced=flipped(location["repair"]["spliced"]),
    )
    left, right = located(case), located(mirror)
    for state in ("damaged", "repaired"):
        assert number(left, f"L.{state}.Ixy") == pytest.approx(-number(right, f"L.{state}.Ixy"))
        for name in (*STRESSES, "Mn", "RF_inventory", "RF_service3"):
            assert number(left, f"L.{state}.{name}") == pytest.approx(
                number(right, f"L.{state}.{name}"), abs=1e-7
            )


@given(bridges(repaired=False))
def test_severing_a_strand_never_raises_the_strength(case):
    last = f"1:{case['strands']['rows'][0]['count']}"
    worse = changed(
        case, location__damage__severed=[*case["location"][0]["damage"]["severed"], last]
    )
    found = located(case)
    assert number(located(worse), "L.damaged.Mn") < number(found, "L.damaged.Mn")
    assert number(found, "L.damaged.Mn") <= number(found, "L.undamaged.Mn") * (1 + 1e-12)


@given(bridges(repaired=False))
def test_no_damage_changes_nothing(case):
    speck = [[0, -1], [1, -1], [0, 0.001]]
    touched = located(
        changed(case, location__damage={"spall": {"unit": "in", "polygons": [speck]}})
    )
    sound = located(changed(case, location__damage=GONE))
    assert "L.damaged.Mn" not in sound
    assert touched["L.category"].value == "minor"
    for name in (*STRESSES, "A", "Ix", "Mn", "RF_inventory"):
        assert number(touched, f"L.damaged.{name}") == pytest.approx(
            number(sound, f"L.undamaged.{name}"), rel=1e-6, abs=1e-6
        )


_SI = {"ft": "m", "in": "mm", "ksi": "MPa", "plf": "kN/m", "psf": "kPa", "kip*ft": "kN*m"}


def in_si(part):
    if isinstance(part, dict):
        if "polygons" in part:
            return {"unit": "mm", "polygons": (25.4 * np.array(part["polygons"])).tolist()}
        return {key: in_si(one) for key, one in part.items()}
    if isinstance(part, list):
        return [in_si(one) for one in part]
    if (
        isinstance(part, str)
        and (found := re.fullmatch(r"([\d.]+) (\S+)", part))
        and found[2] in _SI
    ):
        return f"{float(found[1]) * scale(found[2]) / scale(_SI[found[2]])!r} {_SI[found[2]]}"
    return part


@pytest.mark.slow
@given(bridges())
def test_si_and_us_inputs_agree(case):
    us, si = analyzed(case), analyzed(changed(in_si(case), project__units="SI"))
    assert list(us) == list(si)
    for id, entry in us.items():
        if isinstance(entry, Step | Solved):
            assert number(si, id) == pytest.approx(number(us, id), rel=1e-6, abs=1e-6), id
