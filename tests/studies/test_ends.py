"""Girder ends: the Auburn and Oklahoma reports' values, and what must hold for any end."""

import tomllib

import numpy as np
import pytest
from support import (
    GONE,
    INPUTS,
    ROOT,
    analyzed,
    changed,
    data,
    example,
    girdercalc,
    number,
    problems,
    variant,
    warnings,
)

from calc.codes.research import oklahoma
from calc.ledger import Entry, Number
from calc.mechanics.beams import Beam, Hinged

BEAMS = [f"M{n}" for n in range(1, 7)]
SOUND = {"kind": "end"}
TRUSS = {
    "nodes": [
        {"name": "A", "x": "12 in", "y": "4 in", "support": "y"},
        {"name": "B", "x": "92 in", "y": "4 in", "support": "both"},
        {"name": "C", "x": "52 in", "y": "44 in", "down": "200 kip"},
    ],
    "members": [{"nodes": ["A", "C"]}, {"nodes": ["B", "C"]}, {"nodes": ["A", "B"]}],
}


def auburn(id):
    return number(example("I-565"), f"G5.{id}")


@pytest.mark.parametrize(
    ("rule", "published"), [("aci_2002", [133, 265, 338, 338]), ("fixed", [101, 202, 304, 405])]
)
def test_auburns_tie_strengths(rule, published):
    assert [
        round(auburn(f"repaired.tie.plies.{n}.{rule}.strength")) for n in range(1, 5)
    ] == published


def test_auburns_slip_anchorage_and_shear_factor():
    assert auburn("end.found.crack_1.slip") == pytest.approx(0.15, abs=0.005)
    assert auburn("repaired.tie.alpha") == pytest.approx(0.179, abs=5e-4)
    zones = "repaired.tie.zone_1.T_o", "repaired.truss.chord.zone_2.T_o"
    assert [*map(auburn, zones)] == pytest.approx([4.91, 5.14], abs=0.01)
    forces = "repaired.tie.zone_1.F", "repaired.truss.chord.zone_2.anchorage"
    assert [*map(auburn, forces)] == pytest.approx([147, 298], abs=0.6)
    assert auburn("girder.g_shear") == pytest.approx(0.814, abs=5e-4)
    assert auburn("loads.g_moment") == pytest.approx(0.70, abs=0.01)  # the report prints 0.569


def test_auburns_shear_with_a_hinge():
    """Its rear axle is at the hinge, and its lane load on both spans."""
    line = Hinged([1173.3] * 2, hinge := 1173.3 - 48).shear([1161.3])
    truck = line.ordinates([hinge, hinge - 168, hinge - 336])[0] @ [32, 32, 8]
    assert -(truck + 0.64 / 12 * line.areas.sum()) == pytest.approx(96.8, abs=0.1)


def test_auburns_simple_span_moment():
    line = Beam([1161.3]).moment([580.65])
    truck = line.ordinates(580.65 + np.array([-168, 0, 168]))[0] @ [8, 32, 32]
    assert truck + 0.64 / 12 * line.areas.sum() == pytest.approx(26_500, abs=50)


def test_auburns_findings_as_found():
    ledger = example("I-565")
    assert auburn("damaged.simple.shear.from") < 41.5 < auburn("damaged.simple.shear.to")
    # The report has no shortfall in this model. It does not try the placings that put the bottom
    # flange in tension just past the cracks, where the strands are still developing.
    assert auburn("damaged.continuous.shear.from") > 48
    assert "G5.damaged.hinged.shear.shortfall" in ledger
    assert "G5.damaged.continuous.negative.shortfall" in ledger
    assert auburn("damaged.simple.tie.from") < 41 < auburn("damaged.simple.tie.to")
    assert ledger["G5.recommendation"].value.startswith("Shore the end")


def test_more_plies_stiffen_the_tie_and_raise_its_rating():
    found = [auburn(f"options.plies_{n}.merit") for n in range(1, 5)]
    assert found[0] <= found[1] < found[2] < found[3]
    assert found[-1] == pytest.approx(auburn("repaired.inventory.RF"))
    assert auburn("repaired.inventory.shear") > auburn("damaged.inventory.shear")


