"""Stresses at a spall by the solid model, and what takes them."""

import re
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from support import ROOT, analyzed, changed, number, warnings

from calc.case import parse_case
from calc.mechanics.roots import SolverError
from calc.mechanics.solid import prism
from calc.report.terminal import summary_text
from calc.studies.analysis import begin, engine_for
from calc.studies.digest import digests
from calc.studies.search.design import design
from validation import abaqus
from validation.section import IDS, SECTIONS, TYPE_IV, case_of, ours

MANUAL = (ROOT / "docs/validation.md").read_text("utf-8")


@cache
def struck(section=TYPE_IV):
    return analyzed(case_of(section))


def rating(ledger, state="damaged"):
    return number(ledger, f"L.rating.{state}.inventory.service")


@pytest.mark.parametrize("section", SECTIONS, ids=lambda section: section.name)
def test_it_agrees_with_scikit_fem(section):
    """The manual's table is what `make validation` prints. Its last figures are scikit-fem's."""
    rows = re.findall(rf"(?m)^\| {re.escape(section.name)} \| [\d.]+ \| (\w+) \| (.*) \|$", MANUAL)
    assert rows
    for part, cells in rows:
        plane, solid, peer = np.array(
            [cell.split(" / ") for cell in cells.replace("−", "-").split(" | ")], float
        ).T
        assert ours(struck(section), part) == pytest.approx(peer, abs=0.03)
        assert ours(struck(section), part) == pytest.approx(solid, abs=0.001)
        assert ours(struck(section), part, "") == pytest.approx(plane, abs=0.001)


def test_the_comparison_with_abaqus_is_the_manuals():
    plane, solid = abaqus.changes(24)
    for name, stresses in (("Plane sections", plane), ("Solid model, 2 ft", solid)):
        assert abaqus.line(name, stresses).replace("-", "−") in MANUAL


@pytest.mark.parametrize(
    "section", [SECTIONS[3], SECTIONS[7], SECTIONS[10]], ids=["repaired", "top", "box"]
)
def test_a_long_spall_gives_plane_sections_at_its_middle(section):
    ledger = struck(replace(section, length=0.9 * 12 * section.span))
    for part in ("damaged", "repaired", "patch") if section.spliced else ("damaged",):
        assert ours(ledger, part) == pytest.approx(ours(ledger, part, ""), abs=0.005)


def test_the_ends_of_a_long_spall_rate_lower_than_its_middle():
    """Cut strands bend the flange sideways near each end, however long the spall is."""
    ledger = struck(replace(TYPE_IV, length=240))
    assert number(ledger, "L.damaged.RF_service3") == pytest.approx(
        number(ledger, "L.damaged.girder_RF_service3"), abs=0.02
    )
    assert rating(ledger) < number(ledger, "L.damaged.RF_service3") - 0.1
    assert rating(ledger) == pytest.approx(number(ledger, "L.damaged.RF_service3_spall"))
    away = abs(number(ledger, "L.rating.damaged.inventory.station") - 50)
    assert ledger["L.rating.damaged.inventory.governs"].value != "Service III" or 9 <= away <= 10


def test_the_rule_for_the_ends_does_not_depend_on_the_mesh():
    found = struck(replace(TYPE_IV, length=240)).rated.locations[0].study.found
    solids, girder, end = found.service.solids, found.section.concretes[0], np.array([60.0 * 12])
    usual, fine = (own.departure(girder, end).permanent.min() for own in (solids, solids.finer(2)))
    assert usual < -0.15
    assert usual == pytest.approx(fine, abs=0.02)


def test_the_flanges_far_tip_is_rated_beyond_the_spall():
    """Where the cut strands have regained their force, the flange bends back the other way."""
    rated = struck().rated.locations[0].rated
    x = np.array([600.0 + 24 + 36])
    (solid,), (sound,) = (own.capacities(x) for own in (rated.sections, rated.group.sound))
    assert rated.sections.differs(x).all()
    assert solid["f_P"] < sound["f_P"] - 0.1


def test_a_spall_under_a_foot_long_is_modeled_as_a_foot():
    nick, foot = (struck(replace(TYPE_IV, length=length)) for length in (1, 12))
    assert ours(nick, "damaged") == ours(foot, "damaged")


