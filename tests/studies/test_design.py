import csv
import tomllib
from itertools import product

import pytest
from support import GONE, INPUTS, analyzed, changed, data, example, girdercalc, number

from calc.case import parse_case
from calc.studies.analysis import begin, engine_for
from calc.studies.search.design import RepairSearch, design


@pytest.mark.parametrize("name", ["example-72W", "B-20-147", "B-64-123"])
def test_the_printed_repair_passes_as_an_ordinary_case(name):
    done = girdercalc("design", INPUTS / f"{name}.toml", "--strict")
    assert done.returncode == 0
    repair = tomllib.loads(done.stdout).get("location", {}).get("repair", GONE)
    ledger = analyzed(data(name, location__repair=repair, project__assumed=[]))
    assert any(".repaired." in id for id in ledger.checks)
    assert not [one.id for one in ledger.failed if ".repaired." in one.id or ".patched." in one.id]


def small(span, phi):
    """Three strands cut from a short girder, on a span that leaves it little to spare."""
    case = data("structure-2", project__assumed=[], bridge__spans=[span], location__curves=False)
    case["location"] = case["location"][:1]
    return changed(
        case,
        strands__rows=[
            {"height": f"{y} in", "count": count} for y, count in ((2, 8), (4, 6), (6, 4))
        ],
        rating={"condition_factor": 0.85, "service3_factor": 0.5},
        location__repair__frp__phi=phi,
        location__repair__frp__concrete_law=GONE,
    )


@pytest.mark.parametrize(
    ("span", "needs_frp"), [("63 ft", False), pytest.param("66 ft", True, marks=pytest.mark.slow)]
)
def test_an_exhaustive_search_finds_nothing_lighter(span, needs_frp):
    bridge = begin(parse_case(small(span, "LRFD"))).bridge
    found = design(engine_for(bridge), bridge.locations[0], most_plies=1)
    assert bool(found.best.scheme.faces) == needs_frp
    assert found.best.spliced or needs_frp
    assert all(one.failed for one in found.runners_up)
    search = RepairSearch(found.study, most_plies=1)
    schemes = [one for one in search.schemes() if one.size <= found.best.scheme.size]
    sets = [one for sets in search.splice_sets(crowded=False) for one in sets]
    trials = (search.trial(*one) for one in product(schemes, sets, range(found.best.preload + 4)))
    assert min(one.weight for one in trials if not one.failed) == found.best.weight


def test_it_says_when_none_passes(tmp_path):
    text = (
        (INPUTS / "example-72W.toml")
        .read_text()
        .replace('"3:1-3"]', '"3:1-14"]')
        .replace('"146 ft"', '"165 ft"')
    )
    (tmp_path / "x.toml").write_text(text)
    done = girdercalc("design", tmp_path / "x.toml", "--plies", "0", "--strict")
    assert done.returncode == 1
    assert tomllib.loads(done.stdout) == {}
    assert "No repair passes" in done.stdout
    assert "should be replaced" in done.stdout
    assert "against" in done.stdout


def test_a_location_that_is_not_there():
    done = girdercalc("design", INPUTS / "example-72W.toml", "--location", "g3")
    assert (done.returncode, done.stdout) == (2, "")
    assert 'Did you mean "G3"?' in done.stderr


def test_sweep_writes_curves_that_start_at_the_sound_girder_and_fall(tmp_path):
    assert girdercalc("sweep", INPUTS / "structure-2.toml", "--out", tmp_path).returncode == 0
    for name in ("Bottom", "Top"):
        assert "<svg" in (tmp_path / f"structure-2-{name}-sweep.svg").read_text()
        curves = {}
        for curve, _, strength, *_ in list(
            csv.reader((tmp_path / f"structure-2-{name}-sweep.csv").read_text().splitlines())
        )[1:]:
            curves.setdefault(curve, []).append(float(strength))
        damaged = curves.pop("Damaged")
        assert damaged[0] == pytest.approx(
            number(example("structure-2"), f"{name}.undamaged.Mn"), rel=1e-5
        )
        assert damaged == sorted(damaged, reverse=True)
        assert all(repaired[-1] > damaged[-1] for repaired in curves.values())