def test_the_gradient_by_hand():
    """On the deck alone: 96 in wide, with 26 °F over its top 4 in and 9.854 °F over the other 2.5."""
    ledger = example("I-565")
    y = 62.25 - number(ledger, "G5.end.thermal.composite.yb")
    deck = 96 * (
        4 * 26 * (y - 2) + 2.5 * 9.854 * (y - 5.25) + 7.5 * 4**3 / 12 + 11 / 12 * 2.5**3 / 12
    )
    M = ledger.certificates["G5.end.thermal.bands"].column("M").magnitude
    assert M[:2].sum() == pytest.approx(6e-6 * number(ledger, "deck.Ec") * deck, rel=1e-4)
    assert auburn("end.thermal.end.M_restraint") == pytest.approx(1.5 * M.sum() / 12)
    assert auburn("end.thermal.crack_1.ratio") < auburn("end.thermal.end.ratio") < 1
    assert auburn("end.thermal.f_T") == pytest.approx(0.158, abs=0.002)
    assert auburn("end.thermal.diaphragm.ratio") > 1


@pytest.mark.parametrize(
    ("beam", "published"),
    [("M1", 98.9), ("M2", 90.0), ("M3", 90.0), ("M4", 83.0), ("M5", 85.3), ("M6", 85.3)],
)
def test_oklahomas_repaired_shear(beam, published):
    assert number(example(f"oklahoma-{beam}"), f"{beam}.repaired.encasement.V_n") == pytest.approx(
        published, abs=0.06
    )


def test_oklahomas_interface_anchors_and_volumes():
    ledger = example("oklahoma-M5")
    assert number(ledger, "M5.repaired.encasement.interface.V_ri") == pytest.approx(104, abs=0.1)
    assert (
        oklahoma.anchors(
            Number(107.7, "kip"), Number(104, "kip"), Number(1), Number(1.38, "kip")
        ).magnitude
        == 3
    )
    assert 2 * number(ledger, "M5.options.uhpc.quantity") == pytest.approx(9.2, abs=0.1)
    assert 2 * number(ledger, "M5.options.malp.quantity") == pytest.approx(12.8, abs=0.1)
    assert 2 * number(ledger, "M5.options.fr_scc.cost") == pytest.approx(59.14, rel=0.01)


@pytest.mark.parametrize(("f_p", "V", "P"), [(42.227, 36.7, 43.2), (53.125, 39.8, 47.0)])
def test_oklahomas_bond_shear_from_its_own_inputs(f_p, V, P):
    """It finds 53.1 ksi and then uses 42.2. Its crack is at 41°, with its stirrups' centroid 8 in along."""
    assert oklahoma.anchored_stress.over(170, 9.75, 31.2) == pytest.approx(53.125)
    cot = 1 / np.tan(np.radians(41))
    found = oklahoma.bond_shear.over(0.334 * f_p / cot, 0, 66, 2 * 8, 18.8, cot)
    assert found == pytest.approx(V, abs=0.06)
    assert oklahoma.load_at_reaction.over(found, 0.15 / 12, 208.2, 37.5) == pytest.approx(
        P, abs=0.06
    )


def test_oklahomas_flexure_from_its_own_inputs():
    """It takes 8 ksi for the deck, and counts the deck's bars, which are near the axis."""
    ledger = variant("oklahoma-M1", deck__fc="8 ksi", girder__fc="8 ksi")
    assert number(ledger, "M1.flexure.developed.Mn") == pytest.approx(196.5, rel=0.01)
    # Its shorter transfer and development lengths, ACI's, leave 194.1 ksi in the strands to our 192.0.
    assert number(ledger, "M1.flexure.Mn") == pytest.approx(149.1, rel=0.02)


