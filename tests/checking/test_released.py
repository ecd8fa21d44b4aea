"""What each release stored must open in this one. That release itself made the files in tests/released.

The sealed PDF is of a firm whose template prints the cover and the summary alone, to keep it small.
"""

import copy
import gzip
import json
import re
from functools import cache

import pytest
from checking.commands import girdercalc
from checking.public import public_checks, public_ids
from support import ROOT, example

import calc
from calc.ledger.storage.changes import changes, corrections
from calc.ledger.storage.stored import Results
from calc.report.sealing.envelope import enclosed

RELEASED = ROOT / "tests" / "released"
SEALED, ITS_CASE = RELEASED / "0.2.0/B-40-485.sealed.pdf", RELEASED / "0.2.0/B-40-485.toml"

KEYS_BY_KIND = {
    "input": {"key", "status"},
    "equation": {"expression", "inputs", "cite"},
    "solver": {"certificate", "inputs"},
    "finding": {"rule", "inputs", "cite"},
}


def named(path):
    return f"{path.parent.name}/{path.name}"


@pytest.mark.parametrize("path", sorted(RELEASED.glob("*/*.toml")), ids=named)
def test_old_cases_open(path):
    assert calc.load_case(path).location


def assert_keeps_its_ids(old, new):
    assert len(public_ids(old)) > 100
    for id in public_ids(old):
        if id.endswith(".posting") and id not in new["values"]:
            # Only a load that must be posted has one. The lane-type load need not be, on these spans.
            factor = new["values"][id.removesuffix("posting") + "RF"]["value"]
            assert factor >= 1 or id.endswith(".lane.posting"), id
        else:
            assert new["values"][id]["unit"] == old["values"][id]["unit"], id
    assert public_checks(old) <= new["checks"].keys()
    for id, value in new["values"].items():
        assert KEYS_BY_KIND[value["kind"]] <= value.keys(), id
    assert old.keys() <= new.keys()
    assert old["project"]["fingerprint"] == new["project"]["fingerprint"]


@pytest.mark.slow
@pytest.mark.parametrize("path", sorted(RELEASED.glob("*/*.json.gz")), ids=named)
def test_old_results_verify_and_their_case_keeps_every_public_id(path, tmp_path):
    text = gzip.decompress(path.read_bytes())
    old = json.loads(text)
    assert old["version"] == path.parent.name
    (tmp_path / "old.json").write_bytes(text)
    (tmp_path / "old.toml").write_text(old["case"]["text"], "utf-8")
    assert girdercalc("verify", tmp_path / "old.json").returncode == 0
    assert_keeps_its_ids(old, json.loads(girdercalc("run", tmp_path / "old.toml", "--json").stdout))


def test_an_old_sealed_package_verifies_with_both_of_its_signatures():
    done = girdercalc("verify", SEALED)
    assert (done.returncode, done.stdout.count("The signature is intact")) == (0, 2), done.stdout
    assert "Made by girdercalc 0.2.0. Its case was run again" in done.stdout


def test_an_old_sealed_package_is_compared_without_the_ids_that_came_and_went(tmp_path):
    options = ("--since", SEALED, "--out", tmp_path, "--format", "html,json")
    assert girdercalc("report", ITS_CASE, *options).returncode == 0
    old = json.loads(enclosed(SEALED.read_bytes(), "").results)
    new = json.loads((tmp_path / "B-40-485.json").read_text("utf-8"))
    assert_keeps_its_ids(old, new)
    assert len(old["values"].keys() ^ new["values"].keys()) > 500

    listed = new["revisions"][-1]["changes"]
    assert listed[0] == ["girdercalc", "0.2.0", calc.__version__]
    assert len(listed) < 25
    page = (tmp_path / "B-40-485.html").read_text("utf-8")
    barred, plain = (
        set(re.findall(rf'class="{style}" data-key="([^"]+)"', page))
        for style in ("item rev", "item")
    )
    assert {"girder.Ec", "G1.loads.M_LL_lane", "G1.bare.Mx"} <= plain
    # Its strand is stress-relieved, whose curve has changed since.
    assert {"G1.damaged.RF_inventory", "rating.bridge.decision"} <= barred

    said = girdercalc("diff", SEALED, tmp_path / "B-40-485.json").stdout
    assert "made by girdercalc 0.2.0 and" in said
    assert all(f"  {what}: {was} -> {now}" in said for what, was, now in listed[1:])
    assert len(said.splitlines()) == len(listed) + 5


