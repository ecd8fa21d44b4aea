"""Cracked sections, the stress in the steel under a permit, and the patch over time."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from oracle import fibers
from support import ROOT, analyzed, changed, data, example, number, problems, warnings

from calc.report.terminal import summary_text
from calc.studies.repair.state import State
from validation import cracked
from validation.section import SECTIONS, case_of

PERMIT = {
    "name": "Crane",
    "axles": ["60 kip"] * 4,
    "spacings": ["6 ft"] * 3,
    "rated_as": "escorted permit",
}


@pytest.mark.parametrize(
    ("span", "cut", "theirs"), [(80, 4, [8.269, 2.811, 235.5]), (92, 2, [9.581, 3.283, 233.3])]
)
def test_a_cracked_box_agrees_with_concreteproperties(span, cut, theirs):
    assert cracked.ours(analyzed(cracked.case_of(span, cut))) == pytest.approx(theirs, rel=1e-3)
    assert f"{theirs[0]} / {theirs[0]}" in (ROOT / "docs/validation.md").read_text("utf-8")


def by_fibers(found):
    """Each fiber starts from its uncracked permanent stress, and one plane of strain is added to them all.

    Returns the greatest stress in the girder, and in each kind of reinforcement.
    """
    staged, rows = found.section, []
    section, E_c = staged.cross_section, float(found.section.cross_section.type.concrete.E_c)
    cast = {"deck": staged.deck_cast, "patch": staged.patch_cast}
    for body in section.bodies:
        area, x, y = fibers(body.shape)
        for hole in section.holes(body):
            x, y, area = np.append(x, hole.x), np.append(y, hole.y), np.append(area, -hole.area)
        strain = (
            staged.permanent.over(x, y)
            - (cast[body.material].over(x, y) if body.material in cast else 0)
        ) / E_c
        rows.append((body.material, x, y, area, strain, float(body.concrete.E_c)))
    for tendon in staged.tendons:
        x, y = np.array([(at.x, float(tendon.group.y)) for at in tendon.positions]).T
        first, E_ci = staged.at_transfer.over(x, y), float(section.type.E_ci)
        strain = first / E_ci + (staged.permanent.over(x, y) - first) / E_c - float(tendon.locked)
        rows.append(
            ("splice" if tendon.spliced else "strand", x, y, float(tendon.area), strain, 28_500)
        )
    for band in section.laminate.bands if section.laminate else ():
        area, x, y = np.array(band.points).T
        rows.append(("frp", x, y, area, 0 * x, float(section.laminate.given["modulus"])))
    dead, plane = staged.prestressed.dead, np.zeros(3)
    wanted = np.array([0, 0, float(dead.DC + dead.DW + found.demand.live)])
    for _ in range(30):
        force, stiffness, greatest = np.zeros(3), np.zeros((3, 3)), {}
        for name, x, y, area, strain, E in rows:
            terms = np.array([x**0, x, y])
            stress = E * (strain + plane @ terms)
            acts = (stress > 0) | (name not in ("girder", "deck", "patch"))
            force, stiffness = (
                force + terms @ (area * stress * acts),
                stiffness + terms * (E * area * acts) @ terms.T,
            )
            greatest[name] = max(
                greatest.get(name, 0), (stress if name == "girder" else -stress).max()
            )
        plane += np.linalg.solve(stiffness, wanted - force)
    return greatest


@pytest.mark.parametrize(
    ("name", "state"),
    [("example-72W", "damaged"), ("example-72W", "repaired"), ("example-72W-frp", "repaired")],
)
def test_a_tilted_section_with_locked_in_strains_agrees_with_fibers(name, state):
    ledger = example(name)
    (result,) = ledger.rated.locations
    expected = by_fibers(result.study.states[State(state)])
    assert ("splice" in expected) == (state == "repaired")
    for part in {"girder", "strand", "splice", "frp"} & {*expected}:
        found = number(ledger, f"{result.study.location.name}.{state}.cracked.f_{part}")
        assert found == pytest.approx(expected[part], rel=0.01, abs=0.3 * (part == "frp"))


def test_only_a_section_that_cracks_is_worked_as_cracked():
    ledger = example()
    assert "G3.undamaged.cracked.M_service" not in ledger
    assert number(ledger, "G3.damaged.cracked.girder.y") > 12  # in the web, far from the strands
    assert "so the section cracks. Under Service I, the widest crack is about 0.0" in warnings(
        ledger
    )


def test_a_section_that_cannot_carry_the_service_moment_says_so():
    ledger = analyzed(cracked.case_of(100, 6))
    assert "Once cracked, it cannot carry the service moment." in warnings(ledger)
    assert "L.damaged.cracked.f_strand" not in ledger


def test_a_permit_that_takes_the_strands_past_their_limit_fails_its_check():
    """The moment at the limit is worked by a second solver, and its strands are then at 0.9 f_py."""
    ledger = analyzed(cracked.case_of(80, 2) | {"vehicle": [PERMIT]})
    assert number(ledger, "L.rating.damaged.vehicle_1.service1") < 1
    assert not ledger.checks["L.rating.damaged.vehicle_1.steel_stress"].ok
    (table,) = (own for id, own in ledger.certificates.items() if id.endswith(".yield.forces"))
    assert table.column("f").magnitude.min() == pytest.approx(-0.9 * 0.9 * 270)
    assert (
        number(ledger, "L.rating.damaged.vehicle_1.RF")
        == number(ledger, "L.rating.damaged.vehicle_1.flexure")
        > 1
    )
    assert "Crane, escorted permit has the strength it needs, but rates 0." in " ".join(
        summary_text(ledger).split()
    )


def test_only_permits_are_checked_at_service_i():
    ledger = example("B-20-157")
    rated = {
        id.split(".")[3]
        for id in ledger
        if id.startswith("rating.span_1.girder_1.") and id.endswith("service1")
    }
    assert rated == {"vehicle_1"}


@cache
def patched(**keys):
    changes = {f"location__repair__patch__{key}": value for key, value in keys.items()}
    return analyzed(changed(case_of(SECTIONS[3]), **changes))


def life(ledger, id):
    return float(ledger[f"L.repaired.patch_life.{id}"])


def test_a_small_patch_is_held_almost_fast():
    """So it loses E_a (ε + ψ f / E), with E_a = E / (1 + 0.7 ψ)."""
    corner = [[[-14, -1], [-12, -1], [-12, 1], [-14, 1]]]
    changes = {"patch__shrinkage": "0.03 %", "patch__creep": 2, "spliced": []}
    case = changed(
        case_of(SECTIONS[3]), location__damage__spall__polygons=corner, location__damage__severed=[]
    )
    ledger = analyzed(
        changed(case, **{f"location__repair__{key}": value for key, value in changes.items()})
    )
    first = life(ledger, "loaded.f_first")
    assert first - life(ledger, "loaded.f_late") == pytest.approx(
        4500 / 2.4 * (3e-4 + 2 * first / 4500), rel=0.01
    )


def test_stage_10_is_in_balance():
    staged = patched(shrinkage="0.04 %").rated.locations[0].study.states[State.REPAIRED].section
    section, late, sums = staged.cross_section, staged.aged, np.zeros(3)
    for body in section.bodies:
        area, x, y = fibers(body.shape)
        for hole in section.holes(body):
            x, y, area = np.append(x, hole.x), np.append(y, hole.y), np.append(area, -hole.area)
        in_patch = body.material == "patch"
        stress = (
            late.in_patch.over(x, y)
            if in_patch
            else float(body.concrete.n) * late.stage.plane.over(x, y)
        )
        sums += np.array([x**0, x, y]) @ (area * stress)
    for tendon in staged.tendons:
        for at in tendon.positions:
            stress = float(tendon.group.metal.n) * late.stage.plane.over(
                at.x, float(tendon.group.y)
            )
            sums += float(tendon.area) * stress * np.array([1, at.x, float(tendon.group.y)])
    held = number(patched(shrinkage="0.04 %"), "L.repaired.stage_10.N")
    assert held > 50
    assert np.abs(sums / [1, 54, 54]).max() < 0.005 * held


def test_the_limit_is_the_shrinkage_at_which_the_patch_cracks():
    limit = life(patched(creep=0.3), "shrinkage_permanent")
    at_limit = patched(creep=0.3, shrinkage=f"{100 * limit:.9f} %")
    f_r = number(at_limit, "L.repair.patch.f_r")
    assert number(at_limit, "L.repaired.aged.patch_f_min_permanent") == pytest.approx(
        -f_r, abs=0.01
    )
    # The trial shrinkage leaves in the 1 % of the patch that is steel.
    assert life(at_limit, "shrinkage_permanent") == pytest.approx(limit, rel=0.01)


def test_a_figure_enters_the_checks_and_the_ratings_and_an_estimate_does_not():
    estimated, given = patched(), patched(shrinkage="0.02 %")
    assert not any(".aged." in id for id in estimated)
    assert "even if it does not shrink" in example("B-20-157")["G1.recommendation"].value
    assert number(given, "L.repaired.patch_f_min_service3") == number(
        estimated, "L.repaired.patch_f_min_service3"
    )
    assert (
        float(given.checks["L.repaired.patch_tension_service3"].demand)
        < number(given, "L.repaired.patch_f_min_service3") - 0.3
    )
    here, along = (
        number(given, id)
        for id in ("L.repaired.RF_service3", "L.rating.repaired.inventory.service")
    )
    assert along == pytest.approx(here, abs=0.03)
    assert here < number(estimated, "L.repaired.RF_service3") - 0.3


def test_a_patch_that_shrinks_puts_tension_on_the_flanges_far_side():
    case = case_of(replace(SECTIONS[3], severed=(), spliced=()))
    ledger = analyzed(changed(case, location__repair__patch__shrinkage="0.08 %"))
    assert (
        number(ledger, "L.repaired.aged.solid.f_min_permanent")
        < number(ledger, "L.repaired.solid.f_min_permanent") - 0.05
    )


def test_a_patch_that_shrinks_pulls_on_the_girder_beside_it():
    def beside(ledger):
        rated = ledger.rated.locations[0].rated
        sections = rated.group.sections(rated.girder, State.REPAIRED)
        return sections.capacities(np.array([600.0 + 24 + 12]))["f_P"][0]

    assert beside(patched(shrinkage="0.08 %")) < beside(patched()) - 0.2


def test_a_section_is_cracked_in_fatigue_if_only_its_patch_is():
    def cracked_range(**keys):
        case = changed(case_of(SECTIONS[3]), location__repair__preload="1200 kip*ft", **keys)
        rated = analyzed(case).rated.locations[0].rated
        sections = rated.group.sections(rated.girder, State.REPAIRED)
        return sections.capacities(np.array([600.0]))["range_cr"][0]

    assert cracked_range() == 0
    assert cracked_range(location__repair__patch__shrinkage="0.08 %") > 3


@pytest.mark.parametrize(("typed", "words"), [(0.0004, "percent sign"), ("4 %", "outside")])
def test_a_shrinkage_in_the_wrong_form_is_refused(typed, words):
    (problem,) = problems(data(location__repair__patch__shrinkage=typed))
    assert "repair.patch.shrinkage" in problem
    assert words in problem