def test_checks_and_ratings_take_the_worse():
    ledger = struck()
    solid, plane = (number(ledger, f"L.damaged.{way}girder_RF_service3") for way in ("solid.", ""))
    assert rating(ledger) <= number(ledger, "L.damaged.RF_service3") == solid < 1 < plane
    check = ledger.checks["L.damaged.tension_service3"]
    assert float(check.demand) == number(ledger, "L.damaged.solid.f_min_service3")
    assert not check.ok
    assert number(ledger, "L.damaged.f_min_service3") > float(check.limit)


def test_plane_sections_still_govern_where_they_are_worse():
    ledger = struck(SECTIONS[7])
    least = [number(ledger, f"L.damaged.{way}f_min_service3") for way in ("", "solid.")]
    assert float(ledger.checks["L.damaged.tension_service3"].demand) == least[0] < least[1]


def test_a_mirrored_spall_has_the_same_stresses():
    cut = tuple((-x, y) for x, y in TYPE_IV.cut)
    mirrored = struck(
        replace(
            TYPE_IV, cut=cut, severed=tuple((row, 13 - place) for row, place in TYPE_IV.severed)
        )
    )
    assert ours(mirrored, "damaged") == pytest.approx(ours(struck(), "damaged"), abs=0.002)


def test_the_stresses_balance_the_forces_of_stage_4_and_the_live_load():
    ledger = struck()
    table = ledger.certificates["L.damaged.solid.balance"]
    inside = [not row.startswith("Less") for row in table.rows]
    force, M_x, M_y = (table.column(name).magnitude[inside].sum() for name in ("N", "Mx", "My"))
    assert force == pytest.approx(float(ledger["L.damaged.stage_4.N"]), abs=0.01)
    assert M_x == pytest.approx(
        float(ledger["L.damaged.stage_4.Mx"]) + float(ledger["L.loads.M_LL"]), abs=1
    )
    assert M_y == pytest.approx(float(ledger["L.damaged.stage_4.My"]), abs=1)
    assert all(abs(number(ledger, f"L.damaged.solid.finer.{id}_change")) < 0.01 for id in IDS)


def test_a_spall_close_by_may_add_tension_but_gets_no_credit():
    """On the same side it lengthens the notch, which eases the flange's far tip."""
    section = replace(TYPE_IV, severed=(), length=24)

    def least(*cuts):
        case = case_of(section)
        for cut in cuts:
            other = case_of(replace(section, cut=cut))["location"][0]
            case["location"].append(other | {"name": "M", "at": "52.5 ft"})
        return number(analyzed(case), "L.damaged.solid.f_min_permanent")

    assert least(section.cut) == pytest.approx(least())
    assert least(tuple((-x, y) for x, y in section.cut)) < least() - 0.05


def test_turned_off_it_says_so():
    ledger = analyzed(changed(case_of(TYPE_IV), rating__solid_model=False))
    assert not any(".solid." in id for id in ledger)
    assert rating(ledger) > 1
    said = " ".join(summary_text(ledger).split("Repair")[0].split())
    assert "L: The solid model is turned off" in said
    assert [found.solid_model for found in digests(ledger)] == ["off"]


def test_a_failure_is_on_the_findings_sheet(monkeypatch):
    def fail(*_):
        raise SolverError("it is singular")

    monkeypatch.setattr(prism, "solution", fail)
    ledger = analyzed(case_of(TYPE_IV))
    assert "L: The solid model FAILED (it is singular)" in " ".join(
        summary_text(ledger).split("Repair")[0].split()
    )
    assert "plane sections alone" in warnings(ledger)
    assert [found.solid_model for found in digests(ledger)] == ["failed"]


def test_a_model_that_does_not_balance_is_a_failure(monkeypatch):
    honest = prism.Solution._loads
    monkeypatch.setattr(prism.Solution, "_loads", lambda *own: 1.01 * honest(*own))
    assert "do not balance" in warnings(analyzed(case_of(replace(TYPE_IV, length=47))))


def test_a_spall_with_no_length_is_a_condition_of_the_decision():
    case = case_of(TYPE_IV)
    del case["location"][0]["damage"]["spall"]["length"]
    assert "L: give the spall and its length" in " ".join(summary_text(analyzed(case)).split())


def test_design_passes_by_the_solid_model_too():
    def designed(case):
        bridge = begin(parse_case(case)).bridge
        block = design(engine_for(bridge), bridge.locations[0]).best.block
        return analyzed(changed(case, location__repair=block, rating__solid_model=True))

    case = case_of(replace(TYPE_IV, length=24))
    assert rating(designed(changed(case, rating__solid_model=False)), "repaired") < 1
    assert rating(designed(case), "repaired") >= 1
