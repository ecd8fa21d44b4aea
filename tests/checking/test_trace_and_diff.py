import json
import re

import pytest
from checking.commands import girdercalc
from support import INPUTS, example

from calc.ledger.entries import Alias, Bundle, FindingAlias
from calc.report.checking.trace import trace

CASE = INPUTS / "example-72W.toml"


def test_a_trace_runs_down_to_the_inputs_with_formulas_and_citations():
    said = girdercalc("trace", CASE, "G3.damaged.RF_inventory").stdout
    first, formula, *_ = said.splitlines()
    assert re.match(r"G3.damaged.RF_inventory: RF_inv = 1.032 .*\[MBE", first)
    assert "(C - M_uD) / (gamma_inv * M_LL)" in formula
    assert "= gamma_DC * M_DC + gamma_DW * M_DW" in said
    assert "[given: deck.fc]" in said
    assert "see its certificate" in said


def test_a_trace_takes_a_depth_and_shows_what_a_value_feeds():
    said = girdercalc("trace", CASE, "G3.damaged.Mn", "--feeds", "--depth", 1).stdout
    assert "G3.damaged.Mr:" in said
    assert "G3.damaged.C:" not in said


def test_a_wrong_id_gets_the_near_ones():
    done = girdercalc("trace", CASE, "G3.damage.Mn")
    assert (done.returncode, "G3.damaged.Mn" in done.stderr) == (2, True)


@pytest.mark.parametrize("kind", [Alias, FindingAlias])
def test_a_trace_leads_through_a_second_id_both_ways(kind):
    ledger = example()
    alias = next(entry for entry in ledger.values() if isinstance(entry, kind))
    _, working, below, *_ = trace(ledger, alias, depth=1)
    assert working.endswith(f"another id for {alias.original.id}")
    assert below.startswith(f"└─ {alias.original.id}: ")
    fed = trace(ledger, alias.original, depth=1, feeds=True)
    assert any(f"─ {alias.id}: " in line for line in fed)


def test_a_girders_rating_is_traced_through_its_bundles_to_the_inputs():
    ledger = example()
    said = "\n".join(trace(ledger, ledger["rating.span_1.girder_6.inventory.RF"]))
    assert any(f"─ {id}: " in said for id, entry in ledger.items() if isinstance(entry, Bundle))
    assert all(f"[given: {key}" in said for key in ("girder.fc", "deck.fc", "strands.jacking"))


@pytest.fixture(scope="module")
def revised(tmp_path_factory):
    tmp_path = tmp_path_factory.mktemp("revised")
    text = CASE.read_text("utf-8").replace('"400 kip*ft"', '"1200 kip*ft"')
    text = text.replace("[project]", '[project]\nrevision = "1"\nrevision_note = "More preload"')
    (tmp_path / "new.toml").write_text(text, "utf-8")
    girdercalc("report", CASE, "--out", tmp_path, "--format", "json")
    return tmp_path / "example-72W.json", tmp_path / "new.toml"


def test_diff_lists_inputs_and_then_verdicts_and_results(revised):
    inputs, rest = girdercalc("diff", *revised).stdout.split("Verdicts:")
    verdicts, results = rest.split("Governing results:")
    assert inputs.splitlines()[1:] == ["  location.G3.repair.preload: 400 kip·ft -> 1,200 kip·ft"]
    assert "G3.repaired.patch_tension_service3: FAILS -> OK" in verdicts
    assert "G3.repaired.girder_RF_service3: 0.9632 -> 0.9149" in results
    assert "G3.repaired.RF_inventory" not in results
    assert "G3.damaged" not in results
    assert re.search(r"warning: none -> G3: Repaired: .* so the section cracks", results)
    assert girdercalc("diff", revised[0], CASE).stdout.count("none changed") == 4


@pytest.mark.slow
def test_since_lists_the_revision_and_bars_only_what_changed(revised, tmp_path):
    old, new = revised
    girdercalc("report", new, "--since", old, "--out", tmp_path, "--format", "html,json")
    first, second = json.loads((tmp_path / "new.json").read_text())["revisions"]
    assert (first["label"], second["label"]) == ("0", "1")
    assert "G3.repaired.RF_service3" in second["ids"]
    page = (tmp_path / "new.html").read_text("utf-8")
    assert "More preload" in page
    assert '<div class="rev">' in page.split('id="summary"')[1].split("</section>")[0]
    barred = re.findall(r'class="item rev" data-key="([^"]*)"', page)
    assert any("repaired" in one for one in barred)
    assert not any(one.startswith("G3.damaged") for one in barred)
    assert girdercalc("verify", tmp_path / "new.json").returncode == 0


def test_diff_lists_a_new_photograph(tmp_path):
    photo = '\n[[photo]]\nfile = "a.jpg"\ncaption = "The flange"'
    (tmp_path / "new.toml").write_text(CASE.read_text("utf-8") + photo, "utf-8")
    assert (
        "photograph a.jpg: none -> The flange"
        in girdercalc("diff", CASE, tmp_path / "new.toml").stdout
    )


@pytest.mark.slow
def test_trace_and_verify_reach_a_cell_of_a_station_table(tmp_path):
    case, table = INPUTS / "emergency.toml", "girder.span_1.girder_1.shear"
    traced = girdercalc("trace", case, f"{table}.V_c.5")
    assert traced.returncode == 0
    assert f"{table}.beta.5" in traced.stdout
    results = json.loads(girdercalc("run", case, "--json").stdout)
    results["certificates"][table]["columns"]["V_c"]["values"][3] *= 1.02
    (tmp_path / "r.json").write_text(json.dumps(results))
    verified = girdercalc("verify", tmp_path / "r.json")
    assert (verified.returncode, table in verified.stdout) == (1, True)