def test_verify_tells_plainly_of_a_rating_that_has_been_corrected(tmp_path):
    """0.2.0 rated this girder too high in Service III."""
    old = tmp_path / "old.json"
    old.write_bytes(gzip.decompress((RELEASED / "0.2.0/emergency.json.gz").read_bytes()))
    done = girdercalc("verify", old)
    assert done.returncode == 0
    now = re.search(r"\n  G1.rating.damaged.inventory.RF: 0.2746 -> ([\d.]+)\n", done.stdout)
    assert float(now[1]) < 0.2746
    assert "own arithmetic agrees, but" in done.stdout
    assert "gives LOWER RATINGS" in done.stdout
    assert "All agrees" not in done.stdout


@cache
def todays():
    return calc.results(example())


def earlier(change):
    """Today's results, changed and put down to another version; and today's."""
    old = copy.deepcopy(todays()) | {"version": "0.0.1"}
    change(old)
    return Results.read(old), Results.read(todays())


@pytest.mark.parametrize(
    ("factor", "lower", "others"), [(1.1, 1, 0), (0.9, 0, 1), (1 + 1e-7, 0, 0)]
)
def test_only_a_rating_that_falls_in_its_printed_figures_is_lower(factor, lower, others):
    def change(old):
        old["values"]["G3.rating.damaged.SU4.RF"]["value"] *= factor

    found = corrections(*earlier(change))
    assert (len(found.lower), len(found.others), found.failing) == (lower, others, [])


def test_a_new_posting_and_a_newly_failing_check_are_corrections():
    load, check = "G3.rating.damaged.SU7", "G3.damaged.tension_service3"
    old, new = earlier(lambda old: old["checks"][check].update(ok=True))
    new.values[f"{load}.posting"] = new.values[f"{load}.tons"]
    found = corrections(old, new)
    assert [change[:2] for change in found.lower] == [(f"{load}.posting", "no posting")]
    assert found.failing == [check]


def test_a_girder_that_the_old_file_did_not_rate_may_lower_the_bridge():
    old, new = earlier(lambda old: old["values"].pop("rating.bridge.operating.RF"))
    assert corrections(old, new).lower == []
    new.values["rating.bridge.operating.RF"].value *= 0.9
    assert [change.what for change in corrections(old, new).lower] == ["rating.bridge.operating.RF"]


def test_a_step_that_another_version_only_renamed_gets_no_revision_bar():
    def rename(old):
        old["values"]["G3.old_name"] = old["values"].pop("G3.repaired.closed_form.ratio")

    old, new = earlier(rename)
    assert changes(old, new).ids == []
    old.values["G3.old_name"].value *= 1.01
    assert changes(old, new).ids == ["G3.repaired.closed_form.ratio"]


def test_a_default_that_only_one_version_lists_is_not_a_changed_input():
    old, new = earlier(lambda old: old["values"].pop("rating.system_factor"))
    assert changes(old, new).inputs == []
    new.values["rating.system_factor"].status = "given"
    assert [change.what for change in changes(old, new).inputs] == ["rating.system_factor"]


def test_an_old_case_that_no_longer_runs_is_not_said_to_agree(tmp_path):
    old = calc.results(example("oklahoma-M1")) | {"version": "0.0.1"}
    old["case"] = {"name": "old.toml", "text": "format = 1"}
    (tmp_path / "old.json").write_text(json.dumps(old))
    done = girdercalc("verify", tmp_path / "old.json")
    assert (done.returncode, "NOT CONFIRMED" in done.stdout) == (0, True)