@pytest.mark.parametrize("beam", BEAMS)
def test_the_manual_gives_each_beams_prediction(beam):
    ledger, cells = example(f"oklahoma-{beam}"), [f"M-{beam[1]}"]
    for state, key in (("undamaged", "tested"), ("repaired", "retested")):
        P, tested = number(ledger, f"{beam}.{state}.P"), number(ledger, f"laboratory.{key}")
        observed = ledger[id].value if (id := f"laboratory.{key}_mode") in ledger else "not stated"
        cells += [
            f"{P:.1f}, {ledger[f'{beam}.{state}.failure'].value}",
            f"{tested:g}, {observed}",
            f"{tested / P:.2f}",
        ]
    assert f"| {' | '.join(cells)} |" in (ROOT / "docs/validation.md").read_text("utf-8")


def test_a_prediction_uses_nothing_from_the_test():
    def behind(entry: Entry):
        return {entry.id}.union(*(seen[one.id] for one in entry.inputs))

    seen = {}
    for id, entry in example("oklahoma-M1").items():
        seen[id] = behind(entry)
    assert not any("tested" in id for id in seen["M1.undamaged.P"] | seen["M1.repaired.P"])


@pytest.mark.parametrize(
    ("changes", "failure"),
    [
        (
            {
                "location__at": "8 ft",
                "girder__end_distance": "30 in",
                "girder__stirrups__zones": [{"size": "#4", "spacing": "4 in"}],
            },
            "flexure",
        ),
        (
            {
                "location__at": "8 ft",
                "girder__end_distance": "30 in",
                "girder__stirrups__zones": [{"size": "#3", "spacing": "40 in", "legs": 1}],
            },
            "shear",
        ),
        ({"girder__stirrups__zones": [{"size": "#3", "spacing": "3.5 in"}]}, "bond-shear/flexure"),
        (
            {
                "location__at": "6 ft",
                "girder__stirrups__zones": [{"size": "#4", "spacing": "3 in"}],
            },
            "flexure-bond",
        ),
    ],
)
def test_other_beams_fail_in_other_ways(changes, failure):
    case = data("oklahoma-M1", location__repair=GONE, laboratory={"deck_width": "9 in"}, **changes)
    assert analyzed(case)["M1.undamaged.failure"].value == failure


def test_a_short_encasement_leaves_bond_shear_to_govern():
    ledger = variant("oklahoma-M1", location__repair__encasement__length="2 ft")
    assert number(ledger, "M1.repaired.P") == number(ledger, "M1.undamaged.P")


@pytest.mark.parametrize(
    ("name", "at"),
    [
        ("rotten-end", "2 ft"),
        ("emergency", "97 ft"),
        pytest.param("B-20-157", "2 ft", marks=pytest.mark.slow),
    ],
)
def test_an_end_with_no_damage_has_the_whole_girders_shear_rating(name, at):
    """The end takes the greatest loss of its half of the span, so it may rate a little lower."""
    middle = {"name": "W", "girder": 2, "at": "35 ft"}
    case = data(
        name,
        location=[middle, {"name": "E", "girder": 2, "at": at, "damage": SOUND}],
        project__assumed=[],
        girder__bearing_length="10 in",
    )
    ledger = analyzed(case)
    whole, end = (number(ledger, f"{id}.undamaged.inventory.shear") for id in ("W.rating", "E"))
    assert 0.995 * whole < end < whole + 1e-9


def test_the_two_ends_of_a_simple_span_mirror():
    near, far = example("rotten-end"), variant("rotten-end", location__at="68 ft")
    for id in (
        f"E.{state}.inventory.{one}"
        for state in ("damaged", "repaired")
        for one in ("shear", "tie", "bond", "flexure")
    ):
        assert number(far, id) == pytest.approx(number(near, id), rel=1e-6)


@pytest.mark.parametrize(
    "key", ["spall", "weakened", "slipped", "severed_stirrups", "bearing_loss"]
)
def test_each_kind_of_deterioration_weakens_the_end(key):
    less = variant("rotten-end", location__repair=GONE, **{f"location__damage__{key}": GONE})
    assert number(less, "E.damaged.bond_shear.V_n") > number(
        example("rotten-end"), "E.damaged.bond_shear.V_n"
    )


@pytest.mark.parametrize(
    ("bond", "width", "lost"),
    [("lost", 0.01, True), ("by slip", 0.01, False), ("by slip", 0.2, True), ("kept", 0.2, False)],
)
def test_a_crack_frees_the_strands_by_the_cases_rule(bond, width, lost):
    damage = {"kind": "end", "bond": bond, "cracks": [{"at": "40 in", "width": f"{width} in"}]}
    ledger = variant("rotten-end", location__repair=GONE, location__damage=damage)
    assert (number(ledger, "E.damaged.inventory.tie") == 0) == lost
    assert ("wide enough" in warnings(ledger)) == (bond == "kept")


def test_a_truss_of_the_cases_own():
    ledger = variant("rotten-end", location__damage__truss=TRUSS)
    assert [number(ledger, f"E.truss.F.{one}") for one in ("A-B", "A-C")] == pytest.approx(
        [100, -100 * 2**0.5]
    )
    assert {"bottom_tie", "struts", "nodes", "angle"} <= {
        id.rpartition(".")[2] for id in ledger.checks if ".damaged.truss" in id
    }


@pytest.mark.slow
def test_prices_are_the_cases_or_else_the_reports():
    ledger = example("rotten-end")
    assert number(ledger, "E.options.plies_3.cost") == pytest.approx(
        12 * number(ledger, "E.repaired.tie.quantity")
    )
    assert "2021" in ledger["E.options.price.uhpc"].title
    assert "G5.options.plies_4.cost" not in example("I-565")


@pytest.mark.slow
def test_design_chooses_a_repair_that_then_passes():
    done = girdercalc("design", ROOT / "tests/cases/rotten-end.toml", "--strict")
    assert done.returncode == 0, done.stdout
    repair = tomllib.loads(done.stdout)["location"]["repair"]
    ledger = variant("rotten-end", location__repair=repair)
    assert any(".damaged." in one.id for one in ledger.failed)
    assert not any(".repaired." in one.id for one in ledger.failed)


@pytest.mark.parametrize("command", [("design", "oklahoma-M1"), ("sweep", "I-565")])
def test_what_an_end_cannot_do_is_refused(command):
    done = girdercalc(command[0], INPUTS / f"{command[1]}.toml")
    assert (done.returncode, "Traceback" in done.stderr) == (2, False)


@pytest.mark.parametrize(
    ("name", "changes", "words"),
    [
        (
            "rotten-end",
            {"location__damage__truss": changed(TRUSS, members=TRUSS["members"][:2])},
            "damage.truss: the truss is a mechanism: A, C can move",
        ),
        (
            "rotten-end",
            {"location__damage__truss": changed(TRUSS, members=[{"nodes": ["A", "Z"]}] * 2)},
            "must be two of A, B, C",
        ),
        ("rotten-end", {"location__damage__length": GONE}, "damage.length: is missing"),
        ("rotten-end", {"location__damage__crack_width": "0.1 in"}, "List each crack"),
        (
            "rotten-end",
            {"location__damage__cracks": [{"at": "41 ft", "width": "0.1 in"}]},
            "past the quarter point",
        ),
        (
            "rotten-end",
            {"location__repair__tie__width": "99 in"},
            "more than the bottom flange's perimeter",
        ),
        ("rotten-end", {"girder__stirrups": GONE}, "needs girder.stirrups"),
        ("example-72W", {"location__damage__slipped": ["1:1"]}, 'is for kind = "end" only'),
        ("oklahoma-M1", {"bridge__girders": 4}, "carries no traffic"),
        ("oklahoma-M1", {"location__damage__prestress": GONE}, "prestress: is missing"),
    ],
)
def test_bad_input_is_named(name, changes, words):
    assert words in "\n".join(problems(data(name, **changes)))
